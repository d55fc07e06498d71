"""From a table's column to a History: `adjustments`, `units`, `spacing` and `quality`, run by `take`."""

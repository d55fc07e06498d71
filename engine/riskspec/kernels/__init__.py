"""Pure functions on arrays, one method a file. They know no spec, file, pandas or wording."""

"""From a file's bytes to a Table, in stages.

1. Bytes: `content`.
2. Cells: `delimited`, `markup` or `workbooks`, each giving a `grid`.
3. The table: `reshape`, `date_columns`, `layout`, `names`.
4. Dates and numbers: `date_shapes`, `dates`, `numbers`, together a `block`. `plain` is the fast way to one.
5. Series: `long`, `columns`.
"""

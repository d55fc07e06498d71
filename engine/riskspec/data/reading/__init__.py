"""From a file's bytes to a Table, in stages.

1. Bytes: `content`, `code_pages`.
2. Cells: `delimited`, `markup`, `json_tables` or `workbooks`, each giving a `grid`.
3. The table: `reshape`, `calendars`, `date_columns`, `layout`, `names`.
4. Dates and numbers: `date_shapes`, `dates`, `numbers`, together a `block`. `plain` is the fast way to one.
5. Series: `long`, `columns`.
"""

"""Step 1 of reading a table, bytes to cells: CSV and workbooks as grids of text."""

"""Step 2 of reading a table, cells to roles: which sheet, row and column is what, and why."""

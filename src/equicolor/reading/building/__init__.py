"""Step 3 of reading a table, roles to a `Graph`: its items, weights and conflicts."""

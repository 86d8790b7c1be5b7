"""Files in: bytes to cells, cells to roles, roles to a `Graph`; graph formats; saved plans."""

"""Tables as people save them: CSV and workbooks, and the items and pairs that they list."""

"""A plan as CSV, xlsx, JSON, HTML or terminal text."""

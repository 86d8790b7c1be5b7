"""When there is no coloring: the cause, the few items and rules behind it, and what would work."""

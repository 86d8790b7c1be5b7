"""Saved plans, read back and matched with an input."""

"""The graph and matrix formats, one file each."""

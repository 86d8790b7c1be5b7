"""Fetch colors ahead, for a pass in memory order over a graph too large for the cache."""

from __future__ import annotations

import numpy as np

from equicolor.compiling.kernels import inlined
from equicolor.compiling.prefetch import prefetch
from equicolor.model.arrays import Array

CACHE_BYTES = 1 << 21
ROWS_AHEAD = 6


@inlined
def fetch_row(indptr: Array, indices: Array, colors: Array, vertex: int, below: int) -> None:
    """Ask for the colors of a vertex's neighbors that are numbered `below` a limit."""
    for at in range(indptr[vertex], indptr[vertex + 1]):
        other = indices[np.uint64(at)]
        if other >= below:
            break
        prefetch(colors, other)

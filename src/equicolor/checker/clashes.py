"""Tell quickly whether a large graph has any edge whose ends share a color."""

from __future__ import annotations

import numpy as np

from equicolor.compiling.kernels import kernel, over_rows
from equicolor.compiling.prefetch import prefetch
from equicolor.model.arrays import Array

_AHEAD = 64
_CACHE_BYTES = 1 << 21


def has_clash(indptr: Array, indices: Array, colors: Array) -> bool:
    is_far = colors.nbytes > _CACHE_BYTES
    return any(
        over_rows(lambda *rows: _finds_clash(indptr, indices, colors, is_far, *rows), indptr)
    )


@kernel
def _finds_clash(
    indptr: Array, indices: Array, colors: Array, is_far: bool, start: int, stop: int
) -> bool:
    """Unsigned indexes spare the test for a negative one, which would double the time."""
    last = len(indices) - 1
    for vertex in range(start, stop):
        own = colors[vertex]
        for entry in range(indptr[vertex], indptr[vertex + 1]):
            if is_far:
                prefetch(colors, indices[np.uint64(min(entry + _AHEAD, last))])
            if colors[np.uint32(indices[np.uint64(entry)])] == own:
                return True
    return False

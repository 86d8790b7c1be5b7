"""Tell quickly whether a large graph has any edge whose ends share a color."""

from __future__ import annotations

from equicolor.compiling.kernels import kernel, over_rows
from equicolor.compiling.prefetch import prefetch
from equicolor.model.arrays import Array

_AHEAD = 64


def has_clash(indptr: Array, indices: Array, colors: Array) -> bool:
    return any(over_rows(lambda *rows: _count(indptr, indices, colors, *rows), indptr))


@kernel
def _count(indptr: Array, indices: Array, colors: Array, start: int, stop: int) -> int:
    clashes = 0
    for vertex in range(start, stop):
        for entry in range(indptr[vertex], indptr[vertex + 1]):
            prefetch(colors, indices[min(entry + _AHEAD, len(indices) - 1)])
            clashes += colors[indices[entry]] == colors[vertex]
    return clashes

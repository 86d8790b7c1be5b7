"""Fetch a vertex's neighborhood into the cache a few turns before it is needed.

The constructions visit vertices by weight, which is a random order in memory. On a large graph
they would otherwise spend most of their time waiting for it.
"""

from equicolor.compiling.kernels import subkernel
from equicolor.compiling.prefetch import prefetch
from equicolor.model.arrays import Array

_TURNS_A_STAGE = 6


@subkernel
def look_ahead(indptr: Array, indices: Array, colors: Array, order: Array, turn: int) -> None:
    """Ask for a row's position, a nearer row, and the colors along a nearer one still."""
    if turn + 3 * _TURNS_A_STAGE < len(order):
        far, middle = order[turn + 3 * _TURNS_A_STAGE], order[turn + 2 * _TURNS_A_STAGE]
        near = order[turn + _TURNS_A_STAGE]
        prefetch(indptr, far)
        prefetch(colors, far)
        prefetch(indices, indptr[middle])
        prefetch(indices, indptr[middle + 1] - 1)
        for entry in range(indptr[near], indptr[near + 1]):
            prefetch(colors, indices[entry])

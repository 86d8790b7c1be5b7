"""The fast way in for a CSR or CSC matrix whose pattern is already symmetric and sorted."""

from __future__ import annotations

from typing import Any

import numpy as np

from equicolor.compiling.kernels import kernel, over_rows, subkernel
from equicolor.errors import InputError
from equicolor.model.arrays import Array, offsets
from equicolor.model.limits import require_size


def copy_if_canonical(indptr: Array, indices: Array) -> tuple[Array, Array] | None:
    """A copy of the pattern without its diagonal, or `None` if it needs sorting or mirroring.

    Symmetry is decided by a 64-bit fingerprint, since a real transpose costs more than the whole
    coloring. A collision could not let a conflict through: the checker reads every stored entry.
    """
    indptr = indptr.astype(np.int64)
    lengths = np.diff(indptr)
    if indptr[0] != 0 or indptr[-1] > len(indices) or lengths.min(initial=0) < 0:
        raise InputError("the sparse matrix is corrupt: its index pointer is out of order")
    require_size(edges=int(indptr[-1]) // 2)
    surveys = over_rows(lambda *rows: _survey(indptr, indices, lengths, *rows), indptr)
    fingerprints, disorders, strays = zip(*surveys, strict=True)
    if any(strays):
        raise InputError("the sparse matrix is corrupt: an index lies outside its shape")
    if any(disorders) or sum(map(int, fingerprints)) % (1 << 64):
        return None
    starts = offsets(lengths)
    neighbors = np.empty(starts[-1], np.int32)
    over_rows(lambda *rows: _copy_rows(indptr, indices, starts, neighbors, *rows), indptr)
    return starts, neighbors


@kernel
def _survey(
    indptr: Array, indices: Array, degrees: Array, start: int, stop: int
) -> tuple[int, int, int]:
    """Take the diagonal off `degrees`; return a fingerprint, and counts of two kinds of fault."""
    fingerprint, disorders, strays = 0, 0, 0
    for row in range(start, stop):
        previous = -1
        for column in indices[indptr[row] : indptr[row + 1]]:
            disorders += column <= previous
            strays += (column < 0) | (column >= len(degrees))
            degrees[row] -= column == row
            previous = column
            # An entry and its mirror image cancel.
            mixed = _scramble((min(row, column) << 32) | max(row, column))
            fingerprint += mixed * ((column > row) - (column < row))
    return fingerprint, disorders, strays


@subkernel
def _scramble(key: int) -> Any:
    key = (key ^ (key >> 29)) * 0x2545F4914F6CDD1D
    key = (key ^ (key >> 32)) * 0x5851F42D4C957F2D
    return key ^ (key >> 29)


@kernel
def _copy_rows(
    indptr: Array, indices: Array, starts: Array, neighbors: Array, start: int, stop: int
) -> None:
    position = starts[start]
    for row in range(start, stop):
        for column in indices[indptr[row] : indptr[row + 1]]:
            if column != row:
                neighbors[position] = column
                position += 1

"""The adjacency of vertices that are at most two steps apart."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from equicolor.errors import InputError
from equicolor.model import limits
from equicolor.model.adjacency import Adjacency
from equicolor.model.arrays import Array, offsets, rows_of

_WALKS_AT_ONCE = 1 << 22


def squared(adjacency: Adjacency) -> Adjacency:
    """One that is past the limit on edges is refused before any of it is kept."""
    from scipy import sparse

    indptr, indices = adjacency
    if not len(indices):
        return adjacency
    count, sizes = len(indptr) - 1, np.diff(indptr) + 1
    edges = sparse.csr_array((np.ones(len(indices), bool), indices, indptr), shape=(count, count))
    closed = edges + sparse.eye_array(count, dtype=bool, format="csr")
    walks = closed @ sizes
    if np.minimum(walks, count).sum() - count > 2 * limits.MAX_EDGES:
        _require_few(closed, sizes, walks)
    degrees, neighbors = [], []
    for start, block in _blocks(closed, walks):
        block.sort_indices()
        degrees.append(np.diff(block.indptr) - 1)
        others = block.indices != rows_of(block.indptr) + start
        neighbors.append(block.indices[others].astype(np.int32))
    return Adjacency(offsets(np.concatenate(degrees)), np.concatenate(neighbors))


def _blocks(closed: Any, walks: Array) -> Iterator[tuple[int, Any]]:
    """The rows of the product, a few at a time, each with the number of its first row."""
    cuts = np.flatnonzero(np.diff(np.cumsum(walks) // max(_WALKS_AT_ONCE, 4 * len(walks)))) + 1
    for start, stop in pairwise([0, *cuts.tolist(), len(walks)]):
        yield start, closed[start:stop] @ closed


def _require_few(closed: Any, sizes: Array, walks: Array) -> None:
    # A vertex reaches at least all that its busiest neighbor does, which settles a hub at once.
    reached = np.maximum.reduceat(sizes[closed.indices], closed.indptr[:-1])
    blocks = _blocks(closed, walks)
    while (edges := (int(reached.sum()) - len(sizes)) // 2) <= limits.MAX_EDGES:
        start, block = next(blocks, (0, None))
        if block is None:
            return
        reached[start : start + block.shape[0]] = np.diff(block.indptr)
    raise InputError(
        f"at distance 2 there are at least {edges:,} conflicts, "
        f"more than the limit of {limits.MAX_EDGES:,}"
    )

"""Find the edges whose ends share a color."""

from __future__ import annotations

from collections.abc import Hashable

import numpy as np

from equicolor.compiling.kernels import over_rows
from equicolor.model.adjacency import COMPILED_FROM
from equicolor.model.arrays import Array, compact_color_type
from equicolor.model.graph import Graph

_ROWS_AT_ONCE = 4096  # Keeps the temporaries in cache.


def find_conflicts(graph: Graph, colors: Array, k: int) -> list[tuple[Hashable, Hashable]]:
    """Each conflicting pair once, by label. Uncolored vertices conflict with nothing."""
    indptr, indices = graph.indptr, graph.indices
    compact = colors.astype(compact_color_type(k))
    if len(indices) >= COMPILED_FROM:
        from equicolor.checker.clashes import has_clash

        if not has_clash(indptr, indices, compact):
            return []

    def scan(start: int, stop: int) -> set[tuple[int, int]]:
        pairs: set[tuple[int, int]] = set()
        for first in range(start, stop, _ROWS_AT_ONCE):
            starts = indptr[first : min(first + _ROWS_AT_ONCE, stop) + 1]
            own = compact[first : first + len(starts) - 1].repeat(np.diff(starts))
            same = own == compact.take(indices[starts[0] : starts[-1]], mode="wrap")
            if same.any():
                entries = starts[0] + np.flatnonzero(same & (own >= 0))
                ends = np.sort([indptr.searchsorted(entries, "right") - 1, indices[entries]], 0)
                pairs.update(zip(*ends.tolist(), strict=True))
        return pairs

    found = sorted(set().union(*over_rows(scan, indptr)))
    return [(graph.labels[low], graph.labels[high]) for low, high in found]

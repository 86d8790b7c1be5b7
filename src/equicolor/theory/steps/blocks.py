"""Disjoint lists of vertices, which the constructions color one after another."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from equicolor.model.arrays import Array, group_by, offsets
from equicolor.model.columns import Strata, read_strata
from equicolor.model.graph import Graph


class Blocks(NamedTuple):
    """Block `i` is `vertices[starts[i]:starts[i + 1]]`."""

    vertices: Array
    starts: Array

    @property
    def sizes(self) -> Array:
        return np.diff(self.starts)

    def cut(self, size: int) -> Blocks:
        """Each block cut into pieces of `size`, of which only its last may be shorter."""
        pieces = -(-self.sizes // size)
        firsts = offsets(pieces)
        ranks = np.arange(firsts[-1]) - firsts[:-1].repeat(pieces)
        starts = self.starts[:-1].repeat(pieces) + ranks * size
        return Blocks(self.vertices, np.append(starts, self.starts[-1]))

    def select(self, chosen: Array) -> Blocks:
        """The blocks with the numbers in `chosen`, in that order."""
        sizes = self.sizes[chosen]
        starts = offsets(sizes)
        positions = np.arange(starts[-1]) + (self.starts[chosen] - starts[:-1]).repeat(sizes)
        return Blocks(self.vertices[positions], starts)


def in_blocks(vertices: Array, size: int) -> Blocks:
    """`vertices` in consecutive blocks of `size`, of which only the last may be shorter."""
    return Blocks(vertices, np.append(np.arange(0, len(vertices), size), len(vertices)))


def by_key(vertices: Array, keys: Array) -> Blocks:
    """A block for each key from 0, where `keys[i]` belongs to `vertices[i]`. Order is kept."""
    starts, positions = group_by(keys, int(keys.max(initial=-1)) + 1)
    return Blocks(vertices[positions], starts)


def read_parts(parts: Any, graph: Graph) -> Strata:
    return parts if isinstance(parts, Strata) else read_strata(parts, graph, "parts")

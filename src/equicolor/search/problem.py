"""One call's input in the form that kernels search on.

Items that must stay together are merged into one vertex. Size rules and strata both become
quotas: a quota has a lowest and a highest count in each class, and a vertex has shares in some.
"""

from __future__ import annotations

from dataclasses import dataclass, fields
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from equicolor.compiling.bundles import Bundle
from equicolor.model.arrays import Array, frozen, rows_of

_MOST_SIZE_FOR_DEEP_SEARCH = 2_000_000
_MOST_VERTICES_FOR_BITS = 8192  # Past this, a bit matrix misses the cache more than a list does.


@dataclass(frozen=True, eq=False)
class PackedGraph(Bundle):
    """The merged graph.

    `top` is the weight of each vertex's heaviest item. `bits` is the adjacency matrix, packed,
    or has no rows.
    """

    indptr: Array
    indices: Array
    weight: Array
    top: Array
    bits: Array


@dataclass(frozen=True, eq=False)
class PackedRules(Bundle):
    """The rules as CSR lists, and the previous plan.

    A vertex with no `choices` may take any color. Each row of `shares` is a quota and an amount,
    and `holders` lists each quota's vertices. Each row of `homes` is a previous color and the
    number of the vertex's items that had it.
    """

    choices_at: Array
    choices: Array
    shares_at: Array
    shares: Array
    holders_at: Array
    holders: Array
    homes_at: Array
    homes: Array
    fewest: Array
    most: Array

    def choices_of(self, vertex: int) -> list[int]:
        return list(self.choices[self.choices_at[vertex] : self.choices_at[vertex + 1]].tolist())

    def shares_of(self, vertex: int) -> list[list[int]]:
        return list(self.shares[self.shares_at[vertex] : self.shares_at[vertex + 1]].tolist())

    def homes_of(self, vertex: int) -> list[list[int]]:
        return list(self.homes[self.homes_at[vertex] : self.homes_at[vertex + 1]].tolist())


@dataclass(frozen=True, eq=False)
class Problem:
    """What the search needs, and nothing that names an item, so that it travels well.

    Kernels search on `weight` and `top`. Colorings are judged by `true_weight` and `true_top`,
    which count in `unit`, and by which no load is more than `error` out. `vertex_of` is each item's
    vertex, unless they are the same. `rules` is `None` without rules or a previous plan, which
    compiles all their code away. If `is_sized`, the last quota counts every item.
    """

    k: int
    indptr: Array
    indices: Array
    weight: Array
    top: Array
    true_weight: Array
    true_top: Array
    unit: Fraction
    error: int
    vertex_of: Array | None
    rules: PackedRules | None
    is_sized: bool

    def __post_init__(self) -> None:
        # Kernels are compiled anew for each mix of read-only and writable arrays.
        for array in (self.indptr, self.indices, self.weight, self.top):
            frozen(array)

    def __reduce__(self) -> tuple[Any, ...]:
        return Problem, tuple(getattr(self, field.name) for field in fields(self))

    def neighbors(self, vertex: int) -> Array:
        return self.indices[self.indptr[vertex] : self.indptr[vertex + 1]]

    @property
    def count(self) -> int:
        return len(self.weight)

    @property
    def size(self) -> int:
        """The work of one pass over the graph."""
        return self.count + len(self.indices)

    @property
    def is_large(self) -> bool:
        """Whether the usual work could only scratch it, so that polishing is all there is."""
        return self.size > _MOST_SIZE_FOR_DEEP_SEARCH

    @property
    def is_approximated(self) -> bool:
        return self.true_weight is not self.weight

    @property
    def has_quotas(self) -> bool:
        return self.rules is not None and len(self.rules.shares) > 0

    @property
    def has_homes(self) -> bool:
        return self.rules is not None and len(self.rules.homes) > 0

    @property
    def colors_are_alike(self) -> bool:
        """Whether renaming the colors of a valid coloring always gives one as good."""
        if self.rules is None:
            return True
        uniform = all((side == side[:, :1]).all() for side in (self.rules.fewest, self.rules.most))
        return uniform and not len(self.rules.choices) and not self.has_homes

    @cached_property
    def degrees(self) -> Array:
        return np.diff(self.indptr)

    @cached_property
    def graph(self) -> PackedGraph:
        rows = self.count if self.count <= _MOST_VERTICES_FOR_BITS else 0
        bits = np.zeros((rows, (rows + 7) // 8), np.uint8)
        if rows:
            masks = (1 << (self.indices & 7)).astype(np.uint8)
            np.bitwise_or.at(bits, (rows_of(self.indptr), self.indices >> 3), masks)
        return PackedGraph(self.indptr, self.indices, self.weight, self.top, bits)


def totals_and_tops(slots: Array, count: int, weight: Array, top: Array) -> tuple[Array, Array]:
    """For each of `count` slots, the total `weight` and the largest `top` of its members."""
    totals, tops = np.zeros((2, count), weight.dtype)
    np.add.at(totals, slots, weight)
    np.maximum.at(tops, slots, top)
    return totals, tops

"""One call's input in the form that kernels search on.

Items that must stay together are merged into one vertex. All that is added up by class is a
gauge: a size, a category's count, a load under a capacity, a total, a mean or a standard deviation.
A vertex has an entry in some gauges, and each gauge has a window for each class. A rule's window
is fixed, and an aim's is tightened as the search improves.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, fields
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from equicolor.compiling.bundles import Bundle, record
from equicolor.model.arrays import Array, frozen, rows_of
from equicolor.model.exact import Ratio

_MOST_SIZE_FOR_DEEP_SEARCH = 2_000_000
_MOST_VERTICES_FOR_BITS = 8192  # Past this, a bit matrix misses the cache more than a list does.

# The order of preference, a row at a time. Gauges stand in the order of their rows.
RULES, ALPHA, CATEGORIES, AIMS, MOVES, COST, EVENNESS, SIZES = range(8)

# The kinds of gauge. All up to `TOTAL` are sums.
STRATUM, SIZE, COUNT, LOAD, TOTAL, MEAN, STD = range(7)

GAUGE = record(
    "kind",
    "row",
    "lonely",  # Whether a sum of exactly 1 is outside the window.
    "key",  # A random number, by which equal counts are matched.
    within=float,
    center=float,  # The figure of all classes together.
    step=float,  # How much one move tends to change a figure.
    grain=float,  # The least by which it can, where the values are whole numbers.
    blur=float,  # What rounding may add to a figure.
)

# `least_cost` is what no coloring avoids, and `company_cost` is the cost of one lonely seeker.
WISH_COSTS = record("least_cost", "company_cost")


@dataclass(frozen=True, eq=False)
class PackedGraph(Bundle):
    """The merged graph, with an edge for each conflict and each pair wish.

    `top` is the weight of each vertex's heaviest item, and `items` is their number. `bits` is the
    adjacency matrix, packed, or has no rows.
    """

    indptr: Array
    indices: Array
    weight: Array
    top: Array
    items: Array
    bits: Array


@dataclass(frozen=True, eq=False)
class PackedRules(Bundle):
    """All beyond conflicts and one weight. Each `x_at` gives the starts of the lists in `x`.

    Attributes:
        choices: The colors that a vertex may take; any, if it lists none.
        homes: Rows of a previous color, and the number of the vertex's items that had it.
        stretch: What each class's load and sums are multiplied by, to divide them by its share.
        gauges: A `GAUGE` for each.
        entries: A vertex's gauges, ascending. To each it adds one of `amounts`, which is the sum
            of `counts` values whose squares add up to `squares`.
        holders: A gauge's vertices; none where it has all of them.
        fewest, most: The window of each rule's gauge in each class.
        links: A vertex's conflicts and pair wishes, if there is any such wish. One of `link_costs`
            is what sharing a class costs; if negative, what parting costs; and 0 for a conflict.
        likes: Rows of a color, and what the vertex's wishes cost less there than in its dearest.
        company: For each `with_any` wish, its seeker and then the vertices that would meet it.
        watched: The `with_any` wishes that list a vertex.
        wish_costs: One `WISH_COSTS` record; none without wishes.
    """

    choices_at: Array
    choices: Array
    homes_at: Array
    homes: Array
    stretch: Array
    gauges: Array
    entries_at: Array
    entries: Array
    amounts: Array
    counts: Array
    squares: Array
    holders_at: Array
    holders: Array
    fewest: Array
    most: Array
    links_at: Array
    links: Array
    link_costs: Array
    likes_at: Array
    likes: Array
    company_at: Array
    company: Array
    watched_at: Array
    watched: Array
    wish_costs: Array

    def listed(self, name: str, vertex: int) -> list[Any]:
        """One vertex's part of the field `name`."""
        beside = {"amounts": "entries", "counts": "entries", "squares": "entries"}
        starts = getattr(self, f"{(beside | {'link_costs': 'links'}).get(name, name)}_at")
        return list(getattr(self, name)[starts[vertex] : starts[vertex + 1]].tolist())

    def sums(self, colors: Array, *parts: Array) -> list[Array]:
        """Each gauge's sum in each class, for each of `amounts`, `counts` or `squares`."""
        k = len(self.stretch)
        cells = self.entries * k + colors.repeat(np.diff(self.entries_at))
        sums = [np.zeros(len(self.gauges) * k, part.dtype) for part in parts]
        for total, part in zip(sums, parts, strict=True):
            np.add.at(total, cells, part)
        return [total.reshape(-1, k) for total in sums]


@dataclass(frozen=True, eq=False)
class Problem:
    """What the search needs, and nothing that names an item, so that it travels well.

    Attributes:
        indptr, indices: The conflicts between vertices.
        weight, top, items: As in `PackedGraph`.
        vertex_of: Each item's vertex, unless they are the same.
        rules: `None` in the plain case of one weight, which compiles all their code away.
        alpha: The α that is fair enough.
        is_peak: Whether the heaviest load counts, in place of the spread.
        unit, cost_unit: What 1 stands for in a stretched load, and in a cost.
        targets: The square of each aim's `within`, in the unit of its gauge.
        error: The most by which a load may be out, through rounding.
        is_exact: Whether no number was rounded.
        unrounded: The same problem in Python's integers, if int64 cannot hold it and it is small.
    """

    k: int
    indptr: Array
    indices: Array
    weight: Array
    top: Array
    items: Array
    vertex_of: Array | None
    rules: PackedRules | None
    alpha: Ratio
    is_peak: bool
    unit: Fraction
    cost_unit: Fraction
    targets: tuple[Fraction, ...]
    error: int
    is_exact: bool
    unrounded: Problem | None = None

    def __post_init__(self) -> None:
        # Kernels are compiled anew for each mix of read-only and writable arrays.
        for array in (self.indptr, self.indices, self.weight, self.top, self.items):
            frozen(array)

    def __reduce__(self) -> tuple[Any, ...]:
        return Problem, tuple(getattr(self, field.name) for field in fields(self))

    def neighbors(self, vertex: int) -> Array:
        return self.indices[self.indptr[vertex] : self.indptr[vertex + 1]]

    @property
    def true(self) -> Problem:
        """The form by which colorings are compared and bounds are proved."""
        return self.unrounded or self

    @property
    def count(self) -> int:
        return len(self.weight)

    @cached_property
    def size(self) -> int:
        """The work of one pass over the graph, the wishes and the aims."""
        size, rules = self.count + len(self.indices), self.rules
        if rules is not None:
            size += len(rules.links) + len(rules.likes) + len(rules.company)
            size += int((rules.entries >= len(rules.fewest)).sum())
        return size

    @property
    def is_large(self) -> bool:
        """Whether the usual work could only scratch it, so that polishing is all there is."""
        return self.size > _MOST_SIZE_FOR_DEEP_SEARCH

    @cached_property
    def gauges(self) -> Array:
        return np.zeros(0, GAUGE) if self.rules is None else self.rules.gauges

    @cached_property
    def aims(self) -> list[tuple[int, int]]:
        """The kind and the row of each gauge that is no rule. They are the last gauges."""
        return [(kind, row) for kind, row in self.gauges[["kind", "row"]].tolist() if row != RULES]

    @cached_property
    def stretch(self) -> Array | None:
        """`None` where the shares are equal."""
        return None if self.rules is None or (self.rules.stretch == 1).all() else self.rules.stretch

    @property
    def has_homes(self) -> bool:
        return self.rules is not None and len(self.rules.homes) > 0

    @property
    def has_wishes(self) -> bool:
        return self.rules is not None and len(self.rules.wish_costs) > 0

    @cached_property
    def heaviest_item(self) -> int:
        return int(self.top.max(initial=0))

    @cached_property
    def item_weight(self) -> int | None:
        """What every item weighs, if all weigh the same."""
        is_common = (self.weight == self.items.astype(self.weight.dtype) * self.heaviest_item).all()
        return self.heaviest_item if is_common else None

    @property
    def colors_are_alike(self) -> bool:
        """Whether renaming the colors of a valid coloring always gives one as good."""
        if (rules := self.rules) is None:
            return True
        uniform = all((side == side[:, :1]).all() for side in (rules.fewest, rules.most))
        named = len(rules.choices) or len(rules.homes) or len(rules.likes)
        return uniform and not named and self.stretch is None

    @cached_property
    def degrees(self) -> Array:
        return np.diff(self.indptr)

    @cached_property
    def graph(self) -> PackedGraph:
        indptr, indices = self.indptr, self.indices
        if self.rules is not None and len(self.rules.links):
            indptr, indices = self.rules.links_at, self.rules.links
        rows = self.count if self.count <= _MOST_VERTICES_FOR_BITS else 0
        bits = np.zeros((rows, (rows + 7) // 8), np.uint8)
        if rows:
            masks = (1 << (indices & 7)).astype(np.uint8)
            np.bitwise_or.at(bits, (rows_of(indptr), indices >> 3), masks)
        items = np.ascontiguousarray(self.items)
        return PackedGraph(indptr, indices, self.weight, self.top, items, bits)


def totals_and_tops(slots: Array, count: int, weight: Array, top: Array) -> tuple[Array, Array]:
    """For each of `count` slots, the total `weight` and the largest `top` of its members."""
    totals, tops = np.zeros((2, count), weight.dtype)
    np.add.at(totals, slots, weight)
    np.maximum.at(tops, slots, top)
    return totals, tops


def float_root(square: Fraction) -> float:
    """The square root, kept within what a kernel can multiply and divide by."""
    return math.sqrt(min(max(square, Fraction(1, 10**200)), Fraction(10**200)))

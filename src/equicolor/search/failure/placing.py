"""Decide a case by backtracking, in exact numbers and with nothing to compile.

The next item is the one with the fewest colors left for the trouble that it has given (Boussemart,
Hemery, Lecoutre and Sais, "Boosting systematic search by weighting constraints"). The items that
a failed search never touched were only filling, so the rest are a smaller case with no plan.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Generator
from typing import Any, NamedTuple

import numpy as np

from equicolor.model.arrays import Array
from equicolor.model.request import Request
from equicolor.search.bounding.bitsets import elements
from equicolor.search.failure.budget import Budget
from equicolor.search.failure.cases import Case, case_of
from equicolor.search.failure.tallies import Tallies, Tally

MOST_ITEMS = 1000
_SETUP, _NODE, _TALLY = 200, 25, 12  # Steps.


class Outcome(NamedTuple):
    """Each item's color, or items that are enough to show that there is none, or neither."""

    colors: dict[int, int] | None = None
    core: frozenset[int] | None = None


class Placer:
    """Decides cases of one request. `trouble` counts each item's dead ends in all of them."""

    def __init__(self, request: Request) -> None:
        self.request, self.trouble = request, Counter[int]()
        self._tallies = Tallies(request)
        self._neighbors: dict[int, list[int]] = {}

    def place(self, case: Case, k: int, budget: Budget) -> Outcome:
        if len(case.items) > MOST_ITEMS or not budget.spend(_SETUP + len(case.rules)):
            return Outcome()
        tallies = []
        for tally in self._tallies.of(case, k):
            if not tally.can_hold:
                return Outcome(core=frozenset())
            if not budget.spend(2 * _TALLY + 2 * k + len(tally.amounts)):
                return Outcome()
            tallies += [tally] if tally.amounts else []
        search = _Search(self._bunches(case), self._conflicts(case), tallies, k, self.trouble)
        rules: list[Any] = [key for name, key in case.rules if name == "allowed"]
        search.restrict({item: self.request.rules.allowed[item] for item in rules})
        return search.run(budget) if budget.spend(search.size) else Outcome()

    def _bunches(self, case: Case) -> list[list[int]]:
        """The items that the case's together rules join."""
        bunch_of = {item: [item] for item in case.items}
        places: list[Any] = [key for name, key in case.rules if name == "together"]
        for place in places:
            first, *others = sorted(bunch_of.keys() & self.request.rules.together[place])
            for other in others:
                if (bunch := bunch_of[other]) is not bunch_of[first]:
                    bunch_of[first] += bunch
                    bunch_of |= dict.fromkeys(bunch, bunch_of[first])
        return list({bunch[0]: bunch for bunch in bunch_of.values()}.values())

    def _conflicts(self, case: Case) -> dict[int, list[int]]:
        """Each item's neighbors within an earlier case that holds this one."""
        if not all(map(self._neighbors.__contains__, case.items)):
            graph = self.request.graph
            is_in = np.zeros(len(graph), bool)
            is_in[list(case.items)] = True
            rows = (graph.indices[graph.indptr[at] : graph.indptr[at + 1]] for at in case.items)
            self._neighbors = dict(
                zip(case.items, (r[is_in[r]].tolist() for r in rows), strict=True)
            )
        return self._neighbors


def backtracked(request: Request, budget: Budget) -> tuple[Array | None, bool]:
    """A valid color for every item, and otherwise whether it is shown that there is none."""
    whole = case_of(request.rules, range(len(request.graph)))
    placed, core = Placer(request).place(whole, request.k, budget)
    colors = None if placed is None else np.array([placed[item] for item in whole.items], np.int64)
    return colors, core is not None


class _Search:
    """Its vertices are bunches of items, and a set of colors is the bits of an integer."""

    def __init__(
        self,
        bunches: list[list[int]],
        conflicts: dict[int, list[int]],
        tallies: list[Tally],
        k: int,
        trouble: Counter[int],
    ) -> None:
        self.bunches, self.trouble, self.k = bunches, trouble, k
        self.vertex_of = of = {item: at for at, bunch in enumerate(bunches) for item in bunch}
        self.neighbors = [
            sorted({of[other] for item in bunch for other in conflicts[item] if other in of})
            for bunch in bunches
        ]
        self.size = 30 * len(of) + sum(len(conflicts[item]) for item in of) + k
        self.open = [0 if at in near else (1 << k) - 1 for at, near in enumerate(self.neighbors)]
        self.kinds = [(1 << k) - 1]  # Colors that nothing tells apart while they are empty.
        self.entries: list[list[tuple[Tally, int, Counter[int]]]] = [[] for _ in bunches]
        self.bulk = [0.0] * len(bunches)
        for tally in tallies:
            self._enter(tally)
        self.urgency = [
            1 + bulk + len(near) / len(bunches) + sum(trouble[item] for item in bunch)
            for bunch, near, bulk in zip(bunches, self.neighbors, self.bulk, strict=True)
        ]
        self.colors, self.sizes, self.fill = [-1] * len(bunches), [0] * k, [0.0] * k
        self.used, self.steps, self.is_packing = 0, 0, False
        self.touched: set[int] = set()
        self.waiting: dict[int, float] = {}

    def restrict(self, allowed: dict[int, tuple[int, ...]]) -> None:
        masks = {
            one: sum(1 << c for c in one if c < self.k) for one in dict.fromkeys(allowed.values())
        }
        for item, colors in allowed.items():
            self.open[self.vertex_of[item]] &= masks[colors]
        for mask in masks.values():
            self._tell_apart(mask)

    def run(self, budget: Budget) -> Outcome:
        """Start again and again with more patience, in turn spreading items and packing them."""
        for vertex in range(len(self.bunches)):
            self._wait(vertex)
        patience = 8
        while (outcome := self._descend(patience, budget)) is None:
            patience, self.is_packing = patience * 3 // 2, not self.is_packing
        return outcome

    def _descend(self, patience: int, budget: Budget) -> Outcome | None:
        """`None` after `patience` dead ends, with every item taken out again."""
        self.touched = set()
        stack: list[Generator[bool, None, None]] = []
        while self.waiting:
            self.steps += _NODE + len(self.waiting) // 3
            stack.append(self._placements(min(self.waiting, key=self.waiting.__getitem__)))
            while stack and not next(stack[-1], False):
                stack.pop()
                patience -= 1
            if not stack:
                return Outcome(core=frozenset(i for at in self.touched for i in self.bunches[at]))
            steps, self.steps = self.steps, 0
            if not budget.spend(steps):
                return Outcome()
            if patience < 0 and self.waiting:
                while stack:
                    stack.pop().close()
                return None
        return Outcome({item: self.colors[at] for item, at in self.vertex_of.items()})

    def _placements(self, vertex: int) -> Generator[bool, None, None]:
        """Holds the vertex in each color in turn that leaves the others a chance."""
        self.touched.add(vertex)
        del self.waiting[vertex]
        offered = self.used
        for kind in self.kinds:
            offered |= (empty := kind & ~self.used) & -empty
        colors = list(elements(self.open[vertex] & offered))
        self.steps += len(colors) + len(self.kinds)
        closed: list[int] = []
        for color in sorted(colors, key=self.fill.__getitem__, reverse=self.is_packing):
            try:
                if self._put(vertex, color, 1) and self._close(vertex, color, closed):
                    yield True
            except GeneratorExit:
                self._wait(vertex)
                raise
            finally:
                self._put(vertex, color, -1)
                while closed:
                    self.open[other := closed.pop()] |= 1 << color
                    self._wait(other)
        self._blame(vertex)
        self._wait(vertex)

    def _put(self, vertex: int, color: int, times: int) -> bool:
        self.colors[vertex] = color
        self.sizes[color] += times
        self.fill[color] += times * (self.bulk[vertex] or 1)
        self.used = self.used & ~(1 << color) | bool(self.sizes[color]) << color
        self.steps += _TALLY * (1 + len(self.entries[vertex]))
        holding = [tally.add(color, times * amount) for tally, amount, _ in self.entries[vertex]]
        return all(holding)

    def _close(self, vertex: int, color: int, closed: list[int]) -> bool:
        """Take the color from those that no longer fit it. Returns whether all have one left."""
        barred, bit = list(self.neighbors[vertex]), 1 << color
        for tally, _, amounts in self.entries[vertex]:
            if (room := tally.most[color] - tally.sums[color]) < tally.largest:
                barred += [other for other, amount in amounts.items() if amount > room]
                self.steps += len(amounts) // 2
        self.steps += len(barred)
        for other in barred:
            if self.open[other] & bit and other in self.waiting:
                self.open[other] ^= bit
                closed.append(other)
                self.steps += 6
                self._wait(other)
                if not self.open[other]:
                    self.touched.add(other)
                    self._blame(other)
                    return False
        return True

    def _wait(self, vertex: int) -> None:
        self.waiting[vertex] = self.open[vertex].bit_count() / self.urgency[vertex]

    def _blame(self, vertex: int) -> None:
        self.urgency[vertex] += 1
        self.trouble[self.bunches[vertex][0]] += 1

    def _enter(self, tally: Tally) -> None:
        amounts = Counter[int]()
        for item, amount in tally.amounts.items():
            amounts[self.vertex_of[item]] += amount
        tally.largest = max(amounts.values())
        for vertex, amount in amounts.items():
            self.entries[vertex].append((tally, amount, amounts))
            self.bulk[vertex] += amount / (tally.total or 1)
        if len(kinds := dict.fromkeys(zip(tally.least, tally.most, strict=True), 0)) > 1:
            for color, limits in enumerate(zip(tally.least, tally.most, strict=True)):
                kinds[limits] |= 1 << color
            for mask in kinds.values():
                self._tell_apart(mask)

    def _tell_apart(self, mask: int) -> None:
        self.size += len(self.kinds)
        self.kinds = [part for kind in self.kinds for part in (kind & mask, kind & ~mask) if part]

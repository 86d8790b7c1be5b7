"""Decide a case by backtracking, in exact numbers and with nothing to compile.

The next item is the one with the fewest colors left for the trouble that it has given (Boussemart,
Hemery, Lecoutre and Sais, "Boosting systematic search by weighting constraints"). The items that
a failed search never touched were only filling, so the rest are a smaller case with no plan.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Generator
from typing import NamedTuple

from equicolor.search.bounding.bitsets import elements
from equicolor.search.failure.budget import Budget
from equicolor.search.failure.crowding import crowded
from equicolor.search.failure.tallies import Tally

_NODE, _TALLY = 25, 12  # Steps.


class Outcome(NamedTuple):
    """Each item's color, or items that are enough to show that there is none, or neither."""

    colors: dict[int, int] | None = None
    core: frozenset[int] | None = None


class Backtracking:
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
        self.amounts: list[tuple[Tally, Counter[int]]] = []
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
        for tally, amounts in self.amounts if all(self.open) else ():
            if vertices := crowded(tally, amounts, self.open, budget):
                return self._refuted(vertices)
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
                return self._refuted(self.touched)
            steps, self.steps = self.steps, 0
            if not budget.spend(steps):
                return Outcome()
            if patience < 0 and self.waiting:
                while stack:
                    stack.pop().close()
                return None
        return Outcome({item: self.colors[at] for item, at in self.vertex_of.items()})

    def _refuted(self, vertices: set[int]) -> Outcome:
        return Outcome(core=frozenset(item for at in vertices for item in self.bunches[at]))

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
        self.amounts.append((tally, amounts))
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

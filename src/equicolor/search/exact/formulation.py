"""The valid colorings of a problem, their loads and α, as a CP-SAT model."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np

from equicolor.model.arrays import Array
from equicolor.model.exact import Ratio
from equicolor.search.bounding.cliques import QUICK, find_clique
from equicolor.search.exact.arithmetic import Linear, Model, total, weighted
from equicolor.search.exact.twins import Twins, find_twins
from equicolor.search.problem import PackedRules, Problem
from equicolor.search.score import Score


class Formulation:
    """Valid colorings, on the true numbers. Limits on α and the later rows are added afterwards.

    Attributes:
        twins, row_of: The sets of twins, and each vertex's place among them.
        counts, flags: For each set and each class, how many members it holds, and whether any.
        cliques: Sets of those rows that cover all conflicts between them.
        lightest, heaviest: They only bound the stretched loads, which is all that a limit needs.
    """

    def __init__(self, problem: Problem, bounds: Score, heed_clock: Callable[[], None]) -> None:
        self.model = model = Model(heed_clock)
        self.problem = true = problem.true
        self.stretch = [1] * true.k if true.stretch is None else true.stretch.tolist()
        self.twins = find_twins(true)
        self._leaders = [twins.members[0] for twins in self.twins]
        self.row_of = np.empty(true.count, np.int64)
        self.counts: list[list[Any]] = []
        self.flags: list[list[Any]] = []
        for twins in self.twins:
            self._add_row(twins)
        self.cliques: list[list[int]] = []
        self._add_conflicts()
        self._loads = self.sums(dict(enumerate(true.weight[self._leaders].tolist())))
        self._most_load = int(true.weight.sum()) * max(self.stretch)
        loads = self.stretched(self._loads)
        self.lightest = model.below(loads, 0, bounds.lightest)
        self.heaviest = model.above(loads, bounds.heaviest, max(self._most_load, bounds.heaviest))
        self._surplus: Linear | None = None
        if true.rules is not None:
            self._add_rules(true.rules)
        self._anchors = self._break_symmetry(problem) if true.colors_are_alike else None

    def copy(self) -> Formulation:
        twin = copy.copy(self)
        twin.model = self.model.copy()
        return twin

    def by_gauge(self, name: str) -> list[dict[int, int]]:
        """For each gauge, the `amounts` or `counts` that a member of each set adds to it."""
        rules = self.problem.rules
        found: list[dict[int, int]] = [{} for _ in self.problem.gauges]
        if rules is not None:
            for row, leader in enumerate(self._leaders):
                pairs = zip(
                    rules.listed("entries", leader), rules.listed(name, leader), strict=True
                )
                for gauge, amount in pairs:
                    found[gauge][row] = amount
        return found

    def whole(self, amounts: dict[int, int]) -> int:
        """The sum over all classes, where a member of each set adds its amount."""
        return sum(amount * len(self.twins[row].members) for row, amount in amounts.items())

    def sums(self, amounts: dict[int, int]) -> list[Linear]:
        """The same in each class."""
        sums = []
        for color in range(self.problem.k):
            self.model.heed_clock()
            column = (self.counts[row][color] for row in amounts)
            sums.append(self.model.named(weighted(column, amounts.values())))
        whole = self.whole(amounts)  # It is implied, but propagation would not see it.
        self.model.between(total(sums), whole, whole)
        return sums

    def stretched(self, sums: list[Linear]) -> list[tuple[Linear, None]]:
        """The classes' sums as figures that always count."""
        return [(one * stretch, None) for one, stretch in zip(sums, self.stretch, strict=True)]

    def limit_alpha(self, alpha: Ratio, *, strictly: bool = False) -> None:
        """Require α ≤ `alpha`, or α < `alpha` for one above 1."""
        if alpha == math.inf and not strictly:
            return
        model, surplus = self.model, self._largest_surplus()
        slack = self.lightest
        if alpha < math.inf:
            fraction = Fraction(alpha)
            slack = self.lightest * fraction.numerator - surplus * fraction.denominator
        if strictly:
            bare = model.flag()  # With no surplus, α is 1 even beside an empty class.
            model.require(surplus * -1, bare)
            model.require(slack - 1, ~bare)
        else:
            model.require(slack)

    def hint(self, colors: Array | None) -> None:
        self.model.sat.clear_hints()
        if colors is None:
            return
        k = self.problem.k
        counts = np.zeros((len(self.twins), k), np.int64)
        np.add.at(counts, (self.row_of, colors), 1)
        if self._anchors is not None:
            kinds = np.full(k, len(counts))
            kinds[colors[self._anchors]] = self.row_of[self._anchors]
            loads = self.problem.weight[self._leaders] @ counts
            counts = counts[:, sorted(range(k), key=lambda color: (kinds[color], -loads[color]))]
        for row, values in zip(self.counts, counts.tolist(), strict=True):
            self.model.heed_clock()
            for count, value in zip(row, values, strict=True):
                self.model.sat.add_hint(count, value)

    def colors(self, solver: Any) -> Array:
        colors = np.empty(self.problem.count, np.int64)
        for twins, row in zip(self.twins, self.counts, strict=True):
            colors[twins.members] = np.arange(len(row)).repeat(list(map(solver.value, row)))
        return colors

    def _add_row(self, twins: Twins) -> None:
        model = self.model
        model.heed_clock()
        counts = flags = [model.flag() for _ in range(self.problem.k)]
        if twins.most_in_class > 1:
            counts = [model.integer(0, twins.most_in_class) for _ in flags]
            for count, flag in zip(counts, flags, strict=True):
                model.sat.add(count >= flag)
                model.sat.add(count <= twins.most_in_class * flag)
        model.sat.add(sum(counts) == len(twins.members))
        self.row_of[twins.members] = len(self.counts)
        self.counts.append(counts)
        self.flags.append(flags)

    def _add_conflicts(self) -> None:
        neighbors = [
            set(self.row_of[self.problem.neighbors(leader)].tolist()) - {row}
            for row, leader in enumerate(self._leaders)
        ]
        columns = list(zip(*self.flags, strict=True))
        for clique in cover_edges(neighbors):
            self.model.heed_clock()
            self.cliques.append(clique)
            for column in columns:
                self.model.sat.add_at_most_one(column[row] for row in clique)

    def _add_rules(self, rules: PackedRules) -> None:
        model = self.model
        for twins, counts in zip(self.twins, self.counts, strict=True):
            if choices := rules.listed("choices", twins.members[0]):
                model.sat.add(sum(counts[color] for color in choices) == len(twins.members))
        windows = rules.fewest.tolist(), rules.most.tolist(), rules.gauges["lonely"].tolist()
        for amounts, fewest, most, lonely in zip(self.by_gauge("amounts"), *windows, strict=False):
            for one, least, limit in zip(self.sums(amounts), fewest, most, strict=True):
                model.between(one, least, limit)
                if lonely:
                    model.sat.add(model.expression(one) != 1)

    def _break_symmetry(self, problem: Problem) -> list[int]:
        """A clique takes the first colors, and colors that are still alike fall in load."""
        k = problem.k
        anchors = sorted(find_clique(problem, k, QUICK)[:k], key=self.row_of.__getitem__)
        kinds = self.row_of[anchors].tolist()
        for color, row in enumerate(kinds):
            self.model.sat.add(self.flags[row][color] == 1)
        for color, (kind, following) in enumerate(pairwise(kinds + [None] * (k - len(kinds)))):
            if kind == following:
                self.model.require(self._loads[color] - self._loads[color + 1])
        return anchors

    def _largest_surplus(self) -> Linear:
        """At least each class's stretched load without its heaviest item."""
        if self._surplus is None:
            rests = [load - self._top_of(color) for color, load in enumerate(self._loads)]
            self._surplus = self.model.above(self.stretched(rests), 0, self._most_load)
        return self._surplus

    def _top_of(self, color: int) -> Linear:
        """A class's heaviest item: one step for each weight that some member reaches."""
        by_top: dict[int, list[Any]] = {}
        for top, flags in zip(self.problem.top[self._leaders].tolist(), self.flags, strict=True):
            by_top.setdefault(top, []).append(flags[color])
        tops = sorted(by_top)
        reached = [self.model.flag() for _ in tops]
        for step, top in enumerate(tops):
            witnesses = [*by_top[top], *reached[step + 1 : step + 2]]
            self.model.sat.add_bool_or(witnesses).only_enforce_if(reached[step])
            for witness in witnesses:
                self.model.sat.add_implication(witness, reached[step])
        return weighted(reached, (top - below for below, top in pairwise([0, *tops])))


def cover_edges(neighbors: list[set[int]]) -> Iterator[list[int]]:
    """Cliques that cover every edge. They propagate better than the edges one by one."""
    uncovered = [set(others) for others in neighbors]
    for vertex, left in enumerate(uncovered):
        while left:
            clique, candidates = [vertex], neighbors[vertex]
            while candidates:
                clique.append(min(candidates & left or candidates))
                candidates = candidates & neighbors[clique[-1]]
            for member in clique:
                uncovered[member].difference_update(clique)
            yield clique

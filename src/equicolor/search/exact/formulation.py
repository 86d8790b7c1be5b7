"""A problem as a CP-SAT model, in whole numbers only."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from equicolor.errors import InputError
from equicolor.model.arrays import Array
from equicolor.model.exact import Ratio
from equicolor.search.bounding.cliques import QUICK, find_clique
from equicolor.search.exact.twins import Twins, find_twins
from equicolor.search.problem import PackedRules, Problem
from equicolor.search.score import Score

_weighted_sum = cp_model.LinearExpr.weighted_sum


class Formulation:
    """Valid colorings. PackedRules on α and objectives are added afterwards.

    Each set of twins has a row of counts, one for each class, and a row of flags for the classes
    that hold any. `lightest` and `heaviest` only bound the loads, which is all that a
    minimization needs.
    """

    def __init__(self, problem: Problem, bounds: Score, heed_clock: Callable[[], None]) -> None:
        """`heed_clock` is called often while the model is built, and may raise to stop that."""
        self._heed_clock = heed_clock
        self.model = model = cp_model.CpModel()
        self._problem, self._total = problem, int(problem.weight.sum())
        self._twins = find_twins(problem)
        self._leaders = [twins.members[0] for twins in self._twins]
        self._row_of = np.empty(problem.count, np.int64)
        self._counts: list[list[Any]] = []
        self._flags: list[list[Any]] = []
        for twins in self._twins:
            self._add_row(twins)
        self._add_conflicts()
        self._loads = [model.new_int_var(0, self._total, "") for _ in range(problem.k)]
        self._lightest = model.new_int_var(0, bounds.lightest, "")
        heaviest = model.new_int_var(bounds.heaviest, self._total, "")
        for load, column in zip(self._loads, _columns(self._counts), strict=True):
            heed_clock()
            model.add(load == _weighted_sum(column, problem.weight[self._leaders].tolist()))
            model.add(self._lightest <= load)
            model.add(load <= heaviest)
        model.add(sum(self._loads) == self._total)
        self.spread = heaviest - self._lightest
        self.moved = 0 if problem.rules is None else self._add_limits(problem.rules)
        self._anchors = self._break_symmetry() if problem.colors_are_alike else None

    def copy(self) -> Formulation:
        twin = copy.copy(self)
        twin.model = self.model.clone()
        return twin

    def limit_alpha(self, alpha: Ratio, *, strictly: bool = False) -> None:
        """Require α ≤ `alpha`, or α < `alpha` for one above 1."""
        if alpha == math.inf and not strictly:
            return
        # No finite α passes the total, and no load has a larger denominator.
        fraction = Fraction(min(alpha, self._total + 1))
        if max(fraction.numerator, fraction.denominator) * self._total >= 1 << 61:
            raise InputError(
                "an exact search cannot hold these weights: comparing α above 1 takes products "
                "past 2**61. Round the weights to fewer digits"
            )
        surplus = self.model.new_int_var(0, self._total, "")
        for load, column in zip(self._loads, _columns(self._flags), strict=True):
            self._heed_clock()
            self.model.add(load - self._top_of(column) <= surplus)
        slack = fraction.numerator * self._lightest - fraction.denominator * surplus
        bare = self.model.new_bool_var("")  # With no surplus, α is 1 even beside an empty class.
        self.model.add(surplus == 0).only_enforce_if(bare)
        self.model.add(slack >= int(strictly)).only_enforce_if(~bare)

    def minimize(self, objective: Any, known: int) -> None:
        self.model.add(objective <= known)
        self.model.minimize(objective)

    def hint(self, colors: Array | None) -> None:
        self.model.clear_hints()
        if colors is None:
            return
        counts = np.zeros((len(self._twins), self._problem.k), np.int64)
        np.add.at(counts, (self._row_of, colors), 1)
        if self._anchors is not None:
            kinds = np.full(self._problem.k, len(counts))
            kinds[colors[self._anchors]] = self._row_of[self._anchors]
            counts = counts[:, np.lexsort((-self._problem.weight[self._leaders] @ counts, kinds))]
        for row, values in zip(self._counts, counts.tolist(), strict=True):
            self._heed_clock()
            for count, value in zip(row, values, strict=True):
                self.model.add_hint(count, value)

    def colors(self, solver: Any) -> Array:
        colors = np.empty(self._problem.count, np.int64)
        for twins, row in zip(self._twins, self._counts, strict=True):
            colors[twins.members] = np.arange(len(row)).repeat(list(map(solver.value, row)))
        return colors

    def _add_row(self, twins: Twins) -> None:
        self._heed_clock()
        model = self.model
        counts = flags = [model.new_bool_var("") for _ in range(self._problem.k)]
        if twins.most_in_class > 1:
            counts = [model.new_int_var(0, twins.most_in_class, "") for _ in flags]
            for count, flag in zip(counts, flags, strict=True):
                model.add(count >= flag)
                model.add(count <= twins.most_in_class * flag)
        model.add(sum(counts) == len(twins.members))
        self._row_of[twins.members] = len(self._counts)
        self._counts.append(counts)
        self._flags.append(flags)

    def _add_conflicts(self) -> None:
        neighbors = [
            set(self._row_of[self._problem.neighbors(leader)].tolist()) - {row}
            for row, leader in enumerate(self._leaders)
        ]
        columns = _columns(self._flags)
        for clique in cover_edges(neighbors):
            self._heed_clock()
            for column in columns:
                self.model.add_at_most_one(column[row] for row in clique)

    def _break_symmetry(self) -> list[int]:
        """A clique takes the first colors, and colors that are still alike fall in load."""
        k = self._problem.k
        anchors = sorted(find_clique(self._problem, k, QUICK)[:k], key=self._row_of.__getitem__)
        kinds = self._row_of[anchors].tolist()
        for color, row in enumerate(kinds):
            self.model.add(self._flags[row][color] == 1)
        for color, (kind, following) in enumerate(pairwise(kinds + [None] * (k - len(kinds)))):
            if kind == following:
                self.model.add(self._loads[color] >= self._loads[color + 1])
        return anchors

    def _top_of(self, column: tuple[Any, ...]) -> Any:
        """At most a class's heaviest item: one step for each weight that some member reaches."""
        by_top: dict[int, list[Any]] = {}
        for top, takes in zip(self._problem.top[self._leaders].tolist(), column, strict=True):
            by_top.setdefault(top, []).append(takes)
        tops = sorted(by_top)
        reached = [self.model.new_bool_var("") for _ in tops]
        for step, top in enumerate(tops):
            witnesses = [*by_top[top], *reached[step + 1 : step + 2]]
            self.model.add_bool_or(witnesses).only_enforce_if(reached[step])
            for witness in witnesses:
                self.model.add_implication(witness, reached[step])
        return _weighted_sum(reached, np.diff(tops, prepend=0).tolist())

    def _add_limits(self, rules: PackedRules) -> Any:
        """Returns the number of moved items."""
        amounts = np.zeros((len(rules.fewest), len(self._leaders)), np.int64)
        moved: list[Any] = []
        for row, (twins, counts) in enumerate(zip(self._twins, self._counts, strict=True)):
            leader, size = twins.members[0], len(twins.members)
            if choices := rules.listed("choices", leader):
                self.model.add(sum(counts[color] for color in choices) == size)
            for quota, amount in zip(
                rules.listed("entries", leader), rules.listed("amounts", leader), strict=True
            ):
                if quota < len(amounts):
                    amounts[quota, row] = amount
            moved += [
                items * (size - counts[home]) for home, items in rules.listed("homes", leader)
            ]
        for quota, shares in enumerate(amounts):
            self._heed_clock()
            rows = np.flatnonzero(shares).tolist()
            for color, (low, high) in enumerate(np.c_[rules.fewest[quota], rules.most[quota]]):
                counts = [self._counts[row][color] for row in rows]
                count = _weighted_sum(counts, shares[rows].tolist())
                self.model.add_linear_constraint(count, int(low), int(high))
        return sum(moved)


def _columns(rows: list[list[Any]]) -> list[tuple[Any, ...]]:
    return list(zip(*rows, strict=True))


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

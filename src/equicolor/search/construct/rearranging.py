"""Even many small classes at once, by Puccetti and Rüschendorf's rearrangement algorithm.

In a round every class lays down one member. The lightest of those goes to the class with the
heaviest rest, the next to the next, and so on: no other way of handing them back is more even.
That is done by swaps, of which none parts two loads, so one that meets a conflict is left out.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np

from equicolor.compiling.kernels import kernel
from equicolor.model.arrays import Array, group_by, rows_of
from equicolor.search.best import Best
from equicolor.search.construct.nudging import may_swap, nudge
from equicolor.search.construct.order import is_streamed
from equicolor.search.construct.start import obeys
from equicolor.search.construct.tournament import leaf_bits
from equicolor.search.effort import Effort
from equicolor.search.problem import LOAD, PackedRules, Problem
from equicolor.search.score import loads_and_tops
from equicolor.theory.steps.lookahead import look_ahead

_FEWEST_VERTICES, _FEWEST_CLASSES = 20_000, 200
_MOST_STAGES, _FEWEST_ROUNDS_A_STAGE, _NUDGES_A_STAGE = 4, 8, 2
_WORTH_A_STAGE = 0.6
_NEGLIGIBLE_BITS = 24
_SMALL_GAP = 256
_BOUND = 0  # The kind of the vertices that have a list of colors, and stay where they are.


def rearrange(best: Best, effort: Effort) -> None:
    """Offer ever more even colorings, for work that is linear in the size of the graph."""
    problem = best.problem
    if best.colors is None or best.is_settled or not _is_suited(problem):
        return
    bound = best.kernel_bounds.unevenness(problem)
    enough = best.kernel_bounds.lightest >> _NEGLIGIBLE_BITS

    def gap(loads: Array) -> int:
        return int(loads.max() if problem.is_peak else np.ptp(loads)) - bound

    def repeat(step: Callable[[], None], times: int) -> None:
        """In stages of so many `times`, for as long as they pay."""
        for _ in range(_MOST_STAGES):
            if (before := gap(table.loads)) <= enough or not effort.seconds_left:
                return
            for _ in range(times):
                if gap(table.loads) > enough and effort.seconds_left:
                    step()
            if problem.rules is None or obeys(problem, problem.rules, table.colors):
                best.offer(table.colors.copy())
            if gap(table.loads) > _WORTH_A_STAGE * before:
                return

    loads = loads_and_tops(problem, best.colors)[0]
    if gap(loads) > enough and effort.seconds_left:
        table = Table(problem, best.colors, loads, effort.seed)
        if gap(loads) > _SMALL_GAP:
            # Dealing by weight gives like members to like loads, and those have nothing to trade.
            table.match(blindly=True)
        repeat(table.match, max(_FEWEST_ROUNDS_A_STAGE, math.isqrt(4 * problem.count // problem.k)))
        repeat(table.nudge, _NUDGES_A_STAGE)


def _is_suited(problem: Problem) -> bool:
    """Whether there are classes enough to match, and only the loads tell colorings apart."""
    if problem.count < _FEWEST_VERTICES or not _FEWEST_CLASSES <= problem.k < problem.count:
        return False
    others = is_streamed(problem) or problem.has_homes or problem.has_wishes or problem.aims
    return not others and problem.stretch is None and problem.item_weight is None


class Table:
    """A proper coloring in which each class has a fixed row of seats."""

    def __init__(self, problem: Problem, colors: Array, loads: Array, seed: int) -> None:
        self._problem, self._chance = problem, np.random.default_rng([seed, problem.k])
        self.colors, self.loads = colors.astype(np.int32), loads
        starts, members = group_by(colors, problem.k)
        self._members, self._filled = members.astype(np.int32), np.flatnonzero(np.diff(starts))
        self._weights = problem.weight[members]
        self._firsts, self._sizes = starts[self._filled], np.diff(starts)[self._filled]
        self._kinds = None if problem.rules is None else _kinds(problem.rules)

    def nudge(self) -> None:
        """It draws on all the vertices at once, so its steps are finer. No round may follow."""
        nudge(self._problem, *self._row, self.colors, self.loads)

    @cached_property
    def _row(self) -> tuple[Array, Array]:
        rising = _rising(self._problem.weight).astype(np.int32)
        if self._kinds is None:
            return rising, np.ones(len(rising), np.int32)
        rising = _by_kind(rising, self._kinds)
        return rising, self._kinds[rising].astype(np.int32)

    def match(self, blindly: bool = False) -> None:
        """One round. Done `blindly`, it hands the members back at random."""
        classes, chance = self._filled, self._chance
        seats = self._firsts + (chance.random(len(classes)) * self._sizes).astype(np.int64)
        weights = self._weights[seats]
        rests = self.loads[classes] - weights
        takers = chance.permutation(len(classes)) if blindly else _rising(-rests)
        givers = _rising(weights)
        if self._kinds is not None:
            kinds = self._kinds[self._members[seats]]
            takers, givers = _by_kind(takers, kinds), _by_kind(givers, kinds)
        is_busy = np.zeros(len(seats), bool)
        is_busy[takers] = weights[takers] != weights[givers]
        takers, givers = takers[is_busy[takers]], givers[is_busy[givers]]
        seats, classes, weights, rests = (one[takers] for one in (seats, classes, weights, rests))
        turns = np.empty(len(is_busy), np.int64)
        turns[takers] = np.arange(len(takers))
        hands, wanted = self._members[seats], turns[givers]
        turns[wanted] = np.arange(len(wanted))
        graph = self._problem.indptr, self._problem.indices, self.colors
        order = wanted, turns, hands[wanted]
        _trade(*graph, rests * (not blindly), hands, weights, *order)
        self._members[seats], self._weights[seats] = hands, weights
        self.loads[classes] = rests + weights


def _kinds(rules: PackedRules) -> Array:
    """Numbers that are equal for vertices that count alike under every rule."""
    gauges = rules.gauges[["key", "kind"]]
    keys = np.where(gauges["kind"] == LOAD, 0, gauges["key"])[rules.entries]
    sums = np.zeros(len(rules.entries_at) - 1, np.int64)
    np.add.at(sums, rows_of(rules.entries_at), keys * rules.amounts)
    kinds: Array = np.unique(sums).searchsorted(sums) + 1
    kinds[np.diff(rules.choices_at) > 0] = _BOUND
    return kinds.astype(np.min_scalar_type(kinds.max()))


def _by_kind(order: Array, kinds: Array) -> Array:
    order = order[kinds[order] != _BOUND]
    grouped: Array = order[np.argsort(kinds[order], kind="stable")]
    return grouped


def _rising(values: Array) -> Array:
    """A stable argsort, but for the lowest bits of long numbers. Packed keys sort fast."""
    bits, values = leaf_bits(len(values)), values - values.min()
    if values.max() < 1 << 16:  # NumPy radix-sorts 16 bits.
        return np.argsort(values.astype(np.uint16), kind="stable")
    values >>= max(int(values.max()).bit_length() + bits - 63, 0)
    order: Array = np.sort(values << bits | np.arange(len(values))) & (1 << bits) - 1
    return order


@kernel
def _trade(
    indptr: Array,
    indices: Array,
    colors: Array,
    rests: Array,
    hands: Array,
    weights: Array,
    wanted: Array,
    wanted_by: Array,
    coming: Array,
) -> None:
    """Each class in turn swaps its hand for the one at `wanted`, which at first is `coming`."""
    for here in range(len(hands)):
        if len(indices):
            look_ahead(indptr, indices, colors, hands, here)
            look_ahead(indptr, indices, colors, coming, here)
        there = wanted[here]
        mine, theirs = hands[here], hands[there]
        if weights[here] != weights[there]:
            is_heavier = weights[here] > weights[there]
            would_part = rests[here] < rests[there] if is_heavier else rests[here] > rests[there]
            if would_part or not may_swap(indptr, indices, colors, mine, theirs):
                continue
            colors[mine], colors[theirs] = colors[theirs], colors[mine]
            hands[here], hands[there] = theirs, mine
            weights[here], weights[there] = weights[there], weights[here]
        wanted[wanted_by[here]], wanted_by[there] = there, wanted_by[here]

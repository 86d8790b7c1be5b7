"""Even many measures at once, by annealing over swaps of vertices that are much alike.

With many axes nearly every swap does far more harm than good. The few that may help are between
near neighbors, so only those are tried. Neighbors have the same counts, so no gauge of a rule or a
category changes. The energy is the sum of the classes' squared distances from the center.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from equicolor.compiling.bundles import Bundle, record
from equicolor.compiling.kernels import inlined, kernel, subkernel
from equicolor.model.arrays import Array, rows_of
from equicolor.search.local.axes import SIZE_KEY, axis_count, keeps_sizes, width_of
from equicolor.search.local.chance import below, exponential
from equicolor.search.local.goal import REACHED, aim, keep_if_best
from equicolor.search.local.lookups import displaced_by, may_take
from equicolor.search.local.state import State, move
from equicolor.search.local.windows import class_figure
from equicolor.search.problem import STD, TOTAL, PackedGraph, PackedRules, Problem, float_root

MOST_TRADERS = 2_000  # Finding the neighbors takes quadratic time.
_MOST_NEIGHBORS = 16
_BATCH = 4_000

# The heat is steered so that a share `rate` of the tries succeeds, which falls as the walk goes on.
_TERMS = record("neighbors", "tries", "successes", heat=float, center=float)


@dataclass(frozen=True, eq=False)
class Market(Bundle):
    """A vertex adds its row of `values`, times a class's `scales`, to that class's `offsets`."""

    near: Array
    values: Array
    scales: Array
    offsets: Array
    terms: Array


def find_traders(problem: Problem) -> tuple[Array, Array]:
    """Each vertex's nearest others with the same counts, or else itself; and its values."""
    rules, axes = problem.rules, axis_count(problem)
    assert rules is not None
    first, owners = len(rules.gauges) + 1 - axes, rows_of(rules.entries_at)
    keys = problem.items * SIZE_KEY * keeps_sizes(problem)
    np.add.at(keys, owners, rules.counts * rules.gauges["key"][rules.entries])
    values, distances = np.zeros((problem.count, axes)), np.zeros((problem.count,) * 2, np.float32)
    values[:, -1] = problem.weight * (not keeps_sizes(problem))
    units = [float_root(problem.targets[-1]) or 1]
    for axis, gauge in enumerate(rules.gauges[first:]):
        own = rules.entries == first + axis
        amounts, size = rules.amounts[own], max(rules.counts[own].sum() / problem.k, 1)
        if gauge["kind"] == STD:  # The squared deviations, whose sum sets the variance.
            mean = amounts.sum() / rules.counts[own].sum()
            squares = rules.squares[own] - 2 * mean * amounts + mean * mean * rules.counts[own]
            amounts = squares / (2 * max(gauge["center"], 1e-3))
        values[owners[own], axis] = amounts
        units.insert(-1, gauge["within"] * size)
    points = values / units
    for axis in (points / (np.abs(points).max() or 1)).astype(np.float32).T:
        distances += np.square(axis[:, None] - axis)
    # A swap with an equal would change nothing.
    distances[(keys[:, None] != keys) | (distances == 0)] = np.inf
    near = np.argsort(distances, axis=1, kind="stable")[:, :_MOST_NEIGHBORS]
    is_near = np.take_along_axis(distances, near, axis=1) < np.inf
    return np.where(is_near, near, np.arange(problem.count)[:, None]).astype(np.int32), values


def new_market(problem: Problem, traders: tuple[Array, Array], neighbors: int) -> Market:
    near, values = traders
    shares = problem.k if problem.stretch is None else (1 / problem.stretch).sum()
    terms = min(neighbors, near.shape[1]), 0, 0, 0.1, problem.weight.sum() / shares
    scales, offsets = np.zeros((2, problem.k, values.shape[1]))
    return Market(near, values, scales, offsets, np.array([terms], _TERMS))


@kernel
def trade(
    graph: PackedGraph,
    rules: PackedRules,
    state: State,
    market: Market,
    goals: Array,
    best: Array,
    axes: int,
    rate: float,
    cooling: float,
    until: int,
) -> None:
    """Search until the tally's work reaches `until`, while `rate` falls by the factor `cooling`."""
    goal, tally, terms, start = goals[0], state.tally[0], market.terms[0], state.tally[0].work
    aim(rules, state, goal)
    for color in range(len(state.classes)):
        _locate_class(rules, state, market, goal, axes, color)
    next_look, allowed = tally.work, 0.0
    while tally.work < until and goal.focus != REACHED:
        tally.work += 3
        terms.tries += 1
        if terms.tries % 8 == 0:
            allowed = terms.heat * exponential(tally)
        if terms.tries >= _BATCH:
            wanted = _BATCH * rate * cooling ** ((tally.work - start) / (until - start))
            factor = (
                1.04
                if terms.successes <= wanted
                else 0.94
                if terms.successes < 3 * wanted + 3
                else 0.6
            )
            terms.heat, terms.tries, terms.successes = (
                min(max(terms.heat * factor, 1e-9), 1e9),
                0,
                0,
            )
        vertex = below(tally, len(state.color))
        partner = market.near[vertex, below(tally, terms.neighbors)]
        source, target = state.color[vertex], state.color[partner]
        if source == target:
            continue
        change = 0.0
        for axis in range(axes):
            shift = market.values[partner, axis] - market.values[vertex, axis]
            given, taken = shift * market.scales[source, axis], shift * market.scales[target, axis]
            change += given * (given + 2 * market.offsets[source, axis]) + taken * (
                taken - 2 * market.offsets[target, axis]
            )
        tally.work += 3 + axes // 2
        if change < allowed and _may_swap(graph, rules, state, vertex, partner):
            terms.successes += 1
            for mover, color in ((vertex, target), (partner, source)):
                move(graph, rules, state, mover, color)
            tally.work += 40 + 4 * axes
            if tally.work >= next_look:
                before = tally.work
                if keep_if_best(rules, state, goal, best):
                    for color in range(len(state.classes)):
                        _locate_class(rules, state, market, goal, axes, color)
                next_look = 2 * tally.work - before
            for color in (source, target):
                _locate_class(rules, state, market, goal, axes, color)


@subkernel
def _locate_class(
    rules: PackedRules, state: State, market: Market, goal: Any, axes: int, color: int
) -> None:
    for axis in range(axes):
        gauge, scale = len(state.amounts) + 1 - axes + axis, float(rules.stretch[color])
        offset = state.classes[color].load * scale - market.terms[0].center
        if axis < axes - 1:
            window, count = state.windows[gauge], state.counts[gauge, color]
            offset = 0.0
            if count or window.kind <= TOTAL:
                offset = class_figure(rules, state, gauge, color) - window.center
                scale = scale if window.kind <= TOTAL else 1 / count
        width = width_of(rules, state, goal, gauge, color)
        market.scales[color, axis], market.offsets[color, axis] = scale / width, offset / width
    state.tally[0].work += 6 * axes


@inlined
def _may_swap(graph: PackedGraph, rules: PackedRules, state: State, one: int, other: int) -> bool:
    displaced, is_free = 0, True
    for vertex, partner in ((one, other), (other, one)):
        target = state.color[partner]
        is_free &= may_take(rules, vertex, target)
        displaced += displaced_by(rules, vertex, state.color[vertex], target)
        for at in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
            is_free &= state.color[graph.indices[at]] != target or graph.indices[at] == partner
        state.tally[0].work += 4 + graph.indptr[vertex + 1] - graph.indptr[vertex]
    return is_free and displaced <= 0

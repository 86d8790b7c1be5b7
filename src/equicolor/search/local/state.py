"""A coloring that changes one vertex at a time, with each class's figures kept up to date."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from equicolor.compiling.bundles import Bundle, record
from equicolor.compiling.kernels import inlined, kernel, subkernel
from equicolor.model.arrays import Array
from equicolor.search.local.lookups import amount_of
from equicolor.search.problem import EVENNESS, GAUGE, PackedGraph, PackedRules, Problem, float_root

NOBODY = -1

# `top` and `runner_up` are the two heaviest items' weights, so that α is known after any move.
_CLASS = record("load", "length", "size", "first", "top", "top_at", "runner_up", "runner_up_at")
_TALLY = record("work", "moved", "cost", random=np.uint64)

# A gauge, with the best coloring's `gap`, the present one's, their bound, and the window itself.
# Lying outside costs `per_unit` of the distance and, less for a fine window, `per_class`.
_FIGURES = "gap trial floor low high width per_unit per_class fineness"
_WINDOW = record(
    **{name: GAUGE[name].type for name in GAUGE.names or ()},
    **dict.fromkeys(_FIGURES.split(), float),
)


@dataclass(frozen=True, eq=False)
class State(Bundle):
    """Each class is a ring of vertices, linked by `after` and `before`.

    `amounts`, `counts` and `squares` hold each gauge's sums in each class. `windows` has one for
    each gauge, and a last one for the loads if they are evened beside aims. `tally` is one record:
    the work done, the items away from their previous color, the cost of unmet wishes (which only
    `prices` keeps up), and the random generator.
    """

    color: Array
    after: Array
    before: Array
    classes: Array
    amounts: Array
    counts: Array
    squares: Array
    windows: Array
    tally: Array


def new_state(problem: Problem, colors: Array, seed: int) -> State:
    cells = len(problem.gauges), problem.k
    state = State(
        colors.astype(np.int64),
        np.empty(problem.count, np.int64),
        np.empty(problem.count, np.int64),
        np.zeros(problem.k, _CLASS),
        np.zeros(cells, np.int64),
        np.zeros(cells, np.int64),
        np.zeros(cells),
        _open_windows(problem),
        np.array([(0, 0, 0, seed)], _TALLY),
    )
    if problem.rules is not None:
        state.tally["moved"] = problem.rules.homes[:, 1].sum()
    _join_all(problem.graph, problem.rules, state)
    return state


def _open_windows(problem: Problem) -> Array:
    gauges = problem.gauges
    windows = np.zeros(len(gauges) + len(problem.targets) - len(problem.aims), _WINDOW)
    for name in GAUGE.names or ():
        windows[name][: len(gauges)] = gauges[name]
    if len(windows) > len(gauges):
        windows["row"][-1], windows["within"][-1] = EVENNESS, float_root(problem.targets[-1])
    windows["low"], windows["high"], windows["width"], windows["fineness"] = (
        -np.inf,
        np.inf,
        np.inf,
        1,
    )
    return windows


@kernel
def _join_all(graph: PackedGraph, rules: PackedRules | None, state: State) -> None:
    for vertex in range(len(state.color)):
        _join(graph, state, vertex, state.color[vertex])
        if rules is not None:
            _add_up(rules, state, vertex, state.color[vertex], 1)


@subkernel
def move(
    graph: PackedGraph, rules: PackedRules | None, state: State, vertex: int, target: int
) -> None:
    """Give `vertex` the color `target`."""
    source = state.color[vertex]
    _leave(graph, state, vertex, source)
    _join(graph, state, vertex, target)
    state.color[vertex] = target
    if rules is not None:
        _add_up(rules, state, vertex, source, -1)
        _add_up(rules, state, vertex, target, 1)


@inlined
def _add_up(rules: PackedRules, state: State, vertex: int, color: int, sign: int) -> None:
    state.tally[0].moved -= sign * amount_of(rules.homes_at, rules.homes, vertex, color)
    for at in range(rules.entries_at[vertex], rules.entries_at[vertex + 1]):
        gauge = rules.entries[at]
        state.amounts[gauge, color] += sign * rules.amounts[at]
        state.counts[gauge, color] += sign * rules.counts[at]
        state.squares[gauge, color] += sign * rules.squares[at]


@inlined
def top_without(group: Any, vertex: int) -> Any:
    return group.runner_up if group.top_at == vertex else group.top


@inlined
def _join(graph: PackedGraph, state: State, vertex: int, color: int) -> None:
    group = state.classes[color]
    if group.length == 0:
        group.first = state.before[vertex] = vertex
    last = state.before[group.first]
    state.after[last] = state.before[group.first] = vertex
    state.before[vertex], state.after[vertex] = last, group.first
    group.length += 1
    group.size += graph.items[vertex]
    group.load += graph.weight[vertex]
    _rank(group, vertex, graph.top[vertex])


@inlined
def _leave(graph: PackedGraph, state: State, vertex: int, color: int) -> None:
    group = state.classes[color]
    member = state.after[vertex]
    state.after[state.before[vertex]] = member
    state.before[member] = state.before[vertex]
    if group.first == vertex:
        group.first = member
    group.length -= 1
    group.size -= graph.items[vertex]
    group.load -= graph.weight[vertex]
    if vertex == group.top_at or vertex == group.runner_up_at:
        group.top = group.runner_up = 0
        group.top_at = group.runner_up_at = NOBODY
        state.tally[0].work += 2 * group.length
        for _ in range(group.length):
            _rank(group, member, graph.top[member])
            member = state.after[member]


@inlined
def _rank(group: Any, vertex: int, top: int) -> None:
    if top > group.top:
        group.runner_up, group.runner_up_at = group.top, group.top_at
        group.top, group.top_at = top, vertex
    elif top > group.runner_up:
        group.runner_up, group.runner_up_at = top, vertex

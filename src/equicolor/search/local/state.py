"""A coloring that changes one vertex at a time, with each class's figures kept up to date."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from equicolor.compiling.bundles import Bundle, record
from equicolor.compiling.kernels import inlined, kernel, subkernel
from equicolor.model.arrays import Array
from equicolor.search.local.lookups import amount_of, displaced_by
from equicolor.search.problem import PackedGraph, PackedRules, Problem

NOBODY = -1

# `top` and `runner_up` are the two heaviest items' weights, so that α is known after any move.
_CLASS = record("load", "length", "first", "top", "top_at", "runner_up", "runner_up_at")
_TALLY = record("work", "moved", random=np.uint64)


@dataclass(frozen=True, eq=False)
class State(Bundle):
    """Each class is a ring of vertices, linked by `after` and `before`.

    `counts` holds each quota's count in each class. `tally` is one record: the work done, the
    items away from their previous color, and the random generator.
    """

    color: Array
    after: Array
    before: Array
    classes: Array
    counts: Array
    tally: Array


def new_state(problem: Problem, colors: Array, seed: int) -> State:
    quotas = 0 if problem.rules is None else len(problem.rules.fewest)
    state = State(
        colors.astype(np.int64),
        np.empty(problem.count, np.int64),
        np.empty(problem.count, np.int64),
        np.zeros(problem.k, _CLASS),
        np.zeros((quotas, problem.k), np.int32),
        np.array([(0, 0, seed)], _TALLY),
    )
    if problem.rules is not None:
        state.tally["moved"] = problem.rules.homes[:, 1].sum()
    _join_all(problem.graph, problem.rules, state)
    return state


@kernel
def _join_all(graph: PackedGraph, rules: PackedRules | None, state: State) -> None:
    for vertex in range(len(state.color)):
        color = state.color[vertex]
        _join(graph, state, vertex, color)
        if rules is not None:
            state.tally[0].moved -= amount_of(rules.homes_at, rules.homes, vertex, color)
            for at in range(rules.shares_at[vertex], rules.shares_at[vertex + 1]):
                state.counts[rules.shares[at, 0], color] += rules.shares[at, 1]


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
        state.tally[0].moved += displaced_by(rules, vertex, source, target)
        for at in range(rules.shares_at[vertex], rules.shares_at[vertex + 1]):
            state.counts[rules.shares[at, 0], source] -= rules.shares[at, 1]
            state.counts[rules.shares[at, 0], target] += rules.shares[at, 1]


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

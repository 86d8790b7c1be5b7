"""The faults of a coloring that may break rules, and the price of each.

A price rises each time its fault cannot be mended at a gain, and each rise is taken back a fixed
number of rises later. A short memory suits random graphs, and a long one structured graphs.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from equicolor.compiling.bundles import Bundle, record
from equicolor.compiling.kernels import inlined, kernel, subkernel
from equicolor.model.arrays import Array
from equicolor.search.local.goal import excess
from equicolor.search.local.lookups import amount_of, locate
from equicolor.search.local.state import State, move
from equicolor.search.problem import PackedGraph, PackedRules, Problem

_MOST_TABLE_CELLS = 1 << 25

_TERMS = record(
    "hard",  # The number of faults that make the coloring invalid.
    "rises",
    "sideways",  # The percentage of moves of no gain that are made.
    per_weight=float,  # The cost of each unit of load outside the window.
    per_class=float,  # The cost of lying outside at all.
)


@dataclass(frozen=True, eq=False)
class Prices(Bundle):
    """Faults are numbered: each vertex's conflicts, each class's load, each quota in each class.

    Attributes:
        edges: The price of each CSR entry.
        table: The price of each vertex's edges into each class; no rows where it would not fit.
        clashes: The number of each vertex's neighbors in its own class.
        others: The price of each other fault. A vertex's place holds the price of moving it.
        costs: What each other fault costs now.
        burdens: Those costs, summed for each class.
        faults: The set of present faults.
        strays: The set of vertices that are away from a previous color.
        memory: The ring of rises that are yet to be taken back.
        terms: One record of counters and settings.
    """

    edges: Array
    table: Array
    clashes: Array
    others: Array
    costs: Array
    burdens: Array
    faults: Array
    strays: Array
    memory: Array
    terms: Array


def new_prices(problem: Problem, state: State, memory: int, **terms: float) -> Prices:
    count, k = problem.count, problem.k
    faults = count + k + state.counts.size
    prices = Prices(
        edges=np.ones(len(problem.indices), np.int32),
        table=np.zeros((count if count * k <= _MOST_TABLE_CELLS else 0, k), np.int32),
        clashes=np.zeros(count, np.int32),
        others=np.ones(faults),
        costs=np.zeros(faults),
        burdens=np.zeros(k),
        faults=np.zeros((2, faults + 1), np.int32),
        strays=np.zeros((2, count + 1), np.int32),
        memory=np.zeros((memory, 2), np.int64),
        terms=np.zeros(1, _TERMS),
    )
    for name, value in terms.items():
        prices.terms[name] = value
    _survey(problem.graph, problem.rules, state, prices)
    return prices


@kernel
def _survey(graph: PackedGraph, rules: PackedRules | None, state: State, prices: Prices) -> None:
    for vertex in range(len(state.color)):
        for at in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
            color = state.color[graph.indices[at]]
            prices.clashes[vertex] += color == state.color[vertex]
            if len(prices.table):
                prices.table[vertex, color] += 1
        _note_clashes(prices, vertex)
        if rules is not None:
            _note_stray(rules, state, prices, vertex)
    state.tally[0].work += (
        2 * len(graph.indices) + len(prices.others) + len(prices.table) * len(state.classes) // 2
    )
    if rules is not None:
        for quota in range(len(rules.fewest)):
            for color in range(len(state.classes)):
                _note_quota(rules, state, prices, quota, color)


@inlined
def pressure(graph: PackedGraph, state: State, prices: Prices, vertex: int, color: int) -> int:
    """The price of a vertex's edges into a class."""
    if len(prices.table):
        return int(prices.table[vertex, color])
    total = 0
    for at in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
        total += prices.edges[at] * (state.color[graph.indices[at]] == color)
    state.tally[0].work += graph.indptr[vertex + 1] - graph.indptr[vertex]
    return total


@inlined
def load_cost(goal: Any, terms: Any, load: int, top: int) -> float:
    """What a class's load costs at a price of 1."""
    outside = excess(goal, load, top)
    return float(outside * terms.per_weight + (outside > 0) * terms.per_class)


@inlined
def quota_fault(state: State, quota: int, color: int) -> int:
    return len(state.color) + (quota + 1) * len(state.classes) + color


@inlined
def breach(rules: PackedRules, quota: int, color: int, count: int) -> int:
    return int(max(rules.fewest[quota, color] - count, count - rules.most[quota, color], 0))


@subkernel
def priced_move(
    graph: PackedGraph,
    rules: PackedRules | None,
    state: State,
    prices: Prices,
    goal: Any,
    vertex: int,
    target: int,
) -> None:
    """Move a vertex, and bring every fault that it touches up to date."""
    source = state.color[vertex]
    move(graph, rules, state, vertex, target)
    prices.clashes[vertex] = 0
    for at in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
        other = graph.indices[at]
        if len(prices.table):
            prices.table[other, source] -= prices.edges[at]
            prices.table[other, target] += prices.edges[at]
        if (state.color[other] == source) | (state.color[other] == target):
            joined = state.color[other] == target
            prices.clashes[vertex] += joined
            prices.clashes[other] += 1 if joined else -1
            _note_clashes(prices, other)
    _note_clashes(prices, vertex)
    state.tally[0].work += 60 + 2 * (graph.indptr[vertex + 1] - graph.indptr[vertex])
    for color in (source, target):
        note_load(state, prices, goal, color)
        if rules is not None:
            for at in range(rules.shares_at[vertex], rules.shares_at[vertex + 1]):
                _note_quota(rules, state, prices, rules.shares[at, 0], color)
    if rules is not None:
        _note_stray(rules, state, prices, vertex)


@subkernel
def raise_price(
    graph: PackedGraph,
    rules: PackedRules | None,
    state: State,
    prices: Prices,
    goal: Any,
    fault: int,
    end: int,
) -> None:
    """Raise the price of the edge from `fault` to `end`, or of another fault if `end` is -1."""
    terms = prices.terms[0]
    slot = terms.rises % len(prices.memory)
    old = prices.memory[slot, 0], prices.memory[slot, 1]
    prices.memory[slot, 0], prices.memory[slot, 1] = fault, end
    terms.rises += 1
    for turn in range(1 + (terms.rises > len(prices.memory))):
        (one, other), change = (old, -1) if turn else ((fault, end), 1)
        if other >= 0:
            for tail, head in ((one, other), (other, one)):
                at = locate(graph.indices, graph.indptr[tail], graph.indptr[tail + 1], head)
                prices.edges[at] += change
                if len(prices.table):
                    prices.table[tail, state.color[head]] += change
            continue
        prices.others[one] += change
        row, color = divmod(one - len(state.color), len(state.classes))
        if row == 0:
            note_load(state, prices, goal, color)
        if rules is not None and row > 0:
            _note_quota(rules, state, prices, row - 1, color)
    state.tally[0].work += 60


@inlined
def note_load(state: State, prices: Prices, goal: Any, color: int) -> None:
    group = state.classes[color]
    cost = load_cost(goal, prices.terms[0], group.load, group.top)
    _note_cost(prices, len(state.color) + color, color, cost)


@inlined
def _note_quota(rules: PackedRules, state: State, prices: Prices, quota: int, color: int) -> None:
    cost = float(breach(rules, quota, color, state.counts[quota, color]))
    prices.terms[0].hard += _note_cost(prices, quota_fault(state, quota, color), color, cost)


@inlined
def _note_cost(prices: Prices, fault: int, color: int, cost: float) -> int:
    cost *= prices.others[fault]
    prices.burdens[color] += cost - prices.costs[fault]
    prices.costs[fault] = cost
    return _mark(prices.faults, fault, cost > 0)


@inlined
def _note_clashes(prices: Prices, vertex: int) -> None:
    prices.terms[0].hard += _mark(prices.faults, vertex, prices.clashes[vertex] > 0)


@inlined
def _note_stray(rules: PackedRules, state: State, prices: Prices, vertex: int) -> None:
    homes = rules.homes_at[vertex + 1] - rules.homes_at[vertex]
    at_home = amount_of(rules.homes_at, rules.homes, vertex, state.color[vertex]) > 0
    _mark(prices.strays, vertex, homes > at_home)


@inlined
def _mark(members: Array, member: int, present: bool) -> int:
    """Add to or take from a set, and return the change in its size.

    Row 0 holds the size and then the members. Row 1 holds each member's place in row 0, or 0.
    """
    place = members[1, member]
    if present == (place > 0):
        return 0
    if present:
        members[0, 0] += 1
        members[0, members[0, 0]], members[1, member] = member, members[0, 0]
        return 1
    last = members[0, members[0, 0]]
    members[0, place], members[1, last] = last, place
    members[1, member] = 0
    members[0, 0] -= 1
    return -1

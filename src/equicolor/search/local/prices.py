"""The faults of a coloring that may break rules, and the price of each.

A price rises each time its fault cannot be mended at a gain, and each rise is taken back a fixed
number of rises later. A short memory suits random graphs, and a long one structured graphs.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from equicolor.compiling.bundles import Bundle, record
from equicolor.compiling.kernels import inlined, subkernel
from equicolor.model.arrays import Array
from equicolor.search.local.goal import excess
from equicolor.search.local.lookups import amount_of, locate, stretch_of
from equicolor.search.local.state import State, move
from equicolor.search.local.windows import gauge_cost
from equicolor.search.local.wishing import (
    COMPANY,
    LIKES,
    LINKS,
    forgone,
    is_lonely,
    regret,
    wish_fault,
)
from equicolor.search.problem import SIZES, PackedGraph, PackedRules

TERMS = record(
    "hard",  # The number of faults that make the coloring invalid.
    "rises",
    "sideways",  # The percentage of moves of no gain that are made.
    "edge",  # The first price of a conflict in `edges` and `table`, and each rise of any there.
    "is_personal",  # Whether any vertex has a previous color, likes or company.
    per_edge=float,  # What 1 in `edges` costs.
    per_cost=float,  # The cost of each unit of the cost of wishes.
    per_step=float,  # The cost of lying outside an aim's window by as much as one move changes.
    per_weight=float,  # The cost of each unit of load outside the window.
    per_class=float,  # The cost of lying outside at all.
)


@dataclass(frozen=True, eq=False)
class Prices(Bundle):
    """Faults are numbered: each vertex's conflicts, each class's load, each gauge in each class,
    and then those of `wishing`.

    Attributes:
        edges: The price of each CSR entry; negative for a wish to be together.
        table: The price of each vertex's edges into each class; no rows where it would not fit.
        clashes: The number of each vertex's neighbors in its own class.
        grudges: The number of each vertex's unmet pair wishes.
        others: The price of each other fault. A vertex's place holds the price of moving it.
        costs: What each other fault costs now.
        burdens: Those costs, summed for each class.
        faults: The set of present faults.
        strays: The set of vertices that are away from a previous color, and of unmet wishes.
        memory: The ring of rises that are yet to be taken back.
        terms: One record of counters and settings.
    """

    edges: Array
    table: Array
    clashes: Array
    grudges: Array
    others: Array
    costs: Array
    burdens: Array
    faults: Array
    strays: Array
    memory: Array
    terms: Array


@inlined
def link_cost(rules: PackedRules | None, at: int) -> int:
    """The cost of a CSR entry that is a pair wish, and 0 for a conflict."""
    if rules is None:
        return 0
    return int(rules.link_costs[at]) if len(rules.link_costs) else 0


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
def load_cost(goal: Any, terms: Any, stretch: int, load: int, top: int, size: int) -> float:
    """What a class's load, and its size where that counts, cost at a price of 1."""
    outside = excess(goal, load * stretch, top * stretch)
    cost = float(outside * terms.per_weight + (outside > 0) * terms.per_class)
    if goal.focus == SIZES:
        misfit = max(goal.fewest - size * stretch, size * stretch - goal.most, 0)
        cost += terms.per_step * ((misfit + stretch - 1) // stretch)
    return cost


@inlined
def gauge_fault(state: State, gauge: int, color: int) -> int:
    return len(state.color) + (gauge + 1) * len(state.classes) + color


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
            cost = link_cost(rules, at)
            if cost == 0:
                prices.clashes[vertex] += joined
                prices.clashes[other] += 1 if joined else -1
                note_clashes(prices, other)
            elif rules is not None:
                state.tally[0].cost += cost if joined else -cost
                change = 1 if joined == (cost > 0) else -1
                prices.grudges[vertex] += change
                prices.grudges[other] += change
                _mark(prices.strays, wish_fault(state, LINKS, other), prices.grudges[other] > 0)
    note_clashes(prices, vertex)
    state.tally[0].work += 60 + 2 * (graph.indptr[vertex + 1] - graph.indptr[vertex])
    for color in (source, target):
        note_load(rules, state, prices, goal, color)
        if rules is not None:
            for at in range(rules.entries_at[vertex], rules.entries_at[vertex + 1]):
                _note_cell(rules, state, prices, rules.entries[at], color)
                state.tally[0].work += 8
    if rules is not None:
        state.tally[0].cost += forgone(rules, vertex, source, target)
        note_affairs(rules, state, prices, vertex)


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
                rise = terms.edge if link_cost(rules, at) >= 0 else -terms.edge
                prices.edges[at] += change * rise
                if len(prices.table):
                    prices.table[tail, state.color[head]] += change * rise
            continue
        prices.others[one] += change
        row, color = divmod(one - len(state.color), len(state.classes))
        if row == 0:
            note_load(rules, state, prices, goal, color)
        if rules is not None and 0 < row <= len(state.amounts):
            _note_cell(rules, state, prices, row - 1, color)
    state.tally[0].work += 60


@inlined
def note_load(
    rules: PackedRules | None, state: State, prices: Prices, goal: Any, color: int
) -> None:
    group, stretch = state.classes[color], stretch_of(rules, color)
    cost = load_cost(goal, prices.terms[0], stretch, group.load, group.top, group.size)
    _note_cost(prices, len(state.color) + color, color, cost)


@subkernel
def note_gauge(rules: PackedRules, state: State, prices: Prices, gauge: int) -> None:
    for color in range(len(state.classes)):
        _note_cell(rules, state, prices, gauge, color)
    state.tally[0].work += 6 * len(state.classes)


@subkernel
def _note_cell(rules: PackedRules, state: State, prices: Prices, gauge: int, color: int) -> None:
    cost = gauge_cost(rules, state, gauge, color, 0, 0, 0.0)
    change = _note_cost(prices, gauge_fault(state, gauge, color), color, cost)
    prices.terms[0].hard += change if gauge < len(rules.fewest) else 0


@inlined
def _note_cost(prices: Prices, fault: int, color: int, cost: float) -> int:
    cost *= prices.others[fault]
    prices.burdens[color] += cost - prices.costs[fault]
    prices.costs[fault] = cost
    return _mark(prices.faults, fault, cost > 0)


@inlined
def note_clashes(prices: Prices, vertex: int) -> None:
    prices.terms[0].hard += _mark(prices.faults, vertex, prices.clashes[vertex] > 0)


@subkernel
def note_affairs(rules: PackedRules, state: State, prices: Prices, vertex: int) -> None:
    """Whether the vertex is away from home, and which of the wishes that name it are unmet."""
    color, homes = state.color[vertex], rules.homes_at[vertex + 1] - rules.homes_at[vertex]
    _mark(
        prices.strays, vertex, homes > (amount_of(rules.homes_at, rules.homes, vertex, color) > 0)
    )
    if len(rules.wish_costs):
        _mark(prices.strays, wish_fault(state, LIKES, vertex), regret(rules, vertex, color) > 0)
        _mark(prices.strays, wish_fault(state, LINKS, vertex), prices.grudges[vertex] > 0)
        for at in range(rules.watched_at[vertex], rules.watched_at[vertex + 1]):
            wish = rules.watched[at]
            change = _mark(
                prices.strays, wish_fault(state, COMPANY, wish), is_lonely(rules, state, wish)
            )
            state.tally[0].cost += change * rules.wish_costs[0].company_cost
            state.tally[0].work += 10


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

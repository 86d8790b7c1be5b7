"""Set the first prices of a walk, and find every fault of its coloring."""

from __future__ import annotations

import numpy as np

from equicolor.compiling.kernels import kernel
from equicolor.search.local.prices import (
    TERMS,
    Prices,
    link_cost,
    note_affairs,
    note_clashes,
    note_gauge,
)
from equicolor.search.local.state import State
from equicolor.search.local.wishing import (
    regret,
)
from equicolor.search.problem import LOAD, RULES, PackedGraph, PackedRules, Problem

_MOST_TABLE_CELLS = 1 << 25
_FINE_EDGE = 32  # A conflict's price beside pair wishes, which may cost a part of it.


def new_prices(problem: Problem, state: State, memory: int, **terms: float) -> Prices:
    count, k, rules = problem.count, problem.k, problem.rules
    faults = numbers = count + k + state.amounts.size
    if rules is not None and problem.has_wishes:
        numbers += 2 * count + len(rules.company_at) - 1
    prices = Prices(
        edges=np.ones(len(problem.graph.indices), np.int32),
        table=np.zeros((count if count * k <= _MOST_TABLE_CELLS else 0, k), np.int32),
        clashes=np.zeros(count, np.int32),
        grudges=np.zeros(count * problem.has_wishes, np.int32),
        others=np.ones(numbers),
        costs=np.zeros(faults),
        burdens=np.zeros(k),
        faults=np.zeros((2, faults + 1), np.int32),
        strays=np.zeros((2, (numbers if problem.has_wishes else count) + 1), np.int32),
        memory=np.zeros((memory, 2), np.int64),
        terms=np.zeros(1, TERMS),
    )
    for name, value in {"edge": 1, "per_edge": 1, **terms}.items():
        prices.terms[name] = value
    if rules is not None:
        _price_rules(problem, rules, state, prices)
    _survey(problem.graph, rules, state, prices)
    return prices


def _price_rules(problem: Problem, rules: PackedRules, state: State, prices: Prices) -> None:
    """An item too many or too few for a rule costs as much as a conflict."""
    terms, windows = prices.terms, state.windows[: len(rules.gauges)]
    is_count = (windows["row"] == RULES) & (windows["kind"] != LOAD)
    windows["per_unit"] = np.where(is_count, 1, terms["per_step"] / windows["step"])
    windows["per_class"] = np.where(is_count, 0, terms["per_class"])
    terms["is_personal"] = bool(len(rules.homes) or len(rules.likes) or len(rules.company))
    if problem.has_wishes:
        state.tally["cost"] = rules.wish_costs["least_cost"]
    if len(costs := rules.link_costs):
        terms["edge"], terms["per_edge"] = _FINE_EDGE, 1 / _FINE_EDGE
        dearest = (1 << 29) // np.diff(rules.links_at).max()  # So that no sum overflows.
        sizes = np.clip(np.rint(np.abs(costs) * terms["per_cost"] * _FINE_EDGE), 1, dearest)
        prices.edges[:] = np.where(costs == 0, _FINE_EDGE, np.sign(costs) * sizes)


@kernel
def _survey(graph: PackedGraph, rules: PackedRules | None, state: State, prices: Prices) -> None:
    tally = state.tally[0]
    for vertex in range(len(state.color)):
        for at in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
            color, cost = state.color[graph.indices[at]], link_cost(rules, at)
            if cost == 0:
                prices.clashes[vertex] += color == state.color[vertex]
            elif (color == state.color[vertex]) == (cost > 0):
                prices.grudges[vertex] += 1
                tally.cost += abs(cost) if vertex < graph.indices[at] else 0
            if len(prices.table):
                prices.table[vertex, color] += prices.edges[at]
        note_clashes(prices, vertex)
        if rules is not None:
            tally.cost += regret(rules, vertex, state.color[vertex])
            note_affairs(rules, state, prices, vertex)
    tally.work += (
        2 * len(graph.indices) + len(prices.others) + len(prices.table) * len(state.classes) // 2
    )
    if rules is not None:
        for gauge in range(len(rules.fewest)):
            note_gauge(rules, state, prices, gauge)

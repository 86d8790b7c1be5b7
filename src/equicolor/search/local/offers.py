"""Weigh the moves and swaps that take one vertex to one class, at today's prices."""

from __future__ import annotations

from typing import Any

from equicolor.compiling.bundles import record
from equicolor.compiling.kernels import inlined
from equicolor.search.local.chance import below
from equicolor.search.local.lookups import amount_of, bit_is_set, displaced_by, locate, may_take
from equicolor.search.local.prices import Prices, breach, load_cost, pressure, quota_fault
from equicolor.search.local.state import NOBODY, State, top_without
from equicolor.search.problem import PackedGraph, PackedRules

# The best so far: `vertex` goes to `target`, and `partner`, if any, the other way.
OFFER = record("vertex", "target", "partner", "ties", change=float)
TOLERANCE = 1e-9

_MOST_PARTNERS = 32


@inlined
def weigh(
    graph: PackedGraph,
    rules: PackedRules | None,
    state: State,
    prices: Prices,
    goal: Any,
    offer: Any,
    vertex: int,
    target: int,
) -> None:
    source = state.color[vertex]
    arriving = pressure(graph, state, prices, vertex, target)
    conflicts = arriving - pressure(graph, state, prices, vertex, source)
    relief = prices.burdens[source] + prices.burdens[target]
    if rules is not None:
        relief += prices.others[vertex] * max(-displaced_by(rules, vertex, source, target), 0)
    # A swap can clear one edge more than a move. Beyond that it seldom gains, and is not tried.
    if conflicts - relief - 1 > offer.change or source == target:
        return
    if not may_take(rules, vertex, target):
        return
    group, tally = state.classes[target], state.tally[0]
    partner, partners = NOBODY, min(group.length, _MOST_PARTNERS)
    tally.work += 15 + 4 * partners
    for _ in range(partners + 1):
        change = float(conflicts)
        if partner != NOBODY:
            change += _partner_conflicts(graph, state, prices, vertex, partner, arriving)
        if change - relief <= offer.change + TOLERANCE and (
            partner == NOBODY or may_take(rules, partner, source)
        ):
            tally.work += 12
            change += _load_change(graph, state, prices, goal, vertex, target, partner)
            if rules is not None:
                change += _rule_change(rules, state, prices, vertex, target, partner)
            _propose(offer, tally, change, vertex, target, partner)
        partner = group.first if partner == NOBODY else state.after[partner]
    if partners < group.length:
        group.first = partner  # The next look at this class starts where this one ended.


@inlined
def _partner_conflicts(
    graph: PackedGraph, state: State, prices: Prices, vertex: int, partner: int, arriving: int
) -> int:
    returning = pressure(graph, state, prices, partner, state.color[vertex])
    change = returning - pressure(graph, state, prices, partner, state.color[partner])
    if arriving and returning and (len(graph.bits) == 0 or bit_is_set(graph, vertex, partner)):
        at = locate(graph.indices, graph.indptr[vertex], graph.indptr[vertex + 1], partner)
        state.tally[0].work += 10
        if at >= 0:  # The two pass each other, so their own edge costs neither.
            change -= 2 * prices.edges[at]
    return change


@inlined
def _load_change(
    graph: PackedGraph,
    state: State,
    prices: Prices,
    goal: Any,
    vertex: int,
    target: int,
    partner: int,
) -> float:
    source, terms = state.color[vertex], prices.terms[0]
    giver, taker = state.classes[source], state.classes[target]
    shift = graph.weight[vertex]
    giver_top, taker_top = top_without(giver, vertex), taker.top
    if partner != NOBODY:
        shift -= graph.weight[partner]
        giver_top, taker_top = max(giver_top, graph.top[partner]), top_without(taker, partner)
    giver_cost = load_cost(goal, terms, giver.load - shift, giver_top)
    taker_cost = load_cost(goal, terms, taker.load + shift, max(taker_top, graph.top[vertex]))
    one, other = len(state.color) + source, len(state.color) + target
    after = giver_cost * prices.others[one] + taker_cost * prices.others[other]
    return float(after - prices.costs[one] - prices.costs[other])


@inlined
def _rule_change(
    rules: PackedRules, state: State, prices: Prices, vertex: int, target: int, partner: int
) -> float:
    source = state.color[vertex]
    change = 0.0
    for mover, start, end in ((vertex, source, target), (partner, target, source)):
        if mover == NOBODY:
            break
        change += prices.others[mover] * displaced_by(rules, mover, start, end)
        for at in range(rules.shares_at[mover], rules.shares_at[mover + 1]):
            quota, amount = rules.shares[at, 0], rules.shares[at, 1]
            if partner != NOBODY:
                other = vertex + partner - mover
                returned = amount_of(rules.shares_at, rules.shares, other, quota)
                # A quota that both hold is counted once, with the first.
                amount = 0 if returned and mover == partner else amount - returned
            for color, gain in ((start, -amount), (end, amount)):
                fault = quota_fault(state, quota, color)
                after = breach(rules, quota, color, state.counts[quota, color] + gain)
                change += after * prices.others[fault] - prices.costs[fault]
            state.tally[0].work += 10
    return change


@inlined
def _propose(offer: Any, tally: Any, change: float, vertex: int, target: int, partner: int) -> None:
    if change > offer.change + TOLERANCE:
        return
    offer.ties = 1 if change < offer.change - TOLERANCE else offer.ties + 1
    if below(tally, offer.ties) == 0:
        offer.change, offer.vertex, offer.target, offer.partner = change, vertex, target, partner

"""Weigh the moves and swaps that take one vertex to one class, at today's prices."""

from __future__ import annotations

import math
from typing import Any

from equicolor.compiling.bundles import record
from equicolor.compiling.kernels import inlined, subkernel
from equicolor.search.local.chance import below
from equicolor.search.local.lookups import bit_is_set, displaced_by, locate, may_take, stretch_of
from equicolor.search.local.prices import Prices, gauge_fault, load_cost, pressure
from equicolor.search.local.state import NOBODY, State, top_without
from equicolor.search.local.windows import gauge_cost
from equicolor.search.local.wishing import COMPANY, LIKES, forgone, is_lonely, wish_fault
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
    source, terms = state.color[vertex], prices.terms[0]
    if source == target:
        return
    arriving = pressure(graph, state, prices, vertex, target)
    own = float(arriving - pressure(graph, state, prices, vertex, source))
    relief, chance = prices.burdens[source] + prices.burdens[target], 1.0
    if rules is not None:
        own *= terms.per_edge
        if terms.is_personal:
            affairs = _affairs_change(rules, state, prices, vertex, target)
            own, chance = own + affairs, 1 + min(max(affairs, 0.0), 1.0)
    # A swap can clear one edge more than a move. Beyond that it seldom gains, and is not tried.
    if own - relief - chance > offer.change or not may_take(rules, vertex, target):
        return
    group, tally = state.classes[target], state.tally[0]
    partner, partners = NOBODY, min(group.length, _MOST_PARTNERS)
    tally.work += 15 + 4 * partners
    for _ in range(partners + 1):
        change = own
        if partner != NOBODY:
            returning = float(
                _partner_conflicts(graph, rules, state, prices, vertex, partner, arriving)
            )
            if rules is not None:
                returning *= terms.per_edge
                if terms.is_personal:
                    state.color[vertex] = target  # Their company may depend on each other.
                    returning += _affairs_change(rules, state, prices, partner, source)
                    state.color[vertex] = source
            change += returning
        if change - relief <= offer.change + TOLERANCE and (
            partner == NOBODY or may_take(rules, partner, source)
        ):
            tally.work += 12
            change += _load_change(graph, rules, state, prices, goal, vertex, target, partner)
            if rules is not None and len(rules.gauges):
                loads = (
                    prices.costs[len(state.color) + source]
                    + prices.costs[len(state.color) + target]
                )
                most = offer.change + TOLERANCE - change + relief - loads
                change += _gauge_change(rules, state, prices, vertex, target, partner, most)
            _propose(offer, tally, change, vertex, target, partner)
        partner = group.first if partner == NOBODY else state.after[partner]
    if partners < group.length:
        group.first = partner  # The next look at this class starts where this one ended.


@inlined
def _partner_conflicts(
    graph: PackedGraph,
    rules: PackedRules | None,
    state: State,
    prices: Prices,
    vertex: int,
    partner: int,
    arriving: int,
) -> int:
    returning = pressure(graph, state, prices, partner, state.color[vertex])
    change = returning - pressure(graph, state, prices, partner, state.color[partner])
    may_meet = arriving != 0 and returning != 0
    if rules is not None:  # The prices of pair wishes may cancel.
        may_meet |= len(rules.link_costs) > 0
    if may_meet and (len(graph.bits) == 0 or bit_is_set(graph, vertex, partner)):
        at = locate(graph.indices, graph.indptr[vertex], graph.indptr[vertex + 1], partner)
        state.tally[0].work += 10
        if at >= 0:  # The two pass each other, so their own edge costs neither.
            change -= 2 * prices.edges[at]
    return change


@inlined
def _load_change(
    graph: PackedGraph,
    rules: PackedRules | None,
    state: State,
    prices: Prices,
    goal: Any,
    vertex: int,
    target: int,
    partner: int,
) -> float:
    source, terms = state.color[vertex], prices.terms[0]
    giver, taker = state.classes[source], state.classes[target]
    shift, items = graph.weight[vertex], graph.items[vertex]
    giver_top, taker_top = top_without(giver, vertex), taker.top
    if partner != NOBODY:
        shift, items = shift - graph.weight[partner], items - graph.items[partner]
        giver_top, taker_top = max(giver_top, graph.top[partner]), top_without(taker, partner)
    taker_top = max(taker_top, graph.top[vertex])
    giving, taking = stretch_of(rules, source), stretch_of(rules, target)
    giver_cost = load_cost(goal, terms, giving, giver.load - shift, giver_top, giver.size - items)
    taker_cost = load_cost(goal, terms, taking, taker.load + shift, taker_top, taker.size + items)
    one, other = len(state.color) + source, len(state.color) + target
    after = giver_cost * prices.others[one] + taker_cost * prices.others[other]
    return float(after - prices.costs[one] - prices.costs[other])


@inlined
def _gauge_change(
    rules: PackedRules,
    state: State,
    prices: Prices,
    vertex: int,
    target: int,
    partner: int,
    most: float,
) -> float:
    """Infinite as soon as the gauges that it touches would cost more than `most`."""
    source, before, after, end = state.color[vertex], 0.0, 0.0, len(rules.gauges)
    at, stop, back, back_stop = rules.entries_at[vertex], rules.entries_at[vertex + 1], 0, 0
    if partner != NOBODY:
        back, back_stop = rules.entries_at[partner], rules.entries_at[partner + 1]
    while at < stop or back < back_stop:
        given = rules.entries[at] if at < stop else end
        returned = rules.entries[back] if back < back_stop else end
        gauge, amount, count, squares = min(given, returned), 0, 0, 0.0
        if given == gauge:
            amount, count, squares, at = (
                rules.amounts[at],
                rules.counts[at],
                rules.squares[at],
                at + 1,
            )
        if returned == gauge:
            amount, count = amount - rules.amounts[back], count - rules.counts[back]
            squares, back = squares - rules.squares[back], back + 1
        state.tally[0].work += 2
        if amount != 0 or count != 0 or squares != 0:
            one, other = gauge_fault(state, gauge, source), gauge_fault(state, gauge, target)
            before += prices.costs[one] + prices.costs[other]
            after += prices.others[one] * gauge_cost(
                rules, state, gauge, source, -amount, -count, -squares
            )
            after += prices.others[other] * gauge_cost(
                rules, state, gauge, target, amount, count, squares
            )
            state.tally[0].work += 6
            if after > most:
                return math.inf
    return after - before


@subkernel
def _affairs_change(
    rules: PackedRules, state: State, prices: Prices, vertex: int, target: int
) -> float:
    """What a move costs in the vertex's previous color, its likes, and anyone's company."""
    source, cost = state.color[vertex], 0.0
    change = prices.others[vertex] * displaced_by(rules, vertex, source, target)
    if len(rules.likes):
        cost += prices.others[wish_fault(state, LIKES, vertex)] * forgone(
            rules, vertex, source, target
        )
    for at in range(rules.watched_at[vertex], rules.watched_at[vertex + 1]):
        wish = rules.watched[at]
        before = is_lonely(rules, state, wish)
        state.color[vertex] = target
        lonelier = int(is_lonely(rules, state, wish)) - int(before)
        state.color[vertex] = source
        cost += (
            prices.others[wish_fault(state, COMPANY, wish)]
            * lonelier
            * rules.wish_costs[0].company_cost
        )
    listed = rules.likes_at[vertex + 1] - rules.likes_at[vertex]
    state.tally[0].work += (
        3 + listed + 7 * (rules.watched_at[vertex + 1] - rules.watched_at[vertex])
    )
    return float(change + cost * prices.terms[0].per_cost)


@inlined
def _propose(offer: Any, tally: Any, change: float, vertex: int, target: int, partner: int) -> None:
    if change > offer.change + TOLERANCE:
        return
    offer.ties = 1 if change < offer.change - TOLERANCE else offer.ties + 1
    if below(tally, offer.ties) == 0:
        offer.change, offer.vertex, offer.target, offer.partner = change, vertex, target, partner

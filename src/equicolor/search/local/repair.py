"""Mend a coloring one fault at a time, passing through invalid ones on the way.

Each step picks a fault and makes the best move or swap for it. If none gains, the fault's price
rises. Conflicts, sums outside their windows, moved items and unmet wishes are all faults, so this
one search finds a first valid coloring, balances tight instances, meets aims and re-plans.
"""

from __future__ import annotations

from typing import Any

from equicolor.compiling.kernels import kernel, pasted, subkernel
from equicolor.model.arrays import Array
from equicolor.search.local.chance import below
from equicolor.search.local.goal import REACHED, aim, keep_if_best, slide
from equicolor.search.local.movers import EVERY, list_movers
from equicolor.search.local.offers import TOLERANCE, weigh
from equicolor.search.local.prices import (
    Prices,
    gauge_fault,
    note_gauge,
    note_load,
    priced_move,
    raise_price,
)
from equicolor.search.local.state import NOBODY, State
from equicolor.search.local.windows import class_figure, gauge_cost, place
from equicolor.search.local.wishing import LIKES, wish_fault
from equicolor.search.problem import PackedGraph, PackedRules

_MOST_TARGETS = 512
_MOST_TARGETS_WITHOUT_TABLE = 32
_LONG_LOOK, _LONGEST_LOOK = 3_000, 40_000
_CLASSES_A_SLIDE = 64


@kernel
def repair(
    graph: PackedGraph,
    rules: PackedRules | None,
    state: State,
    prices: Prices,
    goals: Array,
    best: Array,
    offers: Array,
    movers: Array,
    until: int,
) -> None:
    """Search until the tally's work reaches `until`."""
    goal, tally, terms = goals[0], state.tally[0], prices.terms[0]
    count, k = len(state.color), len(state.classes)
    aim(rules, state, goal)
    window_moved = has_aimed = True
    next_look = next_slide = tally.work
    while tally.work < until and goal.focus != REACHED:
        is_within = tally.moved <= goal.most_moved and tally.cost <= goal.most_cost
        if terms.hard == 0 and (tally.work >= next_look or (is_within and not prices.faults[0, 0])):
            before = tally.work
            has_aimed |= keep_if_best(rules, state, goal, best)
            next_look = tally.work + 4 * (tally.work - before)
        if tally.work >= next_slide:
            window_moved |= slide(rules, state, goal, prices.others, count)
            next_slide = tally.work + 200 * k
        if window_moved or has_aimed:
            for color in range(k):
                note_load(rules, state, prices, goal, color)
        if rules is not None and has_aimed:
            for gauge in range(len(rules.fewest), len(rules.gauges)):
                note_gauge(rules, state, prices, gauge)
        window_moved = has_aimed = False
        _step(graph, rules, state, prices, goal, offers[0], movers)
    if terms.hard == 0:
        keep_if_best(rules, state, goal, best)


@pasted
def _step(
    graph: PackedGraph,
    rules: PackedRules | None,
    state: State,
    prices: Prices,
    goal: Any,
    offer: Any,
    movers: Array,
) -> None:
    tally = state.tally[0]
    tally.work += 30
    stray = False
    if rules is not None and prices.strays[0, 0] > 0:
        is_over = tally.moved > goal.most_moved or tally.cost > goal.most_cost
        stray = prices.faults[0, 0] == 0 or below(tally, 2 if is_over else 4) == 0
    pool = prices.strays if stray else prices.faults
    if pool[0, 0] == 0:
        return
    fault = int(pool[0, 1 + below(tally, pool[0, 0])])
    if rules is not None and not stray and _slide_to(rules, state, prices, fault):
        return
    count, blamed, end = list_movers(graph, rules, state, prices, goal, fault, stray, movers)
    _find_best(graph, rules, state, prices, goal, offer, movers, count)
    level = offer.ties > 0 and below(tally, 100) < prices.terms[0].sideways
    if offer.change < -TOLERANCE or level:
        source = state.color[offer.vertex]
        for vertex, color in ((offer.vertex, offer.target), (offer.partner, source)):
            if vertex != NOBODY:
                priced_move(graph, rules, state, prices, goal, vertex, color)
    elif not stray or (
        tally.cost > goal.most_cost
        if fault >= wish_fault(state, LIKES, 0)
        else tally.moved > goal.most_moved
    ):
        raise_price(graph, rules, state, prices, goal, blamed, end)


@subkernel
def _slide_to(rules: PackedRules, state: State, prices: Prices, fault: int) -> bool:
    """Move an aim's window to take in the class that lies outside, if that costs less."""
    k, tally = len(state.classes), state.tally[0]
    gauge, color = divmod(fault - gauge_fault(state, 0, 0), k)
    if gauge < len(rules.fewest) or below(tally, k) >= _CLASSES_A_SLIDE:
        return False
    window, figure = state.windows[gauge], class_figure(rules, state, gauge, color)
    low, change = window.low, 0.0
    place(window, figure if figure < low else figure - window.width)
    if window.low == low:
        return False
    for other in range(gauge_fault(state, gauge, 0), gauge_fault(state, gauge, k)):
        cost = gauge_cost(rules, state, gauge, other - gauge_fault(state, gauge, 0), 0, 0, 0.0)
        change += cost * prices.others[other] - prices.costs[other]
    tally.work += 4 * k
    if change < -TOLERANCE * prices.costs[fault]:
        note_gauge(rules, state, prices, gauge)
        return True
    window.low, window.high = low, low + window.width
    return False


@pasted
def _find_best(
    graph: PackedGraph,
    rules: PackedRules | None,
    state: State,
    prices: Prices,
    goal: Any,
    offer: Any,
    movers: Array,
    count: int,
) -> None:
    """Leave in `offer` the best move or swap of a mover that loses nothing, if there is one."""
    k, tally = len(state.classes), state.tally[0]
    offer.change, offer.ties = 0.0, 0
    most = _MOST_TARGETS if len(prices.table) else _MOST_TARGETS_WITHOUT_TABLE
    began, has_aims = tally.work, rules is not None and len(rules.gauges) > len(rules.fewest)
    for index in range(count):
        vertex, only = movers[index, 0], movers[index, 1]
        target, targets = only, 1
        if only == EVERY:
            target, targets = below(tally, k), min(k, most)
        listed = 0
        if rules is not None and only == EVERY:
            listed = rules.choices_at[vertex + 1] - rules.choices_at[vertex]
            targets = min(listed, targets) if listed else targets
        tally.work += 4 + 2 * targets
        for _ in range(targets):
            color = target
            if rules is not None and listed:
                color = rules.choices[rules.choices_at[vertex] + target % listed]
            weigh(graph, rules, state, prices, goal, offer, vertex, color)
            target = target + 1 if listed or target + 1 < k else 0
            # Aims make a look dear, and leave few ties for a longer one to break.
            longest = _LONG_LOOK if offer.change < -TOLERANCE else _LONGEST_LOOK
            if rules is not None and has_aims and tally.work - began > longest:
                return

"""Mend a coloring one fault at a time, passing through invalid ones on the way.

Each step picks a fault and makes the best move or swap for it. If none gains, the fault's price
rises. Conflicts, quotas, loads outside the goal's window and moved items are all faults, so this
one search finds a first valid coloring, balances tight instances and re-plans.
"""

from __future__ import annotations

from typing import Any

from equicolor.compiling.kernels import inlined, kernel, pasted
from equicolor.model.arrays import Array
from equicolor.search.local.chance import below
from equicolor.search.local.goal import aim, is_reached, keep_if_best, slide
from equicolor.search.local.lookups import amount_of
from equicolor.search.local.offers import TOLERANCE, weigh
from equicolor.search.local.prices import Prices, note_load, priced_move, raise_price
from equicolor.search.local.state import NOBODY, State
from equicolor.search.problem import PackedGraph, PackedRules

MOVER_ROOM = 256
_MOST_LEAVERS = 16
_MOST_TARGETS = 512
_MOST_TARGETS_WITHOUT_TABLE = 32
_EVERY = -1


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
    aim(goal)
    window_moved = True
    next_look = next_slide = tally.work
    while tally.work < until and not is_reached(goal):
        if terms.hard == 0 and (tally.work >= next_look or prices.faults[0, 0] == 0):
            before = tally.work
            window_moved |= keep_if_best(goal, state, best)
            next_look = tally.work + 4 * (tally.work - before)
        if tally.work >= next_slide:
            window_moved |= slide(goal, state, prices.others, count)
            next_slide = tally.work + 200 * k
        if window_moved:
            for color in range(k):
                note_load(state, prices, goal, color)
            window_moved = False
        _step(graph, rules, state, prices, goal, offers[0], movers)
    if terms.hard == 0:
        keep_if_best(goal, state, best)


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
    stray = prices.strays[0, 0] > 0 and (prices.faults[0, 0] == 0 or below(tally, 2) == 0)
    pool = prices.strays if stray else prices.faults
    if pool[0, 0] == 0:
        return
    fault = int(pool[0, 1 + below(tally, pool[0, 0])])
    end, target, count = NOBODY, _EVERY, 1
    if fault >= len(state.color):
        target, count = _list_movers(rules, state, goal, fault, movers)
    elif stray:
        movers[0] = fault
    else:
        end, count = _clashing_neighbor(graph, state, prices, fault), 2
        movers[0], movers[1] = fault, end
    _find_best(graph, rules, state, prices, goal, offer, movers, count, target)
    level = offer.ties > 0 and below(tally, 100) < prices.terms[0].sideways
    if offer.change < -TOLERANCE or level:
        source = state.color[offer.vertex]
        for vertex, color in ((offer.vertex, offer.target), (offer.partner, source)):
            if vertex != NOBODY:
                priced_move(graph, rules, state, prices, goal, vertex, color)
    elif not stray or (tally.moved >= goal.moved and not _chases_alpha(goal)):
        raise_price(graph, rules, state, prices, goal, fault, end)


@inlined
def _chases_alpha(goal: Any) -> bool:
    return bool(goal.ratio < goal.alpha)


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
    only: int,
) -> None:
    """Leave in `offer` the best move or swap of a mover that loses nothing, if there is one."""
    k, tally = len(state.classes), state.tally[0]
    offer.change, offer.ties = 0.0, 0
    most = _MOST_TARGETS if len(prices.table) else _MOST_TARGETS_WITHOUT_TABLE
    for index in range(count):
        vertex = movers[index]
        target, targets = only, 1
        if only == _EVERY:
            target, targets = below(tally, k), min(k, most)
        listed = 0
        if rules is not None and only == _EVERY:
            listed = rules.choices_at[vertex + 1] - rules.choices_at[vertex]
            targets = min(listed, targets) if listed else targets
        tally.work += 4 + 2 * targets
        for _ in range(targets):
            color = target
            if rules is not None and listed:
                color = rules.choices[rules.choices_at[vertex] + target % listed]
            weigh(graph, rules, state, prices, goal, offer, vertex, color)
            target = target + 1 if listed or target + 1 < k else 0


@inlined
def _clashing_neighbor(graph: PackedGraph, state: State, prices: Prices, vertex: int) -> int:
    skipped = below(state.tally[0], prices.clashes[vertex])
    at = graph.indptr[vertex] - 1
    while skipped >= 0:
        at += 1
        skipped -= state.color[graph.indices[at]] == state.color[vertex]
    state.tally[0].work += (at - graph.indptr[vertex]) // 2
    return int(graph.indices[at])


@inlined
def _list_movers(
    rules: PackedRules | None, state: State, goal: Any, fault: int, movers: Array
) -> tuple[int, int]:
    """Members that could leave a class with too much, or others that could join a short one.

    Returns their target and their number.
    """
    tally = state.tally[0]
    row, color = divmod(fault - len(state.color), len(state.classes))
    group = state.classes[color]
    start, length, short = 0, len(state.color), group.load < goal.low
    if rules is not None and row > 0:
        start = rules.holders_at[row - 1]
        length = rules.holders_at[row] - start
        short = state.counts[row - 1, color] < rules.fewest[row - 1, color]
    if short:
        offset, count = below(tally, length), min(length, MOVER_ROOM)
        for index in range(count):
            movers[index] = start + offset
            if rules is not None and row > 0:
                movers[index] = rules.holders[start + offset]
            offset = offset + 1 if offset + 1 < length else 0
        return color, count
    count = 0
    for _ in range(group.length):
        movers[count] = group.first
        group.first = state.after[group.first]
        tally.work += 2
        if rules is not None and row > 0:
            count += amount_of(rules.shares_at, rules.shares, movers[count], row - 1) > 0
        else:
            count += 1
        if count == _MOST_LEAVERS:
            break
    return _EVERY, count

"""Which vertices could mend a fault, and where they should go."""

from __future__ import annotations

from typing import Any

from equicolor.compiling.kernels import inlined, subkernel
from equicolor.model.arrays import Array
from equicolor.search.local.chance import below
from equicolor.search.local.lookups import amount_of, locate, stretch_of
from equicolor.search.local.prices import Prices, link_cost
from equicolor.search.local.state import NOBODY, State
from equicolor.search.local.windows import class_figure
from equicolor.search.local.wishing import LIKES, LINKS, wish_fault
from equicolor.search.problem import RULES, SIZES, TOTAL, PackedGraph, PackedRules

MOVER_ROOM = 256
EVERY = -1
_MOST_LEAVERS = 16


@inlined
def list_movers(
    graph: PackedGraph,
    rules: PackedRules | None,
    state: State,
    prices: Prices,
    goal: Any,
    fault: int,
    is_stray: bool,
    movers: Array,
) -> tuple[int, int, int]:
    """Fill rows of a vertex and its target, which may be `EVERY`.

    Returns their number, and what `raise_price` takes to be the fault.
    """
    if rules is not None and is_stray:
        return _for_stray(graph, rules, state, prices, fault, movers)
    if fault >= len(state.color):
        return _for_class(rules, state, goal, fault, movers), fault, NOBODY
    end = _offending_neighbor(graph, rules, state, fault, prices.clashes[fault], False)
    return _put(movers, _put(movers, 0, fault, EVERY), end, EVERY), fault, end


@inlined
def _put(movers: Array, count: int, vertex: int, target: int) -> int:
    movers[count, 0], movers[count, 1] = vertex, target
    return count + 1


@inlined
def _offending_neighbor(
    graph: PackedGraph,
    rules: PackedRules | None,
    state: State,
    vertex: int,
    count: int,
    is_wish: bool,
) -> int:
    """One of the `count` with which the vertex clashes, or has an unmet wish."""
    skipped, at = below(state.tally[0], count), graph.indptr[vertex] - 1
    while skipped >= 0:
        at += 1
        cost, shared = link_cost(rules, at), state.color[graph.indices[at]] == state.color[vertex]
        skipped -= (shared == (cost >= 0)) & ((cost != 0) == is_wish)
    state.tally[0].work += (at - graph.indptr[vertex]) // 2
    return int(graph.indices[at])


@inlined
def _for_class(
    rules: PackedRules | None, state: State, goal: Any, fault: int, movers: Array
) -> int:
    """Members that could leave a class with too much, or others that could join a short one."""
    tally = state.tally[0]
    row, color = divmod(fault - len(state.color), len(state.classes))
    group, stretch = state.classes[color], stretch_of(rules, color)
    start, length, is_listed = 0, len(state.color), False
    short = group.load * stretch < goal.low
    short |= goal.focus == SIZES and group.size * stretch < goal.fewest
    if rules is not None and row > 0:
        is_listed = rules.holders_at[row - 1] < rules.holders_at[row]
        if is_listed:
            start, length = (
                rules.holders_at[row - 1],
                rules.holders_at[row] - rules.holders_at[row - 1],
            )
        short = _is_short(rules, state, row - 1, color)
    count = 0
    if short:
        offset = below(tally, length)
        for _ in range(min(length, MOVER_ROOM)):
            vertex = start + offset
            if rules is not None and is_listed:
                vertex = rules.holders[vertex]
            count = _put(movers, count, vertex, color)
            offset = offset + 1 if offset + 1 < length else 0
        return count
    for _ in range(group.length):
        vertex, holds = group.first, True
        group.first = state.after[vertex]
        tally.work += 2
        if rules is not None and is_listed:
            entries = rules.entries_at[vertex], rules.entries_at[vertex + 1]
            holds = locate(rules.entries, entries[0], entries[1], row - 1) >= 0
        if holds:
            count = _put(movers, count, vertex, EVERY)
        if count == _MOST_LEAVERS:
            break
    return count


@inlined
def _is_short(rules: PackedRules, state: State, gauge: int, color: int) -> bool:
    """Whether to look for vertices to join the class. Where either may help, chance decides."""
    window, amount = state.windows[gauge], state.amounts[gauge, color]
    if window.row == RULES:
        is_lonely = window.lonely != 0 and amount == 1 and below(state.tally[0], 2) == 0
        return bool(amount < rules.fewest[gauge, color] or is_lonely)
    if window.kind >= TOTAL and state.classes[color].length > 0:
        return below(state.tally[0], 2) == 0
    return bool(
        state.classes[color].length == 0 or class_figure(rules, state, gauge, color) < window.low
    )


@subkernel
def _for_stray(
    graph: PackedGraph, rules: PackedRules, state: State, prices: Prices, fault: int, movers: Array
) -> tuple[int, int, int]:
    count, vertices = 0, len(state.color)
    if fault < vertices:
        if not len(prices.table):  # Few classes are then tried, so home must be among them.
            count = _put(movers, 0, fault, rules.homes[rules.homes_at[fault], 0])
        return _put(movers, count, fault, EVERY), fault, NOBODY
    number = fault - wish_fault(state, LIKES, 0)
    block, vertex = divmod(number, vertices)
    if block == LIKES:
        saved = amount_of(rules.likes_at, rules.likes, vertex, state.color[vertex])
        for at in range(rules.likes_at[vertex], rules.likes_at[vertex + 1]):
            if rules.likes[at, 1] >= saved and count < MOVER_ROOM:
                count = _put(movers, count, vertex, rules.likes[at, 0])
        return count, fault, NOBODY
    if block == LINKS:
        end = _offending_neighbor(graph, rules, state, vertex, prices.grudges[vertex], True)
        is_apart = state.color[end] == state.color[vertex]
        count = _put(movers, 0, vertex, EVERY if is_apart else state.color[end])
        return _put(movers, count, end, EVERY if is_apart else state.color[vertex]), vertex, end
    wish = number - 2 * vertices
    start, stop = rules.company_at[wish], rules.company_at[wish + 1]
    for at in range(start + 1, min(stop, start + MOVER_ROOM // 2)):
        seeker, friend = rules.company[start], rules.company[at]
        count = _put(movers, count, seeker, state.color[friend])
        count = _put(movers, count, friend, state.color[seeker])
    return count, fault, NOBODY

"""Empty a few small classes, one of them above the peak, and fill them anew by backtracking.

It is Korf's bin completion: the heaviest vertex left opens a class, which is completed in each way
that leaves the others no more than they can hold. It finds the tight fits that single moves miss.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from equicolor.compiling.bundles import Bundle, record
from equicolor.compiling.kernels import inlined, kernel, pasted
from equicolor.model.arrays import Array
from equicolor.search.local.chance import below
from equicolor.search.local.goal import REACHED, aim, keep_if_best
from equicolor.search.local.lookups import locate
from equicolor.search.local.state import State, move
from equicolor.search.problem import PackedGraph

_MOST_VERTICES, _MOST_LOOKS = 96, 1024
_FREE = -1

# One vertex put in a class. `load` is that class's so far and `least` what it must reach. `rest`
# is all that was free when it opened, and `ahead` what is free from `next` on.
_STEP = record("at", "slot", "load", "least", "rest", "ahead", "next", "tried", "closed")
_MEMBER = record("vertex", "weight", "slot")


@dataclass(frozen=True, eq=False)
class Bins(Bundle):
    """`members` are the vertices of the classes in `colors`, heaviest first."""

    colors: Array
    members: Array
    steps: Array


def new_bins() -> Bins:
    return Bins(*(np.zeros(_MOST_VERTICES + 1, kind) for kind in (np.int64, _MEMBER, _STEP)))


@kernel
def refill(
    graph: PackedGraph, state: State, bins: Bins, goals: Array, best: Array, until: int
) -> None:
    """Search until the tally's work reaches `until`. It knows only the conflicts and the peak."""
    goal, tally = goals[0], state.tally[0]
    aim(None, state, goal)
    while tally.work < until and goal.focus != REACHED:
        slots, count, total = _draw_classes(graph, state, bins, goal)
        limit = tally.work + (1000 << below(tally, 9))
        if slots > 1 and (total - 1) // slots < goal.high:
            is_packed = _complete(graph, tally, bins, slots, count, total, goal.high, limit)
            for at in range(count * is_packed):
                member = bins.members[at]
                if state.color[member.vertex] != bins.colors[member.slot]:
                    move(graph, None, state, member.vertex, bins.colors[member.slot])
        keep_if_best(None, state, goal, best)


@pasted
def _draw_classes(graph: PackedGraph, state: State, bins: Bins, goal: Any) -> tuple[int, int, int]:
    """One that is too heavy, and others that tend to be light: their number, size and load."""
    tally, classes, k = state.tally[0], state.classes, len(state.classes)
    color, looks = below(tally, k), min(k, _MOST_LOOKS)
    while looks and classes[color].load <= goal.high:
        color, looks = (color + 1) % k, looks - 1
    slots = count = total = 0
    room = 12 + below(tally, _MOST_VERTICES - 12)
    for _ in range(3 * min(k, room) * (looks > 0)):
        is_new = count + classes[color].length <= room and slots < room
        for slot in range(slots):
            is_new &= bins.colors[slot] != color
        if is_new:
            bins.colors[slots], slots, total = color, slots + 1, total + classes[color].load
            vertex = classes[color].first
            for _ in range(classes[color].length):
                _insert(bins, count, vertex, graph.weight[vertex])
                count, vertex = count + 1, state.after[vertex]
        color = below(tally, k)
        for _ in range(below(tally, 2) * below(tally, 8)):
            other = below(tally, k)
            color = other if classes[other].load < classes[color].load else color
    tally.work += 200 + min(k, _MOST_LOOKS) + count * count
    return slots, count, total


@inlined
def _insert(bins: Bins, count: int, vertex: int, weight: int) -> None:
    while count and bins.members[count - 1].weight < weight:
        bins.members[count].vertex = bins.members[count - 1].vertex
        bins.members[count].weight = bins.members[count - 1].weight
        count -= 1
    bins.members[count].vertex, bins.members[count].weight = vertex, weight


@pasted
def _complete(
    graph: PackedGraph,
    tally: Any,
    bins: Bins,
    slots: int,
    count: int,
    total: int,
    most: int,
    limit: int,
) -> bool:
    """Give every member a `slot` so that no load passes `most`, before the work reaches `limit`."""
    for at in range(count):
        bins.members[at].slot = _FREE
    depth = 0
    _put(bins, 0, 0, 0, 0, _least(total, slots - 1, most), total, total)
    while 0 <= depth < count - 1 and tally.work < limit:
        step, found = bins.steps[depth], _FREE
        while step.next < count and found == _FREE and step.load + step.ahead >= step.least:
            member, at = bins.members[step.next], step.next
            step.next += 1
            tally.work += 1
            if member.slot == _FREE:
                step.ahead -= member.weight
                is_new = member.weight != step.tried and step.load + member.weight <= most
                found = at if is_new and _is_welcome(graph, bins, depth, member.vertex) else _FREE
        tally.work += 6
        if found != _FREE:
            step.tried, step.closed = bins.members[found].weight, 1  # It is not full without one.
            depth += 1
            ahead = step.ahead + step.tried
            _put(bins, depth, found, step.slot, step.load, step.least, step.rest, ahead)
        elif not step.closed and step.load >= step.least and step.slot + 1 < slots:
            step.closed, rest, first = 1, step.rest - step.load, 0
            while bins.members[first].slot != _FREE:
                first += 1
            depth += 1
            least = _least(rest, slots - step.slot - 2, most)
            _put(bins, depth, first, step.slot + 1, 0, least, rest, rest)
        else:
            bins.members[step.at].slot = _FREE
            depth -= 1
    return depth == count - 1


@inlined
def _least(rest: int, others: int, most: int) -> int:
    """What a class must take so that so many `others` can hold what is left."""
    return rest - others * most if others == 0 or most <= rest // others else 0


@inlined
def _put(
    bins: Bins, depth: int, at: int, slot: int, load: int, least: int, rest: int, ahead: int
) -> None:
    step, member = bins.steps[depth], bins.members[at]
    step.at, step.slot, step.least, step.rest, member.slot = at, slot, least, rest, slot
    step.load, step.ahead = load + member.weight, ahead - member.weight
    step.next, step.tried, step.closed = at + 1, -1, 0


@inlined
def _is_welcome(graph: PackedGraph, bins: Bins, depth: int, vertex: int) -> bool:
    """Whether the class that is being filled holds none of the vertex's neighbors."""
    slot, start, stop = bins.steps[depth].slot, graph.indptr[vertex], graph.indptr[vertex + 1]
    while start < stop and depth >= 0 and bins.steps[depth].slot == slot:
        if locate(graph.indices, start, stop, bins.members[bins.steps[depth].at].vertex) >= 0:
            return False
        depth -= 1
    return True

"""Split two classes anew, as evenly as their chains allow. It finishes finely graded weights.

Karmarkar and Karp's differencing commits the two largest chains to opposite sides, again and
again, and the last few numbers are then tried in every way.
"""

from __future__ import annotations

from typing import Any

from equicolor.compiling.bundles import record
from equicolor.compiling.kernels import inlined, kernel, pasted, subkernel
from equicolor.model.arrays import Array
from equicolor.search.local.annealing import choose_pair
from equicolor.search.local.chains import Chains, apply_flips, find_chains, flip
from equicolor.search.local.chance import below
from equicolor.search.local.goal import REACHED, aim, excess, keep_if_best
from equicolor.search.local.state import State
from equicolor.search.problem import PackedGraph, PackedRules

# `gap` is what a chain, with those tied to it, adds to the left class over the right. A chain
# that is tied to a `leader` flips with it, or against it if `opposed`.
PART = record("gap", "leader", "opposed", "turned", "heap")

_MOST_TRIED = 12
_FEW_CLASSES, _MOST_LOOKS = 64, 2048


@kernel
def level(
    graph: PackedGraph,
    rules: PackedRules | None,
    state: State,
    space: Chains,
    goals: Array,
    best: Array,
    parts: Array,
    until: int,
) -> None:
    """Search until the tally's work reaches `until`. It knows only the loads."""
    goal, tally = goals[0], state.tally[0]
    aim(rules, state, goal)
    next_look = tally.work
    while tally.work < until and goal.focus != REACHED:
        left, right = choose_pair(goal, state)
        if len(state.classes) > _FEW_CLASSES or goal.is_peak:
            left, right = _choose_misfits(goal, state, left, right)
        count = find_chains(graph, rules, state, space, left, right)
        gap = state.classes[left].load - state.classes[right].load
        if _split(tally, space.chains, parts, count, gap) <= abs(gap):
            for index in range(1, count + 1):
                if parts[index].turned != parts[0].turned:
                    flip(space.chains[index])
            apply_flips(graph, rules, state, space, count, left + right)
        if tally.work >= min(next_look, until):
            before = tally.work
            keep_if_best(rules, state, goal, best)
            next_look = tally.work + 4 * (tally.work - before)


@subkernel
def _choose_misfits(goal: Any, state: State, left: int, right: int) -> tuple[int, int]:
    """Among many classes, chance alone seldom finds the last few that lie outside the window.

    So look on from `left` for one that does, and now and then from `right` for one that could
    make up for it.
    """
    classes, tally, k = state.classes, state.tally[0], len(state.classes)
    looks, color = min(k, _MOST_LOOKS) * (below(tally, 4) > 0), left
    while looks and excess(goal, classes[color].load, classes[color].top) == 0:
        looks, color = looks - 1, color + 1 if color + 1 < k else 0
        tally.work += 1
    left = color if looks else left
    looks, color = min(k, _MOST_LOOKS) * below(tally, 2), right
    while looks and not 2 * goal.low <= classes[left].load + classes[color].load <= 2 * goal.high:
        looks, color = looks - 1, color + 1 if color + 1 < k else 0
        tally.work += 1
    right = color if looks else right
    return left, right if right != left else (left + 1) % k


@pasted
def _split(tally: Any, chains: Array, parts: Array, count: int, gap: int) -> int:
    """Set each part's `turned`, and return the gap that is left. Part 0 is what cannot flip."""
    for index in range(count, -1, -1):
        part = parts[index]
        part.gap = chains[index].shift if index else gap
        gap -= part.gap
        part.heap, part.turned = index, 0
    size = count + 1
    for node in range(size // 2, -1, -1):
        _sift(parts, node, size)
    while size > _MOST_TRIED:
        size -= 1
        follower = parts[0].heap
        parts[0].heap, parts[size].heap = parts[size].heap, follower
        _sift(parts, 0, size)
        # A little chance, so that the same pair need not end in the same split.
        node = min(below(tally, 3), size - 1) if below(tally, size) < 4 else 0
        _tie(parts[follower], parts[parts[node].heap], parts[node].heap)
        _sift(parts, node, size)
    left_over = _try_all(parts, size)
    for node in range(size, count + 1):
        part = parts[parts[node].heap]
        part.turned = parts[part.leader].turned ^ part.opposed
    tally.work += 50 * count + (1 << size)
    return left_over


@inlined
def _tie(follower: Any, leader: Any, leader_index: int) -> None:
    follower.leader = leader_index
    follower.opposed = (follower.gap > 0) == (leader.gap > 0)
    leader.gap += -follower.gap if follower.opposed else follower.gap


@subkernel
def _sift(parts: Array, node: int, size: int) -> None:
    """Restore the heap of the largest gaps below `node`."""
    sinking = parts[node].heap
    while 2 * node + 1 < size:
        child, other = 2 * node + 1, min(2 * node + 2, size - 1)
        if abs(parts[parts[other].heap].gap) > abs(parts[parts[child].heap].gap):
            child = other
        if abs(parts[parts[child].heap].gap) <= abs(parts[sinking].gap):
            break
        parts[node].heap = parts[child].heap
        node = child
    parts[node].heap = sinking


@inlined
def _try_all(parts: Array, size: int) -> int:
    """Turn the parts in the heap for the smallest total, visiting the ways in Gray-code order."""
    total = 0
    for node in range(size):
        total += parts[parts[node].heap].gap
    least, chosen = abs(total), 0
    for step in range(1, 1 << (size - 1)):
        node = 0
        while not step >> node & 1:
            node += 1
        part = parts[parts[node].heap]
        total -= 2 * part.gap
        part.gap = -part.gap
        if abs(total) < least:
            least, chosen = abs(total), step ^ (step >> 1)
    for node in range(size):
        parts[parts[node].heap].turned = chosen >> node & 1
    return least

"""The Kempe chains of two classes: the pieces that can change sides without a conflict."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from equicolor.compiling.bundles import Bundle, record
from equicolor.compiling.kernels import inlined, subkernel
from equicolor.model.arrays import Array
from equicolor.search.local.lookups import bit_is_set, displaced_by, may_take
from equicolor.search.local.state import State, move
from equicolor.search.problem import PackedGraph, PackedRules, Problem

# A chain is `vertices[start:stop]`. Flipping it carries `shift` from the left class to the right.
_CHAIN = record("shift", "left_top", "right_top", "start", "stop", "flipped")


_UNLISTED, _PENDING, _REACHED = 0, 1, 2


@dataclass(frozen=True, eq=False)
class Chains(Bundle):
    """Scratch space for one pair of classes, of which each fills at most half of `members`.

    `chains[0]` stands for all that is held in place, by a rule or by lying outside that sample,
    and is never flipped. `carried` is each gauge's amount that flips have taken to the right class.
    """

    chains: Array
    vertices: Array
    members: Array
    marks: Array
    carried: Array


def new_chains(problem: Problem, most_members: int) -> Chains:
    room = 2 * min(problem.count, most_members)
    return Chains(
        np.empty(room + 2, _CHAIN),
        np.empty(room, np.int64),
        np.empty(room, np.int64),
        np.zeros(problem.count, np.int8),
        np.zeros(len(problem.gauges), np.int64),
    )


@subkernel
def find_chains(
    graph: PackedGraph,
    rules: PackedRules | None,
    state: State,
    space: Chains,
    left: int,
    right: int,
) -> int:
    """Fill `space.chains[1 : count + 1]` with the chains that may flip, and return the count."""
    middle = _list_members(state, space, left, 0)
    total = _list_members(state, space, right, middle)
    whole = total == state.classes[left].length + state.classes[right].length
    held = space.chains[0]
    held.left_top = _unlisted_top(state.classes[left], space)
    held.right_top = _unlisted_top(state.classes[right], space)
    count = filled = 0
    for at in range(total):
        if space.marks[space.members[at]] != _PENDING:
            continue
        chain = space.chains[count + 1]
        chain.shift = chain.left_top = chain.right_top = chain.flipped = displaced = 0
        chain.start = chain.stop = filled
        filled = _reach(space, space.members[at], filled)
        free = True
        while chain.stop < filled:
            vertex = space.vertices[chain.stop]
            other, start, stop = right, middle, total
            if state.color[vertex] == right:
                other, start, stop = left, 0, middle
            _absorb(graph, chain, vertex, other == right)
            if (
                whole
                and len(graph.bits)
                and stop - start < graph.indptr[vertex + 1] - graph.indptr[vertex]
            ):
                filled = _reach_by_bits(graph, state, space, vertex, start, stop, filled)
            else:
                filled, enclosed = _reach_by_list(graph, state, space, vertex, other, filled)
                free &= enclosed
            if rules is not None:
                free &= may_take(rules, vertex, other)
                displaced += displaced_by(rules, vertex, state.color[vertex], other)
        if free and displaced <= 0:
            count += 1
        else:
            held.left_top = max(held.left_top, chain.left_top)
            held.right_top = max(held.right_top, chain.right_top)
    for at in range(total):
        space.marks[space.members[at]] = _UNLISTED
    state.tally[0].work += 40 + 14 * total
    return count


@inlined
def flip(chain: Any) -> None:
    """Change a chain's sides on paper."""
    chain.shift = -chain.shift
    chain.left_top, chain.right_top = chain.right_top, chain.left_top
    chain.flipped ^= 1


@subkernel
def apply_flips(
    graph: PackedGraph,
    rules: PackedRules | None,
    state: State,
    space: Chains,
    count: int,
    color_sum: int,
) -> None:
    """Move the vertices of the flipped chains. `color_sum` is the sum of the two colors."""
    for index in range(1, count + 1):
        chain = space.chains[index]
        if chain.flipped:
            for place in range(chain.start, chain.stop):
                vertex = space.vertices[place]
                move(graph, rules, state, vertex, color_sum - state.color[vertex])
                if rules is not None:
                    for at in range(rules.entries_at[vertex], rules.entries_at[vertex + 1]):
                        space.carried[rules.entries[at]] = 0
            state.tally[0].work += 15 * (chain.stop - chain.start)


@inlined
def _list_members(state: State, space: Chains, color: int, start: int) -> int:
    group = state.classes[color]
    stop = start + min(group.length, len(space.members) // 2)
    for at in range(start, stop):
        space.members[at] = group.first
        space.marks[group.first] = _PENDING
        group.first = state.after[group.first]  # The next sample starts where this one ends.
    return int(stop)


@inlined
def _unlisted_top(group: Any, space: Chains) -> int:
    """At most the heaviest item outside the sample, and usually just that."""
    if group.top == 0 or space.marks[group.top_at] == _UNLISTED:
        return int(group.top)
    listed = group.runner_up == 0 or space.marks[group.runner_up_at] != _UNLISTED
    return 0 if listed else int(group.runner_up)


@inlined
def _absorb(graph: PackedGraph, chain: Any, vertex: int, on_left: bool) -> None:
    chain.stop += 1
    if on_left:
        chain.shift += graph.weight[vertex]
        chain.left_top = max(chain.left_top, graph.top[vertex])
    else:
        chain.shift -= graph.weight[vertex]
        chain.right_top = max(chain.right_top, graph.top[vertex])


@inlined
def _reach(space: Chains, vertex: int, filled: int) -> int:
    space.marks[vertex] = _REACHED
    space.vertices[filled] = vertex
    return filled + 1


@inlined
def _reach_by_bits(
    graph: PackedGraph, state: State, space: Chains, vertex: int, start: int, stop: int, filled: int
) -> int:
    """Queue the vertex's pending neighbors among `members[start:stop]`."""
    state.tally[0].work += stop - start
    for at in range(start, stop):
        member = space.members[at]
        if (space.marks[member] == _PENDING) & bit_is_set(graph, vertex, member):
            filled = _reach(space, member, filled)
    return filled


@inlined
def _reach_by_list(
    graph: PackedGraph, state: State, space: Chains, vertex: int, other: int, filled: int
) -> tuple[int, bool]:
    """Queue the pending neighbors. Also tells if the sample has all of color `other`."""
    state.tally[0].work += graph.indptr[vertex + 1] - graph.indptr[vertex]
    enclosed = True
    for at in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
        neighbor = graph.indices[at]
        if state.color[neighbor] == other:
            enclosed &= space.marks[neighbor] != _UNLISTED
            if space.marks[neighbor] == _PENDING:
                filled = _reach(space, neighbor, filled)
    return filled, enclosed

"""Split two classes anew, so that all their aims and their loads come close at once.

Flipping a chain changes the difference between the classes by a vector, and their counts by a key.
`matching` picks the flips. They leave every count as it is, so no rule is ever broken.
"""

from __future__ import annotations

from typing import Any

from equicolor.compiling.kernels import kernel, pasted, subkernel
from equicolor.model.arrays import Array
from equicolor.search.local.axes import SIZE_KEY, width_of
from equicolor.search.local.chains import Chains, apply_flips, find_chains
from equicolor.search.local.chance import below, exponential
from equicolor.search.local.goal import REACHED, aim, keep_if_best
from equicolor.search.local.matching import Splits, flip_nearest
from equicolor.search.local.state import State
from equicolor.search.local.windows import class_figure
from equicolor.search.problem import STD, TOTAL, PackedGraph, PackedRules


@kernel
def resplit(
    graph: PackedGraph,
    rules: PackedRules,
    state: State,
    space: Chains,
    splits: Splits,
    goals: Array,
    best: Array,
    until: int,
) -> None:
    """Search until the tally's work reaches `until`. It knows nothing of wishes and capacities."""
    goal, tally, k = goals[0], state.tally[0], len(state.classes)
    aim(rules, state, goal)
    next_look = tally.work
    while tally.work < until and goal.focus != REACHED:
        left = right = below(tally, k)
        distance = -1.0
        for _ in range(1 + below(tally, 2) * below(tally, min(k, 32))):
            other = (left + 1 + below(tally, k - 1)) % k
            apart = _set_axes(rules, state, splits, goal, left, other)
            if apart > distance:
                right, distance = other, apart
        _set_axes(rules, state, splits, goal, left, right)
        count = find_chains(graph, rules, state, space, left, right)
        used = _describe_chains(graph, rules, state, space, splits, count, left)
        flip_nearest(
            state, space, splits, used, distance + splits.terms[0].heat * exponential(tally)
        )
        apply_flips(graph, rules, state, space, count, left + right)
        if tally.work >= min(next_look, until):
            before = tally.work
            keep_if_best(rules, state, goal, best)
            next_look = tally.work + 4 * (tally.work - before)


@subkernel
def _set_axes(
    rules: PackedRules,
    state: State,
    splits: Splits,
    goal: Any,
    left: int,
    right: int,
) -> float:
    """Count each axis in widths of its window. Returns the squared difference of the classes."""
    terms, distance = splits.terms[0], 0.0
    for at in range(len(splits.axes)):
        axis, gauge = splits.axes[at], terms.first_aim + at
        axis.per_amount = axis.per_square = axis.offset = 0.0
        width = width_of(rules, state, goal, gauge, left)
        for color, sign in ((left, 1.0), (right, -1.0)):
            figure, per_amount = 0.0, float(rules.stretch[color])
            if gauge == len(state.amounts):
                figure = state.classes[color].load * per_amount
            elif state.counts[gauge, color] or state.windows[gauge].kind <= TOTAL:
                figure, count = class_figure(rules, state, gauge, color), state.counts[gauge, color]
                if state.windows[gauge].kind == STD:
                    slope = 0.5 / (count * max(figure, state.windows[gauge].center / 8, 1e-3))
                    axis.per_square += slope / width
                    per_amount = -2 * slope * state.amounts[gauge, color] / count
                elif state.windows[gauge].kind > TOTAL:
                    per_amount = 1 / count
            axis.per_amount += per_amount / width
            axis.offset += sign * figure / width
        distance += axis.offset * axis.offset
    state.tally[0].work += 15 * len(splits.axes)
    return distance


@pasted
def _describe_chains(
    graph: PackedGraph,
    rules: PackedRules,
    state: State,
    space: Chains,
    splits: Splits,
    count: int,
    left: int,
) -> int:
    """Draw some chains, and give each its vector and the key of its counts. Returns how many."""
    tally, terms, loads = state.tally[0], splits.terms[0], len(splits.axes) - 1
    used = min(count - (count > 2), terms.most_chains)  # Flipping all would only trade names.
    for at in range(count):
        other = below(tally, at + 1)
        splits.order[at] = splits.order[other]
        splits.order[other] = at + 1
    for at in range(loads + 1):
        splits.axes[at].reach = 0.0
    for turn in range(used):
        chain, key = space.chains[splits.order[turn]], 0
        for at in range(loads):
            splits.shifts[turn, at] = 0.0
        splits.shifts[turn, loads] = -chain.shift * splits.axes[loads].per_amount
        for place in range(chain.start, chain.stop):
            vertex = space.vertices[place]
            sign = 1 if state.color[vertex] == left else -1
            key += sign * graph.items[vertex] * terms.sizes_count * SIZE_KEY
            for at in range(rules.entries_at[vertex], rules.entries_at[vertex + 1]):
                key += sign * rules.counts[at] * state.windows[rules.entries[at]].key
                number = rules.entries[at] - terms.first_aim
                if number >= 0:
                    axis = splits.axes[number]
                    shift = (
                        rules.amounts[at] * axis.per_amount + rules.squares[at] * axis.per_square
                    )
                    splits.shifts[turn, number] -= sign * shift
        if terms.sizes_count:
            splits.shifts[turn, loads] = 0.0
        splits.chain_keys[turn] = key
        for at in range(loads + 1):
            splits.axes[at].reach += splits.shifts[turn, at] * splits.shifts[turn, at] / used
    tally.work += 10 * count + 8 * used * len(splits.axes)
    return used

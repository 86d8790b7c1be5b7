"""Split two classes anew, so that all their aims and their loads come close at once.

Flipping a chain changes the difference between the classes by a vector. The small sets of flips
are listed for each half of the chains, and a grid over one list finds for each set in the other
the partners that would cancel the difference. So two lists of N sets weigh N² splits in about N
steps. Only splits that leave every count as it is are matched, so no rule is ever broken.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from equicolor.compiling.bundles import Bundle, record
from equicolor.compiling.kernels import inlined, kernel, pasted, subkernel
from equicolor.model.arrays import Array
from equicolor.search.local.axes import SIZE_KEY, axis_count, keeps_sizes, width_of
from equicolor.search.local.chains import Chains, apply_flips, find_chains, flip
from equicolor.search.local.chance import below, exponential
from equicolor.search.local.goal import REACHED, aim, keep_if_best
from equicolor.search.local.state import State
from equicolor.search.local.windows import class_figure
from equicolor.search.problem import STD, TOTAL, PackedGraph, PackedRules, Problem

_CELL_KEYS = 1_000_003, 7_368_787, 15_485_863
_LOOKS_A_SET = 12

# A set is its `parent` and one more chain, the `last`th. `next` links the sets of one grid cell.
_SET = record("parent", "last", "key", "next")
# An axis is an aim's gauge, or the loads. A vertex moves it by `per_amount` and `per_square`.
_AXIS = record(per_amount=float, per_square=float, offset=float, reach=float)
_TERMS = record("first_aim", "sizes_count", "most_chains", heat=float)


@dataclass(frozen=True, eq=False)
class Splits(Bundle):
    """Scratch space. `order` shuffles the chains, and `chain_keys` and `shifts` go by it.

    The two halves of `sets` and `vectors` are the two lists. `grid` has each cell's first set.
    """

    order: Array
    chain_keys: Array
    shifts: Array
    sets: Array
    vectors: Array
    grid: Array
    axes: Array
    terms: Array


def new_splits(problem: Problem, chains: int, sets: int, heat: float) -> Splits:
    """For so many `chains` at a time, in two lists of so many `sets`, a power of two."""
    axes, sizes_count = axis_count(problem), keeps_sizes(problem)
    first_aim = len(problem.gauges) + 1 - axes
    return Splits(
        np.zeros(2 * chains + 2, np.int64),
        np.zeros(chains, np.int64),
        np.zeros((chains, axes)),
        np.zeros(2 * sets, _SET),
        np.zeros((2 * sets, axes)),
        np.zeros(2 * sets, np.int32),
        np.zeros(axes, _AXIS),
        np.array([(first_aim, sizes_count, chains, heat)], _TERMS),
    )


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
        _flip_nearest(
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


@subkernel
def _list_sets(splits: Splits, first: int, start: int, stop: int) -> int:
    """List the sets of the chains from `start` to `stop`, smallest first. Returns their end."""
    empty, filled, parent = splits.sets[first], first + 1, first
    empty.parent, empty.last, empty.key = -1, start - 1, 0
    for at in range(len(splits.axes)):
        splits.vectors[first, at] = splits.axes[at].offset if first else 0.0
    while parent < filled:
        for turn in range(splits.sets[parent].last + 1, stop):
            if filled == first + len(splits.sets) // 2:
                return filled
            child = splits.sets[filled]
            child.parent, child.last = parent, turn
            child.key = splits.sets[parent].key + splits.chain_keys[turn]
            for at in range(len(splits.axes)):
                splits.vectors[filled, at] = splits.vectors[parent, at] + splits.shifts[turn, at]
            filled += 1
        parent += 1
    return filled


@pasted
def _flip_nearest(state: State, space: Chains, splits: Splits, used: int, limit: float) -> None:
    """Flip on paper the sets that leave the least squared difference, if it is below `limit`."""
    second = len(splits.sets) // 2
    middle, stop = _list_sets(splits, 0, 0, used // 2), _list_sets(splits, second, used // 2, used)
    mask = min(len(splits.grid), 4 << int(math.log(middle) * 1.443)) - 1
    radius = math.sqrt(limit)
    x, y, z = _widest_axes(splits)
    scales = (
        _scale(splits, x, -1, radius),
        _scale(splits, y, x, radius),
        _scale(splits, z, y, radius),
    )
    for cell in range(mask + 1):
        splits.grid[cell] = -1
    for at in range(middle):
        cell = splits.sets[at].key
        for side, axis in ((0, x), (1, y), (2, z)):
            cell += math.floor(splits.vectors[at, axis] * scales[side]) * _CELL_KEYS[side]
        splits.sets[at].next, splits.grid[cell & mask] = splits.grid[cell & mask], at
    chosen, looks = (0, second), 0
    for query in range(second, stop):
        key = -splits.sets[query].key
        xs = _cells(splits.vectors[query, x], radius, scales[0])
        ys = _cells(splits.vectors[query, y], radius, scales[1])
        zs = _cells(splits.vectors[query, z], radius, scales[2])
        for along in range(xs[0], xs[1]):
            for across in range(ys[0], ys[1]):
                for up in range(zs[0], zs[1]):
                    cell = key + along * _CELL_KEYS[0] + across * _CELL_KEYS[1] + up * _CELL_KEYS[2]
                    at, looks = splits.grid[cell & mask], looks + 1
                    while at >= 0:
                        if splits.sets[at].key == key and (at or query != second):
                            distance = _distance(splits, at, query, limit)
                            if distance < limit:
                                chosen, limit, radius = (at, query), distance, math.sqrt(distance)
                        at, looks = splits.sets[at].next, looks + 1
        if looks > _LOOKS_A_SET * len(splits.sets):
            break
    for member in chosen:
        while splits.sets[member].parent >= 0:
            flip(space.chains[splits.order[splits.sets[member].last]])
            member = splits.sets[member].parent
    state.tally[0].work += 100 + (middle + stop - second) * (6 + len(splits.axes)) + 4 * looks


@inlined
def _widest_axes(splits: Splits) -> tuple[int, int, int]:
    """The three along which flips reach furthest. Where there are fewer, the last repeats."""
    x = y = z = -1
    for at in range(len(splits.axes)):
        reach = splits.axes[at].reach
        if x < 0 or reach > splits.axes[x].reach:
            x, y, z = at, x, y
        elif y < 0 or reach > splits.axes[y].reach:
            y, z = at, y
        elif z < 0 or reach > splits.axes[z].reach:
            z = at
    y = x if y < 0 else y
    return x, y, y if z < 0 else z


@inlined
def _scale(splits: Splits, axis: int, before: int, radius: float) -> float:
    """Cells to a unit along an axis of the grid; 0 if it would tell no sets apart."""
    reach = math.sqrt(splits.axes[axis].reach)
    if axis == before or reach <= radius / 2:
        return 0.0
    return 1 / max(3 * radius, 1e-7 * (reach + abs(splits.axes[axis].offset)))


@inlined
def _cells(position: float, radius: float, scale: float) -> tuple[int, int]:
    return math.floor((-position - radius) * scale), math.floor((radius - position) * scale) + 1


@inlined
def _distance(splits: Splits, one: int, other: int, limit: float) -> float:
    distance = 0.0
    for at in range(len(splits.axes)):
        total = splits.vectors[one, at] + splits.vectors[other, at]
        distance += total * total
        if distance >= limit:
            break
    return distance

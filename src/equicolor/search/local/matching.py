"""Find the flips whose vectors best cancel a difference, by meeting in the middle.

The small sets of flips are listed for each half of the chains, and a grid over one list finds for
each set in the other the partners that would cancel the difference. So two lists of N sets weigh N²
splits in about N steps. Only sets whose keys cancel are matched.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from equicolor.compiling.bundles import Bundle, record
from equicolor.compiling.kernels import inlined, pasted, subkernel
from equicolor.model.arrays import Array
from equicolor.search.local.axes import axis_count, keeps_sizes
from equicolor.search.local.chains import Chains, flip
from equicolor.search.local.state import State
from equicolor.search.problem import Problem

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
def flip_nearest(state: State, space: Chains, splits: Splits, used: int, limit: float) -> None:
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

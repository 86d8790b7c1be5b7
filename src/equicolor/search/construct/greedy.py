"""The weight-aware construction: each vertex joins the lightest class that can take it."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from equicolor.compiling.kernels import inlined, kernel
from equicolor.model.arrays import UNCOLORED, Array, compact_color_type, frozen
from equicolor.search.construct.bits import WIDTH
from equicolor.search.construct.order import visiting_order
from equicolor.search.construct.seats import UNRANKED, Seats, empty_seats, fits, need_of, take_seat
from equicolor.search.construct.streaming import CACHE_BYTES
from equicolor.search.construct.tournament import ABSENT, build_tree, leaf_bits, set_key
from equicolor.search.local.lookups import stretch_of
from equicolor.search.problem import PackedRules, Problem
from equicolor.theory.steps.lookahead import look_ahead

_VERTICES_AT_ONCE = 1 << 15  # Ctrl-C is seen between two calls of a kernel.
_WORTH_A_ROUND = 0.95
_MOST_MISFITS = 256
_LOAD_BITS = 60
_UNLISTED = -2


def color_lightest_first(problem: Problem, seed: int, fixed: Array | None = None) -> Array:
    """Color all vertices, or under rules those that `fixed` has not. Some may fit nowhere."""
    colors = np.full(problem.count, UNCOLORED, compact_color_type(problem.k))
    weight = problem.weight if problem.weight.any() else frozen(problem.items.copy())
    seats = None if problem.rules is None else empty_seats(problem, problem.rules)
    loads = np.zeros(problem.k, np.int64)
    if fixed is not None:
        colors[:] = fixed
        seated = np.flatnonzero(colors != UNCOLORED).astype(np.int32)
        _sweep(problem, weight, seats, seated, colors, loads, -1)
    order = visiting_order(problem, seats, seed, None if fixed is None else colors == UNCOLORED)
    if weight.all():
        _sweep(problem, weight, seats, order, colors, loads, -1)
        return colors
    # What weighs nothing would all join the lightest class. It goes last, to the smallest.
    late = ((weight == 0) & (problem.degrees < problem.k))[order]
    if problem.rules is not None:
        late &= np.diff(problem.rules.choices_at)[order] == 0
    _sweep(problem, weight, seats, order[~late], colors, loads, -1)
    sizes = np.bincount(colors + 1, problem.items, problem.k + 1)[1:].astype(np.int64)
    _sweep(problem, frozen(problem.items.copy()), seats, order[late], colors, sizes, -1)
    return colors


def sweeps(problem: Problem, colors: Array) -> Iterator[Array]:
    """Ever more even colorings from a proper one with no rules, by moving every vertex that gains.

    A round first drains only the classes above the mean. On a mesh that hands a new class one
    whole region after another, which packs it far tighter than scattered moves would.
    """
    colors, loads = colors.astype(compact_color_type(problem.k)), np.zeros(problem.k, np.int64)
    np.add.at(loads, colors, problem.weight)
    order, mean, before = visiting_order(problem, None, 0), int(loads.sum()) // problem.k, math.inf
    while (unevenness := np.abs(loads - mean).sum()) < _WORTH_A_ROUND * before:
        before = unevenness
        for settled in (mean, -1):
            _sweep(problem, problem.weight, None, order, colors, loads, settled)
            yield colors.copy()


def move_to_lightest(problem: Problem, vertices: Array, colors: Array, loads: Array) -> None:
    """Move those of the `vertices` that gain, in a proper coloring with no rules."""
    _sweep(problem, problem.weight, None, vertices, colors, loads, -1)


def _sweep(
    problem: Problem,
    weight: Array,
    seats: Seats | None,
    order: Array,
    colors: Array,
    loads: Array,
    settled: int,
) -> None:
    """Place every vertex, but for those in a class whose load is at most `settled`."""
    # A key holds a need, a load and a color, so the load may have to drop its lowest bits.
    bits = leaf_bits(problem.k)
    stretch = 1 if problem.stretch is None else int(problem.stretch.max())
    if seats is not None:
        seats.ranked_for[0] = UNRANKED
    dropped = max(0, (int(weight.sum()) * stretch).bit_length() + bits - _LOAD_BITS)
    graph = problem.indptr, problem.indices, weight, problem.rules, seats
    classes = colors, loads, build_tree(loads >> dropped), (dropped, bits)
    scratch = np.full(problem.k + 1, -1, np.int32), np.empty(problem.k, np.int64)
    for start in range(0, len(order), _VERTICES_AT_ONCE):
        part = order[start : start + _VERTICES_AT_ONCE]
        is_read = seats is None or colors[part[0]] == UNCOLORED
        prefetching = is_read and (colors.nbytes > CACHE_BYTES or (part[1:] < part[:-1]).any())
        _place(*graph, part, bool(prefetching), settled, *classes, *scratch)


@kernel
def _place(
    indptr: Array,
    indices: Array,
    weight: Array,
    rules: PackedRules | None,
    seats: Seats | None,
    order: Array,
    prefetching: bool,
    settled: int,
    colors: Array,
    loads: Array,
    tree: Array,
    shifts: tuple[int, int],
    blocked_for: Array,
    passed_over: Array,
) -> None:
    """A vertex that has a color moves if it gains. Under rules it keeps that color."""
    for turn in range(len(order)):
        vertex = order[turn]
        if prefetching:
            look_ahead(indptr, indices, colors, order, turn)
        color = int(colors[vertex])
        if rules is None and color != UNCOLORED:
            if loads[color] <= settled:
                continue
            loads[color] -= weight[vertex]
            set_key(tree, color, _key(rules, seats, loads, color, shifts))
        suspects, is_marked = 0, color == UNCOLORED
        if rules is None:
            # A word of bits is much faster to fill. Marks are needed only where colors share a bit.
            suspects = _bits_around(indptr, indices, colors, vertex)
            lightest = tree[1] & (len(tree) // 2 - 1)
            is_marked = len(loads) > WIDTH and suspects & _bit_of(lightest) != 0
        if is_marked:
            for at in range(indptr[vertex], indptr[vertex + 1]):
                blocked_for[np.uint32(colors[np.uint32(indices[np.uint64(at)])] + 1)] = vertex
        if rules is not None and seats is not None and color == UNCOLORED:
            color = _best_listed(rules, seats, loads, blocked_for, vertex)
            if seats.ranked_for[0] != seats.strata[vertex] and color == _UNLISTED:
                seats.ranked_for[0] = seats.strata[vertex]
                for other in range(len(loads)):
                    set_key(tree, other, _key(rules, seats, loads, other, shifts))
        if rules is None or color == _UNLISTED:
            found = _best_ranked(
                rules, seats, tree, suspects, is_marked, blocked_for, passed_over, vertex
            )
            color = found if found != UNCOLORED or color == _UNLISTED else color
        if color != UNCOLORED:
            colors[vertex] = color
            loads[color] += weight[vertex]
            if rules is not None and seats is not None:
                take_seat(rules, seats, vertex, color)
            set_key(tree, color, _key(rules, seats, loads, color, shifts))


@inlined
def _bits_around(indptr: Array, indices: Array, colors: Array, vertex: int) -> int:
    bits = 0
    for at in range(indptr[vertex], indptr[vertex + 1]):
        bits |= _bit_of(colors[np.uint32(indices[np.uint64(at)])])
    return bits


@inlined
def _bit_of(color: int) -> int:
    """Each color below `WIDTH` has one that neither `UNCOLORED` nor another of them shares."""
    return 1 << min(color & 63, WIDTH)


@inlined
def _best_listed(
    rules: PackedRules, seats: Seats, loads: Array, blocked_for: Array, vertex: int
) -> int:
    start, stop = rules.choices_at[vertex], rules.choices_at[vertex + 1]
    best = _UNLISTED if start == stop else UNCOLORED
    for at in range(start, stop):
        color = rules.choices[at]
        load = loads[color] * rules.stretch[color]
        lighter = best == UNCOLORED or load < loads[best] * rules.stretch[best]
        if lighter and blocked_for[color + 1] != vertex:
            best = color if fits(rules, seats, vertex, color) else best
    return best


@inlined
def _best_ranked(
    rules: PackedRules | None,
    seats: Seats | None,
    tree: Array,
    suspects: int,
    is_marked: bool,
    blocked_for: Array,
    passed_over: Array,
    vertex: int,
) -> int:
    """The first class in the tree that takes the vertex. Those passed over are put back."""
    best, passed, misfits, mask = UNCOLORED, 0, 0, len(tree) // 2 - 1
    while tree[1] != ABSENT and misfits < _MOST_MISFITS:
        color = tree[1] & mask
        if blocked_for[color + 1] != vertex if is_marked else not suspects & _bit_of(color):
            if fits(rules, seats, vertex, color):
                best = color
                break
            misfits += 1
        passed_over[passed] = tree[1]
        passed += 1
        set_key(tree, color, ABSENT)
    for at in range(passed):
        set_key(tree, passed_over[at] & mask, passed_over[at])
    return best


@inlined
def _key(
    rules: PackedRules | None,
    seats: Seats | None,
    loads: Array,
    color: int,
    shifts: tuple[int, int],
) -> int:
    need = need_of(rules, seats, color)
    load = loads[color] * stretch_of(rules, color) >> shifts[0] << shifts[1]
    return ABSENT if need < 0 else int(need << _LOAD_BITS | load | color)

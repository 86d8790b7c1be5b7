"""The construction under rules: each vertex joins the lightest class that needs it and has room.

A class is promised its share of every stratum from the outset. Only items beyond that share are
extras, and only extras count against its size, so early strata cannot crowd out late ones.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from equicolor.compiling.bundles import Bundle, record
from equicolor.compiling.kernels import inlined, kernel, subkernel
from equicolor.model.arrays import UNCOLORED, Array
from equicolor.search.construct.tournament import ABSENT, build_tree, leaf_bits, set_key
from equicolor.search.problem import Limits, Net, Problem

_VERTICES_AT_ONCE = 1 << 13  # Ctrl-C is seen between two calls of a kernel.
_MOST_MISFITS = 256
_NO_QUOTA, _UNSET = -1, -2
_UNLIMITED = 1 << 40
_LOAD_BITS = 60

_CLASS = record("load", "extras", "fewest_extras", "most_extras", "blocked_for", "passed")
_SETTINGS = record("size_quota", "stratum", "bits", "dropped")


@dataclass(frozen=True, eq=False)
class _Room(Bundle):
    """`strata` is each vertex's first one. Classes are ranked for `settings.stratum`."""

    colors: Array
    strata: Array
    classes: Array
    counts: Array
    settings: Array


def color_under_rules(problem: Problem, limits: Limits, fixed: Array) -> Array:
    """Color the vertices that `fixed` leaves uncolored. One that fits nowhere stays so."""
    room, tree = _empty_room(problem, limits, fixed), build_tree(np.zeros(problem.k, np.int64))
    order = _seating_order(problem, limits, room)
    for start in range(0, len(order), _VERTICES_AT_ONCE):
        _seat_all(problem.net, limits, room, tree, order[start : start + _VERTICES_AT_ONCE])
    return room.colors


def _empty_room(problem: Problem, limits: Limits, fixed: Array) -> _Room:
    classes, size_quota = np.zeros(problem.k, _CLASS), _NO_QUOTA
    classes["blocked_for"] = UNCOLORED
    classes["fewest_extras"], classes["most_extras"] = -_UNLIMITED, _UNLIMITED
    if problem.is_sized:
        size_quota, promised = len(limits.fewest) - 1, limits.fewest[:-1].sum(axis=0)
        classes["fewest_extras"] = limits.fewest[-1] - promised
        classes["most_extras"] = limits.most[-1] - promised
    strata, holders = np.full(problem.count, _NO_QUOTA), np.flatnonzero(np.diff(limits.shares_at))
    strata[holders] = limits.shares[limits.shares_at[holders], 0]
    strata[strata == size_quota] = _NO_QUOTA
    # A key holds a need, a load and a color, so the load may have to drop its lowest bits.
    bits = leaf_bits(problem.k)
    dropped = max(0, int(problem.weight.sum()).bit_length() + bits - _LOAD_BITS)
    settings = np.array([(size_quota, _UNSET, bits, dropped)], _SETTINGS)
    return _Room(fixed.astype(np.int64), strata, classes, np.zeros_like(limits.most), settings)


def _seating_order(problem: Problem, limits: Limits, room: _Room) -> Array:
    """Those with fewest choices, then the awkward, then the rest: stratum by stratum."""
    choices = np.where(room.colors == UNCOLORED, np.diff(limits.choices_at), -1)
    crowded = problem.degrees >= problem.k
    awkward = crowded | _holds_several(limits)
    wave = np.where(choices, choices, problem.k + 2 - awkward)
    strata = np.where(choices, _NO_QUOTA, room.strata)
    return np.lexsort((-problem.weight, -problem.degrees * crowded, -strata, wave))


def _holds_several(limits: Limits) -> Array:
    """Whether each vertex is several items, as its last share shows."""
    amounts = np.append(0, limits.shares[:, 1])[limits.shares_at[1:]]
    return (np.diff(limits.shares_at) > 0) & (amounts > 1)


@kernel
def _seat_all(net: Net, limits: Limits, room: _Room, tree: Array, order: Array) -> None:
    settings = room.settings[0]
    for vertex in order:
        color = room.colors[vertex]
        for at in range(net.indptr[vertex], net.indptr[vertex + 1]):
            if room.colors[net.indices[at]] != UNCOLORED:
                room.classes[room.colors[net.indices[at]]].blocked_for = vertex
        if color == UNCOLORED and limits.choices_at[vertex] < limits.choices_at[vertex + 1]:
            color = _best_listed(limits, room, vertex)
        elif color == UNCOLORED:
            if settings.stratum != room.strata[vertex]:
                settings.stratum = room.strata[vertex]
                for other in range(len(room.classes)):
                    set_key(tree, other, _key(limits, room, other))
            color = _best_ranked(limits, room, tree, vertex)
        if color != UNCOLORED:
            room.colors[vertex] = color
            room.classes[color].load += net.weight[vertex]
            room.classes[color].extras += _extras(limits, room, vertex, color)
            for at in range(limits.shares_at[vertex], limits.shares_at[vertex + 1]):
                room.counts[limits.shares[at, 0], color] += limits.shares[at, 1]
            set_key(tree, color, _key(limits, room, color))


@inlined
def _best_listed(limits: Limits, room: _Room, vertex: int) -> int:
    best = UNCOLORED
    for at in range(limits.choices_at[vertex], limits.choices_at[vertex + 1]):
        color = limits.choices[at]
        lighter = best == UNCOLORED or room.classes[color].load < room.classes[best].load
        if lighter and room.classes[color].blocked_for != vertex:
            best = color if _fits(limits, room, vertex, color) else best
    return best


@inlined
def _best_ranked(limits: Limits, room: _Room, tree: Array, vertex: int) -> int:
    """The first class in the tree that takes the vertex. Those passed over are put back."""
    best, passed, misfits = UNCOLORED, 0, 0
    while tree[1] != ABSENT and misfits < _MOST_MISFITS:
        color = tree[1] & ((1 << room.settings[0].bits) - 1)
        if room.classes[color].blocked_for != vertex:
            if _fits(limits, room, vertex, color):
                best = color
                break
            misfits += 1
        room.classes[passed].passed = color
        passed += 1
        set_key(tree, color, ABSENT)
    for at in range(passed):
        set_key(tree, room.classes[at].passed, _key(limits, room, room.classes[at].passed))
    return best


@subkernel
def _key(limits: Limits, room: _Room, color: int) -> int:
    """First come the classes short of the stratum, then those short of items, each by load."""
    settings, group = room.settings[0], room.classes[color]
    full, need = group.extras >= group.most_extras, 1 + (group.extras >= group.fewest_extras)
    if settings.stratum >= 0:
        count = room.counts[settings.stratum, color]
        full |= count >= limits.most[settings.stratum, color]
        if count < limits.fewest[settings.stratum, color]:
            full, need = False, 0
    load = group.load >> settings.dropped << settings.bits
    return ABSENT if full else int(need << _LOAD_BITS | load | color)


@subkernel
def _fits(limits: Limits, room: _Room, vertex: int, color: int) -> bool:
    for at in range(limits.shares_at[vertex], limits.shares_at[vertex + 1]):
        quota = limits.shares[at, 0]
        if room.counts[quota, color] + limits.shares[at, 1] > limits.most[quota, color]:
            return False
    group = room.classes[color]
    return bool(group.extras + _extras(limits, room, vertex, color) <= group.most_extras)


@subkernel
def _extras(limits: Limits, room: _Room, vertex: int, color: int) -> int:
    """How many of the vertex's items the class was not promised."""
    extras = 0
    for at in range(limits.shares_at[vertex], limits.shares_at[vertex + 1]):
        quota, amount = limits.shares[at, 0], limits.shares[at, 1]
        if quota == room.settings[0].size_quota:
            extras += amount
        else:
            extras -= min(amount, max(limits.fewest[quota, color] - room.counts[quota, color], 0))
    return extras

"""Which classes need a vertex, and which have room for it, while a coloring is built under rules.

A class is promised its share of every stratum from the outset. Only items beyond that share are
extras, and only extras count against its size, so early strata cannot crowd out late ones.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from equicolor.compiling.bundles import Bundle, record
from equicolor.compiling.kernels import inlined, subkernel
from equicolor.model.arrays import Array
from equicolor.search.problem import PackedRules, Problem

NO_QUOTA = -1
_UNLIMITED = 1 << 40
_EXTRAS = record("taken", "fewest", "most")


@dataclass(frozen=True, eq=False)
class Seats(Bundle):
    """`strata` is each vertex's first one. `ranked_for` and `size_quota` each hold one quota."""

    strata: Array
    extras: Array
    counts: Array
    ranked_for: Array
    size_quota: Array


def empty_seats(problem: Problem, rules: PackedRules) -> Seats:
    extras, size_quota = np.zeros(problem.k, _EXTRAS), NO_QUOTA
    extras["fewest"], extras["most"] = -_UNLIMITED, _UNLIMITED
    if problem.is_sized:
        size_quota, promised = len(rules.fewest) - 1, rules.fewest[:-1].sum(axis=0)
        extras["fewest"], extras["most"] = rules.fewest[-1] - promised, rules.most[-1] - promised
    strata, holders = np.full(problem.count, NO_QUOTA), np.flatnonzero(np.diff(rules.shares_at))
    strata[holders] = rules.shares[rules.shares_at[holders], 0]
    strata[strata == size_quota] = NO_QUOTA
    return Seats(strata, extras, np.zeros_like(rules.most), *np.array([[-2], [size_quota]]))


@inlined
def need_of(rules: Any, seats: Seats | None, color: int) -> int:
    """0 if short of the stratum, 1 if short of items, 2 if not short, and -1 if full."""
    if seats is None:
        return 0
    stratum, extras = seats.ranked_for[0], seats.extras[color]
    if stratum >= 0 and seats.counts[stratum, color] < rules.fewest[stratum, color]:
        return 0
    if stratum >= 0 and seats.counts[stratum, color] >= rules.most[stratum, color]:
        return -1
    return -1 if extras.taken >= extras.most else 1 + int(extras.taken >= extras.fewest)


@inlined
def fits(rules: Any, seats: Seats | None, vertex: int, color: int) -> bool:
    if seats is None:
        return True
    for at in range(rules.shares_at[vertex], rules.shares_at[vertex + 1]):
        quota = rules.shares[at, 0]
        if seats.counts[quota, color] + rules.shares[at, 1] > rules.most[quota, color]:
            return False
    extras = seats.extras[color]
    return bool(extras.taken + _extras(rules, seats, vertex, color) <= extras.most)


@inlined
def take_seat(rules: PackedRules, seats: Seats, vertex: int, color: int) -> None:
    seats.extras[color].taken += _extras(rules, seats, vertex, color)
    for at in range(rules.shares_at[vertex], rules.shares_at[vertex + 1]):
        seats.counts[rules.shares[at, 0], color] += rules.shares[at, 1]


@subkernel
def _extras(rules: PackedRules, seats: Seats, vertex: int, color: int) -> int:
    """How many of the vertex's items the class was not promised."""
    extras = 0
    for at in range(rules.shares_at[vertex], rules.shares_at[vertex + 1]):
        quota, amount = rules.shares[at, 0], rules.shares[at, 1]
        if quota == seats.size_quota[0]:
            extras += amount
        else:
            extras -= min(amount, max(rules.fewest[quota, color] - seats.counts[quota, color], 0))
    return extras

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
from equicolor.search.problem import SIZE, STRATUM, PackedRules, Problem

NO_STRATUM, UNRANKED = -1, -2
_UNLIMITED = 1 << 40
_EXTRAS = record("taken", "fewest", "most")


@dataclass(frozen=True, eq=False)
class Seats(Bundle):
    """`strata` is each vertex's first one. Classes are ranked for the stratum in `ranked_for`."""

    strata: Array
    items: Array
    extras: Array
    counts: Array
    ranked_for: Array


def empty_seats(problem: Problem, rules: PackedRules) -> Seats:
    extras, kinds = np.zeros(problem.k, _EXTRAS), rules.gauges["kind"]
    extras["fewest"], extras["most"] = -_UNLIMITED, _UNLIMITED
    for size in np.flatnonzero(kinds == SIZE):
        promised = rules.fewest[:size].sum(axis=0)
        extras["fewest"], extras["most"] = (
            rules.fewest[size] - promised,
            rules.most[size] - promised,
        )
    strata, holders = np.full(problem.count, NO_STRATUM), np.flatnonzero(np.diff(rules.entries_at))
    firsts = rules.entries[rules.entries_at[holders]]
    strata[holders] = np.where(kinds[firsts] == STRATUM, firsts, NO_STRATUM)
    return Seats(
        strata, problem.items.copy(), extras, np.zeros_like(rules.most), np.array([UNRANKED])
    )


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
    for at in range(rules.entries_at[vertex], rules.entries_at[vertex + 1]):
        gauge = rules.entries[at]
        if (
            gauge < len(rules.most)
            and seats.counts[gauge, color] + rules.amounts[at] > rules.most[gauge, color]
        ):
            return False
    extras = seats.extras[color]
    return bool(extras.taken + _extras(rules, seats, vertex, color) <= extras.most)


@inlined
def take_seat(rules: PackedRules, seats: Seats, vertex: int, color: int) -> None:
    seats.extras[color].taken += _extras(rules, seats, vertex, color)
    for at in range(rules.entries_at[vertex], rules.entries_at[vertex + 1]):
        if rules.entries[at] < len(rules.most):
            seats.counts[rules.entries[at], color] += rules.amounts[at]


@subkernel
def _extras(rules: PackedRules, seats: Seats, vertex: int, color: int) -> int:
    """How many of the vertex's items the class was not promised."""
    extras = seats.items[vertex]
    for at in range(rules.entries_at[vertex], rules.entries_at[vertex + 1]):
        gauge = rules.entries[at]
        if rules.gauges[gauge].kind == STRATUM:
            promised = max(rules.fewest[gauge, color] - seats.counts[gauge, color], 0)
            extras -= min(rules.amounts[at], promised)
    return int(extras)

"""Proven bounds on a coloring's figures, from whole numbers of any size.

Those on α and spread follow from two figures: a load that the lightest class cannot exceed, and
one that the heaviest must reach.
"""

from __future__ import annotations

from itertools import accumulate
from typing import Any

import numpy as np

from equicolor.model.arrays import Array
from equicolor.search.bounding.bitsets import MOST_VERTICES, elements, greedy_clique, neighbor_sets
from equicolor.search.bounding.cliques import QUICK, find_clique
from equicolor.search.bounding.gaps import extremes, gap_floors, steps_of
from equicolor.search.bounding.moves import fewest_moves
from equicolor.search.problem import Problem
from equicolor.search.score import Score, ratio

_MOST_TO_SORT = 200_000
_MOST_CROWDED = 64


def quick_bounds(problem: Problem) -> Score:
    """From the total and from oversized vertices. They hold for every valid coloring."""
    rules, bounds = problem.rules, _quick_load_bounds(problem)
    if rules is None:
        return bounds
    least_cost = int(rules.wish_costs[0]["least_cost"]) if problem.has_wishes else 0
    return bounds._replace(ratios=(0,) * len(problem.aims), cost=least_cost)


def deep_bounds(problem: Problem, only_alpha: bool, may_move: bool = True) -> Score:
    """Also from counting and cliques, and for the rows that follow α."""
    bounds = quick_bounds(problem)
    if problem.count > problem.k and problem.stretch is None:
        bounds = bounds._replace(**_deep_load_bounds(problem, bounds))
    if problem.rules is None or only_alpha:
        return bounds
    is_fair = bounds.alpha <= problem.alpha and not problem.error
    if problem.has_homes and may_move:
        bounds = bounds._replace(
            moved=fewest_moves(problem, problem.rules, bounds.lightest, is_fair)
        )
    gaps = zip(gap_floors(problem, is_fair and problem.alpha == 1), problem.targets, strict=False)
    return bounds._replace(ratios=tuple(gap * gap / target for gap, target in gaps))


def _quick_load_bounds(problem: Problem) -> Score:
    k, weight, top = problem.k, problem.weight, problem.top
    if problem.stretch is not None:
        lightest, heaviest = extremes(int(weight.sum()), steps_of(problem))
        largest = int(weight.max(initial=0)) * int(problem.stretch.min())
        return Score(1, lightest if problem.count >= k else 0, max(heaviest, largest))
    total = int(weight.sum())
    oversized = sorted(weight[weight > _level_floor(k, weight, total)].tolist(), reverse=True)
    # Whatever classes the j heaviest vertices take, the others share the rest.
    taken = enumerate(accumulate(oversized[: k - 1], initial=0))
    lightest = min((total - load) // (k - count) for count, load in taken)
    return Score(**_conclude(k, weight, top, lightest, int(weight.max(initial=0))))


def _deep_load_bounds(problem: Problem, known: Score) -> dict[str, Any]:
    """From counting, from vertices with few possible classmates, and from a k-clique."""
    weight, top = problem.weight, problem.top
    ceilings, floors = [known.lightest], [known.heaviest]
    busiest = problem.neighbors(int(problem.degrees.argmax()))
    ceilings.append(int(weight.sum() - weight[busiest].sum()))
    if problem.count <= _MOST_TO_SORT:
        order = np.argsort(-weight, kind="stable")
        falling = weight[order].tolist()
        sums = list(accumulate(falling, initial=0))
        ceilings.append(_ceiling_by_count(problem.k, sums))
        floors.append(_floor_by_count(problem.k, sums))
        if problem.count <= MOST_VERTICES:
            sets = neighbor_sets(problem, order)
            ceilings.append(_ceiling_by_conflicts(sets, falling, min(ceilings)))
            clique = np.argsort(order)[find_clique(problem, problem.k, QUICK)].tolist()
            if len(clique) == problem.k:
                floors.append(_floor_by_clique(sets, falling, clique))
    return _conclude(problem.k, weight, top, min(ceilings), max(floors))


def _level_floor(k: int, weight: Array, total: int) -> int:
    """A weight below which no vertex can fill a class alone."""
    heaviest = int(weight.max(initial=0))
    return heaviest if heaviest * k <= total else (total - _sum_of_largest(weight, k - 1)) // k


def _sum_of_largest(values: Array, count: int) -> int:
    if count >= len(values):
        return int(values.sum())
    return int(np.partition(values, -count)[-count:].sum()) if count else 0


def _conclude(k: int, weight: Array, top: Array, lightest: int, heaviest: int) -> dict[str, Any]:
    total, others = int(weight.sum()), max(k - 1, 1)
    if k == 1:
        return {"alpha": 1, "lightest": total, "heaviest": total}
    # The items' weights share no divisor, but their merged totals may.
    step = 1 if top is weight else int(np.gcd.reduce(weight, initial=0)) or 1
    heaviest = max(heaviest, -((lightest // step * step - total) // others))
    heaviest = -(-heaviest // step) * step
    lightest = min(lightest, (total - heaviest) // others) // step * step
    surplus = 0 if top is weight else int((weight - top).max(initial=0))
    if total - lightest - others * int(top.max(initial=0)) > others * lightest or not lightest:
        # The other classes hold the rest, and drop at most the k - 1 heaviest items.
        surplus = max(surplus, -((lightest + _sum_of_largest(top, k - 1) - total) // others))
    return {"alpha": ratio(surplus, lightest), "lightest": lightest, "heaviest": heaviest}


def _ceiling_by_count(k: int, sums: list[int]) -> int:
    """The classes with fewest vertices weigh at most what as many of the heaviest would."""
    each, extra = divmod(len(sums) - 1, k)
    return sums[each * (k - extra)] // (k - extra)


def _floor_by_count(k: int, sums: list[int]) -> int:
    """Some class holds j + 1 of the jk + 1 heaviest vertices, and likewise for several classes."""
    count = len(sums) - 1
    one = max(sums[j * k + 1] - sums[j * k - j] for j in range((count - 1) // k + 1))
    each, extra = divmod(count, k)
    several = -((sums[count - (each + 1) * extra] - sums[count]) // extra) if extra else 0
    return max(one, several)


def _ceiling_by_conflicts(sets: list[int], falling: list[int], ceiling: int) -> int:
    """A vertex's class holds only its non-neighbors, and at most one from each of their cliques."""
    everyone = (1 << len(sets)) - 1
    crowded = sorted(range(len(sets)), key=lambda vertex: -sets[vertex].bit_count())
    clique = shared = 0
    for vertex in crowded[:_MOST_CROWDED]:
        mates = everyone & ~sets[vertex]
        ceiling = _cover_weight(sets, falling, mates, 1, ceiling)
        if (
            not clique & mates
        ):  # The vertices of a clique fill as many classes from all their mates.
            clique, shared = clique | 1 << vertex, shared | mates
            ceiling = _cover_weight(sets, falling, shared, clique.bit_count(), ceiling)
    return ceiling


def _cover_weight(sets: list[int], falling: list[int], pool: int, classes: int, cap: int) -> int:
    """The most that the lightest of so many classes drawn from `pool` can weigh, up to `cap`."""
    if pool.bit_count() > 256:  # Too many to bite, and slow to cover.
        return cap
    total = 0
    while pool and total < cap * classes:
        clique = greedy_clique(sets, pool)
        total += sum(falling[vertex] for vertex in list(elements(clique))[:classes])
        pool ^= clique
    return min(cap, total // classes)


def _floor_by_clique(sets: list[int], falling: list[int], clique: list[int]) -> int:
    """Each class holds a member of a k-clique, so any other vertex joins one that it can."""
    members = sum(1 << vertex for vertex in clique)
    floor = 0
    for vertex, neighbors in enumerate(sets):
        hosts = members & ~neighbors
        if hosts and not members >> vertex & 1:
            floor = max(floor, falling[vertex] + falling[hosts.bit_length() - 1])
    return floor

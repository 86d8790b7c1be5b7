"""A valid coloring's figures, and its place in the order of preference."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from operator import mul, truediv
from typing import Any, NamedTuple

import numpy as np

from equicolor.model.arrays import Array, rows_of
from equicolor.model.exact import Ratio
from equicolor.search.problem import (
    AIMS,
    CATEGORIES,
    MEAN,
    TOTAL,
    PackedRules,
    Problem,
    totals_and_tops,
)

Rows = Sequence[Sequence[Any]]


class Rank(NamedTuple):
    """The rows of the order of preference. Smaller is better. Ratios stand as their squares."""

    alpha: Ratio
    categories: tuple[Any, ...]
    aims: tuple[Any, ...]
    moved: int
    cost: int
    evenness: tuple[Any, ...]


class Score(NamedTuple):
    """The figures of a coloring, or figures that none can pass, in a problem's own units.

    `ratios` has the square of gap / within for each aim's gauge. Loads are stretched.
    """

    alpha: Ratio
    lightest: int
    heaviest: int
    ratios: tuple[Any, ...] = ()
    moved: int = 0
    cost: int = 0

    @property
    def spread(self) -> int:
        return max(self.heaviest - self.lightest, 0)

    def unevenness(self, problem: Problem) -> int:
        return self.heaviest if problem.is_peak else self.spread

    def rank(self, problem: Problem) -> Rank:
        alpha, load = max(self.alpha, problem.alpha), self.unevenness(problem)
        ratios: dict[int, list[Any]] = {CATEGORIES: [], AIMS: []}
        for (_, row), one in zip(problem.aims, self.ratios, strict=True):
            ratios[row].append(one)
        evenness: list[Any] = [load]
        if ratios[AIMS]:
            evenness = [load * load / problem.targets[-1], *ratios[AIMS]]
        categories, aims = (_falling([max(one, 1) for one in row]) for row in ratios.values())
        return Rank(alpha, categories, aims, self.moved, self.cost, _falling(evenness))


def ratio(surplus: int, lightest: int) -> Ratio:
    """α, from the largest load without its heaviest item and the lightest load."""
    return 1 if surplus <= lightest else Fraction(surplus, lightest) if lightest else math.inf


def loads_and_tops(problem: Problem, colors: Array) -> tuple[Array, Array]:
    """Each class's load, and the weight of its heaviest item."""
    if problem.top is problem.weight and problem.heaviest_item == 1 and problem.weight.min():
        sizes = np.bincount(colors, minlength=problem.k).astype(problem.weight.dtype)
        return sizes, np.minimum(sizes, 1)
    slots = colors.astype(np.intp, copy=False)
    return totals_and_tops(slots, problem.k, problem.weight, problem.top)


def score_of(problem: Problem, colors: Array) -> Score:
    (loads, tops), rules = loads_and_tops(problem, colors), problem.rules
    if problem.stretch is not None:
        loads, tops = loads * problem.stretch, tops * problem.stretch
    lightest = int(loads.min())
    score = Score(ratio(int((loads - tops).max()), lightest), lightest, int(loads.max()))
    if rules is None:
        return score
    colors = colors.astype(np.intp, copy=False)
    ratios: tuple[Any, ...] = ()
    if problem.aims:
        parts = rules.amounts, rules.counts, rules.squares
        sums = (part[len(rules.fewest) :].tolist() for part in rules.sums(colors, *parts))
        ratios = tuple(ratios_of(problem, *sums))
    moved = rules.homes[colors[rows_of(rules.homes_at)] != rules.homes[:, 0], 1].sum()
    cost = _cost(rules, colors) if problem.has_wishes else 0
    return score._replace(ratios=ratios, moved=int(moved), cost=cost)


def ratios_of(problem: Problem, sums: Rows, counts: Rows, squares: Rows) -> Iterator[Any]:
    """The square of gap / within for each aim's gauge, from its sums by class."""
    gauges = zip(problem.aims, problem.targets, sums, counts, squares, strict=False)
    for (kind, _), target, *row in gauges:
        if kind <= TOTAL:
            stretch = problem.stretch
            figures = row[0] if stretch is None else list(map(mul, row[0], stretch.tolist()))
            yield (max(figures) - min(figures)) ** 2 / target
        elif kind == MEAN:
            means = [(total, count) for total, count, _ in zip(*row, strict=True) if count]
            yield (_extreme(max, means) - _extreme(min, means)) ** 2 / target
        else:
            variances = [
                (max(count * int(square) - total * total, 0), count * count)
                for total, count, square in zip(*row, strict=True)
                if count
            ]
            most, least = (_extreme(edge, variances) / target for edge in (max, min))
            yield most + least - 2 * root(most * least)


def sizes_of(problem: Problem, colors: Array) -> Array:
    """Each class's number of items, stretched."""
    sizes = np.bincount(colors, problem.items, problem.k).astype(np.int64)
    return sizes if problem.stretch is None else sizes * problem.stretch


def size_rank(sizes: Sequence[int]) -> tuple[int, int, int]:
    """What decides between colorings that tie. Smaller is better."""
    return sizes.count(0), max(sizes) - min(sizes), sum(size * size for size in sizes)


def best_likes(rules: PackedRules) -> Array:
    """The most that each vertex can save by its color."""
    savings = np.zeros(len(rules.likes_at) - 1, rules.likes.dtype)
    np.maximum.at(savings, rows_of(rules.likes_at), rules.likes[:, 1])
    return savings


def _cost(rules: PackedRules, colors: Array) -> int:
    least, company_cost = rules.wish_costs[0].tolist()
    shared = colors.repeat(np.diff(rules.links_at)) == colors[rules.links]
    pairs = np.abs(rules.link_costs[shared == (rules.link_costs > 0)]).sum() // 2
    saved = rules.likes[colors[rows_of(rules.likes_at)] == rules.likes[:, 0], 1].sum()
    wishes = rows_of(rules.company_at)
    beside = colors[rules.company] == colors[rules.company[rules.company_at[wishes]]]
    lonely = int((np.bincount(wishes[beside]) == 1).sum())
    return int(least + int(pairs) + int(best_likes(rules).sum() - saved) + lonely * company_cost)


def _falling(values: list[Any]) -> tuple[Any, ...]:
    return tuple(sorted(values, reverse=True))


def _extreme(choose: Any, fractions: list[tuple[int, int]]) -> Fraction:
    """Division rounds without changing the order, so only its ties need exact arithmetic."""
    try:
        rough = [truediv(*one) for one in fractions]
    except OverflowError:
        rough = [0.0] * len(fractions)
    edge = choose(rough)
    tied = {one for one, near in zip(fractions, rough, strict=True) if near == edge}
    return Fraction(choose(Fraction(*one) for one in tied))


def root(square: Fraction) -> Fraction:
    """Exact if it is rational, and else rounded down to 100 binary digits."""
    top, bottom = square.numerator, square.denominator
    if math.isqrt(top * bottom) ** 2 == top * bottom:
        return Fraction(math.isqrt(top * bottom), bottom)
    return Fraction(math.isqrt(top * bottom << 200), bottom << 100)

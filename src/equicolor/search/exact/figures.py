"""The figures of the rows below α, as terms of a model, and limits on the j-th largest of them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from equicolor.search.bounding.gaps import extremes, size_window, steps_of
from equicolor.search.exact.arithmetic import Linear, Model, total, weighted
from equicolor.search.exact.formulation import Formulation
from equicolor.search.problem import AIMS, CATEGORIES, COST, MEAN, MOVES, PackedRules
from equicolor.search.score import Rank

# CP-SAT may raise its bound on the objective by one at a time, so a wide range gets few levels.
_LEVELS, _MOST_LEVELS = 1 << 10, 1 << 20


class Term(NamedTuple):
    """A whole number that is at least a figure, and can equal it.

    A `Rank` holds its square over `target`, or the number itself if there is no target.
    """

    value: Linear
    target: Fraction | None = None

    def cap(self, limit: Any, *, strictly: bool = False) -> int:
        """The largest value that a `Rank` holds as at most `limit`, or as less."""
        if self.target is None:
            return int(limit - strictly)
        square = limit * self.target
        return math.isqrt(math.ceil(square) - 1 if strictly else math.floor(square))


def hold(model: Model, terms: list[Term], limit: Any, place: int) -> None:
    """Let at most `place` terms pass `limit`."""
    for term, when in zip(terms, _all_but(model, len(terms), place), strict=True):
        model.require(term.value * -1 + term.cap(limit), when)


def press(model: Model, terms: list[Term], limit: Any, place: int) -> Sequence[int]:
    """Let at most `place` terms reach a positive `limit`, and minimize the level of the others.

    Returns the most that the first term can be at each level, if it is the only one.
    """
    caps = [term.cap(limit, strictly=True) for term in terms]
    levels = max(caps[0], 1) if len(caps) == 1 and caps[0] <= _MOST_LEVELS else _LEVELS
    level = model.number(0, levels)
    for term, cap, when in zip(terms, caps, _all_but(model, len(terms), place), strict=True):
        scale = levels if cap <= _MOST_LEVELS else 1  # A large cap needs no fractional steps.
        step = cap * scale // levels
        model.require((level - levels) * step - (term.value - cap) * scale, when)
    model.sat.minimize(model.expression(level))
    return range(caps[0], -1, -max(caps[0] // levels, 1))[levels::-1]


def _all_but(model: Model, count: int, spared: int) -> list[Any]:
    if not spared:
        return [None] * count
    flags = [model.flag() for _ in range(count)]
    model.sat.add(sum(flags) >= count - spared)
    return flags


class Figures:
    """Adds each row's terms to a formulation, once the rows above are held."""

    def __init__(self, formulation: Formulation) -> None:
        self._formulation, self._model = formulation, formulation.model
        self._problem = problem = formulation.problem
        first = len(problem.gauges) - len(problem.aims)
        parts = (formulation.by_gauge(name)[first:] for name in ("amounts", "counts"))
        self._aims = list(zip(problem.aims, problem.targets, *parts, strict=False))
        self._measures: list[Term] = []

    def terms(self, row: int, rank: Rank) -> list[Term]:
        """Ask for the rows in their order. The model must hold those above as `rank` has them."""
        problem, formulation, rules = self._problem, self._formulation, self._problem.rules
        if row == CATEGORIES:
            return list(self._gaps(row, rank))
        if row == AIMS:
            self._measures = list(self._gaps(row, rank))
            return self._measures
        if row == MOVES:
            return [Term(self._moved(rules))] if rules and problem.has_homes else []
        if row == COST:
            return [Term(self._cost(rules))] if rules and problem.has_wishes else []
        loads = formulation.heaviest - (0 if problem.is_peak else formulation.lightest)
        return [Term(loads, problem.targets[-1] if self._measures else None), *self._measures]

    def _gaps(self, wanted: int, rank: Rank) -> Iterator[Term]:
        for (kind, row), target, amounts, counts in self._aims:
            if row == wanted and kind == MEAN:
                gap, scale = self._gap_of_means(amounts, counts, self._sizes(counts, rank))
                yield Term(gap, target * scale * scale)
            elif row == wanted:
                yield Term(self._gap_of_sums(amounts), target)

    def _gap_of_sums(self, amounts: dict[int, int]) -> Linear:
        formulation = self._formulation
        most = formulation.whole({row: abs(amount) for row, amount in amounts.items()})
        most *= max(formulation.stretch)
        ceiling, floor = extremes(formulation.whole(amounts), steps_of(self._problem))
        sums = formulation.stretched(formulation.sums(amounts))
        return self._model.above(sums, floor, most) - self._model.below(sums, -most, ceiling)

    def _gap_of_means(
        self, amounts: dict[int, int], counts: dict[int, int], sizes: list[range]
    ) -> tuple[Linear, int]:
        """The gap times a scale that makes every mean whole, and that scale."""
        formulation, model = self._formulation, self._model
        scale = math.lcm(*(size for size in set().union(*sizes) if size))
        means: list[tuple[Linear, Any]] = []
        classes = zip(formulation.sums(amounts), formulation.sums(counts), sizes, strict=True)
        for amount, count, options in classes:
            flags = [model.flag() for _ in options]
            model.sat.add_exactly_one(flags)
            model.between(count - weighted(flags, options), 0, 0)
            cases = zip(options, flags, strict=True)
            means += [(amount * (scale // size), flag) for size, flag in cases if size]
        values = [Fraction(amounts[row] * scale, count) for row, count in counts.items()]
        center = Fraction(formulation.whole(amounts) * scale, formulation.whole(counts))
        high = model.above(means, math.ceil(center), math.ceil(max(values)))
        return high - model.below(means, math.floor(min(values)), math.floor(center)), scale

    def _sizes(self, counts: dict[int, int], rank: Rank) -> list[range]:
        """How many values each class can hold. The fewer the options, the smaller the scale."""
        problem, known = self._problem, self._formulation.whole(counts)
        missing = int(problem.items.sum()) - known
        windows = zip(*(end.tolist() for end in size_window(problem, rank.alpha == 1)), strict=True)
        sizes = [range(max(least - missing, 0), min(most, known) + 1) for least, most in windows]
        for (_, row), target, members, _ in self._aims:
            if row == CATEGORIES and members == counts:
                gap = Term(Linear(), target).cap(rank.categories[0])
                ceiling, floor = extremes(known, steps_of(problem))
                sizes = [
                    range(
                        max(old.start, -((gap - floor) // by)),
                        min(old.stop, (ceiling + gap) // by + 1),
                    )
                    for old, by in zip(sizes, self._formulation.stretch, strict=True)
                ]
        return sizes

    def _moved(self, rules: PackedRules) -> Linear:
        return total(self._shortfalls(rules, "homes", sum))

    def _cost(self, rules: PackedRules) -> Linear:
        least, company_cost = map(int, rules.wish_costs[0].tolist())
        prices, flags = [], []
        for price, clauses in self._wishes(rules, company_cost):
            self._model.heed_clock()
            prices.append(price)
            flags.append(unmet := self._model.flag())
            for clause in clauses:
                self._model.sat.add_bool_or([unmet, *clause])
        return total(self._shortfalls(rules, "likes", max)) + weighted(flags, prices) + least

    def _shortfalls(self, rules: PackedRules, name: str, ideal: Any) -> Iterator[Linear]:
        """For each set of twins, how far what its colors earn falls short of the `ideal`."""
        for twins, counts in zip(self._formulation.twins, self._formulation.counts, strict=True):
            if earnings := dict(rules.listed(name, twins.members[0])):
                earned = weighted((counts[color] for color in earnings), earnings.values())
                yield earned * -1 + ideal(earnings.values()) * len(twins.members)

    def _wishes(self, rules: PackedRules, company_cost: int) -> Iterator[tuple[int, list[Any]]]:
        """Each wish about other vertices: its cost, and clauses that all hold where it is met."""
        flags = [self._formulation.flags[row] for row in self._formulation.row_of.tolist()]
        for vertex, own in enumerate(flags):
            links = rules.listed("links", vertex), rules.listed("link_costs", vertex)
            for other, price in zip(*links, strict=True):
                pairs = zip(own, flags[other], strict=True)
                if price > 0 and vertex < other:
                    yield price, [(~one, ~two) for one, two in pairs]
                elif price < 0 and vertex < other:
                    yield -price, [way for a, b in pairs for way in ((~a, b), (a, ~b))]
        for wish in range(len(rules.company_at) - 1):
            columns = zip(*(flags[vertex] for vertex in rules.listed("company", wish)), strict=True)
            yield company_cost, [(~seeker, *friends) for seeker, *friends in columns]

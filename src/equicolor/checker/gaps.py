"""The figures of each aim, class by class, and the gap between them."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from equicolor.checker.counts import count_ranges
from equicolor.model.arrays import Array
from equicolor.model.exact import PRECISE, Exact, decimal_of, root_of, simplest
from equicolor.model.findings import AimFigures
from equicolor.model.measures import Measure
from equicolor.model.sums import exact_square_sums, exact_sums
from equicolor.model.weights import Weights


def measure_aim(
    aim: Measure, colors: Array, k: int, shares: Sequence[Fraction] | None
) -> AimFigures:
    """An uncolored vertex counts for nothing."""
    category_gaps: list[Exact] = []
    if aim.categories is not None:
        fewest, most = count_ranges(aim.categories, colors, k, shares)
        category_gaps = list(map(simplest, (most - fewest).tolist()))
    if aim.values is None:
        gap = max(category_gaps, default=0)
        return AimFigures(gap, gap <= aim.category_within, [], category_gaps)

    figures = _figures(aim.kind, aim.values, aim.known, colors, k)
    compared = [figure for figure in figures if figure is not None]
    if aim.kind == "total" and shares is not None:
        compared = [total / share for total, share in zip(compared, shares, strict=True)]
    low, high = min(compared, default=0), max(compared, default=0)
    if aim.kind == "std":
        is_within = _roots_are_within(low, high, aim.within_squared)
        return AimFigures(_gap_of_roots(low, high), is_within, figures, category_gaps)
    gap = simplest(high - low)
    return AimFigures(gap, gap**2 <= aim.within_squared, figures, category_gaps)


def _figures(kind: str, given: Weights, known: Array, colors: Array, k: int) -> list[Exact | None]:
    values, counted = given.values, known & (colors >= 0)
    if not counted.all():
        values, colors = values[counted], colors[counted]
    sums, factor = exact_sums(values, colors, k)
    unit = simplest(factor * given.unit)
    if kind == "total":
        return [simplest(total * unit) for total in sums.tolist()]
    counts = np.bincount(colors, minlength=k).tolist()
    means = [
        Fraction(total * unit.numerator, count * unit.denominator) if count else None
        for total, count in zip(sums.tolist(), counts, strict=True)
    ]
    if kind == "mean":
        return [None if mean is None else simplest(mean) for mean in means]
    squares, factor = exact_square_sums(values, colors, k)
    factor *= given.unit**2
    return [
        None if mean is None else simplest(total * factor / count - mean**2)
        for total, count, mean in zip(squares.tolist(), counts, means, strict=True)
    ]


def _gap_of_roots(low: Exact, high: Exact) -> float:
    """√high − √low, in a form that loses nothing when the two are close."""
    if low == high:
        return 0.0
    return float(PRECISE.divide(decimal_of(high - low), PRECISE.add(root_of(high), root_of(low))))


def _roots_are_within(low: Exact, high: Exact, within_squared: Fraction) -> bool:
    """√high ≤ √low + within, squared twice."""
    excess = high - low - within_squared
    return excess <= 0 or excess**2 <= 4 * within_squared * low

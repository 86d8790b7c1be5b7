"""Exact class loads, and the fairness figures that follow from them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from equicolor.model.arrays import Array
from equicolor.model.exact import Exact, Ratio, simplest
from equicolor.model.sums import exact_sums
from equicolor.model.weights import Weights


class Fairness(NamedTuple):
    """The weight figures of a `Report`."""

    loads: list[Exact]
    alpha: Ratio
    eqx_alpha: Ratio
    spread: Exact
    alpha_pair: tuple[int, int]
    peak: Exact


def measure_fairness(
    weights: Weights, colors: Array, k: int, shares: Sequence[Fraction] | None = None
) -> Fairness:
    """The figures of a coloring in which a negative color adds to no load."""
    values = weights.values
    if colors.min(initial=0) < 0:
        values, colors = values[colors >= 0], colors[colors >= 0]
    heaviest = np.zeros(k, values.dtype)
    if len(values) and weights.all_equal:
        sizes = np.bincount(colors, minlength=k)
        heaviest[sizes > 0] = values[0]
        lightest = heaviest
        each, factor = exact_sums(heaviest, np.arange(k), k)
        totals = each * sizes.astype(object), factor
    else:
        np.maximum.at(heaviest, colors, values)
        lightest = heaviest.copy()
        np.minimum.at(lightest, colors, values)
        totals = exact_sums(values, colors, k)
    extremes = [exact_sums(one, np.arange(k), k) for one in (heaviest, lightest)]
    scale = min(factor for _, factor in (totals, *extremes))
    loads, heaviest, lightest = (sums * int(factor / scale) for sums, factor in (totals, *extremes))
    unit = simplest(weights.unit * scale)
    plain = loads.tolist()
    if unit != 1 or values.dtype == object:
        plain = [simplest(load * unit) if load else 0 for load in plain]
    if shares is not None:
        loads, heaviest, lightest = np.array([loads, heaviest, lightest]) / np.array(shares, object)
    surplus = loads - heaviest
    return Fairness(
        loads=plain,
        alpha=alpha_of(surplus.max(), loads.min()),
        eqx_alpha=alpha_of((loads - lightest).max(), loads.min()),
        spread=simplest((loads.max() - loads.min()) * unit),
        alpha_pair=(int(surplus.argmax()), int(loads.argmin())),
        peak=simplest(loads.max() * unit),
    )


def alpha_of(surplus: Exact, least: Exact) -> Ratio:
    """α from the largest load after a removal and the smallest load."""
    if surplus <= least:
        return 1
    return simplest(Fraction(surplus) / least) if least else math.inf

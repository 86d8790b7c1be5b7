"""Sums of true weights, for the steps of a proof that rounding could break."""

from fractions import Fraction
from itertools import accumulate

import numpy as np

from equicolor.model.arrays import Array, group_by
from equicolor.model.exact import Exact
from equicolor.model.weights import Weights


def summable(weights: Weights) -> Array:
    """Numbers in exact proportion to the weights, whose sums neither round nor overflow."""
    if weights.scaled.exact:
        return weights.scaled.values
    if weights.values.dtype != np.float64:
        return weights.values.astype(object)
    fractions, exponents = np.frexp(weights.values)
    mantissas = np.ldexp(fractions, 53).astype(np.int64).astype(object)
    whole: Array = mantissas << (exponents - exponents.min()).astype(object)
    return whole


def heaviest_share(weights: Weights) -> Fraction:
    """The largest weight over the total, or 0 if that is 0."""
    values = summable(weights)
    heaviest, total = np.array([values.max(initial=0), values.sum()], values.dtype).tolist()
    return Fraction(heaviest, total or 1)


def class_loads(values: Array, colors: Array, k: int) -> Array:
    """Each class's sum of `values`. Uncolored vertices add to none."""
    loads = np.zeros(k + 1, values.dtype)
    np.add.at(loads, colors, values)
    return loads[:k]


def is_within(alpha: Exact, values: Array, colors: Array, k: int) -> bool:
    """Whether a complete coloring is α-EQ1, for `values` from `summable`."""
    loads = class_loads(values, colors, k)
    heaviest = np.zeros(k, values.dtype)
    np.maximum.at(heaviest, colors, values)
    return bool(max((loads - heaviest).tolist()) <= alpha * min(loads.tolist()))


def line_up(
    weights: Weights, values: Array, colors: Array, k: int
) -> tuple[Array, list[int], list[Exact]]:
    """The vertices class by class and heaviest first, each class's start, and running totals.

    Any run of a class is an independent set, and weighs the difference of two totals.
    """
    starts, positions = group_by(colors[weights.heaviest_first], k)
    line = weights.heaviest_first[positions]
    return line, starts.tolist(), list(accumulate(values[line].tolist(), initial=0))

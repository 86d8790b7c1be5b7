"""Weights that 60 bits cannot hold: as long integers to judge by, and a stand-in to search on."""

from __future__ import annotations

import math
from fractions import Fraction

import numpy as np

from equicolor.model.arrays import Array
from equicolor.model.weights import Weights

_MOST_ITEMS, _MOST_BITS = 5_000, 1 << 14


def long_integers(weights: Weights) -> tuple[Array, Fraction] | None:
    """The true weights as Python ints, and their unit; `None` if int64 will do or they are many."""
    if weights.scaled.exact or len(weights) > _MOST_ITEMS:
        return None
    values, denominator = weights.tolist(), 1
    for distinct in {value.denominator for value in values}:
        denominator = math.lcm(denominator, distinct)
        if denominator.bit_length() > _MOST_BITS:
            return None
    whole = [value.numerator * (denominator // value.denominator) for value in values]
    divisor = math.gcd(*whole)
    return np.array([one // divisor for one in whole], object), Fraction(divisor, denominator)


def magnified(values: Array) -> Array | None:
    """Small weights whose sums compare as those of nearly equal `values` do, if there are any.

    Rounding would erase the differences, and only they decide which colorings are EQ1.
    """
    least = values.min()
    base = 2 * (values - least).sum() + 1
    if base > least or 2 * base * len(values) > 1 << 60:
        return None
    return np.array(values - least + base, np.int64)

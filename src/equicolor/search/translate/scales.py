"""Exact numbers as whole ones: in int64 for the kernels, and unrounded to judge by."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from equicolor.model.arrays import Array
from equicolor.model.weights import Weights

MOST_ITEMS_UNROUNDED = 5_000
_MOST_BITS = 1 << 14
_STRETCH_BITS = 24
_GIANT_BITS = 4


class Whole(NamedTuple):
    """Whole numbers, which are the true ones in units of `unit` if `exact`."""

    values: Array
    unit: Fraction
    exact: bool


def as_whole(numbers: Weights, unrounded: bool) -> Whole:
    """Numbers of either sign. If `unrounded` they are Python's integers, exact unless many."""
    negative = numbers.values < 0
    sizes = Weights(np.abs(numbers.values), numbers.unit) if negative.any() else numbers
    scaled = sizes.scaled
    whole = Whole(scaled.values, scaled.step, scaled.exact)
    if unrounded:
        whole = (None if whole.exact else _long_integers(sizes)) or whole
        whole = whole._replace(values=whole.values.astype(object))
    if sizes is numbers:
        return whole
    return whole._replace(values=np.where(negative, -whole.values, whole.values))


def as_stretch(shares: Sequence[Fraction], unrounded: bool) -> Whole:
    """The reciprocals of the shares."""
    multiple = math.lcm(*(share.numerator for share in shares))
    values = [share.denominator * (multiple // share.numerator) for share in shares]
    divisor = math.gcd(*values)
    exact = unrounded or max(values) // divisor < 1 << _STRETCH_BITS
    if not exact:
        divisor = max(values) >> _STRETCH_BITS
    values = [max(value // divisor, 1) for value in values]
    return Whole(np.array(values, object if unrounded else int), Fraction(divisor, multiple), exact)


def with_room(weights: Whole, stretch: Array) -> Whole:
    """The weights, rounded up if need be so that a stretched load fits in 60 bits."""
    spare = (int(weights.values.sum()) * int(stretch.max())).bit_length() - 60
    if spare <= 0:
        return weights
    return Whole(-(-weights.values >> spare), weights.unit * 2**spare, False)


def safely_rounded(weights: Weights, up: bool) -> Whole:
    """The weights on a binary grid, rounded one way so that a limit kept on them is truly kept."""
    total = Fraction(weights.total)
    unit = Fraction(2) ** (total.numerator.bit_length() - total.denominator.bit_length() - 58)
    if weights.values.dtype == np.float64 and weights.unit == 1 and 2**-900 < unit < 2**900:
        values = (np.ceil if up else np.floor)(weights.values / float(unit)).astype(np.int64)
        return Whole(np.maximum(values, up & (weights.values > 0)), unit, False)
    rounded = [(math.ceil if up else math.floor)(weight / unit) for weight in weights.tolist()]
    return Whole(np.array(rounded, np.int64), unit, False)


def magnified(weights: Weights) -> Array | None:
    """Small weights whose sums compare as those of nearly equal ones do, if there are any.

    Rounding would erase the differences, and only they decide which colorings are EQ1.
    """
    if weights.scaled.exact or (long := _long_integers(weights)) is None:
        return None
    values, least = long.values, long.values.min()
    base = 2 * (values - least).sum() + 1
    if base > least or 2 * base * len(values) > 1 << 60:
        return None
    return np.array(values - least + base, np.int64)


def tamed(weights: Weights, k: int) -> Weights:
    """The weights, with giants cut down so that rounding leaves something of the rest.

    Some class has no giant, so which colorings are EQ1 does not depend on how large they are.
    """
    if (long := _long_integers(weights)) is None:
        return weights
    falling, rest, cap = sorted(long.values, reverse=True), long.values.sum(), None
    for weight in falling[: k - 1]:
        rest -= weight
        cap = 4 * rest if 0 < rest < weight >> _GIANT_BITS else cap
    return weights if cap is None else Weights(np.minimum(long.values, cap), long.unit)


def _long_integers(weights: Weights) -> Whole | None:
    if len(weights) > MOST_ITEMS_UNROUNDED:
        return None
    values, denominator = weights.tolist(), 1
    for distinct in {value.denominator for value in values}:
        denominator = math.lcm(denominator, distinct)
        if denominator.bit_length() > _MOST_BITS:
            return None
    whole = [value.numerator * (denominator // value.denominator) for value in values]
    divisor = math.gcd(*whole)
    multiples = np.array([one // divisor for one in whole], object)
    return Whole(multiples, Fraction(divisor, denominator), True)

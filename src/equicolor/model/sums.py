"""Sums by slot with nothing rounded, at the speed of machine arithmetic."""

from __future__ import annotations

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations_with_replacement, islice

import numpy as np

from equicolor.model.arrays import Array

_MOST_DIGITS = 8  # A square costs a pass for each pair of digits.


def exact_sums(values: Array, slots: Array, count: int) -> tuple[Array, Fraction]:
    """Each slot's sum of `values`, as an array of Python numbers and their common factor."""
    if values.dtype == object:
        sums = np.zeros(count, object)
        np.add.at(sums, slots, values)
        return sums, Fraction(1)
    return _add_up(_digits(values, _room(values)), slots, count)


def exact_square_sums(values: Array, slots: Array, count: int) -> tuple[Array, Fraction]:
    """`exact_sums` of the squares of `values`."""
    if values.dtype != object:
        digits = list(islice(_digits(values, (_room(values) - 1) // 2), _MOST_DIGITS + 1))
        if len(digits) <= _MOST_DIGITS:
            products = (
                (high * low, first + second + (first != second))  # A mixed term counts twice.
                for (high, first), (low, second) in combinations_with_replacement(digits, 2)
            )
            return _add_up(products, slots, count)
        values = np.array(list(map(Fraction, values.tolist())), object)
    return exact_sums(values * values, slots, count)


def _room(values: Array) -> int:
    """The bits that each term may have, for all of them to add up in int64."""
    return 63 - len(values).bit_length()


def _add_up(terms: Iterator[tuple[Array, int]], slots: Array, count: int) -> tuple[Array, Fraction]:
    """The sums of arrays of int64, each of which stands for itself times a power of two."""
    sums = np.zeros(count, object)
    scale: int | None = None
    for digits, exponent in terms:
        digit_sums = np.zeros(count, np.int64)
        np.add.at(digit_sums, slots, digits)
        if scale is None:
            sums, scale = digit_sums.astype(object), exponent
        elif exponent <= scale:
            sums, scale = (sums << scale - exponent) + digit_sums.astype(object), exponent
        else:
            sums += digit_sums.astype(object) << exponent - scale
    return sums, Fraction(2) ** (scale or 0)


def _digits(values: Array, width: int) -> Iterator[tuple[Array, int]]:
    """`values` as a sum of narrow, signed digits times powers of two, the highest first."""
    return (_float_digits if values.dtype == np.float64 else _integer_digits)(values, width)


def _integer_digits(values: Array, width: int) -> Iterator[tuple[Array, int]]:
    values = values.astype(np.int64, copy=False)
    bits = max(int(values.max(initial=0)), -int(values.min(initial=0))).bit_length()
    for exponent in reversed(range(0, bits, width)):
        digits = values >> exponent if exponent else values
        is_top = exponent + width >= bits  # The top digit keeps the sign.
        yield (digits if is_top else digits & ((1 << width) - 1)), exponent


def _float_digits(values: Array, width: int) -> Iterator[tuple[Array, int]]:
    while (largest := max(values.max(initial=0), -values.min(initial=0))) > 0:
        exponent = math.frexp(largest)[1] - width
        with np.errstate(under="ignore"):
            digits = np.trunc(np.ldexp(values, -exponent))
            values = values - np.ldexp(digits, exponent)
        yield digits.astype(np.int64), exponent

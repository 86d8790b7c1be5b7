"""Arithmetic for the theorems that have an ε or an irrational bound."""

import math
from collections.abc import Callable
from decimal import Context
from fractions import Fraction
from typing import Any

from equicolor.errors import InputError
from equicolor.model.exact import Exact, as_typed, short_text

_SMALLEST = Fraction(1, 10**12)
_GRID = 10**6
_PRECISE = Context(prec=80)

INVERSE_E_BELOW = Fraction(_PRECISE.exp(-1)) - Fraction(1, 10**70)


def read_eps(eps: Any) -> Fraction | None:
    """ε as the decimal that was typed. `None` stands for the best one."""
    if eps is None:
        return None
    value = as_typed(eps, "eps")
    if not _SMALLEST <= value < 1:
        raise InputError(f"eps must be at least 1e-12 and below 1, not {short_text(value)}")
    return Fraction(value)


def ln_above(value: Exact) -> Fraction:
    """The natural logarithm, too large by about 1e-70, so that no threshold is rounded down."""
    quotient = _PRECISE.divide(value.numerator, value.denominator)
    return Fraction(_PRECISE.ln(quotient)) + Fraction(1, 10**70)


def sqrt_below(value: Exact) -> Fraction:
    """The square root, too small by at most 1e-70."""
    return Fraction(math.isqrt(math.floor(value * 10**140)), 10**70)


def smallest_eps(suffices: Callable[[Fraction], bool], largest: Fraction) -> Fraction:
    """The smallest ε with six decimal places that suffices, or `largest` if none below it does."""
    low, high = 0, int(largest * _GRID)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if suffices(Fraction(middle, _GRID)) else (middle, high)
    return Fraction(high, _GRID)

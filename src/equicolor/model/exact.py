"""Exact numbers: reading them without rounding, and writing them as text."""

from __future__ import annotations

import math
import numbers
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, InvalidOperation
from fractions import Fraction
from typing import Any

from equicolor.errors import InputError
from equicolor.model.limits import MAX_DIGITS, MAX_EXPONENT

Exact = int | Fraction
Ratio = int | Fraction | float  # The only float is `math.inf`.

PRECISE = Context(prec=40, Emin=MIN_EMIN, Emax=MAX_EMAX)


def simplest(value: Exact) -> Exact:
    """An `int` where the value is whole."""
    return value.numerator if value.denominator == 1 else value


def to_exact(value: Any) -> Exact:
    """The exact value of a finite number or of its text. A float is its binary value.

    Raises:
        InputError: With a predicate such as "is not finite", for the caller to add its subject.
    """
    if isinstance(value, numbers.Integral):
        if not hasattr(value, "__index__"):  # NumPy counts its durations among the integers.
            raise InputError(f"is {value!r}, not a number")
        return int(value)
    if isinstance(value, numbers.Rational):
        return simplest(Fraction(int(value.numerator), int(value.denominator)))
    if isinstance(value, str):
        return _from_text(value)
    if isinstance(value, Decimal) and value.is_finite():
        _require_modest(value)
    if value is None:
        raise InputError("is missing")
    try:
        return simplest(Fraction(*value.as_integer_ratio()))
    except (OverflowError, ValueError):
        raise InputError(f"is {value}, not a finite number") from None
    except AttributeError:
        raise InputError(f"is {value!r}, not a number") from None


def as_typed(value: Any, name: str) -> Ratio:
    """A parameter such as `alpha` or `eps`, read as the decimal that was typed: 0.1 is 1/10."""
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Rational):
        value = str(value)
    if isinstance(value, str | Decimal) and str(value).strip().lower() in ("inf", "infinity"):
        return math.inf
    try:
        return to_exact(value)
    except InputError as error:
        raise InputError(f"{name} {error}") from None


def positive_number(value: Any, name: str) -> Exact:
    """A parameter that must be finite and above 0, read as it was typed."""
    number = as_typed(value, name)
    if isinstance(number, float) or number <= 0:
        raise InputError(f"{name} must be a finite number above 0, not {value}")
    return number


def decimal_of(value: Exact) -> Decimal:
    """Rounded to 40 digits. Unlike a float, it cannot overflow."""
    return PRECISE.divide(Decimal(value.numerator), Decimal(value.denominator))


def root_of(value: Exact) -> Decimal:
    return PRECISE.sqrt(decimal_of(value))


def exact_text(value: Ratio) -> str:
    """A number as `12`, `0.25`, `140/99` or `inf`, with nothing rounded."""
    if isinstance(value, float):
        return "inf"
    # Decimal has no cap on digits, unlike str(int).
    numerator, denominator = Decimal(value.numerator), Decimal(value.denominator)
    places = value.denominator.bit_length()
    if pow(10, places, value.denominator):
        return f"{numerator}/{denominator}"
    exactly = Context(prec=value.numerator.bit_length() + places + 1)
    return format(exactly.divide(numerator, denominator), "f")


def short_text(value: Ratio) -> str:
    """A number for people to read: exact where that is short, else to six digits after a `~`."""
    text = exact_text(value)
    if isinstance(value, float) or (len(text) <= 16 and "/" not in text):
        return text
    rounded = Context(prec=6).divide(Decimal(value.numerator), Decimal(value.denominator))
    return f"~{rounded:g}"


def _from_text(text: str) -> Exact:
    if not text.strip():
        raise InputError("is missing")
    numerator, slash, denominator = text.partition("/")
    try:
        top = to_exact(Decimal(numerator))
        return simplest(Fraction(top) / to_exact(Decimal(denominator))) if slash else top
    except (InvalidOperation, ZeroDivisionError):
        raise InputError(f"is {text[:40]!r}, not a number") from None


def _require_modest(value: Decimal) -> None:
    if len(value.as_tuple().digits) > MAX_DIGITS:
        raise InputError(f"has more digits than the limit of {MAX_DIGITS:,}")
    if abs(value.adjusted()) > MAX_EXPONENT:
        raise InputError(f"has an exponent past the limit of ±{MAX_EXPONENT:,}")

"""Figures for people to read."""

import re
from decimal import Decimal
from fractions import Fraction

from equicolor.model.exact import Exact, Ratio, decimal_of, exact_text, short_text
from equicolor.reading.numbers import DURATION

_MOST_PLACES = 12


def amount(value: Exact, unit: str) -> str:
    """A weight or a load, in the unit that it was typed with."""
    if value < 0:
        return f"-{amount(-value, unit)}"
    if unit == DURATION and (60 * value).denominator == 1 and value < 10**12:
        minutes, seconds = divmod(int(60 * value), 60)
        return f"{minutes // 60}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
    number = re.sub(r"^[0-9]{5,}", lambda whole: f"{int(whole[0]):,}", short_text(value))
    return f"{number} {'min' if unit == DURATION else unit}".strip()


def ratio_text(alpha: Ratio) -> str:
    """α, never rounded to look like 1."""
    text = short_text(alpha)
    if text.rstrip("0") in ("~1.", "~1"):
        return f"1 + {short_text(Fraction(alpha) - 1)}"
    exact = exact_text(alpha)
    return f"{exact} ({text})" if text != exact and len(exact) <= 16 else text


def rounded(value: Exact | Decimal, places: int, unit: str = "") -> str:
    """A figure in a table, to so many decimal places. A duration is given to the second."""
    if unit == DURATION:
        return amount(Fraction(round(60 * Fraction(value)), 60), unit)
    number = value if isinstance(value, Decimal) else decimal_of(value)
    if places > _MOST_PLACES or abs(number) >= 10**15:
        return f"{number:.6g}"
    text = format(number, f",.{places}f" if abs(number) >= 10_000 else f".{places}f")
    return text if text.strip("-0.") else text.lstrip("-")


def places_for(value: Decimal) -> int:
    """The decimal places that show two digits of a value."""
    return max(0, 1 - value.adjusted()) if value else 0

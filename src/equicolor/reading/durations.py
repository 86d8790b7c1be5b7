"""Lengths of time that are typed with their units: `850ms`, `45 min` or `4m 12s`."""

import re
from collections.abc import Collection
from fractions import Fraction

# No days, since a day's work is not 24 hours.
_MILLISECONDS = {
    spelling: length
    for spellings, length in (
        ("ms msec millisecond milliseconds", 1),
        ("s sec secs second seconds", 1000),
        ("m min mins minute minutes", 60_000),
        ("h hr hrs hour hours", 3_600_000),
    )
    for spelling in spellings.split()
}
_PART = r"(\d{1,9}(?:\.\d{1,9})?) ?([a-z]{1,12})"
_COMPOUND = re.compile(rf"{_PART}(?: ?{_PART}){{1,3}}", re.IGNORECASE | re.ASCII)


def compound(cell: str) -> tuple[Fraction, str] | None:
    """A time in several units, counted in the last of them: `4m 12s` is 252 and "s"."""
    if not _COMPOUND.fullmatch(cell):
        return None
    parts = re.findall(_PART, cell.lower())
    factors = conversions([unit for _, unit in parts])
    if not factors:
        return None
    last = parts[-1][1]
    total = sum(Fraction(number) * factors[unit] for number, unit in parts)
    return Fraction(total, factors[last]), last


def conversions(units: Collection[str]) -> dict[str, int]:
    """How many of the shortest unit each one is. It is empty unless all are units of time."""
    lengths = {unit: _MILLISECONDS.get(unit.lower(), 0) for unit in units}
    shortest = min(lengths.values(), default=0)
    return {unit: length // shortest for unit, length in lengths.items()} if shortest else {}

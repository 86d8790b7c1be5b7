"""Cells that say whether two things clash, or how often: crosses, "yes" and numbers."""

from equicolor.reading.numbers import looks_numeric

CROSSES = {*"x×✗✘✕✖❌✓✔✅☑*•●■y", "yes", "true", "clash", "conflict", "ja", "oui"}
_BLANKS = {*"-–—.·/\\☐no", "", "--", "no", "none", "false", "n/a", "na", "nan", "ok", "nein", "non"}


def as_count(cell: str) -> str:
    """A cross as "1", what stands for none as "0", and anything else as it is."""
    mark = cell.casefold().removesuffix("\ufe0f")
    return "1" if mark in CROSSES else "0" if mark in _BLANKS else cell


def is_mark(cell: str) -> bool:
    return looks_numeric(as_count(cell))


def is_zero(cell: str) -> bool:
    return not as_count(cell).strip("0.,")

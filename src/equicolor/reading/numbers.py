"""A number as people type it: decimal commas, thousands separators, units and durations."""

import re
import unicodedata
from fractions import Fraction

from equicolor.errors import InputError
from equicolor.model.exact import Exact, to_exact
from equicolor.model.limits import MAX_DIGITS
from equicolor.model.table import Stored
from equicolor.reading.cells.errors import fault_of
from equicolor.reading.durations import compound
from equicolor.reading.problems import quoted

DURATION = "h:mm"

_SPACERS = " '’\xa0\u202f\u2009"
_WIDE_SIGNS = str.maketrans("．，＋－−", ".,+--")
_PARTS = re.compile(
    rf"([^\w\s.,+-]?)\s*([-+]?[.,]?\d(?:[\d.,{_SPACERS}]*[\d.,])?(?:[eE][-+]?\d+)?)\s*(\D*)"
)
_CLOCK = re.compile(r"(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:[.,]\d{1,9})?))?")
_NO_VALUE = re.compile(
    r"[-–—?.]*|n/?a|n\.a\.|nan|null|none|tb[acd]|unknown|missing|abs(?:ent)?|unrated|not rated|new",
    re.IGNORECASE,
)
_FRACTION = re.compile(r"\d+/\d+")
_OUT_OF = re.compile(r"(\d{1,3}(?:[.,]\d\d?)?) ?/ ?(5|10|20|100)")
_STARS = re.compile("(?:[★⭐]\ufe0f?)+☆*|☆{3,}")


def _number_pattern(mark: str, thousands: str) -> re.Pattern[str]:
    # Groups of two before the last three are how India writes them.
    gap = f"[{thousands}{_SPACERS}]"
    grouped = rf"[1-9]\d{{0,2}}(?:{gap}\d{{3}})+|[1-9]\d?(?:{gap}\d\d)+{gap}\d{{3}}"
    return re.compile(rf"[-+]?(?:{grouped}|\d*)(?:[{mark}]\d*)?(?:[eE][-+]?\d+)?")


_NUMBER = {".": _number_pattern(".", ","), ",": _number_pattern(",", ".")}
_PLAIN = {
    ".": str.maketrans("", "", f",{_SPACERS}"),
    ",": str.maketrans(",", ".", f".{_SPACERS}"),
}


def is_gap(cell: str) -> bool:
    """Whether a cell that should hold a number says that there is none."""
    return _NO_VALUE.fullmatch(cell) is not None


def looks_numeric(cell: str) -> bool:
    """Whether a cell holds a quantity, rather than a date or a code such as `7B` or `007`."""
    if _CLOCK.fullmatch(cell) or compound(cell) or _STARS.fullmatch(cell):
        return True
    number, unit = split_unit(cell) or ("", "")
    if not number or re.match(r"0\d", number):
        return False
    measure = unit in ("", "%") or is_currency(unit) or unit.islower() or f" {unit}" in cell
    return measure and bool(possible_marks(number))


def possible_marks(number: str) -> list[str]:
    """The decimal marks with which some digits and signs are a number."""
    return [mark for mark, pattern in _NUMBER.items() if pattern.fullmatch(number)]


def value_of(cell: str, mark: str, reason: str, signed: bool = False) -> tuple[Exact, str]:
    """A cell's value and unit. `reason` says why `mark` is the decimal mark."""
    if not cell:
        raise InputError("is missing")
    if fault := fault_of(cell):
        raise InputError(fault)
    if len(cell) > 2 * MAX_DIGITS:
        raise InputError(f"has more digits than the limit of {MAX_DIGITS:,}")
    if clock := _CLOCK.fullmatch(cell):
        seconds = Fraction((clock[3] or "0").replace(",", "."))
        # Beside 1:02:03, a typed 45:30 may be minutes and seconds.
        unit = f"{DURATION}:ss" if clock[3] and not isinstance(cell, Stored) else DURATION
        return 60 * int(clock[1]) + int(clock[2]) + seconds / 60, unit
    if time := compound(cell):
        return time
    if _FRACTION.fullmatch(cell):
        return to_exact(cell), ""
    if score := _OUT_OF.fullmatch(cell):
        return Fraction(score[1].replace(",", ".")) / int(score[2]), ""
    if _STARS.fullmatch(cell):
        return cell.count("★") + cell.count("⭐"), ""
    number, unit = split_unit(cell) or ("", "")
    mark = "." if isinstance(cell, Stored) else mark
    if not number or not _NUMBER[mark].fullmatch(number):
        misfit = number and reason and possible_marks(number)
        detail = f" where {mark!r} marks decimals, {reason}" if misfit else ""
        raise InputError(f"is {quoted(cell)}, not a number{detail}")
    value = to_exact(number.translate(_PLAIN[mark]))
    if value < 0 and not signed:
        raise InputError(f"is negative ({cell})")
    return value, unit


def split_unit(cell: str) -> tuple[str, str] | None:
    """The number in `$5`, `5 kg` or `5%`, and its unit."""
    cell = cell if cell.isascii() else cell.translate(_WIDE_SIGNS)
    parts = _PARTS.fullmatch(cell) if len(cell) <= 2 * MAX_DIGITS else None
    if parts is None:
        return None
    before, number, after = parts.groups()
    if before:
        return (number, before) if is_currency(before) and not after else None
    return (number, after) if after in ("", "%") or after.isalpha() or is_currency(after) else None


def is_currency(unit: str) -> bool:
    return len(unit) == 1 and unicodedata.category(unit) == "Sc"

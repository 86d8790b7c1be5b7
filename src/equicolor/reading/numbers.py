"""Weights as people type them: decimal commas, thousands separators, units and durations."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from equicolor.errors import InputError
from equicolor.model.arrays import frozen
from equicolor.model.exact import Exact, to_exact
from equicolor.model.limits import MAX_DIGITS
from equicolor.model.table import Place, Stored
from equicolor.model.weights import Weights, read_weights
from equicolor.reading.problems import Problems, notice, quoted

DURATION = "h:mm"

_SPACERS = " '’\xa0\u202f\u2009"
_WIDE_SIGNS = str.maketrans("．，＋－−", ".,+--")
_PARTS = re.compile(
    rf"([^\w\s.,+-]?)\s*([-+]?[.,]?\d(?:[\d.,{_SPACERS}]*[\d.,])?(?:[eE][-+]?\d+)?)\s*(\D*)"
)
_CLOCK = re.compile(r"(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:[.,]\d{1,9})?))?")
_FRACTION = re.compile(r"\d+/\d+")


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


class Measured(NamedTuple):
    """Weights, and the unit that they were typed with: "", "kg" or `DURATION` (in minutes)."""

    weights: Weights
    unit: str = ""


@dataclass(frozen=True)
class WeightCells:
    """The text of each item's weight, and where it stands."""

    cells: Sequence[str]
    labels: Sequence[Hashable]
    lines: Sequence[int]
    place: Place

    def read(self, decimal: str | None, delimiter: str = ",") -> Measured:
        """The exact weights. `decimal` is the user's choice of "point" or "comma", if any."""
        text = "\n".join(self.cells)
        mark, reason = {"point": ".", "comma": ","}.get(decimal or ""), "as --decimal says"
        if mark is None:
            mark, reason = self._decimal_mark(delimiter) if re.search("[.,]", text) else (".", "")
        if (weights := _plain_weights(self.cells, text, mark)) is not None:
            return Measured(weights)
        values, first_with_unit = [], dict[str, int]()
        with Problems(self.place) as problems:
            for row, cell in enumerate(self.cells):
                try:
                    value, unit = _value(cell, mark, reason)
                except InputError as error:
                    fault = f"the weight of item {quoted(self.labels[row])} {error}"
                    problems.add(self.lines[row], fault)
                    continue
                values.append(value)
                if value:
                    first_with_unit.setdefault(unit, row)
        return Measured(read_weights(values, self.labels), self._one_unit(first_with_unit))

    def _decimal_mark(self, delimiter: str) -> tuple[str, str]:
        """The mark of the first number that can be read in one way only."""
        doubtful: dict[str, int] = {}
        for row, cell in enumerate(self.cells):
            number = None if isinstance(cell, Stored) else _split_unit(cell)
            if number is None or not (marks := [mark for mark in ",." if mark in number[0]]):
                continue
            fitting = [mark for mark in _NUMBER if _NUMBER[mark].fullmatch(number[0])]
            if len(fitting) == 1:
                return fitting[0], f"as on {self.place.unit} {self.lines[row]}"
            if fitting:
                doubtful.setdefault(marks[0], row)
        for mark, row in sorted(doubtful.items()):
            doubt = (
                f"{self.place.at(self.lines[row])}: in {quoted(self.cells[row])} the "
                f"{'comma' if mark == ',' else 'point'} may mark decimals or thousands"
            )
            # Semicolons separate cells where the comma is the decimal mark.
            if mark == "," or delimiter == ";":
                raise InputError(
                    f"{doubt}, which is ambiguous; say which sign marks decimals, "
                    "with --decimal comma or --decimal point"
                )
            if delimiter == "\t":
                notice(f"{doubt}; it was read as decimals, and --decimal comma says otherwise")
        return ".", ""

    def _one_unit(self, first_with_unit: dict[str, int]) -> str:
        if len(first_with_unit) == 2 and any(map(_is_currency, first_with_unit)):
            first_with_unit.pop("", None)
        if len(first_with_unit) > 1:
            first, other = list(first_with_unit.values())[:2]
            raise InputError(
                f"{self.place.at(self.lines[other])}: the weight {quoted(self.cells[other])} and "
                f"{quoted(self.cells[first])} ({self.place.unit} {self.lines[first]}) may be in "
                "different units; write every weight in the same way"
            )
        unit = next(iter(first_with_unit), "")
        return DURATION if unit.startswith(DURATION) else unit


def looks_numeric(cell: str) -> bool:
    """Whether a cell holds a quantity, rather than a date or a code such as `7B` or `007`."""
    if _CLOCK.fullmatch(cell):
        return True
    number, unit = _split_unit(cell) or ("", "")
    if not number or re.match(r"0\d", number):
        return False
    measure = unit in ("", "%") or _is_currency(unit) or unit.islower() or f" {unit}" in cell
    return measure and any(pattern.fullmatch(number) for pattern in _NUMBER.values())


def _plain_weights(cells: Sequence[str], text: str, mark: str) -> Weights | None:
    """The common case at array speed: short unsigned decimals and nothing else."""
    data = f"{text}\n".encode(errors="replace")
    if not cells or data.translate(None, f"0123456789\n{mark}".encode()):
        return None
    codes = np.frombuffer(data, np.uint8)
    ends, marks = np.flatnonzero(codes == ord("\n")), np.flatnonzero(codes == ord(mark))
    marked = ends.searchsorted(marks)
    digits = np.diff(ends, prepend=-1) - 1
    digits[marked] -= 1
    if (
        len(ends) != len(cells)
        or not np.diff(marked).all()
        or not 0 < digits.min() <= digits.max() <= 30
    ):
        return None
    # Without its mark each is a whole number, to be scaled to the most decimal places.
    bare = data.translate(None, mark.encode())
    places = np.zeros(len(cells), np.int64)
    places[marked] = ends[marked] - marks - 1
    shifts = places.max() - places
    if (digits + shifts).max() <= 18:
        values = np.fromstring(bare, np.int64, sep=" ") * 10**shifts
    else:
        values = np.array(list(map(int, bare.split())), object) * 10 ** shifts.astype(object)
    return Weights(frozen(values), Fraction(1, 10 ** int(places.max())))


def _value(cell: str, mark: str, reason: str) -> tuple[Exact, str]:
    if not cell:
        raise InputError("is missing")
    if len(cell) > 2 * MAX_DIGITS:
        raise InputError(f"has more digits than the limit of {MAX_DIGITS:,}")
    if clock := _CLOCK.fullmatch(cell):
        seconds = Fraction((clock[3] or "0").replace(",", "."))
        # Beside 1:02:03, a typed 45:30 may be minutes and seconds.
        unit = f"{DURATION}:ss" if clock[3] and not isinstance(cell, Stored) else DURATION
        return 60 * int(clock[1]) + int(clock[2]) + seconds / 60, unit
    if _FRACTION.fullmatch(cell):
        return to_exact(cell), ""
    number, unit = _split_unit(cell) or ("", "")
    mark = "." if isinstance(cell, Stored) else mark
    if not number or not _NUMBER[mark].fullmatch(number):
        misfit = number and reason and any(one.fullmatch(number) for one in _NUMBER.values())
        detail = f" where {mark!r} marks decimals, {reason}" if misfit else ""
        raise InputError(f"is {quoted(cell)}, not a number{detail}")
    value = to_exact(number.translate(_PLAIN[mark]))
    if value < 0:
        raise InputError(f"is negative ({cell})")
    return value, unit


def _split_unit(cell: str) -> tuple[str, str] | None:
    """The number in `$5`, `5 kg` or `5%`, and its unit."""
    cell = cell if cell.isascii() else cell.translate(_WIDE_SIGNS)
    parts = _PARTS.fullmatch(cell) if len(cell) <= 2 * MAX_DIGITS else None
    if parts is None:
        return None
    before, number, after = parts.groups()
    if before:
        return (number, before) if _is_currency(before) and not after else None
    return (number, after) if after in ("", "%") or after.isalpha() or _is_currency(after) else None


def _is_currency(unit: str) -> bool:
    return len(unit) == 1 and unicodedata.category(unit) == "Sc"

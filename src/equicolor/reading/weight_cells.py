"""A column of weights: its decimal mark, its unit and its gaps."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from equicolor.errors import InputError
from equicolor.model.arrays import Array, frozen
from equicolor.model.exact import Exact
from equicolor.model.table import Place, Stored
from equicolor.model.weights import Weights, read_weights
from equicolor.model.wording import listing
from equicolor.reading.durations import conversions
from equicolor.reading.numbers import (
    DURATION,
    is_currency,
    is_gap,
    possible_marks,
    split_unit,
    value_of,
)
from equicolor.reading.problems import Problems, notice, quoted, remark

_SETTLE = "--missing skip leaves such rows out, and --missing zero or mean fills the gaps"


class Measured(NamedTuple):
    """Weights, and how they were typed.

    Attributes:
        unit: "", "kg" or `DURATION` (in minutes).
        mark: The decimal mark, if the cells or an option settled it.
        skipped: The rows that have no weight and are to be left out.
    """

    weights: Weights
    unit: str = ""
    mark: str = ""
    skipped: Sequence[int] = ()


@dataclass(frozen=True)
class WeightCells:
    """The text of a number for each item, and where it stands. Messages call it the `subject`."""

    cells: Sequence[str]
    labels: Sequence[Hashable]
    lines: Sequence[int]
    place: Place
    column: str | None = None
    subject: str = "the weight of item"

    def read(
        self, decimal: str | None, delimiter: str = ",", missing: str | None = None
    ) -> Measured:
        """The exact weights. `decimal` and `missing` are the user's options of those names."""
        if missing and (gaps := [row for row, cell in enumerate(self.cells) if is_gap(cell)]):
            return self._with_gaps(gaps, missing, decimal, delimiter)
        text = "\n".join(self.cells)
        mark, reason = self._mark(text, decimal, delimiter)
        if (weights := _plain_weights(self.cells, text, mark)) is not None:
            return Measured(weights, "", mark if reason else "")
        values, unit = self._values(mark, reason, measure=False)
        return Measured(read_weights(values, self.labels), unit, mark if reason else "")

    def measure(self, decimal: str | None, delimiter: str = ",") -> tuple[list[Exact | None], str]:
        """The values and their unit, where a value may be negative, or `None` for a gap."""
        return self._values(*self._mark("".join(self.cells), decimal, delimiter), measure=True)

    def _mark(self, text: str, decimal: str | None, delimiter: str) -> tuple[str, str]:
        if decimal:
            return {"point": ".", "comma": ","}[decimal], "as --decimal says"
        return self._decimal_mark(delimiter) if re.search("[.,]", text) else (".", "")

    def _values(self, mark: str, reason: str, *, measure: bool) -> tuple[list[Exact | None], str]:
        values: list[Exact | None] = []
        first_with_unit: dict[str, int] = {}
        parsed: dict[tuple[str, type], tuple[Exact, str]] = {}
        with Problems(self.place, self.column) as problems:
            for row, cell in enumerate(self.cells):
                if measure and is_gap(cell):
                    values.append(None)
                    continue
                try:
                    if (key := (cell, type(cell))) not in parsed:
                        parsed[key] = value_of(cell, mark, reason, signed=measure)
                except InputError as error:
                    fault = f"{self.subject} {quoted(self.labels[row])} {error}"
                    if is_gap(cell) and self.subject == WeightCells.subject:
                        choices = ["skip", "zero", "mean"]
                        problems.add(self.lines[row], f"{fault}; {_SETTLE}", missing=choices)
                    else:
                        problems.add(self.lines[row], fault)
                    continue
                value, unit = parsed[key]
                values.append(value)
                if value:
                    first_with_unit.setdefault(unit, row)
        if len(first_with_unit) > 1 and (factors := conversions(first_with_unit)):
            values = [
                value and value * factors[parsed[cell, type(cell)][1]]
                for value, cell in zip(values, self.cells, strict=True)
            ]
            return values, min(factors, key=factors.__getitem__)
        return values, self._one_unit(first_with_unit)

    def _with_gaps(
        self, gaps: list[int], missing: str, decimal: str | None, delimiter: str
    ) -> Measured:
        cells = list(self.cells)
        for row in gaps:
            cells[row] = "0"
        measured = replace(self, cells=cells).read(decimal, delimiter)
        if missing == "mean":
            if len(gaps) == len(cells):
                raise InputError(f"{self.place.name} has no weight at all, so there is no mean")
            known = np.delete(np.arange(len(cells)), gaps)
            measured = measured._replace(weights=with_mean(measured.weights, known, gaps))
        outcome = {"skip": "left out", "zero": "given 0", "mean": "given the mean"}[missing]
        named = listing([self.labels[row] for row in gaps], 8)
        text = f"{outcome}, for want of a weight: {named}"
        notice(remark(self.place, text, self.lines[gaps[0]], self.column))
        return measured._replace(skipped=gaps if missing == "skip" else ())

    def _decimal_mark(self, delimiter: str) -> tuple[str, str]:
        """The mark of the first number that can be read in one way only."""
        doubtful: dict[str, int] = {}
        for row, cell in enumerate(self.cells):
            number = None if isinstance(cell, Stored) else split_unit(cell)
            if number is None or not (marks := [mark for mark in ",." if mark in number[0]]):
                continue
            fitting = possible_marks(number[0])
            if len(fitting) == 1:
                return fitting[0], f"as on {self.place.unit} {self.lines[row]}"
            if fitting:
                doubtful.setdefault(marks[0], row)
        for mark, row in sorted(doubtful.items()):
            sign = "comma" if mark == "," else "point"
            doubt = f"in {quoted(self.cells[row])} the {sign} may mark decimals or thousands"
            at = self.lines[row], self.column
            # Semicolons separate cells where the comma is the decimal mark.
            if mark == "," or delimiter == ";":
                doubt += (
                    ", which is ambiguous; say which sign marks decimals, "
                    "with --decimal comma or --decimal point"
                )
                raise InputError(remark(self.place, doubt, *at, decimal=["comma", "point"]))
            if delimiter == "\t":
                doubt += "; it was read as decimals, and --decimal comma says otherwise"
                notice(remark(self.place, doubt, *at, decimal="comma"))
        return ".", ""

    def _one_unit(self, first_with_unit: dict[str, int]) -> str:
        if len(first_with_unit) == 2 and any(map(is_currency, first_with_unit)):
            first_with_unit.pop("", None)
        if len(first_with_unit) > 1:
            first, other = list(first_with_unit.values())[:2]
            text = (
                f"{quoted(self.cells[other])} and {quoted(self.cells[first])} ({self.place.unit} "
                f"{self.lines[first]}) may be in different units; write them all in the same way"
            )
            raise InputError(remark(self.place, text, self.lines[other], self.column))
        unit = next(iter(first_with_unit), "")
        return DURATION if unit.startswith(DURATION) else unit


def with_mean(weights: Weights, known: Array, gaps: Sequence[int]) -> Weights:
    """The weights, with the exact mean of the `known` ones in each gap."""
    mean = Fraction(sum(weights.values[known].tolist()), len(known))
    values = weights.values.astype(object) * mean.denominator
    values[list(gaps)] = mean.numerator
    if set(map(type, values)) == {int} and values.max() < 1 << 63:
        values = values.astype(np.int64)
    return Weights(frozen(values), weights.unit / mean.denominator)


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

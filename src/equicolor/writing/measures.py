"""The table of groups by measures, which every view shows."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

import numpy as np

from equicolor.model.exact import Exact, decimal_of, root_of
from equicolor.model.findings import AimFigures, Findings
from equicolor.model.measures import Measure
from equicolor.reading.numbers import DURATION
from equicolor.writing.numbers import places_for, rounded

Figure = Exact | Decimal  # Only a root is a `Decimal`.

MOST_CATEGORIES = 8

_FURTHER_PLACES = 6


@dataclass(frozen=True, eq=False)
class MeasureColumn:
    """One figure for each group: an aim's, or the count of one of its categories.

    Attributes:
        aim: The aim's place among the aims.
        figures: Plain figures; `None` where a group has no value.
        shares: What the figures are divided by before the gap is taken, if anything.
    """

    aim: int
    heading: str
    figures: Sequence[Figure | None]
    gap: Figure
    target: Decimal
    is_within: bool
    shares: Sequence[Fraction] | None = None
    unit: str = ""

    def cell(self, color: int) -> str:
        figure = self.figures[color]
        return "none" if figure is None else rounded(figure, self.places, self.unit)

    @property
    def gap_text(self) -> str:
        return self._gap_and_target[0]

    @property
    def target_text(self) -> str:
        return self._gap_and_target[1]

    @cached_property
    def places(self) -> int:
        """Enough decimal places to tell a fair gap from an unfair one, and to show the gap."""
        if all(figure is None or isinstance(figure, int) for figure in self.figures):
            return 0
        places = places_for(self.target)
        return max(places, min(places_for(_decimal(self.gap)), max(places + 1, 2)))

    @cached_property
    def extremes(self) -> tuple[int, int]:
        """The groups that set the gap: the lowest and the highest."""
        having = [color for color, figure in enumerate(self.figures) if figure is not None] or [0]
        return min(having, key=self._compared), max(having, key=self._compared)

    def position(self, color: int) -> float | None:
        """Where a group stands, from 0 to 1, on a scale that holds all groups and the target."""
        if self.figures[color] is None:
            return None
        return 0.5 + float((self._compared(color) - self._middle) / self._length)

    @property
    def band(self) -> tuple[float, float]:
        """The start and the width of the target on that scale. It is centered on the groups."""
        width = float(Fraction(self.target) / self._length)
        return (1 - width) / 2, width

    def _compared(self, color: int) -> Fraction:
        figure = Fraction(self.figures[color] or 0)
        return figure if self.shares is None else figure / self.shares[color]

    @cached_property
    def _middle(self) -> Fraction:
        return Fraction(sum(map(self._compared, self.extremes)), 2)

    @cached_property
    def _length(self) -> Fraction:
        return max(Fraction(self.gap), 2 * Fraction(self.target)) or Fraction(1)

    @cached_property
    def _gap_and_target(self) -> list[str]:
        """A gap that misses its target is not rounded to look like it."""
        pair = (self.gap, self.target)
        first = self.places or (0 if all(one == int(one) for one in pair) else 2)
        for places in range(first, first + _FURTHER_PLACES):
            texts = [rounded(one, places, self.unit) for one in pair]
            if self.is_within or texts[0] != texts[1]:
                break
        return texts


def measure_columns(findings: Findings, most: int = MOST_CATEGORIES) -> list[MeasureColumn]:
    """Of a mix with more than `most` categories, those with the widest gaps."""
    columns = []
    for place, (aim, found) in enumerate(zip(findings.request.aims, findings.aims, strict=True)):
        if aim.kind != "mix":
            columns.append(_figure_column(findings, place))
        columns += _category_columns(findings, place, _widest(found, most))
    return columns


def aim_name(aim: Measure, place: int) -> str:
    return f"measure {place + 1}" if aim.name is None else aim.name


def aim_title(aim: Measure, place: int) -> str:
    """`mean reading`, or for a mix just `sex`."""
    name = aim_name(aim, place)
    return name if aim.kind == "mix" else f"{aim.kind} {name}"


def is_met(aim: Measure, found: AimFigures) -> bool:
    """Whether an aim is within its target, and so is the spread of the items that have a value."""
    return found.is_within and max(found.category_gaps, default=0) <= aim.category_within


def category_counts(findings: Findings, place: int, codes: Sequence[int]) -> Iterator[list[int]]:
    """For each of some categories of an aim, its count in each group."""
    categories, colors = findings.request.aims[place].categories, findings.colors
    if categories is not None:
        order = np.argsort(np.where(colors < 0, -1, categories.codes), kind="stable")
        ordered = np.where(colors < 0, -1, categories.codes)[order]
        for code in codes:
            start, stop = ordered.searchsorted(np.array([code, code + 1], ordered.dtype))
            yield np.bincount(colors[order[start:stop]], minlength=findings.request.k).tolist()


def _figure_column(findings: Findings, place: int) -> MeasureColumn:
    aim, found = findings.request.aims[place], findings.aims[place]
    figures: Sequence[Figure | None] = found.figures
    gap: Figure
    if isinstance(found.gap, float):
        figures = roots = [None if one is None else root_of(one) for one in found.figures]
        known = [root for root in roots if root is not None] or [Decimal(0)]
        gap = max(known) - min(known)
    else:
        gap = found.gap
    unit = "" if aim.unit in ("", DURATION) else f" ({aim.unit})"
    return MeasureColumn(
        place,
        aim_title(aim, place) + unit,
        figures,
        gap,
        root_of(aim.within_squared),
        found.is_within,
        findings.request.shares if aim.kind == "total" else None,
        aim.unit,
    )


def _category_columns(findings: Findings, place: int, codes: list[int]) -> Iterator[MeasureColumn]:
    aim, gaps = findings.request.aims[place], findings.aims[place].category_gaps
    names: Sequence[Hashable] = aim.categories.names if aim.categories else ()
    for code, counts in zip(codes, category_counts(findings, place, codes), strict=True):
        yield MeasureColumn(
            place,
            f"{aim_name(aim, place)}: {names[code]}",
            counts,
            gaps[code],
            decimal_of(aim.category_within),
            gaps[code] <= aim.category_within,
            findings.request.shares,
        )


def _widest(found: AimFigures, most: int) -> list[int]:
    gaps = found.category_gaps
    return sorted(sorted(range(len(gaps)), key=gaps.__getitem__, reverse=True)[:most])


def _decimal(figure: Figure) -> Decimal:
    return figure if isinstance(figure, Decimal) else decimal_of(figure)

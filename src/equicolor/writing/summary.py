"""All that a view says of a plan. The terminal, the pages and the workbook only lay it out."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from equicolor.model.coloring import Coloring
from equicolor.model.exact import Exact
from equicolor.model.findings import Findings
from equicolor.model.request import Request
from equicolor.model.results import Report, findings_of
from equicolor.reading.groups import Groups
from equicolor.reading.problems import counted
from equicolor.writing.measures import MOST_CATEGORIES, MeasureColumn, is_met, measure_columns
from equicolor.writing.numbers import amount
from equicolor.writing.verdict import describe_coloring, describe_report
from equicolor.writing.wishes import UnmetLine, unmet_lines


@dataclass(frozen=True, eq=False)
class Summary:
    """Each part is worked out when it is first asked for. Sentences speak of groups, not colors."""

    result: Coloring | Report
    findings: Findings
    groups: Groups

    @property
    def request(self) -> Request:
        return self.findings.request

    @cached_property
    def verdict(self) -> list[str]:
        if isinstance(self.result, Coloring):
            return describe_coloring(self.result, self.groups)
        return describe_report(self.result, self.groups)

    @property
    def is_fair(self) -> bool:
        """Whether α is as low as was asked for, and every aim is within its target."""
        aims = map(is_met, self.request.aims, self.findings.aims)
        return self.result.alpha <= self.request.alpha and all(aims)

    def faults(self, most: int) -> list[str]:
        """The first `most` conflicts and as many broken rules, with a count of the others."""
        if isinstance(self.result, Coloring):
            return []
        conflicts, violations, lines = self.result.conflicts, self.result.violations, []
        for first, second in conflicts[:most]:
            color = int(self.findings.colors[self.request.graph._positions[first]])
            lines.append(
                f"{first!r} and {second!r} conflict, but both are in {self.groups.phrase(color)}"
            )
        lines += _rest(len(conflicts) - most, "more conflict")
        lines += map(self.groups.restate, violations[:most])
        return lines + _rest(len(violations) - most, "more violation")

    @property
    def loads(self) -> list[Exact]:
        return self.result.loads

    @property
    def unit(self) -> str:
        return self.request.graph._origin.weight_unit

    @cached_property
    def sizes(self) -> list[int]:
        colors = self.findings.colors
        return list(np.bincount(colors[colors >= 0], minlength=self.request.k).tolist())

    def load_text(self, color: int) -> str:
        return amount(self.loads[color], self.unit)

    def share(self, color: int) -> Exact | None:
        """A group's share as it was given, if the shares are unequal."""
        shares = self.request.shares
        return None if shares is None else shares[color] * self.request.mean_share

    def capacity(self, color: int) -> Exact | None:
        rules = self.request.rules
        return None if rules.max_load is None or color in rules.uncapped else rules.max_load[color]

    def least_load(self, color: int) -> Exact | None:
        limits = self.request.rules.min_load
        return None if limits is None else limits[color] or None

    def limits(self, color: int) -> list[str]:
        """Such as `share 0.5` and `capacity 20`."""
        figures = (
            ("share", self.share(color), ""),
            ("at least", self.least_load(color), self.unit),
            ("capacity", self.capacity(color), self.unit),
        )
        return [f"{name} {amount(one, unit)}" for name, one, unit in figures if one is not None]

    def extremes(self, most: int) -> list[int]:
        """Every color in order; of more than `most`, the heaviest and lightest by share."""
        loads: Sequence[Exact] = self.loads
        if len(loads) <= most:
            return list(range(len(loads)))
        if self.request.shares is not None:
            loads = [load / share for load, share in zip(loads, self.request.shares, strict=True)]
        order = sorted(range(len(loads)), key=loads.__getitem__, reverse=True)
        return order[: most // 10] + order[-(most // 10) :]

    def full_load(self, shown: Sequence[int]) -> Fraction:
        """The load that fills a bar. A capacity far above every load would leave them too short."""
        heaviest = max(self.loads)
        roomiest = max(self.capacity(color) or 0 for color in shown)
        return Fraction(max(heaviest, min(roomiest, 3 * heaviest)) or 1)

    @cached_property
    def columns(self) -> list[MeasureColumn]:
        """The table of groups by measures."""
        return measure_columns(self.findings)

    def measure_rows(
        self, columns: Sequence[MeasureColumn], most: int
    ) -> list[tuple[str, list[int]]]:
        """Each row's title, and the group that it shows in each column.

        Of more than `most` groups, only those that set each gap are shown.
        """
        if self.request.k <= most:
            colors = range(self.request.k)
            return [(self.groups.title(color), [color] * len(columns)) for color in colors]
        ends = enumerate(["Lowest group", "Highest group"])
        return [(title, [column.extremes[end] for column in columns]) for end, title in ends]

    @property
    def table_notes(self) -> list[str]:
        """What a reader of `columns` needs to know."""
        notes = ["A gap is the largest group's figure minus the smallest's."]
        if any(column.shares for column in self.columns):
            notes.append("Totals and counts are first scaled to an average share.")
        if any(len(found.category_gaps) > MOST_CATEGORIES for found in self.findings.aims):
            notes.append(
                f"Of a mix, the {MOST_CATEGORIES} categories with the widest gaps are shown."
            )
        return notes

    @property
    def unmet_count(self) -> int:
        return len(self.findings.shortfall or ())

    def unmet(self, most: int | None = None) -> list[UnmetLine]:
        """The `most` dearest unmet wishes, or all."""
        return unmet_lines(self.findings, self.groups, most)


def summarize(result: Coloring | Report, groups: Groups | None = None) -> Summary:
    """Groups count from 1 unless `groups` names them."""
    findings = result._findings if isinstance(result, Coloring) else findings_of(result)
    return Summary(result, findings, groups or Groups())


def _rest(hidden: int, noun: str) -> list[str]:
    return [f"and {counted(hidden, noun)}; --json lists them all"] if hidden > 0 else []

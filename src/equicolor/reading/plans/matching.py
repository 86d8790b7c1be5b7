"""A plan from a file, matched with the items of an input: to be checked, or to start from."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from equicolor.checker import check
from equicolor.errors import InputError
from equicolor.model.arrays import UNCOLORED, Array
from equicolor.model.constraints import Constraints
from equicolor.model.graph import Graph
from equicolor.model.limits import color_count
from equicolor.model.results import Report
from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.groups import Groups, group_number
from equicolor.reading.names import UNKNOWN, Names, all_canonical, canonical, texts_of
from equicolor.reading.plans.plan_file import PlanFile, open_plan
from equicolor.reading.problems import MOST_SHOWN, Problems, counted, located, notice, quoted
from equicolor.reading.source import Readable, collector_paused


@dataclass(frozen=True)
class Plan:
    """The rows of a plan, each with its vertex and its color, or `UNKNOWN` for either."""

    graph: Graph
    groups: Groups
    file: PlanFile
    names: Names
    vertices: Array
    row_colors: Array

    @property
    def path(self) -> Path:
        return self.file.path

    def colors(self) -> Array:
        """Each vertex's color. An item that is listed twice has its first row's."""
        colors = np.full(len(self.graph), UNCOLORED, np.int64)
        rows = np.flatnonzero((self.vertices != UNKNOWN) & ~self._repeats())
        colors[self.vertices[rows]] = self.row_colors[rows]
        return colors

    def judge(self, constraints: Constraints | None = None, **criteria: Any) -> Report:
        """The checker's report, with the faults of the rows, all in terms of groups."""
        report = check(
            self.graph, self.colors(), self.groups.k, constraints=constraints, **criteria
        )
        unplaced = int((self.colors() == UNCOLORED).sum())
        # The checker first names each item with no color, which the rows can say better.
        broken_rules = map(self.groups.restate, report.violations[unplaced:])
        return replace(report, violations=[*self._faults(), *broken_rules])

    def as_previous(self) -> dict[Hashable, int]:
        """The colors to start from. The input may have gained and lost items since."""
        with Problems(self.file.place) as problems:
            for row in np.flatnonzero(self._repeats()).tolist():
                problems.add(
                    self.file.lines[row], f"item {quoted(self.file.items[row])} is repeated"
                )
            lost = [row for row in self._rows_without_color() if self.file.cells[row]]
            if lost and len(lost) == (self.vertices != UNKNOWN).sum():
                problems.add(
                    self.file.lines[lost[0]], self.groups.unknown(self.file.cells[lost[0]])
                )
        name, strangers = self.file.place.name, np.flatnonzero(self.vertices == UNKNOWN).tolist()
        if len(strangers) == len(self.vertices) > 0:
            raise InputError(f"{name} has none of the input's items: {self._stranger(0)}")
        if strangers:
            gone = listing([self.file.items[row] for row in strangers], 5)
            notice(f"{name}: no longer in the input, and left out: {gone}")
        if lost:
            homeless = listing([self.file.items[row] for row in lost], 5)
            notice(
                f"{name}: {self.groups.unknown(self.file.cells[lost[0]])}; placed anew: {homeless}"
            )
        colors = self.colors()
        colors[self.vertices[lost]] = self.groups.k or 0  # No color now, so they count as moved.
        labeled = zip(self.graph.labels, colors.tolist(), strict=True)
        return {label: color for label, color in labeled if color != UNCOLORED}

    def _repeats(self) -> Array:
        repeats: Array = self.vertices != UNKNOWN
        repeats[np.unique(self.vertices, return_index=True)[1]] = False
        return repeats

    def _rows_without_color(self) -> list[int]:
        return list(np.flatnonzero((self.row_colors < 0) & (self.vertices >= 0)).tolist())

    def _stranger(self, row: int) -> str:
        return self.names.unknown(self.file.items[row])

    def _faults(self) -> list[str]:
        items, cells, faults = self.file.items, self.file.cells, []
        for count, row in enumerate(np.flatnonzero(self.vertices == UNKNOWN).tolist()):
            plain = f"unknown item {quoted(items[row])}"
            faults.append((row, self._stranger(row) if count < MOST_SHOWN else plain))
        for row in np.flatnonzero(self._repeats()).tolist():
            faults.append((row, f"item {quoted(items[row])} is repeated"))
        for row in self._rows_without_color():
            reason = f": {self.groups.unknown(cells[row])}" if cells[row] else ""
            faults.append((row, f"item {quoted(items[row])} has no group{reason}"))
        absent = np.ones(len(self.graph), bool)
        absent[self.vertices[self.vertices != UNKNOWN]] = False
        labels = [self.graph.labels[vertex] for vertex in np.flatnonzero(absent).tolist()]
        return [
            *(
                f"{self.file.place.at(self.file.lines[row])}: {text}"
                for row, text in sorted(faults)
            ),
            *(f"item {quoted(label)} is missing from the plan" for label in labels),
        ]


def read_plan(path: Readable, graph: Graph, given: Groups, encoding: str | None = None) -> Plan:
    """A CSV, xlsx or JSON plan for `graph`. What `given` leaves open comes from the plan."""
    with collector_paused():
        names = Names(texts_of(graph.labels))
        file = open_plan(path, graph._origin, names, encoding)
        groups = _settle_groups(file, given)
        meanings = {cell: groups.find(cell) for cell in set(file.cells)}
        colors = np.fromiter(map(meanings.__getitem__, file.cells), np.int64, len(file.cells))
        return Plan(graph, groups, file, names, _vertices(file, names, graph._origin.table), colors)


def _vertices(file: PlanFile, names: Names, table: Table | None) -> Array:
    vertices = names.find_exactly(file.items)
    if table is not None and 2 * (vertices == UNKNOWN).sum() > len(vertices):
        # The plan may call the items by another column, such as their ids or their first names.
        for other in (Names(all_canonical(column)) for column in table.columns):
            found = other.find_exactly(file.items)
            if other.distinct and 2 * (found != UNKNOWN).sum() > len(found):
                return found
    for row in np.flatnonzero(vertices == UNKNOWN).tolist():
        vertices[row] = names.find(file.items[row])
    numerals = [row for row in np.flatnonzero(vertices < 0).tolist() if file.items[row].isdigit()]
    if numerals:  # A spreadsheet that saves a CSV plan again turns 007 into 7.
        bare = [text.lstrip("0") for text in names.texts]
        counts = Counter(bare)
        positions = {text: at for at, text in enumerate(bare) if counts[text] == 1}
        vertices[numerals] = [positions.get(file.items[row].lstrip("0"), -1) for row in numerals]
        if matched := [row for row in numerals if vertices[row] != UNKNOWN]:
            row = matched[0]
            notice(
                f"{file.place.at(file.lines[row])}: {quoted(file.items[row])} was read as the item "
                f"{quoted(names.texts[vertices[row]])}, and likewise wherever leading zeros differ"
            )
    return vertices


def _settle_groups(file: PlanFile, given: Groups) -> Groups:
    stated = file.stated
    if given.names:
        return given
    if stated.k is not None and (given.k in (None, stated.k) or not stated.names):
        return Groups(given.k or stated.k, stated.names)
    used = Counter(filter(None, file.cells))
    numbers = {cell: number for cell in used if (number := group_number(cell)) is not None}
    k = given.k or stated.k
    # Numbers such as 101 and 102 are the names of rooms, not two of 102 groups.
    counting = min(numbers.values(), default=0) <= (k or len(numbers) + 1)
    if 2 * sum(used[cell] for cell in numbers) >= used.total() and counting and not stated.names:
        groups = Groups(k or max([1, *numbers.values()]))
    else:
        spellings = {name.casefold(): name for name in map(canonical, reversed(used))}
        names = stated.names or tuple(
            dict.fromkeys(spellings[canonical(c).casefold()] for c in used)
        )
        if k is not None and len(names) != k:
            raise InputError(
                f"{file.place.name} has {counted(len(names), 'group')}, {listing(names)}, but k is "
                f"{k}; name the {k} with --groups"
            )
        groups = Groups(len(names), names, ordered=bool(stated.names))
    with located(file.place.name):
        count = color_count(groups.k)
    if k is None:
        notice(
            f"{file.place.name} does not state the number of groups; its rows show {count:,}; "
            "if further groups are empty, give -k or --groups"
        )
    return groups

"""A column whose equal values tie items together or keep them apart."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from equicolor.model.arrays import Array
from equicolor.model.graph import Graph
from equicolor.model.origin import Origin
from equicolor.model.table import Place
from equicolor.reading.cells.lists import NOTHING
from equicolor.reading.mentions import Mentions
from equicolor.reading.names import (
    LIST_SEPARATORS,
    Names,
    all_canonical,
    report_case_twins,
    texts_of,
)
from equicolor.reading.problems import Problems, notice, quoted
from equicolor.reading.roles import headings


@dataclass(frozen=True)
class Categories:
    """A value for each row, where an empty cell means none."""

    cells: list[str]
    lines: Sequence[int]
    place: Place
    heading: str | None = None

    def codes(self, match_case: bool) -> Array:
        """Each row's value as a number from 0, in order of appearance; -1 for an empty cell."""
        numbers = {value: at for at, value in enumerate(filter(None, dict.fromkeys(self.cells)))}
        if not match_case:
            with Problems(self.place, self.heading) as problems:
                report_case_twins(self.cells, self.lines, self.place.unit, problems)
        self._point_out_odd_value(numbers)
        numbers[""] = -1
        return np.fromiter(map(numbers.__getitem__, self.cells), np.int64, len(self.cells))

    def doubt_names(self, items: Sequence[str]) -> None:
        """A column such as `friend` names other items, and its author expects those to be bound."""
        named = {cell for cell in self.cells if cell and not cell.isdigit()}
        own = {item: cell for item, cell in zip(items, self.cells, strict=True) if item in named}
        unbound = next((item for item, cell in own.items() if cell != item), None)
        if unbound is not None and 2 * len(own) > len(named):
            notice(
                f"{self.place.at(self.lines[self.cells.index(unbound)])}: {quoted(unbound)} was "
                "read as a value, not as that item; the rule binds rows that have the same value. "
                "For a column of items to avoid, use --conflicts-column"
            )

    def _point_out_odd_value(self, values: Mapping[str, int]) -> None:
        separator = re.compile(f"[{LIST_SEPARATORS}]")
        for value in values:
            parts = separator.split(value)
            familiar = any(part.strip() in values for part in parts)
            if len(parts) > 2 or (len(parts) == 2 and (familiar or "," not in value)):
                advice = "not as a list; --shared takes several values for an item, between ';'"
            elif value.casefold() in NOTHING:
                advice = "like any other; only an empty cell means no rule"
            elif value.endswith(".") and value[:-1] in values:
                advice = f"not the same as {quoted(value[:-1])}; spell them alike if they are"
            else:
                continue
            where = self.place.at(self.lines[self.cells.index(value)])
            notice(f"{where}: {quoted(value)} was read as one value, {advice}")
            return


def column_of(graph: Graph, name: str) -> Categories:
    return column_from(graph._origin, graph.attributes, name)


def column_from(origin: Origin, attributes: Mapping[str, Sequence[Any]], name: str) -> Categories:
    """The column of the items table, or the node attribute, that the user calls `name`."""
    if (table := origin.table) is not None:
        at = headings.column_named(table, name)
        return Categories(
            all_canonical(table.columns[at]), table.lines, table.place, table.headings[at]
        )
    known = list(attributes)
    values = attributes[known[headings.named(known, name, origin.place.name)]]
    cells = texts_of([_cell(value) for value in values])
    return Categories(cells, range(1, len(cells) + 1), Place(origin.place.name, "node"))


def items_named(graph: Graph, name: str) -> tuple[Array, Array]:
    """The items that each cell of a column names, read as conflicts are.

    The result is each row's vertex and the vertex that it names, by row and then as listed.
    """
    column = column_of(graph, name)
    mentions = Mentions(Names(texts_of(graph.labels)), graph._origin)
    rows, named = mentions.find_lists(column.cells, column.lines, column.place, column.heading)
    order = np.argsort(rows, kind="stable")
    return rows[order], named[order]


def _cell(value: Any) -> str:
    if isinstance(value, list):
        return ";".join(map(str, value))
    return "" if value is None else str(value)

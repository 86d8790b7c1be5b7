"""A table with a row for each group: its name, and any of its share, capacity and sizes."""

import math
import re
from typing import Any, NamedTuple

from equicolor.errors import InputError
from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.categories import Categories
from equicolor.reading.cells.grid import Grid
from equicolor.reading.groups import Groups
from equicolor.reading.limits import Limits
from equicolor.reading.names import all_canonical
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.problems import Problems, counted, notice, quoted
from equicolor.reading.quantities import Notation, Scale, read_quantities
from equicolor.reading.roles import headings
from equicolor.reading.roles.header import first_row

GROUPS_SHEET = re.compile("groups?")

_LEAST, _MOST = "(?:min(?:imum)?|least|fewest|atleast)", "(?:max(?:imum)?|most|atmost)"
_COUNT = "(?:group|class|team)?(?:size|items|count|members|people|pupils|students|players)"
_LOAD = "(?:load|weight|hours|minutes|time|capacity)"
_GROUP = (
    "group|room|class|team|runner|shard|machine|worker|slot|period|session|day|table|staff|person"
    "|bin|truck|van|hall|option|activity|workshop"
)
_NAME = re.compile(rf"(?:{_GROUP})s?(?:name|id|number)?|names?|id|label")
# Each limit's headings, and what messages call it.
_LIMITS = {
    "shares": (re.compile("shares?|fte|(?:relative)?speed|proportion|ratio|relativesize"), "share"),
    "min_size": (re.compile(f"{_LEAST}(?:{_COUNT})?|{_COUNT}{_LEAST}"), "least size"),
    "max_size": (re.compile(f"{_MOST}(?:{_COUNT})?|{_COUNT}{_MOST}|size|places"), "most size"),
    "min_load": (re.compile(f"{_LEAST}{_LOAD}|{_LOAD}{_LEAST}"), "least load"),
    "max_load": (re.compile(f"capacity|cap|seats|limit|{_MOST}{_LOAD}|{_LOAD}{_MOST}"), "capacity"),
}
_KNOWN = ["name", "share", "capacity", "min load", "min size", "max size"]


class GroupTable(NamedTuple):
    groups: Groups
    limits: Limits
    note: str


def read_group_table(grid: Grid, decimal: str | None, loads: Scale, items: int) -> GroupTable:
    """An empty cell sets no limit, but a column of shares needs one for each group."""
    table = _table(grid)
    found = _limit_columns(table)
    free = [at for at in range(len(table.columns)) if at not in found.values()]
    named = [at for at in headings.meaning(table.headings, _NAME) if at in free]
    named = named or [at for at in free if not table.headed or table.share(at, looks_numeric) < 0.5]
    numbered = [str(number) for number in range(1, len(table) + 1)]
    names = _names(table, named[0]) if named else numbered
    if unused := [
        at for at in free if at not in named[:1] and table.share(at, looks_numeric) > 0.5
    ]:
        notice(
            f"{table.place.name}: {listing([table.headings[at] for at in unused])} went unused; "
            f"a table of groups is read by the headings {listing(_KNOWN)}"
        )
    notation = Notation(decimal, table.dialect.delimiter)
    limits = {}
    for name, at in found.items():
        column = Categories(table.columns[at], table.lines, table.place, table.headings[at])
        noun = _LIMITS[name][1]
        values, unit = read_quantities(column, names, notation, f"the {noun} of group")
        if name.endswith("load"):
            loads.require_unit(unit, f"{table.place.name}: the {noun}")
        limits[name] = _filled(name, values, names, table, items)
    uses = (
        f", the {_LIMITS[name][1]} from column {table.headings[at]!r}" for name, at in found.items()
    )
    note = f"{counted(len(names), 'group')} from {table.place.name}{''.join(uses)}"
    return GroupTable(
        Groups(len(names), () if names == numbered else tuple(names)), Limits(**limits), note
    )


def _table(grid: Grid) -> Table:
    patterns = [_NAME, *(pattern for pattern, _ in _LIMITS.values())]

    def is_header(cells: list[str]) -> bool:
        known = any(headings.meaning(cells, pattern) for pattern in patterns)
        return known and not any(map(looks_numeric, cells))

    if not grid.top:
        raise InputError(f"{grid.place.name} is empty")
    widest = max(sum(map(bool, cells)) for cells in grid.top.values())
    rows = (at for at, cells in grid.top.items() if sum(map(bool, cells)) >= min(widest, 2))
    first = next((at for at in rows if is_header(grid.top[at])), None)
    if first is not None:
        table = grid.table(first, headed=True)
    else:
        first = first_row(grid)
        below = [cells for at, cells in grid.top.items() if at > first]
        figures = widest > 1 and any(map(looks_numeric, below[0] if below else ()))
        table = grid.table(first, headed=figures and not any(map(looks_numeric, grid.top[first])))
    if not len(table):
        raise InputError(f"{grid.place.name} lists no groups")
    return table


def _limit_columns(table: Table) -> dict[str, int]:
    # Brackets usually hold a unit, which does not count; in "size (min)" they do.
    plain = [re.sub(r"(?i)(?<=size) *\((\w+)\)", r" \1", one) for one in table.headings]
    found = {}
    for name, (pattern, noun) in _LIMITS.items():
        columns = [at for at in headings.meaning(plain, pattern) if any(table.columns[at])]
        if len(columns) > 1:
            raise InputError(
                f"{table.place.name} has several columns for the {noun}: "
                f"{listing([table.headings[at] for at in columns])}; rename all but one"
            )
        if columns:
            found[name] = columns[0]
    return found


def _names(table: Table, column: int) -> list[str]:
    names = [str(name) for name in all_canonical(table.columns[column])]
    first_lines: dict[str, int] = {}
    with Problems(table.place) as problems:
        for name, line in zip(names, table.lines, strict=True):
            if not name:
                problems.add(line, "the group has no name")
            elif line == table.lines[-1] and headings.means(name, headings.TOTAL):
                problems.add(
                    line, f"{quoted(name)} looks like a total, not a group; delete the row"
                )
            elif first_lines.setdefault(name, line) != line:
                first = f"{table.place.unit} {first_lines[name]}"
                problems.add(line, f"group {quoted(name)} is repeated; it is first on {first}")
    return names


def _filled(name: str, values: list[Any], groups: list[str], table: Table, items: int) -> list[Any]:
    """The limit of each group, where that of an empty cell rules nothing out."""
    with Problems(table.place) as problems:
        for value, group, line in zip(values, groups, table.lines, strict=True):
            subject = f"the {_LIMITS[name][1]} of group {quoted(group)}"
            if value is not None and value < 0:
                problems.add(line, f"{subject} is negative")
            elif name == "shares" and not value:
                problems.add(line, f"{subject} is {'missing' if value is None else 0}")
            elif name.endswith("size") and value is not None and value != int(value):
                problems.add(line, f"{subject} is not a whole number")
    unlimited = {"max_size": items, "max_load": math.inf}.get(name, 0)
    return [unlimited if value is None else value for value in values]

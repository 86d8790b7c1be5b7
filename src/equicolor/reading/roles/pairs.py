"""Whether a table's rows are conflicts and not items: pairs, sets, or an item and its neighbors."""

import re
from collections.abc import Iterable
from typing import Literal, NamedTuple

from equicolor.model.table import Table
from equicolor.reading.cells.grid import Grid
from equicolor.reading.cells.lists import NOTHING
from equicolor.reading.cells.marks import is_mark
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.roles import headings, meanings

_JOINED = re.compile(r"(?i)[;|,&/\n]| and |^no\b|^nobody")


class Links(NamedTuple):
    """Where the rows have their items, and how those are tied.

    Attributes:
        form: In `neighbors` the first item of a row conflicts with the rest; in `sets` all do.
        counts: The column that says how often a pair clashes.
        doubtful: Whether only the cells, and no heading, show the form.
    """

    form: Literal["pairs", "neighbors", "sets"]
    columns: list[int]
    counts: int | None = None
    doubtful: bool = False


def find_links(table: Table) -> Links | None:
    """The columns of a headed table, if its rows are conflicts."""
    start = int(table.headings[0] == "column 1")  # The row numbers that pandas and R write.
    lead = [start, start + 1]
    if not table.headed or len(table.columns) < start + 2 or meanings.name_parts(table):
        return None
    names = [table.headings[at] for at in lead]
    ends, series = (
        headings.pair_ends(table.headings),
        meanings.series(table, range(len(table.columns))),
    )
    textual = all(table.share(at, looks_numeric) < 0.5 for at in lead)
    counted = any(map(is_count, table.headings[start + 2 :]))
    alike = series[:2] == lead and (
        _are_things(names[0])
        or ((textual and _cross(table, lead)) or (counted and len(series) == 2))
    )
    alike = alike and (textual or counted)
    if (alike or sorted(ends) == lead) and series[:3] == [*lead, start + 2]:
        return Links("sets", series)
    if alike or sorted(ends) == lead:
        return Links("pairs", ends if sorted(ends) == lead else lead, count_column(table, lead))
    firsts, seconds = (table.columns[at][:1000] for at in lead)
    if not all(seconds) or not seconds or len(table.columns) > start + 3:
        return None
    repeats, count = len(set(firsts)) < len(firsts), count_column(table, lead)
    if meanings.keeps_apart(names[1]) and (count is None or is_count(table.headings[count])):
        shared = _words(firsts) & _words(seconds)
        single = not any(cell.casefold() in NOTHING or _JOINED.search(cell) for cell in seconds)
        strangers = not shared and len(table.columns) == 2 and len(table) > 1
        if single and (repeats or strangers):
            # A word in common, and no name, suggests that one column has only first names.
            partly = bool(shared - _words(set(firsts) & set(seconds)))
            return Links("pairs", lead, count, doubtful=partly or not repeats)
        return None
    crossing = repeats and textual and _cross(table, lead) and not meanings.befriends(names[1])
    return Links("pairs", lead, count, doubtful=True) if crossing else None


def headless_links(grid: Grid, form: str | None) -> tuple[Table, Links] | None:
    """Rows of names with no header, which show themselves by naming an item in several columns."""
    rows = {at: [cell for cell in cells if cell] for at, cells in grid.top.items()}
    below = {cell for cells in list(rows.values())[1:] for cell in cells}
    first = next((at for at, cells in rows.items() if len(cells) > 1 or cells[0] in below), None)
    if first is None:
        return None
    rows = {at: cells for at, cells in rows.items() if at >= first}
    known = any(headings.familiarity(cells) for cells in list(rows.values())[:3])
    if form is None and (known or not _recurring(list(rows.values()))):
        return None
    table = grid.table(first, headed=known, ragged=True)
    columns = list(range(len(table.columns)))
    if form is not None:
        return table, Links("sets" if form == "sets" else "neighbors", columns)
    if len(columns) == 2 or (len(columns) == 3 and table.share(2, looks_numeric) == 1):
        return table, Links("pairs", [0, 1], 2 if len(columns) == 3 else None, doubtful=True)
    if any(table.share(at, looks_numeric) > 0.5 for at in columns):
        return None
    return table, Links(
        "neighbors" if are_neighbor_lists(list(rows.values())) else "sets", columns, doubtful=True
    )


def are_neighbor_lists(rows: list[list[str]] | list[list[int]]) -> bool:
    """Whether each item has one row, and most conflicts stand in the rows of both their items."""
    lists = {row[0]: set(row[1:]) for row in rows if row}
    if len(lists) < sum(map(bool, rows)):
        return False
    arcs = [(item, other) for item, others in lists.items() for other in others if other in lists]
    every = sum(map(len, lists.values()))
    mutual = sum(item in lists[other] for item, other in arcs)
    return len(arcs) == every > 0 or (
        bool(mutual) and 10 * mutual >= 9 * len(arcs) and (len(rows) >= 40 or 2 * mutual > every)
    )


def count_column(table: Table, ends: list[int]) -> int | None:
    """The column that says how often a pair clashes, or whether it does."""
    others = [
        at for at in range(len(table.columns)) if at not in ends and table.share(at, is_mark) >= 0.5
    ]
    named = [at for at in others if is_count(table.headings[at])]
    numeric = [
        at
        for at in others
        if table.share(at, looks_numeric) >= 0.5
        and at > max(ends)
        and not meanings.is_label(heading := table.headings[at])
        and not {"time", "timestamp", "distance", "type", "day", "index"}
        & set(headings.words(heading).split())
    ]
    return named[0] if named else numeric[0] if len(numeric) == 1 else None


def is_count(heading: str) -> bool:
    words = set(headings.words(heading).split())
    counting = {
        "count",
        "weight",
        "students",
        "pupils",
        "candidates",
        "shared",
        "common",
        "overlap",
        "n",
        "both",
    }
    return bool(words & counting) or meanings.warns(heading)


def _are_things(heading: str) -> bool:
    stem = meanings.stem(heading)
    return stem != headings.words(heading) and (
        headings.means(stem, headings.ITEM)
        or meanings.is_a(stem, meanings.COURSE)
        or meanings.is_a(stem, meanings.PERSON)
    )


def _words(cells: Iterable[str]) -> set[str]:
    return set(re.findall(r"\w+", " ".join(cells).casefold()))


def _cross(table: Table, columns: list[int]) -> bool:
    """Whether some name stands in both columns."""
    first, second = (set(table.columns[at][:1000]) - {""} for at in columns)
    return bool(first & second)


def _recurring(rows: list[list[str]]) -> bool:
    """Whether a name of the first row comes again, and first cells stand in later cells too."""
    rows = [[cell for cell in row if not looks_numeric(cell)] for row in rows]
    rest = {cell for row in rows[1:] for cell in row if row != rows[0]}
    crossing = {row[0] for row in rows if row} & {
        cell for row in rows for cell in row[1:] if cell != row[0]
    }
    return bool(crossing) and bool(rest.intersection(rows[0]))

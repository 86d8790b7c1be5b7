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

_SAMPLED_ROWS = 1000
_NOT_ONE_NAME = re.compile(r"(?i)[;|,&/\n]| and |^no\b|^nobody")
_COUNTING = re.compile(
    r"\b(?:count|weight|students|pupils|candidates|shared|common|overlap|both|n)\b"
)
_NOT_COUNTING = re.compile(r"\b(?:time|timestamp|distance|type|day|index)\b")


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
    """The columns of a headed table, if its rows are conflicts. They come first, or nearly."""
    first = table.headings[0]
    # Before them may stand the count, or the row numbers that pandas and R write.
    start = int(first == "column 1" or (is_count(first) and table.share(0, looks_numeric) == 1))
    if not table.headed or len(table.columns) < start + 2 or meanings.name_parts(table):
        return None
    lead = [start, start + 1]
    return _by_headings(table, lead) or _by_cells(table, lead)


def headless_links(grid: Grid, form: str | None) -> tuple[Table, Links] | None:
    """Rows of names with no header, in the user's `form` or if a name is in several columns."""
    filled = {at: list(filter(None, cells)) for at, cells in grid.top.items()}
    below = {cell for cells in list(filled.values())[1:] for cell in cells}
    first = next((at for at, cells in filled.items() if cells[1:] or cells[0] in below), None)
    if first is None:
        return None
    rows = [cells for at, cells in filled.items() if at >= first]
    if form is None and (any(map(headings.familiarity, rows[:3])) or not _recurring(rows)):
        return None
    table = grid.table(first, headed=headings.familiarity(rows[0]) > 0, ragged=True)
    columns = list(range(len(table.columns)))
    if form is not None:
        return table, Links("sets" if form == "sets" else "neighbors", columns)
    if len(columns) == 2:
        return table, Links("pairs", columns, doubtful=True)
    if len(columns) == 3 and table.share(2, looks_numeric) == 1:
        return table, Links("pairs", [0, 1], 2, doubtful=True)
    if any(table.share(at, looks_numeric) > 0.5 for at in columns):
        return None
    return table, Links("neighbors" if are_neighbor_lists(rows) else "sets", columns, doubtful=True)


def are_neighbor_lists(rows: list[list[str]]) -> bool:
    """Whether each item has one row, which names it alone or names those that name it back."""
    lists = {row[0]: set(row[1:]) for row in rows if row}
    if len(lists) < sum(map(bool, rows)):
        return False
    arcs = [(item, other) for item, others in lists.items() for other in others if other in lists]
    every = sum(map(len, lists.values()))
    if len(arcs) == every > 0 and not all(lists.values()):
        return True
    mutual = sum(item in lists[other] for item, other in arcs)
    cut_short = len(rows) >= 40  # A sample lacks the rows of many that it names.
    return mutual > 0 and 10 * mutual >= 9 * len(arcs) and (cut_short or 2 * mutual > every)


def count_column(table: Table, ends: list[int]) -> int | None:
    """The column that says how often a pair clashes, or whether it does."""
    others = [at for at in range(len(table.columns)) if at not in ends]
    for at in others:
        if is_count(table.headings[at]) and table.share(at, is_mark) >= 0.5:
            return at
    numeric = [at for at in others if at > max(ends) and _may_count(table, at)]
    return numeric[0] if len(numeric) == 1 else None


def is_count(heading: str) -> bool:
    return meanings.speaks_of(heading, _COUNTING) or meanings.warns(heading)


def _may_count(table: Table, column: int) -> bool:
    heading = table.headings[column]
    other = meanings.is_label(heading) or meanings.speaks_of(heading, _NOT_COUNTING)
    return not other and table.share(column, looks_numeric) >= 0.5


def _by_headings(table: Table, lead: list[int]) -> Links | None:
    """`source` and `target`, or a series such as "Exam A" and "Exam B"."""
    ends = headings.pair_ends(table.headings)
    series = meanings.series(table, range(len(table.columns)))
    if sorted(ends) != lead:
        if series[:2] != lead:
            return None
        counted = any(is_count(one) for at, one in enumerate(table.headings) if at not in series)
        named = _is_textual(table, lead) and (_are_things(table, lead[0]) or _cross(table, lead))
        if not (named or (counted and len(series) == 2)):
            return None
    if series[:3] == [*lead, lead[1] + 1]:
        return Links("sets", series)
    return Links("pairs", ends if sorted(ends) == lead else lead, count_column(table, lead))


def _by_cells(table: Table, lead: list[int]) -> Links | None:
    """Two full columns, where the first has an item again for each of its conflicts."""
    firsts, seconds = (table.columns[at][:_SAMPLED_ROWS] for at in lead)
    if not seconds or not all(seconds) or len(table.columns) > lead[0] + 3:
        return None
    heading, counts = table.headings[lead[1]], count_column(table, lead)
    repeats = len(set(firsts)) < len(firsts)
    if not meanings.keeps_apart(heading):
        crossing = _is_textual(table, lead) and _cross(table, lead)
        paired = repeats and crossing and not meanings.befriends(heading)
        return Links("pairs", lead, counts, doubtful=True) if paired else None
    if counts is not None and not is_count(table.headings[counts]):
        return None
    if any(cell.casefold() in NOTHING or _NOT_ONE_NAME.search(cell) for cell in seconds):
        return None
    shared = _words(firsts) & _words(seconds)
    if not repeats and (shared or len(table.columns) > 2 or len(table) < 2):
        return None
    # A word in common, and no name, suggests that one column has only first names.
    partly = bool(shared - _words(set(firsts) & set(seconds)))
    return Links("pairs", lead, counts, doubtful=partly or not repeats)


def _is_textual(table: Table, columns: list[int]) -> bool:
    return all(table.share(at, looks_numeric) < 0.5 for at in columns)


def _are_things(table: Table, column: int) -> bool:
    stem = meanings.stem(table.headings[column])
    known = headings.means(stem, headings.ITEM) or meanings.is_a(
        stem, meanings.COURSE, meanings.PERSON
    )
    return known and stem != headings.words(table.headings[column])


def _words(cells: Iterable[str]) -> set[str]:
    return set(re.findall(r"\w+", " ".join(cells).casefold()))


def _cross(table: Table, columns: list[int]) -> bool:
    """Whether some name stands in both columns."""
    first, second = (set(table.columns[at][:_SAMPLED_ROWS]) - {""} for at in columns)
    return bool(first & second)


def _recurring(rows: list[list[str]]) -> bool:
    """Whether a name of the first row comes again, and first cells stand in later cells too."""
    rows = [[cell for cell in row if not looks_numeric(cell)] for row in rows]
    below = {cell for row in rows[1:] for cell in row if row != rows[0]}
    later = {cell for row in rows for cell in row[1:] if cell != row[0]}
    return any(row[0] in later for row in rows if row) and not below.isdisjoint(rows[0])

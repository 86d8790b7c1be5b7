"""A list of students under each course's name: in columns, or in blocks down the page."""

from dataclasses import replace
from itertools import groupby

from equicolor.model.table import Dialect, Table
from equicolor.reading.cells.grid import Grid
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.problems import flag, notice, remark
from equicolor.reading.roles import headings, meanings
from equicolor.reading.roles.typed_rules import MOST_LINES

_HEADINGS = ["course", "student"]


def in_columns(table: Table) -> Table | None:
    """The enrolments, if the columns are lists that share names, under headings that are none."""
    titles, every = table.headings, range(len(table.columns))
    if not table.headed or len(titles) < 2 or any(map(has_role, titles)):
        return None
    tops = [column[:MOST_LINES] for column in table.columns]
    lists = [list(filter(None, top)) for top in tops]
    if any(top[: len(one)] != one for top, one in zip(tops, lists, strict=True)):
        return None
    # Two full columns are rather pairs, and a first column that has every name is a roster's.
    even = len(set(map(len, lists))) == 1
    roster = set(lists[0]).issuperset(name for one in lists for name in one)
    # Unless all take the first course: then the other lists differ in length and in heading.
    roster = roster and (even or len(set(map(meanings.stem, titles[1:]))) == 1)
    if (even and len(lists) == 2) or roster or not _are_class_lists(titles, lists):
        return None
    rows = [
        (line, titles[at], cell)
        for at in every
        for line, cell in zip(table.lines, table.columns[at], strict=True)
        if cell
    ]
    text = (
        "each heading was read as an item, which conflicts with those that list the same name; "
        f"if each row is an item, pass {flag('item_column', titles[0])}"
    )
    notice(remark(table.place, text, item_column=titles[0]))
    return as_enrolments(table, rows)


def in_blocks(grid: Grid) -> Table | None:
    """The same for one column, in which a gap comes before each course's name."""
    if len(grid.rows) > MOST_LINES:
        return None
    lines = zip(grid.lines, ("".join(row).strip() for row in grid.rows), strict=True)
    runs = [list(run) for filled, run in groupby(lines, lambda one: bool(one[1])) if filled]
    runs = [run for run in runs if run[1:]]
    titles = [run[0][1].rstrip(":") for run in runs]
    lists = [[name for _, name in run[1:]] for run in runs]
    if len(runs) < 2 or any(map(has_role, titles)) or not _are_class_lists(titles, lists):
        return None
    names = [name for one in lists for name in one]
    if 5 * len(set(names)) > 4 * len(names):  # Two classes may each have a Sam.
        return None
    text = (
        "the first line of each block was read as an item, which conflicts with those that list "
        "the same name; if each line is an item, pass --format names"
    )
    notice(remark(grid.place, text, format="names"))
    rows = [
        (line, title, name)
        for title, run in zip(titles, runs, strict=True)
        for line, name in run[1:]
    ]
    return as_enrolments(Table(grid.place, [], [], [], Dialect(), True), rows)


def has_role(title: str) -> bool:
    known = headings.familiarity([title]) or meanings.names_person(title) or meanings.refers(title)
    return bool(known or headings.is_blank(title) or meanings.is_a(title, meanings.PERSON))


def _are_class_lists(titles: list[str], lists: list[list[str]]) -> bool:
    names = [name for one in lists for name in one]
    distinct = set(names)
    if any(len(set(one)) < len(one) for one in lists) or distinct.intersection(titles):
        return False
    if are_numbered(titles):
        return False  # "Exam A", "Exam B" and "Exam C" head sets.
    numbers = [name for name in distinct if looks_numeric(name)]
    ids = len(numbers) == len(distinct) and all(one.isdigit() and one[3:] for one in numbers)
    return len(distinct) < len(names) and (not numbers or ids)


def are_numbered(titles: list[str]) -> bool:
    """Such as "Week 1" and "Week 2", but not the codes "CS101" and "CS102"."""
    return len(set(map(meanings.stem, titles))) == 1 and not any(map(_is_code, titles))


def _is_code(title: str) -> bool:
    return sum(map(str.isdigit, title)) > 2


def as_enrolments(table: Table, rows: list[tuple[int, str, str]]) -> Table:
    columns = [[course for _, course, _ in rows], [student for _, _, student in rows]]
    return replace(table, headings=_HEADINGS, columns=columns, lines=[row[0] for row in rows])

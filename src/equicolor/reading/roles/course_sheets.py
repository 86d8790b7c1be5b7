"""A workbook with a sheet for each course, which lists its students."""

import re
from typing import NamedTuple

from equicolor.errors import InputError
from equicolor.model.table import Dialect, Place, Table
from equicolor.model.wording import listing
from equicolor.reading.cells.errors import require_values
from equicolor.reading.cells.grid import Grid
from equicolor.reading.cells.workbook import Workbook
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import flag, notice, remark
from equicolor.reading.roles import class_lists, headings, meanings
from equicolor.reading.roles.enrolments import people_columns, with_other_name
from equicolor.reading.roles.header import headed_table
from equicolor.reading.roles.list_layout import is_one_column
from equicolor.reading.roles.list_lines import unnumbered
from equicolor.reading.roles.summary_rows import is_summary

STUDENT = "student"
_NAME = "name"
_YEAR = re.compile(r"^(?:\w+ )?20\d\d\b")


class _Sheet(NamedTuple):
    """`keys` has each way to tell who a row is: by name, or by an id's heading."""

    table: Table
    keys: dict[str, list[int]]


def in_sheets(book: Workbook, titles: list[str], options: ReadOptions) -> Table:
    """The enrolments, if the user says that the sheets hold them or their cells show it."""
    place = Place(book.name, "row")
    text = f"it has the sheets {listing(titles)}; choose the one with the items with --sheet"
    rows = _rows(book, titles, options.resource_column)
    if rows is None:
        raise InputError(remark(place, text, sheet=titles))
    if options.resource_column is None:
        if options.wanted_headings or not _are_courses(titles, rows):
            text += (
                f". If each lists those who take a course, pass {flag('resource_column', STUDENT)}"
            )
            raise InputError(remark(place, text, sheet=titles, resource_column=STUDENT))
        text = (
            "each sheet was read as an item, which conflicts with those that list the same "
            "person; if the items are the rows of one sheet, choose it with --sheet"
        )
        notice(remark(place, text, sheet=titles))
    return class_lists.as_enrolments(Table(place, [], [], [], Dialect(), True), rows)


def _rows(
    book: Workbook, titles: list[str], chosen: str | None
) -> list[tuple[int, str, str]] | None:
    """The line, the sheet and the student of each row, if all sheets call people in one way."""
    try:
        sheets = [_sheet(book.grid(title), title, chosen) for title in titles]
    except InputError:
        return None
    key = next((key for key in sheets[0].keys if all(key in one.keys for one in sheets)), None)
    if key is None:
        return None
    rows = []
    for title, (table, keys) in zip(titles, sheets, strict=True):
        require_values(table, keys[key])
        cells = zip(table.lines, table.joined(keys[key]), strict=True)
        rows += [(line, title, who) for line, who in cells if not is_summary(who)] or [
            (1, title, "")
        ]
    return rows


def _sheet(grid: Grid, title: str, chosen: str | None) -> _Sheet:
    if is_one_column(grid):
        return _plain_list(grid, title, chosen)
    table, _ = headed_table(grid, [chosen] if chosen else [])
    every = list(range(len(table.columns)))
    courses = (at for at in every if meanings.is_a(table.headings[at], meanings.COURSE))
    if any(len(set(table.sample(at))) > 1 for at in courses):
        return _Sheet(table, {})
    words = list(map(headings.words, table.headings))
    people = people_columns(table, every)
    if chosen is not None and headings.words(chosen) != STUDENT:
        people = [at for at in every if words[at] == headings.words(chosen)]
    keys: dict[str, list[int]] = {}
    for at in people:
        named = meanings.names_person(table.headings[at])
        keys.setdefault(_NAME if named else words[at], with_other_name(table, at))
    return _Sheet(table, keys)


def _plain_list(grid: Grid, title: str, chosen: str | None) -> _Sheet:
    """One column, perhaps under the course's name and a heading."""
    table = grid.table(min(grid.top), headed=False)
    tops = table.columns[0][:3]
    above = [
        row
        for row, cell in enumerate(tops)
        if f" {headings.words(title)} " in f" {headings.words(cell)} "
        or headings.familiarity([cell], [chosen] if chosen else [])
        or meanings.is_a(cell, meanings.PERSON)
        or meanings.names_person(cell)
    ]
    heading = tops[above[-1]] if above else ""
    table = unnumbered(table.rows(range(above[-1] + 1 if above else 0, len(table))), [])
    if meanings.names_things(heading) and headings.words(title) not in headings.words(heading):
        return _Sheet(table, {})
    by_id = meanings.is_id(heading) and bool(heading)
    return _Sheet(table, {headings.words(heading) if by_id else _NAME: [0]})


def _are_courses(titles: list[str], rows: list[tuple[int, str, str]]) -> bool:
    """Some people are on several sheets, unlike classes; but not most on all, unlike terms."""
    lists: dict[str, set[str]] = {title: set() for title in titles}
    for _, title, who in rows:
        lists[title] |= {who} - {""}
    everyone, always = set.union(*lists.values()), set.intersection(*lists.values())
    again = sum(map(len, lists.values())) - len(everyone)
    return (
        10 * again > len(everyone) > 2 * len(always)
        and not any(map(class_lists.has_role, titles))
        and not class_lists.are_numbered(titles)
        and not any(map(_YEAR.search, titles))
    )

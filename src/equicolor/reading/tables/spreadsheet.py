"""A CSV file or a workbook as the input: which sheet holds what."""

from __future__ import annotations

import re

from equicolor.errors import InputError
from equicolor.model.wording import listing
from equicolor.reading.draft import Draft
from equicolor.reading.graphs.edge_list import draft_of_pairs
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import notice
from equicolor.reading.source import Source
from equicolor.reading.tables import headings, pairs
from equicolor.reading.tables.delimited import read_grid
from equicolor.reading.tables.items import read_items, wanted_headings
from equicolor.reading.tables.table import Dialect, Grid, Table
from equicolor.reading.tables.workbook import Workbook, is_workbook

_ITEMS_SHEET = re.compile("items?|plan")
_CONFLICTS_SHEET = re.compile(f"{headings.CONFLICTS.pattern}|edges|apart")
_SEPARATED = {",": "comma", ";": "semicolon", "\t": "tab", "|": "bar", " ": "space"}


def read_csv(source: Source, options: ReadOptions) -> Draft:
    grid = read_grid(source)
    dialect = grid.dialect or Dialect()
    kind = f"{_SEPARATED.get(dialect.delimiter, repr(dialect.delimiter))}-separated table"
    return _read_grid(grid, kind, options)


def read_workbook(source: Source, options: ReadOptions) -> Draft:
    book = Workbook(source)
    conflicts = [] if options.conflicts_sheet is None else [book.title_of(options.conflicts_sheet)]
    if options.sheet is not None:
        title = book.title_of(options.sheet)
    else:
        title = _items_sheet(book, conflicts, options)
    draft = _read_grid(book.grid(title), "workbook", options)
    others = [one for one in book.filled_titles() if one != title]
    conflicts = conflicts or [one for one in others if headings.means(one, _CONFLICTS_SHEET)]
    for other in conflicts:
        pairs.add_conflicts(draft, book.grid(other))
    if unused := [one for one in others if one not in conflicts]:
        draft.origin.notes.append(f"sheets not used: {listing(unused)}")
    for other in unused:
        table = pairs.referring_table(book.grid(other), draft.names)
        if not conflicts and table and len(pairs.item_columns(table, draft.names)) > 1:
            notice(
                f"{table.place.name} pairs up items but was not used; "
                "if they are conflicts, choose it with --conflicts-sheet"
            )
    return draft


def side_grid(source: Source, title: re.Pattern[str] = _CONFLICTS_SHEET) -> Grid:
    """The rows of a further file. In a workbook, its only sheet or the one with such a title."""
    if not is_workbook(source):
        return read_grid(source, spaced=True)
    book = Workbook(source)
    titles = book.filled_titles()
    fitting = [one for one in titles if headings.means(one, title)] or titles
    if len(fitting) > 1:
        raise InputError(
            f"{source.name} has the sheets {listing(fitting)}; save the one that is meant alone"
        )
    return book.grid(fitting[0])


def _read_grid(grid: Grid, kind: str, options: ReadOptions) -> Draft:
    table, notes = grid.headed_table(wanted_headings(options))
    ends = pairs.pair_columns(table)
    if ends and _lead(table, ends) and options.item_column is None and not options.conflicts:
        if options.weight_column is not None and options.own_weights:
            raise InputError(
                f"{table.place.name} lists conflicting pairs, so no column weighs an item; give "
                "the weights with --weights, or name a column of items with --item-column"
            )
        draft = draft_of_pairs(table, ends, f"{kind} of conflicting pairs", options)
    else:
        draft = read_items(table, kind, options)
    draft.origin.notes += notes
    return draft


def _lead(table: Table, ends: list[int]) -> bool:
    """Whether the pair's columns come first, or after the row numbers that pandas and R write."""
    return sorted(ends) == ([1, 2] if table.headings[0] == "column 1" else [0, 1])


def _items_sheet(book: Workbook, conflicts: list[str], options: ReadOptions) -> str:
    filled = [title for title in book.filled_titles() if title not in conflicts]
    titles = [title for title in filled if not headings.means(title, _CONFLICTS_SHEET)] or filled
    titles = [title for title in titles if headings.means(title, _ITEMS_SHEET)] or titles
    if len(titles) > 1:
        titles = [one for one in titles if _lists_items(book.grid(one), options)] or titles
    if len(titles) != 1:
        raise InputError(
            f"{book.name} has the sheets {listing(titles or conflicts)}; "
            "choose the one with the items with --sheet"
        )
    return titles[0]


def _lists_items(grid: Grid, options: ReadOptions) -> bool:
    """Whether a sheet could be the items, rather than notes or pairs."""
    wanted = wanted_headings(options)
    header = grid.top[grid.first_row(wanted)]
    if all(headings.meaning(header, end) for end in headings.PAIR_ENDS):
        return False
    return headings.familiarity(header, wanted) > 0 or sum(map(bool, header)) > 1

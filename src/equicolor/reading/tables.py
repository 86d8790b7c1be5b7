"""Read a table in three steps: `cells/`, then `roles/`, then `building/`."""

from equicolor.errors import InputError
from equicolor.model.table import Dialect, Table
from equicolor.model.wording import listing
from equicolor.reading.building import pairs
from equicolor.reading.building.items import build_items
from equicolor.reading.cells.delimited import read_grid
from equicolor.reading.cells.grid import Grid
from equicolor.reading.cells.workbook import Workbook
from equicolor.reading.draft import Draft
from equicolor.reading.graphs.edge_list import draft_of_pairs
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import notice
from equicolor.reading.roles import headings
from equicolor.reading.roles.assign import assign_roles
from equicolor.reading.roles.header import headed_table
from equicolor.reading.roles.sheets import CONFLICTS_SHEET, items_sheet
from equicolor.reading.source import Source

_SEPARATED = {",": "comma", ";": "semicolon", "\t": "tab", "|": "bar", " ": "space"}


def read_csv(source: Source, options: ReadOptions) -> Draft:
    grid = read_grid(source)
    dialect = grid.dialect or Dialect()
    kind = f"{_SEPARATED.get(dialect.delimiter, repr(dialect.delimiter))}-separated table"
    return _read_grid(grid, kind, options)


def read_workbook(source: Source, options: ReadOptions) -> Draft:
    book = Workbook(source)
    conflicts = list(map(book.title_of, options.conflicts_sheet))
    if options.sheet is not None:
        title = book.title_of(options.sheet)
    else:
        title = items_sheet(book, conflicts, options)
    draft = _read_grid(book.grid(title), "workbook", options)
    others = [one for one in book.filled_titles() if one != title]
    conflicts = conflicts or [one for one in others if headings.means(one, CONFLICTS_SHEET)]
    for other in conflicts:
        pairs.add_conflicts(draft, book.grid(other))
    if unused := [one for one in others if one not in conflicts]:
        draft.notes.append(f"sheets not used: {listing(unused)}")
    for other in unused:
        table = pairs.referring_table(book.grid(other), draft.names)
        if not conflicts and table and len(pairs.item_columns(table, draft.names)) > 1:
            notice(
                f"{table.place.name} pairs up items but was not used; "
                "if they are conflicts, choose it with --conflicts-sheet"
            )
    return draft


def _read_grid(grid: Grid, kind: str, options: ReadOptions) -> Draft:
    table, notes = headed_table(grid, options.wanted_headings)
    ends = headings.pair_ends(table.headings)
    if ends and _lead(table, ends) and options.item_column is None and not options.conflicts:
        if options.weight_column is not None and options.own_weights:
            raise InputError(
                f"{table.place.name} lists conflicting pairs, so no column weighs an item; give "
                "the weights with --weights, or name a column of items with --item-column"
            )
        draft = draft_of_pairs(table, ends, f"{kind} of conflicting pairs", options)
    else:
        draft = build_items(table, assign_roles(table, options), kind, options)
    draft.notes += notes
    return draft


def _lead(table: Table, ends: list[int]) -> bool:
    """Whether the pair's columns come first, or after the row numbers that pandas and R write."""
    return sorted(ends) == ([1, 2] if table.headings[0] == "column 1" else [0, 1])

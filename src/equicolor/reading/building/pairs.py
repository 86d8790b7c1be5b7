"""Tables that refer to known items: conflicting pairs, and items that share a resource."""

import re
from collections.abc import Sequence

import numpy as np

from equicolor.errors import InputError
from equicolor.model.arrays import offsets
from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.categories import Categories
from equicolor.reading.cells.grid import Grid
from equicolor.reading.draft import Draft
from equicolor.reading.names import UNKNOWN, Names, all_canonical
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import Problems, notice
from equicolor.reading.roles import headings
from equicolor.reading.roles.header import first_row

_RESOURCE_SEPARATOR = re.compile("[;|\n]")


def referring_table(grid: Grid, names: Names) -> Table | None:
    """The table in a grid that names items. Its first row is a header if it names none."""
    if not grid.top:
        return None
    first = first_row(grid)
    naming = [at for at, cells in grid.top.items() if _names_any(cells, names)]
    # Items may be called "source" and "target", but then nothing above them is skipped.
    if naming and naming[0] <= first:
        return grid.table(naming[0], headed=False, ragged=True)
    return grid.table(first, headed=True)


def item_columns(table: Table, names: Names) -> list[int]:
    """The columns in which most cells name items."""
    return [
        at
        for at in range(len(table.columns))
        if table.share(at, lambda cell: _names_any([cell], names)) >= 0.5
    ]


def add_conflicts(draft: Draft, grid: Grid) -> None:
    """Each row holds an item, and the item or the list of items that it conflicts with."""
    names, table = draft.names, referring_table(grid, draft.names)
    if table is None or (table.headed and not len(table) and _has_usual_header(table)):
        notice(f"{grid.place.name} lists no conflicts")
        return
    columns = _conflicting_columns(table, names)
    if table.headed and not _has_usual_header(table):
        used = listing([table.headings[at] for at in columns])
        notice(f"{table.place.name}: {used} are not items, so their row was read as a header")
    firsts, seconds = (table.columns[at] for at in columns)
    listing_form = headings.means(table.headings[columns[1]], headings.CONFLICTS)
    rows, tails = draft.mentions.find_lists(firsts, table.lines, table.place)
    other_rows, heads = draft.mentions.find_lists(seconds, table.lines, table.place)
    with Problems(table.place) as problems:
        if not all(firsts) or not (all(seconds) or listing_form):
            for first, second, line in zip(firsts, seconds, table.lines, strict=True):
                if (second and not first) or (first and not second and not listing_form):
                    problems.add(line, "a conflict needs two items, and one cell is empty")
        counts = np.bincount(rows, minlength=len(table))
        for row in np.flatnonzero(counts > 1).tolist():
            problems.add(table.lines[row], "the first cell of a conflict must hold one item")
    paired = counts[other_rows] == 1
    tails = tails[np.argsort(rows, kind="stable")][offsets(counts)[other_rows[paired]]]
    draft.arcs.append((tails, heads[paired]))
    used = listing([table.headings[at] for at in columns])
    draft.notes.append(f"conflicts from {table.place.name} ({used})")


def add_shared(draft: Draft, grid: Grid, options: ReadOptions) -> None:
    """Each row holds an item and a resource. Items that share a resource conflict."""
    table = referring_table(grid, draft.names)
    if table is None:
        notice(f"{grid.place.name} lists no shared resources")
        return
    item, resource = _sharing_columns(table, draft, options)
    items, cells, lines = _one_resource_a_row(table, item, resource)
    if not any(cells):
        notice(f"{grid.place.name} lists no shared resources")
    rows, members = draft.mentions.find_lists(items, lines, table.place)
    resources = Categories(all_canonical(cells), lines, table.place)
    sets = resources.codes(options.match_case)[rows]
    draft.add_sharing(
        sets[sets >= 0], members[sets >= 0], table.place.name, table.headings[resource]
    )
    draft.notes.append(
        f"conflicts from {table.place.name} (items in {table.headings[item]!r} "
        f"that share a value of {table.headings[resource]!r})"
    )


def _one_resource_a_row(
    table: Table, item: int, resource: int
) -> tuple[list[str], list[str], Sequence[int]]:
    """The items, resources and lines. A comma does not make a list, since names hold commas."""
    items, cells = table.columns[item], table.columns[resource]
    if not _RESOURCE_SEPARATOR.search("".join(cells)):
        return items, cells, table.lines
    lists = list(map(_RESOURCE_SEPARATOR.split, cells))
    rows = [row for row, parts in enumerate(lists) for _ in parts]
    resources = [part.strip() for parts in lists for part in parts]
    return [items[row] for row in rows], resources, [table.lines[row] for row in rows]


def _names_any(cells: list[str], names: Names) -> bool:
    return any(names.find(name) != UNKNOWN for cell in cells if cell for name in names.split(cell))


def _has_usual_header(table: Table) -> bool:
    letters = [heading.casefold() for heading in table.headings[:2]] == ["a", "b"]
    return letters or headings.familiarity(table.headings) > 0


def _conflicting_columns(table: Table, names: Names) -> list[int]:
    if len(table.columns) < 2:
        raise InputError(f"{table.place.name} needs two columns, with a conflicting pair a row")
    columns = headings.pair_ends(table.headings) or item_columns(table, names)
    unnamed = [at for at in columns if not headings.means(table.headings[at], headings.WEIGHT)]
    if len(unnamed) > 2:
        raise InputError(
            f"{table.place.name} has items in {listing([table.headings[at] for at in unnamed])}, "
            "so its pairs are ambiguous; head two columns 'source' and 'target', or list sets of "
            "items that all conflict with --shared"
        )
    if len(unnamed) == 2:
        return unnamed
    first = min([*unnamed, len(table.columns) - 2]) if unnamed else 0
    return [0, 1] if first <= 1 else [first, first + 1]


def _sharing_columns(table: Table, draft: Draft, options: ReadOptions) -> tuple[int, int]:
    every = range(len(table.columns))
    if len(every) < 2:
        raise InputError(f"{table.place.name} needs two columns, an item and a resource")
    if options.resource_column is not None:
        resources = [headings.column_named(table, options.resource_column)]
    else:
        resources = [at for at in every if headings.words(table.headings[at]) == "resource"]
    free = [at for at in every if at not in resources[:1]]
    own = draft.origin.heading("item")
    alike = [
        at for at in free if headings.words(table.headings[at]) in ("item", headings.words(own))
    ]
    naming = [at for at in item_columns(table, draft.names) if at in free]
    items = [at for at in alike if at in naming] or naming or alike or free
    if len(naming) > 1 and len(items) > 1:
        notice(
            f"{table.place.name}: {table.headings[items[0]]!r} was read as the items, but "
            f"{table.headings[items[1]]!r} could be; --resource-column names the one that is not"
        )
    resources = resources or [at for at in every if at != items[0]]
    if len(resources) > 1:
        raise InputError(
            f"{table.place.name} has several columns that may be the shared resource: "
            f"{listing([table.headings[at] for at in resources])}; choose with --resource-column"
        )
    return items[0], resources[0]

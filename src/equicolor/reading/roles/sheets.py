"""Which sheet of a workbook holds what."""

import re

from equicolor.errors import InputError
from equicolor.model.table import Place
from equicolor.model.wording import listing
from equicolor.reading.cells.delimited import read_grid
from equicolor.reading.cells.grid import Grid
from equicolor.reading.cells.workbook import Workbook, is_workbook
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import remark
from equicolor.reading.roles import headings, meanings
from equicolor.reading.roles.header import first_row
from equicolor.reading.source import Source

_ITEMS = re.compile("items?|plan")
CONFLICTS = re.compile(f"{headings.CONFLICTS.pattern}|edges|apart")
SHARED = re.compile("shared|resources?|enroll?ments?|registrations?|entries")
GROUPS = re.compile("groups")


def side_grid(source: Source, title: re.Pattern[str] = CONFLICTS) -> Grid:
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


def item_sheets(book: Workbook, options: ReadOptions) -> list[str]:
    """The sheets that could hold the items: one at least."""
    if options.sheet is not None:
        return [book.title_of(options.sheet)]
    taken = list(map(book.title_of, (*options.conflicts_sheet, *options.used_sheets)))
    titles = [title for title in book.filled_titles() if title not in taken]
    for meaning in (CONFLICTS, GROUPS, SHARED):
        titles = [title for title in titles if not headings.means(title, meaning)] or titles
    titles = [title for title in titles if not meanings.keeps_apart(title)] or titles
    titles = [title for title in titles if headings.means(title, _ITEMS)] or titles
    if len(titles) > 1:
        titles = [one for one in titles if _lists_items(book.grid(one), options)] or titles
    if not titles:
        text = f"it has the sheets {listing(taken)}; choose the one with the items with --sheet"
        raise InputError(remark(Place(book.name), text, sheet=titles))
    return titles


def _lists_items(grid: Grid, options: ReadOptions) -> bool:
    """Whether a sheet could be the items, rather than notes or pairs."""
    wanted = options.wanted_headings
    header = grid.top[first_row(grid, wanted)]
    if headings.pair_ends(header):
        return False
    return headings.familiarity(header, wanted) > 0 or sum(map(bool, header)) > 1

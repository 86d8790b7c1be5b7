"""A file's table before any cell is interpreted, so that a form can show one that has faults."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from equicolor.errors import InputError
from equicolor.model.origin import Column, Roles
from equicolor.model.table import Table
from equicolor.reading.cells.delimited import read_grid
from equicolor.reading.cells.grid import Grid
from equicolor.reading.cells.workbook import Workbook
from equicolor.reading.formats import choose_format
from equicolor.reading.options import ReadOptions
from equicolor.reading.roles.assign import assign_roles
from equicolor.reading.roles.header import headed_table
from equicolor.reading.roles.sheets import item_sheets
from equicolor.reading.source import Source
from equicolor.reading.tables import read_csv, read_workbook


class Glance(NamedTuple):
    table: Table
    roles: Roles


def main_grid(source: Source, options: ReadOptions) -> Grid | None:
    """The rows that hold the items, if the file is a table or one sheet has them."""
    reader = choose_format(source, options).read
    if reader is read_workbook:
        book = Workbook(source)
        title, *others = item_sheets(book, options)
        return None if others else book.grid(title)
    return read_grid(source) if reader is read_csv else None


def glance(source: Source, options: ReadOptions) -> Glance | None:
    """The table, with as many roles as can be told; `None` if there is not even a table."""
    try:
        if (grid := main_grid(source, options)) is None:
            return None
        table, _ = headed_table(grid, options.wanted_headings)
    except InputError:
        return None
    weightless = replace(options, unweighted=True, weights=None, weight_column=None)
    for choice in (options, weightless):
        with suppress(InputError):
            return Glance(table, assign_roles(table, choice))
    return Glance(table, Roles(Column() for _ in table.headings))

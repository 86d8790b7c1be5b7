"""Text that was typed or pasted, in which each line is one cell."""

from equicolor.model.table import Dialect
from equicolor.reading.cells.grid import EvenRows, Grid
from equicolor.reading.source import Source


def line_grid(source: Source) -> Grid:
    lines = source.text().split("\n")
    line_end = "\r\n" if b"\r" in source.data[:65536] else "\n"
    dialect = Dialect(",", source.encoding, line_end, False, source.ending)
    return Grid(source.place, EvenRows(lines, 1), range(1, len(lines) + 1), dialect)

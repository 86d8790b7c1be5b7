"""A table whose columns are lined up with spaces, as one that is copied from a page or a report."""

import re
from dataclasses import replace

from equicolor.reading.cells.grid import Grid
from equicolor.reading.cells.lines import line_grid
from equicolor.reading.roles import headings, meanings
from equicolor.reading.source import Source

_CELL = re.compile(r"\S+(?: \S+)*")
_RULER = re.compile("[-= ]+")
_MOST_TITLES = 4

Cells = list[re.Match[str]]


def aligned_grid(source: Source) -> Grid | None:
    """The rows, if a header has two spaces or more between its headings, and all rows fit it."""
    top = source.opening().split("\n")[: _MOST_TITLES + 1]
    if any("\t" in line for line in top) or not any(map(_is_header, top)):
        return None
    lines = source.text().split("\n")
    first = next((at for at, line in enumerate(lines) if _is_header(line)), None)
    if first is None:
        return None
    header, rows = list(_CELL.finditer(lines[first])), [[line] for line in lines[:first]]
    for line in lines[first:]:
        cells = [] if _RULER.fullmatch(line) else list(_CELL.finditer(line))
        if (row := _under(header, cells)) is None:
            return None
        rows.append(row)
    return replace(line_grid(source), rows=rows)


def _is_header(line: str) -> bool:
    cells = _CELL.findall(line)
    named = (headings.means(one, headings.ITEM) or meanings.names_person(one) for one in cells)
    return len(cells) > 1 and not re.search("[,;|]", line) and any(named)


def _under(header: Cells, cells: Cells) -> list[str] | None:
    """A full row in its order. In one with gaps, each cell must stand under just one heading."""
    if len(cells) == len(header):
        return [cell[0] for cell in cells]
    row = [""] * len(header)
    for cell in cells:
        above = [
            at
            for at, heading in enumerate(header)
            if heading.start() < cell.end() and cell.start() < heading.end()
        ]
        if len(above) != 1 or row[above[0]]:
            return None
        row[above[0]] = cell[0]
    return row

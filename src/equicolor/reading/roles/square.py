"""A square grid, whole or half, with a row and a column for each item."""

from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from equicolor.model.origin import Column
from equicolor.model.table import Table
from equicolor.reading.cells.delimited import read_grid
from equicolor.reading.cells.errors import fault_of
from equicolor.reading.cells.grid import TOP_ROWS, Grid
from equicolor.reading.cells.marks import is_mark, is_zero
from equicolor.reading.names import canonical
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.roles import headings, meanings
from equicolor.reading.source import Source

DIAGONAL = "diagonal"


class Square(NamedTuple):
    """A grid as a table of items, whose names at the `side` head the columns of `marks`."""

    table: Table
    side: int
    marks: list[int]
    first_row: int

    def roles(self) -> dict[int, Column]:
        """The roles that follow from the shape. Numbers at the side may have names beside them."""
        titles = self.table.headings
        roles = {
            at: Column("ignored", "a total") for at, one in enumerate(titles) if _is_total(one)
        }
        roles |= dict.fromkeys(self.marks, Column("marks", "it is headed by an item"))
        if self.side + 1 == self.marks[0] or not meanings.is_id(titles[self.side]):
            roles[self.side] = Column("item", "the columns are headed by its names")
        return roles

    def diagonal(self) -> list[str]:
        """Each row's cell under its own name, where timetabling programs put the head count."""
        own = {_key(self.table.headings[at]): self.table.columns[at] for at in self.marks}
        names = map(_key, self.table.columns[self.side])
        return [own[name][row] if name in own else "" for row, name in enumerate(names)]

    def with_diagonal(self) -> Table:
        titles, columns = [*self.table.headings, DIAGONAL], [*self.table.columns, self.diagonal()]
        return replace(self.table, headings=titles, columns=columns)


def find_square(grid: Grid) -> Square | None:
    for first, cells in islice(grid.top.items(), 6):
        below = [row for at, row in grid.top.items() if at > first]
        filled = sum(map(bool, cells))
        if filled < 2 or not below:
            continue
        header = ["", *cells] if _lacks_corner(cells, below) else cells
        start = min(next(at for at, cell in enumerate(row) if cell) for row in [header, *below])
        for side in (start, start + 1):
            if _is_labelled(header, below, side):
                if header is not cells:
                    rows = [header if at == first else row for at, row in enumerate(grid.rows)]
                    grid = replace(grid, rows=rows)
                table = grid.table(first, headed=True)
                at = table.headings.index(header[side]) if header[side] else side - start
                return _completed(table, at, first)
        if _is_bare(grid, first):
            return _with_names(grid, first)
        if 2 * filled > max(map(len, below)):  # Too full for a title.
            break
    return None


def is_spaced_square(source: Source) -> bool:
    """Whether text whose cells are between blanks is a grid, and so no list of edges or names."""
    lines = [line.split() for line in source.opening().split("\n")[:50] if line.strip()]
    width = max(map(len, lines), default=0)
    if len(lines) < 3 or width < max(3, len(lines) - 3) or not all(map(is_mark, lines[2][1:])):
        return False
    return find_square(read_grid(source, spaced=True)) is not None


def _lacks_corner(header: list[str], below: list[list[str]]) -> bool:
    """R, and people who paste, leave out the cell above the names at the side."""
    side = [_key(row[0]) for row in below[:2]]
    return all(side) and side == list(map(_key, header[:2])) and not looks_numeric(side[0])


def _is_labelled(header: list[str], below: list[list[str]], side: int) -> bool:
    """Whether the names in column `side` are mostly headings too, and those head marks."""
    listed = [_key(row[side]) for row in below if row[side:] and row[side]]
    names = set(listed)
    matched = [at for at in range(side + 1, len(header)) if _key(header[at]) in names]
    if len(matched) < max(min(2, len(below) - 1), len(names) / 2, 1):
        return False
    corner = header[side]
    if 5 * len(names) < 4 * len(listed) or looks_numeric(corner) or (corner and not matched[1:]):
        return False
    if all(header[at].isdigit() for at in matched) and len(matched) < len(names) - 1:
        return False  # Such as numbered pupils' marks for numbered questions.
    cells = [row[at] for row in below for at in matched[:50] if row[at:] and row[at]]
    marks = sum(is_mark(cell) or bool(fault_of(cell)) for cell in cells)
    return 3 * marks >= 2 * len(cells) and (marks > 0 or not corner)


def _completed(table: Table, side: int, first_row: int) -> Square | None:
    """Half a grid may have no row for its first item or its last, and these are added."""
    table = table.where([not _is_total(cell) for cell in table.columns[side]])
    names = [_key(cell) for cell in table.columns[side] if cell]
    known = set(names)
    matched = [at for at, one in enumerate(table.headings) if at > side and _key(one) in known]
    if not matched:
        return None
    low, high = matched[0], matched[-1]
    headed = {_key(table.headings[at]) for at in matched}
    # A heading that is a slip for its row's name leaves that row unmatched, and is reported later.
    if low - 1 > side and len(headed) < len(known) and _may_be_marks(table, low - 1):
        low -= 1
        table = _with_row(table, 0, side, low) if names[0] in headed else table
    if high + 1 < len(table.columns) and _may_be_marks(table, high + 1):
        high += 1
        table = _with_row(table, len(table), side, high) if names[-1] in headed else table
    return Square(table, side, list(range(low, high + 1)), first_row)


def _with_row(table: Table, row: int, side: int, column: int) -> Table:
    """The table with an empty row for the item that heads `column`."""
    cells = [table.headings[column] if at == side else "" for at in range(len(table.columns))]
    columns = [
        [*one[:row], cell, *one[row:]] for one, cell in zip(table.columns, cells, strict=True)
    ]
    lines = [*table.lines[:row], table.lines[0] - 1, *table.lines[row:]]
    return replace(table, columns=columns, lines=lines)


def _may_be_marks(table: Table, column: int) -> bool:
    heading = table.headings[column]
    if meanings.speaks_of(heading, meanings.MEASURE) or headings.familiarity([heading]):
        return False
    nameless = _is_total(heading) or headings.is_blank(heading)
    return not nameless and all(map(is_mark, table.sample(column)))


def _is_bare(grid: Grid, first: int) -> bool:
    """A square of marks with no names at its side. Only its symmetry shows what it is."""
    cells = grid.top[first]
    size, headed = len(cells), not all(map(is_mark, cells))
    if size < 3 or not all(cells) or not size + headed <= len(grid.rows) - first <= size + 3:
        return False
    rows = [row for at, row in grid.top.items() if at >= first + headed]
    sampled = len(grid.top) == TOP_ROWS
    if len(rows) > size or (len(rows) < size and not sampled):
        return False
    if any(len(row) != size or not all(map(is_mark, row)) for row in rows):
        return False
    pairs = [(rows[at][other], rows[other][at]) for at in range(len(rows)) for other in range(at)]
    halves = (all(is_zero(pair[half]) for pair in pairs) for half in (0, 1))
    return all(one == other for one, other in pairs) or any(halves)


def _with_names(grid: Grid, first: int) -> Square:
    """The items are the headings, or else numbers from 1."""
    table = grid.table(first, headed=not all(map(is_mark, grid.top[first])))
    names = table.headings if table.headed else [str(at + 1) for at in range(len(table.columns))]
    side = [*names, *[""] * len(table)][: len(table)]
    table = replace(table, headings=["item", *names], columns=[side, *table.columns], headed=True)
    return Square(table, 0, list(range(1, len(names) + 1)), first)


def _is_total(cell: str) -> bool:
    return headings.means(cell, headings.TOTAL)


def _key(cell: str) -> str:
    return canonical(cell).casefold()

"""A square grid, whole or half, with a row and a column for each item."""

from dataclasses import replace
from itertools import islice

from equicolor.model.origin import Column
from equicolor.model.table import Table
from equicolor.reading.cells.delimited import read_grid
from equicolor.reading.cells.errors import fault_of
from equicolor.reading.cells.grid import Grid
from equicolor.reading.cells.marks import is_mark, is_zero
from equicolor.reading.names import canonical
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.roles import headings, meanings
from equicolor.reading.source import Source


def find_square(grid: Grid) -> tuple[Table, dict[int, Column], int] | None:
    """The grid as a table of items, the roles that its shape gives, and its first row."""
    for first, cells in islice(grid.top.items(), 6):
        below = [row for at, row in grid.top.items() if at > first]
        if sum(map(bool, cells)) < 2 or not below:
            continue
        # R, and people who paste, leave out the cell in the corner.
        cornerless = len(below) > 1 and list(map(_key, cells[:2])) == [
            _key(row[0]) for row in below[:2]
        ]
        header = ["", *cells] if cornerless and cells[0] and not looks_numeric(cells[0]) else cells
        start = next(
            at
            for at in range(len(header))
            if any(row[at : at + 1] != [""] for row in [header, *below])
        )
        for label in (start, start + 1):
            if _is_labelled(header, below, label):
                return *_completed(
                    _table(grid, first, header), header[label], label == start
                ), first
        if _is_bare(grid, first):
            return *_with_labels(grid, first), first
        if 2 * sum(map(bool, cells)) > max(map(len, below)):  # Too full for a title.
            break
    return None


def is_spaced_square(source: Source) -> bool:
    """Whether text whose cells are between blanks is a grid, and so no list of edges or names."""
    lines = [line.split() for line in source.opening().split("\n")[:50] if line.strip()]
    width = max(map(len, lines), default=0)
    if len(lines) < 3 or width < max(3, len(lines) - 3) or not all(map(is_mark, lines[2][1:])):
        return False
    return find_square(read_grid(source, spaced=True)) is not None


def _is_labelled(header: list[str], below: list[list[str]], label: int) -> bool:
    side = [_key(row[label]) for row in below if row[label:] and row[label]]
    labels = set(side)
    if 5 * len(labels) < 4 * len(side):
        return False
    matched = [at for at in range(label + 1, len(header)) if _key(header[at]) in labels]
    if not matched or len(matched) < max(min(2, len(below) - 1), 0.5 * len(labels)):
        return False
    cells = [row[at] for row in below for at in matched[:50] if row[at:] and row[at]]
    marks = sum(is_mark(cell) or bool(fault_of(cell)) for cell in cells)
    if looks_numeric(header[label]) or (len(matched) == 1 and header[label]):
        return False
    if all(header[at].isdigit() for at in matched) and len(matched) < len(labels) - 1:
        return False
    return 3 * marks >= 2 * len(cells) and (marks > 0 or not header[label])


def _table(grid: Grid, first: int, header: list[str]) -> Table:
    if len(header) > len(grid.top[first]):
        grid = replace(
            grid, rows=[header if at == first else row for at, row in enumerate(grid.rows)]
        )
    return grid.table(first, headed=True)


def _completed(table: Table, corner: str, leading: bool) -> tuple[Table, dict[int, Column]]:
    """Half a grid may have no row for its first item or its last, and these are added."""
    label = table.headings.index(corner) if corner else int(not leading)
    labels = set(map(_key, table.columns[label]))
    matched = [
        at
        for at, one in enumerate(table.headings)
        if at > label and _key(one) in labels and not _is_total(one)
    ]
    low, high = matched[0], matched[-1]
    headed = {_key(table.headings[at]) for at in matched}
    # A heading that is a slip for its row's name leaves that row unmatched, in the same place.
    names = [cell for cell in table.columns[label] if cell and not _is_total(cell)]
    before = low - 1 > label and _may_be_marks(table, low - 1) and len(headed) < len(names)
    after = high + 1 < len(table.columns) and _may_be_marks(table, high + 1)
    marks = range(low - before, high + after + 1)
    table = table.where([not _is_total(cell) for cell in table.columns[label]])
    columns, lines = [list(column) for column in table.columns], list(table.lines)
    for edge, wanted, row, end in (
        (marks[0], before, 0, 0),
        (marks[-1], after, len(lines) + 1, -1),
    ):
        if wanted and _key(names[end]) in headed:
            for at, column in enumerate(columns):
                column.insert(row, table.headings[edge] if at == label else "")
            lines.insert(row, table.lines[0] - 1)
    known = dict.fromkeys(marks, Column("marks", "it is headed by an item"))
    known |= {
        at: Column("ignored", "a total")
        for at, one in enumerate(table.headings)
        if at > high and _is_total(one)
    }
    if (
        label == low - before - 1
        or not corner
        or not headings.SERIAL.fullmatch(headings.words(corner))
    ):
        known[label] = Column("item", "the columns are headed by its names")
    return replace(table, columns=columns, lines=lines), known


def _may_be_marks(table: Table, at: int) -> bool:
    heading = table.headings[at]
    other = meanings.speaks_of(heading, meanings.MEASURE) or headings.familiarity([heading])
    return not (other or _is_total(heading) or headings.is_blank(heading)) and all(
        map(is_mark, table.sample(at))
    )


def _is_bare(grid: Grid, first: int) -> bool:
    """A square of marks with no names at its side. Only its symmetry shows what it is."""
    cells = grid.top[first]
    size, headed = len(cells), not all(map(is_mark, cells))
    if size < 3 or not all(cells) or not size + headed <= len(grid.rows) - first <= size + 3:
        return False
    rows = [row for at, row in grid.top.items() if at >= first + headed]
    if len(rows) != min(size, len(grid.top) - headed) or any(
        len(row) != size or not all(map(is_mark, row)) for row in rows
    ):
        return False
    pairs = [(rows[at][other], rows[other][at]) for at in range(len(rows)) for other in range(at)]
    halves = (all(is_zero(pair[side]) for pair in pairs) for side in (0, 1))
    return all(one == other for one, other in pairs) or any(halves)


def _with_labels(grid: Grid, first: int) -> tuple[Table, dict[int, Column]]:
    table = grid.table(first, headed=not all(map(is_mark, grid.top[first])))
    names = table.headings if table.headed else [str(at + 1) for at in range(len(table.columns))]
    labels = [*names, *[""] * len(table)][: len(table)]
    table = replace(table, headings=["item", *names], columns=[labels, *table.columns], headed=True)
    known = dict.fromkeys(range(1, len(names) + 1), Column("marks", "it is headed by an item"))
    return table, known | {0: Column("item", "the order of the columns")}


def _is_total(cell: str) -> bool:
    return headings.means(cell, headings.TOTAL)


def _key(cell: str) -> str:
    return canonical(cell).casefold()

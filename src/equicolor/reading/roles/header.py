"""Which row is the header, if any, and which rows above it are a title."""

from collections import Counter
from collections.abc import Sequence
from itertools import islice

from equicolor.errors import InputError
from equicolor.model.table import Table
from equicolor.reading.cells.grid import Grid
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.problems import counted
from equicolor.reading.roles import headings


def headed_table(grid: Grid, wanted: Sequence[str] = ()) -> tuple[Table, list[str]]:
    """The table under the header, if it has one, and a note of any title that was skipped."""
    if not grid.top:
        raise InputError(f"{grid.place.name} is empty")
    first = first_row(grid, wanted)
    cells = grid.top[first]
    headed = headings.familiarity(cells, wanted) > 0 or not any(map(looks_numeric, cells))
    if headed and headings.familiarity(cells, wanted) == 1 and _is_data(cells):
        headed = False
    above = sum(at < first for at in grid.top)
    notes = [f"{counted(above, grid.place.unit)} of title skipped"] if above else []
    return grid.table(first, headed), notes


def first_row(grid: Grid, wanted: Sequence[str] = ()) -> int:
    """The row at which the table starts, below any title."""
    filled = {at: sum(map(bool, cells)) for at, cells in grid.top.items()}
    reach = {at: _reach(cells) for at, cells in grid.top.items()}
    usual_reach = Counter(reversed(reach.values())).most_common(1)[0][0]
    known = {at: headings.familiarity(cells, wanted) for at, cells in grid.top.items()}
    wide = max(filled.values()) > 1
    for at in grid.top:
        if known[at] > 1 and (filled[at] > 1 or not wide):
            return at
    for at, cells in islice(grid.top.items(), 4):  # Such as `Name, Hours` under `Term, Autumn`.
        if any(map(looks_numeric, cells)):
            break
        if known[at] and headings.meaning(cells, headings.QUANTITY):
            return at
    for rank, (at, cells) in enumerate(grid.top.items()):
        if known[at] and usual_reach == reach[at] and rank < 3 and (filled[at] > 1 or not wide):
            return at
        if filled[at] > 1 and reach[at] >= usual_reach and not cells[0].startswith(("# ", "//")):
            return at
        if rank == 0 and known[at] and usual_reach == reach[at]:
            return at
    return next(iter(grid.top))


def _is_data(cells: list[str]) -> bool:
    """Whether a row such as `test,5` is an item, though it starts with a heading's word."""
    numbers = [cell for cell in cells if looks_numeric(cell)]
    years = all(len(cell) == 4 and cell.startswith(("19", "20")) for cell in numbers)
    plain = {"item", "name", "id", "weight"} & set(map(headings.words, cells))
    return not years and not plain


def _reach(cells: list[str]) -> int:
    return max(at for at, cell in enumerate(cells) if cell)

"""Which row is the header, if any, and which rows above it are a title."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from equicolor.errors import InputError
from equicolor.model.table import Table
from equicolor.reading.cells.grid import Grid
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.problems import counted
from equicolor.reading.roles import headings, meanings


def headed_table(
    grid: Grid, wanted: Sequence[str] = (), lists: Sequence[str] = ()
) -> tuple[Table, list[str]]:
    """The table under the header, if it has one, and notes of what was skipped or mended.

    `lists` are the headings under which the user has said that the cells are lists.
    """
    if not grid.top:
        raise InputError(f"{grid.place.name} is empty")
    first = first_row(grid, wanted)
    cells, known = grid.top[first], headings.familiarity(grid.top[first], wanted)
    headed = known > 0 or not (any(map(looks_numeric, cells)) or _recurs(grid, first))
    if headed and known == 1 and _is_data(cells):
        headed = False
    notes = title_notes(grid, first)
    if headed and (mended := gathered(grid, first, lists)) is not grid:
        notes.append(f"cells beyond the header continue the list under {cells[-1]!r}")
        grid = mended
    return grid.table(first, headed), notes


def title_notes(grid: Grid, first: int) -> list[str]:
    above = sum(at < first for at in grid.top)
    return [f"{counted(above, grid.place.unit)} of title skipped"] if above else []


def gathered(grid: Grid, first: int, lists: Sequence[str] = ()) -> Grid:
    """The grid with each list that spills past the last heading in one cell again."""
    heading, width = grid.top[first][-1], len(grid.top[first])
    if width < 2 or not isinstance(grid.rows, list) or max(map(len, grid.rows)) <= width:
        return grid
    chosen = headings.words(heading) in map(headings.words, lists)
    several = meanings.is_plural(heading) and meanings.is_a(
        heading, meanings.COURSE, meanings.PERSON
    )
    numbers = any(looks_numeric(row[-1]) for row in grid.top.values() if len(row) == width)
    if not (chosen or meanings.refers(heading) or (several and not numbers)):
        return grid
    rows = grid.rows[: first + 1]
    for row in grid.rows[first + 1 :]:
        spilled = "; ".join(filter(None, map(str.strip, row[width - 1 :])))
        rows.append(row if len(row) <= width else [*row[: width - 1], spilled])
    return replace(grid, rows=rows)


def first_row(grid: Grid, wanted: Sequence[str] = ()) -> int:
    """The row at which the table starts, below any title."""
    first = _first_full_row(grid, wanted)
    cells, below = grid.top[first], grid.top.get(first + 1, [])
    # Merged cells such as "Scores" may stand over the headings themselves.
    spanning = any(cell and cell is cells[at + 1] for at, cell in enumerate(cells[:-1]))
    finer = len(set(below) - {""}) > len(set(cells) - {""}) and not any(map(looks_numeric, below))
    return first + 1 if spanning and finer and headings.familiarity(below, wanted) else first


def _first_full_row(grid: Grid, wanted: Sequence[str]) -> int:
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
        if filled[at] > 1 and _is_plainly_header(cells):
            return at
    for rank, (at, cells) in enumerate(grid.top.items()):
        if known[at] and usual_reach == reach[at] and rank < 3 and (filled[at] > 1 or not wide):
            return at
        if filled[at] > 1 and reach[at] >= usual_reach and not cells[0].startswith(("# ", "//")):
            return at
        if rank == 0 and known[at] and usual_reach == reach[at]:
            return at
    return next(iter(grid.top))


def _is_plainly_header(cells: list[str]) -> bool:
    """Such as `Pupil, Avoid` or `Exam, Students`, though the rows below may be longer."""
    cells = cells[:200]
    things = [at for at, cell in enumerate(cells) if headings.means(cell, headings.ITEM)]
    others = (meanings.refers(cell) or meanings.is_a(cell, meanings.MEASURE) for cell in cells)
    told = any(found for at, found in enumerate(others) if at not in things)
    return len(things) > 1 or (bool(things) and told)


def _recurs(grid: Grid, first: int) -> bool:
    """Whether a cell of the row stands again further down its column, as no heading does."""
    cells = grid.top[first]
    others = [row for at, row in grid.top.items() if at > first and row[:2] != cells[:2]]
    return any(
        cell and row[at : at + 1] == [cell] for row in others for at, cell in enumerate(cells)
    )


def _is_data(cells: list[str]) -> bool:
    """Whether a row such as `test,5` is an item, though it starts with a heading's word."""
    numbers = [cell for cell in cells if looks_numeric(cell)]
    years = all(len(cell) == 4 and cell.startswith(("19", "20")) for cell in numbers)
    plain = {"item", "name", "id", "weight"} & set(map(headings.words, cells))
    return not years and not plain


def _reach(cells: list[str]) -> int:
    return max(at for at, cell in enumerate(cells) if cell)

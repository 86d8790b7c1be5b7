"""Whether some text is a list of names, down the lines or along one, and not a table."""

import re
from collections.abc import Sequence
from dataclasses import replace

from equicolor.reading.cells.grid import Grid
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.problems import notice, remark
from equicolor.reading.roles import headings
from equicolor.reading.roles.list_lines import MARK
from equicolor.reading.roles.typed_rules import MOST_LINES

_BRACKETED = re.compile(r"\[.*\]|\([^()]*\)")
_GREETING = re.compile(r"(?i)(?:hi|hello|hey|dear|good (?:morning|afternoon))\b[^,]{0,40}[,!]?")
_SIGN_OFF = re.compile(r"(?i)(?:(?:many )?thanks|thank you|cheers|(?:kind |best )?regards)[,.!]?")
LAST_FIRST = re.compile(r'[^\d,;\t|"]+, [^\d,;\t|"]+')


def are_whole_lines(lines: Sequence[str], wanted: Sequence[str]) -> bool:
    """Whether the commas in some lines belong to names, as in "1. Ruiz, Ana", and part no cells."""
    split = [line for line in lines if re.search("[,;\t|]", line)]
    if split and not any(re.search("[,;\t|]", _BRACKETED.sub("", line)) for line in split):
        return True
    if (
        not split
        or headings.familiarity(re.split("[,;\t|]", split[0]), wanted)
        or re.search("[;\t|]", split[-1])
    ):
        return False
    marked = [line for line in lines if MARK.match(line)]
    if 2 * len(marked) > len(lines):
        return not re.search(",(?! )", lines[0]) or lines[0] in marked
    if not all(map(LAST_FIRST.fullmatch, split)) or re.search(
        r"(?i)\b(?:first|last|sur)(?:name)?\b", split[0]
    ):
        return False
    lasts, firsts = zip(*(line.split(", ") for line in split), strict=True)
    return 3 * len(set(firsts)) > 2 * len(firsts) and 4 * len(set(lasts) & set(firsts)) < len(
        firsts
    )


def is_one_column(grid: Grid) -> bool:
    used = {at for cells in grid.top.values() for at, cell in enumerate(cells) if cell}
    return len(used) == 1


def is_one_row(grid: Grid, wanted: Sequence[str]) -> bool:
    """Whether the names were typed along one line."""
    first, *rest = grid.top.values()
    named = not headings.familiarity(first, wanted) and not any(map(looks_numeric, first))
    return not rest and len(first) > 2 and named


def every_cell(grid: Grid) -> Grid:
    """The cells of all rows and columns, one under another."""
    found = [
        (cell, line)
        for row, line in zip(grid.rows, grid.lines, strict=True)
        for cell in row
        if cell.strip()
    ]
    if len(grid.top) == 1 and len(found) > 2:  # "Ana, Ben, Cy and Di"
        last, line = found.pop()
        found += [(name, line) for name in re.split(r"(?:^| )(?:and|&) ", last, maxsplit=1) if name]
    return replace(grid, rows=[[cell] for cell, _ in found], lines=[line for _, line in found])


def without_letter(grid: Grid) -> Grid:
    """A list that came in a message, without the greeting and all from the sign-off on."""
    first = min(grid.top)
    if len(grid.rows) > MOST_LINES or not _GREETING.fullmatch("".join(grid.top[first])):
        return grid
    lines = ["".join(row).strip() for row in grid.rows]
    end = next((at for at, line in enumerate(lines) if _SIGN_OFF.fullmatch(line)), None)
    if end is None or not any(lines[first + 1 : end]):
        return grid
    text = f"skipped the greeting, and all from {lines[end]!r} on"
    notice(remark(grid.place, text, grid.lines[end]))
    return replace(grid, rows=[[line * (first < at < end)] for at, line in enumerate(lines)])

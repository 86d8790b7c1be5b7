"""Lines such as "Algebra: Biology, Chemistry", with an item and its conflicts."""

import re
from collections.abc import Sequence
from dataclasses import replace

from equicolor.model.table import Table
from equicolor.reading.cells.grid import Grid
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.problems import Problems, quoted

HEAD = re.compile(
    r"(?:[-*•] +)?([^\t;]{1,200}?)\s*"
    r"(?:(?<!:):(?![:/\\])|-+>|=>|→|(?<= )[-–] | (?i:(?:clashes|conflicts) with):?)\s*(.*)"
)
_BETWEEN = re.compile(r"\s*(?:[,;|\t]| and | & )\s*")


def are_neighbor_lines(lines: Sequence[str], *, sure: bool) -> bool:
    """Whether the lines name each other's heads. Unless one must be `sure`, lists are enough."""
    found = [match for line in lines if (match := HEAD.fullmatch(line))]
    heads = {match[1] for match in found}
    if 3 * len(found) < 2 * len(lines) or len(heads) < 2:
        return False
    lists = [list(filter(None, _parts(match[2], heads))) for match in found]
    named = [name for names in lists for name in names]
    if all(map(looks_numeric, named)) and not all(map(str.isdigit, heads)):
        return False
    if named and 4 * sum(name in heads for name in named) >= len(named):
        return True
    dashed = any(":" not in match[0] and ">" not in match[0] for match in found)
    return (
        not (sure or dashed) and len(heads) == len(found) and any(len(names) > 1 for names in lists)
    )


def neighbor_table(grid: Grid) -> Table:
    """The columns `item` and `conflicts`, with a semicolon between the names of a list."""
    first = next(
        (at for at, cells in grid.top.items() if _starts(grid, at, "".join(cells))), min(grid.top)
    )
    table = grid.table(first, headed=False, ragged=True)
    table = table.where([not cell.startswith(("#", "//")) for cell in table.columns[0]])
    lines = [HEAD.fullmatch(cell) or (cell, cell, "") for cell in table.columns[0]]
    heads = {line[1] for line in lines}
    with Problems(table.place) as problems:
        for number, line in zip(table.lines, lines, strict=True):
            if isinstance(line, tuple) and _BETWEEN.search(line[0]):
                problems.add(number, f"expected an item, a colon and a list, not {quoted(line[0])}")
    lists = [";".join(_parts(line[2], heads)) for line in lines]
    return replace(
        table, headings=["item", "conflicts"], columns=[[line[1] for line in lines], lists]
    )


def _starts(grid: Grid, at: int, line: str) -> bool:
    """A title may have a colon too, but no other line names it and a gap follows it."""
    found = HEAD.fullmatch(line)
    if found is None or at + 1 in grid.top:
        return found is not None and (bool(found[2]) or not re.search("(?i)clash|conflict", line))
    return any(found[1] in "".join(cells) for other, cells in grid.top.items() if other != at)


def _parts(text: str, heads: set[str]) -> list[str]:
    text = text.strip("[]{}. ")
    if text in heads:
        return [text]
    parts = re.split(r"\s*[;|\t]\s*" if re.search("[;|\t]", text) else r"\s*,\s*", text)
    names: list[str] = []
    for part in (part.strip("'\"").removeprefix("and ") for part in parts):
        for pieces in ([part], re.split(" and | & ", part), part.split()):
            if all(piece in heads or (piece.isdigit() and len(pieces) > 1) for piece in pieces):
                break
        else:
            halves = re.split(" and | & ", part)
            pieces = halves if heads.intersection(halves) else [part]
        names += pieces
    return names

"""Edge lists: a pair of conflicting items on each line."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from equicolor.model.arrays import Array
from equicolor.model.labels import Labels
from equicolor.model.table import Dialect, Place, Table
from equicolor.reading.building.pairs import IGNORED, draft_of_pairs
from equicolor.reading.cells.delimited import read_grid
from equicolor.reading.cells.grid import EvenRows
from equicolor.reading.draft import Draft
from equicolor.reading.graphs.integer_lines import IntegerLines, scan_lines
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import Problems, notice, quoted
from equicolor.reading.roles import headings
from equicolor.reading.roles.pairs import Links
from equicolor.reading.source import Source

_KIND = "edge list"
_COMMENT = re.compile(rb"^[ \t]*[#%].*", re.MULTILINE)
_EDGE_DATA = re.compile(r"|[-+.,0-9eE]+|[{#%].*")


def read_edge_list(source: Source, options: ReadOptions) -> Draft:
    data = source.utf8()
    opening = _COMMENT.sub(b"", data[:65536]).lstrip()
    delimiter = re.match(rb"\w+ *([,;])", opening)
    spaced = data.replace(delimiter[1], b" ") if delimiter else data
    # The second line decides, since the first may be a header.
    if re.match(rb"(.*\n\s*)?[0-9]", opening):
        draft = _numbered(scan_lines(spaced), source.place)
        if draft is not None:
            return draft
    return _named(replace(source, data=_COMMENT.sub(b"", data), given_encoding="utf-8"), options)


def _is_header(cells: list[str]) -> bool:
    return len(cells) > 1 and all(map(headings.means, cells, headings.PAIR_ENDS))


def _numbered(lines: IntegerLines, place: Place) -> Draft | None:
    """The graph, if every item is a plain whole number."""
    content = ~lines.comments(b"\0#%")
    first = int(content.argmax())
    if _is_header(lines.text(first).split()):
        content[first] = False
    pairs = (lines.counts >= 2) & (lines.letters == 0)
    lone = (lines.counts == 1) & (lines.letters == 0) & lines.followed_by(b"\0#%")
    if (content & ~(pairs | lone)).any():
        return None
    tails, heads = lines.pairs(pairs)
    notes = []
    if lines.counts.max() > 2 or lines.rests[pairs].any():
        _require_edge_data(lines, pairs, place)
        notes.append(IGNORED)
    largest = max(tails.max(initial=0), heads.max(initial=0))
    if (
        len(tails) > 3
        and heads[0] == len(tails) - 1
        and tails[0] >= max(tails.max(), heads[1:].max())
    ):
        notice(
            f"{place.at(first + 1)}: {quoted(lines.text(first))} was read as a conflict; if it "
            "counts the items and the conflicts, put # before it"
        )
    singles = lines.values[lines.starts[:-1][lone]]
    labels, arcs = _renumbered(tails, heads, singles, int(singles.max(initial=largest)))
    return Draft(place, _KIND, labels, arcs=[arcs], open_ended=True, notes=notes)


def _require_edge_data(lines: IntegerLines, pairs: Array, place: Place) -> None:
    """Further numbers are an edge's weight or time only if every line has as many."""
    whole = pairs & lines.followed_by(b"\0#%")  # The scan stops early at a decimal.
    odd = (whole & (lines.counts != lines.counts[whole.argmax()])) | (pairs & (lines.counts > 4))
    with Problems(place) as problems:
        for line in np.flatnonzero(odd).tolist():
            problems.add(line + 1, _not_a_pair(lines.text(line)))


def _not_a_pair(text: str) -> str:
    return (
        f"expected a pair of items like the other lines, not {quoted(text)}; "
        "separate names that hold spaces with a tab or a comma"
    )


def _renumbered(
    tails: Array, heads: Array, singles: Array, largest: int
) -> tuple[Labels, tuple[Array, Array]]:
    positions: Array
    if largest > 8 * (len(tails) + len(singles)):
        numbers, positions = np.unique(np.concatenate([tails, heads, singles]), return_inverse=True)
        return numbers.tolist(), (positions[: len(tails)], positions[len(tails) : 2 * len(tails)])
    present = np.zeros(largest + 1, bool)
    present[tails] = present[heads] = present[singles] = True
    numbers = np.flatnonzero(present)
    if len(numbers) and (first := int(numbers[0])) + len(numbers) == largest + 1:
        return range(first, largest + 1), (tails - first, heads - first)
    positions = np.cumsum(present, dtype=np.int32) - 1
    return numbers.tolist(), (positions[tails], positions[heads])


def _named(source: Source, options: ReadOptions) -> Draft:
    if re.search(rb"\{'|\{\}", source.data[:65536]):  # NetworkX writes each edge's data as a dict.
        source = replace(source, data=re.sub(rb"[ \t]\{.*", b"", source.data))
    grid = read_grid(source, spaced=True)
    first = next(iter(grid.top), 0)
    headed = _is_header(grid.top.get(first, []))
    even = grid.top and isinstance(grid.rows, EvenRows) and grid.rows.width == 2
    if even and len((table := grid.table(first, headed)).columns) == 2:
        return draft_of_pairs(table, Links("pairs", [0, 1]), _KIND, options)
    rows, lines = list(grid.rows)[first + headed :], grid.lines[first + headed :]
    if set(map(len, rows)) - {2}:
        with Problems(source.place) as problems:
            for row, line in zip(rows, lines, strict=True):
                if len(row) > 2 and not headed and not _EDGE_DATA.fullmatch(row[2].strip()):
                    problems.add(line, _not_a_pair(" ".join(row)))
        rows = _with_two_cells(rows, lines, source.place)
    columns = [[row[at].strip() for row in rows] for at in (0, 1)]
    names = grid.top[first][:2] if headed else []
    draft = draft_of_pairs(
        Table(source.place, names, columns, lines, Dialect(), headed),
        Links("pairs", [0, 1]),
        _KIND,
        options,
    )
    if any(row[2].strip() for row in rows if len(row) > 2):
        draft.notes.append(IGNORED)
    return draft


def _with_two_cells(rows: list[list[str]], lines: Sequence[int], place: Place) -> list[list[str]]:
    """A lone cell of two words is a pair with another separator, or an item with no conflict."""
    paired = {cell.strip() for row in rows if len(row) > 1 for cell in row[:2]}
    spaced_names = any(" " in name for name in paired)
    filled, doubtful = [], []
    for row, line in zip(rows, lines, strict=True):
        if len(row) == 1 and len(words := row[0].split()) == 2 and row[0].strip() not in paired:
            if not spaced_names and paired.intersection(words):
                row = words
            elif not spaced_names or paired.issuperset(words):
                doubtful.append(f"{place.at(line)}: {quoted(row[0])}")
        filled.append(row if len(row) > 1 else [*row, "", ""])
    if doubtful:
        notice(f"{doubtful[0]} was read as one item; separate a pair as the other lines do")
    return filled

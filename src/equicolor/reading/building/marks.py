"""Conflicts from the crosses or the numbers of a square grid."""

import numpy as np

from equicolor.model.table import Table
from equicolor.reading.cells.marks import as_count
from equicolor.reading.draft import Draft
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import Problems
from equicolor.reading.weight_cells import WeightCells


def add_marks(
    draft: Draft, table: Table, item: int, columns: list[int], options: ReadOptions
) -> None:
    """A mark makes its row's item conflict with its column's. The diagonal says nothing."""
    titles, above = [table.headings[at] for at in columns], [table.lines[0] - 1] * len(columns)
    named, heads = draft.mentions.find_lists(titles, above, table.place)
    rows, tails = draft.mentions.find_lists(table.columns[item], table.lines, table.place)
    with Problems(table.place) as problems:
        for at in np.flatnonzero(np.bincount(named, minlength=len(columns)) != 1).tolist():
            problems.add(above[at], f"the heading {titles[at]!r} of a grid must name one item")
    vertices = dict(zip(rows.tolist(), tails.tolist(), strict=True))
    found = [
        (row, head, cell)
        for at, head in zip(named.tolist(), heads.tolist(), strict=True)
        for row, cell in enumerate(table.columns[columns[at]])
        if cell and cell != "0" and vertices.get(row, head) != head
    ]
    ends = np.array([(vertices[row], head) for row, head, _ in found], np.int32).reshape(-1, 2)
    cells = WeightCells(
        [as_count(cell) for _, _, cell in found],
        [draft.labels[head] for _, head, _ in found],
        [table.lines[row] for row, _, _ in found],
        table.place,
        subject="the mark under",
    )
    counts = cells.read(options.decimal, table.dialect.delimiter).weights
    draft.add_counted(ends[:, 0], ends[:, 1], counts)
    draft.notes.append(
        f"conflicts from the grid in {table.place.name}: each cross, or number above 0"
    )

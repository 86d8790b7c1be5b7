"""Weights in a file of their own: one a line in the items' order, or a table of item and weight."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from equicolor.errors import InputError
from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.cells.workbook import is_workbook
from equicolor.reading.draft import Draft
from equicolor.reading.names import UNKNOWN, all_canonical
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import Problems, counted, notice, quoted
from equicolor.reading.roles import headings
from equicolor.reading.roles.header import headed_table
from equicolor.reading.roles.sheets import side_grid
from equicolor.reading.roles.weight_column import only_one
from equicolor.reading.source import Source
from equicolor.reading.weight_cells import WeightCells

_WEIGHTS_SHEET = re.compile("weights?|items?")
_HEADING = re.compile(r"(?!nan$|inf$|na$|null$)[^\W\d]+", re.IGNORECASE)


def add_weights(draft: Draft, source: Source, options: ReadOptions) -> None:
    if not is_workbook(source) and (listed := _one_a_line(source, draft)) is not None:
        cells, delimiter = _in_order(draft, listed), ","
    else:
        wanted = [options.weight_column] if options.weight_column else []
        table, _ = headed_table(side_grid(source, _WEIGHTS_SHEET), wanted)
        delimiter = table.dialect.delimiter
        if len(table.columns) == 1:
            cells = _in_order(draft, WeightCells(table.columns[0], (), table.lines, table.place))
        else:
            cells = _by_name(draft, table, options)
    draft.weigh(cells.read(options.decimal, delimiter, options.missing), source.name)


def _one_a_line(source: Source, draft: Draft) -> WeightCells | None:
    """The file as a plain list, if it is one. `1,5` is one number unless the 1s name the items."""
    cells = list(map(str.strip, source.text().split("\n")))
    lines = [at for at, cell in enumerate(cells, 1) if cell and cell[0] not in "#%"]
    cells = [cells[line - 1] for line in lines]
    spare = len(cells) > len(draft.labels) and _HEADING.fullmatch(cells[0])
    if spare or (cells and headings.means(cells[0], headings.WEIGHT)):
        return WeightCells(cells[1:], (), lines[1:], source.place)
    sample = cells[:200]
    if 2 * sum(cell.isdigit() or looks_numeric(cell) for cell in sample) < len(sample):
        return None
    if sample and headings.familiarity(re.split("[,;\t ]", sample[0])):
        return None
    keys = [parts[0] for cell in sample if len(parts := re.split("[, ]", cell)) == 2]
    if len(set(keys)) == len(sample) > 0 and UNKNOWN not in map(draft.names.find, keys):
        notice(
            f"{source.place.at(lines[0])}: {quoted(cells[0])} was read as an item and its "
            "weight; if it is one number, put the heading 'weight' above it"
        )
        return None
    return WeightCells(cells, (), lines, source.place)


def _in_order(draft: Draft, listed: WeightCells) -> WeightCells:
    count = len(listed.cells)
    if draft.open_ended and count > len(draft.labels):
        _fill_gaps(draft, count, listed.place.name)
    if count != len(draft.labels):
        short = count < len(draft.labels)
        raise InputError(
            f"{listed.place.name} has {counted(count, 'weight')} for "
            f"{counted(len(draft.labels), 'item')}"
            + (f": item {quoted(draft.labels[count])} has none" if short else "")
        )
    return replace(listed, labels=draft.labels)


def _fill_gaps(draft: Draft, count: int, name: str) -> None:
    """An edge list leaves out the numbered items that conflict with nothing."""
    numbers = np.array(draft.labels)
    if numbers.dtype.kind != "i":
        return
    starts = [start for start in (0, 1) if start <= numbers[0] and numbers[-1] < start + count]
    if len(starts) > 1:
        raise InputError(
            f"{name}: the {count:,} items may count from 0 or from 1; "
            "put each item's number before its weight"
        )
    if starts:
        draft.relabel(range(starts[0], starts[0] + count), numbers - starts[0])


def _by_name(draft: Draft, table: Table, options: ReadOptions) -> WeightCells:
    item, weight = _columns(table, options)
    if draft.open_ended:
        _add_items(draft, table.columns[item])
    rows: dict[int, int] = {}
    with Problems(table.place) as problems:
        for row, name in enumerate(table.columns[item]):
            if (vertex := draft.names.find(name)) == UNKNOWN:
                problems.add(table.lines[row], partial(draft.names.unknown, name))
            elif rows.setdefault(vertex, row) != row:
                problems.add(table.lines[row], f"item {quoted(name)} is repeated")
    if missing := [label for vertex, label in enumerate(draft.labels) if vertex not in rows]:
        raise InputError(f"{table.place.name} has no weight for {listing(missing)}")
    order = [rows[vertex] for vertex in range(len(rows))]
    cells = [table.columns[weight][row] for row in order]
    return WeightCells(cells, draft.labels, [table.lines[row] for row in order], table.place)


def _columns(table: Table, options: ReadOptions) -> tuple[int, int]:
    every = range(len(table.columns))
    if options.weight_column is not None:
        weights = [headings.column_named(table, options.weight_column)]
    else:
        weights = headings.meaning(table.headings, headings.WEIGHT)
    items = [*headings.meaning(table.headings, headings.ITEM), *every]
    item = next(at for at in items if at not in weights[:1])
    others = [at for at in every if at != item]
    weights = weights or [at for at in others if table.share(at, looks_numeric) >= 0.5] or others
    return item, only_one(table, weights)


def _add_items(draft: Draft, names: Sequence[str]) -> None:
    new = list(dict.fromkeys(name for name in names if name and draft.names.find(name) == UNKNOWN))
    numbered = all(isinstance(label, int) for label in draft.labels[:1])
    if numbered and all(re.fullmatch("0|[1-9][0-9]{0,17}", name) for name in new):
        draft.relabel([*draft.labels, *map(int, new)])
    else:
        draft.relabel([*draft.labels, *all_canonical(new)])

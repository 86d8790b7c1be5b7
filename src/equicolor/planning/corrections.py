"""Correct cells of the input. That makes a new file in memory, which can be saved."""

from __future__ import annotations

import codecs
import csv
import datetime
import io
from collections.abc import Mapping, Sequence
from pathlib import PurePath

from equicolor.errors import InputError
from equicolor.model.table import Dialect, Stored, Table
from equicolor.planning.inputs import file_named
from equicolor.planning.notices import heard_by
from equicolor.planning.preview import Preview, reading_options
from equicolor.reading.cells.grid import Grid
from equicolor.reading.cells.workbook import Workbook
from equicolor.reading.glance import main_grid
from equicolor.reading.roles.header import first_row
from equicolor.reading.source import Source, open_source

MARK = " (corrected)"

_Rows = Mapping[int, list[str]]


def corrected(preview: Preview, column: int | str, texts: Mapping[int, str]) -> tuple[str, bytes]:
    """The name and the content of a file in which these rows of the shown table hold these texts.

    The `column` is one of that table's, or the heading of a new one.
    """
    name, settings, files = preview.name, preview.settings, preview.files
    options = reading_options(name, settings, files)
    with heard_by(lambda _: None):
        source = open_source(file_named(name, files), settings.encoding)
        grid = main_grid(source, options)
    refusal = InputError(f"this cannot be changed here; change {name}, and bring it again")
    if grid is None or preview.shown is None:
        raise refusal
    table, rows = preview.shown.table, list(grid.rows)
    places = {line: at for at, line in enumerate(grid.lines)}
    if not all(0 <= row < len(table) and table.lines[row] in places for row in texts):
        raise refusal
    top = first_row(grid, options.wanted_headings)
    header, changes = grid.top[top], {}
    width = max(map(len, rows))
    if isinstance(column, str):
        if not table.headed or len(set(table.lines)) < len(table):
            raise refusal
        changes[top] = _with(rows[top], width, column)
    for row, text in texts.items():
        at = places[table.lines[row]]
        place = width if isinstance(column, str) else _place(table, row, column, header, rows[at])
        if place is None:
            raise refusal
        changes[at] = _with(changes.get(at, rows[at]), place, text)
    stem = PurePath(name.removesuffix(".gz")).stem.removesuffix(MARK) + MARK
    if grid.dialect is None:
        return f"{stem}.xlsx", _workbook_with(source, grid, changes)
    if isinstance(column, str):  # Rows of unequal lengths would be doubted.
        changes = {at: _with(rows[at], width, "") for at in range(top, len(rows))} | changes
    return stem + source.ending, _text_with(source, grid, grid.dialect, changes)


def _with(cells: Sequence[str], place: int, text: str) -> list[str]:
    return [*cells[:place], *[""] * (place - len(cells)), text, *cells[place + 1 :]]


def _place(
    table: Table, row: int, column: int, header: Sequence[str], cells: Sequence[str]
) -> int | None:
    """The shown table may have been rearranged, so a cell is found by its text and its heading."""
    if not 0 <= column < len(table.columns):
        return None
    cells = [*cells, *[""] * (len(header) - len(cells))]
    alike = [at for at, cell in enumerate(cells) if cell.strip() == table.columns[column][row]]
    headed = [at for at in alike if table.headings[column] in header[at : at + 1]]
    return (headed or alike)[0] if len(headed or alike) == 1 else None


def _text_with(source: Source, grid: Grid, dialect: Dialect, changes: _Rows) -> bytes:
    """Every other line stays as it was typed."""
    lines = source.text().removesuffix("\n").split("\n")
    for at in sorted(changes, reverse=True):
        row = io.StringIO()
        csv.writer(row, delimiter=dialect.delimiter, lineterminator="\n").writerow(changes[at])
        stop = grid.lines[at + 1] - 1 if at + 1 < len(grid.lines) else len(lines)
        lines[grid.lines[at] - 1 : stop] = [row.getvalue().removesuffix("\n")]
    text = "".join(f"{line}\n" for line in lines).replace("\n", dialect.line_end)
    return codecs.BOM_UTF8 + text.encode(errors="replace")


def _workbook_with(source: Source, changed: Grid, changes: _Rows) -> bytes:
    """The values of every visible sheet, in their rows."""
    from xlsxwriter import Workbook as Writer

    book, content = Workbook(source), io.BytesIO()
    with Writer(content, {"in_memory": True}) as writer:
        duration = writer.add_format({"num_format": "[h]:mm:ss"})
        for title in book.filled_titles():
            grid, sheet = book.grid(title), writer.add_worksheet(title[:31])
            for index, (line, row) in enumerate(zip(grid.lines, grid.rows, strict=True)):
                cells = changes.get(index, row) if grid.place == changed.place else row
                for place, cell in enumerate(cells):
                    value = cell.value if isinstance(cell, Stored) else cell
                    if isinstance(value, datetime.timedelta):
                        sheet.write_datetime(line - 1, place, value, duration)
                    elif isinstance(value, int | float):
                        sheet.write(line - 1, place, value)
                    elif cell:
                        sheet.write_string(line - 1, place, str(cell))
    return content.getvalue()

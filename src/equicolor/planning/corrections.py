"""Correct one cell of the input. That makes a new file in memory, which can be saved."""

from __future__ import annotations

import codecs
import csv
import datetime
import io
from pathlib import PurePath

from equicolor.errors import InputError
from equicolor.model.table import Dialect, Stored
from equicolor.planning.inputs import file_named
from equicolor.planning.notices import heard_by
from equicolor.planning.preview import Preview, reading_options
from equicolor.reading.cells.grid import Grid
from equicolor.reading.cells.workbook import Workbook
from equicolor.reading.glance import main_grid
from equicolor.reading.roles.header import first_row
from equicolor.reading.source import Source, open_source

MARK = " (corrected)"


def corrected(preview: Preview, row: int, column: int, text: str) -> tuple[str, bytes]:
    """The name and the content of a file in which this cell of the shown table holds `text`."""
    name, settings, files = preview.name, preview.settings, preview.files
    options = reading_options(name, settings, files)
    with heard_by(lambda _: None):
        source = open_source(file_named(name, files), settings.encoding)
        grid = main_grid(source, options)
    refusal = InputError(f"this cell cannot be changed here; change {name}, and bring it again")
    if grid is None or preview.shown is None:
        raise refusal
    table = preview.shown.table
    if not (0 <= row < len(table) and 0 <= column < len(table.columns)):
        raise refusal
    if table.lines[row] not in grid.lines:
        raise refusal
    at = grid.lines.index(table.lines[row])
    header = grid.top[first_row(grid, options.wanted_headings)]
    cells = list(list(grid.rows)[at])
    cells += [""] * (len(header) - len(cells))
    # The shown table may have been rearranged, so the cell is found by its text and its heading.
    alike = [
        place for place, cell in enumerate(cells) if cell.strip() == table.columns[column][row]
    ]
    headed = [place for place in alike if header[place : place + 1] == [table.headings[column]]]
    if len(headed or alike) != 1:
        raise refusal
    cells[(headed or alike)[0]] = text
    stem = PurePath(name.removesuffix(".gz")).stem.removesuffix(MARK) + MARK
    if grid.dialect is None:
        return f"{stem}.xlsx", _workbook_with(source, grid, at, cells)
    return stem + source.ending, _text_with(source, grid, grid.dialect, at, cells)


def _text_with(source: Source, grid: Grid, dialect: Dialect, at: int, cells: list[str]) -> bytes:
    """Every other line stays as it was typed."""
    lines, row = source.text().split("\n"), io.StringIO()
    csv.writer(row, delimiter=dialect.delimiter, lineterminator="\n").writerow(cells)
    stop = grid.lines[at + 1] - 1 if at + 1 < len(grid.lines) else len(lines)
    text = "".join(f"{line}\n" for line in lines[: grid.lines[at] - 1]) + row.getvalue()
    text = (text + "\n".join(lines[stop:])).replace("\n", dialect.line_end)
    return codecs.BOM_UTF8 + text.encode(errors="replace")


def _workbook_with(source: Source, changed: Grid, at: int, cells: list[str]) -> bytes:
    """The values of every visible sheet, in their rows."""
    from xlsxwriter import Workbook as Writer

    book, content = Workbook(source), io.BytesIO()
    with Writer(content, {"in_memory": True}) as writer:
        duration = writer.add_format({"num_format": "[h]:mm:ss"})
        for title in book.filled_titles():
            grid, sheet = book.grid(title), writer.add_worksheet(title[:31])
            for index, (line, row) in enumerate(zip(grid.lines, grid.rows, strict=True)):
                is_changed = grid.place == changed.place and index == at
                for place, cell in enumerate(cells if is_changed else row):
                    value = cell.value if isinstance(cell, Stored) else cell
                    if isinstance(value, datetime.timedelta):
                        sheet.write_datetime(line - 1, place, value, duration)
                    elif isinstance(value, int | float):
                        sheet.write(line - 1, place, value)
                    elif cell:
                        sheet.write_string(line - 1, place, str(cell))
    return content.getvalue()

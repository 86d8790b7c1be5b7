"""Workbooks: xlsx, xls and ods."""

import datetime
import io
import re
import zipfile
from typing import Any

from equicolor.errors import InputError
from equicolor.model.table import Place, stored
from equicolor.reading.cells.grid import MAX_CELLS, Grid
from equicolor.reading.cells.unreported import Cell, Supplement, column_number
from equicolor.reading.problems import parsing
from equicolor.reading.roles import headings
from equicolor.reading.source import Source

ZIP_MARK = b"PK\x03\x04"
XLS_MARK = b"\xd0\xcf\x11\xe0"

_DAY_ZERO = datetime.datetime(1899, 12, 31)
_ODS_DURATION = re.compile(r"P(?:(\d{1,5})D)?T(\d{1,7})H(\d{1,7})M(\d{1,7}(?:\.\d+)?)S")


def is_workbook(source: Source) -> bool:
    return source.data.startswith((ZIP_MARK, XLS_MARK))


class Workbook:
    """A workbook's sheets as grids of text."""

    def __init__(self, source: Source) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        self.name = source.name
        with parsing(self.name, "a workbook"):
            archive = source.archive() if source.data.startswith(ZIP_MARK) else None
            if archive is not None:
                _require_modest_extent(source.name, archive)
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(source.data))
        self._supplement = Supplement(source, archive)
        sheets = [one for one in self._book.sheets_metadata if one.typ == SheetTypeEnum.WorkSheet]
        self._titles = [sheet.name for sheet in sheets]
        self._visible = [one.name for one in sheets if one.visible == SheetVisibleEnum.Visible]
        self._grids: dict[str, Grid] = {}

    def title_of(self, name: str) -> str:
        """The title of the sheet that the user means by `name`."""
        return self._titles[headings.named(self._titles, name, self.name, "sheet")]

    def filled_titles(self) -> list[str]:
        """The visible sheets that hold anything."""
        titles = [title for title in self._visible if self.grid(title).top]
        if not titles:
            raise InputError(f"{self.name} is empty")
        return titles

    def grid(self, title: str) -> Grid:
        if title not in self._grids:
            with parsing(self.name, "a workbook"):
                sheet = self._book.get_sheet_by_name(title)
                text = _ods_text if self._supplement.is_ods else _text
                rows = [list(map(text, row)) for row in sheet.to_python()]
                more = self._supplement.of_sheet(title, self._titles.index(title))
                top, left = _add_broken(rows, more.broken, sheet.start or (0, 0), self.name)
                _fill_merged(rows, sheet.merged_cell_ranges or more.merged, top, left)
            place = Place(f"{self.name}, sheet {title!r}", "row")
            self._grids[title] = Grid(place, rows, range(top + 1, top + 1 + len(rows)))
        return self._grids[title]


def _text(value: Any) -> str:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, bool):
        return stored(str(value).upper(), value)
    if isinstance(value, float):
        # Spreadsheets show 15 digits, so their 0.1 + 0.2 is the 0.3 that the user sees.
        whole = value.is_integer() and abs(value) <= 1 << 53
        return stored(str(int(value)) if whole else f"{value:.15g}", value)
    if isinstance(value, datetime.date) and (1900, 1) <= (value.year, value.month) <= (1900, 2):
        # A format such as h:mm makes a date of a duration that passes a day.
        value = datetime.datetime(*value.timetuple()[:6]) - _DAY_ZERO
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta) and value >= datetime.timedelta():
        minutes, milliseconds = divmod(round(value.total_seconds() * 1000), 60_000)
        seconds = f":{milliseconds / 1000:06.3f}".rstrip("0").rstrip(".") if milliseconds else ""
        return stored(f"{minutes // 60}:{minutes % 60:02}{seconds}", value)
    return stored(str(value), value)


def _ods_text(value: Any) -> str:
    """The parser leaves a duration of a day or more as the file spells it."""
    if isinstance(value, str) and (parts := _ODS_DURATION.fullmatch(value)):
        days, hours, minutes, seconds = (float(part or 0) for part in parts.groups())
        value = datetime.timedelta(days, seconds, minutes=minutes, hours=hours)
    return _text(value)


def _add_broken(rows: list[list[str]], broken: dict[Cell, str], start: Cell, name: str) -> Cell:
    """Put in the broken cells, with room for those outside the rest. Gives the new first cell."""
    if not broken:
        return start
    down, across = zip(*broken, strict=True)
    top, left = min(start[0], *down), min(start[1], *across)
    height = max(start[0] + len(rows) - 1, *down) - top + 1
    width = max(start[1] + len(rows[0] if rows else ()) - 1, *across) - left + 1
    if height * width > MAX_CELLS:
        raise InputError(f"{name} has more cells than the limit of {MAX_CELLS:,}")
    rows[:0] = [[] for _ in range(start[0] - top)]
    rows += [[] for _ in range(height - len(rows))]
    for row in rows:
        row[:0] = [""] * (start[1] - left)
        row += [""] * (width - len(row))
    for (row_at, column), text in broken.items():
        rows[row_at - top][column - left] = text
    return top, left


def _fill_merged(rows: list[list[str]], ranges: Any, top: int, left: int) -> None:
    """A merged value belongs to every cell that it spans, in rows and columns that are in use.

    One that spans columns and has its row to itself is a title or a heading, and stays one cell.
    """
    used = [any(column) for column in zip(*rows, strict=True)] if ranges else []
    for (first, column), (last, last_column) in ranges:
        first, last, column, stop = first - top, last - top, column - left, last_column - left + 1
        if not (0 <= first < len(rows) and 0 <= column < len(used)):
            continue
        if stop > column + 1 and sum(map(bool, rows[first])) == 1:
            continue
        for row in filter(any, rows[first : last + 1]):
            for at in range(column, min(stop, len(used))):
                row[at] = rows[first][column] if used[at] else ""


def _require_modest_extent(name: str, archive: zipfile.ZipFile) -> None:
    """The parser holds a sheet as a full rectangle, and ends the process if that does not fit."""
    for member in archive.namelist():
        if not re.search(r"worksheets/[^/]*\.xml$", member):
            continue
        content = archive.read(member)
        far_columns = set(re.findall(rb' r="([A-Z]{2,})\d+"[^>/]*>', content))
        if not far_columns:
            continue
        column = max(far_columns, key=lambda letters: (len(letters), letters))
        width = column_number(column.decode())
        height = max(map(int, re.findall(rb' r="[A-Z]+(\d{1,12})"[^>/]*>', content)))
        if width * height > MAX_CELLS:
            raise InputError(
                f"{name}: a sheet reaches column {column.decode()} and row {height:,}, more "
                f"cells than the limit of {MAX_CELLS:,}; delete the stray cells far from the table"
            )

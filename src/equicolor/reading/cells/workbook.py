"""Workbooks: xlsx, xls and ods."""

import datetime
import io
import re
from typing import Any

from equicolor.errors import InputError
from equicolor.model.table import Place, stored
from equicolor.reading.cells.grid import MAX_CELLS, Grid
from equicolor.reading.problems import parsing
from equicolor.reading.roles import headings
from equicolor.reading.source import Source

ZIP_MARK = b"PK\x03\x04"
XLS_MARK = b"\xd0\xcf\x11\xe0"


def is_workbook(source: Source) -> bool:
    return source.data.startswith((ZIP_MARK, XLS_MARK))


class Workbook:
    """A workbook's sheets as grids of text."""

    def __init__(self, source: Source) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        self.name = source.name
        with parsing(self.name, "a workbook"):
            if source.data.startswith(ZIP_MARK):
                _require_modest_extent(source)
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(source.data))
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
                rows = [list(map(_text, row)) for row in sheet.to_python()]
                top, left = sheet.start or (0, 0)
                _fill_merged(rows, sheet.merged_cell_ranges or (), top, left)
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
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta) and value >= datetime.timedelta():
        minutes, milliseconds = divmod(round(value.total_seconds() * 1000), 60_000)
        seconds = f":{milliseconds / 1000:06.3f}".rstrip("0").rstrip(".") if milliseconds else ""
        return stored(f"{minutes // 60}:{minutes % 60:02}{seconds}", value)
    return stored(str(value), value)


def _fill_merged(rows: list[list[str]], ranges: Any, top: int, left: int) -> None:
    """A value merged down a column belongs to each row that it spans."""
    for (first, column), (last, last_column) in ranges:
        if column == last_column and 0 <= first - top < len(rows):
            for row in rows[first - top + 1 : last - top + 1]:
                if 0 <= column - left < len(row) and any(row):
                    row[column - left] = rows[first - top][column - left]


def _require_modest_extent(source: Source) -> None:
    """The parser holds a sheet as a full rectangle, and ends the process if that does not fit."""
    archive = source.archive()
    for member in archive.namelist():
        if not re.search(r"worksheets/[^/]*\.xml$", member):
            continue
        content = archive.read(member)
        far_columns = set(re.findall(rb' r="([A-Z]{2,})\d+"[^>/]*>', content))
        if not far_columns:
            continue
        column = max(far_columns, key=lambda letters: (len(letters), letters))
        width = sum((letter - 64) * 26**place for place, letter in enumerate(column[:8][::-1]))
        height = max(map(int, re.findall(rb' r="[A-Z]+(\d{1,12})"[^>/]*>', content)))
        if width * height > MAX_CELLS:
            raise InputError(
                f"{source.name}: a sheet reaches column {column.decode()} and row {height:,}, more "
                f"cells than the limit of {MAX_CELLS:,}; delete the stray cells far from the table"
            )

"""Plans as a workbook, with the sheets Plan and Summary, and at need Unmet wishes and Settings."""

import datetime
import io
import json
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from equicolor.errors import InputError
from equicolor.model.coloring import Coloring
from equicolor.model.exact import Exact, exact_text, short_text
from equicolor.model.graph import Graph
from equicolor.model.table import Stored
from equicolor.reading.groups import Groups
from equicolor.reading.numbers import DURATION
from equicolor.reading.plans.layout import (
    GROUP,
    PLAN_SHEET,
    SETTINGS_HEADINGS,
    SETTINGS_SHEET,
    SUMMARY_HEADINGS,
    SUMMARY_SHEET,
    UNMET_SHEET,
)
from equicolor.reading.problems import quoted
from equicolor.writing.columns import input_columns
from equicolor.writing.json_plan import Record
from equicolor.writing.measures import Figure, measure_columns
from equicolor.writing.summary import Summary, summarize

_MOST_ROWS = 1_048_576
_MOST_COLUMNS = 16_384
_LONGEST_CELL = 32_767
_SUMMARY_ROOM = 40
_MOST_CATEGORIES = 200
_MOST_UNMET = 100_000


def require_fit(graph: Graph, k: int) -> None:
    """Refuse a plan that a sheet would cut short."""
    table = graph._origin.table
    columns = [] if table is None else table.columns
    if (
        len(graph) >= _MOST_ROWS
        or k >= _MOST_ROWS - _SUMMARY_ROOM
        or len(columns) + 2 > _MOST_COLUMNS
    ):
        raise InputError(
            f"a sheet holds {_MOST_ROWS:,} rows and {_MOST_COLUMNS:,} columns, "
            "too few for this plan; write CSV or JSON"
        )
    for column in columns:
        _require_short(max(column, key=len, default=""))


def render_xlsx(coloring: Coloring, groups: Groups, record: Record | None) -> bytes:
    import xlsxwriter

    content, summary = io.BytesIO(), summarize(coloring, groups)
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        _write_plan(_Sheet(book, PLAN_SHEET), coloring, groups)
        _write_summary(_Sheet(book, SUMMARY_SHEET), summary)
        if summary.unmet_count:
            _write_unmet(_Sheet(book, UNMET_SHEET), summary)
        if record is not None:
            _write_record(_Sheet(book, SETTINGS_SHEET), record)
    return content.getvalue()


class _Sheet:
    """Writes each value as its own type, so that no text turns into a formula or a link."""

    def __init__(self, book: Any, title: str) -> None:
        self.cells = book.add_worksheet(title)
        self._bold = book.add_format({"bold": True, "bottom": 1})
        self._times = {
            datetime.date: book.add_format({"num_format": "yyyy-mm-dd"}),
            datetime.datetime: book.add_format({"num_format": "yyyy-mm-dd hh:mm:ss"}),
            datetime.timedelta: book.add_format({"num_format": "[h]:mm:ss"}),
        }

    def column(self, at: int, heading: str, values: Sequence[Any], top: int = 0) -> None:
        self._text(top, at, heading, self._bold)
        longest = max(map(len, map(str, [heading, *values[:200]])))
        self.cells.set_column(at, at, min(max(longest + 4, 10), 50))
        for row, value in enumerate(values, top + 1):
            self.put(row, at, value)

    def put(self, row: int, column: int, value: Any) -> None:
        value = value.value if isinstance(value, Stored) else value
        if isinstance(value, bool):
            self.cells.write_boolean(row, column, value)
        elif isinstance(value, int | float):
            self.cells.write_number(row, column, value)
        elif type(value) in self._times:
            self.cells.write_datetime(row, column, value, self._times[type(value)])
        elif value != "":
            self._text(row, column, str(value))

    def _text(self, row: int, column: int, text: str, *style: Any) -> None:
        _require_short(text)
        text = text.encode(errors="backslashreplace").decode()
        # XlsxWriter takes such text for its own XML.
        if text.startswith("<r>") and text.endswith("</r>"):
            self.cells.write_rich_string(row, column, text[0], text[1], text[2:], *style)
        else:
            self.cells.write_string(row, column, text, *style)


def _write_plan(sheet: _Sheet, coloring: Coloring, groups: Groups) -> None:
    headings, texts, weight = input_columns(coloring)
    columns: list[Sequence[Any]] = list(texts)
    unit = coloring._graph._origin.weight_unit
    if weight is not None and unit in ("", DURATION):
        numbers = (_number(value, unit) for value in coloring._weights.tolist())
        pairs = zip(numbers, texts[weight], strict=True)
        columns[weight] = [text if isinstance(number, str) else number for number, text in pairs]
    columns.append(list(map(groups.cell, coloring.colors.tolist())))
    for at, (heading, column) in enumerate(zip([*headings, GROUP], columns, strict=True)):
        sheet.column(at, heading, column)
    sheet.cells.freeze_panes(1, 0)
    sheet.cells.autofilter(0, 0, len(coloring.colors), len(headings))


def _write_summary(sheet: _Sheet, summary: Summary) -> None:
    """A row with a count of items is read back as a group, so the rows of gaps have none."""
    for row, sentence in enumerate(summary.verdict):
        sheet.put(row, 0, sentence)
    colors, unit = range(summary.request.k), summary.unit
    footer = ["gap", "target", "within the target"] * bool(summary.request.aims)
    own: list[list[Any]] = [
        [*map(summary.groups.cell, colors), *footer],
        summary.sizes,
        [_number(load, unit) for load in summary.loads],
    ]
    columns = list(zip(SUMMARY_HEADINGS, own, strict=True))
    for heading, figure, typed_in in (
        ("share", summary.share, ""),
        ("least load", summary.least_load, unit),
        ("capacity", summary.capacity, unit),
    ):
        if any(figure(color) is not None for color in colors):
            columns.append((heading, [_figure(figure(color), typed_in) for color in colors]))
    for one in measure_columns(summary.findings, _MOST_CATEGORIES)[: _MOST_COLUMNS - len(columns)]:
        figures = [_figure(figure, one.unit) for figure in (*one.figures, one.gap, one.target)]
        columns.append((one.heading, [*figures, "yes" if one.is_within else "no"]))
    for at, (heading, column) in enumerate(columns):
        sheet.column(at, heading, column, top=len(summary.verdict) + 1)


def _write_unmet(sheet: _Sheet, summary: Summary) -> None:
    lines = summary.unmet(_MOST_UNMET)
    rest = summary.unmet_count - len(lines)
    more = [f"and {rest:,} more; a JSON plan lists them all"] if rest else []
    sheet.column(0, "cost", [_figure(line.wish.cost, "") for line in lines])
    sheet.column(1, "unmet wish", [*(line.text[:_LONGEST_CELL] for line in lines), *more])
    sheet.cells.set_column(1, 1, 100)
    sheet.cells.freeze_panes(1, 0)


def _write_record(sheet: _Sheet, record: Record) -> None:
    """A row for each setting and each locked item, with its value as JSON."""
    others = {name: value for name, value in record.items() if name not in ("settings", "locked")}
    rows = [*record.get("settings", {}).items(), *others.items()]
    rows += [("locked", item) for item in record.get("locked", ())]
    sheet.column(0, SETTINGS_HEADINGS[0], [name for name, _ in rows])
    values = [json.dumps(value, ensure_ascii=False) for _, value in rows]
    sheet.column(1, SETTINGS_HEADINGS[1], values)


def _figure(value: Figure | None, unit: str) -> float | datetime.timedelta | str:
    """A number to reckon with, though 15 digits may round it."""
    if value is None:
        return ""
    if unit == DURATION and 0 <= value < 10**7:
        return datetime.timedelta(minutes=float(value))
    return float(value) if -(10**300) < value < 10**300 else short_text(Fraction(value))


def _number(value: Exact, unit: str) -> float | datetime.timedelta | str:
    """A spreadsheet's number, or exact text where its 15 digits would round the value."""
    if unit == DURATION and value < 10**7 and (60_000 * value).denominator == 1:
        return datetime.timedelta(milliseconds=int(60_000 * value))
    if value < 10**15 and (isinstance(value, int) or Fraction(f"{float(value):.15g}") == value):
        return float(value)
    return exact_text(value)


def _require_short(text: str) -> None:
    if len(text) > _LONGEST_CELL:
        raise InputError(
            f"a cell holds {_LONGEST_CELL:,} characters, too few for {quoted(text)}; write CSV"
        )

"""What the workbook parser passes over: errors, formulas never computed, and merges in ods."""

import posixpath
import re
import struct
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from xml.etree.ElementTree import Element

from equicolor.reading.cells.errors import UNCOMPUTED, fault_of
from equicolor.reading.source import Source
from equicolor.reading.xml_text import parse_xml

Cell = tuple[int, int]  # A row and a column, from 0.

_XLSX_SIGNS = re.compile(rb"t=[\"']e[\"']|(?:[/:]f>|<(?:\w+:)?f\b[^<>]*/>)(?!<v>(?:[^0<]|0[^<]))")
_ODS_SIGNS = re.compile(rb"-spanned=[\"'](?!1[\"'])|:formula=|[\"']error[\"']")
_XLS_SHEET = b"\x09\x08\x10\x00\x00\x06\x10\x00"
# The records BOOLERR and FORMULA, where they hold an error: the row, the column and its code.
_XLS_ERROR = re.compile(
    rb"\x05\x02\x08\x00(.{3}\x00)..(.)\x01|\x06\x00..(.{3}\x00)..\x02\x00(.)\0\0\0\xff\xff",
    re.DOTALL,
)
_XLS_CODES = {
    0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A",
}  # fmt: skip
_MOST_REPEATED = 100


@dataclass
class Unreported:
    """One sheet's broken cells, each with its text, and its merged ranges."""

    broken: dict[Cell, str] = field(default_factory=dict)
    merged: list[tuple[Cell, Cell]] = field(default_factory=list)


class Supplement:
    """A second look at a workbook. It parses a sheet only if a quick search calls for it."""

    def __init__(self, source: Source, archive: zipfile.ZipFile | None) -> None:
        self._source, self._archive = source, archive
        self._members = set(archive.namelist() if archive else ())
        self.is_ods = "content.xml" in self._members

    def of_sheet(self, title: str, position: int) -> Unreported:
        if self._archive is None:
            return _of_xls(self._source.data, position)
        if self.is_ods:
            return self._ods_sheets.get(title, Unreported())
        content = self._read(self._xlsx_members.get(title, ""))
        if not _XLSX_SIGNS.search(content):
            return Unreported()
        stale = b'fullCalcOnLoad="1"' in self._read("xl/workbook.xml")
        return _of_xlsx(self._parsed(content), stale)

    @cached_property
    def _ods_sheets(self) -> dict[str, Unreported]:
        content = self._read("content.xml")
        tables = self._parsed(content).iter("table") if _ODS_SIGNS.search(content) else ()
        return {_attribute(table, "name"): _of_ods(table) for table in tables}

    @cached_property
    def _xlsx_members(self) -> dict[str, str]:
        links = self._parsed(self._read("xl/_rels/workbook.xml.rels"))
        targets = {link.get("Id"): link.get("Target", "") for link in links}
        return {
            sheet.get("name", ""): posixpath.join("/xl", targets.get(_attribute(sheet, "id"), ""))
            for sheet in self._parsed(self._read("xl/workbook.xml")).iter("sheet")
        }

    def _read(self, member: str) -> bytes:
        member = posixpath.normpath(member).lstrip("/")
        return self._archive.read(member) if self._archive and member in self._members else b""

    def _parsed(self, content: bytes) -> Element:
        return parse_xml(content or b"<none/>", self._source.name, "a workbook")


def _of_xlsx(sheet: Element, stale: bool) -> Unreported:
    found, results = Unreported(), {}
    for at, cell in _xlsx_cells(sheet):
        value = cell.findtext("v") or ""
        if cell.get("t") == "e":
            found.broken[at] = value if fault_of(value) else "#ERROR!"
        elif cell.find("f") is not None:
            results[at] = value
            if not value and cell.get("t") not in ("str", "inlineStr"):
                found.broken[at] = UNCOMPUTED
    # Some libraries store 0 for every formula, and ask the spreadsheet to compute them all.
    if stale and set(results.values()) == {"0"}:
        found.broken |= dict.fromkeys(results, UNCOMPUTED)
    return found


def _xlsx_cells(sheet: Element) -> Iterator[tuple[Cell, Element]]:
    row = 0
    for cells in sheet.iterfind("sheetData/row"):
        row, column = int(cells.get("r", row + 1)), 0
        for cell in cells.iterfind("c"):
            column = column_number(cell.get("r", "").rstrip("0123456789")) or column + 1
            yield (row - 1, column - 1), cell


def column_number(letters: str) -> int:
    """A is 1, and AA is 27."""
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(letters[:8][::-1]))


def _of_ods(table: Element) -> Unreported:
    found, row = Unreported(), 0
    for cells in table.iter("table-row"):
        column, height = 0, _count(cells, "rows-repeated")
        for cell in cells:
            width, spans = _count(cell, "columns-repeated"), _spans(cell)
            broken = _ods_fault(cell)
            for down in range(min(height, _MOST_REPEATED) if broken or spans != (1, 1) else 0):
                for across in range(min(width, _MOST_REPEATED)):
                    at = row + down, column + across
                    found.broken |= {at: broken} if broken else {}
                    if spans != (1, 1):
                        found.merged.append((at, (at[0] + spans[0] - 1, at[1] + spans[1] - 1)))
            column += width
        row += height
    return found


def _ods_fault(cell: Element) -> str:
    shown = "".join(text for part in cell.iterfind("p") for text in part.itertext()).strip()
    if "error" in (value for key, value in cell.items() if key.endswith("value-type")):
        return shown if fault_of(shown) else "#ERROR!"
    if not _attribute(cell, "formula"):
        return ""
    if cell.find("p") is None and not any(key.endswith("value") for key in cell.attrib):
        return UNCOMPUTED
    return shown if fault_of(shown) else ""


def _spans(cell: Element) -> Cell:
    return _count(cell, "rows-spanned"), _count(cell, "columns-spanned")


def _count(element: Element, what: str) -> int:
    return int(_attribute(element, f"number-{what}") or 1)


def _attribute(element: Element, name: str) -> str:
    return next((value for key, value in element.items() if key.endswith(f"}}{name}")), "")


def _of_xls(data: bytes, position: int) -> Unreported:
    """Looks for the records in the raw file, where each sheet's follow its opening record."""
    found, sheets = Unreported(), data.split(_XLS_SHEET)[1:]
    for match in _XLS_ERROR.finditer(sheets[position] if position < len(sheets) else b""):
        at, code = filter(None, match.groups())
        if code[0] in _XLS_CODES:
            found.broken[struct.unpack("<HH", at)] = _XLS_CODES[code[0]]
    return found

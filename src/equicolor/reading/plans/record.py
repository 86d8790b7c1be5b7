"""What a saved plan records beyond its groups: the settings that made it, and its locks."""

import json
from typing import Any

from equicolor.errors import InputError
from equicolor.reading.cells.grid import Grid
from equicolor.reading.cells.workbook import Workbook, is_workbook
from equicolor.reading.json_text import load_json
from equicolor.reading.plans.layout import SETTINGS_HEADINGS, SETTINGS_SHEET
from equicolor.reading.problems import Problems, quoted
from equicolor.reading.source import Source

_BESIDE_SETTINGS = ("locked", "conflict_count")


def read_record(source: Source) -> dict[str, Any] | None:
    """The record as JSON has it, or `None` for a file that has none."""
    if is_workbook(source):
        book = Workbook(source)
        if SETTINGS_SHEET not in book.filled_titles():
            return None
        return _from_sheet(book.grid(SETTINGS_SHEET))
    if source.ending != ".json" and not source.opening().startswith("{"):
        return None
    document = load_json(source)
    if not isinstance(document, dict) or not {"assignment", "settings"} <= document.keys():
        return None
    if not isinstance(document.get("locked", []), list):
        raise InputError(f"{source.name}: 'locked' must list items")
    return {key: document[key] for key in ("settings", *_BESIDE_SETTINGS) if key in document}


def _from_sheet(grid: Grid) -> dict[str, Any] | None:
    first, cells = next(iter(grid.top.items()))
    if cells[:2] != SETTINGS_HEADINGS:
        return None
    table = grid.table(first, headed=True)
    record: dict[str, Any] = {"settings": {}, "locked": []}
    with Problems(table.place) as problems:
        for name, cell, line in zip(*table.columns[:2], table.lines, strict=True):
            try:
                # A spreadsheet turns a retyped `true` into its own TRUE.
                value = json.loads(cell.lower() if cell in ("TRUE", "FALSE") else cell or "null")
            except (ValueError, RecursionError):
                problems.add(line, f"{quoted(cell)} is not JSON; text needs double quotes")
                continue
            if name == "locked":
                record[name].append(value)
            else:
                (record if name in _BESIDE_SETTINGS else record["settings"])[name] = value
    return record

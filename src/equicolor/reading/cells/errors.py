"""Cells in which a spreadsheet has left an error, or a formula that it never computed."""

import re
from collections.abc import Iterable

from equicolor.model.table import Table
from equicolor.reading.problems import Problems

UNCOMPUTED = "#FORMULA!"

# Spreadsheets translate these, as in #BEZUG! and #¡VALOR!, and show #### in a narrow column.
_ERROR = re.compile(r"#[¡¿]?[^\W\d_a-z]{3,}(?:/0)?[!?]|#N/[ABD]|#NV|#SAKNAS|#{4,}|Err:\d{3}")


def fault_of(cell: str) -> str:
    """What is wrong with a cell, as the end of a sentence; nothing if it holds a value."""
    if cell == UNCOMPUTED:
        return "is a formula that was never computed; open and save the file in a spreadsheet"
    if _ERROR.fullmatch(cell):
        return f"is {cell}, an error value; mend or clear it in the spreadsheet"
    return ""


def require_values(table: Table, columns: Iterable[int]) -> None:
    """Refuse an error value in any of the columns, which are those that will be used."""
    with Problems(table.place) as problems:
        for at in columns:
            text, problems.column = "".join(table.columns[at]), table.headings[at]
            if "#" in text or "Err:" in text:
                for cell, line in zip(table.columns[at], table.lines, strict=True):
                    if fault := fault_of(cell):
                        problems.add(line, f"the cell under {table.headings[at]!r} {fault}")

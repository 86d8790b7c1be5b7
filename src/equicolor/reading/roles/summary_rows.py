"""Rows that are as full as an item's, and yet may be none: totals, averages and absentees."""

import re

from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import Unsettled, notice, quoted, remark
from equicolor.reading.roles import headings, meanings

# "Max" and "Min" are people too, so they count only below another such row.
_STATISTIC = re.compile(
    r"(?:(?:class|team|squad|group|overall) )?(?:average|avg|mean|median|std? ?dev|maximum|minimum"
    r"|highest|lowest|count|durchschnitt|mittelwert|moyenne|promedio)(?: (?:score|rating|mark))?"
)
_EXTREME = ("max", "min")
_FULL_MARKS = re.compile(r"points possible|max(?:imum)? (?:marks?|points|score)|out of")
_RULER = re.compile(":?--+:?")
_MOST_SUMMARIES = 8
_MOST_JUDGED = 10_000


def under_header(table: Table, item: int, *, weighed: bool) -> list[int]:
    """A first row that belongs to the header: full marks, or Markdown's ruler above weights."""
    if len(table) < 2 or len(table.columns) < 2:
        return []
    ruler = weighed and all(_RULER.fullmatch(column[0]) for column in table.columns)
    return [0] if ruler or _FULL_MARKS.fullmatch(headings.words(table.columns[item][0])) else []


def without_total(table: Table, items: list[int], options: ReadOptions, notes: list[str]) -> Table:
    """The table without its last rows of totals and averages, if the user says that they are."""
    if not len(table) or options.last_row == "item":
        return table
    first = _first_summary(table, items)
    if options.last_row == "total":
        notes += [f"{table.place.unit} {line} skipped as a total" for line in table.lines[first:]]
        return table.where([row < first for row in range(len(table))])
    for row in range(max(first, 1), len(table)):
        name = _name(table, items, row)
        numbers = any(looks_numeric(column[row]) for column in table.columns)
        if headings.means(name, headings.TOTAL) or (numbers and not name):
            text = (
                f"{quoted(name) if name else 'a row with no name'} looks like a total, not an "
                "item; pass --last-row total to skip it, or "
                + ("--last-row item to keep it" if name else "give it a name")
            )
            choices = ["total", "item"] if name else "total"
            doubt = remark(table.place, text, table.lines[row], last_row=choices)
            raise Unsettled(doubt, last_row="total")
    if first and is_summary(name := _name(table, items, first)):
        text = (
            f"{quoted(name)} was read as an item; "
            "if it sums up the rows above it, pass --last-row total"
        )
        notice(remark(table.place, text, table.lines[first], last_row=["total", "item"]))
    return table


def above_summaries(table: Table, items: list[int]) -> Table:
    """The rows by which to judge a column, since a total is a number even under crosses."""
    if not 1 < len(table) <= _MOST_JUDGED:
        return table
    first = _first_summary(table, items)
    return table.rows(range(first)) if is_summary(_name(table, items, first)) else table


def doubt_absent(table: Table, item: int, unused: list[int]) -> None:
    """A column such as "Attending" may say that some rows are to be in no group."""
    for at in unused:
        heading, cells = table.headings[at], table.columns[at]
        if not meanings.speaks_of(heading, meanings.PRESENCE):
            continue
        rows = [row for row, cell in enumerate(cells) if cell.casefold() in ("no", "n", "false")]
        if rows:
            text = (
                f"column {heading!r} was not used, though it says {cells[rows[0]]!r} for "
                f"{listing([table.columns[item][row] for row in rows], 5)}; "
                "delete any row that is to be in no group"
            )
            notice(remark(table.place, text, table.lines[rows[0]], heading))


def _first_summary(table: Table, items: list[int]) -> int:
    """Where the summaries at the end start, or else the last row."""
    first = len(table) - 1
    for row in reversed(range(max(1, len(table) - _MOST_SUMMARIES), len(table))):
        name = _name(table, items, row)
        if is_summary(name):
            first = row
        elif name.casefold() not in _EXTREME:
            break
    return first


def is_summary(name: str) -> bool:
    return headings.means(name, headings.TOTAL) or bool(_STATISTIC.fullmatch(headings.words(name)))


def _name(table: Table, items: list[int], row: int) -> str:
    return " ".join(table.columns[at][row] for at in items).strip()

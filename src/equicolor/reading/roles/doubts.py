"""Notices for an items table that could be read, but perhaps not as its author meant."""

import re
from collections.abc import Sequence

from equicolor.model.origin import Origin, Roles
from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.mentions import Mentions
from equicolor.reading.names import UNKNOWN, Names
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import notice, quoted
from equicolor.reading.roles import headings

_SUBTOTAL_OR_RULER = re.compile(r"\0(?i:sub[ -]?total\b|(?:grand )?totals?:?\0|:?---+:?\0)")
_LOOSE_SEPARATOR = re.compile(r"[\n;|,&/]| and ")


def point_out(table: Table, roles: Roles, names: Names, options: ReadOptions) -> None:
    (item,), unused = roles.having("item"), roles.having("unused")
    _doubt_header(table, options.wanted_headings)
    _doubt_rows(table, item, last_settled=options.last_row == "item")
    if not roles.having("weight") and options.own_weights:
        _doubt_no_weights(table, unused)
    if not roles.having("conflicts") and not options.conflicts:
        _doubt_no_conflicts(table, item, names, unused)


def _doubt_header(table: Table, wanted: Sequence[str]) -> None:
    """Only a known heading, or a word above numbers, shows that the first row is a header."""
    numbers = (table.share(at, looks_numeric) > 0.5 for at in range(len(table.columns)))
    if table.headed and not headings.familiarity(table.headings, wanted) and not any(numbers):
        notice(
            f"{table.place.name}: {listing(table.headings)} were read as the header; if they are "
            "not, add one with 'item', or pass --format edgelist if each line is a conflicting pair"
        )


def _doubt_rows(table: Table, item: int, last_settled: bool) -> None:
    """Subtotals, a header that is pasted in again, and a footer would all become items."""
    cells = table.columns[item]
    text, rows = "\0".join(["", *cells[: len(cells) - last_settled], ""]), []
    if found := _SUBTOTAL_OR_RULER.search(text):
        rows.append(text.count("\0", 0, found.start()))
    if len(table.columns) > 1 and table.headings[item] in cells:
        row = cells.index(table.headings[item])
        if [column[row] for column in table.columns] == table.headings:
            rows.append(row)
    if not last_settled and _ends_in_footer(table):
        rows.append(len(table) - 1)
    for row in sorted(set(rows)):
        notice(
            f"{table.place.at(table.lines[row])}: {quoted(cells[row])} was read as an item; "
            "if it is none, delete that row and any like it"
        )


def _doubt_no_weights(table: Table, unused: list[int]) -> None:
    """A column such as `hours` is passed over when most of its cells are no plain numbers."""
    for column in headings.meaning(table.headings, headings.QUANTITY):
        if len(table) and column in unused and not any(table.columns[column]):
            notice(
                f"{table.place.name}: column {table.headings[column]!r} is empty; if it holds "
                "formulas, open and save the file in a spreadsheet, which computes them"
            )
        cells = filter(None, table.columns[column])
        odd = next((cell for cell in cells if not looks_numeric(cell)), None)
        if odd and column in unused and table.share(column, re.compile(r"\d").search):
            notice(
                f"{table.place.name}: column {table.headings[column]!r} was not used, since it has "
                f"cells such as {quoted(odd)}; if it holds the weights, write them as 1.5 or 1:30 "
                "and choose it with --weight-column"
            )


def _doubt_no_conflicts(table: Table, item: int, names: Names, unused: list[int]) -> None:
    """A table with no column of conflicts may hold them in another way."""
    ends = headings.pair_ends(table.headings)
    # Beside a column such as `job`, "from" and "to" are times or places.
    own = table.headings[item]
    named = headings.means(own, headings.ITEM) and not headings.means(own, headings.SERIAL)
    if ends and not named:
        notice(
            f"{table.place.name}: each row was read as an item; if it is a conflict between "
            f"{listing([table.headings[end] for end in ends])}, put those columns first"
        )
    if 2 * sum(names.find(table.headings[at]) != UNKNOWN for at in unused) > max(len(table), 2):
        notice(
            f"{table.place.name}: the columns that are headed by items were not used; "
            "if they mark conflicts, list each item's in a column 'conflicts'"
        )
    for column in unused:
        heading = table.headings[column]
        if table.columns[column] == names.texts or headings.means(heading, headings.GROUP):
            continue
        # Small numbers are among the names whenever the items are numbered.
        if table.share(column, str.isdigit) < 1 and _names_items(table, column, names):
            notice(
                f"{table.place.name}: column {heading!r} names other items but was not used; "
                "if they are conflicts, choose it with --conflicts-column"
            )


def share_listing(table: Table, column: int, names: Names) -> float:
    """The share of a column's filled cells that list known names and nothing else."""

    def lists_names(cell: str) -> bool:
        listed = names.split(cell)
        return bool(listed) and UNKNOWN not in map(names.find, listed)

    return table.share(column, lists_names)


def _names_items(table: Table, column: int, names: Names) -> bool:
    """Also where the names are written loosely, as in `bob and Cy`."""

    def mentions(cell: str) -> bool:
        return bool(Mentions(names, Origin()).named(cell))

    return share_listing(table, column, names) > 0.9 or table.share(column, mentions) > 0.5


def _ends_in_footer(table: Table) -> bool:
    """Whether the last row is one cell, under the table's only gap."""
    lines = table.lines
    if len(lines) < 3 or lines[-2] - lines[0] != len(lines) - 2 or lines[-1] == lines[-2] + 1:
        return False
    return sum(bool(column[-1]) for column in table.columns) == 1

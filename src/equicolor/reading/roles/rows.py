"""Which rows of an items table are not items: headings, notes and a total."""

import re
from collections import Counter
from collections.abc import Collection

from equicolor.model.origin import Roles
from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.cells.errors import fault_of
from equicolor.reading.numbers import is_gap, looks_numeric
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import flag, notice, remark
from equicolor.reading.roles import headings
from equicolor.reading.roles.summary_rows import under_header, without_total

_MARKED = r"(?:#+ |// |--|==|\*\*|(?i:notes?|nb|n\.b\.|total) ?:)"
_ASIDE = re.compile(rf"{_MARKED}.*|.*:", re.DOTALL)
_ANY_ASIDE = re.compile(rf"\0{_MARKED}")


def is_aside(cell: str) -> bool:
    """Whether a cell that stands alone is marked as a heading or a note, as "Forwards:" is."""
    return _ASIDE.fullmatch(cell) is not None


def without_repeated_header(table: Table) -> Table:
    """A list that was pasted together from pages or classes has its header again."""
    at = next((at for at, one in enumerate(table.headings) if not headings.is_blank(one)), None)
    if at is None or len(table.columns) < 2 or table.headings[at] not in table.columns[at]:
        return table
    named = [at for at, one in enumerate(table.headings) if not headings.is_blank(one)]
    rows = [
        row
        for row, cell in enumerate(table.columns[at])
        if cell == table.headings[at]
        and all(table.columns[at][row].casefold() == table.headings[at].casefold() for at in named)
    ]
    return skipping(table, rows, "as a repeat of the header")


def only_items(table: Table, roles: Roles, options: ReadOptions, notes: list[str]) -> Table:
    """The table without what is plainly no item. What only may be none gets a notice."""
    items, weight = roles.having("item"), roles.first("weight")
    nameless = _blank_rows(table, items)
    spare = {row for row in nameless if _is_spare(table, row, weight)}
    asides = [row for row in nameless - spare if len(_filled(table, row)) == 1]
    asides = [row for row in asides if not looks_numeric(_filled(table, row)[0])]
    asides = asides if 2 * len(asides) <= len(table) else []  # Else the names are missing.
    bare = _bare_rows(table, roles)
    marked = [row for row in bare if is_aside(_filled(table, row)[0])]
    unmarked = sorted(set(bare) - set(marked))
    if weight is None and options.missing == "skip":
        marked += unmarked
    elif weight is None:
        _doubt_bare_rows(table, roles, unmarked)
    elif options.missing == "skip":  # The rest are left out later, since conflicts may name them.
        marked += _unusable(table, items[0], weight, nameless - spare)
    table = skipping(
        table,
        {*asides, *marked, *under_header(table, items[0], weighed=weight is not None)},
        "as no item but a heading or a note",
        spare,
    )
    return without_total(table, items, options, notes)


def skipping(table: Table, rows: Collection[int], why: str, quietly: Collection[int] = ()) -> Table:
    """The table without some rows, which a notice names."""
    if not rows and not quietly:
        return table
    if rows:
        texts = [_filled(table, row)[0][:60] for row in sorted(rows)]
        notice(remark(table.place, f"skipped {why}: {listing(texts, 8)}", table.lines[min(rows)]))
    gone = {*rows, *quietly}
    return table.where([row not in gone for row in range(len(table))])


def _filled(table: Table, row: int) -> list[str]:
    return [column[row] for column in table.columns if column[row]]


def _blank_rows(table: Table, columns: list[int]) -> set[int]:
    if any(all(table.columns[at]) for at in columns):
        return set()
    rows = zip(*(table.columns[at] for at in columns), strict=True)
    return {row for row, cells in enumerate(rows) if not any(cells)}


def _is_spare(table: Table, row: int, weight: int | None) -> bool:
    """A row that was numbered, or had its formulas filled down, and then was never used."""
    cells = [column[row] for column in table.columns]
    numbered = weight != 0 and cells[0].rstrip(".").isdigit()
    return all(not cell or fault_of(cell) for cell in cells[numbered:])


def _bare_rows(table: Table, roles: Roles) -> list[int]:
    """The rows that hold only a name: any that is marked, and the others where that stands out."""
    items, weight = roles.having("item"), roles.first("weight")
    if weight is not None:
        rows = _blank_rows(table, [weight])
    else:
        usual = [
            at
            for at in _data_columns(roles)
            if 2 * sum(map(bool, table.columns[at][:200])) > min(len(table), 200)
        ]
        rows = _blank_rows(table, usual) if usual else set()
        text = "\0".join(["", *table.columns[items[0]], ""])
        if ":\0" in text or _ANY_ASIDE.search(text):
            rows |= {row for row, cell in enumerate(table.columns[items[0]]) if is_aside(cell)}
    named = (row for row in rows if any(table.columns[at][row] for at in items))
    return [row for row in named if len(_filled(table, row)) == 1]


def _data_columns(roles: Roles) -> list[int]:
    return roles.having("key", "rule", "unused", "ignored") + roles.having("item")[1:]


def _doubt_bare_rows(table: Table, roles: Roles, rows: list[int]) -> None:
    """With one other column, a blank is ordinary, unless it starts the table or follows a gap."""
    if not rows:
        return
    blanks = [table.columns[at].count("") for at in _data_columns(roles)]
    full = sum(count == len(rows) for count in blanks)
    apart = any(row == 0 or table.lines[row] > table.lines[row - 1] + 1 for row in rows)
    if full > 1 or (full and apart):
        names = listing([_filled(table, row)[0][:60] for row in rows], 8)
        text = (
            f"{names} was read as an item" if len(rows) == 1 else f"{names} were read as items"
        ) + f", with nothing else in the row; {flag('missing', 'skip')} leaves out such headings"
        notice(remark(table.place, text, table.lines[rows[0]], missing="skip"))


def _unusable(table: Table, item: int, weight: int, nameless: set[int]) -> list[int]:
    """The rows with no weight and no name of their own, such as a heading that comes twice."""
    gaps = [row for row, cell in enumerate(table.columns[weight]) if is_gap(cell)]
    counts = Counter(table.columns[item] if gaps else ())
    alone = (row for row in gaps if row in nameless or len(_filled(table, row)) == 1)
    return [row for row in alone if row in nameless or counts[table.columns[item][row]] > 1]

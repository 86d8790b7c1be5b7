"""Which column holds the weights."""

import re

from equicolor.errors import InputError
from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.cells.errors import fault_of
from equicolor.reading.numbers import is_gap, looks_numeric
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import remark
from equicolor.reading.roles import headings, meanings
from equicolor.reading.roles.item_column import counts_rows

ONLY_AMOUNTS = "the only column of amounts"

_PHONE = re.compile(r"\+\d[\d ]{7,16}|\d{10,12}")


class SeveralWeights(InputError):
    """The user must choose among the columns, and the rest of the table can still be judged."""


def weight_column(table: Table, free: list[int], options: ReadOptions) -> tuple[int, str] | None:
    """The column among the free ones, and why, if there is one."""
    if named := [at for at in free if headings.means(table.headings[at], headings.WEIGHT)]:
        return only_one(table, named), "its heading"
    numeric = [
        at
        for at in free
        if options.guess_weight and holds_amounts(table, at, gaps=bool(options.missing))
    ]
    if numeric[1:] and numeric[0] == 0 and _is_ranking(table):
        del numeric[0]
    return (only_one(table, numeric), ONLY_AMOUNTS) if numeric else None


def _is_ranking(table: Table) -> bool:
    """Whether the first column only says in which order the rows stand."""
    return counts_rows(table, 0) and not meanings.speaks_of(table.headings[0], meanings.MEASURE)


def only_one(table: Table, found: list[int]) -> int:
    names = [table.headings[at] for at in found]
    if len(names) > 1:
        text = (
            f"several columns may be the weights: {listing(names)}; choose one with "
            "--weight-column, even out several with --balance COLUMN or --balance all, "
            "or pass --unweighted to count every item as 1"
        )
        if gapped := [table.headings[at] for at in found if "" in table.columns[at]]:
            text += f". For the blanks in {listing(gapped)}, add --missing skip, zero or mean"
        raise SeveralWeights(remark(table.place, text, weight_column=names, unweighted=True))
    return found[0]


def holds_labels(table: Table, column: int) -> bool:
    """Whether a column's numbers stand for something, as those of rooms and phones do."""
    heading, sample = table.headings[column], table.sample(column)
    if meanings.is_label(heading):
        return True
    phones = len(set(map(len, sample))) == 1 and all(map(_PHONE.fullmatch, sample))
    return phones and len(sample) > 1 and not meanings.speaks_of(heading, meanings.MEASURE)


def holds_amounts(table: Table, column: int, *, gaps: bool = False) -> bool:
    """Whether most cells are numbers that measure something. With `gaps`, "n/a" is no word."""
    heading = table.headings[column]
    if headings.SERIAL.fullmatch(headings.words(heading)) or holds_labels(table, column):
        return False
    if headings.words(heading) in ("group", "input group"):
        return False
    measured = meanings.speaks_of(heading, meanings.MEASURE)
    if meanings.speaks_of(heading, meanings.CHOICES) and not measured:
        return False
    if column == 0 and heading == "column 1" and (table.headed or counts_rows(table, column)):
        return False
    sample = [cell for cell in table.sample(column) if not (gaps and is_gap(cell))]
    values = [cell for cell in sample if not fault_of(cell)]
    if not values:  # Then the error value is reported, rather than the weights lost.
        return bool(sample) and measured
    return 2 * sum(map(looks_numeric, values)) >= len(values)

"""Which column holds the weights."""

import re

from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.cells.errors import fault_of
from equicolor.reading.numbers import is_gap, looks_numeric
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import Unsettled, flag, notice, remark
from equicolor.reading.roles import headings, meanings
from equicolor.reading.roles.item_column import counts_rows

ONLY_AMOUNTS = "the only column of amounts"

_PLAIN = re.compile(r"\d{1,9}(?:[.,]\d{1,2})?")
_TIME = re.compile(r"\b(?:duration|(?:run ?)?time|elapsed|seconds|secs|ms)\b")
_TALLY = re.compile(
    "retries|retry|attempts?|assertions|tests|failures|errors|passed|failed|skipped|pending|line"
)
_PHONE = re.compile(r"\+\d[\d ]{7,16}|\d{10,12}")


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
    if numeric[1:] and (found := _sum_of_rest(table, numeric) or _test_times(table, numeric)):
        heading = table.headings[found[0]]
        others = [table.headings[at] for at in numeric if at != found[0]]
        text = (
            f"column {heading!r} was read as the weights, since {found[1]}, and {listing(others)} "
            f"not used; choose another with --weight-column, or pass {flag('balance', 'all')}"
        )
        notice(remark(table.place, text, None, heading, weight_column=others))
        return found
    return (only_one(table, numeric), ONLY_AMOUNTS) if numeric else None


def _sum_of_rest(table: Table, numeric: list[int]) -> tuple[int, str] | None:
    """An overall score, if the cells show that it sums or averages all the other columns."""
    rows = list(zip(*(table.columns[at][:200] for at in numeric), strict=True))
    rows = [row for row in rows if all(map(_PLAIN.fullmatch, row))]
    values = [[float(cell.replace(",", ".")) for cell in row] for row in set(rows)]
    if len(numeric) < 3 or len(values) < 4:  # Fewer may fit by chance.
        return None
    for own in (-1, 0):
        for parts, verb in ((1, "sums"), (len(numeric) - 1, "averages")):
            if all(abs((sum(row) - row[own]) / parts - row[own]) < 0.051 for row in values):
                return numeric[own], f"it {verb} the others"
    return None


def _test_times(table: Table, numeric: list[int]) -> tuple[int, str] | None:
    """Tests weigh what they take, and not their retries or assertions."""
    times = [at for at in numeric if meanings.speaks_of(table.headings[at], _TIME)]
    tests = any(meanings.is_a(heading, meanings.TEST) for heading in table.headings)
    tallies = [at for at in numeric if meanings.is_a(table.headings[at], _TALLY)]
    plain = tests and len(times) == 1 and len(tallies) == len(numeric) - 1
    return (times[0], "it has the tests' times") if plain else None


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
        doubt = remark(table.place, text, weight_column=names, unweighted=True)
        raise Unsettled(doubt, unweighted=True, weight_column=None)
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

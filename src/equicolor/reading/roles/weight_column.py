"""Which column holds the weights."""

from equicolor.errors import InputError
from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.roles import headings


def weight_column(table: Table, free: list[int]) -> tuple[int, str] | None:
    """The column among the free ones, and why, if there is one."""
    found = [at for at in headings.meaning(table.headings, headings.WEIGHT) if at in free]
    why = "its heading" if found else "the only column of numbers"
    found = found or [at for at in free if _may_be_weights(table, at)]
    return (only_one(table, found), why) if found else None


def only_one(table: Table, found: list[int]) -> int:
    if len(found) > 1:
        raise InputError(
            f"{table.place.name} has several columns that may be the weights: "
            f"{listing([table.headings[at] for at in found])}; choose one with --weight-column, "
            "or pass --unweighted to count every item as 1"
        )
    return found[0]


def _may_be_weights(table: Table, column: int) -> bool:
    heading = headings.words(table.headings[column])
    if headings.SERIAL.fullmatch(heading) or heading in ("group", "input group"):
        return False
    row_numbers = column == 0 and table.headed and heading == "column 1"
    return not row_numbers and table.share(column, looks_numeric) >= 0.5

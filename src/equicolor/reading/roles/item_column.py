"""Which column names the items."""

from equicolor.errors import InputError
from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.problems import notice
from equicolor.reading.roles import headings


def item_column(table: Table, unused: list[int]) -> tuple[int, str]:
    """The column among the unused ones, and why."""
    free = [at for at in unused if not headings.means(table.headings[at], headings.WEIGHT)]
    exact = [at for at in free if headings.words(table.headings[at]) == "item"]
    if len(exact) > 1:
        raise InputError(f"{table.place.name} has {len(exact)} columns named 'item'; rename one")
    known = exact or [at for at in headings.meaning(table.headings, headings.ITEM) if at in free]
    textual = [at for at in free if table.share(at, looks_numeric) <= 0.5]
    if known:
        distinct = (at for at in known if len(set(table.columns[at])) == len(table))
        return known[0] if len(known) == 1 else next(distinct, known[0]), "its heading"
    # With one column, or only numbers, nothing shows whether the first row is a header or an item.
    if len(table.headings) == 1 or not free or not (textual or table.headed):
        raise InputError(
            f"{table.place.name} has no column named 'item'; its columns are "
            f"{listing(table.headings)}. Add a header row with 'item', choose a column with "
            "--item-column, or pass --format edgelist if each line is a pair of conflicting items"
        )
    if not table.headed:
        notice(
            f"{table.place.at(table.lines[0])}: this row holds a number, so it was read as an item "
            "and not as a header; if it is a header, name the items' column with --item-column"
        )
    serial = headings.SERIAL.fullmatch(headings.words(table.headings[free[0]]))
    return free[0] if serial or not textual else textual[0], "the first column of names"

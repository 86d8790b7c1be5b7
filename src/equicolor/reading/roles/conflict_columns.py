"""Which columns list the items to keep apart."""

from collections.abc import Callable

from equicolor.model.table import Table
from equicolor.reading.cells.errors import fault_of
from equicolor.reading.mentions import Mentions
from equicolor.reading.roles import headings, meanings


def worded_conflicts(table: Table, free: list[int], mentions: Callable[[], Mentions]) -> list[int]:
    """The columns with a heading such as "Avoid" whose cells agree, unlike "Foods to avoid"."""
    worded = [at for at in free if meanings.keeps_apart(table.headings[at])]
    found = [at for at in worded if _agrees(table, at, mentions())]
    # One slip in "Avoid 3" must be reported, not taken for a column about something else.
    stems = {meanings.stem(table.headings[at]) for at in found if table.sample(at)}
    return [at for at in worded if at in found or meanings.stem(table.headings[at]) in stems]


def continuations(table: Table, last: int, mentions: Callable[[], Mentions]) -> list[int]:
    """The columns with no heading into which the lists of column `last` run on."""
    found = []
    for at in range(last + 1, len(table.columns)):
        if not headings.is_blank(table.headings[at]):
            break
        if not any(mentions().fits(cell) or mentions().nearly(cell) for cell in table.sample(at)):
            break
        found.append(at)
    return found


def _agrees(table: Table, column: int, mentions: Mentions) -> bool:
    answers = [cell for cell in table.sample(column) if not mentions.means_nobody(cell)]
    if set(table.columns[column][:200]) <= {"0", "1"}:  # Yes and no, though an item is called 1.
        return False
    naming = sum(bool(fault_of(cell) or mentions.fits(cell)) for cell in answers)
    if 3 * naming >= len(answers):
        return True
    few = answers[:9]  # Slips are then reported, rather than the column lost.
    return 3 * sum(map(mentions.nearly, few)) >= len(few)

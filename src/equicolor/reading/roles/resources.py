"""Unused columns whose values two items may be unable to share, such as a lock or a teacher."""

from equicolor.model.origin import Roles
from equicolor.model.table import Table
from equicolor.reading.cells.lists import NOTHING, split_lists
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import flag, notice, remark
from equicolor.reading.roles import meanings

ENROLLED = "what is enrolled in"

_UNASSIGNED = {*NOTHING, "tba", "tbc", "tbd", "staff", "online"}


def doubt_resources(table: Table, roles: Roles, explained: list[int], options: ReadOptions) -> None:
    """Offer each such column in which a value comes again."""
    scheduled = any(
        meanings.is_a(table.headings[at], meanings.COURSE, meanings.ACTIVITY)
        for at in roles.having("item", "key")
    )
    alone = not (
        roles.having("conflicts", "marks", "shared") or options.conflicts or options.shared
    )
    for at in roles.having("unused", "key"):
        heading = table.headings[at]
        if at in explained:
            continue
        if scheduled and meanings.is_a(heading, meanings.STAFF_OR_ROOM):
            # "Smith, J" is one teacher, and --resource-column may be taken by the students.
            free = not options.shared and roles[roles.having("item")[0]].why != ENROLLED
            _offer(table, roles, at, split_lists(table.sample(at)) if free else None)
        elif (
            alone and roles[at].role == "unused" and meanings.speaks_of(heading, meanings.RESOURCE)
        ):
            _offer(table, roles, at, split_lists(table.sample(at), commas=True))


def _offer(table: Table, roles: Roles, column: int, lists: list[list[str]] | None) -> None:
    heading = table.headings[column]
    values = [value for one in lists for value in one] if lists else table.sample(column)
    values = [value for value in values if value.casefold() not in _UNASSIGNED]
    amounts = table.share(column, looks_numeric) > 0.5 and not meanings.is_label(heading)
    if len(set(values)) == len(values) or amounts:
        return
    remedy = (
        {"resource_column": heading, "item_column": table.headings[roles.having("item")[0]]}
        if lists
        else {"apart_by": heading}
    )
    text = (
        f"column {heading!r} was not used; if items that share a value there conflict, "
        f"pass {' '.join(flag(*one) for one in remedy.items())}"
    )
    notice(remark(table.place, text, None, heading, **remedy))

"""What the sheets beside the items hold, with a notice for each unused one that could matter."""

from typing import Literal

from equicolor.errors import InputError
from equicolor.reading.cells.grid import Grid
from equicolor.reading.cells.workbook import Workbook
from equicolor.reading.mentions import Mentions
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import flag, notice, remark
from equicolor.reading.roles import headings, meanings, sheets
from equicolor.reading.roles.references import naming_columns, referring_table
from equicolor.reading.roles.square import find_square

Use = Literal["conflicts", "enrolments", "unused"]


def other_sheets(
    book: Workbook, own: list[str], item_heading: str, mentions: Mentions, options: ReadOptions
) -> dict[str, Use]:
    """The use of each filled sheet but `own`, and but those that the caller reads itself."""
    taken = {*own, *map(book.title_of, options.used_sheets)}
    uses: dict[str, Use] = dict.fromkeys(map(book.title_of, options.conflicts_sheet), "conflicts")
    doubtful = []
    for title in (title for title in book.filled_titles() if title not in {*taken, *uses}):
        grid, uses[title] = book.grid(title), "unused"
        naming = _naming(grid, mentions)
        worded = headings.means(title, sheets.CONFLICTS) or (naming and meanings.keeps_apart(title))
        enrolled = naming and headings.means(title, sheets.SHARED) and not options.shared
        if worded and not options.conflicts_sheet:
            uses[title] = "conflicts"
        elif enrolled and meanings.is_a(item_heading, meanings.COURSE):
            uses[title] = "enrolments"
        elif enrolled:
            advice = f"if items that share a value there conflict, pass {flag('shared', book.name)}"
            notice(remark(grid.place, f"this sheet was not used; {advice}", shared=(book.name,)))
        elif headings.means(title, sheets.GROUPS):
            text = (
                f"sheet {title!r} was not used; "
                f"{flag('groups_sheet', title)} takes the groups from it"
            )
            notice(remark(grid.place._replace(name=book.name), text, groups_sheet=title))
        elif (
            naming > 1
            and not meanings.befriends(title)
            and not headings.means(title, sheets.SHARED)
        ):
            doubtful.append(title)
    chosen = [title for title, use in uses.items() if use == "conflicts"]
    for title in doubtful:
        text = (
            f"sheet {title!r} pairs up items but was not used; "
            f"if they are conflicts, pass {flag('conflicts_sheet', *chosen, title)}"
        )
        notice(
            remark(
                book.grid(title).place._replace(name=book.name),
                text,
                conflicts_sheet=(*chosen, title),
            )
        )
    return uses


def _naming(grid: Grid, mentions: Mentions) -> int:
    """How many items a row of the sheet names, roughly."""
    try:
        if (square := find_square(grid)) is not None:
            return 2 * any(map(mentions.fits, square.table.headings[:50]))
        table = referring_table(grid, mentions, ragged=True)
    except InputError:
        return 0
    columns = [] if table is None else naming_columns(table, mentions)
    if table is None or not columns:
        return 0
    rows = zip(*(table.columns[at][:50] for at in columns), strict=True)
    return max(len(set().union(*map(mentions.fits, row))) for row in rows)

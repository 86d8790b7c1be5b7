"""Which rows and columns of a further table name the items that are already known."""

from equicolor.errors import InputError
from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.cells.grid import Grid
from equicolor.reading.cells.marks import is_mark
from equicolor.reading.mentions import Mentions
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import notice, remark
from equicolor.reading.roles import headings, meanings
from equicolor.reading.roles.enrolments import Enrolments, with_continuations
from equicolor.reading.roles.header import first_row, gathered


def referring_table(grid: Grid, mentions: Mentions, *, ragged: bool = False) -> Table | None:
    """The table in a grid that names items. Its first row is a header if it names none."""
    if not grid.top:
        return None
    first = first_row(grid)
    naming = next((at for at, cells in grid.top.items() if _names_any(cells, mentions)), None)
    # Items may be called "source" and "target", but then nothing above them is skipped.
    if naming is not None and naming <= first and not _heads_crosses(grid, naming, mentions):
        return grid.table(naming, headed=False, ragged=True)
    if naming is not None and naming < first:
        first = naming
    elif naming is not None and naming - 1 in grid.top and not ragged:
        first = min(first, naming - 1)
    return gathered(grid, first).table(first, headed=True, ragged=ragged)


def naming_columns(table: Table, mentions: Mentions) -> list[int]:
    """The columns in which most cells name items."""

    def names_items(at: int) -> bool:
        sample = [cell for cell in table.sample(at) if not mentions.means_nobody(cell)]
        return bool(sample) and 2 * sum(len(mentions.fits(cell)) > 0 for cell in sample) >= len(
            sample
        )

    return list(filter(names_items, range(len(table.columns))))


def sharing_columns(table: Table, own: str, mentions: Mentions, options: ReadOptions) -> Enrolments:
    """The items and the resources of a `--shared` file. `own` is the input's word for an item."""
    every, naming = range(len(table.columns)), naming_columns(table, mentions)
    if options.resource_column is not None:
        resources = [headings.column_named(table, options.resource_column)]
    else:
        resources = [at for at in every if headings.words(table.headings[at]) == "resource"][:1]
    free = [at for at in every if at not in resources]
    naming = [at for at in naming if at in free]
    crossed = [
        at
        for at in free
        if table.headed
        and mentions.fits(table.headings[at])
        and all(map(is_mark, table.sample(at)))
    ]
    if len(crossed) > 1:
        crossed = [
            at
            for at in free
            if at >= crossed[0]
            and all(map(is_mark, table.sample(at)))
            and not headings.means(table.headings[at], headings.TOTAL)
        ]
        return Enrolments(crossed, resources, crossed=True)
    if wide := _items_side_by_side(table, naming, free, mentions):
        return Enrolments(wide, resources or _student(table, [at for at in free if at not in wide]))
    if len(every) < 2:
        if table.share(0, lambda cell: len(mentions.fits(cell)) > 1):
            return Enrolments([0], [])
        raise InputError(f"{table.place.name} needs two columns, an item and a resource")
    alike = [
        at for at in free if headings.words(table.headings[at]) in ("item", headings.words(own))
    ]
    items = [at for at in alike if at in naming] or naming or alike or free
    same = len(items) > 1 and _name_the_same(table, items[0], items[1], mentions)
    if len(naming) > 1 and len(items) > 1 and not same:
        notice(
            f"{table.place.name}: {table.headings[items[0]]!r} was read as the items, but "
            f"{table.headings[items[1]]!r} could be; --resource-column names the one that is not"
        )
    others = [
        at
        for at in every
        if at != items[0] and not (at in naming and _name_the_same(table, items[0], at, mentions))
    ]
    others = others or [at for at in every if at != items[0]]
    parts = meanings.name_parts(table)
    if parts and items[0] not in parts and set(resources or others) <= set(parts):
        return Enrolments(items[:1], list(parts), in_parts=True)
    return Enrolments(
        items[:1], with_continuations(table, resources) if resources else _resources(table, others)
    )


def _names_any(cells: list[str], mentions: Mentions) -> bool:
    """A heading such as "Student" may be the first name of "Student A", so it must be exact."""
    return any(
        mentions.names.find(cell) >= 0 if headings.familiarity([cell]) else mentions.fits(cell)
        for cell in cells[:200]
        if cell
    )


def _heads_crosses(grid: Grid, at: int, mentions: Mentions) -> bool:
    """Whether a row of items is the header over columns of crosses."""
    named = [
        column for column, cell in enumerate(grid.top[at][:200]) if cell and mentions.fits(cell)
    ]
    below = [
        row[column]
        for line, row in grid.top.items()
        if line > at
        for column in named
        if row[column:]
    ]
    return (
        len(named) > 1
        and any(below)
        and all(
            is_mark(cell) and not mentions.fits(cell) for cell in below if cell not in ("", "1")
        )
    )


def _items_side_by_side(
    table: Table, naming: list[int], free: list[int], mentions: Mentions
) -> list[int]:
    """The columns of a row for each student. A student's number may be an item's too."""
    if len(naming) < 2 or _name_the_same(table, naming[0], naming[1], mentions):
        return []
    if table.headed and set(found := meanings.series(table, free)) & set(naming):
        return with_continuations(table, found)
    if any(table.share(at, str.isdigit) > 0.5 for at in naming):
        return []
    return with_continuations(
        table, [at for at in free if at >= naming[0] and (at <= naming[-1] or not table.headed)]
    )


def _name_the_same(table: Table, first: int, second: int, mentions: Mentions) -> bool:
    """As the code and the title of a course do."""
    rows = zip(table.columns[first][:50], table.columns[second][:50], strict=True)
    return all(mentions.fits(one) == mentions.fits(other) for one, other in rows)


def _student(table: Table, others: list[int]) -> list[int]:
    """One student may have two rows. With no column of students, each row is one."""
    people = [at for at in others if meanings.is_a(table.headings[at], meanings.PERSON)]
    ids = [at for at in people if meanings.is_id(table.headings[at])]
    return ids[:1] or (others if len(others) == 1 else [])


def _resources(table: Table, others: list[int]) -> list[int]:
    named = [at for at in others if not (table.headed and headings.is_blank(table.headings[at]))]
    ragged = not table.headed and not all(table.columns[others[-1]])
    if len(others) == 1 or ragged or (table.headed and meanings.series(table, others) == others):
        return others
    if len(named) == 1:
        return with_continuations(table, named)
    people = [at for at in named if meanings.is_a(table.headings[at], meanings.PERSON)]
    ids = [at for at in people if meanings.is_id(table.headings[at])]
    if len(found := ids or people) == 1:
        return found
    names = [table.headings[at] for at in others]
    text = f"several columns may be the resource: {listing(names)}; choose with --resource-column"
    raise InputError(remark(table.place, text, resource_column=names))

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
from equicolor.reading.roles.enrolments import Enrolments
from equicolor.reading.roles.header import first_row, gathered
from equicolor.reading.roles.student_rows import with_continuations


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
        return 2 * sum(bool(mentions.fits(cell)) for cell in sample) >= max(len(sample), 1)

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
    if crossed := _crossed(table, free, mentions):
        return Enrolments(crossed, resources, crossed=True)
    if wide := _items_side_by_side(table, naming, free, mentions):
        return Enrolments(wide, resources or _student(table, [at for at in free if at not in wide]))
    if len(every) < 2:
        if table.share(0, lambda cell: len(mentions.fits(cell)) > 1):
            return Enrolments([0], [])
        raise InputError(f"{table.place.name} needs two columns, an item and a resource")
    item = _item_column(table, free, naming, own, mentions)
    others = [at for at in every if at != item]
    others = [at for at in others if not _name_the_same(table, item, at, mentions)] or others
    parts = meanings.name_parts(table)
    if parts and item not in parts and set(resources or others) <= set(parts):
        return Enrolments([item], list(parts), in_parts=True)
    resources = with_continuations(table, resources) if resources else _resources(table, others)
    return Enrolments([item], resources)


def _item_column(
    table: Table, free: list[int], naming: list[int], own: str, mentions: Mentions
) -> int:
    usual = ("item", headings.words(own))
    alike = [at for at in free if headings.words(table.headings[at]) in usual]
    first, *rest = [at for at in alike if at in naming] or naming or alike or free
    if naming[1:] and rest and not _name_the_same(table, first, rest[0], mentions):
        notice(
            f"{table.place.name}: {table.headings[first]!r} was read as the items, but "
            f"{table.headings[rest[0]]!r} could be; --resource-column names the one that is not"
        )
    return first


def _crossed(table: Table, free: list[int], mentions: Mentions) -> list[int]:
    """The columns of marks from the first that an item heads, so that a slip is reported."""
    marked = [at for at in free if table.headed and all(map(is_mark, table.sample(at)))]
    marked = [at for at in marked if not headings.means(table.headings[at], headings.TOTAL)]
    named = [at for at in marked if mentions.fits(table.headings[at])]
    return marked[marked.index(named[0]) :] if len(named) > 1 else []


def _names_any(cells: list[str], mentions: Mentions) -> bool:
    """A heading such as "Student" may be the first name of "Student A", so it must be exact."""
    return any(
        mentions.names.find(cell) >= 0 if headings.familiarity([cell]) else mentions.fits(cell)
        for cell in cells[:200]
        if cell
    )


def _heads_crosses(grid: Grid, at: int, mentions: Mentions) -> bool:
    """Whether a row of items is the header over columns of crosses."""
    named = [column for column, cell in enumerate(grid.top[at][:200]) if mentions.fits(cell)]
    rows = [row for line, row in grid.top.items() if line > at]
    cells = {row[column] for row in rows for column in named if row[column:]} - {""}
    marks = (is_mark(cell) and not mentions.fits(cell) for cell in cells - {"1"})
    return len(named) > 1 and bool(cells) and all(marks)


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

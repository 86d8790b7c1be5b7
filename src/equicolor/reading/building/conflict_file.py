"""Conflicts between known items, from a further file or sheet in any of their shapes."""

from equicolor.errors import InputError
from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.building.marks import add_marks
from equicolor.reading.building.pairs import add_links
from equicolor.reading.cells.grid import Grid
from equicolor.reading.cells.lines import line_grid
from equicolor.reading.cells.workbook import is_workbook
from equicolor.reading.draft import Draft
from equicolor.reading.mentions import Mentions
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import notice
from equicolor.reading.roles import headings, meanings
from equicolor.reading.roles.neighbor_lines import HEAD, neighbor_table
from equicolor.reading.roles.pairs import Links, are_neighbor_lists, count_column, is_count
from equicolor.reading.roles.references import naming_columns, referring_table
from equicolor.reading.roles.sheets import side_grid
from equicolor.reading.roles.square import find_square
from equicolor.reading.source import Source


def add_conflict_file(draft: Draft, source: Source, options: ReadOptions) -> None:
    grid = side_grid(source)
    if not is_workbook(source) and _is_typed(grid, source, draft.mentions):
        grid = line_grid(source)
    add_conflicts(draft, grid, options)


def add_conflicts(draft: Draft, grid: Grid, options: ReadOptions) -> None:
    mentions = draft.mentions
    if (square := find_square(grid)) is not None:
        add_marks(draft, square.table, square.side, square.marks, options)
        return
    if _has_heads(
        [cells[0] for cells in grid.top.values() if len(cells) == 1], len(grid.top), mentions
    ):
        add_links(draft, neighbor_table(grid), Links("neighbors", [0, 1]), options)
        return
    found = referring_table(grid, mentions, ragged=True)
    if found is None or (found.headed and not len(found) and _has_usual_header(found)):
        notice(f"{grid.place.name} lists no conflicts")
        return
    links = _links(found, mentions)
    if found.headed and not _has_usual_header(found):
        used = listing([found.headings[at] for at in links.columns])
        notice(f"{found.place.name}: {used} are not items, so their row was read as a header")
    add_links(draft, found, links, options)
    if unused := [
        at for at in range(len(found.columns)) if at not in (*links.columns, links.counts)
    ]:
        draft.notes[-1] += f"; not used: {listing([found.headings[at] for at in unused], 4)}"


def _is_typed(grid: Grid, source: Source, mentions: Mentions) -> bool:
    """Whether the lines are no cells, but typed as "Ana: Ben, Cy" or "Ana Ruiz and Ben Cole"."""
    lines = list(filter(None, map(str.strip, source.opening().split("\n")[:50])))
    if _has_heads(lines, len(lines), mentions):
        return True
    if grid.dialect is None or grid.dialect.delimiter != " ":
        return False
    as_words = sum(
        all(mentions.names.find(cell) >= 0 for cell in row[:2]) and "and" not in row
        for row in grid.top.values()
    )
    return sum(len(mentions.fits(line)) > 1 for line in lines) > as_words


def _has_heads(lines: list[str], count: int, mentions: Mentions) -> bool:
    heads = (
        found[1] for line in lines if (found := HEAD.match(line)) and mentions.names.find(line) < 0
    )
    return 2 * sum(len(mentions.fits(head)) == 1 for head in heads) > count


def _has_usual_header(table: Table) -> bool:
    letters = [heading.casefold() for heading in table.headings[:2]] == ["a", "b"]
    named = [one for one in table.headings if not headings.is_blank(one)]
    worded = any(map(meanings.keeps_apart, named)) or len({*map(meanings.stem, named)}) < len(named)
    return letters or worded or headings.familiarity(table.headings) > 0


def _links(table: Table, mentions: Mentions) -> Links:
    every = range(len(table.columns))
    columns = _item_columns(table, mentions)
    if (
        len(columns) == 1
        and table.share(columns[0], lambda cell: len(mentions.fits(cell)) > 1) >= 0.5
    ):
        return Links("sets", columns)
    if len(every) < 2:
        raise InputError(f"{table.place.name} needs two columns, with a conflicting pair a row")
    if len(columns) < 2:
        first = min([*columns, len(every) - 2]) if columns else 0
        columns = [0, 1] if first <= 1 else [first, first + 1]
    first_lists, second_lists = (meanings.keeps_apart(table.headings[at]) for at in columns[:2])
    if second_lists and not first_lists:
        return Links("neighbors", columns, count_column(table, columns))
    if len(columns) == 2:
        return Links("pairs", columns, count_column(table, columns))
    numbered = all(table.share(at, str.isdigit) == 1 and all(table.columns[at]) for at in columns)
    if (
        numbered
        and len(columns) == 3
        and not meanings.series(table, columns if table.headed else [])
    ):
        raise InputError(
            f"{table.place.name} has items in {listing([table.headings[at] for at in columns])}, "
            "so it is ambiguous; for pairs and a count, head the columns 'source', 'target' and "
            "'count', and for sets that all conflict, 'item 1', 'item 2' and 'item 3'"
        )
    rows = [
        [cell for at in columns if (cell := table.columns[at][row])]
        for row in range(min(len(table), 1000))
    ]
    return Links("neighbors" if not table.headed and are_neighbor_lists(rows) else "sets", columns)


def _item_columns(table: Table, mentions: Mentions) -> list[int]:
    """The columns that name items, and any of slips for them, so that those are reported."""
    every = range(len(table.columns))
    series = meanings.series(table, every) if table.headed else []
    ends = headings.pair_ends(table.headings)
    if ends and not (len(series) > 2 and set(ends) <= set(series)):
        return ends
    naming = [
        at
        for at in naming_columns(table, mentions)
        if not is_count(table.headings[at]) or meanings.keeps_apart(table.headings[at])
    ]
    if naming and not table.headed and naming[-1] == every[-1] == 2 and "0" in table.sample(2):
        naming = naming if mentions.fits("0") else naming[:-1]
    slips = [
        at
        for at in every
        if naming
        and at > naming[0]
        and (table.headings[at] == f"column {at + 1}" and table.share(at, str.isdigit) < 1)
        and any(mentions.fits(cell) or mentions.nearly(cell) for cell in table.sample(at)[:20])
    ]
    return sorted({*naming, *slips, *(series if set(series) & set(naming) else ())})

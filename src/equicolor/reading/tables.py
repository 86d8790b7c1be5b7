"""Read a table in three steps: `cells/`, then `roles/`, then `building/`."""

from equicolor.errors import InputError
from equicolor.model.table import Dialect, Table
from equicolor.model.wording import listing
from equicolor.reading.building.conflict_file import add_conflicts
from equicolor.reading.building.enrolments import add_shared, build_enrolments
from equicolor.reading.building.items import build_items
from equicolor.reading.building.pairs import build_links
from equicolor.reading.cells.delimited import read_grid
from equicolor.reading.cells.grid import Grid
from equicolor.reading.cells.lines import line_grid
from equicolor.reading.cells.workbook import Workbook
from equicolor.reading.draft import Draft
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import notice
from equicolor.reading.roles import headings, pasted, sheets
from equicolor.reading.roles.assign import assign_roles
from equicolor.reading.roles.enrolments import Enrolments, find_enrolments
from equicolor.reading.roles.header import first_row, headed_table, title_notes
from equicolor.reading.roles.neighbor_lines import are_neighbor_lines, neighbor_table
from equicolor.reading.roles.other_sheets import other_sheets
from equicolor.reading.roles.pairs import Links, find_links, headless_links
from equicolor.reading.roles.rows import without_repeated_header
from equicolor.reading.roles.side_by_side import stacked
from equicolor.reading.roles.square import find_square, is_spaced_square
from equicolor.reading.source import Source

_SEPARATED = {",": "comma", ";": "semicolon", "\t": "tab", "|": "bar", " ": "space"}


def read_csv(source: Source, options: ReadOptions) -> Draft:
    lines = list(filter(None, map(str.strip, source.opening().split("\n")[:200])))
    if options.format not in ("csv", "tsv") and _is_typed(lines, source, options):
        return _read_grid(line_grid(source), "list", options)
    grid = read_grid(
        source, spaced=options.format in ("neighbors", "sets") or is_spaced_square(source)
    )
    delimiter = (grid.dialect or Dialect()).delimiter
    kind = f"{_SEPARATED.get(delimiter, repr(delimiter))}-separated table"
    return _read_grid(grid, "list" if pasted.is_one_column(grid) else kind, options)


def read_workbook(source: Source, options: ReadOptions) -> Draft:
    book = Workbook(source)
    title = sheets.items_sheet(book, options)
    draft = _read_grid(book.grid(title), "workbook", options)
    uses = other_sheets(book, title, draft.origin.heading("item"), draft.mentions, options)
    for other, use in uses.items():
        if use == "conflicts":
            add_conflicts(draft, book.grid(other), options)
        elif use == "enrolments":
            add_shared(draft, book.grid(other), options)
    if unused := [other for other, use in uses.items() if use == "unused"]:
        draft.notes.append(f"sheets not used: {listing(unused)}")
    return draft


def _is_typed(lines: list[str], source: Source, options: ReadOptions) -> bool:
    """Whether each line is one cell, though it holds separators."""
    if options.format == "neighbors":
        return 2 * sum(":" in line or "->" in line for line in lines) > len(lines)
    sure = source.ending in (".csv", ".tsv") or any(
        "," in line and ":" not in line for line in lines
    )
    wanted = options.wanted_headings
    return are_neighbor_lines(lines, sure=sure) or (
        options.format != "sets" and pasted.are_whole_lines(lines, wanted)
    )


def _read_grid(grid: Grid, kind: str, options: ReadOptions) -> Draft:
    """Find the table's shape, and build the graph that it describes."""
    if not grid.top:
        raise InputError(f"{grid.place.name} is empty")
    rows = list(grid.top.values())
    in_a_row = (
        len(rows) == 1
        and len(rows[0]) > 2
        and not headings.familiarity(rows[0], options.wanted_headings)
        and not any(map(looks_numeric, rows[0]))
    )
    if options.format == "names" or (in_a_row and options.format is None):
        grid = pasted.every_cell(grid)
    if pasted.is_one_column(grid) and options.format != "sets":
        return _read_lines(grid, kind, options)
    if options.format not in ("neighbors", "sets") and (square := find_square(grid)) is not None:
        table, known, first = square
        draft = build_items(table, assign_roles(table, options, known), kind, options)
        draft.notes += title_notes(grid, first)
        return draft
    guessing = options.item_column is None and options.resource_column is None
    forced = options.format if options.format in ("neighbors", "sets") else None
    if (forced or (guessing and not options.wanted_headings)) and (
        found := headless_links(grid, forced)
    ):
        return build_links(*found, kind, options)
    lists = [*options.conflicts_column, *options.rule_columns, options.resource_column or ""]
    table, notes = headed_table(grid, options.wanted_headings, lists)
    if (longer := stacked(table, grid.top[first_row(grid, options.wanted_headings)])) is not None:
        notes.append(
            f"{len(table.columns) // len(longer.columns) or 2} lists side by side are read as one"
        )
        table = longer
    draft = _read_table(without_repeated_header(table), kind, options)
    draft.notes += notes
    return draft


def _read_table(table: Table, kind: str, options: ReadOptions) -> Draft:
    guessing = (
        options.item_column is None and not options.conflicts and not options.conflicts_column
    )
    if (
        guessing
        and (options.resource_column is None or options.shared)
        and (links := find_links(table))
    ):
        return build_links(table, links, kind, options)
    if (enrolments := find_enrolments(table, options)) is not None:
        return build_enrolments(table, enrolments, kind, options)
    return build_items(table, assign_roles(table, options), kind, options)


def _read_lines(grid: Grid, kind: str, options: ReadOptions) -> Draft:
    lines = ["".join(cells) for cells in grid.top.values()]
    listing_lines = options.format == "neighbors" or (
        options.format != "names"
        and are_neighbor_lines(lines, sure=False)
        and not headings.means(lines[0], headings.ITEM)
    )
    if not listing_lines:
        table, notes = pasted.pasted_table(grid, options)
        draft = build_items(table, assign_roles(table, options), kind, options)
        draft.notes += notes
        return draft
    table = neighbor_table(grid)
    if options.resource_column is not None and not options.shared:
        return build_enrolments(table, Enrolments([1], [0]), kind, options)
    if options.format is None and not are_neighbor_lines(lines, sure=True):
        notice(
            f"{grid.place.name}: each line was read as an item and those that it conflicts with; "
            "if it is a student and the exams to keep apart, pass --resource-column item"
        )
    return build_links(table, Links("neighbors", [0, 1]), "neighbor lists", options)

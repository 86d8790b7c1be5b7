"""Read a table in three steps: `cells/`, then `roles/`, then `building/`.

The first role to settle is that of the rows: each may be an item, a conflict or an enrolment.
"""

from dataclasses import replace

from equicolor.errors import InputError
from equicolor.model.table import Dialect, Table
from equicolor.model.wording import listing
from equicolor.reading.building.conflict_file import add_conflicts
from equicolor.reading.building.enrolments import add_shared, build_enrolments
from equicolor.reading.building.items import build_items
from equicolor.reading.building.pairs import add_links, build_links
from equicolor.reading.cells.aligned import aligned_grid
from equicolor.reading.cells.delimited import read_grid
from equicolor.reading.cells.grid import Grid
from equicolor.reading.cells.lines import line_grid
from equicolor.reading.cells.workbook import Workbook
from equicolor.reading.draft import Draft
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import Unsettled, flag, joined, notice
from equicolor.reading.roles import class_lists, headings, list_layout, pasted, sheets, typed_rules
from equicolor.reading.roles.assign import assign_roles
from equicolor.reading.roles.course_sheets import STUDENT, in_sheets
from equicolor.reading.roles.enrolments import Enrolments, filled_down, find_enrolments
from equicolor.reading.roles.header import first_row, headed_table, title_notes
from equicolor.reading.roles.neighbor_lines import are_neighbor_lines, neighbor_table
from equicolor.reading.roles.other_sheets import other_sheets
from equicolor.reading.roles.pairs import Links, find_links, headless_links
from equicolor.reading.roles.rows import without_repeated_header
from equicolor.reading.roles.side_by_side import stacked
from equicolor.reading.roles.square import DIAGONAL, Square, find_square, is_spaced_square
from equicolor.reading.roles.summary_rows import without_total
from equicolor.reading.source import Source

_SEPARATED = {",": "comma", ";": "semicolon", "\t": "tab", "|": "bar", " ": "space"}
_LISTED = "listed"  # What --resource-column calls the names after the colon.
_ROWS_OF_NAMES = ("neighbors", "sets")


def read_csv(source: Source, options: ReadOptions) -> Draft:
    if options.format is None and (aligned := aligned_grid(source)) is not None:
        return read_cells(aligned, "table lined up with spaces", options)
    if _is_typed(source, options):
        return read_cells(line_grid(source), "list", options)
    grid = read_grid(source, spaced=options.format in _ROWS_OF_NAMES or is_spaced_square(source))
    delimiter = (grid.dialect or Dialect()).delimiter
    kind = f"{_SEPARATED.get(delimiter, repr(delimiter))}-separated table"
    return read_cells(grid, "list" if list_layout.is_one_column(grid) else kind, options)


def read_workbook(source: Source, options: ReadOptions) -> Draft:
    book = Workbook(source)
    titles = sheets.item_sheets(book, options)
    if len(titles) == 1:
        draft = read_cells(book.grid(titles[0]), "workbook", options)
    else:
        enrolled, settled = (
            in_sheets(book, titles, options),
            replace(options, resource_column=STUDENT),
        )
        draft = build_enrolments(enrolled, Enrolments([0], [1]), "workbook", settled)
    uses = other_sheets(book, titles, draft.origin.heading("item"), draft.mentions, options)
    for other, use in uses.items():
        if use == "conflicts":
            add_conflicts(draft, book.grid(other), options)
        elif use == "enrolments":
            add_shared(draft, book.grid(other), options)
    if unused := [other for other, use in uses.items() if use == "unused"]:
        draft.notes.append(f"sheets not used: {listing(unused)}")
    return draft


def _is_typed(source: Source, options: ReadOptions) -> bool:
    """Whether each line is one cell, though it holds separators."""
    lines = list(filter(None, map(str.strip, source.opening().split("\n")[:200])))
    if options.format in ("csv", "tsv"):
        return False
    if options.format == "sets":
        return typed_rules.are_joined(lines)
    if options.format == "neighbors":
        return 2 * sum(":" in line or "->" in line for line in lines) > len(lines)
    if typed_rules.has_section(lines):
        return True
    tabular = any("," in line and ":" not in line for line in lines)
    if are_neighbor_lines(lines, sure=tabular or source.ending in (".csv", ".tsv")):
        return True
    return list_layout.are_whole_lines(lines, options.wanted_headings)


def read_cells(grid: Grid, kind: str, options: ReadOptions) -> Draft:
    """Rows of cells in any shape, wherever they came from. `kind` is what the summary calls it."""
    if not grid.top:
        raise InputError(f"{grid.place.name} is empty")
    wanted, form = options.wanted_headings, options.format
    if form == "names" or (form is None and list_layout.is_one_row(grid, wanted)):
        grid = list_layout.every_cell(grid)
    if list_layout.is_one_column(grid) and (
        form != "sets" or typed_rules.are_joined(list(map("".join, grid.top.values())))
    ):
        return _read_lines(grid, kind, options)
    if form not in _ROWS_OF_NAMES and (square := find_square(grid)) is not None:
        return _read_square(square, title_notes(grid, square.first_row), kind, options)
    given = form if form in _ROWS_OF_NAMES else None
    if (given or not wanted) and (found := headless_links(grid, given)):
        return build_links(*found, kind, options)
    lists = [*options.conflicts_column, *options.rule_columns, options.resource_column or ""]
    table, notes = headed_table(grid, wanted, lists)
    if (longer := stacked(table, grid.top[first_row(grid, wanted)])) is not None:
        table, notes = longer, [*notes, "the lists that stand side by side are read as one"]
    if not wanted and form is None and (enrolled := class_lists.in_columns(table)) is not None:
        draft = build_enrolments(enrolled, Enrolments([0], [1]), kind, options)
    else:
        draft = _read_table(without_repeated_header(table), kind, options)
    draft.notes += notes
    return draft


def _read_table(table: Table, kind: str, options: ReadOptions) -> Draft:
    enrolled = options.resource_column is not None and not options.shared
    chosen = options.item_column is not None or options.conflicts_column or enrolled
    if not chosen and (links := find_links(table)) is not None:
        firsts = table.sample(links.columns[0])
        # Beside a file of conflicts, a row for each name is rather a table of items.
        if not options.conflicts or len(set(firsts)) < len(firsts) or links.counts is not None:
            return build_links(table, links, kind, options)
    if (draft := _read_enrolments(table, kind, options)) is not None:
        return draft
    return _read_items(table, kind, options)


def _read_items(table: Table, kind: str, options: ReadOptions) -> Draft:
    try:
        return build_items(table, assign_roles(table, options), kind, options)
    except Unsettled as choice:
        # Reading on brings out every other flag that is needed.
        faults: list[InputError] = [choice]
        try:
            _read_items(table, kind, replace(options, **choice.meanwhile))
        except InputError as fault:
            faults.append(fault)
        raise joined(faults) from None


def _read_enrolments(table: Table, kind: str, options: ReadOptions) -> Draft | None:
    """The draft, if the table holds enrolments."""
    notes: list[str] = []
    # A row of totals would pass for a student, and hide that the columns above it hold crosses.
    totalled = len(table) > 1 and headings.means(table.columns[0][-1], headings.TOTAL)
    if options.last_row == "total" or (totalled and options.resource_column is not None):
        table = without_total(table, [0], options, notes)
        options = replace(options, last_row="item")
    if (filled := filled_down(table)) and (columns := find_enrolments(filled, options)):
        notice(f"{table.place.name}: a blank {table.headings[0]!r} was read as the one above it")
        table = filled
    elif (columns := find_enrolments(table, options)) is None:
        return None
    draft = build_enrolments(table, columns, kind, options)
    draft.notes += notes
    return draft


def _read_square(square: Square, notes: list[str], kind: str, options: ReadOptions) -> Draft:
    weighed = options.weight_column == DIAGONAL
    table = square.with_diagonal() if weighed else square.table
    draft = build_items(table, assign_roles(table, options, square.roles()), kind, options)
    draft.notes += notes
    sizes = square.diagonal()
    if draft.weights is None and all(map(str.isdigit, sizes)) and len(set(sizes)) > 1:
        draft.notes.append(f"the diagonal is not used; --weight-column {DIAGONAL} weighs by it")
    return draft


def _read_lines(grid: Grid, kind: str, options: ReadOptions) -> Draft:
    lines = ["".join(cells) for cells in grid.top.values()]
    guessing = options.format not in ("names", "sets") and not headings.means(
        lines[0], headings.ITEM
    )
    if options.format == "neighbors" or (guessing and are_neighbor_lines(lines, sure=False)):
        return _read_neighbor_lines(grid, lines, options)
    if options.format == "names":
        return _read_names(grid, kind, options)
    if not options.wanted_headings and (enrolled := class_lists.in_blocks(grid)) is not None:
        return build_enrolments(enrolled, Enrolments([0], [1]), kind, options)
    names, sets = typed_rules.split_sections(list_layout.without_letter(grid))
    if (pairs := typed_rules.joined_pairs(names, sets, options.format == "sets")) is not None:
        return build_links(pairs, Links("sets", list(range(len(pairs.columns)))), kind, options)
    if not names.top:  # What looked like the heading of a section is that of the list.
        return _read_names(grid, kind, options)
    draft = _read_names(names, kind, options)
    if len(sets):
        add_links(draft, typed_rules.whole_sets(sets, draft.mentions), Links("sets", [0]), options)
    return draft


def _read_names(grid: Grid, kind: str, options: ReadOptions) -> Draft:
    table, notes = pasted.pasted_table(grid, options)
    draft = build_items(table, assign_roles(table, options), kind, options)
    draft.notes += notes
    if options.format != "names" and draft.table is not None:
        typed_rules.doubt_sentences(draft.table, draft.mentions)
    return draft


def _read_neighbor_lines(grid: Grid, lines: list[str], options: ReadOptions) -> Draft:
    table = neighbor_table(grid)
    if options.resource_column is not None and not options.shared:
        shared = int(options.resource_column.casefold() == _LISTED)
        return build_enrolments(table, Enrolments([1 - shared], [shared]), "list", options)
    if options.format is None and not are_neighbor_lines(lines, sure=True):
        notice(
            f"{grid.place.name}: each line was read as an item and those that it conflicts with; "
            "if it is a student and the exams to keep apart, pass --resource-column item; "
            f"if it is an exam and its students, {flag('resource_column', _LISTED)}"
        )
    return build_links(table, Links("neighbors", [0, 1]), "neighbor lists", options)

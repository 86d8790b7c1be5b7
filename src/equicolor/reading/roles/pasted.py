"""A pasted list of names: numbered or not, with or without a heading."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from equicolor.errors import InputError
from equicolor.model.table import Table
from equicolor.reading.cells.grid import Grid
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import flag, notice, quoted, remark
from equicolor.reading.roles import headings, meanings
from equicolor.reading.roles.header import title_notes
from equicolor.reading.roles.list_layout import LAST_FIRST
from equicolor.reading.roles.list_lines import MARK, unnumbered, with_amounts
from equicolor.reading.roles.rows import is_aside, skipping
from equicolor.reading.roles.typed_rules import split_remarks

_LIST_WORDS = re.compile(
    r"\b(?:list|roster|register|names|class|year|grade|team|squad|group|period|form|section|term"
    r"|students|pupils|players|members|participants|attendees|people|kids|guests|staff"
    r"|page \d+|table)\b"
)


def pasted_table(grid: Grid, options: ReadOptions) -> tuple[Table, list[str]]:
    """The names under their heading, if they have one, and notes on how they were read."""
    lines = {at: "".join(cells) for at, cells in grid.top.items()}
    heading = _heading(lines, options.wanted_headings)
    usual = heading is not None and headings.familiarity([lines[heading]], options.wanted_headings)
    if heading is not None and not usual:
        numbered = any(map(MARK.match, lines.values()))
        if options.format == "names":
            heading = None
        elif not numbered and _is_like_a_name(line := lines[heading]):
            text = f"{line!r} was read as a heading; if it is an item, pass --format names"
            notice(remark(grid.place, text, grid.lines[heading], format="names"))
    first = next(iter(lines)) if heading is None else heading
    table, notes = grid.table(first, headed=heading is not None), title_notes(grid, first)
    if len(table.columns) > 1:
        return table, notes
    if heading is None and options.format != "names":
        _require_names(table)
    table, avoided = unnumbered(table, notes), dict[int, str]()
    if options.format != "names":
        table, avoided = split_remarks(table)
    if not usual:
        table = with_amounts(skipping(table, _subheadings(table), "as headings"), options)
    if not table.headed and options.format != "names":
        _point_out_first(table, notes, avoided)
    elif heading is not None and not usual:
        notes.append(f"{lines[heading]!r} is the heading of the list")
        table = replace(table, headings=["name", *table.headings[1:]])
    if avoided:
        titles = [*(table.headings if table.headed else ["name"]), "conflicts"]
        columns = [*table.columns, [avoided.get(line, "") for line in table.lines]]
        table = replace(table, headings=titles, columns=columns, headed=True)
    return table, notes


def _heading(lines: dict[int, str], wanted: Sequence[str]) -> int | None:
    """The last of the first lines that is a heading. Those above it are a title."""
    order, found = list(lines), None
    numbered = 2 * sum(bool(MARK.match(line)) for line in lines.values()) > len(lines)
    gaps = [at for at in order[:-1] if at + 1 not in lines]
    stems = Counter(map(meanings.stem, lines.values()))
    for rank, at in enumerate(order[:3]):
        line = lines[at]
        if MARK.match(line) and not is_aside(line):
            break
        leading = rank == 0 or found == order[rank - 1]
        known = headings.familiarity([line], wanted) or meanings.is_a(line, meanings.PERSON)
        if known and (leading or order[rank - 1] in gaps):
            return at
        worded = _LIST_WORDS.search(headings.words(line)) or meanings.names_person(line)
        unlike = 3 * stems[meanings.stem(line)] <= max(len(lines), 3)  # Not "Team 1" of 9.
        set_off = gaps[-1:] == [at] and len(order) > rank + 3
        if leading and (numbered or is_aside(line) or (worded and unlike) or set_off):
            found = at
    return found


def _is_like_a_name(line: str) -> bool:
    known = _LIST_WORDS.search(headings.words(line)) or meanings.names_person(line)
    return line.istitle() and not known and not re.search(r"[\d:]", line)


def _require_names(table: Table) -> None:
    """Bare numbers may be weights, and two words a line that name each other are pairs."""
    words = [cell.split() for cell in table.sample(0)]
    pairs = all(len(two) == 2 for two in words)
    crossing = pairs and 3 * len({two[0] for two in words} & {two[1] for two in words}) >= len(
        words
    )
    if crossing or table.share(0, looks_numeric) > 0.5:
        raise InputError(
            f"{table.place.name} has no column named 'item'. Add a header row with 'item', or pass "
            "--format names if each line is an item, "
            "or --format edgelist if each is a conflicting pair"
        )


def _subheadings(table: Table) -> list[int]:
    """Lines such as "Year 7" or "DEFENDERS" that open a block of names unlike them."""
    cells = table.columns[0]
    if len(cells) > 10_000:
        return []
    few_capitals = table.share(0, str.isupper) < 0.4
    full_names = table.share(0, lambda cell: " " in cell) > 0.6
    lines = [table.lines[0] - 2, *table.lines] if cells else []
    in_blocks = bool(cells) and lines[-1] - lines[1] >= len(cells)

    def is_heading(row: int, cell: str) -> bool:
        if _LIST_WORDS.fullmatch(meanings.stem(cell)) and not is_aside(cell):
            return True
        opens = in_blocks and lines[row] + 1 < lines[row + 1] == lines[row + 2] - 1
        shouts = few_capitals and cell.isupper() and len(cell) > 3
        return opens and (shouts or (full_names and " " not in cell and cell.endswith("s")))

    rows = [row for row, cell in enumerate(cells[:-1]) if is_heading(row, cell)]
    return rows if 3 * len(rows) <= len(cells) else []


def _point_out_first(table: Table, notes: list[str], avoided: dict[int, str]) -> None:
    """A first line of two words or more, like most others, or in a conflict is hardly a heading."""
    if not len(table):
        return
    first = table.columns[0][0]
    notes.append(f"a list with no heading, so {quoted(first)} is an item")
    if table.share(0, LAST_FIRST.fullmatch) == 1:
        text = (
            f"{quoted(first)} was read as one name; if the commas part columns, pass --format csv, "
            "or --format edgelist if each line is a conflicting pair"
        )
        notice(remark(table.place, text, table.lines[0], format=["csv", "edgelist"]))
    elif (
        "::" not in first
        and table.lines[0] not in avoided
        and first not in avoided.values()
        and (" " not in first or table.share(0, lambda cell: " " in cell) < 0.5)
        and len(notes) == 1
    ):
        text = (
            f"{quoted(first)} was read as an item; "
            f"if it is a heading, pass {flag('item_column', first)}"
        )
        notice(remark(table.place, text, table.lines[0], item_column=first))

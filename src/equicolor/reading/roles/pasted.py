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
from equicolor.reading.roles.rows import is_aside, skipping
from equicolor.reading.roles.typed_rules import split_remarks

_MARK = re.compile(
    r"(?:[-*•·–●▪◦] +)?(?:\[[ x]?\] +|☐ *)|[-*•·–●▪◦] +|[•·●▪◦]"
    r"|(?:[(#]?\d{1,6}(?:[.):]| ?[-–] )|\(?[a-z]\) |#\d{1,6} )\s*(?=[^\d\s])"
)
_BARE_NUMBER = re.compile(r"(\d{1,6}) +(?=\D)")
_AMOUNT = r"(\d[\d.,:]*(?: ?[a-z%]{1,5}|/(?:5|10|20|100))?)"
_WEIGHED = re.compile(rf"(.*?\S)(?:\s+[-–—]\s+|\s*[=,]\s*|:\s+|\s*\((?=.*\)$)){_AMOUNT}\)?")
_CRAMPED = re.compile(rf"(.*?[^\d\s])\s*[-–—:]\s*{_AMOUNT}")  # "Ana -7", among tidier lines.
_SPACED = re.compile(rf"(.*?\S)\s+{_AMOUNT}")
_LEADING = re.compile(rf"{_AMOUNT}\s+(\D.*)")
_BRACKETED = re.compile(r"\[.*\]|\([^()]*\)")
_LAST_FIRST = re.compile(r'[^\d,;\t|"]+, [^\d,;\t|"]+')
_LIST_WORDS = re.compile(
    r"\b(?:list|roster|register|names|class|year|grade|team|squad|group|period|form|section|term"
    r"|students|pupils|players|members|participants|attendees|people|kids|guests|staff"
    r"|page \d+|table)\b"
)


def are_whole_lines(lines: Sequence[str], wanted: Sequence[str]) -> bool:
    """Whether the commas in some lines belong to names, as in "1. Ruiz, Ana", and part no cells."""
    split = [line for line in lines if re.search("[,;\t|]", line)]
    if split and not any(re.search("[,;\t|]", _BRACKETED.sub("", line)) for line in split):
        return True
    if (
        not split
        or headings.familiarity(re.split("[,;\t|]", split[0]), wanted)
        or re.search("[;\t|]", split[-1])
    ):
        return False
    marked = [line for line in lines if _MARK.match(line)]
    if 2 * len(marked) > len(lines):
        return not re.search(",(?! )", lines[0]) or lines[0] in marked
    if not all(map(_LAST_FIRST.fullmatch, split)) or re.search(
        r"(?i)\b(?:first|last|sur)(?:name)?\b", split[0]
    ):
        return False
    lasts, firsts = zip(*(line.split(", ") for line in split), strict=True)
    return 3 * len(set(firsts)) > 2 * len(firsts) and 4 * len(set(lasts) & set(firsts)) < len(
        firsts
    )


def is_one_column(grid: Grid) -> bool:
    used = {at for cells in grid.top.values() for at, cell in enumerate(cells) if cell}
    return len(used) == 1


def is_one_row(grid: Grid, wanted: Sequence[str]) -> bool:
    """Whether the names were typed along one line."""
    first, *rest = grid.top.values()
    named = not headings.familiarity(first, wanted) and not any(map(looks_numeric, first))
    return not rest and len(first) > 2 and named


def every_cell(grid: Grid) -> Grid:
    """The cells of all rows and columns, one under another."""
    found = [
        (cell, line)
        for row, line in zip(grid.rows, grid.lines, strict=True)
        for cell in row
        if cell.strip()
    ]
    if len(grid.top) == 1 and len(found) > 2:  # "Ana, Ben, Cy and Di"
        last, line = found.pop()
        found += [(name, line) for name in re.split(r"(?:^| )(?:and|&) ", last, maxsplit=1) if name]
    return replace(grid, rows=[[cell] for cell, _ in found], lines=[line for _, line in found])


def pasted_table(grid: Grid, options: ReadOptions) -> tuple[Table, list[str]]:
    """The names under their heading, if they have one, and notes on how they were read."""
    lines = {at: "".join(cells) for at, cells in grid.top.items()}
    heading = _heading(lines, options.wanted_headings)
    usual = heading is not None and headings.familiarity([lines[heading]], options.wanted_headings)
    if heading is not None and not usual:
        numbered = any(map(_MARK.match, lines.values()))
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
    table, avoided = _unnumbered(table, notes), dict[int, str]()
    if options.format != "names":
        table, avoided = split_remarks(table)
    if not usual:
        table = _with_amounts(skipping(table, _subheadings(table), "as headings"), options)
    if not table.headed and options.format != "names":
        _point_out_first(table, notes)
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
    numbered = 2 * sum(bool(_MARK.match(line)) for line in lines.values()) > len(lines)
    gaps = [at for at in order[:-1] if at + 1 not in lines]
    stems = Counter(map(meanings.stem, lines.values()))
    for rank, at in enumerate(order[:3]):
        line = lines[at]
        if _MARK.match(line) and not is_aside(line):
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


def _unnumbered(table: Table, notes: list[str]) -> Table:
    sample, mark = table.sample(0), _MARK
    numbers = [int(bare[1]) for cell in sample if (bare := _BARE_NUMBER.match(cell))]
    if (
        len(numbers) > 1
        and numbers == list(range(1, len(numbers) + 1))
        and not table.share(0, _MARK.match)
    ):
        mark = _BARE_NUMBER
    if table.share(0, mark.match) <= 0.5:
        return table
    found = list(map(mark.match, table.columns[0]))
    cells = [
        cell[one.end() :].strip() if one else cell
        for cell, one in zip(table.columns[0], found, strict=True)
    ]
    if (
        table.headed
        and not meanings.names_person(table.headings[0])
        and len(set(cells)) < len(cells)
        and headings.familiarity(table.headings)
    ):
        return table
    notes.append("the numbers or bullets before the names are dropped")
    unmarked = [row for row, one in enumerate(found) if one is None]
    return skipping(replace(table, columns=[cells]), unmarked, "for want of a number or a bullet")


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


def _with_amounts(table: Table, options: ReadOptions) -> Table:
    """Part lines such as "Ana - 7" or "Ana (7)". "Maths 101" is one name, unless the user says."""
    sample = table.sample(0)
    for pattern, name, amount in ((_WEIGHED, 1, 2), (_SPACED, 1, 2), (_LEADING, 2, 1)):
        names = [found[name] for cell in sample if (found := pattern.fullmatch(cell))]
        if 2 * len(set(names)) <= len(sample) or len(names) < 2:
            continue
        paths = all(re.fullmatch(r"\S*(?:/|::)\S*", one) for one in names)
        if pattern is not _WEIGHED and not paths and options.weight_column is None:
            text = "each line was read as a name; if it holds a weight, pass --weight-column weight"
            notice(remark(table.place, text, weight_column="weight"))
            break
        loose = _CRAMPED if pattern is _WEIGHED else pattern
        parts = [(pattern.fullmatch(one) or loose.fullmatch(one), one) for one in table.columns[0]]
        names = [found[name] if found else cell for found, cell in parts]
        amounts = [found[amount] if found else "" for found, _ in parts]
        return replace(table, headings=["name", "weight"], columns=[names, amounts], headed=True)
    return table


def _point_out_first(table: Table, notes: list[str]) -> None:
    """A first line of two words or more, like most others, is hardly a heading."""
    if not len(table):
        return
    first = table.columns[0][0]
    notes.append(f"a list with no heading, so {quoted(first)} is an item")
    if table.share(0, _LAST_FIRST.fullmatch) == 1:
        text = (
            f"{quoted(first)} was read as one name; if the commas part columns, pass --format csv, "
            "or --format edgelist if each line is a conflicting pair"
        )
        notice(remark(table.place, text, table.lines[0], format=["csv", "edgelist"]))
    elif (
        "::" not in first
        and (" " not in first or table.share(0, lambda cell: " " in cell) < 0.5)
        and len(notes) == 1
    ):
        text = (
            f"{quoted(first)} was read as an item; "
            f"if it is a heading, pass {flag('item_column', first)}"
        )
        notice(remark(table.place, text, table.lines[0], item_column=first))

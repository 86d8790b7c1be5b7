"""Who is kept apart, as people type it in a list of names: in a section, or after a name."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from equicolor.model.table import Dialect, Table
from equicolor.model.wording import listing
from equicolor.reading.cells.grid import Grid
from equicolor.reading.mentions import Mentions
from equicolor.reading.problems import Problems, notice, quoted, remark
from equicolor.reading.roles import headings, meanings

MOST_LINES = 10_000  # Nobody types more, and a longer list is not searched.

_BULLET = re.compile(r"^(?:[-*•·–] +|\d{1,3}[.)] +)")
_BARE_HEADING = re.compile(
    r"(?:(?:must |to )?(?:keep|be kept) )?(?:apart|separated?|together)|conflicts|clashes"
    r"|(?:do not|don t|never|not) (?:\w+ )?together|(?:do not|don t) pair"
)
_REMARK = re.compile(
    r"(.+?)(?: *\(| +[-–—] +)([^()]*?\b(?:with|from|near|next to|avoids?)):? +([^()]+)\)?",
    re.IGNORECASE,
)
_REQUEST = re.compile(
    r"(?i)(?:please )?keep (.{1,200} (?:and|&) .{1,80}) (?:apart|separated?)[.!]?"
)
_JOINT = re.compile(r" (?:and|&|\+|/|vs?\.?) ", re.IGNORECASE)
_JOINT_OR_DASH = re.compile(rf"{_JOINT.pattern}| (?:[-–—]|<->|x) (?=\D)", re.IGNORECASE)
_JOINT_OR_SIGN = re.compile(rf"{_JOINT.pattern}| [-–] |, |; ", re.IGNORECASE)
_ADVICE = "put them on one line under a line 'Keep apart:'"


def has_section(lines: Sequence[str]) -> bool:
    """Whether a list of names has a section of rules, whose commas then part no cells."""
    at = next((at for at, line in enumerate(lines) if _section(line)), 0)
    return 2 * sum(not re.search("[,;\t|]", line) for line in lines[:at]) > at > 1


def split_sections(grid: Grid) -> tuple[Grid, Table]:
    """The list without its sections of rules, and the lines under "Keep apart:" or the like."""
    lines = ["".join(row).strip() for row in grid.rows] if len(grid.rows) <= MOST_LINES else []
    apart: dict[int, str] = {}
    gone: set[int] = set()
    for start, line in enumerate(lines):
        if start not in gone and (request := _REQUEST.fullmatch(line)):
            apart[start] = request[1]
            gone.add(start)
        if start in gone or (section := _section(line)) is None:
            continue
        if ":" not in line and start and lines[start - 1]:  # With no gap above, it is an item.
            continue
        heading, rest = section
        entries = {start: rest} if rest else _entries(lines, start + 1)
        if not entries:
            continue
        gone |= {start, *entries}
        if meanings.keeps_apart(heading):
            apart |= entries
        else:
            text = (
                f"what stands under {quoted(heading)} was not used; to keep items together, "
                "make a table in which they share a value, and pass --together-by"
            )
            notice(remark(grid.place, text, grid.lines[start]))
    numbers = [grid.lines[at] for at in apart]
    sets = Table(grid.place, ["keep apart"], [list(apart.values())], numbers, Dialect(), True)
    if gone:
        grid = replace(grid, rows=[[line * (at not in gone)] for at, line in enumerate(lines)])
    return grid, sets


def whole_sets(sets: Table, mentions: Mentions) -> Table:
    """A section with one name on each line is one set. Among sets, a lone name is a slip."""
    cells = sets.columns[0]
    lone = [row for row, cell in enumerate(cells) if len(mentions.read(cell)) == 1]
    if len(lone) == len(cells) > 1:
        return replace(sets, columns=[["; ".join(cells)]], lines=sets.lines[:1])
    with Problems(sets.place) as problems:
        for row in lone:
            text = f"expected two names or more, as in 'Ana and Ben', not {quoted(cells[row])}"
            problems.add(sets.lines[row], text)
    return sets


def are_joined(lines: Sequence[str]) -> bool:
    """Whether each line is names with a word or a dash between them, and holds no cells."""
    return all(_JOINT_OR_DASH.search(one) and not re.search("[,;\t|]", one) for one in lines)


def joined_pairs(grid: Grid, sets: Table, chosen: bool) -> Table | None:
    """Lines such as "Ana and Ben" as the only input: under a heading, `chosen`, or by a guess."""
    if not grid.top:
        rows, lines = [_JOINT_OR_SIGN.split(cell) for cell in sets.columns[0]], sets.lines
    elif not len(sets) and all(
        _JOINT_OR_DASH.search("".join(cells)) for cells in grid.top.values()
    ):
        table = grid.table(min(grid.top), headed=False)
        rows = [_JOINT_OR_DASH.split(_BULLET.sub("", cell)) for cell in table.columns[0]]
        lines = table.lines
        if not chosen and not _are_pairs(table, rows):
            return None
    else:
        return None
    width = max(map(len, rows), default=0)
    columns = [[row[at] if at < len(row) else "" for row in rows] for at in range(width)]
    titles = [f"column {at + 1}" for at in range(width)]
    return Table(grid.place, titles, columns, lines, Dialect(), False) if width > 1 else None


def _are_pairs(table: Table, rows: list[list[str]]) -> bool:
    """Whether a name comes again. A dash must have it on both sides, unlike "Ana - keeper"."""
    if table.share(0, _JOINT.search) == 1:  # Else couples, or subjects such as "Art and Design".
        found = len({name for row in rows for name in row}) < sum(map(len, rows))
    elif not (found := bool({row[0] for row in rows} & {row[-1] for row in rows})):
        text = "each line was read as one item; if it names items that conflict, pass --format sets"
        if not any(map(_REMARK.fullmatch, table.sample(0))):
            notice(remark(table.place, text, format="sets"))
    if found:
        text = "each line was read as items that conflict; if it is one item, pass --format names"
        notice(remark(table.place, text, format="names"))
    return found


def split_remarks(table: Table) -> tuple[Table, dict[int, str]]:
    """The names without remarks such as "(not with Ana)", and whom each line's remark names."""
    if len(table) > MOST_LINES:
        return table, {}
    names, avoided = list(table.columns[0]), {}
    for row, cell in enumerate(names):
        if (found := _REMARK.fullmatch(cell[:300])) and meanings.keeps_apart(found[2]):
            names[row], avoided[table.lines[row]] = found[1], found[3]
    if avoided and _words(avoided.values()).isdisjoint(_words(names)):  # "Deploy (avoid Fridays)"
        line, whom = next(iter(avoided.items()))
        text = f"{quoted(whom)} names no item, so the remark was read as a part of the name"
        notice(remark(table.place, text, line))
        return table, {}
    return replace(table, columns=[names]), avoided


def doubt_sentences(table: Table, mentions: Mentions) -> None:
    """A line such as "Ana and Ben can't be together" would become an item."""
    cells = table.columns[0] if len(table) <= MOST_LINES else []
    rows = [
        row
        for row, cell in enumerate(cells)
        if cell.count(" ") > 1 and meanings.warns(cell) and mentions.in_prose(cell) - {row}
    ]
    if rows:
        named = listing([cells[row] for row in rows], 3)
        text = f"read as an item, and not as a rule: {named}; to keep items apart, {_ADVICE}"
        notice(remark(table.place, text, table.lines[rows[0]]))


def _words(texts: Iterable[str]) -> set[str]:
    return set(re.findall(r"\w+", " ".join(texts).casefold()))


def _section(line: str) -> tuple[str, str] | None:
    """The heading of a section of rules, and what follows it on its line."""
    heading, colon, rest = line.partition(":")
    if len(heading) > 80 or re.search("[,;\t|(]", heading) or rest.startswith(":"):
        return None
    # Without a colon, or with more after it, "Conflict studies" may be an item.
    ends_line = colon and not rest
    worded = ends_line and (meanings.keeps_apart(heading) or "together" in heading.casefold())
    plain = _BARE_HEADING.fullmatch(headings.words(heading))
    return (heading, rest.strip()) if worded or plain else None


def _entries(lines: list[str], start: int) -> dict[int, str]:
    """The lines from `start` up to the next gap or heading, without their bullets."""
    entries: dict[int, str] = {}
    for at in range(start, len(lines)):
        line = lines[at]
        if line.endswith(":") or _section(line) or (entries and not line):
            break
        if line:
            entries[at] = _BULLET.sub("", line)
    return entries

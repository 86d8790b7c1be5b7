"""Lists that stand side by side, each with the same columns, as one list."""

import re
from dataclasses import replace
from itertools import pairwise

from equicolor.model.table import Table
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.roles import headings, meanings

_TITLE = re.compile(
    "(?:class|team|group|list|table|set|year|form|period|room|squad|section|boy|girl|men|women)s?"
)
_NUMBERED_COPY = re.compile(r"\.\d+$")  # As pandas tells repeated headings apart.
_WIDEST = 50

# One list's columns, by the heading that each will have.
Block = dict[str, list[str]]


def stacked(table: Table, header: list[str]) -> Table | None:
    """The lists one under another, if the table holds several. `header` is its first row."""
    filled = [at for at, cell in enumerate(header) if cell]
    gapped = len(filled) <= filled[-1] - filled[0]
    blocks = _under_one_heading(table, gapped) or _alike(table, gapped)
    if not blocks:
        return None
    names, blank = (
        list(dict.fromkeys(name for block in blocks for name in block)),
        [""] * len(table),
    )
    columns = [[cell for block in blocks for cell in block.get(name, blank)] for name in names]
    longer = replace(table, headings=names, columns=columns, lines=[*table.lines] * len(blocks))
    own = [column for name, column in zip(names, columns, strict=True) if name != "list"]
    return longer.where(list(map(any, zip(*own, strict=True))))


def _under_one_heading(table: Table, gapped: bool) -> list[Block]:
    """Each list starts with the same heading, and may lack a column that another has."""
    names = [_NUMBERED_COPY.sub("", one) for one in table.headings]
    keys = [name.casefold() for name in names]
    spelled = dict(zip(reversed(keys), reversed(names), strict=True))
    repeated = [at for at, key in enumerate(keys[:_WIDEST]) if keys.count(key) > 1]
    naming = [at for at in repeated if _names_items(names[at]) and not _is_numeric(table, at)]
    if not table.headed or not naming or repeated[0] > 1:
        return []
    starts = [at for at, key in enumerate(keys) if key == keys[repeated[0]]]
    if not gapped and not _are_apart(table, [at for at in repeated if keys[at] == keys[naming[0]]]):
        return []
    spans = [range(start, stop) for start, stop in pairwise([0, *starts[1:], len(keys)])]
    blocks = [{spelled[keys[at]]: table.columns[at] for at in span} for span in spans]
    return blocks if list(map(len, blocks)) == list(map(len, spans)) else []


def _alike(table: Table, gapped: bool) -> list[Block]:
    """The lists have the same kinds of column, under titles such as "Girls" and "Boys" or none."""
    count = len(table.columns)
    widths = (width for width in range(1, min(count // 2, _WIDEST) + 1) if count % width == 0)
    width = next((width for width in widths if _repeats(table, width, gapped)), None)
    if width is None:
        return []
    names = table.headings[:width]
    titled = table.headed and not headings.familiarity(names[:1])
    if table.headed:
        others = table.headings[width:]
        names = [one if one in others else meanings.stem(one) or one for one in names]
    blocks = []
    for start in range(0, count, width):
        block = dict(
            zip(["name", *names[1:]] if titled else names, table.columns[start:], strict=False)
        )
        blocks.append(block | ({"list": [table.headings[start]] * len(table)} if titled else {}))
    return blocks


def _repeats(table: Table, width: int, gapped: bool) -> bool:
    every = range(len(table.columns))
    numeric = [_is_numeric(table, at) for at in every]
    unlike = (numeric[at] != numeric[at % width] for at in every if table.sample(at))
    if all(numeric[:width]) or any(unlike):
        return False
    if not _are_apart(table, list(every[numeric.index(False) :: width])):
        return False
    if not table.headed:
        return gapped and width > 1
    stems, titles = list(map(meanings.stem, table.headings)), table.headings[::width]
    if any(stems[at] != stems[at % width] for at in every if at % width):
        return False
    if any(map(meanings.refers, titles)):
        return False
    if all(map(_TITLE.fullmatch, stems[::width])) or (width > 1 and len(set(titles)) == 1):
        return True
    # "Item 1" beside "Item 2" is a pair, unless a gap parts them.
    one_kind = len(set(stems[::width])) == 1
    return gapped and (one_kind or width > 1 or not headings.familiarity(titles))


def _names_items(heading: str) -> bool:
    return headings.means(heading, headings.ITEM) or meanings.names_person(heading)


def _is_numeric(table: Table, column: int) -> bool:
    return table.share(column, looks_numeric) > 0.5


def _are_apart(table: Table, columns: list[int]) -> bool:
    """Whether the columns have few names in common, as lists do and pairs do not."""
    names = [set(table.sample(at)) for at in columns]
    return all(names[:2]) and 5 * len(set().union(*names)) >= 4 * sum(map(len, names))

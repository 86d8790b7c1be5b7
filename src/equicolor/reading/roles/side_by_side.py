"""Lists that stand side by side, each with the same columns, as one list."""

import re
from dataclasses import replace

from equicolor.model.table import Table
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.roles import headings, meanings

LIST = "list"

_TITLE = re.compile(
    "(?:class|team|group|list|table|set|year|form|period|room|squad|section|boy|girl|men|women)s?"
)


def stacked(table: Table, header: list[str]) -> Table | None:
    """The lists one under another, if the table holds several. `header` is its first row."""
    filled = [at for at, cell in enumerate(header) if cell]
    gapped = bool(filled) and len(filled) <= filled[-1] - filled[0]
    count = len(table.columns)
    widths = (width for width in range(1, min(count // 2, 50) + 1) if count % width == 0)
    width = next((width for width in widths if _repeats(table, width, gapped)), None)
    if width is None:
        return None
    starts = range(0, count, width)
    columns = [
        [cell for start in starts for cell in table.columns[start + at]] for at in range(width)
    ]
    names, kept = table.headings[:width], list(map(any, zip(*columns, strict=True)))
    titles = [table.headings[start] for start in starts]
    if table.headed and not headings.familiarity(names[:1]) and len(set(titles)) > 1:
        columns.append([title for title in titles for _ in range(len(table))])
        names = ["name", *names[1:], LIST]
    elif table.headed:
        names = [
            name if name == table.headings[width + at] else meanings.stem(name) or name
            for at, name in enumerate(names)
        ]
    lines = [*table.lines] * len(starts)
    return replace(table, headings=names, columns=columns, lines=lines).where(kept)


def _repeats(table: Table, width: int, gapped: bool) -> bool:
    numeric = [table.share(at, looks_numeric) > 0.5 for at in range(len(table.columns))]
    if all(numeric[:width]) or any(
        numeric[at] != numeric[at % width] for at in range(len(numeric)) if table.sample(at)
    ):
        return False
    names = [set(table.sample(at)) for at in range(numeric.index(False), len(numeric), width)]
    apart = 10 * len(set().union(*names)) > 8 * sum(map(len, names)) and all(names[:2])
    if not table.headed:
        return gapped and apart and width > 1
    stems = list(map(meanings.stem, table.headings))
    if any(stem != stems[at % width] for at, stem in enumerate(stems) if at % width):
        return False
    titles = table.headings[::width]
    if any(map(meanings.refers, titles)) or not apart:
        return False
    if all(_TITLE.fullmatch(stem) for stem in stems[::width]):
        return True
    if len(set(titles)) == 1:
        return True
    if (
        len(set(stems[::width])) == 1
    ):  # "Item 1" beside "Item 2" is a pair, unless a gap parts them.
        return gapped or (width > 1 and all(re.search(r"\.\d+$", one) for one in titles[1:]))
    return gapped and (width > 1 or not any(headings.familiarity([title]) for title in titles))

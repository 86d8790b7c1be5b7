"""The rows of a plan in any format, before they are matched with an input."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from equicolor.errors import InputError
from equicolor.model.limits import color_count
from equicolor.model.origin import Origin
from equicolor.model.table import Place, Table
from equicolor.model.wording import listing
from equicolor.reading.cells.delimited import read_grid
from equicolor.reading.cells.grid import Grid
from equicolor.reading.cells.workbook import Workbook, is_workbook
from equicolor.reading.groups import Groups, group_number
from equicolor.reading.json_text import load_json
from equicolor.reading.names import UNKNOWN, Names, canonical
from equicolor.reading.plans import layout
from equicolor.reading.plans.layout import GROUP, SUMMARY_SHEET, beside, unescape
from equicolor.reading.problems import located
from equicolor.reading.roles import headings, meanings
from equicolor.reading.roles.header import first_row, headed_table
from equicolor.reading.source import Readable, Source, open_source


@dataclass(frozen=True)
class PlanFile:
    """Each row's item and group as text, and the groups that the file says there are."""

    path: Path
    place: Place
    items: Sequence[str]
    cells: Sequence[str]
    lines: Sequence[int]
    stated: Groups


def open_plan(path: Readable, origin: Origin, names: Names, encoding: str | None) -> PlanFile:
    """A plan for the input that `origin` and `names` describe."""
    source = open_source(path, encoding)
    if is_workbook(source):
        return _from_workbook(source, origin, names)
    # A plan need not be in the input's encoding.
    if encoding is not None and _is_utf8(source.data):
        source = replace(source, given_encoding=None)
    if source.ending == ".json" or (source.ending != ".csv" and source.opening().startswith("{")):
        return _from_json(source)
    if source.ending in (".html", ".htm"):
        raise InputError(f"{source.name} is a page to look at; use the plan as CSV, xlsx or JSON")
    plan = _from_grid(source, read_grid(source, spaced=True), origin, names, Groups())
    items = [_unescaped(item, names) if item[:1] == "'" else item for item in plan.items]
    return replace(plan, items=items, cells=list(map(unescape, plan.cells)))


def _is_utf8(data: bytes) -> bool:
    return b"\0" not in data and data.decode(errors="ignore").encode() == data


def _unescaped(item: str, names: Names) -> str:
    """A plan that was typed by hand has no apostrophes added."""
    bare = unescape(item)
    return item if names.find(bare) == UNKNOWN and names.find(item) != UNKNOWN else bare


def _from_json(source: Source) -> PlanFile:
    document = load_json(source)
    assignment, stated = document.get("assignment"), Groups()
    if isinstance(assignment, dict):
        if _whole(document.get("format", layout.FORMAT)) != layout.FORMAT:
            raise InputError(
                f"{source.name} is a plan of format {document['format']!r}, "
                f"and this version reads format {layout.FORMAT}"
            )
        with located(source.name):
            k = color_count(_whole(document["k"])) if "k" in document else None
        listed = document.get("groups")
        stated = _stated_groups(listed) if isinstance(listed, list) else Groups(k)
        stated = stated if k in (None, stated.k) else Groups(k)
    elif any(isinstance(value, list | dict) for value in document.values()):
        raise InputError(f"{source.name} needs an 'assignment' that gives each item's group")
    else:
        assignment = document
    cells = ["" if group is None else str(group).strip() for group in assignment.values()]
    place, numbers = Place(source.name, "entry"), range(1, len(cells) + 1)
    return PlanFile(source.path, place, list(assignment), cells, numbers, stated)


def _whole(value: object) -> object:
    """Other tools save the number 3 as 3.0 or "3"."""
    return group_number(str(value)) or value


def _from_workbook(source: Source, origin: Origin, names: Names) -> PlanFile:
    book = Workbook(source)
    titles = book.filled_titles()
    stated = _summary_groups(book.grid(SUMMARY_SHEET)) if SUMMARY_SHEET in titles else Groups()
    fitting = [title for title in titles if title.casefold() == layout.PLAN_SHEET.casefold()]
    if not fitting:
        others = [title for title in titles if title != SUMMARY_SHEET] or titles
        fitting = [title for title in others if _has_group_column(book.grid(title))] or others
    if len(fitting) > 1:
        raise InputError(
            f"{source.name} has the sheets {listing(fitting)}; name the one with the plan 'Plan'"
        )
    return _from_grid(source, book.grid(fitting[0]), origin, names, stated)


def _has_group_column(grid: Grid) -> bool:
    return bool(headings.meaning(grid.top[first_row(grid, [GROUP])], headings.GROUP))


def _summary_groups(grid: Grid) -> Groups:
    for at, cells in grid.top.items():
        if cells[: len(layout.SUMMARY_HEADINGS)] == layout.SUMMARY_HEADINGS:
            listed = [row[0] for row in list(grid.rows)[at + 1 :] if row[0] and row[1]]
            return _stated_groups([getattr(cell, "value", cell) for cell in listed])
    return Groups()


def _stated_groups(listed: Sequence[object]) -> Groups:
    if list(listed) == list(range(1, len(listed) + 1)):
        return Groups(len(listed) or None)
    names = tuple(dict.fromkeys(canonical(str(name)) for name in listed))
    return Groups(len(names), names)


def _from_grid(
    source: Source, grid: Grid, origin: Origin, names: Names, stated: Groups
) -> PlanFile:
    own = beside(origin.heading("item"), GROUP)
    table, _ = headed_table(grid, [own, GROUP])
    first = next(iter(grid.top))
    if not _has_group_column(grid) and names.find(grid.top[first][0]) != UNKNOWN:
        table = grid.table(first, headed=False)
    group = _group_column(table)
    others = [at for at in range(len(table.columns)) if at != group]
    alike = [at for at in others if unescape(table.headings[at]) == own]
    item = max(
        alike or others, key=lambda at: table.share(at, lambda cell: names.find(cell) != UNKNOWN)
    )
    items, cells = table.columns[item], table.columns[group]
    if len(origin.roles.having("item")) > 1 and (parts := meanings.name_parts(table)):
        firsts, lasts = (map(unescape, table.columns[at]) for at in parts)
        items = [f"{first} {last}".strip() for first, last in zip(firsts, lasts, strict=True)]
    return PlanFile(source.path, table.place, items, cells, table.lines, stated)


def _group_column(table: Table) -> int:
    found = [at for at, heading in enumerate(table.headings) if headings.words(heading) == GROUP]
    found = found or headings.meaning(table.headings, headings.GROUP)
    if len(table.columns) == 2 and not found:
        weights = headings.meaning(table.headings[1:], headings.WEIGHT)
        found = [] if weights else [1]
    if len(found) != 1 or len(table.columns) < 2:
        raise InputError(
            f"{table.place.name} needs a column of items and one column named 'group'; "
            f"its columns are {listing(table.headings)}"
        )
    return found[0]

"""Each fault and doubt of a reading, with its cell and its remedies as buttons."""

from __future__ import annotations

import re
from ast import literal_eval
from collections.abc import Iterator
from typing import Any

from equicolor.app.views.labels import REMEDIES, ROLES, in_page_words
from equicolor.model.table import Table
from equicolor.planning.phrasing import QUOTED
from equicolor.planning.preview import Preview
from equicolor.reading.groups import Groups
from equicolor.reading.problems import Point, points_of
from equicolor.reading.wishes import groups_chosen
from equicolor.settings import FIELDS

Button = dict[str, Any]

_FLAG = re.compile(rf"{QUOTED}|--([a-z-]+)(?: ([a-z]+))?")
_CLEARING = re.compile("leave the cell empty if there is none$|clear it in the spreadsheet$")
_SLIP = re.compile(rf"({QUOTED})[^;]*; the nearest is ({QUOTED})$")


def point_views(preview: Preview) -> list[dict[str, Any]]:
    """Faults come first."""
    problems = [preview.error] if preview.error else []
    faults = [point for problem in problems for point in points_of(problem)]
    doubts = {str(notice): points_of(notice) for notice in preview.notices}
    views = [_view(point, preview) | {"fault": True} for point in faults]
    return views + [
        _view(point, preview) | {"fault": False} for points in doubts.values() for point in points
    ]


def _view(point: Point, preview: Preview) -> dict[str, Any]:
    row = column = None
    buttons = [*_settling(point, preview), *_naming_groups(point, preview)]
    where = point.source if point.line is None else f"{point.source}, row {point.line}"
    if preview.shown is not None and point.source == preview.shown.table.place.name:
        table = preview.shown.table
        if point.line is not None and point.line in table.lines:
            row = table.lines.index(point.line)
        column = _column(point, table, row)
        parts = [
            f"Row {point.line}" if point.line else "",
            "" if column is None else table.headings[column],
        ]
        where = ", ".join(filter(None, parts))
        if row is not None and column is not None:
            buttons += _respelling(point, table, row, column)
    text = in_page_words(_without_flags(point.text) if buttons else point.text)
    return {"text": text, "where": where, "row": row, "column": column, "remedies": buttons}


def _column(point: Point, table: Table, row: int | None) -> int | None:
    """A point that names no column may still quote its cell."""
    if point.column in table.headings:
        return table.headings.index(point.column)
    cells = [] if row is None else [column[row] for column in table.columns]
    quoting = [at for at, cell in enumerate(cells) if cell and repr(cell) in point.text]
    return max(quoting, key=lambda at: point.text.index(repr(cells[at])), default=None)


def _settling(point: Point, preview: Preview) -> Iterator[Button]:
    """The point's own remedies, and the flags in its text that need nothing more."""
    remedies = list(point.remedies)
    for flag, value in _FLAG.findall(point.text):
        name = flag.replace("-", "_")
        if f"{name}={value}" in REMEDIES:
            remedies.append((name, value))
        elif name in REMEDIES and FIELDS[name].kind is bool:
            remedies.append((name, True))
        elif name == "friends" and point.column is not None and name not in dict(remedies):
            remedies.append((name, (point.column,)))
    headings = [] if preview.shown is None else preview.shown.table.headings
    for name, value in dict.fromkeys(remedies):
        values = value if isinstance(value, tuple) else (value,)
        words = REMEDIES.get(f"{name}={value}") or REMEDIES.get(name, f"{FIELDS[name].flag} {{}}")
        label = words.format(", ".join(f"“{one}”" for one in values))
        if name in ROLES and len(values) == 1 and values[0] in headings:
            yield _button(label, "role", column=headings.index(values[0]), role=name)
        elif FIELDS[name].repeats:
            held = list(dict.fromkeys([*getattr(preview.settings, name), *values]))
            yield _button(label, "settings", changes={name: held})
        else:
            yield _button(label, "settings", changes={name: value})


def _naming_groups(point: Point, preview: Preview) -> Iterator[Button]:
    settings = preview.settings
    if preview.graph is not None and point.text.endswith("name the groups with --groups"):
        groups, _ = groups_chosen(preview.graph, settings.allowed_by + settings.choices, Groups())
        if groups.names:
            label = REMEDIES["groups"].format(", ".join(groups.names[:8]))
            changes = {"groups": ",".join(groups.names), "k": None, "size": None}
            yield _button(label, "settings", changes=changes)


def _respelling(point: Point, table: Table, row: int, column: int) -> Iterator[Button]:
    cell = table.columns[column][row]
    if _CLEARING.search(point.text):
        yield _button("Empty the cell", "cell", row=row, column=column, text="")
    if slip := _SLIP.search(point.text.removeprefix("for item ").rpartition("', ")[2]):
        typed, meant = map(literal_eval, slip.groups())
        whole = re.compile(rf"(?<![^;,|/&\s]){re.escape(typed)}(?![^;,|/&\s])")
        if len(parts := whole.split(cell)) == 2:
            fields = {"row": row, "column": column}
            yield _button(f"Change it to “{meant}”", "cell", text=meant.join(parts), **fields)
            rest = "; ".join(filter(None, (part.strip(";,|/& ") for part in parts)))
            yield _button(f"Remove “{typed}”", "cell", text=rest, **fields)


def _without_flags(text: str) -> str:
    """The advice on flags ends a message, and the buttons take its place."""
    cuts = (text.rfind("; ", 0, flag.start()) for flag in _FLAG.finditer(text) if flag[1])
    return text[: next((cut for cut in cuts if cut >= 0), None)]


def _button(label: str, action: str, **fields: Any) -> Button:
    return {"label": label, "action": action, "fields": fields}

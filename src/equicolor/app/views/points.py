"""Each fault and doubt of a reading, with its cell and its remedies as buttons."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from equicolor.app.views.labels import REMEDIES, ROLES, in_page_words
from equicolor.app.views.spelling import initials, respellings
from equicolor.model.table import Table
from equicolor.planning.phrasing import QUOTED
from equicolor.planning.preview import Preview
from equicolor.planning.roles import roles_of
from equicolor.reading.groups import Groups
from equicolor.reading.problems import Point, points_of
from equicolor.reading.roles.assign import names_in
from equicolor.reading.wishes import groups_chosen
from equicolor.settings import FIELDS

Button = dict[str, Any]

_FLAG = re.compile(rf"{QUOTED}|--([a-z-]+)(?: ([a-z]+))?")
_SHORT_NAME = "a part of a name was read as"


def point_views(preview: Preview) -> list[dict[str, Any]]:
    """Faults come first."""
    problems = [preview.error] if preview.error else []
    faults = [point for problem in problems for point in points_of(problem)]
    doubts = {str(notice): points_of(notice) for notice in preview.notices}
    views = [_view(point, preview) | {"fault": True} for point in faults]
    views += _split_categories(preview)
    return views + [
        _view(point, preview) | {"fault": False} for points in doubts.values() for point in points
    ]


def _view(point: Point, preview: Preview) -> dict[str, Any]:
    row = column = None
    whose = ""
    buttons = [*_settling(point, preview), *_naming_groups(point, preview)]
    where = point.source if point.line is None else f"{point.source}, row {point.line}"
    if preview.shown is not None and point.source == preview.shown.table.place.name:
        table = preview.shown.table
        if point.line is not None and point.line in table.lines:
            row = table.lines.index(point.line)
            whose = "".join(_names(preview)[row : row + 1])
        column = _column(point, table, row)
        parts = [
            f"Row {point.line}" + f" ({whose})" * bool(whose.strip()) if point.line else "",
            "" if column is None else table.headings[column],
        ]
        where = ", ".join(filter(None, parts))
        if row is not None and column is not None:
            buttons += _respelling(point, preview, table, row, column)
    text = in_page_words(_without_flags(point.text) if buttons else point.text)
    place = {"where": where, "row": row, "column": column}
    return place | {"text": text, "remedies": buttons, "routine": text.startswith(_SHORT_NAME)}


@lru_cache(maxsize=1)
def _names(preview: Preview) -> list[str]:
    shown = preview.shown
    return names_in(*shown) if shown is not None and shown.roles.having("item") else []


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


def _respelling(
    point: Point, preview: Preview, table: Table, row: int, column: int
) -> list[Button]:
    return [
        _button(label, "cell", row=row, column=column, text=text)
        for label, text in respellings(point.text, table.columns[column][row], _names(preview))
    ]


def _split_categories(preview: Preview) -> Iterator[dict[str, Any]]:
    if preview.shown is None:
        return
    table = preview.shown.table
    for column, role in enumerate(roles_of(preview)):
        cells = table.columns[column]
        for rows, usual in initials(cells) if role in ("balance", "stratify_by") else ():
            rare = cells[rows[0]]
            text = f"{rare!r} and {usual!r} count as two different things"
            point = Point(text, table.place.name, table.lines[rows[0]], table.headings[column])
            label = f"Change every “{rare}” to “{usual}”"
            remedy = _button(label, "cells", rows=rows, column=column, text=usual)
            yield _view(point, preview) | {"fault": False, "remedies": [remedy]}


def _without_flags(text: str) -> str:
    """The advice on flags ends a message, and the buttons take its place."""
    cuts = (text.rfind("; ", 0, flag.start()) for flag in _FLAG.finditer(text) if flag[1])
    return text[: next((cut for cut in cuts if cut >= 0), None)]


def _button(label: str, action: str, **fields: Any) -> Button:
    return {"label": label, "action": action, "fields": fields}

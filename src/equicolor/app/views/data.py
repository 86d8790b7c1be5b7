"""How the data were read: the table with its roles, and each doubt at its cell."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from equicolor.app.views.points import point_views
from equicolor.model.graph import Graph
from equicolor.planning.corrections import MARK
from equicolor.planning.files import use_of
from equicolor.planning.preview import Preview
from equicolor.planning.roles import roles_of
from equicolor.reading.names import texts_of

MOST_ROWS = 200
MOST_COLUMNS = 60


@lru_cache(maxsize=8)
def data_view(preview: Preview) -> dict[str, Any]:
    graph, job, settings = preview.graph, preview.job, preview.settings
    points = point_views(preview)
    notes = [] if graph is None else list(graph._origin.notes)
    return {
        "name": preview.name,
        "corrected": MARK in preview.name,
        "files": [
            {"name": name, "use": use_of(settings, name) or ""}
            for name in preview.files
            if name != preview.name
        ],
        "settings": settings.to_json(),
        "count": None if graph is None else len(graph),
        "conflicts": None if graph is None else graph.num_edges,
        "groups": job and job.groups.k,
        "ready": job is not None,
        "notes": notes + ([] if job is None else job.criteria.notes),
        "points": points,
        "table": _table_view(preview, points) or (None if graph is None else _listing(graph)),
    }


def _table_view(preview: Preview, points: list[dict[str, Any]]) -> dict[str, Any] | None:
    if preview.shown is None:
        return None
    table = preview.shown.table
    pointed = {point["row"] for point in points} - {None}
    columns = table.columns[:MOST_COLUMNS]
    return {
        "headings": table.headings[:MOST_COLUMNS],
        "roles": roles_of(preview)[:MOST_COLUMNS],
        "rows": [
            {"row": row, "line": table.lines[row], "cells": [column[row] for column in columns]}
            for row in sorted(pointed.union(range(min(len(table), MOST_ROWS))))
        ],
        "height": len(table),
        "width": len(table.columns),
    }


def _listing(graph: Graph) -> dict[str, Any]:
    """For a file that is no table, so that it has no roles to choose."""
    names = texts_of(graph.labels[:MOST_ROWS])
    degrees = (graph.indptr[1 : len(names) + 1] - graph.indptr[: len(names)]).tolist()
    rows = [
        {"row": row, "line": row + 1, "cells": [name, f"{degree:,}"]}
        for row, (name, degree) in enumerate(zip(names, degrees, strict=True))
    ]
    headings = ["Name", "To be kept apart from (how many)"]
    return {"headings": headings, "roles": None, "rows": rows, "height": len(graph), "width": 2}

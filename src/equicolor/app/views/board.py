"""The board: where each item is, and the checker's verdict on that."""

from __future__ import annotations

from itertools import islice
from typing import Any

from equicolor.model.graph import Graph
from equicolor.planning.board import Board
from equicolor.planning.roles import roles_in
from equicolor.reading.glance import Glance
from equicolor.reading.names import texts_of
from equicolor.reading.roles.meanings import is_id, name_parts
from equicolor.writing.numbers import amount
from equicolor.writing.summary import Summary

GROUPS_ON_A_PAGE = 40
_MOST_MARKED = 300
_MOST_COLUMNS = 60


def board_view(board: Board) -> dict[str, Any]:
    summary, job, report = board.summary, board.job, board.report
    positions, weighted = job.graph._positions, job.graph._weights is not None
    return {
        "source": board.source,
        "edition": board.edition,
        "colors": board.colors.tolist(),
        "locked": sorted(board.locked),
        "perPage": GROUPS_ON_A_PAGE,
        "groups": [
            {
                "title": job.groups.title(color),
                "notes": [f"total {summary.load_text(color)}"] * weighted + summary.limits(color),
            }
            for color in range(board.k)
        ],
        "fair": summary.is_fair,
        "verdict": summary.verdict,
        "faultCount": len(report.conflicts) + len(report.violations),
        "faults": [
            {"text": fault.text, "group": fault.color, "items": fault.vertices}
            for fault in islice(board.faults(), _MOST_MARKED)
        ],
        "hasWishes": summary.request.wishes is not None,
        "unmetCount": summary.unmet_count,
        "unmet": [
            {"text": line.text, "item": positions[line.wish.item], "kind": line.wish.kind}
            for line in summary.unmet(_MOST_MARKED)
        ],
        "ranges": _ranges(summary, weighted=weighted),
        "measures": _measures(summary),
        "command": job.settings.command_line(board.source),
    }


def items_view(board: Board) -> dict[str, Any]:
    """What a move does not change. The page asks again when the board's `edition` changes."""
    graph = board.job.graph
    return {
        "edition": board.edition,
        "names": _names(graph),
        "lastNames": _last_names(graph),
        "columns": _columns(board, graph),
    }


def prospects_view(board: Board, vertex: int, first: int) -> dict[int, Any]:
    """For the page of groups that begins with `first`."""
    colors = range(first, min(first + GROUPS_ON_A_PAGE, board.k))
    return {color: one._asdict() for color, one in board.prospects(vertex, colors).items()}


def _names(graph: Graph) -> list[str]:
    """Items that go by their ids are shown with their first and last names."""
    table, labels = graph._origin.table, texts_of(graph.labels)
    if table is None or not is_id(graph._origin.heading("item")):
        return labels
    if not (parts := name_parts(table)):
        return labels
    names = table.joined(parts)
    return [f"{name} ({label})" for name, label in zip(names, labels, strict=True)]


def _last_names(graph: Graph) -> list[str] | None:
    table = graph._origin.table
    return table.columns[parts[-1]] if table is not None and (parts := name_parts(table)) else None


def _columns(board: Board, graph: Graph) -> list[dict[str, Any]]:
    table, roles, columns = graph._origin.table, graph._origin.roles, []
    if table is not None:
        chosen = roles_in(Glance(table, roles), board.job.settings, board.job)
        columns = [
            {"heading": heading, "role": role, "cells": cells}
            for heading, role, cells in zip(table.headings, chosen, table.columns, strict=True)
            if role != "item_column" and not (heading == "group" and role == "ignore_column")
        ]
    if graph.weights is not None and not roles.having("weight"):
        cells = [amount(weight, graph._origin.weight_unit) for weight in graph.weights]
        columns.insert(0, {"heading": "Weight", "role": "weight_column", "cells": cells})
    return columns[:_MOST_COLUMNS]


def _ranges(summary: Summary, *, weighted: bool) -> list[list[str]]:
    ends = {"Size": [f"{pick(summary.sizes):,}" for pick in (min, max)]}
    if weighted:
        ends["Total weight"] = [amount(pick(summary.loads), summary.unit) for pick in (min, max)]
    return [
        [title, f"all {least}" if least == most else f"{least} to {most}"]
        for title, (least, most) in ends.items()
    ]


def _measures(summary: Summary) -> dict[str, Any] | None:
    if not (columns := summary.columns):
        return None
    return {
        "columns": [
            {
                "heading": column.heading,
                "gap": column.gap_text,
                "target": column.target_text,
                "within": column.is_within,
            }
            for column in columns
        ],
        "rows": [
            {
                "title": title,
                "cells": [one.cell(color) for one, color in zip(columns, colors, strict=True)],
            }
            for title, colors in summary.measure_rows(columns, GROUPS_ON_A_PAGE)
        ],
        "notes": summary.table_notes,
    }

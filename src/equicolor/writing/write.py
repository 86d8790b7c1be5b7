"""Write a plan in the format that its path's ending names."""

import os
from collections.abc import Iterable
from pathlib import Path

from equicolor.errors import InputError
from equicolor.model.coloring import Coloring
from equicolor.model.graph import Graph
from equicolor.reading.groups import Groups
from equicolor.reading.problems import located
from equicolor.reading.source import PathLike, collector_paused
from equicolor.writing.columns import require_distinct_texts
from equicolor.writing.csv_plan import render_csv
from equicolor.writing.destination import require_writable, write_whole
from equicolor.writing.json_plan import Record, plan_json
from equicolor.writing.page import render_page
from equicolor.writing.xlsx_plan import render_xlsx, require_fit

_PAGES = (".html", ".htm")
_ENDINGS = (".csv", ".tsv", ".xlsx", ".json", *_PAGES)


def write_plan(
    coloring: Coloring, path: PathLike, groups: Groups | None = None, record: Record | None = None
) -> None:
    """Write the plan whole or not at all. Groups count from 1 unless `groups` names them."""
    require_plan_path(path, coloring._graph, coloring.k)
    with located(f"cannot write {os.fspath(path)}"):
        content = _render(coloring, _ending(path), groups or Groups(), record)
    write_whole(path, content)


def render_plan(
    coloring: Coloring, ending: str, groups: Groups | None = None, record: Record | None = None
) -> bytes:
    """The content of a file with this ending. Only xlsx and JSON keep the `record`."""
    _require_format(ending, coloring._graph, coloring.k)
    return _render(coloring, ending, groups or Groups(), record)


def require_plan_path(
    path: PathLike, graph: Graph, k: int | None, other_inputs: Iterable[PathLike] = ()
) -> None:
    """Raise now whatever would stop a plan for `graph` from being written, before any search."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file, not a {type(path).__name__}")
    require_writable(path, [*graph._origin.files, *other_inputs])
    with located(f"cannot write {os.fspath(path)}"):
        _require_format(_ending(path), graph, k)


def _require_format(ending: str, graph: Graph, k: int | None) -> None:
    if ending not in _ENDINGS:
        raise InputError("a plan's name must end in .csv, .tsv, .xlsx, .json or .html")
    if ending not in _PAGES:
        require_distinct_texts(graph)
    if ending == ".xlsx":
        require_fit(graph, k or 1)


def _render(coloring: Coloring, ending: str, groups: Groups, record: Record | None) -> bytes:
    with collector_paused():
        if ending == ".xlsx":
            return render_xlsx(coloring, groups, record)
        if ending == ".json":
            return f"{plan_json(coloring, groups, record)}\n".encode()
        if ending in _PAGES:
            return render_page(coloring, groups)
        return render_csv(coloring, groups, ending)


def _ending(path: PathLike) -> str:
    return Path(path).suffix.lower()

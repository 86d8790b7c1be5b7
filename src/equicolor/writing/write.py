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
from equicolor.writing.json_plan import render_json
from equicolor.writing.page import render_page
from equicolor.writing.xlsx_plan import render_xlsx, require_fit

_RENDERERS = {
    ".csv": render_csv,
    ".tsv": render_csv,
    ".xlsx": render_xlsx,
    ".json": render_json,
    ".html": render_page,
    ".htm": render_page,
}


def write_plan(coloring: Coloring, path: PathLike, groups: Groups | None = None) -> None:
    """Write the plan whole or not at all. Groups count from 1 unless `groups` names them."""
    require_plan_path(path, coloring._graph, coloring.k)
    ending = _ending(path)
    with located(f"cannot write {os.fspath(path)}"), collector_paused():
        content = _RENDERERS[ending](coloring, groups or Groups(), ending)
    write_whole(path, content)


def require_plan_path(
    path: PathLike, graph: Graph, k: int | None, other_inputs: Iterable[PathLike] = ()
) -> None:
    """Raise now whatever would stop a plan for `graph` from being written, before any search."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file, not a {type(path).__name__}")
    require_writable(path, [*graph._origin.files, *other_inputs])
    with located(f"cannot write {os.fspath(path)}"):
        renderer = _RENDERERS.get(_ending(path))
        if renderer is None:
            raise InputError("a plan's name must end in .csv, .tsv, .xlsx, .json or .html")
        if renderer is not render_page:
            require_distinct_texts(graph)
        if renderer is render_xlsx:
            require_fit(graph, k or 1)


def _ending(path: PathLike) -> str:
    return Path(path).suffix.lower()

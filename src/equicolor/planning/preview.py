"""The inputs read as far as they can be, with every doubt and fault kept as a value."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from equicolor.errors import EquicolorError, InputError
from equicolor.model.graph import Graph
from equicolor.planning.inputs import Inputs, file_named
from equicolor.planning.job import Job, prepare
from equicolor.planning.notices import heard_by
from equicolor.reading.glance import Glance, glance
from equicolor.reading.options import ReadOptions
from equicolor.reading.source import open_source
from equicolor.settings import INPUT, Settings


@dataclass(frozen=True, eq=False)
class Preview:
    """`error` says why there is no `job`, and perhaps not even a `graph`.

    `shown` is the table of items, which a graph file or a list of pairs does not have.
    """

    name: str
    settings: Settings
    files: Mapping[str, bytes] = field(repr=False)
    graph: Graph | None
    job: Job | None
    error: EquicolorError | None
    notices: list[Warning]
    shown: Glance | None


def preview(name: str, settings: Settings, files: Mapping[str, bytes]) -> Preview:
    notices: list[Warning] = []
    graph = job = error = None
    with heard_by(notices.append):
        try:
            inputs = Inputs(name, settings, files)
            graph = inputs.graph
            job = prepare(inputs)
        except EquicolorError as raised:
            error = raised.with_traceback(None)
    if graph is None:
        shown = first_glance(name, settings, files)
    else:
        table, roles = graph._origin.table, graph._origin.roles
        shown = None if table is None else Glance(table, roles)
    return Preview(name, settings, files, graph, job, error, notices, shown)


def first_glance(name: str, settings: Settings, files: Mapping[str, bytes]) -> Glance | None:
    with heard_by(lambda _: None), suppress(InputError):
        source = open_source(file_named(name, files), settings.encoding)
        return glance(source, reading_options(name, settings, files))
    return None


def reading_options(name: str, settings: Settings, files: Mapping[str, bytes]) -> ReadOptions:
    """As many of the options as hold together."""
    for tried in (settings, Settings(**settings.chosen(INPUT))):
        with suppress(InputError):
            return Inputs(name, tried, files).options()
    return ReadOptions()

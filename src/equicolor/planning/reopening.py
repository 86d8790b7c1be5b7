"""Take up a saved plan again, with its settings and its locks."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from equicolor.errors import InputError
from equicolor.planning.board import Board
from equicolor.planning.inputs import Inputs
from equicolor.planning.job import prepare_check
from equicolor.planning.notices import heard_by
from equicolor.planning.preview import Preview, preview
from equicolor.planning.remembered import Record, recall, restored
from equicolor.reading.cells.workbook import is_workbook
from equicolor.reading.names import texts_of
from equicolor.reading.source import InMemory, open_source
from equicolor.settings import Settings


class Reopened(NamedTuple):
    """There is no `board` if the file has been edited so that some item has no group."""

    preview: Preview
    board: Board | None
    remarks: list[str]


def reopened(name: str, data: bytes, present: Preview | None) -> Reopened | None:
    """`None` if the file is no plan that has settings.

    A plan holds the items' table, but not what other files and sheets said. The `present` data
    supply that if they are what the plan was made from.
    """
    files = {**(present.files if present else {}), name: data}
    try:
        with heard_by(lambda _: None):
            record = recall(name, files)
    except InputError:
        return None  # Reading it as data reports the fault.
    if record is None:
        return None
    alone = None
    if is_workbook(open_source(InMemory(name, data))):
        alone = _from_itself(name, files)
        if not alone.remarks:
            return alone
    if present is not None and present.name != name:
        original = _on(present.name, replace(record.settings, previous=None), name, files, record)
        if original.board and original.board.job.graph.num_edges == record.conflict_count:
            return original
    if alone is None:
        raise InputError(f"{name} holds no table; first bring the data that it was made from")
    return alone


def _from_itself(name: str, files: Mapping[str, bytes]) -> Reopened:
    heard: list[Warning] = []
    with heard_by(heard.append):
        inputs, record = restored(name, files)
    found = _on(name, inputs.settings, name, files, record)
    of_reading = set(map(str, found.preview.notices))
    lost = [text for text in map(str, heard) if text not in of_reading]
    return found._replace(remarks=[*lost, *found.remarks])


def _on(
    source: str, settings: Settings, name: str, files: Mapping[str, bytes], record: Record
) -> Reopened:
    named = {source, *(one for names in settings.naming("FILE").values() for one in names)}
    shown = preview(source, settings, {one: files[one] for one in files if one in named})
    try:
        with heard_by(lambda _: None):
            job, plan = prepare_check(Inputs(source, settings, files), name)
            report = job.check_saved(plan)
    except InputError as error:
        return Reopened(shown, None, [f"the groups could not be restored: {error}"])
    if (plan.colors() < 0).any():
        start = preview(
            source, replace(settings, previous=name), {**shown.files, name: files[name]}
        )
        text = f"{report.violations[0]}; making the groups will move as few others as it can"
        return Reopened(start, None, [text])
    wanted = set(record.locked)
    locked = frozenset(at for at, text in enumerate(texts_of(job.graph.labels)) if text in wanted)
    return Reopened(shown, Board(source, job, plan.colors(), locked), [])

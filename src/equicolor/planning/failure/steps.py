"""Changes to a job's settings, and how to say them in words and in flags."""

from __future__ import annotations

import csv
import io
import shlex
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, count, islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from equicolor.errors import EquicolorError
from equicolor.model.graph import Graph
from equicolor.model.wording import joined
from equicolor.planning.inputs import Inputs
from equicolor.planning.job import Job
from equicolor.reading.problems import counted
from equicolor.reading.quotas import typed_quotas
from equicolor.settings import FIELDS, Settings

TABLES = "groups_file", "groups_sheet"
_MOST_SIZE_READ_AGAIN = 100_000
_DROPS = {
    "together_by": "stop keeping together by {!r}",
    "allowed_by": "ignore the groups allowed in {!r}",
    "stratify_by": "stop spreading {!r} evenly",
    "equal_sizes": "let the sizes differ",
    "min_size": "drop the minimum size",
    "max_size": "drop the maximum size",
    "size": "drop the maximum size",
    "min_load": "drop the minimum load",
    "max_load": "drop the maximum load",
    "at_least": "drop the minimum {!r}",
    "at_most": "drop the maximum {!r}",
    "not_alone": "let an item of {!r} be alone",
    **dict.fromkeys(TABLES, "drop the table of groups"),
}


class WayForward(NamedTuple):
    """A sentence, the flags to give or leave out, and the new value of each setting that changes.

    With `unlock`, the job's locks go too.
    """

    text: str
    flags: str
    changes: dict[str, Any]
    unlock: bool = False

    def applied(self, settings: Settings) -> Settings:
        return replace(settings, **self.changes)


class Step(NamedTuple):
    """Give the setting `name` this value, or with `drops`, take the value from it."""

    text: str
    name: str
    value: Any = None
    drops: bool = False

    @property
    def flag(self) -> str:
        field = FIELDS[self.name]
        return field.flag if field.kind is bool else shlex.join([field.flag, str(self.value)])


SOFT = Step("allow as few conflicts as possible", "soft", True)
ANY_BALANCE = Step("accept any balance", "alpha", "inf")
UNLOCK = Step("unlock the locked items", "")


def dropping(name: str, value: Any) -> Step:
    return Step(_DROPS[name].format(value), name, value, True)


def to_count(job: Job, k: int) -> list[Step]:
    """Named groups keep their names, and gain or lose some at the end."""
    settings, names, text = job.settings, job.groups.names, f"use {counted(k, 'group')}"
    if settings.size is not None and not names:  # It would choose their number.
        size = [] if settings.max_size else [Step("", "max_size", str(settings.size))]
        return [Step(text, "k", k), Step("", "size", settings.size, True), *size]
    if not names:
        return [Step(text, "k", k)]
    further = (name for at in count(len(names) + 1) if (name := f"Group {at}") not in names)
    csv.writer(line := io.StringIO()).writerow(islice(chain(names, further), k))
    steps = [Step(text, "groups", line.getvalue().removesuffix("\r\n"))]
    return steps + [Step("", "k", k)] * (settings.k is not None)


def way_of(steps: list[Step], job: Job, inputs: Inputs) -> WayForward:
    steps = [*steps, *_consequences(steps, job, inputs)]
    settings = _after(job.settings, steps)
    given = " ".join(step.flag for step in steps if step.name and not step.drops)
    held = job.settings.chosen()
    replaced = (one for one in steps if one.name in held and not FIELDS[one.name].repeats)
    gone = [one for one in steps if one.drops] + [
        one._replace(value=held[one.name]) for one in replaced
    ]
    dropped = joined(list(dict.fromkeys(step.flag for step in gone)))
    flags = f"{given} in place of {dropped}" if given and dropped else given or dropped
    text = joined([step.text for step in steps if step.text])
    changes = {step.name: getattr(settings, step.name) for step in steps if step.name}
    flags = f"leave out {flags}" if dropped and not given else flags
    return WayForward(text[0].upper() + text[1:], flags, changes, UNLOCK in steps)


def can_read_again(inputs: Inputs, *names: str) -> bool:
    """A pipe cannot be."""
    return inputs.files is not None or all(name != "-" and Path(name).is_file() for name in names)


def _after(settings: Settings, steps: list[Step]) -> Settings:
    for _, name, value, drops in (step for step in steps if step.name):
        field = FIELDS[name]
        if field.repeats:
            others = tuple(one for one in getattr(settings, name) if one != value)
            value = others if drops else (*others, value)
        elif drops:
            value = field.default
        settings = replace(settings, **{name: value})
    return settings


def _consequences(steps: list[Step], job: Job, inputs: Inputs) -> Iterator[Step]:
    """What keeps the groups and the reading as they were, when flags are dropped."""
    dropped, k = {step.name for step in steps if step.drops}, job.groups.k
    settings = _after(job.settings, steps)
    if k and dropped and not (settings.k or settings.groups):
        if dropped & {*TABLES}:
            yield to_count(job, k)[0]._replace(text="")
        elif not job.groups.names and settings.size is None:  # A dropped flag may have given it.
            yield Step("", "k", k)
    freed = sorted(_columns(job.settings) - _columns(settings))
    if freed and not _reads_alike(job.graph, replace(inputs, settings=settings)):
        yield from (Step("", "ignore_column", column) for column in freed)


def _columns(settings: Settings) -> set[str]:
    quotas = typed_quotas(settings.at_least, settings.at_most, settings.not_alone)
    return {*chain(*settings.naming("COLUMN").values()), *(one.column for one in quotas)}


def _reads_alike(graph: Graph, inputs: Inputs) -> bool:
    """A column that loses its flag may be taken for weights or conflicts. False if not known."""
    files = inputs.name, *chain(*inputs.settings.naming("FILE").values())
    if 20 * len(graph) + graph.num_edges > _MOST_SIZE_READ_AGAIN or not can_read_again(
        inputs, *files
    ):
        return False
    try:
        other = inputs.graph
    except EquicolorError:
        return False
    is_joined_alike = all(map(np.array_equal, graph._adjacency, other._adjacency))
    return is_joined_alike and (graph.labels, graph.weights) == (other.labels, other.weights)

"""One group's items, for machines that each compute the whole plan and take their own part."""

from __future__ import annotations

import numpy as np

from equicolor.errors import InputError
from equicolor.model.coloring import Coloring
from equicolor.planning.job import Job
from equicolor.reading.groups import Groups
from equicolor.reading.names import UNKNOWN
from equicolor.reading.problems import notice, quoted


def require_shard(job: Job, group: str) -> None:
    """Refuse before the search whatever would make the parts overlap or leave an item out."""
    if job.settings.time_limit is not None:
        raise InputError(
            "--only cannot go with --time-limit, since each run could reach another plan; "
            "save one plan with -o, and give it to each run with --previous"
        )
    _color(job.groups, group)


def shard_of(job: Job, coloring: Coloring, group: str) -> list[str]:
    """The names in a group, in the input's order."""
    color = _color(job.with_k(coloring.k).groups, group)
    vertices = np.flatnonzero(coloring.colors == color).tolist()
    names = [str(job.graph.labels[vertex]) for vertex in vertices]
    if broken := [name for name in names if "\n" in name or "\r" in name]:
        raise InputError(f"--only prints an item a line, but {quoted(broken[0])} has several lines")
    if not names:
        notice(f"{job.groups.phrase(color)} is empty")
    return names


def _color(groups: Groups, group: str) -> int:
    """A group is known by its name, or else by its number."""
    color = groups.find(group)
    if color == UNKNOWN and groups.ordered:
        color = Groups(groups.k).find(group)
    if color == UNKNOWN:
        raise InputError(f"--only: {groups.unknown(group)}")
    return color

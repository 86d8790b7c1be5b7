"""A failure as a planner should meet it: the cause, and changes of settings that give a plan."""

from __future__ import annotations

from collections.abc import Hashable
from typing import NamedTuple

from equicolor.errors import NoColoringError
from equicolor.planning.failure.finder import Finder
from equicolor.planning.failure.steps import WayForward, can_read_again
from equicolor.planning.inputs import Inputs
from equicolor.planning.job import Job
from equicolor.planning.notices import heard_by
from equicolor.planning.phrasing import phrasing

__all__ = ["Failure", "WayForward", "explain"]


class Failure(NamedTuple):
    """`items` cannot all be placed if `proved`, and are otherwise the hardest to place."""

    proved: bool
    reason: str
    items: tuple[Hashable, ...]
    ways: tuple[WayForward, ...]

    def lines(self) -> list[str]:
        heading = "Each of these gives a plan:" if len(self.ways) > 1 else "This gives a plan:"
        ways = [f"  {way.text}: {way.flags}" for way in self.ways]
        return [self.reason, heading, *ways] if ways else [self.reason]


def explain(error: NoColoringError, job: Job, inputs: Inputs) -> Failure:
    """For an error that `job.solve` raised."""
    ways: tuple[WayForward, ...] = ()
    side_files = filter(None, [job.settings.groups_file, job.settings.previous])
    if error.ways and can_read_again(inputs, *side_files):
        with heard_by(lambda _: None):
            ways = tuple(Finder(error, job, inputs).ways())
    reason = phrasing(job.settings, job.groups)(error.reason) if ways else error.args[0]
    return Failure(error.proved, reason, error.items, ways)

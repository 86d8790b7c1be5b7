"""Find the changes of settings that give a plan.

A flag can mean other rules at another k, and one flag can be many of the library's rules. So the
library's ways are only leads, and a change is tried here as the user would make it.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import islice

from equicolor.errors import EquicolorError, NoColoringError
from equicolor.model.request import Request, bind_request
from equicolor.planning.failure.steps import (
    ANY_BALANCE,
    SOFT,
    TABLES,
    UNLOCK,
    Step,
    WayForward,
    dropping,
    to_count,
    way_of,
)
from equicolor.planning.inputs import Inputs
from equicolor.planning.job import Job, prepare
from equicolor.planning.phrasing import settings_behind
from equicolor.search.effort import read_effort
from equicolor.search.failure.budget import overtime
from equicolor.search.failure.trials import Trials, fewest_changes, first_working
from equicolor.search.failure.ways import colors_for_conflicts, has_plan
from equicolor.search.fewest import named_colors
from equicolor.settings import FIELDS, RULES

_MOST_DROPS = 3
_WHOLE_LIMIT = re.compile(r"(|.*:\s*)([0-9]{1,15})", re.DOTALL)
_LOOSENINGS = {
    "size": "raise the maximum size",
    "max_size": "raise the maximum size",
    "max_load": "raise the maximum load",
    "at_most": "raise the maximum",
    "min_size": "lower the minimum size",
    "min_load": "lower the minimum load",
    "at_least": "lower the minimum",
}


class Finder:
    """For one job that failed."""

    def __init__(self, error: NoColoringError, job: Job, inputs: Inputs) -> None:
        self._error, self._job, self._inputs = error, job, inputs
        settings = job.settings
        limit = None if settings.time_limit is None else overtime(settings.time_limit)
        effort = read_effort(settings.seed, limit, settings.workers, None, None)
        self._trials = Trials(job.criteria.graph, effort, not error.proved)

    def ways(self) -> list[WayForward]:
        found = [*self._other_count(), *self._softer()]
        drops = ([one] for one in self._drops(only_blamed=self._error.proved))
        dropped = list(islice(filter(self._works, drops), _MOST_DROPS))
        for steps in dropped:
            found += [*self._looser(steps[0]), steps]
        return [way_of(steps, self._job, self._inputs) for steps in found or self._several()]

    def _other_count(self) -> Iterator[list[Step]]:
        job, settings, found = self._job, self._job.settings, self._error.working_k
        if job.groups.k is None or settings.chosen().keys() & TABLES:
            return
        if found and self._works(to_count(job, found), is_tried=not settings.equal_sizes):
            yield to_count(job, found)
        elif settings.equal_sizes or settings.allowed_by:  # Their rules change with k.
            start = max(job.groups.k + 1, len(self._error.clique or ()))
            yield from self._nearest_count([], range(start, len(job.graph) + 1))

    def _nearest_count(self, steps: list[Step], *ranges: range) -> Iterator[list[Step]]:
        def at(k: int) -> list[Step]:
            return [*steps, *to_count(self._job, k)]

        for ks in ranges:
            with self._trials.leaving_half():
                found = first_working(lambda k: self._works(at(k)), ks)
            if found is not None:
                yield at(found)
                return

    def _softer(self) -> Iterator[list[Step]]:
        job, ways = self._job, self._error.ways
        if any(way.alpha for way in ways):
            yield [ANY_BALANCE]
        if not any(way.soft and not way.drop for way in ways):
            return
        if job.groups.k is not None or job.settings.size is not None:
            yield from [[SOFT]] * self._works([SOFT], is_tried=job.groups.k is not None)
        else:  # It needs a number of groups, and the conflicts suggest one.
            k = colors_for_conflicts(job.graph)
            yield from self._nearest_count(
                [SOFT], range(k, len(job.graph) + 1), range(k - 1, 0, -1)
            )

    def _drops(self, *, only_blamed: bool) -> Iterator[Step]:
        """Each rule that was given, or only those that can be behind the error's own."""
        job, rules = self._job, {name for name, _ in self._error.rules}
        if job.locks and (not only_blamed or "allowed" in rules):
            yield UNLOCK
        blamed = {name for rule in rules for name in settings_behind(rule)}
        tables = TABLES if any(job.grouping.tabled._replace(shares=None)) else ()
        for name, held in job.settings.chosen().items():
            is_rule = FIELDS[name].section == RULES or name in ("size", *tables)
            if is_rule and (not only_blamed or name in blamed):
                yield from (
                    dropping(name, one) for one in (held if FIELDS[name].repeats else [held])
                )

    def _looser(self, drop: Step) -> Iterator[list[Step]]:
        """A limit that is one whole number may only need another."""
        name, graph = drop.name, self._job.graph
        typed = _WHOLE_LIMIT.fullmatch(str(drop.value))
        if name not in _LOOSENINGS or typed is None or not self._trials.are_cheap:
            return
        if typed[1] and not FIELDS[name].repeats:  # A time, such as 1:30.
            return

        def at(limit: int) -> list[Step]:
            value = FIELDS[name].kind(f"{typed[1]}{limit}")
            shown = f"{drop.value!r} to {limit:,}" if typed[1] else f"to {limit:,}"
            return [drop._replace(text=""), Step(f"{_LOOSENINGS[name]} {shown}", name, value)]

        given, highest = int(typed[2]), len(graph) if name != "max_load" else 4 * int(typed[2]) + 4
        rises = _LOOSENINGS[name].startswith("raise")
        limits = range(given + 1, highest) if rises else range(given - 1, 0, -1)
        with self._trials.leaving_half():
            found = first_working(lambda limit: self._works(at(limit)), limits)
        if found is not None:
            yield at(found)

    def _several(self) -> list[list[Step]]:
        """With no rule and no conflict, there is always a plan."""
        is_soft = self._job.groups.k is not None and self._job.criteria.graph.num_edges > 0
        steps = [SOFT] * is_soft + list(self._drops(only_blamed=False))
        is_valid = steps and self._works(steps, is_tried=True)
        return [fewest_changes(self._works, steps)] if is_valid else []

    def _works(self, steps: list[Step], *, is_tried: bool = False) -> bool:
        """If the change `is_tried`, it is left to see that the settings still go together."""
        if self._trials.are_spent and not is_tried:
            return False
        way = way_of(steps, self._job, self._inputs)
        try:
            inputs = replace(self._inputs, settings=way.applied(self._job.settings))
            job = prepare(inputs.knowing(self._job.graph))
            job = replace(job, locks={} if way.unlock else self._job.locks)
            request = _request(job)
            return is_tried or has_plan(request, self._trials, job.groups.k is None)
        except EquicolorError:
            self._trials.count_one()
            return False


def _request(job: Job) -> Request:
    criteria = job.criteria
    bind = partial(bind_request, criteria.graph, constraints=criteria.constraints)
    if job.groups.k is not None:
        return bind(job.groups.k)
    alpha = job.settings.alpha or (math.inf if job.is_by_size else 1)
    return bind(named_colors(criteria.constraints)[1], alpha=alpha, any_k=True)

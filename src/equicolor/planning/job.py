"""Settings applied to one graph: all that is needed to make a plan, or to judge one."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from equicolor.checker import certify_request, judge
from equicolor.errors import SearchInterrupted
from equicolor.model.arrays import Array
from equicolor.model.coloring import Coloring
from equicolor.model.constraints import Constraints
from equicolor.model.graph import Graph
from equicolor.model.request import Request, bind_request
from equicolor.model.results import Progress, Report
from equicolor.planning.combinations import require_count, require_open_count
from equicolor.planning.criteria import Criteria, read_criteria
from equicolor.planning.grouping import Grouping, given_grouping
from equicolor.planning.inputs import Inputs
from equicolor.planning.name_order import in_name_order, wants_name_order
from equicolor.planning.notices import heard_by
from equicolor.planning.phrasing import phrasing, rephrased
from equicolor.reading.groups import Groups
from equicolor.reading.plans.matching import Plan
from equicolor.reading.problems import notice
from equicolor.reading.wishes import groups_chosen
from equicolor.settings import Settings

Watcher = Callable[[Progress], object] | None


@dataclass(frozen=True)
class Job:
    """One graph under some settings. `dataclasses.replace` gives a job that differs.

    Attributes:
        graph: As it was read, with every conflict, soft or hard.
        previous: The colors to start from.
        locks: The color that some items must keep.
    """

    graph: Graph
    settings: Settings
    grouping: Grouping
    previous: Mapping[Hashable, int] | None = None
    locks: Mapping[Hashable, int] = field(default_factory=dict)

    @property
    def groups(self) -> Groups:
        """Their `k` is `None` if the fewest are wanted."""
        return self.grouping.groups

    @cached_property
    def criteria(self) -> Criteria:
        criteria = read_criteria(self.graph, self.settings, self.grouping)
        if not self.locks:
            return criteria
        rules = criteria.constraints or Constraints()
        allowed = dict(rules.allowed or {})
        for label, color in self.locks.items():
            allowed[label] = {color}.intersection(allowed.get(label, [color]))
        return criteria._replace(constraints=replace(rules, allowed=allowed))

    @property
    def is_by_size(self) -> bool:
        """Whether balance is no reason for a further group, unless `alpha` is set."""
        criteria = self.criteria
        return self.settings.size is not None and not criteria.aims and criteria.wishes is None

    def with_k(self, k: int) -> Job:
        """The job once a search for the fewest groups has found `k`."""
        if self.groups.k is not None:
            return self
        return replace(self, grouping=self.grouping._replace(groups=Groups(k)))

    def solve(self, progress: Watcher = None) -> Coloring:
        """The best plan found. The errors are those of `color`."""
        k, n = self.groups.k, len(self.graph)
        if k is not None and k > n:
            notice(f"there are more groups ({k:,}) than items ({n:,}), so some stay empty")
        if wants_name_order(self.graph, self.settings):
            coloring = self._solve_in_name_order(progress)
        else:
            coloring = self._solve(progress)
        if (
            k is None
            and coloring.k == 1 < n
            and not self.settings.size
            and not self.settings.max_load
        ):
            notice("nothing calls for more than one group; give their number with -k, or --size")
        elif k is None and not coloring.k_is_minimal:
            notice(f"{coloring.k:,} groups are the fewest found; fewer are not ruled out")
        return coloring

    def check(self, colors: Array) -> Report:
        """The exact checker's report on each vertex's color. The groups must be known."""
        return self._rephrased(judge(self._request, colors))

    def check_saved(self, plan: Plan) -> Report:
        """`check`, with the faults of the file's rows."""
        criteria = self.criteria
        with self._in_users_words():
            report = replace(plan, graph=criteria.graph).judge(**criteria.arguments)
        return self._rephrased(report)

    def _rephrased(self, report: Report) -> Report:
        phrase = phrasing(self.settings, self.groups)
        return replace(report, violations=list(map(phrase, report.violations)))

    @cached_property
    def _request(self) -> Request:
        criteria = self.criteria
        with self._in_users_words():
            return bind_request(criteria.graph, self.groups.k, **criteria.arguments, any_k=True)

    @contextmanager
    def _in_users_words(self) -> Iterator[None]:
        with rephrased(phrasing(self.settings, self.groups)):
            yield

    def _solve(self, progress: Watcher) -> Coloring:
        criteria = self.criteria
        with self._in_users_words():
            if self.settings.method is None:
                return self._search(criteria, progress)
            return self._construct(criteria)

    def _search(self, criteria: Criteria, progress: Watcher) -> Coloring:
        from equicolor.solve import color, fewest_colors  # A check never waits for the search.

        settings = self.settings
        options: dict[str, Any] = criteria.arguments | {
            "exact": settings.exact,
            "seed": settings.seed,
            "time_limit": settings.time_limit,
            "workers": settings.workers,
            "progress": progress,
        }
        if settings.alpha is not None:
            options["alpha"] = settings.alpha
        if settings.minimize == "peak":
            options["minimize"] = settings.minimize
        if self.groups.k is not None:
            return color(criteria.graph, self.groups.k, previous=self.previous, **options)
        if self.is_by_size:
            options.setdefault("alpha", math.inf)
        return fewest_colors(criteria.graph, **options)

    def _construct(self, criteria: Criteria) -> Coloring:
        from equicolor.theory.methods import run_method

        name, eps, seed = self.settings.method or "", self.settings.eps, self.settings.seed
        parts = None if criteria.constraints is None else criteria.constraints.strata
        return run_method(name, self.graph, self.groups.k or 0, eps=eps, seed=seed, parts=parts)

    def _solve_in_name_order(self, progress: Watcher) -> Coloring:
        graph, positions = in_name_order(self.graph)
        twin = replace(self, graph=graph)

        def in_row_order(found: Coloring) -> Coloring:
            asked = found._findings.request
            with heard_by(lambda _: None):
                bound = self.with_k(found.k)._request
            previous = None if asked.previous is None else asked.previous[positions]
            request = replace(bound, previous=previous, minimize=asked.minimize, alpha=asked.alpha)
            checked = certify_request(request, found.colors[positions], found.guarantee)
            return replace(found, colors=checked.colors, _findings=checked._findings)

        with heard_by(lambda _: None):  # Its columns have had their notices.
            _ = twin.criteria
        try:
            return in_row_order(twin._solve(progress))
        except SearchInterrupted as stop:
            raise SearchInterrupted(stop.best and in_row_order(stop.best)) from None


def prepare(inputs: Inputs) -> Job:
    """The job of making a plan. All that is wrong with the inputs is raised here."""
    settings, graph = inputs.settings, inputs.graph
    grouping, previous = given_grouping(inputs), None
    require_open_count(settings, grouping.groups.k)
    if settings.previous is not None:
        grouping, plan = grouping.with_plan(inputs, settings.previous)
        previous = plan.as_previous()
    elif settings.choices and not grouping.groups.names:
        groups, notes = groups_chosen(graph, settings.choices, grouping.groups)
        grouping = grouping._replace(groups=groups, notes=(*grouping.notes, *notes))
    if settings.size is not None and not grouping.groups.names:
        # Where no search for the fewest is to be, the size alone gives their number.
        fewest = max(grouping.groups.k or 1, -(-len(graph) // settings.size))
        if grouping.groups.k or settings.soft or settings.minimize == "peak":
            grouping = grouping._replace(groups=Groups(fewest))
    if grouping.groups.k is None:
        require_count(settings)
    return _read(Job(graph, settings, grouping, previous))


def prepare_check(inputs: Inputs, plan_name: str) -> tuple[Job, Plan]:
    """The job of judging a saved plan, and that plan. It gives the groups if no setting does."""
    grouping, plan = given_grouping(inputs).with_plan(inputs, plan_name)
    return _read(Job(inputs.graph, inputs.settings, grouping)), plan


def _read(job: Job) -> Job:
    _ = job.criteria
    return job

"""Settings applied to one graph: all that is needed to make a plan, or to judge one."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from equicolor.model.coloring import Coloring
from equicolor.model.constraints import Constraints
from equicolor.model.graph import Graph
from equicolor.model.results import Progress, Report
from equicolor.planning.inputs import Files, file_named
from equicolor.planning.phrasing import phrasing, rephrased
from equicolor.reading.groups import Groups, given_groups
from equicolor.reading.plans.matching import Plan, read_plan
from equicolor.reading.problems import notice
from equicolor.reading.rules import read_rules
from equicolor.settings import RULES, Settings


@dataclass(frozen=True)
class Job:
    """The library's arguments for some settings.

    Attributes:
        groups: Their `k` is `None` if the fewest are wanted.
        further_files: Those read after the graph, so that no output replaces one.
    """

    graph: Graph
    settings: Settings
    groups: Groups
    constraints: Constraints | None
    previous: Mapping[Hashable, int] | None = None
    further_files: tuple[Path, ...] = ()

    def solve(self, progress: Callable[[Progress], object] | None = None) -> Coloring:
        """The best plan found. The errors are those of `color`."""
        k, n = self.groups.k, len(self.graph)
        if k is not None and k > n:
            notice(f"there are more groups ({k:,}) than items ({n:,}), so some stay empty")
        with rephrased(phrasing(self.settings, self.groups)):
            coloring = self._search(progress) if self.settings.method is None else self._construct()
        if k is None and coloring.k == 1 < n and self.settings.size is None:
            notice("nothing calls for more than one group; give their number with -k, or --size")
        elif k is None and not coloring.k_is_minimal:
            notice(f"{coloring.k:,} groups are the fewest found; fewer are not ruled out")
        return coloring

    def judge(self, plan: Plan) -> Report:
        """The exact checker's report on a plan from a file."""
        phrase = phrasing(self.settings, self.groups)
        with rephrased(phrase):
            report = plan.judge(self.constraints)
        return replace(report, violations=list(map(phrase, report.violations)))

    def _search(self, progress: Callable[[Progress], object] | None) -> Coloring:
        from equicolor.solve import color, fewest_colors  # A check never waits for the search.

        settings = self.settings
        options: dict[str, Any] = {
            "constraints": self.constraints,
            "exact": settings.exact,
            "seed": settings.seed,
            "time_limit": settings.time_limit,
            "workers": settings.workers,
            "progress": progress,
        }
        if settings.alpha is not None:
            options["alpha"] = settings.alpha
        elif settings.size is not None and self.groups.k is None:
            options["alpha"] = math.inf  # Balance is no reason for a further group.
        if self.groups.k is None:
            return fewest_colors(self.graph, **options)
        return color(self.graph, self.groups.k, previous=self.previous, **options)

    def _construct(self) -> Coloring:
        from equicolor.theory.methods import run_method

        name, eps, seed = self.settings.method or "", self.settings.eps, self.settings.seed
        parts = None if self.constraints is None else self.constraints.strata
        return run_method(name, self.graph, self.groups.k or 0, eps=eps, seed=seed, parts=parts)


def prepare(graph: Graph, settings: Settings, files: Files = None) -> Job:
    """The job of making a plan."""
    groups = given_groups(settings.k, settings.groups)
    if settings.previous is None:
        return Job(graph, settings, groups, _constraints(graph, settings, groups))
    plan = read_plan(file_named(settings.previous, files), graph, groups, settings.encoding)
    previous = plan.as_previous()
    groups = plan.groups
    if settings.size and not groups.names:
        groups = Groups(max(groups.k or 1, -(-len(graph) // settings.size)))
    return Job(
        graph, settings, groups, _constraints(graph, settings, groups), previous, (plan.path,)
    )


def prepare_check(
    graph: Graph, plan_name: str, settings: Settings, files: Files = None
) -> tuple[Job, Plan]:
    """The job of judging a saved plan, and that plan. It gives the groups if no setting does."""
    groups = given_groups(settings.k, settings.groups)
    plan = read_plan(file_named(plan_name, files), graph, groups, settings.encoding)
    return Job(graph, settings, plan.groups, _constraints(graph, settings, plan.groups)), plan


def _constraints(graph: Graph, settings: Settings, groups: Groups) -> Constraints | None:
    rules = settings.chosen(RULES)
    return read_rules(graph, groups, **rules, size=settings.size, match_case=settings.match_case)

"""The changes to a failed call that lead to a plan."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from equicolor.errors import NoColoringError, Rule, Way
from equicolor.model.graph import Graph
from equicolor.model.request import Request
from equicolor.search.construct.saturation import color_by_saturation
from equicolor.search.failure.cases import Case, at_k, fields_in, without, without_conflicts
from equicolor.search.failure.trials import Trials, fewest_changes, first_working
from equicolor.search.fewest import range_of_k

_MOST_RULES_TRIED, _MOST_RULES_OFFERED = 8, 3


def working_k(request: Request, trials: Trials, lowest: int, clique: int) -> int | None:
    """A k near the request's own, and from `lowest` up. `clique` is the size of one."""
    graph, k = request.graph, request.k

    def works(other: int) -> bool:
        return trials.has_plan(replace(at_k(request, other), alpha=math.inf))

    try:
        lowest, highest = range_of_k(request, max(lowest, clique))
    except NoColoringError:
        return None
    start = max(k + 1, lowest)
    likely = max(min(colors_for_conflicts(graph), highest), start)
    with trials.leaving_half():
        more = first_working(works, range(likely, highest + 1)) if request.rules else likely
        if more is None or trials.are_cheap:
            more = first_working(works, range(start, likely)) or more
        return more or first_working(works, range(min(k - 1, highest), lowest - 1, -1))


def colors_for_conflicts(graph: Graph) -> int:
    """The number that a quick coloring uses."""
    return int(color_by_saturation(graph.indptr, graph.indices, len(graph)).max(initial=0)) + 1


def has_plan(request: Request, trials: Trials, any_k: bool) -> bool:
    """At the request's k, or as `fewest_colors` would find it."""
    if not request.rules and (any_k or not request.graph.num_edges):
        return True
    if not any_k:
        return trials.has_plan(replace(at_k(request, request.k), alpha=math.inf))
    return _some_k(request, trials) is not None


def _some_k(request: Request, trials: Trials) -> int | None:
    """A k with a plan that is fair enough, for rules that were written for any k."""
    needed = max((colors[0] for colors in request.rules.allowed.values() if colors), default=0)
    try:
        lowest, highest = range_of_k(request, needed + 1)
    except NoColoringError:
        return None
    with trials.leaving_half():
        return first_working(
            lambda k: trials.has_plan(at_k(request, k)), range(lowest, highest + 1)
        )


def single_ways(request: Request, case: Case | None, trials: Trials, any_k: bool) -> Iterator[Way]:
    """One change each. Only a change to `case`, if it is proved to have no plan, can help."""

    def works(way: Way) -> bool:
        return has_plan(_changed(request, [way]), trials, any_k)

    if any_k and request.alpha < math.inf and works(way := Way(alpha=math.inf)):
        yield way
    if request.graph.num_edges and (case is None or case.items) and works(way := Way(soft=True)):
        yield way
    named = [] if case is None else list(case.rules)
    fields = fields_in(request.rules) if case is None else [name for name, _ in named]
    offered = 0
    for name in dict.fromkeys(fields):
        parts = [rule for rule in named if rule.name == name and rule.key is not None]
        if name == "quotas" and not parts:
            parts = [Rule(name, at) for at in range(len(request.rules.quotas))]
        narrow = [Way(drop=(rule,)) for rule in parts[:_MOST_RULES_TRIED]]
        found = next(filter(works, narrow[:1]), None)
        if found is None and works(whole := Way(drop=(Rule(name),))):
            found = next(filter(works, narrow[1:]), whole)
        if found is not None:
            yield found
            if (offered := offered + 1) == _MOST_RULES_OFFERED:
                return


def joint_way(request: Request, trials: Trials, any_k: bool) -> Way:
    """Several changes at once. With no rule and no conflict, there is always a plan."""
    changes = [Way(soft=True)] * bool(request.graph.num_edges)
    changes += [Way(drop=(Rule(name),)) for name in fields_in(request.rules)]
    kept = fewest_changes(lambda some: has_plan(_changed(request, some), trials, any_k), changes)
    dropped = tuple(rule for way in kept for rule in way.drop)
    return Way(soft=any(way.soft for way in kept), drop=dropped)


def _changed(request: Request, ways: list[Way]) -> Request:
    for way in ways:
        graph = without_conflicts(request.graph) if way.soft else request.graph
        rules = without(request.rules, way.drop)
        request = replace(request, graph=graph, rules=rules, alpha=way.alpha or request.alpha)
    return request

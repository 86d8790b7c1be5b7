"""Give the error of a failed call its case and its ways forward."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from equicolor.errors import NoColoringError, SearchInterrupted, Way
from equicolor.model.constraints import Constraints
from equicolor.model.request import Request
from equicolor.search.best import Best
from equicolor.search.effort import Effort
from equicolor.search.failure.budget import STEPS_A_SECOND, Budget, with_overtime
from equicolor.search.failure.cases import LIMITS, Case, as_given, case_of
from equicolor.search.failure.causes import exhausted
from equicolor.search.failure.placing import MOST_ITEMS, backtracked
from equicolor.search.failure.shrinking import Shrinker, hardest_part
from equicolor.search.failure.trials import Trials
from equicolor.search.failure.ways import joint_way, single_ways, working_k
from equicolor.search.failure.wording import case_sentence, extended, way_sentence
from equicolor.search.fewest import most_colors
from equicolor.search.translate.merging import joined_conflict

_STEPS_ON_SHRINKING, _STEPS_ON_A_PROOF, _STEPS_BEFORE_A_SEARCH = 4_000_000, 3_000_000, 400_000
_TIME_FOR_A_PROOF = 0.01  # A share of the time limit.
_MOST_ITEMS_BEFORE_A_SEARCH, _MOST_TROUBLED = 200, 8
_ADVICE = "A longer time limit may find one, and an exact search may settle it."


def refuse_if_refuted(request: Request, effort: Effort, *, any_k: bool = False) -> None:
    """Spare a small input with no plan the whole search, and the compiling that it would need."""
    if len(request.graph) > _MOST_ITEMS_BEFORE_A_SEARCH or (any_k and not request.rules):
        return
    budget = _proof_budget(_STEPS_BEFORE_A_SEARCH, effort)
    whole = case_of(request.rules, range(len(request.graph)))
    case = Shrinker(request, _ks(request, any_k), budget).refuted(whole, budget)
    if case is not None and case.items:  # Totals that do not add up are better told in figures.
        raise exhausted(request, any_k)._blaming(case.items, *(name for name, _ in case.rules))


def last_resort(request: Request, best: Best, effort: Effort) -> None:
    """Backtracking now and then finds a coloring where a local search has found none."""
    if len(request.graph) <= MOST_ITEMS:
        colors = backtracked(
            request, _proof_budget(_STEPS_ON_A_PROOF, effort, with_overtime(effort))
        )[0]
        if colors is not None:
            vertex_of = best.problem.vertex_of
            best.offer(
                colors if vertex_of is None else colors[np.unique(vertex_of, return_index=True)[1]]
            )


@contextmanager
def explaining(
    request: Request,
    constraints: Constraints | None,
    effort: Effort,
    *,
    any_k: bool = False,
    keeps_k: bool = False,
) -> Iterator[None]:
    """Complete a `NoColoringError` that leaves the block.

    `any_k` is for `fewest_colors`, and `keeps_k` for a call with an argument for each color.
    """
    constraints = constraints or Constraints()
    keeps_k = keeps_k or any(isinstance(getattr(constraints, name), tuple) for name in LIMITS)
    try:
        yield
    except NoColoringError as error:
        try:
            _explain(error, request, constraints, effort, any_k, keeps_k)
        except KeyboardInterrupt:
            raise SearchInterrupted from None
        raise


def _explain(
    error: NoColoringError,
    request: Request,
    constraints: Constraints,
    effort: Effort,
    any_k: bool,
    keeps_k: bool,
) -> None:
    has_searched = not error.proved
    case, is_refuted = _find_case(error, request, effort, any_k)
    error.items = tuple(request.graph.labels[item] for item in case.items)
    error.rules = as_given(case.rules, request, constraints)
    advice = "" if error.proved else _ADVICE
    error.reason = extended(error.reason, case_sentence(request, case, error), advice)

    trials, ways = Trials(request.graph, with_overtime(effort), has_searched), []
    if not (any_k or keeps_k):
        error.working_k = working_k(request, trials, _lowest_k(request), len(error.clique or ()))
        ways += [Way(k=error.working_k)] if error.working_k else []
    ways += single_ways(request, case if is_refuted else None, trials, any_k)
    ways = ways or [joint_way(request, trials, any_k)]
    error.ways = tuple(way._replace(drop=as_given(way.drop, request, constraints)) for way in ways)
    error.args = (extended(error.reason, *map(way_sentence, error.ways)),)


def _find_case(
    error: NoColoringError, request: Request, effort: Effort, any_k: bool
) -> tuple[Case, bool]:
    """The case to name, and whether it is known to have no plan at all, however unfair."""
    items, rules = len(request.graph), request.rules
    overtime = with_overtime(effort)
    shrinker = Shrinker(request, _ks(request, any_k), Budget(_STEPS_ON_SHRINKING, overtime))
    cause = error._cause
    if cause is None and (tied := joined_conflict(request.graph, rules)):
        cause = tied, ("together",)
    vars(error).pop("_cause", None)
    if cause is not None:
        case: Case | None = case_of(rules, *cause)
    else:
        steps = _STEPS_ON_A_PROOF
        budget = Budget(steps, overtime) if error.proved else _proof_budget(steps, effort, overtime)
        case = shrinker.refuted(hardest_part(request, 1 if any_k else request.k), budget)
    if case is None and not error.proved:
        return shrinker.troubled(_MOST_TROUBLED), False
    if case is None:
        case = case_of(rules, range(items))
        if items > MOST_ITEMS or (any_k and request.alpha < math.inf):
            return case, False
    elif not error.proved:
        error.proved, error.reason = True, exhausted(request, any_k).reason
    case, error.minimal = shrinker.shrink(case)
    return case, True


def _ks(request: Request, any_k: bool) -> range:
    return range(1, most_colors(request) + 1) if any_k else range(request.k, request.k + 1)


def _proof_budget(steps: int, effort: Effort, overtime: Effort | None = None) -> Budget:
    """A time limit is for the search, so a proof that is not asked for gets little of it."""
    affordable = _TIME_FOR_A_PROOF * STEPS_A_SECOND * (effort.deadline or 0)
    return Budget(steps if effort.deadline is None else min(steps, affordable), overtime or effort)


def _lowest_k(request: Request) -> int:
    """The least k that the same arguments are valid for."""
    named = [colors[-1] for colors in request.rules.allowed.values() if colors]
    wished = 0 if request.wishes is None else int(request.wishes.choices.max(initial=0))
    return 1 + max([wished, *named])

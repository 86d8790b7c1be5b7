"""Hand the best coloring back in the caller's terms, with no more claimed than is proved."""

from __future__ import annotations

import dataclasses
import math

import numpy as np

from equicolor.checker.verdict import certify_request
from equicolor.model.arrays import UNCOLORED, Array
from equicolor.model.coloring import Coloring
from equicolor.model.exact import Exact, simplest
from equicolor.model.request import Request
from equicolor.model.results import Guarantee, Progress
from equicolor.search.best import Best
from equicolor.search.bounding.bounds import quick_bounds
from equicolor.search.effort import Effort
from equicolor.search.score import Rank, score_of


def report(best: Best, effort: Effort) -> None:
    """Tell the caller's `progress` of the best coloring."""
    if effort.progress is not None and (score := best.score) is not None:
        alpha = score.alpha if isinstance(score.alpha, float) else simplest(score.alpha)
        spreads = simplest(score.spread * best.problem.true.unit), _spread_bound(best)
        effort.progress(Progress(best.problem.k, alpha, *spreads, effort.clock.seconds))


def checked(
    request: Request, best: Best, colors: Array | None, guarantee: Guarantee | None = None
) -> Coloring | None:
    """A coloring of the problem's vertices. It carries `guarantee` only if it meets that."""
    if colors is None:
        return None
    problem, previous = best.problem.true, request.previous
    rank = best.rank if colors is best.colors else score_of(problem, colors).rank(problem)
    assert rank is not None
    colors = colors if problem.vertex_of is None else colors[problem.vertex_of]
    coloring = certify_request(request, colors)
    is_best = rank == best.rank and (best.is_unbeaten or (best.exhausted and not problem.has_homes))
    is_at_floor = rank._replace(moved=0) == best.floor._replace(moved=0)
    optimal = coloring.optimal or (problem.is_exact and (is_best or is_at_floor))
    spread_bound, cost_bound = _spread_bound(best), _cost_bound(best, rank)
    if optimal:
        cost_bound = coloring.cost
        if not (problem.aims or problem.has_wishes or problem.is_peak):
            spread_bound = coloring.spread
    is_too_fair = problem.is_exact and coloring.alpha < best.bounds.alpha
    if is_too_fair or coloring.spread < spread_bound or coloring.cost < cost_bound:
        raise AssertionError("a bug in equicolor made a bound that its own result passes")
    kept = guarantee is not None and coloring.alpha <= (guarantee.alpha or math.inf)
    moved = None
    if previous is not None:
        items = np.flatnonzero((previous != UNCOLORED) & (previous != colors))
        moved = [request.graph.labels[item] for item in items.tolist()]
    return dataclasses.replace(
        coloring,
        spread_bound=spread_bound,
        cost_bound=cost_bound,
        optimal=optimal,
        moved=moved,
        guarantee=guarantee if kept else None,
    )


def _spread_bound(best: Best) -> Exact:
    problem = best.problem.true
    return simplest(max(best.bounds.spread - 2 * problem.error, 0) * problem.unit)


def _cost_bound(best: Best, rank: Rank) -> Exact:
    """For the colorings that are as good as `rank` in α."""
    problem = best.problem.true
    if not problem.has_wishes:
        return 0
    bounds = best.bounds if rank.alpha <= best.floor.alpha else quick_bounds(problem)
    return simplest(bounds.cost * problem.cost_unit)

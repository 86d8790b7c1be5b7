"""Hand the best coloring back in the caller's terms, with no more claimed than is proved."""

from __future__ import annotations

import dataclasses
import math

import numpy as np

from equicolor.checker import certify
from equicolor.model.arrays import UNCOLORED, Array
from equicolor.model.coloring import Coloring
from equicolor.model.exact import Exact, simplest
from equicolor.model.request import Request
from equicolor.model.results import Guarantee, Progress
from equicolor.search.best import Best
from equicolor.search.effort import Effort


def report(best: Best, effort: Effort) -> None:
    """Tell the caller's `progress` of the best coloring."""
    if effort.progress is not None and (score := best.score) is not None:
        alpha = score.alpha if isinstance(score.alpha, float) else simplest(score.alpha)
        spreads = simplest(score.spread * best.problem.unit), _spread_bound(best)
        effort.progress(Progress(best.problem.k, alpha, *spreads, effort.clock.seconds))


def checked(
    request: Request, best: Best, colors: Array | None, guarantee: Guarantee | None = None
) -> Coloring | None:
    """A coloring of the problem's vertices. It carries `guarantee` only if it meets that."""
    if colors is None:
        return None
    graph, problem, previous = request.graph, best.problem, request.previous
    colors = colors if problem.vertex_of is None else colors[problem.vertex_of]
    coloring = certify(graph, request.k, request.weights, colors, request.rules)
    least_alpha, bound = 1 if problem.error else best.bounds.alpha, _spread_bound(best)
    if best.exhausted and not problem.has_homes:
        least_alpha, bound = coloring.alpha, coloring.spread
    if coloring.alpha < least_alpha or coloring.spread < bound:
        raise AssertionError("a bug in equicolor made a bound that its own result passes")
    kept = guarantee is not None and coloring.alpha <= (guarantee.alpha or math.inf)
    moved = None
    if previous is not None:
        items = np.flatnonzero((previous != UNCOLORED) & (previous != colors))
        moved = [graph.labels[item] for item in items.tolist()]
    return dataclasses.replace(
        coloring,
        spread_bound=bound,
        optimal=(coloring.alpha, coloring.spread) == (least_alpha, bound),
        moved=moved,
        guarantee=guarantee if kept else None,
    )


def _spread_bound(best: Best) -> Exact:
    return simplest(max(best.bounds.spread - 2 * best.problem.error, 0) * best.problem.unit)

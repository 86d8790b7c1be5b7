"""Further first colorings, for tight capacities and for wishes."""

from __future__ import annotations

import numpy as np

from equicolor.model.arrays import UNCOLORED
from equicolor.model.request import Request
from equicolor.search.best import Best
from equicolor.search.bounding.assignment import best_assignment
from equicolor.search.construct.packing import color_tightest_first
from equicolor.search.construct.start import obeys
from equicolor.search.effort import Effort


def start_from_capacities(best: Best, seed: int) -> None:
    """Offer a tight packing if it is valid. If not, it is still a second place to search from."""
    problem, rules = best.problem, best.problem.rules
    if rules is not None and (colors := color_tightest_first(problem, rules)) is not None:
        stuck = colors == UNCOLORED
        colors[stuck] = np.random.default_rng(seed).integers(problem.k, size=stuck.sum())
        if obeys(problem, rules, colors):
            best.offer(colors)
        else:
            best.lead = colors


def start_from_wishes(request: Request, best: Best, effort: Effort) -> None:
    """Offer those that are valid, and raise the bound on the cost."""
    problem, rules = best.problem.true, best.problem.rules
    assert rules is not None
    if len(rules.links) and problem.vertex_of is None and not len(rules.choices):
        from equicolor.theory.constructions.soft_conflicts import shift_blocks

        if obeys(best.problem, rules, shifted := shift_blocks(request)):
            best.offer(shifted)
    is_eq1 = best.floor.alpha == 1 and not problem.error
    order = np.random.default_rng(effort.seed).permutation(problem.count)
    if (assignment := best_assignment(problem, is_eq1, order, effort.seconds_left)) is not None:
        cost, best.lead = assignment
        best.tighten(cost=cost)
        if obeys(best.problem, rules, best.lead):
            best.offer(best.lead)

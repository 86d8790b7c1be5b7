"""The order in which the greedy construction takes the vertices."""

from __future__ import annotations

import numpy as np

from equicolor.model.arrays import Array
from equicolor.search.construct.seats import NO_QUOTA, Seats
from equicolor.search.problem import PackedRules, Problem

_FEWEST_TO_STREAM = 50_000
_FEWEST_A_CLASS_TO_STREAM = 1024
_RESERVE_STRIDE = 64


def visiting_order(problem: Problem, seats: Seats | None) -> Array:
    """Heaviest first, except that vertices which could be shut out of every class lead."""
    weight, crowded = problem.weight, problem.degrees >= problem.k
    if problem.rules is not None and seats is not None:
        return _order_under_rules(problem, problem.rules, seats, crowded)
    if len(weight) < max(_FEWEST_TO_STREAM, _FEWEST_A_CLASS_TO_STREAM * problem.k):
        order = _heaviest_first(np.arange(len(weight), dtype=np.int32), weight)
    else:
        order = _streaming_order(weight, problem.k)
    if crowded.any():
        leaders = _heaviest_first(np.flatnonzero(crowded).astype(np.int32), problem.degrees)
        return np.concatenate([leaders, order[~crowded[order]]])
    return order


def _order_under_rules(problem: Problem, rules: PackedRules, seats: Seats, crowded: Array) -> Array:
    """Those with fewest choices, then the awkward, then the rest: stratum by stratum."""
    choices = np.diff(rules.choices_at)
    last_share = np.append(0, rules.shares[:, 1])[rules.shares_at[1:]]
    awkward = crowded | ((np.diff(rules.shares_at) > 0) & (last_share > 1))
    wave = np.where(choices, choices, problem.k + 2 - awkward)
    strata = np.where(choices, NO_QUOTA, seats.strata)
    return np.lexsort((-problem.weight, -problem.degrees * crowded, -strata, wave)).astype(np.int32)


def _streaming_order(weight: Array, k: int) -> Array:
    """Memory order, which the cache rewards, between the giants and a reserve that levels up."""
    giant = weight > int(weight.sum()) // (256 * k)
    reserve = weight < np.quantile(weight[::_RESERVE_STRIDE], 0.01, method="higher")
    reserve[::_RESERVE_STRIDE] = True
    first, middle, last = (
        np.flatnonzero(chosen).astype(np.int32)
        for chosen in (giant, ~(giant | reserve), reserve & ~giant)
    )
    return np.concatenate([_heaviest_first(first, weight), middle, _heaviest_first(last, weight)])


def _heaviest_first(vertices: Array, weight: Array) -> Array:
    # The high bits of a float32 keep the order closely enough, and packed keys sort fastest.
    rank = weight[vertices].astype(np.float32).view(np.int32).astype(np.int64)
    return np.sort((-rank << 32) | vertices).astype(np.int32)

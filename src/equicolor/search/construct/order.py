"""The order in which the greedy construction takes the vertices."""

from __future__ import annotations

import numpy as np

from equicolor.model.arrays import Array
from equicolor.search.construct.seats import NO_STRATUM, Seats
from equicolor.search.problem import PackedRules, Problem

_FEWEST_TO_STREAM = 50_000
_FEWEST_A_CLASS_TO_STREAM = 1024
_RESERVE_STRIDE = 64
_MOST_TO_JUMBLE = 200


def is_streamed(problem: Problem) -> bool:
    """Whether classes are so large that a few late vertices can level them."""
    fewest = max(_FEWEST_TO_STREAM, _FEWEST_A_CLASS_TO_STREAM * problem.k)
    return problem.count >= fewest and not problem.is_peak


def reserve_order(weight: Array, seed: int) -> Array:
    """Those few: a sample, and the very lightest."""
    return heaviest_first(np.flatnonzero(_is_reserve(weight, seed)).astype(np.int32), weight)


def visiting_order(
    problem: Problem, seats: Seats | None, seed: int, among: Array | None = None
) -> Array:
    """Heaviest first, except that vertices which could be shut out of every class lead.

    A seed other than 0 shuffles equal weights. In a small problem, where the search soon makes up
    for it, it also lets a vertex pass somewhat heavier ones. Under rules, `among` may mark the only
    vertices that are wanted.
    """
    weight, crowded = problem.weight, problem.degrees >= problem.k
    if seats is None and is_streamed(problem):
        order = _streaming_order(weight, problem.k, seed)
    else:
        chance = np.random.default_rng(seed) if seed else None
        order = np.arange(len(weight)) if chance is None else chance.permutation(len(weight))
        if chance is not None and len(weight) <= _MOST_TO_JUMBLE:
            weight = weight * chance.uniform(0.3, 1, len(weight))
        if problem.rules is not None and seats is not None:
            order = order if among is None else order[among[order]]
            keys = _keys_under_rules(problem, problem.rules, seats, weight, order)
            return order[np.lexsort(keys)].astype(np.int32)
        if problem.is_peak or seed:  # The peak must be no higher than longest-first leaves it.
            order = order[np.argsort(-weight[order], kind="stable")]
        order = order.astype(np.int32) if problem.is_peak or seed else heaviest_first(order, weight)
    if crowded.any():
        leaders = heaviest_first(np.flatnonzero(crowded).astype(np.int32), problem.degrees)
        return np.concatenate([leaders, order[~crowded[order]]])
    return order


def _keys_under_rules(
    problem: Problem, rules: PackedRules, seats: Seats, weight: Array, vertices: Array
) -> list[Array]:
    """Those with fewest choices, then the awkward, then the rest: stratum by stratum.

    Equal weights go by category, so that dealing them round spreads every category.
    """
    choices = rules.choices_at[vertices + 1] - rules.choices_at[vertices]
    firsts, degrees = rules.entries_at[vertices], problem.degrees[vertices]
    lengths, crowded = rules.entries_at[vertices + 1] - firsts, degrees >= problem.k
    awkward = crowded | ((problem.items[vertices] > 1) & (lengths > 0))
    wave = np.where(choices, choices, problem.k + 2 - awkward)
    strata = np.where(choices, NO_STRATUM, seats.strata[vertices])
    categories, base = np.zeros(len(vertices), np.int64), len(rules.gauges) + 1
    for place in range(min(lengths.max(initial=0), 62 // base.bit_length())):
        gauges = rules.entries.take(firsts + place, mode="clip")
        categories = categories * base + (gauges + 1) * (place < lengths)
    return [categories, -weight[vertices], -degrees * crowded, -strata, wave]


def _streaming_order(weight: Array, k: int, seed: int) -> Array:
    """Memory order, which the cache rewards, between the giants and a reserve that levels up."""
    giant, reserve = weight > int(weight.sum()) // (256 * k), _is_reserve(weight, seed)
    first, middle, last = (
        np.flatnonzero(chosen).astype(np.int32)
        for chosen in (giant, ~(giant | reserve), reserve & ~giant)
    )
    return np.concatenate([heaviest_first(first, weight), middle, heaviest_first(last, weight)])


def _is_reserve(weight: Array, seed: int) -> Array:
    reserve: Array = weight < np.quantile(weight[::_RESERVE_STRIDE], 0.01, method="higher")
    reserve[seed % _RESERVE_STRIDE :: _RESERVE_STRIDE] = True
    return reserve


def heaviest_first(vertices: Array, weight: Array) -> Array:
    weights = weight[vertices]
    if weights.max(initial=0) < 1 << 15:  # NumPy radix-sorts 16 bits.
        return vertices[np.argsort(-weights.astype(np.int16), kind="stable")].astype(np.int32)
    # The high bits of a float32 keep the order closely enough, and packed keys sort fastest.
    rank = weights.astype(np.float32).view(np.int32).astype(np.int64)
    return np.sort((-rank << 32) | vertices).astype(np.int32)

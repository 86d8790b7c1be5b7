"""A first coloring: valid if a construction finds one, and otherwise close to it."""

from __future__ import annotations

import numpy as np

from equicolor.model.arrays import UNCOLORED, Array
from equicolor.search.bounding.moves import previous_colors
from equicolor.search.construct.draining import drain
from equicolor.search.construct.greedy import color_lightest_first, move_to_lightest
from equicolor.search.construct.nudging import nudge
from equicolor.search.construct.order import is_streamed, reserve_order
from equicolor.search.construct.resuming import clash_counts, without_clashes
from equicolor.search.construct.saturation import color_by_saturation, color_first_fit
from equicolor.search.problem import PackedRules, Problem
from equicolor.search.score import loads_and_tops

_FEWEST_FOR_BULK = 20_000
_NUDGES = 3
_MOST_STUCK, _TIGHT = 0.02, 0.75  # Shares of the vertices, and of the colors.


def first_coloring(problem: Problem, seed: int) -> tuple[Array, bool, Array]:
    """Each vertex's color, which it is allowed; whether that is valid; and who fitted nowhere."""
    rules = problem.rules
    colors = (
        _color_without_rules(problem, seed)
        if rules is None
        else _color_by_rules(problem, rules, seed)
    )
    stuck = np.flatnonzero(colors < 0)
    if len(stuck):
        colors[stuck] = _any_allowed(problem, stuck, np.random.default_rng(seed))
    valid = not len(stuck) and (rules is None or obeys(problem, rules, colors))
    return colors, valid, stuck


def _color_without_rules(problem: Problem, seed: int) -> Array:
    """First-fit needs fewer colors, and lightest first makes evener classes of few vertices."""
    packed = None
    if _is_worth_packing(problem):
        packed = color_first_fit(problem.indptr, problem.indices, problem.k)
        if packed.min() >= 0 and _even_out(problem, packed, seed):
            return packed
    colors = color_lightest_first(problem, seed)
    return colors if colors.min(initial=0) >= 0 else _color_without_weights(problem, packed)


def _is_worth_packing(problem: Problem) -> bool:
    """Whether colors can run out, and classes can be evened afterwards."""
    if not is_streamed(problem) or problem.degrees.max() < problem.k:
        return False
    weight = problem.weight
    return bool(weight.min()) and problem.heaviest_item * problem.k <= int(weight.sum())


def _even_out(problem: Problem, colors: Array, seed: int) -> bool:
    """Even a proper coloring in place, and tell whether it is now within one mean weight."""
    loads = loads_and_tops(problem, colors)[0]
    drain(problem, colors, loads)
    if np.ptp(loads) > 1:
        reserve = reserve_order(problem.weight, seed)
        move_to_lightest(problem, reserve, colors, loads)
        rising, wide = reserve[::-1].copy(), colors.astype(np.int32)
        for _ in range(_NUDGES):
            nudge(problem, rising, np.ones_like(rising), wide, loads)
        colors[rising] = wide[rising]
    return bool(np.ptp(loads) <= max(1, int(loads.sum()) // problem.count))


def _color_by_rules(problem: Problem, rules: PackedRules, seed: int) -> Array:
    if problem.has_homes:
        return _color_from_homes(problem, rules, seed)
    colors = color_lightest_first(problem, seed)
    stuck = (colors < 0).sum()
    is_free = not (len(rules.choices) or len(rules.fewest))
    if stuck and (is_free or (problem.colors_are_alike and stuck > _MOST_STUCK * problem.count)):
        # Conflicts are then the hard part, and sums are easier to mend afterwards.
        proper = _color_without_weights(problem)
        if proper.min() >= 0 and (is_free or proper.max() >= _TIGHT * problem.k - 1):
            return proper
    return colors


def _color_from_homes(problem: Problem, rules: PackedRules, seed: int) -> Array:
    """In a small plan, the search chooses better who leaves for a conflict, and as quickly."""
    homes = previous_colors(problem, rules)
    if problem.count < _FEWEST_FOR_BULK:
        return color_lightest_first(problem, seed, homes)
    colors = color_lightest_first(problem, seed, without_clashes(problem, rules, homes))
    return np.where(colors == UNCOLORED, homes.astype(colors.dtype), colors)


def _color_without_weights(problem: Problem, packed: Array | None = None) -> Array:
    if packed is None and problem.count >= _FEWEST_FOR_BULK:
        packed = color_first_fit(problem.indptr, problem.indices, problem.k)
    if packed is not None and packed.min() >= 0:
        return packed
    return color_by_saturation(problem.indptr, problem.indices, problem.k)


def _any_allowed(problem: Problem, vertices: Array, chance: np.random.Generator) -> Array:
    colors, rules = chance.integers(problem.k, size=len(vertices)), problem.rules
    if rules is not None:
        starts, stops = rules.choices_at[vertices], rules.choices_at[vertices + 1]
        listed = starts < stops
        colors[listed] = rules.choices[chance.integers(starts[listed], stops[listed])]
    return colors


def obeys(problem: Problem, rules: PackedRules, colors: Array) -> bool:
    """Whether colors that are allowed also keep the conflicts apart and the rules' gauges."""
    sums = rules.sums(colors, rules.amounts)[0][: len(rules.fewest)]
    is_alone = (sums == 1) & (rules.gauges["lonely"][: len(sums), None] > 0)
    holds = ((rules.fewest <= sums) & (sums <= rules.most) & ~is_alone).all()
    return bool(holds and not clash_counts(problem, colors).any())

"""A first coloring: valid if a construction finds one, and otherwise close to it."""

from __future__ import annotations

import numpy as np

from equicolor.model.arrays import Array
from equicolor.search.bounding.moves import previous_colors
from equicolor.search.construct.greedy import color_lightest_first
from equicolor.search.construct.saturation import color_by_saturation, color_first_fit
from equicolor.search.problem import PackedRules, Problem

_FEWEST_FOR_FIRST_FIT = 20_000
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
    colors = color_lightest_first(problem, seed)
    return colors if colors.min(initial=0) >= 0 else _color_without_weights(problem)


def _color_by_rules(problem: Problem, rules: PackedRules, seed: int) -> Array:
    homes = previous_colors(problem, rules) if problem.has_homes else None
    colors = color_lightest_first(problem, seed, homes)
    stuck = (colors < 0).sum()
    is_free = not (len(rules.choices) or len(rules.fewest) or problem.has_homes)
    if stuck and (is_free or (problem.colors_are_alike and stuck > _MOST_STUCK * problem.count)):
        # Conflicts are then the hard part, and sums are easier to mend afterwards.
        proper = _color_without_weights(problem)
        if proper.min() >= 0 and (is_free or proper.max() >= _TIGHT * problem.k - 1):
            return proper
    return colors


def _color_without_weights(problem: Problem) -> Array:
    if problem.count >= _FEWEST_FOR_FIRST_FIT:
        colors = color_first_fit(problem.indptr, problem.indices, problem.k)
        if colors.min() >= 0:
            return colors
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
    return bool(holds and (colors.repeat(problem.degrees) != colors[problem.indices]).all())

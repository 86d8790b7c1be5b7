"""A first coloring: valid if a construction finds one, and otherwise close to it."""

from __future__ import annotations

import numpy as np

from equicolor.model.arrays import UNCOLORED, Array, rows_of
from equicolor.search.construct.greedy import color_lightest_first
from equicolor.search.construct.saturation import color_by_saturation, color_first_fit
from equicolor.search.problem import PackedRules, Problem

_FEWEST_FOR_FIRST_FIT = 20_000
_MOST_STUCK, _TIGHT = 0.02, 0.75  # Shares of the vertices, and of the colors.


def first_coloring(problem: Problem, seed: int) -> tuple[Array, bool, Array]:
    """Each vertex's color, which it is allowed; whether that is valid; and who fitted nowhere."""
    rules = problem.rules
    colors = _color_without_rules(problem) if rules is None else _color_by_rules(problem, rules)
    stuck = np.flatnonzero(colors < 0)
    if len(stuck):
        colors[stuck] = _any_allowed(problem, stuck, np.random.default_rng(seed))
    valid = not len(stuck) and (rules is None or obeys(problem, rules, colors))
    return colors, valid, stuck


def _color_without_rules(problem: Problem) -> Array:
    colors = color_lightest_first(problem)
    return colors if colors.min(initial=0) >= 0 else _color_without_weights(problem)


def _color_by_rules(problem: Problem, rules: PackedRules) -> Array:
    colors = color_lightest_first(problem, _previous_colors(problem, rules))
    if problem.colors_are_alike and (colors < 0).sum() > _MOST_STUCK * problem.count:
        # Conflicts are then the hard part, and quotas are easier to mend afterwards.
        proper = _color_without_weights(problem)
        if proper.min() >= 0 and proper.max() >= _TIGHT * problem.k - 1:
            return proper
    return colors


def _color_without_weights(problem: Problem) -> Array:
    if problem.count >= _FEWEST_FOR_FIRST_FIT:
        colors = color_first_fit(problem.indptr, problem.indices, problem.k)
        if colors.min() >= 0:
            return colors
    return color_by_saturation(problem.indptr, problem.indices, problem.k)


def _previous_colors(problem: Problem, rules: PackedRules) -> Array:
    """The color that most of a vertex's items had, where it is still allowed."""
    colors = np.full(problem.count, UNCOLORED)
    by_items = np.argsort(rules.homes[:, 1], kind="stable")
    colors[rows_of(rules.homes_at)[by_items]] = rules.homes[by_items, 0]
    owners = rows_of(rules.choices_at)
    colors[np.setdiff1d(owners, owners[rules.choices == colors[owners]])] = UNCOLORED
    return colors


def _any_allowed(problem: Problem, vertices: Array, chance: np.random.Generator) -> Array:
    colors, rules = chance.integers(problem.k, size=len(vertices)), problem.rules
    if rules is not None:
        starts, stops = rules.choices_at[vertices], rules.choices_at[vertices + 1]
        listed = starts < stops
        colors[listed] = rules.choices[chance.integers(starts[listed], stops[listed])]
    return colors


def obeys(problem: Problem, rules: PackedRules, colors: Array) -> bool:
    counts = np.zeros_like(rules.most)
    quotas, amounts = rules.shares.T
    np.add.at(counts, (quotas, colors[rows_of(rules.shares_at)]), amounts)
    proper = (colors.repeat(problem.degrees) != colors[problem.indices]).all()
    return bool(proper and (rules.fewest <= counts).all() and (counts <= rules.most).all())

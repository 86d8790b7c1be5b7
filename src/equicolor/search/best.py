"""The best coloring so far, beside the bounds that say how much better one could be."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from equicolor.model.arrays import Array, rows_of
from equicolor.model.exact import Ratio
from equicolor.search.bounding.bounds import Bounds, deep_bounds, quick_bounds, ratio
from equicolor.search.problem import Problem, totals_and_tops


class Score(NamedTuple):
    """A valid coloring's figures, in the order in which they decide. Smaller is better."""

    alpha: Ratio
    moved: int
    spread: int


class Best:
    """It is all that a search shares, between threads or with another machine.

    Attributes:
        colors: The best valid coloring, or `None`.
        start: The first coloring, which may be invalid.
        score, bounds: On the true weights.
        kernel_score, kernel_bounds: The same on the kernels' weights.
        enough: An α at which to stop, whatever the spread; `None` to go on to the optimum.
        exhausted: Whether it is proved that nothing better exists.
        on_record: Called after each better coloring. A copy does not have it.
    """

    on_record: Callable[[], None] | None = None

    def __init__(self, problem: Problem, enough: Ratio | None = None) -> None:
        self.problem, self.enough = problem, enough
        self.bounds = self.kernel_bounds = quick_bounds(problem.k, problem.weight, problem.top)
        if problem.is_approximated:
            self.bounds = quick_bounds(problem.k, problem.true_weight, problem.true_top)
        self.start: Array | None = None
        self.colors: Array | None = None
        self.score: Score | None = None
        self.kernel_score: Score | None = None
        self.exhausted = False

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "on_record": None}

    def offer(self, colors: Array) -> None:
        """Keep a valid coloring if it is the best so far."""
        problem = self.problem
        score = rough = _score(problem, problem.true_weight, problem.true_top, colors)
        if self.score is None or score < self.score:
            if problem.is_approximated:
                rough = _score(problem, problem.weight, problem.top, colors)
            self.colors, self.score, self.kernel_score = colors, score, rough
            if self.on_record is not None:
                self.on_record()

    def deepen_bounds(self) -> None:
        problem = self.problem
        true = rough = deep_bounds(problem, problem.weight, problem.top, self.kernel_bounds)
        if problem.is_approximated:
            true = deep_bounds(problem, problem.true_weight, problem.true_top, self.bounds)
        self.bounds, self.kernel_bounds = true, rough

    @property
    def is_fair(self) -> bool:
        """Whether α is as good as it can be or need be."""
        return self._is_fair(self.score, self.bounds)

    @property
    def is_proved(self) -> bool:
        """Whether what was asked for is found, or shown not to exist."""
        is_hopeless = self.enough is not None and self.bounds.alpha > self.enough
        return self.exhausted or is_hopeless or self._meets(self.score, self.bounds)

    @property
    def is_settled(self) -> bool:
        """Whether there is nothing left that the kernels could see and search for."""
        return self.is_proved or self._meets(self.kernel_score, self.kernel_bounds)

    def _is_fair(self, score: Score | None, bounds: Bounds) -> bool:
        return score is not None and score.alpha <= max(bounds.alpha, self.enough or 1)

    def _meets(self, score: Score | None, bounds: Bounds) -> bool:
        if score is None or not self._is_fair(score, bounds):
            return False
        even = self.problem.has_homes or score.spread <= bounds.spread
        return self.enough is not None or (score.moved == 0 and even)


def _score(problem: Problem, weight: Array, top: Array, colors: Array) -> Score:
    colors = colors.astype(np.intp, copy=False)
    loads, tops = totals_and_tops(colors, problem.k, weight, top)
    moved = 0
    if problem.rules is not None:
        homes = problem.rules.homes
        moved = int(homes[colors[rows_of(problem.rules.homes_at)] != homes[:, 0], 1].sum())
    lightest = int(loads.min())
    return Score(ratio(int((loads - tops).max()), lightest), moved, int(loads.max()) - lightest)

"""The best coloring so far, beside the bounds that say how much better one could be."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from equicolor.model.arrays import Array
from equicolor.search.bounding.bounds import deep_bounds, quick_bounds
from equicolor.search.problem import Problem
from equicolor.search.score import Rank, Score, score_of, size_rank, sizes_of


class Best:
    """It is all that a search shares, between threads or with another machine.

    Attributes:
        colors: The best valid coloring, or `None`.
        start: The first coloring, which may be invalid.
        lead: Another that may be invalid, and that packs tightly or meets the wishes well.
        score, rank: Its figures and its place, on the true numbers.
        bounds, floor: The same for what no coloring can pass. Each bound holds for the colorings
            that meet `floor` in the rows above its own, the moves aside.
        kernel_score, kernel_bounds: The same on the kernels' numbers.
        only_fair: Whether to stop at a coloring that is fair enough, whatever else it is.
        exhausted: Whether it is proved that nothing better exists.
        is_unbeaten: Whether it is proved that nothing is better even with any number of moves.
        on_record: Called after each better coloring. A copy does not have it.
    """

    bounds: Score
    floor: Rank
    on_record: Callable[[], None] | None = None

    def __init__(self, problem: Problem, *, only_fair: bool = False) -> None:
        self.problem, self.only_fair = problem, only_fair
        self.start: Array | None = None
        self.lead: Array | None = None
        self.colors: Array | None = None
        self.score: Score | None = None
        self.rank: Rank | None = None
        self.kernel_score: Score | None = None
        self.exhausted = self.is_unbeaten = False
        self._bound(quick_bounds)

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "on_record": None}

    def offer(self, colors: Array) -> bool:
        """Keep a valid coloring if it is the best so far."""
        problem, true = self.problem, self.problem.true
        score = score_of(true, colors)
        rank, before = score.rank(true), self.rank
        if before is not None and not (
            self._is_evener(colors) if rank == before else rank < before
        ):
            return False
        rough = score if true is problem else score_of(problem, colors)
        self.colors, self.score, self.rank, self.kernel_score = colors, score, rank, rough
        if self.on_record is not None and rank != before:
            self.on_record()
        return True

    def deepen_bounds(self) -> None:
        may_move = self.rank is None or self.rank.moved > 0 or not self.is_fair
        self._bound(lambda problem: deep_bounds(problem, self.only_fair, may_move))

    def tighten(self, **proved: Any) -> None:
        """Take better bounds, named as in `Score`, that were proved on the true numbers."""
        if proved.get("alpha", 1) > self.floor.alpha:  # The others rested on the old α.
            loose = quick_bounds(self.problem.true)
            proved = {"ratios": loose.ratios, "moved": loose.moved, "cost": loose.cost, **proved}
        self.bounds = self.bounds._replace(**proved)
        self.floor = self.bounds.rank(self.problem.true)
        if self.problem.unrounded is None:
            self.kernel_bounds = self.bounds

    @property
    def is_fair(self) -> bool:
        """Whether α is as good as it can be or need be."""
        return self.rank is not None and self.rank.alpha <= self.floor.alpha

    @property
    def is_on_target(self) -> bool:
        """Whether the aims are so as well."""
        return self.rank is not None and self.rank[:3] <= self.floor[:3]

    @property
    def is_proved(self) -> bool:
        """Whether what was asked for is found, or shown not to exist."""
        if self.exhausted or self.rank is None:
            return self.exhausted or self.is_hopeless
        if self.only_fair:
            return self.is_fair or self.is_hopeless
        return self.rank <= self.floor or (self.is_on_target and self._is_frozen())

    @property
    def is_hopeless(self) -> bool:
        """Whether only a fair coloring will do, and the bounds rule one out."""
        return self.only_fair and self.bounds.alpha > self.problem.alpha

    @property
    def is_settled(self) -> bool:
        """Whether there is nothing left that the kernels could see and search for."""
        if self.is_proved or self.kernel_score is None or self.problem.unrounded is None:
            return self.is_proved
        rows = 1 if self.only_fair else None
        rank, floor = (one.rank(self.problem) for one in (self.kernel_score, self.kernel_bounds))
        return rank[:rows] <= floor[:rows]

    def _bound(self, bounds_of: Callable[[Problem], Score]) -> None:
        problem = self.problem
        self.bounds = self.kernel_bounds = bounds_of(problem)
        if problem.unrounded is not None:
            self.bounds = bounds_of(problem.unrounded)
        self.floor = self.bounds.rank(problem.true)

    def _is_evener(self, colors: Array) -> bool:
        assert self.colors is not None
        new, old = (sizes_of(self.problem.true, one).tolist() for one in (colors, self.colors))
        return size_rank(new) < size_rank(old)

    def _is_frozen(self) -> bool:
        """Whether every vertex has a previous color and is still in it."""
        rules = self.problem.rules
        if rules is None or self.rank is None or self.rank.moved:
            return False
        return bool(np.diff(rules.homes_at).all())

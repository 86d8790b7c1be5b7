"""The portfolio: which walk a lane takes next, from where, and for how long."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from equicolor.model.arrays import Array
from equicolor.search.best import Best
from equicolor.search.local.walks import Annealing, Leveling, Repairing, Walk

_SHORTEST_WALK = 1_000_000
_PASSES_OF_FIRST_WALK = 200
_GROWTH = 1.35
_SAMPLE = 128
_FINE = 30
_FIRST_ANNEALING = 6_000_000


class Lane:
    """One thread's series of ever longer walks. It is deterministic, given what it is told."""

    def __init__(self, best: Best, seed: list[int], number: int) -> None:
        self._best = best
        self._chance = np.random.default_rng([*seed, number])
        self._turn = number
        self._length = float(_SHORTEST_WALK + _PASSES_OF_FIRST_WALK * best.problem.size)
        self._walk: Walk | None = None
        self._typical = _typical_weight(best)

    def advance(self, work: int) -> Array | None:
        """Search for about `work`. Returns a coloring that beats the best, if it met one."""
        found = None
        while work > 0 and found is None:
            if self._walk is None or self._walk.is_over:
                self._walk = self._next_walk()
            work += self._walk.work
            found = self._walk.advance(self._best, work - self._walk.work)
            work -= self._walk.work
        return found

    def end_walk(self) -> None:
        """The next one starts from the best coloring."""
        self._walk = None

    def _next_walk(self) -> Walk:
        styles = self._styles()
        style = styles[self._turn % len(styles)]
        self._turn += 1
        self._length *= _GROWTH
        return style()

    def _styles(self) -> list[Callable[[], Walk]]:
        best, problem = self._best, self._best.problem
        styles = [self._repair_briefly, self._repair_patiently, self._repair_steadily]
        if best.kernel_score is None or problem.has_homes:
            return styles
        gap = best.kernel_score.spread - best.kernel_bounds.spread
        # Prices cost a pass over the graph to set up, and steer poorly by tiny differences.
        is_fine_work = problem.is_large or _FINE * gap < self._typical
        if is_fine_work and best.is_fair and not problem.has_quotas:
            styles = [self._level, self._level, self._repair_steadily]
        # An input that is over this soon never waits for the annealer to be compiled.
        return [*styles, self._anneal] if self._length > _FIRST_ANNEALING else styles

    def _repair_briefly(self) -> Walk:
        return self._repair(memory=self._between(6, 24), per_class=self._between(0.2, 0.7))

    def _repair_steadily(self) -> Walk:
        return self._repair(memory=self._between(24, 200), per_class=self._between(0.1, 0.5))

    def _repair_patiently(self) -> Walk:
        return self._repair(memory=self._between(1e4, 1e5), per_class=self._between(0.1, 0.5))

    def _repair(self, memory: float, per_class: float) -> Walk:
        return Repairing(
            *self._outset(slack=1),
            memory=round(memory),
            per_weight=self._between(0.3, 1) / self._typical,
            per_class=per_class,
            sideways=round(self._between(30, 75)),
        )

    def _level(self) -> Walk:
        return Leveling(*self._outset(slack=0), sample=_SAMPLE)

    def _anneal(self) -> Walk:
        best = self._best
        assert best.kernel_score is not None
        gap = best.kernel_score.spread - best.kernel_bounds.spread
        cold = max(min(gap, self._typical) * 0.03, 0.2)
        outset = self._outset(slack=self._chance.choice([0.0, 1.0]))
        sample = _SAMPLE if best.is_fair else best.problem.count
        return Annealing(*outset, sample=sample, hot=cold * self._between(3, 30), cold=cold)

    def _outset(self, slack: float) -> tuple[object, ...]:
        colors = self._best.colors
        if colors is None:
            colors = self._best.start if self._walk is None else self._walk.colors
        return self._best, colors, self._chance, int(self._length), slack

    def _between(self, low: float, high: float) -> float:
        return math.exp(self._chance.uniform(math.log(low), math.log(high)))


def _typical_weight(best: Best) -> float:
    """The mean, with no item counted as more than a class."""
    return max(
        float(np.minimum(best.problem.weight, best.kernel_bounds.lightest_ceiling).mean()), 1
    )

"""The portfolio: which walk a lane takes next, from where, and for how long."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from equicolor.model.arrays import Array
from equicolor.search.best import Best
from equicolor.search.local.axes import axis_count
from equicolor.search.local.trading import MOST_TRADERS, find_traders
from equicolor.search.local.walks import (
    Annealing,
    Leveling,
    Refilling,
    Repairing,
    Resplitting,
    Trading,
    Walk,
)
from equicolor.search.problem import LOAD, SIZES, Problem

_SHORTEST_WALK = 1_000_000
_PASSES_OF_FIRST_WALK = 200
_GROWTH = 1.35
_SAMPLE = 128
_FINE = 30
_FEW_AXES = 7
_FEW_A_CLASS = 12
_FIRST_ANNEALING = 6_000_000

Style = Callable[[], Walk]


class Lane:
    """One thread's series of ever longer walks. It is deterministic, given what it is told."""

    def __init__(self, best: Best, seed: list[int], number: int) -> None:
        self._best, self._problem = best, best.problem
        self._chance = np.random.default_rng([*seed, number])
        self._turn, self.spent = number, 0
        self._length = float(_SHORTEST_WALK + _PASSES_OF_FIRST_WALK * best.problem.size)
        self._walk: Walk | None = None
        self._lead = best.lead if number % 2 else None
        self._leveling: Walk | None = None
        self._typical = _typical_weight(best)
        self._traders: tuple[Array, Array] | None = None
        self._costs = _cost_range(best.problem)

    def advance(self, work: int) -> Array | None:
        """Search for about `work`. Returns a coloring that beats the best, if it met one."""
        found = None
        while work > 0 and found is None:
            if self._walk is None or self._walk.is_over:
                self._walk = self._next_walk()
            before = self._walk.work
            found = self._walk.advance(self._best, work)
            work -= self._walk.work - before
            self.spent += self._walk.work - before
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

    def _styles(self) -> list[Style]:
        best, problem = self._best, self._problem
        repairs: list[Style] = [self._repair_briefly, self._repair_patiently, self._repair_steadily]
        if problem.has_wishes:  # Only prices know of them, and a long memory seldom helps.
            return [*repairs, *[self._repair_steadily, self._repair_briefly] * best.is_on_target]
        if best.rank is None or best.rank.moved > best.floor.moved:
            return repairs
        # Prices cost a pass over the graph to set up, and steer poorly by tiny differences.
        is_fine_work = best.is_fair and (problem.is_large or _FINE * self._gap() < self._typical)
        if problem.aims or problem.stretch is not None:
            return self._styles_for_aims(is_fine_work) or repairs
        styles = self._styles_for_loads(is_fine_work) or repairs
        # An input that is over this soon never waits for the annealer to be compiled.
        return [*styles, self._anneal] if self._length > _FIRST_ANNEALING else styles

    def _styles_for_aims(self, is_fine_work: bool) -> list[Style]:
        """These keep every count, so they wait until the categories are spread."""
        best, problem = self._best, self._problem
        assert best.rank is not None
        if best.rank[:2] > best.floor[:2] or LOAD in problem.gauges["kind"]:
            return []
        if axis_count(problem) > _FEW_AXES and problem.count <= MOST_TRADERS:
            return [self._trade, self._resplit, self._trade, self._repair_steadily, self._trade]
        if axis_count(problem) > 1 or is_fine_work:
            return [self._resplit, self._repair_briefly, self._resplit, self._repair_steadily]
        return []

    def _styles_for_loads(self, is_fine_work: bool) -> list[Style]:
        problem = self._problem
        if not self._best.is_fair or not _may_level(problem):
            return []
        if not problem.is_peak:
            return [self._level, self._level, self._repair_steadily] * is_fine_work
        is_packing = problem.rules is None and problem.alpha == math.inf
        is_small = problem.count <= _FEW_A_CLASS * problem.k
        second = self._refill if is_packing and is_small else self._repair_steadily
        return [self._level, second, self._level, second, self._repair_briefly]

    def _repair_briefly(self) -> Walk:
        return self._repair(memory=self._between(6, 24), per_class=self._between(0.2, 0.7))

    def _repair_steadily(self) -> Walk:
        return self._repair(memory=self._between(24, 200), per_class=self._between(0.1, 0.5))

    def _repair_patiently(self) -> Walk:
        return self._repair(memory=self._between(1e4, 1e5), per_class=self._between(0.1, 0.5))

    def _repair(self, memory: float, per_class: float) -> Walk:
        best, chance = self._best, self._chance
        # Aims that are far off their targets are best aimed straight at them.
        is_eager = bool(self._problem.aims) and chance.random() < (
            0.1 if best.is_on_target else 0.5
        )
        per_step = self._between(0.3, 1)
        # A good coloring leaves only cheap wishes unmet, so one of those should weigh like a fault.
        cheap, usual = self._costs
        unit = cheap if best.is_on_target and self._turn % 4 else self._between(cheap, usual)
        return Repairing(
            *self._outset(slack=0 if is_eager else 1, lead=self._lead),
            memory=round(memory),
            per_step=per_step,
            per_weight=per_step / self._typical,
            per_class=per_class,
            sideways=round(self._between(30, 75)),
            per_cost=self._between(0.7, 2) / unit,
        )

    def _level(self) -> Walk:
        best, colors, *outset = self._outset(slack=0)
        # Leveling never makes things worse, so what it gained short of a record is kept.
        if self._leveling is not None and self._leveling.knows(best):
            colors = self._leveling.colors
        self._leveling = Leveling(best, colors, *outset, sample=_SAMPLE)
        return self._leveling

    def _refill(self) -> Walk:
        return Refilling(*self._outset(slack=self._chance.choice([0.0, 0.5, 1.0, 1.0])))

    def _anneal(self) -> Walk:
        cold = max(min(self._gap(), self._typical) * 0.03, 0.2)
        outset = self._outset(slack=self._chance.choice([0.0, 1.0]))
        sample = _SAMPLE if self._best.is_fair else self._problem.count
        return Annealing(*outset, sample=sample, hot=cold * self._between(3, 30), cold=cold)

    def _resplit(self) -> Walk:
        sets = 1 << round(math.log2(min(self._between(256, 8192), self._length / 4000 + 16)))
        chains = round(self._between(24, 128))
        heat = self._between(0.02, 0.5)
        return Resplitting(*self._outset(slack=1), chains=chains, sets=sets, heat=heat)

    def _trade(self) -> Walk:
        if self._traders is None:
            self._traders = find_traders(self._problem)
        cold, neighbors = self._between(0.001, 0.006), round(self._between(5, 14))
        hot = cold * self._between(2, 20)
        return Trading(
            *self._outset(slack=1), traders=self._traders, neighbors=neighbors, hot=hot, cold=cold
        )

    def _outset(self, slack: float, lead: Array | None = None) -> tuple[Any, ...]:
        best, chance = self._best, self._chance
        colors = best.colors
        if colors is None:
            colors = best.start if self._walk is None else self._walk.colors
        if lead is not None:  # It may be invalid, so only a repair takes it, and only once.
            colors, self._lead = lead, None
        seed = int(chance.integers(1 << 63))
        # A row that is not at its bound may still be at its best, so the later ones get turns.
        skipped = int(chance.geometric(0.9 if self._problem.rules is None else 0.75)) - 1
        pick = (
            int(chance.integers(1 << 20)) if self._problem.aims and chance.random() < 0.25 else -1
        )
        return best, colors, seed, int(self._length), self._aim(slack, skipped, pick)

    def _aim(self, slack: float, skipped: int, pick: int) -> dict[str, float]:
        return {"slack": slack, "skipped": skipped, "pick": pick}

    def _gap(self) -> int:
        """How far the loads are from their bound."""
        best, problem = self._best, self._problem
        assert best.kernel_score is not None
        return best.kernel_score.unevenness(problem) - best.kernel_bounds.unevenness(problem)

    def _between(self, low: float, high: float) -> float:
        return math.exp(self._chance.uniform(math.log(low), math.log(high)))


class SizeLane(Lane):
    """Short walks that hold every row, and bring the sizes closer."""

    def _next_walk(self) -> Walk:
        self._turn += 1
        self._length = (_SHORTEST_WALK + _PASSES_OF_FIRST_WALK * self._problem.size) / 8
        return self._repair(memory=self._between(10, 100), per_class=self._between(0.1, 0.5))

    def _aim(self, slack: float, skipped: int, pick: int) -> dict[str, float]:
        return {"slack": 1, "pick": self._turn, "first_row": SIZES, "last_row": SIZES}


def _typical_weight(best: Best) -> float:
    """The mean as a class sees it, with no item counted as more than a class."""
    problem = best.problem
    weight = problem.weight if problem.stretch is None else problem.weight * problem.stretch.mean()
    return max(float(np.minimum(weight, best.kernel_bounds.lightest).mean()), 1)


def _cost_range(problem: Problem) -> tuple[float, float]:
    """What a cheap wish costs and what a usual one does."""
    if (rules := problem.rules) is None or not problem.has_wishes:
        return 1, 1
    steps = np.abs(np.diff(rules.likes[:, 1], prepend=0))
    company = rules.wish_costs["company_cost"].repeat(len(rules.company))
    costs = np.concatenate([np.abs(rules.link_costs), steps, company])
    low, high = np.quantile(np.append(costs[costs > 0], max(costs.max(initial=0), 1)), [0.1, 0.5])
    return low, high


def _may_level(problem: Problem) -> bool:
    """Whether bringing two loads closer can break no rule."""
    if (rules := problem.rules) is None:
        return True
    is_even = all((side == side[:, :1]).all() for side in (rules.fewest, rules.most))
    return is_even and bool((rules.gauges["kind"] == LOAD).all())

"""Try every coloring of a tiny problem, on the true numbers and with nothing to compile."""

from __future__ import annotations

import random
from operator import mul
from typing import Any

import numpy as np

from equicolor.search.best import Best
from equicolor.search.problem import AIMS, Problem
from equicolor.search.score import Score, ratio, ratios_of, size_rank, sizes_of

_MOST_VERTICES = 16
_MOST_COLORS = 32
_MOST_STEPS, _MOST_STEPS_ON_TIES = 60_000, 15_000


def is_tiny(problem: Problem) -> bool:
    return problem.count <= _MOST_VERTICES and problem.k <= _MOST_COLORS and problem.true.is_exact


def try_everything(best: Best, seed: int) -> None:
    """Sets `best.exhausted` unless the problem is too large."""
    if is_tiny(best.problem):
        best.exhausted = _Enumeration(best, seed, ties=False).extend(0, 0, 0, 0)


def try_every_tie(best: Best, seed: int) -> bool:
    """Look for a coloring as good with more even sizes. Returns whether all were seen."""
    return is_tiny(best.problem) and _Enumeration(best, seed, ties=True).extend(0, 0, 0, 0)


class _Enumeration:
    """Colors the vertices heaviest first, and backtracks."""

    def __init__(self, best: Best, seed: int, ties: bool) -> None:
        self.problem = problem = best.problem.true
        self.best, self.k, self.ties = best, problem.k, ties
        self.chance = random.Random(seed) if seed else None
        self.weight, self.top = problem.weight.tolist(), problem.top.tolist()
        self.items = problem.items.tolist()
        self.order = sorted(self._shuffled(range(problem.count)), key=lambda at: -self.weight[at])
        self.stretch = [1] * self.k if problem.stretch is None else problem.stretch.tolist()
        self.neighbors = [problem.neighbors(vertex).tolist() for vertex in range(problem.count)]
        self.choices, self.homes, self.likes = map(self._lists, ("choices", "homes", "likes"))
        self.entries = self._zipped("entries", "amounts", "counts", "squares")
        self.links = self._zipped("links", "link_costs")
        self.fewest, self.most, self.company, self.wish_costs = [], [], [], (0, 0)
        if (rules := problem.rules) is not None:
            self.fewest, self.most = rules.fewest.tolist(), rules.most.tolist()
            self.company = [rules.listed("company", at) for at in range(len(rules.company_at) - 1)]
            self.wish_costs = rules.wish_costs[0].tolist() if problem.has_wishes else (0, 0)
        self.lonely = problem.gauges["lonely"].tolist()
        self.has_measures = any(row == AIMS for _, row in problem.aims)
        self.alike = problem.colors_are_alike
        self.colors = [-1] * problem.count
        self.loads, self.tops, self.sizes = ([0] * self.k for _ in range(3))
        self.sums: Any = [[[0] * self.k for _ in problem.gauges] for _ in range(3)]
        self.steps = _MOST_STEPS_ON_TIES if ties else _MOST_STEPS
        self._learn_best()

    def extend(self, depth: int, used: int, moved: int, cost: int) -> bool:
        """Try all ways to color the rest. Returns false if the steps ran out."""
        self.steps -= 1 + self.k // 4
        if self.steps < 0:
            return False
        if self.is_done or self._is_hopeless(depth, moved, cost + self.wish_costs[0]):
            return True
        if depth == len(self.order):
            self._judge(moved, cost + self.wish_costs[0])
            return True
        vertex = self.order[depth]
        for color in self._open_colors(vertex, used):
            top = self.tops[color]
            self._put(vertex, color, 1, max(top, self.top[vertex]))
            away = sum(items for home, items in self.homes[vertex] if home != color)
            unmet = self._cost(vertex, color) if self.problem.has_wishes else 0
            if not self.extend(depth + 1, max(used, color + 1), moved + away, cost + unmet):
                return False
            self._put(vertex, color, -1, top)
        return True

    def _open_colors(self, vertex: int, used: int) -> list[int]:
        taken = {self.colors[other] for other in self.neighbors[vertex]}
        colors = self.choices[vertex] or range(min(used + 1, self.k) if self.alike else self.k)
        ruled = [entry for entry in self.entries[vertex] if entry[0] < len(self.most)]
        fitting = [
            color
            for color in colors
            if color not in taken
            and all(self.sums[0][at][color] + add <= self.most[at][color] for at, add, *_ in ruled)
        ]
        return (
            self._shuffled(fitting) if self.chance else sorted(fitting, key=self.loads.__getitem__)
        )

    def _put(self, vertex: int, color: int, times: int, top: int) -> None:
        self.colors[vertex] = color if times > 0 else -1
        self.loads[color] += times * self.weight[vertex]
        self.sizes[color] += times * self.items[vertex] * self.stretch[color]
        self.tops[color] = top
        for gauge, *parts in self.entries[vertex]:
            for sums, part in zip(self.sums, parts, strict=True):
                sums[gauge][color] += times * part

    def _cost(self, vertex: int, color: int) -> int:
        """Of its likes, and of its pair wishes with the vertices that are colored."""
        savings = dict(self.likes[vertex])
        cost = max(savings.values(), default=0) - savings.get(color, 0)
        for other, price in self.links[vertex]:
            if self.colors[other] >= 0 and (self.colors[other] == color) == (price > 0):
                cost += abs(price)
        return int(cost)

    def _is_hopeless(self, depth: int, moved: int, cost: int) -> bool:
        rank, problem = self.best.rank, self.problem
        if rank is None:
            return False
        if self.ties and max(self.sizes) > self.largest_size:
            return True
        score = self._load_score(sum(self.weight[vertex] for vertex in self.order[depth:]))
        alpha = max(score.alpha, self.best.floor.alpha)
        if alpha != rank.alpha or not self.is_on_target:
            return bool(alpha > rank.alpha)
        evenness = () if self.has_measures else (score.unevenness(problem),)
        least = moved, cost, evenness
        return least > rank[3:] if self.ties else least >= rank[3:]

    def _load_score(self, rest: int) -> Score:
        """Figures of the loads that no way of adding `rest` can pass."""
        bounds, loads, tops = self.best.bounds, self.loads, self.tops
        if self.problem.stretch is None:
            level = _water_level(loads, rest)
        else:
            level = min((load + rest) * by for load, by in zip(loads, self.stretch, strict=True))
            loads, tops = (list(map(mul, one, self.stretch)) for one in (loads, tops))
        lightest = min(bounds.lightest, level)
        surplus = max(load - top for load, top in zip(loads, tops, strict=True))
        return Score(ratio(surplus, lightest), lightest, max(bounds.heaviest, *loads))

    def _judge(self, moved: int, cost: int) -> None:
        hard, colors = len(self.most), self.colors
        for amounts, fewest, lonely in zip(self.sums[0], self.fewest, self.lonely, strict=False):
            if (lonely and 1 in amounts) or any(map(int.__lt__, amounts, fewest)):
                return
        for seeker, *friends in self.company:
            cost += self.wish_costs[1] * all(colors[one] != colors[seeker] for one in friends)
        ratios = tuple(ratios_of(self.problem, *(sums[hard:] for sums in self.sums)))
        self.steps -= len(ratios)
        rank = (
            self._load_score(0)._replace(ratios=ratios, moved=moved, cost=cost).rank(self.problem)
        )
        if self.best.rank is None or (rank, size_rank(self.sizes)) < (self.best.rank, self.evenest):
            self.best.offer(np.array(colors, np.int64))
            self._learn_best()

    def _learn_best(self) -> None:
        best = self.best
        self.is_done = not self.ties and best.rank is not None and best.is_proved
        if best.rank is not None and best.colors is not None:
            self.evenest = size_rank(sizes_of(self.problem, best.colors).tolist())
            ratios = *best.rank.categories, *best.rank.aims
            self.is_on_target = best.is_on_target or max(ratios, default=1) == 1
            mean = sum(self.items) * max(self.stretch) // self.k
            self.largest_size = float("inf") if self.evenest[0] else mean + self.evenest[1]

    def _lists(self, name: str) -> list[list[Any]]:
        rules, vertices = self.problem.rules, range(self.problem.count)
        return [rules.listed(name, vertex) if rules else [] for vertex in vertices]

    def _zipped(self, *names: str) -> list[list[Any]]:
        columns = zip(*map(self._lists, names), strict=True)
        return [list(zip(*lists, strict=True)) for lists in columns]

    def _shuffled(self, values: Any) -> list[int]:
        return self.chance.sample(values, len(values)) if self.chance else list(values)


def _water_level(loads: list[int], rest: int) -> int:
    """The most that the lightest load can become when `rest` is added."""
    level = min(loads) + rest
    for count, load in enumerate(sorted(loads), 1):
        rest += load
        level = min(level, rest // count)
    return level

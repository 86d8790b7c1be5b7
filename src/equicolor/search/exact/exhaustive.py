"""Try every coloring of a tiny problem, on the true weights and with nothing to compile."""

from __future__ import annotations

import numpy as np

from equicolor.search.best import Best
from equicolor.search.bounding.bounds import ratio

_MOST_VERTICES = 16
_MOST_COLORS = 32
_MOST_STEPS = 60_000


def try_everything(best: Best) -> None:
    """Sets `best.exhausted` unless the problem is too large."""
    problem = best.problem
    if problem.count <= _MOST_VERTICES and problem.k <= _MOST_COLORS and not problem.error:
        best.exhausted = _Enumeration(best).extend(0, 0, 0)


class _Enumeration:
    """Colors the vertices heaviest first, and backtracks."""

    def __init__(self, best: Best) -> None:
        problem, rules = best.problem, best.problem.rules
        self.best, self.rules, self.k = best, rules, problem.k
        self.weight, self.top = problem.true_weight.tolist(), problem.true_top.tolist()
        self.order = sorted(range(problem.count), key=lambda vertex: -self.weight[vertex])
        vertices = range(problem.count)
        self.neighbors = [problem.neighbors(vertex).tolist() for vertex in vertices]
        self.choices = [rules.choices_of(vertex) if rules else [] for vertex in vertices]
        self.shares = [rules.shares_of(vertex) if rules else [] for vertex in vertices]
        self.homes = [rules.homes_of(vertex) if rules else [] for vertex in vertices]
        self.room = rules.most.tolist() if rules else []
        self.most_room = (rules.most - rules.fewest).tolist() if rules else []
        self.alike = problem.colors_are_alike
        self.colors = [-1] * problem.count
        self.loads, self.tops = [0] * self.k, [0] * self.k
        self.steps = _MOST_STEPS

    def extend(self, depth: int, used: int, moved: int) -> bool:
        """Try all ways to color the rest. Returns false if the steps ran out."""
        self.steps -= 1 + self.k // 4
        if self.steps < 0:
            return False
        if self._is_hopeless(depth, moved):
            return True
        if depth == len(self.order):
            if all(map(_all_at_most, self.room, self.most_room)):
                self.best.offer(np.array(self.colors, np.int64))
            return True
        vertex = self.order[depth]
        for color in sorted(self._open_colors(vertex, used), key=self.loads.__getitem__):
            top = self.tops[color]
            self._put(vertex, color, 1, max(top, self.top[vertex]))
            away = sum(items for home, items in self.homes[vertex] if home != color)
            if not self.extend(depth + 1, max(used, color + 1), moved + away):
                return False
            self._put(vertex, color, -1, top)
        return True

    def _open_colors(self, vertex: int, used: int) -> list[int]:
        taken = {self.colors[other] for other in self.neighbors[vertex]}
        colors = self.choices[vertex] or range(min(used + 1, self.k) if self.alike else self.k)
        return [
            color
            for color in colors
            if color not in taken
            and all(self.room[quota][color] >= amount for quota, amount in self.shares[vertex])
        ]

    def _put(self, vertex: int, color: int, times: int, top: int) -> None:
        self.colors[vertex] = color if times > 0 else -1
        self.loads[color] += times * self.weight[vertex]
        self.tops[color] = top
        for quota, amount in self.shares[vertex]:
            self.room[quota][color] -= times * amount

    def _is_hopeless(self, depth: int, moved: int) -> bool:
        score, bounds = self.best.score, self.best.bounds
        if score is None:
            return False
        rest = sum(self.weight[vertex] for vertex in self.order[depth:])
        lightest = min(bounds.lightest_ceiling, _water_level(self.loads, rest))
        surplus = max(load - top for load, top in zip(self.loads, self.tops, strict=True))
        spread = max(bounds.heaviest_floor, *self.loads) - lightest
        return (max(ratio(surplus, lightest), bounds.alpha), moved, spread) >= score


def _water_level(loads: list[int], rest: int) -> int:
    """The most that the lightest load can become when `rest` is added."""
    level = min(loads) + rest
    for count, load in enumerate(sorted(loads), 1):
        rest += load
        level = min(level, rest // count)
    return level


def _all_at_most(values: list[int], rules: list[int]) -> bool:
    return all(value <= limit for value, limit in zip(values, rules, strict=True))

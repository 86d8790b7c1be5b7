"""Find vertices that can trade places, so that a proof need not try them one by one."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np

from equicolor.search.problem import PackedRules, Problem


class Twins(NamedTuple):
    """Vertices with the same numbers, rules and other neighbors. All conflict, or none do."""

    members: list[int]
    conflict: bool

    @property
    def most_in_class(self) -> int:
        return 1 if self.conflict else len(self.members)


def find_twins(problem: Problem) -> list[Twins]:
    """A partition of the vertices."""
    friends = _alike(problem, list(range(problem.count)), closed=False)
    singles = [members[0] for members in friends if len(members) == 1]
    return [
        *(Twins(members, False) for members in friends if len(members) > 1),
        *(Twins(members, True) for members in _alike(problem, singles, closed=True)),
    ]


def _alike(problem: Problem, vertices: list[int], closed: bool) -> list[list[int]]:
    rules = problem.rules
    found: dict[Any, list[int]] = defaultdict(list)
    for vertex in vertices:
        neighbors = frozenset(problem.neighbors(vertex).tolist() + [vertex] * closed)
        ruled = rules and _traits(rules, vertex)
        found[problem.weight[vertex], problem.top[vertex], ruled, neighbors].append(vertex)
    return list(found.values())


def _traits(rules: PackedRules, vertex: int) -> Hashable:
    """A wish about another vertex tells the two from all others, so neither has a twin."""
    if any(rules.listed("link_costs", vertex)) or rules.listed("watched", vertex):
        return vertex
    names = "choices", "homes", "likes", "entries", "amounts", "counts"
    return tuple(tuple(np.ravel(np.array(rules.listed(name, vertex), object))) for name in names)

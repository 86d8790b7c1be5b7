"""Find vertices that can trade places, so that a proof need not try them one by one."""

from __future__ import annotations

from collections import defaultdict
from typing import Any, NamedTuple

from equicolor.search.problem import Problem


class Twins(NamedTuple):
    """Vertices with the same weight, rules and other neighbors. All conflict, or none do."""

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
        names = "choices", "homes", "entries", "amounts", "counts", "squares"
        ruled = rules and repr([rules.listed(name, vertex) for name in names])
        found[problem.weight[vertex], problem.top[vertex], ruled, neighbors].append(vertex)
    return list(found.values())

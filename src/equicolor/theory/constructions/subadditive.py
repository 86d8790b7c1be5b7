"""2-EQ1 from Δ+1 colors under a monotone subadditive set function.

The rounds are those of `two_eq1`. A core is now a subset of its class that is worth more than the
poorest class, but not once any vertex is removed. Subadditivity then bounds a class, less a
vertex of its core, by the poorest class plus its added set.
"""

from collections.abc import Callable, Hashable, Iterable
from typing import Any

import numpy as np

from equicolor.checker.set_function import SetFunction, certify_set_function, exact_value
from equicolor.errors import InputError, NotApplicableError
from equicolor.model.arrays import Array
from equicolor.model.coloring import Coloring
from equicolor.model.exact import Exact
from equicolor.model.graph import Graph
from equicolor.theory import catalogue
from equicolor.theory.steps.arguments import no_colors, read_problem, require, stuck_at

Worth = Callable[[Iterable[int]], Exact]


def subadditive(
    graph: Any, k: int, value: Callable[[frozenset[Hashable]], Any], *, strict: bool = True
) -> Coloring:
    """A coloring with α ≤ 2 under a monotone subadditive set function, for k ≥ Δ+1.

    `value` takes a frozenset of labels and returns a non-negative number. The result's loads are
    its values, and α removes from each class the vertex that lowers its value most. A round makes
    O(n + k) calls, plus O(n) for each swap; no polynomial bound on the rounds is known.

    >>> import equicolor as ec
    >>> skills = {"a": {1, 2}, "b": {2, 3}, "c": {3}, "d": {1, 4}}
    >>> covered = lambda people: len(set().union(*(skills[name] for name in people)))
    >>> pairs = ec.Graph.from_edges([("a", "b"), ("c", "d")])
    >>> ec.theory.subadditive(pairs, 2, covered).loads
    [3, 2]

    Barman and Viswanathan, "Equitable Colorings of Vertex-Weighted Graphs", section 3.

    Raises:
        NotApplicableError: Also if a round proves that `value` is not monotone and subadditive.
    """
    graph, k, _ = read_problem(graph, k)
    if not callable(value):
        raise InputError(f"value must be a function of a set of items, not {value!r}")
    guarantee = require(catalogue.subadditive(graph, k), strict)
    colors, fair = _swap_until_fair(graph, k, value)
    if not fair and strict:
        raise NotApplicableError(
            "subadditive needs a monotone subadditive set function, and this is not one: "
            "swapping in the envied sets did not help the poorest class"
        )
    return certify_set_function(graph, k, value, colors, guarantee if fair else None)


def _swap_until_fair(graph: Graph, k: int, value: SetFunction) -> tuple[Array, bool]:
    """The colors, and whether α ≤ 2. Only a function outside the hypothesis can miss that."""

    def worth(vertices: Iterable[int]) -> Exact:
        return exact_value(value, [graph.labels[vertex] for vertex in vertices])

    order = sorted(range(len(graph)), key=lambda vertex: worth([vertex]), reverse=True)
    classes: list[list[int]] = [[] for _ in range(k)]
    reached = None
    while True:
        colors, loads = _complete(graph, classes, order, worth)
        poorest = min(loads)
        if all(_is_modest(members, 2 * poorest, worth) for members in classes):
            return colors, True
        progress = (poorest, -loads.count(poorest))
        if reached is not None and progress <= reached:
            return colors, False
        reached = progress
        classes = _better_cores(classes, poorest, worth)


def _complete(
    graph: Graph, classes: list[list[int]], order: list[int], worth: Worth
) -> tuple[Array, list[Exact]]:
    """Add each uncolored vertex to the poorest class that has none of its neighbors."""
    colors, loads = no_colors(graph), [worth(members) for members in classes]
    for color, members in enumerate(classes):
        colors[members] = color
    for vertex in np.array(order, np.int64)[colors[order] < 0].tolist():
        around = set(
            colors[graph.indices[graph.indptr[vertex] : graph.indptr[vertex + 1]]].tolist()
        )
        allowed = [color for color in range(len(classes)) if color not in around]
        if not allowed:
            raise stuck_at(graph, len(classes), vertex)
        colors[vertex] = color = min(allowed, key=loads.__getitem__)
        classes[color].append(vertex)
        loads[color] = worth(classes[color])
    return colors, loads


def _is_modest(members: list[int], limit: Exact, worth: Worth) -> bool:
    """Whether removing some vertex leaves at most `limit`. The dearest need not be the one."""
    return not members or any(worth(_without(members, {gone})) <= limit for gone in members)


def _better_cores(classes: list[list[int]], poorest: Exact, worth: Worth) -> list[list[int]]:
    cores = [_shrink(members, poorest, worth) for members in classes]
    loads = [worth(core) for core in cores]
    added_sets = [_without(whole, set(core)) for whole, core in zip(classes, cores, strict=True)]
    for added in added_sets:
        while added and worth(added) > (lowest := min(loads)):
            color = loads.index(lowest)
            cores[color] = _shrink(added, lowest, worth)
            loads[color] = worth(cores[color])
            added = _without(added, set(cores[color]))
    return cores


def _shrink(members: list[int], floor: Exact, worth: Worth) -> list[int]:
    """Drop vertices while the rest is worth more than `floor`. By monotonicity, one pass does."""
    kept = list(members)
    for vertex in reversed(members):
        if len(kept) > 1 and worth(fewer := _without(kept, {vertex})) > floor:
            kept = fewer
    return kept


def _without(members: list[int], gone: set[int]) -> list[int]:
    return [vertex for vertex in members if vertex not in gone]

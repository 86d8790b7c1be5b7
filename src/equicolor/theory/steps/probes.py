"""The facts about a graph that hypotheses need: its components, its paths, a short coloring.

The catalogue asks in every solve, and the answer is nearly always a quick no. So each loop is
first interpreted for a few steps, and is compiled only if those did not settle it.
"""

from collections.abc import Callable
from functools import cache

import numpy as np

from equicolor.compiling.kernels import kernel
from equicolor.model.arrays import Array
from equicolor.model.graph import Graph

_TOO_MANY, _UNFINISHED = -1, -2
_INTERPRETED_STEPS = 10_000
_MOST_EDGES_FOR_SATURATION = 500_000

_compiled = cache(kernel)


def component_numbers(graph: Graph, most: int | None = None) -> Array | None:
    """Each vertex's component, from 0; `None` as soon as one has more than `most` vertices."""
    count = len(graph)

    def scratch() -> list[Array]:
        return [np.zeros(count, np.int32), np.empty(count, np.int32)]

    return _probe(_number_components, graph, count if most is None else most, scratch)


def path_positions(graph: Graph) -> Array | None:
    """Each vertex's place with the components joined end to end; `None` unless all are paths."""
    if graph.max_degree > 2 or graph.num_edges >= max(len(graph), 1):
        return None
    return _probe(_follow_paths, graph, 0, lambda: [np.zeros(len(graph), np.int32)])


def few_colors(graph: Graph, most: int | None = None) -> Array | None:
    """A quick proper coloring with at most Δ+1 colors, and two for any bipartite graph.

    It is `None` as soon as it needs more than `most`. The order is Brélaz's DSatur. That jumps
    about in memory, so a large graph that is not bipartite is colored in vertex order instead.
    """
    count, ceiling = len(graph), graph.max_degree + 1
    most = ceiling if most is None else most

    def scratch() -> list[Array]:
        sizes = [count, count, len(graph.indices) + 1, len(graph.indices) + 1, ceiling + 1]
        taken = np.zeros(len(graph.indices) + count, np.bool_)
        return [*(np.zeros(size, np.int32) for size in sizes), taken]

    if graph.num_edges <= _MOST_EDGES_FOR_SATURATION or most <= 2:
        return _probe(_color_by_saturation, graph, most, scratch)
    colors = _probe(_color_by_saturation, graph, 2, scratch)
    if colors is not None:
        return colors
    return _probe(
        _color_in_order, graph, most, lambda: [np.zeros(n, np.int32) for n in (count, ceiling + 2)]
    )


def largest_component(graph: Graph, most: int | None = None) -> int:
    """The size of the largest component, or 0 if that is above `most`."""
    numbers = component_numbers(graph, most)
    return 0 if numbers is None else int(np.bincount(numbers).max(initial=1))


def color_total(graph: Graph, most: int | None = None) -> int:
    """The number of colors in `few_colors`, or 0 if that is above `most`."""
    colors = few_colors(graph, most)
    return 0 if colors is None else int(colors.max(initial=0)) + 1


def _probe(
    loop: Callable[..., int], graph: Graph, most: int, scratch: Callable[[], list[Array]]
) -> Array | None:
    """Run a loop that numbers the vertices from 1 in its first scratch array."""
    arrays = scratch()
    outcome = loop(graph.indptr, graph.indices, most, _INTERPRETED_STEPS, *arrays)
    if outcome == _UNFINISHED:
        arrays = scratch()
        outcome = _compiled(loop)(graph.indptr, graph.indices, most, 1 << 62, *arrays)
    return None if outcome == _TOO_MANY else arrays[0] - 1


def _number_components(
    indptr: Array, indices: Array, most: int, steps: int, numbers: Array, queue: Array
) -> int:
    found = 0
    for root in range(len(numbers)):
        if numbers[root]:
            continue
        found += 1
        numbers[root], queue[0] = found, root
        head, size = 0, 1
        while head < size:
            vertex = queue[head]
            head += 1
            steps -= 1 + indptr[vertex + 1] - indptr[vertex]
            if steps < 0:
                return _UNFINISHED
            for neighbor in indices[indptr[vertex] : indptr[vertex + 1]]:
                if not numbers[neighbor]:
                    numbers[neighbor], queue[size] = found, neighbor
                    size += 1
            if size > most:
                return _TOO_MANY
    return found


def _follow_paths(indptr: Array, indices: Array, most: int, steps: int, places: Array) -> int:
    """Walk each path from an end. That reaches no vertex of a cycle, and `most` may be missed."""
    placed = 0
    for end in range(len(places)):
        if places[end] or indptr[end + 1] - indptr[end] == 2:
            continue
        vertex = end
        while not places[vertex]:
            placed += 1
            if placed > steps:
                return _UNFINISHED
            places[vertex] = placed
            for neighbor in indices[indptr[vertex] : indptr[vertex + 1]]:
                if not places[neighbor]:
                    vertex = neighbor
    return _TOO_MANY if len(places) - placed > most else placed


def _color_by_saturation(
    indptr: Array,
    indices: Array,
    most: int,
    steps: int,
    colors: Array,
    saturation: Array,
    waiting: Array,
    below: Array,
    tops: Array,
    taken: Array,
) -> int:
    """Always color next a vertex that sees the most colors.

    Each saturation has a stack, linked through `below`; an entry goes stale when its vertex is
    colored. `taken` flags the colors around a vertex, as far as its degree.
    """
    level, entries, unseen = 0, 0, 0
    for _ in range(len(colors)):
        while level and (not tops[level] or colors[waiting[tops[level]]]):
            if tops[level]:
                tops[level] = below[tops[level]]
            else:
                level -= 1
        while colors[unseen]:
            unseen += 1
        vertex = waiting[tops[level]] if level else unseen
        color = 0
        while taken[indptr[vertex] + vertex + color]:
            color += 1
        if color >= most:
            return _TOO_MANY
        steps -= 1 + indptr[vertex + 1] - indptr[vertex]
        if steps < 0:
            return _UNFINISHED
        colors[vertex] = color + 1
        for neighbor in indices[indptr[vertex] : indptr[vertex + 1]]:
            degree = indptr[neighbor + 1] - indptr[neighbor]
            flag = indptr[neighbor] + neighbor + color
            if colors[neighbor] or (color <= degree and taken[flag]):
                continue
            if color <= degree:
                taken[flag] = True
            saturation[neighbor] += 1
            entries += 1
            waiting[entries], below[entries] = neighbor, tops[saturation[neighbor]]
            tops[saturation[neighbor]] = entries
            level = max(level, saturation[neighbor])
    return 0


def _color_in_order(
    indptr: Array, indices: Array, most: int, steps: int, colors: Array, seen_by: Array
) -> int:
    for vertex in range(len(colors)):
        steps -= 1 + indptr[vertex + 1] - indptr[vertex]
        if steps < 0:
            return _UNFINISHED
        for neighbor in indices[indptr[vertex] : indptr[vertex + 1]]:
            seen_by[colors[neighbor]] = vertex + 1
        color = 1
        while seen_by[color] == vertex + 1:
            color += 1
        if color > most:
            return _TOO_MANY
        colors[vertex] = color
    return 0

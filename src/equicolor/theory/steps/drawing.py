"""Draw colors at random, drop the clashes, and fill up."""

from collections.abc import Iterator

import numpy as np

from equicolor.compiling.kernels import kernel
from equicolor.model.arrays import UNCOLORED, Array
from equicolor.model.graph import Graph
from equicolor.model.weights import Weights
from equicolor.theory.steps.dealing import fill_up


def filled_draws(
    graph: Graph, k: int, weights: Weights, random: np.random.Generator
) -> Iterator[Array]:
    """Complete colorings without end, each from a draw of its own."""
    while True:
        colors = draw(graph, k, random)
        fill_up(graph, k, weights, colors)
        yield colors


def draw(graph: Graph, k: int, random: np.random.Generator) -> Array:
    """Random colors, kept by each vertex unless a neighbor earlier in a random order drew the same.

    A vertex of degree d ends with a given color with probability (1 − (1−1/k)^(d+1)) / (d+1).
    """
    drawn = random.integers(k, size=len(graph), dtype=np.int32)
    colors = drawn.copy()
    _drop_clashes(graph.indptr, graph.indices, drawn, random.random(len(graph)), colors)
    return colors


@kernel
def _drop_clashes(indptr: Array, indices: Array, drawn: Array, times: Array, colors: Array) -> None:
    for vertex in range(len(drawn)):
        for entry in range(indptr[vertex], indptr[vertex + 1]):
            neighbor = indices[entry]
            if drawn[neighbor] == drawn[vertex] and times[neighbor] <= times[vertex]:
                colors[vertex] = UNCOLORED

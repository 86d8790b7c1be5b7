"""What every construction does first and last: read its arguments, and say where it stuck."""

from typing import Any

import numpy as np

from equicolor.checker.conflicts import find_conflicts
from equicolor.errors import InputError, NoColoringError, NotApplicableError
from equicolor.model.adapters import as_graph, weights_of
from equicolor.model.arrays import UNCOLORED, Array
from equicolor.model.graph import Graph
from equicolor.model.limits import color_count
from equicolor.model.results import Guarantee
from equicolor.model.weights import Weights


def read_problem(graph: Any, k: Any, weights: Any = None) -> tuple[Graph, int, Weights]:
    """The three common arguments in the model's terms."""
    graph = as_graph(graph)
    return graph, color_count(k), weights_of(graph, weights)


def require(guarantee: Guarantee, strict: bool) -> Guarantee | None:
    """The guarantee if it applies. Otherwise an error, or `None` when not `strict`."""
    if guarantee.applies:
        return guarantee
    if strict:
        raise NotApplicableError(f"{guarantee.method} {guarantee.reason}")
    return None


def no_colors(graph: Graph) -> Array:
    """A coloring in which no vertex has a color yet."""
    return np.full(len(graph), UNCOLORED, np.int32)


def stuck(k: int, where: str) -> NoColoringError:
    """The error of a construction that ran outside its hypothesis and could not go on."""
    return NoColoringError(
        f"none found: with k = {k:,}, which is outside its hypothesis, the construction {where}"
    )


def stuck_at(graph: Graph, k: int, vertex: int) -> NoColoringError:
    return stuck(k, f"has no color for item {graph.labels[vertex]!r}")


def require_proper(name: str, graph: Graph, colors: Array, k: int) -> None:
    """Refuse a caller's coloring in which two neighbors share a color."""
    if conflicts := find_conflicts(graph, colors, k):
        one, other = conflicts[0]
        raise InputError(f"{name} gives the conflicting items {one!r} and {other!r} one color")

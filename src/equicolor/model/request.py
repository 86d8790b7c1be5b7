"""One call's input, checked and bound to one graph and one k."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from equicolor.errors import InputError
from equicolor.model.arrays import UNCOLORED, Array
from equicolor.model.coloring import Coloring
from equicolor.model.graph import Graph
from equicolor.model.labels import by_label, without_floats
from equicolor.model.limits import MAX_COLORS, whole_number
from equicolor.model.rules import NO_RULES, Rules
from equicolor.model.weights import Weights


@dataclass(frozen=True, eq=False)
class Request:
    """`previous` holds each item's earlier color, or `UNCOLORED`."""

    graph: Graph
    k: int
    weights: Weights
    rules: Rules = NO_RULES
    previous: Array | None = None


def read_previous(previous: Any, graph: Graph) -> Array | None:
    """Each item's color in an earlier plan, which may lack new items and hold removed ones."""
    if previous is None:
        return None
    plan = previous.to_dict() if isinstance(previous, Coloring) else by_label(previous)
    if plan is None:
        raise InputError(f"previous must be a Coloring or a mapping, not {type(previous).__name__}")
    colors = np.full(len(graph), UNCOLORED, np.int64)
    for item, label in enumerate(graph.labels):
        color = without_floats(plan.get(label))
        if color is not None:
            name = f"the previous color of item {label!r}"
            colors[item] = min(whole_number(color, name, 0), MAX_COLORS)
    if len(plan) and len(graph) and not any(label in plan for label in graph.labels):
        raise InputError(
            f"previous shares no item with the graph: it has {next(iter(plan))!r}, "
            f"and the graph has {graph.labels[0]!r}"
        )
    return colors

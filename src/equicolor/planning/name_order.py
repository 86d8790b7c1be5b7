"""The items in order of their names, so that a plan does not depend on the order of the rows."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from equicolor.model.arrays import Array
from equicolor.model.graph import Graph, edge_arrays, from_numbered_edges
from equicolor.model.weights import Weights
from equicolor.settings import Settings


def wants_name_order(graph: Graph, settings: Settings) -> bool:
    """Machines that share out tests each compute the plan, from files that differ in order."""
    sharding = settings.minimize == "peak" or settings.items
    return bool(sharding) and not settings.soft and not isinstance(graph.labels, range)


def in_name_order(graph: Graph) -> tuple[Graph, Array]:
    """The same graph with its vertices sorted, and the new position of each."""
    names = list(map(str, graph.labels))
    order = sorted(range(len(graph)), key=names.__getitem__)
    positions = np.empty(len(graph), np.int32)
    positions[order] = np.arange(len(graph))

    def sort(column: Sequence[Any]) -> list[Any]:
        return list(map(column.__getitem__, order))

    weights, origin = graph._weights, graph._origin
    if weights is not None:
        weights = Weights(weights.values[order], weights.unit)
    if (table := origin.table) is not None:
        table = replace(table, columns=list(map(sort, table.columns)), lines=sort(table.lines))
    attributes = {name: sort(column) for name, column in graph.attributes.items()}
    tails, heads = (positions[ends] for ends in edge_arrays(graph))
    origin = origin._replace(table=table)
    return from_numbered_edges(
        sort(graph.labels), tails, heads, weights, attributes, origin
    ), positions

"""Accept other libraries' graphs without importing those libraries."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain
from typing import Any

import numpy as np

from equicolor.errors import InputError
from equicolor.model import adjacency
from equicolor.model.graph import Graph, assemble, from_numbered_edges
from equicolor.model.labels import Labels
from equicolor.model.weights import Weights, read_weights, unit_weights
from equicolor.model.wording import listing


def as_graph(graph: Any) -> Graph:
    """Any supported kind of graph as a `Graph`."""
    if isinstance(graph, Graph):
        return graph
    if isinstance(graph, np.ndarray) or hasattr(graph, "tocoo"):
        return assemble(adjacency.from_matrix(graph))
    if library := library_of(graph):
        return _ADAPTERS[library](graph)
    if _libraries(graph) & {"pandas", "polars"} and hasattr(type(graph), "columns"):
        return _from_frame(graph)
    raise InputError(
        f"cannot use a {type(graph).__name__} as a graph; pass an equicolor, NetworkX, rustworkx "
        "or igraph graph, a square matrix, or a data frame of items "
        "(Graph.from_edges takes pairs, equicolor.read a file)"
    )


def library_of(graph: Any) -> str | None:
    """The name of the graph library that `graph` comes from, if it is a graph of one."""
    libraries = _libraries(graph) if hasattr(graph, "subgraph") else ()
    return next((library for library in _ADAPTERS if library in libraries), None)


def weights_of(graph: Graph, weights: Any) -> Weights:
    """The weights that a call means: those given, an attribute's, the graph's own, or 1 each."""
    if weights is None:
        return unit_weights(len(graph)) if graph._weights is None else graph._weights
    if isinstance(weights, str):
        if weights not in graph.attributes and graph._weights is not None:
            if weights == "weight":
                return graph._weights
            raise InputError(
                f"the graph has no attribute {weights!r}; leave out weights to use its own weights"
            )
        weights = attribute_of(graph, weights)
    return read_weights(weights, graph.labels)


def attribute_of(graph: Graph, name: str) -> Sequence[Any]:
    """One attribute's values, in vertex order."""
    if name in graph.attributes or len(graph) == 0:
        return graph.attributes.get(name, ())
    others = f"; there are {listing(list(graph.attributes))}" if graph.attributes else ""
    raise InputError(f"item {graph.labels[0]!r} has no attribute {name!r}, nor has any{others}")


def _libraries(value: Any) -> set[str]:
    return {kind.__module__.partition(".")[0] for kind in type(value).__mro__}


def _from_frame(frame: Any) -> Graph:
    """An item for each row, with no conflicts. pandas' index labels them; Polars has none."""
    frame = frame.collect() if type(frame).__name__ == "LazyFrame" else frame
    names = list(frame.columns)
    if len(set(names)) < len(names):
        repeated = next(name for name in names if names.count(name) > 1)
        raise InputError(f"the frame has more than one column named {repeated!r}")
    labels: Labels = range(len(frame))
    if hasattr(frame, "iloc") and (index := frame.index.tolist()) != list(labels):
        if not frame.index.is_unique:
            repeated = frame.index[frame.index.duplicated()].tolist()[0]
            raise InputError(
                f"the frame's index names the items, but has {repeated!r} more than once; "
                "call reset_index(drop=True) first"
            )
        labels = index
    return _from_ends(labels, (), {name: frame[name].to_list() for name in names})


def _from_networkx(graph: Any) -> Graph:
    labels = list(graph)
    positions = {label: position for position, label in enumerate(labels)}
    ends = map(positions.__getitem__, chain.from_iterable(graph.edges()))
    return _from_ends(labels, ends, _columns([data for _, data in graph.nodes(data=True)]))


def _from_rustworkx(graph: Any) -> Graph:
    labels = list(graph.node_indices())  # Removed nodes leave gaps.
    ends = np.searchsorted(labels, np.asarray(graph.edge_list(), np.int64).ravel())
    payloads = [payload if isinstance(payload, Mapping) else {} for payload in graph.nodes()]
    return _from_ends(labels, ends, _columns(payloads))


def _from_igraph(graph: Any) -> Graph:
    columns = {name: graph.vs[name] for name in graph.vs.attributes()}
    names = columns.get("name", ())
    named = all(isinstance(name, Hashable) for name in names) and len(set(names)) == graph.vcount()
    labels = names if named else range(graph.vcount())
    return _from_ends(labels, chain.from_iterable(graph.get_edgelist()), columns)


def _from_ends(labels: Labels, ends: Iterable[int], columns: Mapping[str, Sequence[Any]]) -> Graph:
    array = ends if isinstance(ends, np.ndarray) else np.fromiter(ends, np.int32)
    return from_numbered_edges(labels, array[0::2], array[1::2], attributes=columns)


def _columns(records: Sequence[Mapping[str, Any]]) -> dict[str, list[Any]]:
    names = dict.fromkeys(chain.from_iterable(records))
    return {name: [record.get(name) for record in records] for name in names}


_ADAPTERS = {"networkx": _from_networkx, "rustworkx": _from_rustworkx, "igraph": _from_igraph}

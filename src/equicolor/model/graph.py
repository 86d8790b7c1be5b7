"""The immutable conflict graph and its builders."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain
from types import MappingProxyType
from typing import Any

import numpy as np

from equicolor.errors import InputError
from equicolor.model import adjacency
from equicolor.model.adjacency import Adjacency
from equicolor.model.arrays import Array, frozen, rows_of
from equicolor.model.edge_costs import edge_costs
from equicolor.model.exact import Exact
from equicolor.model.labels import (
    Labels,
    by_label,
    is_missing,
    members_of,
    plain_values,
    positions_of,
)
from equicolor.model.limits import require_size, whole_number
from equicolor.model.origin import Origin
from equicolor.model.square import squared
from equicolor.model.weights import Weights, read_weights
from equicolor.model.wording import listing, warn

Vertices = Iterable[Hashable] | int | None


class Graph:
    """An immutable undirected graph: items are vertices and conflicts are edges.

    Make one with a `from_*` builder or with `equicolor.read`.
    """

    _adjacency: Adjacency
    _labels: Labels
    _weights: Weights | None
    _attributes: dict[str, Sequence[Any]]
    _origin: Origin

    def __init__(self) -> None:
        raise TypeError("use Graph.from_edges, from_cliques, from_columns or equicolor.read")

    @staticmethod
    def from_edges(edges: Iterable[Any], vertices: Vertices = None, weights: Any = None) -> Graph:
        """The graph in which each pair in `edges` conflicts.

        Args:
            edges: Pairs of labels, or an array with two columns.
            vertices: Every label, in order, or a count n for `range(n)`. By default they are the
                labels in `edges` and the keys of `weights`: ascending if all are numbers,
                otherwise in order of appearance.
            weights: A sequence in vertex order, or a mapping by label.

        >>> Graph.from_edges([("a", "b")], vertices="abc", weights=[3, 1, 2])
        <Graph: 3 vertices, 1 edge, weighted>
        """
        labels, ends = _number_members(_flatten_pairs(edges), vertices, weights)
        return from_numbered_edges(labels, ends[0::2], ends[1::2], weights)

    @staticmethod
    def from_cliques(
        sets: Iterable[Iterable[Hashable]], vertices: Vertices = None, weights: Any = None
    ) -> Graph:
        """The graph in which the items of each set all conflict, such as one student's exams.

        `vertices` and `weights` are as in `from_edges`.

        >>> list(Graph.from_cliques([["math", "art", "law"]]).edges())
        [('math', 'art'), ('math', 'law'), ('art', 'law')]
        """
        cliques = [members_of(one, "each set of from_cliques") for one in members_of(sets, "sets")]
        labels, members = _number_members(list(chain.from_iterable(cliques)), vertices, weights)
        numbers = np.repeat(np.arange(len(cliques)), np.array(list(map(len, cliques)), np.int64))
        return assemble(adjacency.from_memberships(len(labels), numbers, members), labels, weights)

    @staticmethod
    def from_columns(matrix: Any, weights: Any = None) -> Graph:
        """The graph of a matrix's columns, which conflict when they share a row.

        >>> list(Graph.from_columns([[1, 0, 1], [0, 1, 0]]).edges())
        [(0, 2)]
        """
        try:
            matrix = matrix if hasattr(matrix, "tocoo") else np.asarray(matrix)
        except ValueError:
            raise InputError("a matrix must have rows of one length") from None
        if len(matrix.shape) != 2:
            raise InputError(f"a matrix must have two dimensions, not the shape {matrix.shape}")
        columns = adjacency.from_memberships(matrix.shape[1], *adjacency.entries_of(matrix))
        return assemble(columns, weights=weights)

    def line_graph(self, weights: Any = None) -> Graph:
        """The graph of this one's edges, which conflict when they share an end.

        Its labels are the pairs that `edges` gives. Coloring it colors this graph's edges.

        >>> list(Graph.from_edges([("a", "b"), ("b", "c")]).line_graph().edges())
        [(('a', 'b'), ('b', 'c'))]
        """
        pairs = tuple(self.edges())
        if (mapping := by_label(weights)) is not None:
            weights = [mapping.get(pair, mapping.get(pair[::-1])) for pair in pairs]
        ends = np.concatenate(edge_arrays(self))
        edges = np.tile(np.arange(len(pairs)), 2)
        return assemble(adjacency.from_memberships(len(pairs), ends, edges), pairs, weights)

    def square(self) -> Graph:
        """The graph in which items also conflict when they have a neighbor in common.

        Coloring it gives a distance-2 coloring of this graph. It has the same labels, weights and
        attributes.

        Raises:
            InputError: If it would have more edges than the limit.

        >>> list(Graph.from_edges([("a", "b"), ("b", "c"), ("c", "d")]).square().edges())
        [('a', 'b'), ('a', 'c'), ('b', 'c'), ('b', 'd'), ('c', 'd')]
        """
        arrays = squared(self._adjacency)
        return assemble(arrays, self._labels, self._weights, self._attributes, self._origin)

    def edges(self) -> Iterator[tuple[Hashable, Hashable]]:
        """Each edge once, as a pair of labels in vertex order."""
        tails, heads = edge_arrays(self)
        label = self._labels.__getitem__
        return zip(map(label, tails.tolist()), map(label, heads.tolist()), strict=True)

    @property
    def indptr(self) -> Array:
        """The CSR row pointer (int64, read-only)."""
        return self._adjacency.indptr

    @property
    def indices(self) -> Array:
        """The CSR neighbor lists (int32, ascending within a row, read-only)."""
        return self._adjacency.indices

    @property
    def labels(self) -> Labels:
        """The items, in vertex order."""
        return self._labels

    @cached_property
    def weights(self) -> tuple[Exact, ...] | None:
        """The exact weights in vertex order, or `None` if the graph has none."""
        return None if self._weights is None else tuple(self._weights.tolist())

    @property
    def attributes(self) -> Mapping[str, Sequence[Any]]:
        """The other columns of the table that was read, each in vertex order."""
        return MappingProxyType(self._attributes)

    @property
    def num_vertices(self) -> int:
        """The number of items, which is also `len(graph)`."""
        return len(self._labels)

    @property
    def num_edges(self) -> int:
        """The number of conflicting pairs."""
        return len(self.indices) // 2

    @cached_property
    def max_degree(self) -> int:
        """Δ, the most conflicts that one item has."""
        return int(np.diff(self.indptr).max(initial=0))

    @cached_property
    def _positions(self) -> Mapping[Hashable, int]:
        return positions_of(self._labels)

    def _edge_costs(self) -> Weights | None:
        """Each edge's cost as a wish, in the order of `edges`; `None` if every one is 1."""
        return edge_costs(self._origin.costs, len(self), *edge_arrays(self))

    def __len__(self) -> int:
        return self.num_vertices

    def __repr__(self) -> str:
        weighted = "" if self._weights is None else ", weighted"
        vertices = "1 vertex" if len(self) == 1 else f"{len(self):,} vertices"
        edges = "1 edge" if self.num_edges == 1 else f"{self.num_edges:,} edges"
        return f"<Graph: {vertices}, {edges}{weighted}>"

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a Graph is immutable")

    def __delattr__(self, name: str) -> None:
        raise AttributeError("a Graph is immutable")

    def __reduce__(self) -> tuple[Any, ...]:
        parts = (self._adjacency, self._labels, self._weights, self._attributes, self._origin)
        return assemble, parts


def assemble(
    arrays: Adjacency,
    labels: Labels | None = None,
    weights: Any = None,
    attributes: Mapping[str, Sequence[Any]] | None = None,
    origin: Origin | None = None,
) -> Graph:
    """A graph from canonical parts, with distinct `labels`."""
    labels = range(len(arrays.indptr) - 1) if labels is None else labels
    graph = object.__new__(Graph)
    vars(graph).update(
        _adjacency=Adjacency(*map(frozen, arrays)),
        _labels=labels if isinstance(labels, range) else tuple(labels),
        _weights=None if weights is None else read_weights(weights, labels),
        _attributes={name: tuple(column) for name, column in (attributes or {}).items()},
        _origin=origin or Origin(),
    )
    return graph


def from_numbered_edges(
    labels: Labels,
    tails: Array,
    heads: Array,
    weights: Any = None,
    attributes: Mapping[str, Sequence[Any]] | None = None,
    origin: Origin | None = None,
) -> Graph:
    """A graph from edges between positions in `labels`. Self-loops are dropped with a warning."""
    looped = np.unique(tails[tails == heads])
    if len(looped):
        items = listing([labels[vertex] for vertex in looped.tolist()], 5)
        warn(f"dropped the self-loop (a conflict with itself) of {items}")
    arrays = adjacency.from_arcs(len(labels), tails, heads)
    return assemble(arrays, labels, weights, attributes, origin)


def edge_arrays(graph: Graph) -> tuple[Array, Array]:
    """Each edge once, as arrays of its lower and its higher vertex."""
    rows = rows_of(graph.indptr)
    upper = rows < graph.indices
    return rows[upper], graph.indices[upper]


def _flatten_pairs(edges: Iterable[Any]) -> list[Any] | Array:
    if hasattr(edges, "__array__") and getattr(edges, "ndim", 2) > 1:
        array = np.asarray(edges)
        if array.size and array.shape[1:] != (2,):
            raise InputError(f"an array of edges must have two columns, not shape {array.shape}")
        return array.ravel() if array.dtype.kind in "iu" else array.ravel().tolist()
    ends: list[Any] = []
    for edge in members_of(edges, "edges"):
        pair = edge if type(edge) is tuple else members_of(edge, "an edge")
        if len(pair) != 2:
            raise InputError(f"an edge must be a pair of items, not {edge!r}")
        ends += pair
    return ends


def _number_members(
    members: list[Any] | Array, vertices: Vertices, weights: Any
) -> tuple[Labels, Array]:
    """The labels, and each member's position among them."""
    if vertices is None and isinstance(members, np.ndarray) and by_label(weights) is None:
        distinct, numbers = np.unique(members, return_inverse=True)
        return distinct.tolist(), numbers
    labels = _default_labels(members, weights) if vertices is None else _given_labels(vertices)
    if isinstance(members, np.ndarray) and _are_positions(members, labels):
        return labels, members
    positions = positions_of(labels)
    try:
        return labels, np.array([positions[member] for member in plain_values(members)], np.int32)
    except KeyError as error:
        raise InputError(f"a conflict names the unknown item {error.args[0]!r}") from None
    except TypeError as error:
        raise InputError(f"items must be hashable: {error}") from None


def _are_positions(members: Array, labels: Labels) -> bool:
    in_range = members.size == 0 or (members.min() >= 0 and members.max() < len(labels))
    return bool(in_range and labels == range(len(labels)))


def _default_labels(members: list[Any] | Array, weights: Any) -> Labels:
    try:
        labels: list[Any] = list(
            dict.fromkeys(chain(plain_values(members), by_label(weights) or ()))
        )
    except TypeError as error:
        raise InputError(f"items must be hashable: {error}") from None
    if gaps := list(filter(is_missing, labels)):
        raise InputError(f"an item's label is missing: it is {gaps[0]!r}")
    # Floats count, since np.loadtxt gives nothing else, and weights go by this order.
    numeric = all(isinstance(label, int | float | np.integer | np.floating) for label in labels)
    return sorted(labels) if numeric else labels


def _given_labels(vertices: Iterable[Hashable] | int) -> Labels:
    if isinstance(vertices, str):
        return list(vertices)
    if not isinstance(vertices, Iterable):
        count = whole_number(vertices, "vertices", 0)
        require_size(count)
        return range(count)
    if isinstance(vertices, range):
        require_size(len(vertices))
        return vertices
    return members_of(vertices, "vertices")

"""Pairs of items with a cost each, from a list, a mapping, a matrix or a graph."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from equicolor.errors import InputError
from equicolor.model.adapters import as_graph, library_of
from equicolor.model.arrays import Array, frozen, rows_of
from equicolor.model.columns import unknown_item, vertices_of
from equicolor.model.exact import short_text, to_exact
from equicolor.model.frozen import FrozenMapping
from equicolor.model.graph import Graph, edge_arrays
from equicolor.model.labels import Labels, by_label, members_of
from equicolor.model.weights import Weights, exact_weights, machine_array
from equicolor.model.wording import listing, warn

_FINGERPRINTED_FROM = 500_000  # Pairs. Below this, an exact transpose is quick enough.


class Pairs(NamedTuple):
    """Pairs that are not yet bound to a graph.

    Attributes:
        ends: Two columns of positions in `labels`; of vertex numbers where those are `None`.
        costs: `None` for 1 each.
        order: The size of the matrix that they came from, if any.
    """

    ends: Array
    labels: Labels | None
    costs: Weights | None = None
    order: int | None = None


def read_pairs(given: Any, role: str) -> tuple[Any, Pairs]:
    """What to show as the wish, which is a frozen copy unless it is a graph, and its pairs."""
    if isinstance(given, Graph):
        return given, Pairs(np.column_stack(edge_arrays(given)), given.labels, given._edge_costs())
    if hasattr(given, "tocoo") or _is_dense_matrix(given):
        return given, _from_matrix(given, role)
    if library := library_of(given):
        return given, _from_foreign_graph(given, library, role)
    if (mapping := by_label(given)) is not None:
        pairs = _as_pairs(mapping, role)
        costs = read_costs(list(mapping.values()), lambda at: f"{role} {pairs[at]!r}")
        return FrozenMapping(mapping), _numbered(pairs, role)._replace(costs=costs)
    if hasattr(given, "__array__") and (array := np.asarray(given)).ndim > 1:
        if array.size and array.shape[1:] != (2,):
            raise InputError(f"an array of {role} pairs must have two columns, not {array.shape}")
        if array.dtype.kind in "iu" and array.size:
            return frozen(array.copy()), _from_integers(array)
        given = array.tolist()
    pairs = _as_pairs(members_of(given, role), role)
    return pairs, _numbered(pairs, role)


def bind_pairs(pairs: Pairs, graph: Graph, role: str) -> tuple[Array, Weights | None]:
    """The ends as vertex numbers, and the costs. An item paired with itself is dropped."""
    ends, costs = pairs.ends, pairs.costs
    if pairs.labels is None:
        if pairs.order != len(graph):
            raise InputError(
                f"the matrix of {role} has {pairs.order:,} rows, for {len(graph):,} items"
            )
    elif pairs.labels != graph.labels:
        ends = _renumbered(ends, pairs.labels, graph, role)
    ends = ends.astype(np.int32, copy=False)
    looped = ends[:, 0] == ends[:, 1]
    if looped.any():
        items = listing([graph.labels[vertex] for vertex in np.unique(ends[looped]).tolist()], 5)
        warn(f"{role} pairs {items} with itself, which was left out")
        ends = ends[~looped]
        costs = None if costs is None else Weights(costs.values[~looped], costs.unit)
    return ends, costs


def read_costs(values: Sequence[Any] | Array, subject: Callable[[int], str]) -> Weights:
    """Exact costs from 0 up. `subject` names the wish at a position, for an error."""
    array = machine_array(values)
    if array is not None and array.min(initial=0) >= 0 and np.isfinite(array.max(initial=0)):
        return Weights(frozen(array))
    suspects: Iterable[int] = range(len(values))
    if array is not None:
        suspects = np.flatnonzero(~((array >= 0) & np.isfinite(array))).tolist()
    costs = []
    for at in suspects:
        try:
            costs.append(to_exact(values[at]))
            if costs[-1] < 0:
                raise InputError(f"is negative ({short_text(costs[-1])})")
        except InputError as error:
            raise InputError(f"the cost of {subject(at)} {error}") from None
    return exact_weights(costs)


def _as_pairs(listed: Iterable[Any], role: str) -> tuple[tuple[Hashable, ...], ...]:
    name = f"each pair of {role}"
    pairs = tuple(one if type(one) is tuple else tuple(members_of(one, name)) for one in listed)
    if set(map(len, pairs)) - {2}:
        wrong = next(pair for pair in pairs if len(pair) != 2)
        raise InputError(
            f"{role} holds pairs of items, not {wrong!r}; to give costs, map each pair to its cost"
        )
    return pairs


def _numbered(pairs: Sequence[Sequence[Hashable]], role: str) -> Pairs:
    try:
        numbers = {label: at for at, label in enumerate(dict.fromkeys(chain.from_iterable(pairs)))}
    except TypeError as error:
        raise InputError(f"the items of {role} must be hashable: {error}") from None
    ends = map(numbers.__getitem__, chain.from_iterable(pairs))
    return Pairs(np.fromiter(ends, np.int32, 2 * len(pairs)).reshape(-1, 2), tuple(numbers))


def _from_integers(array: Array) -> Pairs:
    if array.min() >= 0 and (top := int(array.max())) < 2 * array.size:  # This spares a sort.
        return Pairs(array.astype(np.int32), range(top + 1))
    labels, ends = np.unique(array, return_inverse=True)
    return Pairs(ends.reshape(-1, 2), tuple(labels.tolist()))


def _renumbered(ends: Array, labels: Labels, graph: Graph, role: str) -> Array:
    """Only the labels that some pair uses need to be items of `graph`."""
    if labels == range(len(labels)) and graph.labels == range(len(graph)):
        if (top := int(ends.max(initial=-1))) >= len(graph):
            raise unknown_item(graph, top, role)
        return ends
    used = np.zeros(len(labels), bool)
    used[ends] = True
    vertices = np.zeros(len(labels), np.int32)
    vertices[used] = vertices_of(graph, map(labels.__getitem__, used.nonzero()[0].tolist()), role)
    return vertices[ends]


def _is_dense_matrix(given: Any) -> bool:
    """Two columns are read as pairs, even where there are two rows."""
    return isinstance(given, np.ndarray) and given.ndim == 2 and len(given) == len(given.T) > 2


def _from_matrix(given: Any, role: str) -> Pairs:
    """A pair that is stored on both sides of the diagonal is one wish, at the larger cost."""
    from scipy import sparse

    if len(given.shape) != 2 or given.shape[0] != given.shape[1]:
        raise InputError(f"the matrix of {role} must be square, not of shape {given.shape}")
    if given.dtype.kind not in "biuf":
        raise InputError(f"the matrix of {role} must hold real numbers, not {given.dtype}")
    matrix = sparse.csr_array(given)
    if not matrix.has_canonical_format:
        matrix = matrix.copy()
        matrix.sum_duplicates()
    rows = rows_of(matrix.indptr)
    if not (matrix.data.min(initial=0) >= 0 and np.isfinite(matrix.data.max(initial=0))):
        read_costs(matrix.data, lambda at: f"{role} ({rows[at]}, {matrix.indices[at]})")
    merged = _entries(matrix, rows < matrix.indices)
    below = rows > matrix.indices
    if not merged.nnz:
        merged = _entries(matrix, below)
    elif (mirrored := np.count_nonzero(below)) and not (
        mirrored == merged.nnz >= _FINGERPRINTED_FROM and _is_symmetric(matrix)
    ):
        merged = merged.maximum(_entries(matrix, below).T)
    ends = np.stack([rows_of(merged.indptr), merged.indices], 1, dtype=np.int32)
    return Pairs(ends, None, read_costs(merged.data, str), given.shape[0])


def _is_symmetric(matrix: Any) -> bool:
    """Freivalds' test modulo 2**64, on scrambled entries. A transpose takes four times as long."""
    data = matrix.data
    bits = data.astype(np.float64 if data.dtype.kind == "f" else np.int64).view(np.uint64)
    halves = bits.view(np.uint32).reshape(-1, 2)
    for odd in (0x2545F4914F6CDD1D, 0x5851F42D4C957F2D):  # So that two costs differ in a low bit.
        halves[:, 0] ^= halves[:, 1]
        bits *= np.uint64(odd)
    halves[:, 0] ^= halves[:, 1]
    scrambled = type(matrix)((bits, matrix.indices, matrix.indptr), shape=matrix.shape)
    probe = np.random.default_rng(0).bit_generator.random_raw(matrix.shape[0])
    return np.array_equal(scrambled @ probe, scrambled.T @ probe)


def _entries(matrix: Any, kept: Array) -> Any:
    """Some entries of a CSR matrix. SciPy's `triu` goes through another format, and is slower."""
    places = np.flatnonzero(kept)
    starts = places.searchsorted(matrix.indptr).astype(matrix.indptr.dtype)
    return type(matrix)((matrix.data[places], matrix.indices[places], starts), shape=matrix.shape)


def _from_foreign_graph(given: Any, library: str, role: str) -> Pairs:
    """An edge costs its `weight`, else its `cost`, else 1. Opposite arcs are one wish."""
    if library == "networkx":
        edges, directed = list(given.edges(data=True)), given.is_directed()
    elif library == "rustworkx":
        edges, directed = list(given.weighted_edge_list()), hasattr(given, "in_degree")
    else:
        labels, directed = as_graph(given).labels, given.is_directed()
        edges = [(labels[one.source], labels[one.target], one.attributes()) for one in given.es]
    pairs = _numbered([edge[:2] for edge in edges], role)
    costs = read_costs([_cost_in(edge[2]) for edge in edges], lambda at: f"{role} {edges[at][:2]}")
    if not directed:
        return pairs._replace(costs=costs)
    dearest_first = costs.heaviest_first
    _, firsts = np.unique(np.sort(pairs.ends[dearest_first]), axis=0, return_index=True)
    kept = np.sort(dearest_first[firsts])
    return Pairs(pairs.ends[kept], pairs.labels, Weights(costs.values[kept], costs.unit))


def _cost_in(payload: Any) -> Any:
    stated = [payload]
    if isinstance(payload, Mapping):
        stated = [payload.get("weight"), payload.get("cost")]
    return next((cost for cost in stated if cost is not None), 1)

"""Merge the items that must stay together into single vertices."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from equicolor.errors import ContradictionError
from equicolor.model.adjacency import Adjacency, from_arcs
from equicolor.model.arrays import Array, offsets
from equicolor.model.graph import Graph, edge_arrays
from equicolor.model.rules import Rules
from equicolor.model.wording import listing


def merge_together(graph: Graph, rules: Rules) -> Array | None:
    """Each item's merged vertex, or `None` if nothing merges. Refuses to merge a conflict."""
    if not rules.together:
        return None
    ties = [(items[0], item) for items in rules.together for item in items[1:]]
    vertex_of, chain = _follow_ties(graph, ties, len(graph))
    if chain:
        raise _chain_error(graph, chain)
    return vertex_of


def joined_conflict(graph: Graph, rules: Rules) -> list[int]:
    """The fewest items by which the together rule joins the first conflict that it does, if any."""
    sets, count = rules.together, len(graph)
    if not sets:
        return []
    # Each set is a node of its own, so that the chain passes through no item that it can spare.
    ties = [(item, count + at) for at, items in enumerate(sets) for item in items]
    return _follow_ties(graph, ties, count + len(sets))[1][::2]


def merged_adjacency(graph: Graph, vertex_of: Array, apart: list[Array]) -> Adjacency:
    """The conflicts between vertices, with each set of items in `apart` made a clique."""
    count = int(vertex_of.max(initial=-1)) + 1
    if count == len(graph) and not apart:
        return Adjacency(graph.indptr, graph.indices)
    pairs = [np.array(edge_arrays(graph))]
    for sets in apart:
        pairs.append(
            np.array([sets[:, side].ravel() for side in np.triu_indices(sets.shape[1], 1)])
        )
    return from_arcs(count, *vertex_of[np.concatenate(pairs, axis=1)])


def items_of(graph: Graph, chosen: Array) -> str:
    """The items where `chosen` is true, for a message."""
    return listing([graph.labels[item] for item in np.flatnonzero(chosen).tolist()])


def _follow_ties(graph: Graph, ties: list[tuple[int, int]], nodes: int) -> tuple[Array, list[int]]:
    """Each node's component, and a shortest chain of ties across the first conflict within one."""
    from scipy.sparse import coo_array, csgraph

    ends = np.array(ties, np.int32)
    matrix = coo_array((np.ones(len(ends)), tuple(ends.T)), shape=(nodes, nodes)).tocsr()
    component: Array = csgraph.connected_components(matrix, directed=False)[1].astype(np.int64)
    tails, heads = edge_arrays(graph)
    joined = np.flatnonzero(component[tails] == component[heads])
    if not len(joined):
        return component, []
    chain, last = [int(tails[joined[0]])], int(heads[joined[0]])
    toward = csgraph.breadth_first_order(matrix, last, directed=False)[1]
    while chain[-1] != last:
        chain.append(int(toward[chain[-1]]))
    return component, chain


def _chain_error(graph: Graph, path: list[int]) -> ContradictionError:
    names = [graph.labels[item] for item in path]
    steps = [f"{first!r} with {second!r}" for first, second in pairwise(names)]
    chain = ", ".join(steps if len(steps) <= 12 else [*steps[:6], "...", *steps[-6:]])
    return ContradictionError(
        f"items {names[0]!r} and {names[-1]!r} conflict, but the together rule keeps {chain}"
    )


def sum_pairs(
    rows: Array, keys: Array, count: int, *values: Array
) -> tuple[Array, Array, list[Array]]:
    """CSR lists of each row's distinct keys, ascending, and beside them the sums of `values`."""
    pairs = rows.astype(np.int64) << 32 | keys
    order = np.argsort(pairs, kind="stable")
    pairs, sums = pairs[order], [one[order] for one in values]
    firsts = np.flatnonzero(np.diff(pairs, prepend=-1))
    if len(firsts) < len(pairs):
        pairs, sums = pairs[firsts], [np.add.reduceat(one, firsts, dtype=one.dtype) for one in sums]
    return offsets(np.bincount(pairs >> 32, minlength=count)), pairs & 0xFFFFFFFF, sums

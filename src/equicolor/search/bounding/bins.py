"""Lower bounds on the number of classes of one capacity: bin packing with conflicts."""

from __future__ import annotations

import dataclasses

import numpy as np

from equicolor.model.arrays import Array, offsets, rows_of
from equicolor.search.bounding.bitsets import MOST_VERTICES
from equicolor.search.bounding.cliques import QUICK, find_clique
from equicolor.search.problem import LOAD, Problem

_LARGEST_FLOW = (1 << 31) - 1
_MOST_CHECKED = 1 << 40


def fewest_bins(problem: Problem) -> int:
    """No valid coloring has fewer classes, where none holds more than this problem's largest."""
    problem, rules = problem.true, problem.true.rules
    if rules is None or not problem.is_exact or not problem.count:
        return 0
    capacities = rules.most[rules.gauges["kind"][: len(rules.most)] == LOAD]
    capacity = int(capacities.max(axis=1).min()) if len(capacities) else 0
    if not 0 < capacity < problem.weight.sum():
        return 0
    bound = _by_weights(np.sort(problem.weight), capacity)
    if problem.count > MOST_VERTICES or capacity > _MOST_CHECKED:
        return bound
    weight = problem.weight.astype(np.int64)
    apart = weight[:, None] + weight > capacity
    apart[rows_of(problem.indptr), problem.indices] = True
    np.fill_diagonal(apart, False)
    indptr, indices = offsets(apart.sum(axis=1)), np.nonzero(apart)[1].astype(np.int32)
    wider = dataclasses.replace(problem, indptr=indptr, indices=indices)
    cliques = (find_clique(one, problem.count, 10 * QUICK) for one in (problem, wider))
    return max(bound, *(_around_clique(weight, capacity, apart, clique) for clique in cliques))


def _by_weights(rising: Array, capacity: int) -> int:
    """Martello and Toth's L2: no item of a least weight or more fits beside the heaviest ones."""
    before = np.append(0, np.cumsum(rising))
    halves = int(rising.searchsorted(capacity // 2, "right"))
    least = np.unique(np.append(rising[:halves], 0))
    small, alone = rising.searchsorted(least), rising.searchsorted(capacity - least, "right")
    shared = -((before[small] - before[alone]) // capacity)
    return int((len(rising) - alone + np.maximum(shared, alone - halves)).max())


def _around_clique(weight: Array, capacity: int, apart: Array, clique: list[int]) -> int:
    """After Gendreau, Laporte and Semet: what a clique's classes cannot take needs further ones.

    Items may be split for this, so the most that they can take is a maximum flow.
    """
    from scipy.sparse import csgraph, csr_array

    others = np.setdiff1d(np.arange(len(weight)), clique)
    if not len(others) or weight.sum() > _LARGEST_FLOW or capacity > _LARGEST_FLOW:
        return len(clique)
    source, sink, hosts = len(weight), len(weight) + 1, np.array(clique)
    guests, places = np.nonzero(~apart[np.ix_(others, hosts)])
    tails = np.concatenate([np.full(len(others), source), others[guests], hosts])
    heads = np.concatenate([others, hosts[places], np.full(len(hosts), sink)])
    room = np.concatenate([weight[others], weight[others[guests]], capacity - weight[hosts]])
    ends = tails.astype(np.int32), heads.astype(np.int32)
    network = csr_array((room.astype(np.int32), ends), shape=(sink + 1, sink + 1))
    left = int(weight[others].sum()) - int(csgraph.maximum_flow(network, source, sink).flow_value)
    return len(clique) - (-left // capacity)

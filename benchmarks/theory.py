"""The constructions at a million vertices: time, growth and memory, and a race with NetworkX."""

from __future__ import annotations

import math
import statistics
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np

import equicolor as ec
from benchmarks.timing import Row, peak_bytes, row, timed
from equicolor import theory

LARGE, SMALL, DEGREE = 1_000_000, 100_000, 10
MOST_SECONDS, MOST_GROWTH, LEAST_SPEEDUP = 10, 15, 100
MOST_SOFT_SECONDS, PAIRS_AN_ITEM = 3, 10

Call = Callable[[], object]


def run(data: Path) -> list[Row]:
    """One row a target. The inputs are generated, so `data` is not read."""
    rows = []
    for cases, limit in ((_cases, MOST_SECONDS), (_soft_cases, MOST_SOFT_SECONDS)):
        tenths = [dict(cases(SMALL, seed)) for seed in range(LARGE // SMALL)]
        for name, large in cases(LARGE, seed=0):
            rows.append(_scaling_row(name, [calls[name] for calls in tenths], large, limit))
    return [*rows, _networkx_row()]


def _cases(n: int, seed: int) -> Iterator[tuple[str, Call]]:
    """Each construction at its threshold, and with thousands of colors.

    Weights are passed with each call, so that reading and sorting them is timed too.
    """
    graph = ec.instances.regular_graph(n, DEGREE, weights="equal", seed=seed)
    random = np.random.default_rng(seed)
    uniform, few = random.integers(1, 10**6, n), random.choice([1, 5, 25], n)
    floats, parts = random.random(n), random.integers(4, size=n)
    # The buckets of `bucketed` appear only past 100·k vertices, and its k is over 3,050·Δ.
    pairs = ec.instances.regular_graph(n, 1, seed=seed)
    cliques = ec.Graph.from_cliques(random.permutation(n).reshape(-1, DEGREE), n)
    line = random.permutation(n)
    path = ec.Graph.from_edges(np.column_stack([line[:-1], line[1:]]), n)
    half = np.where(random.random(n) < 0.5, theory.hajnal_szemeredi(graph, DEGREE + 1).colors, -1)

    for name, least, call in [
        ("hajnal_szemeredi", 11, partial(theory.hajnal_szemeredi, graph)),
        ("two_eq1", 11, partial(theory.two_eq1, graph, weights=uniform)),
        ("two_eq1 with float weights", 11, partial(theory.two_eq1, graph, weights=floats)),
        ("fill", 11, partial(theory.fill, graph, partial=half, weights=uniform)),
        ("strong", 30, partial(theory.strong, graph, weights=uniform)),
        ("strong_partition", 30, partial(theory.strong_partition, graph, parts=parts)),
        ("components", 10, partial(theory.components, cliques, weights=uniform)),
        ("paths", 3, partial(theory.paths, path, weights=uniform)),
        ("load_floor", 11, partial(theory.load_floor, graph, weights=uniform)),
        ("partition_equitable", 180, partial(theory.partition_equitable, graph, parts=parts)),
        ("distinct_weights", 340, partial(theory.distinct_weights, graph, weights=few)),
        ("low_weight", 110, partial(theory.low_weight, graph, eps=0.1, weights=uniform)),
    ]:
        for k in (least, 4_000):
            yield f"{name}, k = {k:,}", partial(call, k)
    yield "round_robin, k = 12,650", partial(theory.round_robin, graph, 12_650, weights=uniform)
    yield "bucketed, k = 30,505", partial(theory.bucketed, graph, 30_505, 0.1, weights=uniform)
    yield "bucketed, Δ = 1, k = 3,051", partial(theory.bucketed, pairs, 3_051, 0.1, weights=uniform)
    yield (
        "randomized outside its hypothesis, k = 1,100",
        partial(theory.randomized, graph, 1_100, 0.01, weights=uniform, strict=False),
    )


def _soft_cases(n: int, seed: int) -> Iterator[tuple[str, Call]]:
    """Random pairs with costs in a sparse matrix. Making the `Wishes` is timed too."""
    from scipy import sparse

    random, count = np.random.default_rng(seed), PAIRS_AN_ITEM * n
    items, weights = ec.Graph.from_edges([], n), random.integers(1, 10**6, n)
    tails = random.integers(n, size=count)
    ends = np.sort([tails, (tails + random.integers(1, n, count)) % n], axis=0)
    costs = sparse.csr_array((random.integers(1, 100, count), tuple(ends)), shape=(n, n))

    def call(k: int) -> object:
        return theory.soft_conflicts(items, k, ec.Wishes(apart=costs), weights=weights)

    for k in (2, 20, 40_000):
        yield f"soft_conflicts, {PAIRS_AN_ITEM} pairs an item, k = {k:,}", partial(call, k)


def _scaling_row(name: str, tenths: list[Call], large: Call, limit: int) -> Row:
    """Ten different small inputs are timed, since repeating one would time it from the cache."""
    tenths[0]()  # Loads the kernels.
    seconds = small_seconds = math.inf
    for _ in range(3):
        seconds = min(seconds, timed(large)[1])
        small_seconds = min(small_seconds, statistics.fmean(timed(one)[1] for one in tenths))
    peak = peak_bytes(large)
    growth, swelling = seconds / small_seconds, peak / peak_bytes(tenths[0])
    return row(
        name,
        f"{seconds:.2f} s, {growth:.1f}× the time; {peak / 1e6:.0f} MB, {swelling:.1f}× the memory",
        f"{limit} s, {MOST_GROWTH}×",
        seconds <= limit and max(growth, swelling) <= MOST_GROWTH,
    )


def _networkx_row() -> Row:
    """Each library gets the same graph in its own type, and Δ+1 colors."""
    import networkx as nx

    graph = ec.instances.random_graph(SMALL, 20, weights="equal")
    theirs = nx.empty_graph(SMALL)
    theirs.add_edges_from(graph.edges())
    k = graph.max_degree + 1
    _, slow = timed(lambda: nx.equitable_color(theirs, k))
    _, fast = timed(lambda: theory.hajnal_szemeredi(graph, k), 5)
    _, converting = timed(lambda: theory.hajnal_szemeredi(theirs, k))
    return row(
        f"hajnal_szemeredi against networkx.equitable_color: {SMALL:,} vertices, degree 20",
        f"{fast:.3f} s against {slow:.1f} s, {slow / fast:.0f}× faster "
        f"({converting:.2f} s from a NetworkX graph)",
        f"≥ {LEAST_SPEEDUP}× faster",
        slow >= LEAST_SPEEDUP * fast,
    )

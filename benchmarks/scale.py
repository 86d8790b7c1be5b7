"""Millions of vertices: the whole call, with validation and checking, beside plain greedy."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
from scipy import sparse

import equicolor as ec
from benchmarks import matrices, peers
from benchmarks.timing import Row, peak_bytes, row, timed
from equicolor.model.adapters import as_graph
from equicolor.model.graph import edge_arrays
from equicolor.search.construct.saturation import color_first_fit

VERTICES, EDGES, REPEATS = 1_000_000, 10_000_000, 5


def run(data: Path) -> list[Row]:
    """The inputs are generated, so `data` is not read."""
    matrix = matrices.random_matrix(VERTICES, EDGES)
    plan, seconds = _color(matrix, matrices.max_degree(matrix) + 1, _uniform(VERTICES))
    others = peers.greedy_seconds(matrix)
    speedup = min(others.values()) / seconds
    times = ", ".join(f"{name} {spent:.1f} s" for name, spent in others.items())
    rows = [
        row(
            "1,000,000 vertices, 10,000,000 edges, k = Δ+1",
            f"{_verdict(plan)}, {seconds:.2f} s, {speedup:.0f}× faster ({times})",
            "EQ1, spread ≤ 1, 10× faster",
            plan.is_eq1 and plan.spread <= 1 and speedup >= 10,
        )
    ]
    for name, other, k, weights in variations(matrix):
        plan, spent = _color(other, k, weights)
        ratio = (spent / _size(other)) / (seconds / _size(matrix))
        measured = f"{_verdict(plan)}, {spent:.2f} s, {ratio:.1f}× the time per vertex and edge"
        rows.append(row(name, measured, "EQ1, 4×", plan.is_eq1 and ratio <= 4))
    rows.append(_tenfold_row(seconds))
    return [*rows, *few_color_rows(matrix), *small_group_rows(matrix), *replanning_rows(matrix)]


def few_color_rows(matrix: sparse.csr_array) -> Iterator[Row]:
    """Equal weights at first-fit's own k, in passes of a plain first-fit and of equicolor's own."""
    for name, other in (
        ("random, degree 20", matrix),
        ("27-point mesh", matrices.mesh_matrix(100)),
        ("7-point mesh", matrices.grid_matrix(100)),
        ("Delaunay triangulation", matrices.delaunay_matrix(VERTICES)),
    ):
        graph = as_graph(other)
        plain = partial(peers.first_fit, graph.indptr, graph.indices, graph.max_degree)
        k = plain()
        own = partial(color_first_fit, graph.indptr, graph.indices, k)
        plan = (call := partial(ec.color, graph, k))()
        # Taking turns gives all three the same machine.
        turns = [[timed(one)[1] for one in (call, plain, own)] for _ in range(2 * REPEATS)]
        spent, one_pass, own_pass = np.median(turns, axis=0)
        yield row(
            f"{name}, equal weights, first-fit's k = {k}",
            f"sizes {plan.spread} apart, {spent:.3f} s, {spent / one_pass:.1f} passes "
            f"({spent / own_pass:.1f} of its own first-fit)",
            "sizes within 1, 4 passes",
            plan.spread <= 1 and spent <= 4 * one_pass,
        )


def small_group_rows(matrix: sparse.csr_array) -> Iterator[Row]:
    graph = as_graph(matrix)
    for size in (3, 10, 100):
        for heaviest in (1000, 1_000_000):
            weights = np.random.default_rng(0).integers(1, heaviest + 1, VERTICES)
            plan, spent = timed(partial(ec.color, graph, VERTICES // size, weights=weights))
            allowed = max(plan.spread_bound, heaviest // 10_000)
            yield row(
                f"groups of {size}, weights up to {heaviest:,}",
                f"{_verdict(plan)} (bound {plan.spread_bound}), {spent:.1f} s",
                f"EQ1, spread ≤ {allowed}, 10 s",
                plan.is_eq1 and plan.spread <= allowed and spent <= 10,
            )


def replanning_rows(matrix: sparse.csr_array) -> Iterator[Row]:
    """Small changes to a plan of 50 groups, beside the time that the plan took."""
    graph, weights, k = as_graph(matrix), _uniform(VERTICES), 50
    old, seconds = timed(partial(ec.color, graph, k, weights=weights), REPEATS)
    edges = np.column_stack(edge_arrays(graph))
    classmates = np.flatnonzero(old.colors == 0)[:40].reshape(-1, 2)
    newcomers = np.column_stack([VERTICES + np.arange(20), np.arange(20)])
    for name, added, count, groups in (
        ("20 new items", newcomers, VERTICES + 20, k),
        ("20 new conflicts in one group", classmates, VERTICES, k),
        ("a group lost", edges[:0], VERTICES, k - 1),
        ("a group added", edges[:0], VERTICES, k + 1),
    ):
        changed = ec.Graph.from_edges(np.concatenate([edges, added]), count)
        call = partial(ec.color, changed, groups, weights=np.resize(weights, count), previous=old)
        plan, spent = timed(call, 3)
        yield row(
            f"re-plan with {name}",
            f"{_verdict(plan)}, {len(plan.moved):,} moved, {spent:.1f} s, "
            f"{spent / seconds:.0f}× a new plan's time",
            "EQ1, 3 s",
            plan.is_eq1 and spent <= 3,
        )


def variations(matrix: sparse.csr_array) -> Iterator[tuple[str, sparse.csr_array, int, np.ndarray]]:
    random, k = np.random.default_rng(3), matrices.max_degree(matrix) + 1
    uniform = _uniform(VERTICES)
    yield "float weights", matrix, k, random.random(VERTICES)
    yield "heavy-tailed weights (Pareto, shape 1.1)", matrix, k, 1 + random.pareto(1.1, VERTICES)
    yield "k = 10,000", matrix, 10_000, uniform
    skewed = matrices.power_law_matrix(VERTICES, EDGES)
    yield "power-law graph, k = 200", skewed, 200, uniform
    yield "power-law graph, k = Δ+1", skewed, matrices.max_degree(skewed) + 1, uniform
    yield "27-point mesh, k = 30", matrices.mesh_matrix(100), 30, uniform


def _tenfold_row(seconds: float) -> Row:
    matrix = matrices.random_matrix(10 * VERTICES, 10 * EDGES)
    call = partial(
        ec.color, matrix, matrices.max_degree(matrix) + 1, weights=_uniform(10 * VERTICES)
    )
    plan, spent = timed(call, 3)
    held = matrix.data.nbytes + matrix.indices.nbytes + matrix.indptr.nbytes
    ratio, memory = spent / seconds, peak_bytes(call) / held
    return row(
        "10,000,000 vertices, 100,000,000 edges",
        f"{_verdict(plan)}, {spent:.1f} s, {ratio:.1f}× the time, "
        f"{memory:.2f}× the matrix's memory",
        "15× the time, 2× the memory",
        plan.is_eq1 and ratio <= 15 and memory < 2,
    )


def _color(matrix: sparse.csr_array, k: int, weights: np.ndarray) -> tuple[ec.Coloring, float]:
    call = partial(ec.color, matrix, k, weights=weights)
    call()
    return timed(call, REPEATS)


def _uniform(count: int) -> np.ndarray:
    return np.random.default_rng(0).integers(1, 1001, count)


def _size(matrix: sparse.csr_array) -> int:
    return matrix.shape[0] + (matrix.nnz - np.count_nonzero(matrix.diagonal())) // 2


def _verdict(plan: ec.Coloring) -> str:
    fairness = "EQ1" if plan.is_eq1 else f"α {float(plan.alpha):.4g}"
    return f"{fairness}, spread {float(plan.spread):.3g}"

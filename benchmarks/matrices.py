"""Large seeded graphs, as the SciPy matrices that an engineer would have."""

from __future__ import annotations

import numpy as np
from scipy import sparse, spatial

import equicolor as ec


def random_matrix(n: int, edges: int) -> sparse.csr_array:
    return _matrix(n, np.random.default_rng(1).integers(n, size=(edges, 2), dtype=np.int32))


def power_law_matrix(n: int, edges: int) -> sparse.csr_array:
    """Chung and Lu's model, with degrees of exponent 2.5."""
    random = np.random.default_rng(2)
    ranks = (n * random.random((edges, 2)) ** 3).astype(np.int32)
    return _matrix(n, random.permutation(n).astype(np.int32)[ranks])


def mesh_matrix(side: int) -> sparse.csr_array:
    """The 27-point stencil on a cube."""
    line = sparse.diags_array([1.0, 1.0, 1.0], offsets=[-1, 0, 1], shape=(side, side))
    return sparse.csr_array(sparse.kron(sparse.kron(line, line, "csr"), line, "csr"))


def grid_matrix(side: int) -> sparse.csr_array:
    """The 7-point stencil on a cube."""
    line = sparse.diags_array([1.0, 1.0, 1.0], offsets=[-1, 0, 1], shape=(side, side))
    return sparse.csr_array(sparse.kronsum(sparse.kronsum(line, line), line))


def delaunay_matrix(n: int) -> sparse.csr_array:
    """The triangulation of random points in a square, which are in no order."""
    triangles = spatial.Delaunay(np.random.default_rng(4).random((n, 2))).simplices
    return _matrix(n, triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2))


def max_degree(matrix: sparse.csr_array) -> int:
    return int(np.diff(matrix.indptr).max())


def _matrix(n: int, ends: np.ndarray) -> sparse.csr_array:
    graph = ec.Graph.from_edges(ends[ends[:, 0] != ends[:, 1]], n)
    pattern = graph.indices.copy(), graph.indptr.astype(np.int32)
    return sparse.csr_array((np.ones(len(graph.indices)), *pattern), shape=(n, n))

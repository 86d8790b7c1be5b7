"""The other tools, each called as its own docs advise."""

from __future__ import annotations

import gcol
import igraph
import networkx as nx
import numba
import numpy as np
import rustworkx
from ortools.sat.python import cp_model
from scipy import sparse

import equicolor as ec
from benchmarks.timing import timed
from equicolor.search.exact.formulation import cover_edges


def gcol_colors(graph: ec.Graph, k: int) -> tuple[list[int] | None, float]:
    network = nx.Graph()
    network.add_nodes_from((vertex, {"weight": w}) for vertex, w in enumerate(graph.weights))
    position = {label: vertex for vertex, label in enumerate(graph.labels)}
    network.add_edges_from((position[one], position[other]) for one, other in graph.edges())

    def solve() -> list[int] | None:
        try:
            found = gcol.equitable_node_k_coloring(network, k, "weight", 2, 100_000)
        except ValueError:
            return None
        return [found[vertex] for vertex in range(len(graph))]

    return timed(solve)


def cpsat_colors(graph: ec.Graph, k: int) -> tuple[list[int] | None, float]:
    """The textbook model on a clique cover, minimizing spread for 10 s. Building it is untimed."""
    weights, model = np.array(graph.weights), cp_model.CpModel()
    takes = np.array([[model.new_bool_var("") for _ in range(k)] for _ in weights])
    lightest, heaviest = (model.new_int_var(0, int(weights.sum()), "") for _ in range(2))
    rows = np.split(graph.indices, graph.indptr[1:-1])
    cliques = list(cover_edges([set(row.tolist()) for row in rows]))
    for choices in takes:
        model.add_exactly_one(choices)
    for column in takes.T:
        for clique in cliques:
            model.add_at_most_one(column[clique])
        load = cp_model.LinearExpr.weighted_sum(list(column), weights.tolist())
        model.add(lightest <= load)
        model.add(load <= heaviest)
    model.minimize(heaviest - lightest)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = 10, 2
    solver.parameters.catch_sigint_signal = False  # It would drop Python's handler for good.
    status, seconds = timed(lambda: solver.solve(model))
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None, seconds
    return [list(map(solver.boolean_value, choices)).index(True) for choices in takes], seconds


def greedy_seconds(matrix: sparse.csr_array) -> dict[str, float]:
    """The time of each library's unbalanced greedy coloring, on a graph it has already built."""
    upper = sparse.triu(matrix, 1, format="coo")
    edges = list(zip(upper.row.tolist(), upper.col.tolist(), strict=True))
    built = igraph.Graph(matrix.shape[0], edges)
    seconds = {"igraph": timed(built.vertex_coloring_greedy, 3)[1]}
    other = rustworkx.PyGraph()
    other.extend_from_edge_list(edges)
    seconds["rustworkx"] = timed(lambda: rustworkx.graph_greedy_color(other), 3)[1]
    return seconds


@numba.njit
def first_fit(indptr: np.ndarray, indices: np.ndarray, max_degree: int) -> int:
    """The number of colors that the textbook loop takes. Unsigned indexes make it as fast as C."""
    colors, seen_by = np.zeros(len(indptr) - 1, np.uint32), np.full(max_degree + 2, -1, np.int32)
    most = 0
    for vertex in range(len(colors)):
        for at in range(indptr[vertex], indptr[vertex + 1]):
            seen_by[colors[np.uint32(indices[np.uint64(at)])]] = vertex
        color = 1
        while seen_by[color] == vertex:
            color += 1
        colors[vertex], most = color, max(most, color)
    return most

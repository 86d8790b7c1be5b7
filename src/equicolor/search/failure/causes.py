"""Say why there is no coloring, and claim no more than is proved."""

from __future__ import annotations

import numpy as np

from equicolor.errors import NoColoringError
from equicolor.model.arrays import Array, rows_of
from equicolor.model.request import Request
from equicolor.model.wording import listing
from equicolor.search.bounding.bins import fewest_bins
from equicolor.search.bounding.cliques import QUICK, THOROUGH, find_clique, is_bipartite
from equicolor.search.problem import Problem

_SHAPING = "together", "strata"  # The rules that give a problem other conflicts than the graph's.


def refuse_if_impossible(
    request: Request, problem: Problem, steps: int, near: Array | None = None
) -> None:
    """Raise `NoColoringError` on finding a clique above k, or an odd cycle when k is 2."""
    k = request.k
    if problem.degrees.max(initial=0) < k:
        return
    clique = find_clique(problem, k + 1, steps, near if near is not None and len(near) else None)
    if len(clique) > k:
        raise _clique_error(request, problem, clique)
    if k == 2 and not is_bipartite(problem):
        cause = "the conflicts form a ring of odd length, which two groups cannot split"
        raise _impossible(k, cause)._blaming(_items(problem, _odd_ring(problem)), *_SHAPING)


def failure(request: Request, problem: Problem, *, proved: bool, hurried: bool) -> NoColoringError:
    """The error for a search that ended with nothing."""
    try:
        refuse_if_impossible(request, problem, QUICK if hurried else THOROUGH)
    except NoColoringError as error:
        return error
    if (bins := fewest_bins(problem)) > request.k:
        return _impossible(request.k, f"max_load calls for at least {bins:,} groups")
    if proved:
        return exhausted(request)
    return NoColoringError(f"none found for k = {request.k:,}, which is not proved impossible.")


def exhausted(request: Request, any_k: bool = False) -> NoColoringError:
    if any_k:
        return NoColoringError("keeping every rule is impossible for any k", proved=True)
    kept = "every conflict apart" + (" and every rule" if request.rules else "")
    return _impossible(request.k, f"a complete search shows that no split keeps {kept}")


def _clique_error(request: Request, problem: Problem, clique: list[int]) -> NoColoringError:
    graph, k = request.graph, request.k
    items = np.array(clique)
    if problem.vertex_of is not None:
        items = np.unique(problem.vertex_of, return_index=True)[1][clique]
    labels = tuple(graph.labels[item] for item in items.tolist())
    rows = (graph.indices[graph.indptr[item] : graph.indptr[item + 1]] for item in items)
    if all(np.isin(row, items).sum() == len(items) - 1 for row in rows):
        cause = f"these {len(labels):,} items all conflict with each other: {listing(labels, 60)}"
        return _impossible(k, cause, labels)._blaming(items[: k + 1])
    rules = "the conflicts with the together and strata rules"
    cause = f"{rules} keep these {len(labels):,} items apart: {listing(labels, 60)}"
    return _impossible(k, cause)._blaming(_items(problem, clique[: k + 1]), *_SHAPING)


def _impossible(k: int, cause: str, clique: tuple[object, ...] | None = None) -> NoColoringError:
    return NoColoringError(f"k = {k:,} is impossible, since {cause}.", proved=True, clique=clique)


def _items(problem: Problem, vertices: list[int]) -> Array:
    if problem.vertex_of is None:
        return np.array(vertices)
    return np.flatnonzero(np.isin(problem.vertex_of, vertices))


def _odd_ring(problem: Problem) -> list[int]:
    """An edge within a level of a breadth-first search closes one. The first is a short one."""
    from scipy.sparse import csgraph, csr_array

    tails, heads, count = rows_of(problem.indptr), problem.indices, problem.count
    starts = problem.indptr.astype(np.int32)  # SciPy 1.12's shortest paths take no wider index.
    matrix = csr_array((np.ones(len(heads)), heads.copy(), starts), (count, count))
    roots = np.unique(csgraph.connected_components(matrix)[1], return_index=True)[1]
    levels, parents, _ = csgraph.dijkstra(
        matrix, indices=roots, return_predecessors=True, min_only=True
    )
    closing = np.flatnonzero(levels[tails] == levels[heads])
    edge = closing[levels[tails[closing]].argmin()]
    ring, one, other = [], int(tails[edge]), int(heads[edge])
    while one != other:
        ring += [one, other]
        one, other = int(parents[one]), int(parents[other])
    return [*ring, one]

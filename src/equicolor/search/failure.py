"""Say why there is no coloring, and claim no more than is proved."""

from __future__ import annotations

import numpy as np

from equicolor.errors import NoColoringError
from equicolor.model.arrays import Array
from equicolor.model.request import Request
from equicolor.model.wording import listing
from equicolor.search.bounding.bins import fewest_bins
from equicolor.search.bounding.cliques import QUICK, THOROUGH, find_clique, is_bipartite
from equicolor.search.construct.saturation import color_by_saturation
from equicolor.search.problem import Problem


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
        raise _impossible(
            request, "the conflicts form a ring of odd length, which two groups cannot split"
        )


def failure(request: Request, problem: Problem, *, proved: bool, hurried: bool) -> NoColoringError:
    """The error for a search that ended with nothing."""
    try:
        refuse_if_impossible(request, problem, QUICK if hurried else THOROUGH)
    except NoColoringError as error:
        return error
    if (bins := fewest_bins(problem)) > request.k:
        return _impossible(request, f"max_load calls for at least {bins:,} groups")
    if proved:
        kept = "every conflict apart" + (" and every rule" if request.rules else "")
        return _impossible(request, f"a complete search shows that no split keeps {kept}")
    advice = "A longer time limit may find one, and an exact search may settle it."
    return _error(
        request, f"none found for k = {request.k:,}, which is not proved impossible.", advice
    )


def _clique_error(request: Request, problem: Problem, clique: list[int]) -> NoColoringError:
    graph = request.graph
    items = np.array(clique)
    if problem.vertex_of is not None:
        items = np.unique(problem.vertex_of, return_index=True)[1][clique]
    labels = tuple(graph.labels[item] for item in items.tolist())
    rows = (graph.indices[graph.indptr[item] : graph.indptr[item + 1]] for item in items)
    if all(np.isin(row, items).sum() == len(items) - 1 for row in rows):
        cause = f"these {len(labels):,} items all conflict with each other: {listing(labels, 60)}"
        return _impossible(request, cause, labels)
    rules = "the conflicts with the together and strata rules"
    return _impossible(
        request, f"{rules} keep these {len(labels):,} items apart: {listing(labels, 60)}"
    )


def _impossible(
    request: Request, cause: str, clique: tuple[object, ...] | None = None
) -> NoColoringError:
    error = _error(request, f"k = {request.k:,} is impossible, since {cause}.", "")
    error.proved, error.clique = True, clique
    return error


def _error(request: Request, verdict: str, advice: str) -> NoColoringError:
    graph = request.graph
    enough = int(color_by_saturation(graph.indptr, graph.indices, len(graph)).max(initial=0)) + 1
    works = (
        f"Without the rules, k = {enough:,} works." if request.rules else f"k = {enough:,} works."
    )
    message = " ".join(filter(None, [verdict, works, advice]))
    return NoColoringError(message, working_k=None if request.rules else enough)

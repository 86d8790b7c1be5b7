"""`color` and `fewest_colors`: the strategy."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Callable
from concurrent.futures import Executor
from functools import partial
from typing import Any

from equicolor.errors import InputError, SearchInterrupted
from equicolor.model.adapters import as_graph, weights_of
from equicolor.model.coloring import Coloring
from equicolor.model.constraints import Constraints
from equicolor.model.exact import as_typed
from equicolor.model.limits import color_count
from equicolor.model.request import Request, read_previous
from equicolor.model.results import Guarantee, Progress
from equicolor.model.rules import bind_rules
from equicolor.search.best import Best
from equicolor.search.bounding.cliques import QUICK
from equicolor.search.construct.start import first_coloring
from equicolor.search.effort import Effort, read_effort
from equicolor.search.exact.exhaustive import try_everything
from equicolor.search.exact.proof import prove, require_provable
from equicolor.search.failure import failure, refuse_if_impossible
from equicolor.search.fewest import Descent
from equicolor.search.local.race import race
from equicolor.search.local.remote import race_remotely
from equicolor.search.results import checked, report
from equicolor.search.translate.request import translate
from equicolor.theory.catalogue import best_guarantee, strata_guarantee
from equicolor.theory.methods import run_method


def color(
    graph: Any,
    k: int,
    *,
    weights: Any = None,
    constraints: Constraints | None = None,
    previous: Any = None,
    exact: bool = False,
    seed: int = 0,
    time_limit: float | None = None,
    workers: int | None = None,
    executor: Executor | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Coloring:
    """Split the vertices into `k` independent sets with the smallest α, then the smallest spread.

    The result has passed the exact checker. Without `constraints` it meets the best guarantee
    that applies (see `guarantees`), even if that overruns the time limit.

    Args:
        graph: A `Graph`, a NetworkX, rustworkx or igraph graph, or a square adjacency matrix.
        k: The number of colors.
        weights: A sequence in vertex order, a mapping or Series by label, or an attribute's
            name. By default a `Graph`'s own weights, else 1 each.
        constraints: Hard rules. They void the guarantees.
        previous: An earlier `Coloring`, or a mapping from label to color. After α, the aim is
            then to move as few of its items as possible.
        exact: Go on to a proof by CP-SAT, which can take exponential time. It needs the `exact`
            extra.
        seed: Without a time limit, the same input and seed give the same coloring.
        time_limit: Search until optimal or for so many seconds, not counting the compiling that
            the first call after an install does. By default, a fixed amount of work is spent.
        workers: The most threads, or tasks on an `executor`. By default, one for each core.
        executor: Spreads independent searches over processes or a cluster.
        progress: Called with a `Progress` for each better coloring.

    Raises:
        InputError: If an argument is wrong, or rules contradict each other.
        NoColoringError: If none was found. Its `proved` says whether none exists.
        SearchInterrupted: On Ctrl-C. It is a `KeyboardInterrupt` that holds the best so far.

    >>> import equicolor as ec
    >>> jobs = ec.Graph.from_edges([("a", "b")], "abcd", weights=[18, 12, 22, 22])
    >>> plan = ec.color(jobs, 2)
    >>> sorted(plan.loads), plan.is_eq1, plan.optimal
    ([34, 40], True, True)
    """
    effort = read_effort(seed, time_limit, workers, executor, progress)
    graph, k = as_graph(graph), color_count(k)
    rules = bind_rules(constraints, graph, k)
    request = Request(graph, k, weights_of(graph, weights), rules, read_previous(previous, graph))
    if exact:
        require_provable(request.weights)
    return _solve(request, effort, exact)


def fewest_colors(
    graph: Any,
    *,
    weights: Any = None,
    alpha: Any = 1,
    constraints: Constraints | None = None,
    exact: bool = False,
    seed: int = 0,
    time_limit: float | None = None,
    workers: int | None = None,
    executor: Executor | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Coloring:
    """Find the smallest k with a coloring whose α is at most `alpha`, and balance that coloring.

    `alpha=1` asks for EQ1, and `alpha=math.inf` for the fewest colors whatever the balance. The
    result's `k_is_minimal` says whether every smaller k is proved impossible. The other arguments
    and the errors are those of `color`.

    >>> import math
    >>> import equicolor as ec
    >>> star = ec.Graph.from_edges([(0, leaf) for leaf in range(1, 7)])
    >>> ec.fewest_colors(star).k, ec.fewest_colors(star, alpha=math.inf).k
    (4, 2)
    """
    effort = read_effort(seed, time_limit, workers, executor, progress)
    graph, enough = as_graph(graph), as_typed(alpha, "alpha")
    if enough < 1:
        raise InputError(f"alpha must be at least 1, not {alpha}")
    weights = weights_of(graph, weights)
    if exact:
        require_provable(weights)

    def request_at(k: int) -> Request:
        return Request(graph, k, weights, bind_rules(constraints, graph, k, any_k=True))

    def search_at(k: int, effort: Effort, exact: bool) -> Best:
        best = Best(translate(request := request_at(k)), enough)
        _search(request, best, effort)
        if exact:
            prove(best, effort)
        if not best.is_fair and (promised := _guarantee(request)) and _alpha(promised) <= enough:
            _keep_promise(request, best)
        return best

    descent = Descent(search_at, Request(graph, 1, weights), constraints, enough, effort)
    try:
        found = descent.run(exact)
    except KeyboardInterrupt:
        last = descent.best
        plan = None if last is None else checked(request_at(last.problem.k), last, last.colors)
        raise SearchInterrupted(plan) from None
    coloring = _solve(request_at(found.problem.k), effort, exact, found)
    return dataclasses.replace(coloring, k_is_minimal=descent.is_minimal)


def _solve(request: Request, effort: Effort, exact: bool, found: Best | None = None) -> Coloring:
    """Search first, since it is better in practice. A construction runs only if it fell short."""
    best = Best(translate(request))
    best.on_record = partial(report, best, effort)
    try:
        if found is not None and found.colors is not None:
            best.offer(found.colors)
        _search(request, best, effort.before_proof() if exact else effort)
        if exact:
            prove(best, effort)
            _improve(best, effort)  # If the proof gave up, its time goes back to the search.
        coloring = _keep_promise(request, best)
    except KeyboardInterrupt:
        raise SearchInterrupted(checked(request, best, best.colors)) from None
    if coloring is None:
        hurried = effort.deadline is not None
        raise failure(request, best.problem, proved=best.exhausted, hurried=hurried)
    return coloring


def _search(request: Request, best: Best, effort: Effort) -> None:
    """Each step runs only if those before it have not proved the optimum."""
    with effort.clock.sparing_compilation():
        best.start, valid, stuck = first_coloring(best.problem, effort.seed)
        if valid:
            best.offer(best.start)
        elif len(stuck) or best.problem.rules is not None:
            refuse_if_impossible(request, best.problem, QUICK, stuck)
        if not best.is_proved:
            best.deepen_bounds()
        if not best.is_proved:
            try_everything(best)
    _improve(best, effort)


def _improve(best: Best, effort: Effort) -> None:
    if not best.is_settled and effort.seconds_left:
        with effort.clock.sparing_compilation():
            (race if effort.executor is None else race_remotely)(best, effort)


def _keep_promise(request: Request, best: Best) -> Coloring | None:
    """The checked result, which is never worse than the theory."""
    guarantee, strata = _guarantee(request), request.rules.strata
    coloring = checked(request, best, best.colors, guarantee)
    if guarantee is None or (coloring is not None and coloring.guarantee is not None):
        return coloring
    built = run_method(
        guarantee.method, request.graph, request.k, weights=request.weights, parts=strata
    )
    best.offer(built.colors)
    return checked(request, best, built.colors, guarantee)


def _guarantee(request: Request) -> Guarantee | None:
    """Rules void every guarantee, except that strata alone can always be met from 3Δ colors."""
    if not request.rules:
        return best_guarantee(request.graph, request.k, request.weights)
    return None if request.rules.beyond_strata else strata_guarantee(request.graph, request.k)


def _alpha(guarantee: Guarantee) -> Any:
    return guarantee.alpha or math.inf

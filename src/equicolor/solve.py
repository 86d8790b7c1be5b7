"""`color` and `fewest_colors`: the strategy."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Callable
from concurrent.futures import Executor
from functools import partial
from typing import Any, Literal

from equicolor.errors import SearchInterrupted
from equicolor.model.adapters import as_graph
from equicolor.model.arrays import Array
from equicolor.model.coloring import Coloring
from equicolor.model.constraints import Constraints
from equicolor.model.request import Request, bind_request, read_alpha
from equicolor.model.results import Progress
from equicolor.model.wishes import Wishes
from equicolor.search.best import Best
from equicolor.search.bounding.cliques import QUICK
from equicolor.search.construct.leads import start_from_capacities, start_from_wishes
from equicolor.search.construct.start import first_coloring
from equicolor.search.effort import Effort, read_effort
from equicolor.search.exact.exhaustive import is_tiny, try_everything
from equicolor.search.exact.proof import prove, require_provable
from equicolor.search.failure.causes import failure, refuse_if_impossible
from equicolor.search.failure.explaining import explaining, last_resort, refuse_if_refuted
from equicolor.search.fewest import Descent, named_colors
from equicolor.search.local.race import even_sizes, race
from equicolor.search.local.remote import race_remotely
from equicolor.search.promise import construct, guarantee_for, is_kept
from equicolor.search.results import checked, report
from equicolor.search.translate.request import translate


def color(
    graph: Any,
    k: int,
    *,
    weights: Any = None,
    constraints: Constraints | None = None,
    previous: Any = None,
    aims: Any = (),
    wishes: Wishes | None = None,
    shares: Any = None,
    minimize: Literal["spread", "peak"] = "spread",
    alpha: Any = None,
    exact: bool = False,
    seed: int = 0,
    time_limit: float | None = None,
    workers: int | None = None,
    executor: Executor | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Coloring:
    """Split the vertices into `k` independent sets: fair, then stable, then as wished.

    Plans are compared by α, the aims, the items moved, the cost of unmet wishes, and last by how
    even the loads and the aims are. The result has passed the exact checker. It meets the best
    guarantee that applies (see `guarantees`), even if that overruns the time limit.

    Args:
        graph: A `Graph`, a NetworkX, rustworkx or igraph graph, a square adjacency matrix, or a
            data frame.
        k: The number of colors.
        weights: A sequence in vertex order, a mapping or Series by label, or an attribute's
            name. By default a `Graph`'s own weights, else 1 each.
        constraints: Hard rules. They void the guarantees.
        previous: An earlier `Coloring`, or a mapping from label to color. As few of its items
            move as fairness allows.
        aims: Further things to balance: each a `Total`, `Mean`, `Std` or `Mix`.
        wishes: Soft rules, whose cost is kept low.
        shares: Each class's relative size, by which its load, totals and counts are divided.
        minimize: "peak" lowers the heaviest load, in place of the spread. With no `alpha`, aims,
            wishes or `previous`, that is all that counts.
        alpha: The α that is fair enough; 1 by default. A larger one leaves room for the rest.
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
        NoColoringError: If none was found. Its `proved` says whether none exists, its `items` and
            `rules` say why, and its `ways` are changes that lead to a plan.
        SearchInterrupted: On Ctrl-C. It is a `KeyboardInterrupt` that holds the best so far.

    >>> import equicolor as ec
    >>> jobs = ec.Graph.from_edges([("a", "b")], "abcd", weights=[18, 12, 22, 22])
    >>> plan = ec.color(jobs, 2)
    >>> sorted(plan.loads), plan.is_eq1, plan.optimal
    ([34, 40], True, True)
    """
    effort = read_effort(seed, time_limit, workers, executor, progress)
    request = bind_request(
        graph,
        k,
        weights=weights,
        constraints=constraints,
        previous=previous,
        aims=aims,
        wishes=wishes,
        shares=shares,
        minimize=minimize,
        alpha=alpha,
    )
    if exact:
        require_provable(request)
    with explaining(request, constraints, effort, keeps_k=shares is not None):
        return _solve(request, effort, exact)


def fewest_colors(
    graph: Any,
    *,
    weights: Any = None,
    alpha: Any = 1,
    constraints: Constraints | None = None,
    aims: Any = (),
    wishes: Wishes | None = None,
    exact: bool = False,
    seed: int = 0,
    time_limit: float | None = None,
    workers: int | None = None,
    executor: Executor | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Coloring:
    """Find the smallest k with a coloring whose α is at most `alpha`, and balance that coloring.

    `alpha=1` asks for EQ1, and `alpha=math.inf` for the fewest colors whatever the balance. Under
    a `max_load` that is bin packing with conflicts. Aims and wishes do not bear on k. The
    result's `k_is_minimal` says whether every smaller k is proved impossible. The other arguments
    and the errors are those of `color`.

    >>> import math
    >>> import equicolor as ec
    >>> star = ec.Graph.from_edges([(0, leaf) for leaf in range(1, 7)])
    >>> ec.fewest_colors(star).k, ec.fewest_colors(star, alpha=math.inf).k
    (4, 2)
    """
    effort = read_effort(seed, time_limit, workers, executor, progress)
    lowest, named = named_colors(constraints)
    bind = partial(bind_request, as_graph(graph), constraints=constraints, any_k=True)
    first = bind(named, weights=weights, aims=aims, wishes=wishes, alpha=read_alpha(alpha))
    if exact:
        require_provable(first)

    def search_at(k: int, effort: Effort, exact: bool) -> Best:
        request = bind(k, weights=first.weights, alpha=first.alpha)
        best = Best(translate(request), only_fair=True)
        _search(request, best, effort)
        if exact:
            prove(best, effort)
        if best.rank is None or best.rank.alpha > first.alpha:
            guarantee = guarantee_for(request)
            if guarantee is not None and (guarantee.alpha or math.inf) <= first.alpha:
                best.offer(construct(request, guarantee))
        return best

    def request_at(k: int) -> Request:
        # With nothing to make room for, `alpha` only chooses k.
        enough = first.alpha if first.aims or first.wishes is not None else 1
        return bind(k, weights=first.weights, aims=aims, wishes=wishes, alpha=enough)

    with explaining(first, constraints, effort, any_k=True):
        descent = Descent(search_at, first, lowest, effort)
        try:
            refuse_if_refuted(first, effort, any_k=True)
            found = descent.run(exact)
        except KeyboardInterrupt:
            raise SearchInterrupted(_as_found(request_at, descent.best)) from None
    coloring = _solve(request_at(found.problem.k), effort, exact, found.colors)
    return dataclasses.replace(coloring, k_is_minimal=descent.is_minimal)


def _solve(request: Request, effort: Effort, exact: bool, known: Array | None = None) -> Coloring:
    """Search first, since it is better in practice. A construction runs only if it fell short."""
    best = Best(translate(request))
    best.on_record = partial(report, best, effort)
    try:
        if known is not None:
            best.offer(known)
        _search(request, best, effort.before_proof() if exact else effort)
        if exact:
            prove(best, effort)
            if effort.deadline is not None:  # If the proof gave up, the search has its time.
                _improve(best, effort)
        if best.colors is None and not best.exhausted and guarantee_for(request) is None:
            last_resort(request, best, effort)
            if best.colors is not None:
                _improve(best, effort)
        if effort.deadline != 0:
            with effort.clock.sparing_compilation():
                even_sizes(best, effort.seed)
        if best.problem.has_homes and not best.is_unbeaten and is_tiny(best.problem):
            best.is_unbeaten = _is_unbeaten(request, best)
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
        if best.colors is None:
            start_from_capacities(best, effort.seed)
        if not best.is_proved:
            best.deepen_bounds()
        if not best.is_proved and best.problem.has_wishes:
            start_from_wishes(request, best, effort)
        if not best.is_proved:
            try_everything(best, effort.seed)
    if best.colors is None and not best.is_proved and not best.only_fair:
        refuse_if_refuted(request, effort)
    _improve(best, effort)


def _improve(best: Best, effort: Effort) -> None:
    if not best.is_settled and effort.seconds_left:
        with effort.clock.sparing_compilation():
            (race if effort.executor is None else race_remotely)(best, effort)


def _is_unbeaten(request: Request, best: Best) -> bool:
    """`optimal` says that nothing is better even with more moves, which takes a search without."""
    if best.colors is None:
        return False
    free = Best(translate(dataclasses.replace(request, previous=None)))
    free.offer(best.colors)
    rank = free.rank
    try_everything(free, 0)
    return free.exhausted and free.rank == rank


def _keep_promise(request: Request, best: Best) -> Coloring | None:
    """The checked result, which is never worse than the theory unless the caller asks for less."""
    guarantee = guarantee_for(request)
    if guarantee is None:
        return checked(request, best, best.colors)
    stated = guarantee if request.alpha <= (guarantee.alpha or math.inf) else None
    coloring = checked(request, best, best.colors, stated)
    if coloring is not None and is_kept(request, guarantee, coloring):
        return coloring
    best.offer(built := construct(request, guarantee))
    return checked(request, best, built, stated)


def _as_found(request_at: Callable[[int], Request], found: Best | None) -> Coloring | None:
    if found is None:
        return None
    request = request_at(found.problem.k)
    return checked(request, Best(translate(request)), found.colors)

"""Prove the best α, then the fewest moves, then the best spread, with OR-Tools CP-SAT."""

from __future__ import annotations

import importlib
import math
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from equicolor.errors import EquicolorError, InputError
from equicolor.model.weights import Weights
from equicolor.search.best import Best
from equicolor.search.effort import Effort

if TYPE_CHECKING:
    from equicolor.search.exact.formulation import Formulation

_MOST_TOTAL = 1 << 48  # CP-SAT compares objective values as doubles.
_MOST_CELLS = 2_000_000
_TIME_FOR_BUILDING = 0.3


class _OutOfTime(Exception):
    """The time limit leaves no room for a proof."""


def require_provable(weights: Weights) -> None:
    """Refuse, before any search, what an exact one could not finish."""
    try:
        importlib.import_module("ortools.sat.python.cp_model")
    except ImportError as error:
        if isinstance(error, ModuleNotFoundError) and error.name == "ortools":
            advice = "install equicolor with its `exact` extra, or run `pip install ortools`"
            raise EquicolorError(f"an exact search needs OR-Tools: {advice}") from None
        raise EquicolorError(
            f"OR-Tools is installed but does not load ({error}). Some versions of highspy cause "
            "this when they are imported first: import ortools before it, or use a new process"
        ) from None
    if not weights.scaled.exact or int(weights.scaled.values.sum()) > _MOST_TOTAL:
        raise InputError(
            "an exact search cannot hold these weights: as whole multiples of one unit they total "
            "more than 2**48. Round them, and give a decimal such as 0.1 as text or a Decimal, "
            "since the float 0.1 has 55 binary places"
        )


def prove(best: Best, effort: Effort) -> None:
    """Improve the best coloring until nothing better can exist, and mark it so, time allowing."""
    problem = best.problem
    if best.is_settled or not effort.seconds_left:
        return
    if problem.count * problem.k > _MOST_CELLS:
        raise InputError(
            f"an exact search takes at most {_MOST_CELLS:,} pairs of item and group, "
            f"not {problem.count:,} × {problem.k:,}"
        )
    with suppress(_OutOfTime):
        _prove_all(best, effort, _formulate(best, effort))


def _formulate(best: Best, effort: Effort) -> Formulation:
    """Building a model may take only a part of the time, since CP-SAT is as slow to load it."""
    from equicolor.search.exact.formulation import Formulation

    reserve = 0 if effort.deadline is None else (1 - _TIME_FOR_BUILDING) * effort.seconds_left

    def heed_clock() -> None:
        if effort.seconds_left <= reserve:
            raise _OutOfTime

    formulation = Formulation(best.problem, best.bounds, heed_clock)
    reserve = 0  # What is added later is small, and may use all the time.
    return formulation


def _prove_all(best: Best, effort: Effort, formulation: Formulation) -> None:
    if best.only_fair:
        formulation.limit_alpha(best.problem.alpha)
        best.exhausted = _solve(best, effort, formulation) == "INFEASIBLE"
        return
    while not best.is_fair:
        better = formulation.copy()
        if best.score is not None:
            better.limit_alpha(best.score.alpha, strictly=True)
        status = _solve(best, effort, better)
        if status == "INFEASIBLE" and best.score is None:
            best.exhausted = True
            return
        if status == "INFEASIBLE" and best.score is not None:
            best.tighten(alpha=best.score.alpha)
        elif status == "UNKNOWN":
            return
    best.exhausted = _prove_the_rest(best, effort, formulation)


def _prove_the_rest(best: Best, effort: Effort, formulation: Formulation) -> bool:
    assert best.score is not None
    formulation.limit_alpha(best.score.alpha)
    if best.problem.has_homes:
        formulation.minimize(formulation.moved, best.score.moved)
        if _solve(best, effort, formulation) != "OPTIMAL":
            return False
        formulation.minimize(formulation.moved, best.score.moved)
    if best.score.spread <= best.bounds.spread:
        return True
    formulation.minimize(formulation.spread, best.score.spread)
    return _solve(best, effort, formulation) == "OPTIMAL"


def _solve(best: Best, effort: Effort, formulation: Formulation) -> str:
    """Run CP-SAT from the best coloring, offer what it finds, and return its status."""
    from ortools.sat.python import cp_model

    solver = cp_model.CpSolver()
    if not effort.seconds_left:
        return "UNKNOWN"
    formulation.hint(best.colors)
    settings = solver.parameters
    settings.random_seed = effort.seed % (1 << 31)
    settings.catch_sigint_signal = False
    settings.absolute_gap_limit = 0
    # One worker is deterministic, as a call with no time limit must be.
    settings.num_workers = 1 if effort.deadline is None else effort.workers
    if effort.seconds_left < math.inf:
        settings.max_time_in_seconds = effort.seconds_left
    status = solver.status_name(_run_interruptibly(solver, formulation.model))
    if status == "MODEL_INVALID":
        raise InputError(
            f"an exact search cannot hold these weights: {formulation.model.validate()}"
        )
    if status in ("OPTIMAL", "FEASIBLE"):
        best.offer(formulation.colors(solver))
    return str(status)


def _run_interruptibly(solver: Any, model: Any) -> Any:
    """Python sees Ctrl-C only in a main thread that is not inside the solver."""
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(solver.solve, model)
        try:
            while not running.done():
                wait([running], 0.1)
        finally:
            while not running.done():
                solver.stop_search()
                wait([running], 0.02)
        return running.result()

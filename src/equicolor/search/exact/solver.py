"""One run of CP-SAT."""

from __future__ import annotations

import math
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any, NamedTuple

from ortools.sat.python import cp_model

from equicolor.model.arrays import Array
from equicolor.search.effort import Effort
from equicolor.search.exact.formulation import Formulation


class Outcome(NamedTuple):
    """A coloring if one was found, whether the run ended by itself, and the least objective."""

    colors: Array | None
    is_final: bool
    bound: int = 0

    @property
    def is_impossible(self) -> bool:
        return self.is_final and self.colors is None


def run(
    formulation: Formulation, start: Array | None, effort: Effort, work: float = math.inf
) -> Outcome:
    """`work` is in CP-SAT's own deterministic unit, which is about a second."""
    formulation.hint(start)
    model, solver = formulation.model, cp_model.CpSolver()
    settings = solver.parameters
    settings.random_seed = effort.seed % (1 << 31)
    settings.catch_sigint_signal = False
    settings.absolute_gap_limit = 0
    # Presolve could put the digits together again, into numbers on which it errs.
    settings.cp_model_presolve = not model.has_carries
    # One worker is deterministic, as a call with no time limit must be.
    settings.num_workers = 1 if effort.deadline is None else effort.workers
    settings.max_deterministic_time = work
    settings.max_time_in_seconds = seconds = effort.seconds_left
    if not seconds:
        return Outcome(None, False)
    status = solver.status_name(_run_interruptibly(solver, model.sat, effort))
    if status == "MODEL_INVALID":
        raise AssertionError(f"a bug in equicolor made a wrong model: {model.sat.validate()}")
    colors = formulation.colors(solver) if status in ("OPTIMAL", "FEASIBLE") else None
    bound = math.ceil(max(solver.best_objective_bound - 0.01, 0))
    return Outcome(colors, status in ("OPTIMAL", "INFEASIBLE"), bound)


def _run_interruptibly(solver: Any, model: Any, effort: Effort) -> Any:
    """Python sees Ctrl-C only in a main thread that is not inside the solver."""
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(solver.solve, model)
        try:
            while not running.done() and effort.seconds_left:
                wait([running], 0.1)
        finally:
            while not running.done():
                solver.stop_search()
                wait([running], 0.02)
        return running.result()

"""One run of CP-SAT."""

from __future__ import annotations

import math
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any, NamedTuple

from ortools.sat.python import cp_model

from equicolor.model.arrays import Array
from equicolor.search.effort import Effort
from equicolor.search.exact.formulation import Formulation

# The presolve of OR-Tools 9.15 can call a feasible model infeasible from about 36 bits. Up to this
# limit, the product of any two numbers still fits in 64.
_MOST_FOR_PRESOLVE = 1 << 31
_WORK_ON_A_GLANCE = 1.0


class Outcome(NamedTuple):
    """A coloring if one was found, whether the run ended by itself, and the least objective."""

    colors: Array | None
    is_final: bool
    bound: int = 0

    @property
    def is_impossible(self) -> bool:
        return self.is_final and self.colors is None


def run(
    formulation: Formulation, start: Array | None, effort: Effort, glance: bool = False
) -> Outcome:
    """A `glance` is a second or two of work, and the same on any machine."""
    formulation.hint(start)
    model, solver = formulation.model, cp_model.CpSolver()
    settings = solver.parameters
    settings.random_seed = effort.seed % (1 << 31)
    settings.catch_sigint_signal = False
    settings.absolute_gap_limit = 0
    settings.cp_model_presolve = model.largest <= _MOST_FOR_PRESOLVE
    # One worker is deterministic, as a call with no time limit must be.
    settings.num_workers = workers = 1 if effort.deadline is None or glance else effort.workers
    if glance:  # Clause learning alone is many times faster on conflicts.
        settings.max_deterministic_time, settings.linearization_level = _WORK_ON_A_GLANCE, 0
    elif workers in (2, 3):  # By default only one of so few would work on the proof.
        settings.subsolvers.extend(["default_lp", "no_lp"])
        settings.num_full_subsolvers = 2
    settings.max_time_in_seconds = seconds = effort.seconds_left
    if not seconds:
        return Outcome(None, False)
    status = solver.status_name(_run_interruptibly(solver, model.sat, effort))
    if status == "MODEL_INVALID":
        raise OverflowError("its sums have too many digits")  # All variables together must fit.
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

"""Rule out a heaviest load by linear programming over whole classes, which has no symmetry.

Give each vertex a price. If no independent set within the load is worth a k-th of all the prices,
then no k classes hold every vertex. The prices are the duals of a program that covers the vertices
with fractions of the sets found so far, and CP-SAT finds the dearest set. Only that last step is
trusted, and it works in whole numbers.
"""

from __future__ import annotations

from collections.abc import Sequence
from operator import mul
from typing import Any

import numpy as np
from ortools.linear_solver import pywraplp
from ortools.sat.python import cp_model

from equicolor.model.arrays import Array
from equicolor.search.effort import Effort
from equicolor.search.exact.formulation import Formulation

_MOST_ROWS, _MOST_ROUNDS, _MOST_TOTAL = 100, 300, 1 << 31
_PRICE_UNIT = 1 << 12
_WORK_ON_A_SET = 0.5


def is_too_low(formulation: Formulation, load: int, colors: Array, effort: Effort) -> bool:
    """Whether it is shown that some class weighs more than `load`. `colors` is a place to start."""
    problem, twins = formulation.problem, formulation.twins
    if len(twins) > _MOST_ROWS or problem.weight.sum() > _MOST_TOTAL:
        return False
    sizes = [len(one.members) for one in twins]
    weights = [int(problem.weight[one.members[0]]) for one in twins]
    cover = _Cover([*sizes, problem.k])
    for color in range(problem.k):
        pattern = np.bincount(formulation.row_of[colors == color], minlength=len(twins)).tolist()
        if sum(map(mul, pattern, weights)) <= load:
            cover.add(pattern)
    sets = _Sets(formulation, weights, load, cover)
    for _ in range(_MOST_ROUNDS):
        if not effort.seconds_left or (prices := cover.prices()) is None:
            break
        if (dearest := sets.dearest(prices)) is None:
            break
        if dearest * problem.k < sum(map(mul, prices, sizes)):
            return True
    return False


class _Cover:
    """Fractions of patterns that come as near as they can to the demands. The last is k."""

    def __init__(self, demands: list[int]) -> None:
        self._program = program = pywraplp.Solver.CreateSolver("GLOP")
        program.SetSolverSpecificParametersAsString("max_number_of_iterations: 10000")
        self._rows = [program.Constraint(demand, demand) for demand in demands]
        for row in self._rows:
            for sign in (1, -1):
                miss = program.NumVar(0, program.infinity(), "")
                row.SetCoefficient(miss, sign)
                program.Objective().SetCoefficient(miss, 1)

    def add(self, pattern: Sequence[int]) -> None:
        fraction = self._program.NumVar(0, self._program.infinity(), "")
        for row, count in zip(self._rows, [*pattern, 1], strict=True):
            if count:
                row.SetCoefficient(fraction, count)

    def prices(self) -> list[int] | None:
        """`None` once the demands are met, since no prices can then rule the load out."""
        program = self._program
        if program.Solve() != program.OPTIMAL or program.Objective().Value() < 1e-6:
            return None
        return [round(row.dual_value() * _PRICE_UNIT) for row in self._rows[:-1]]


class _Sets(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
    """The independent sets within a load, as counts of twins. Each one found joins `cover`."""

    def __init__(
        self, formulation: Formulation, weights: list[int], load: int, cover: _Cover
    ) -> None:
        super().__init__()
        self._model = model = cp_model.CpModel()
        self._cover = cover
        flags = [model.new_bool_var("") for _ in weights]
        self._counts: list[Any] = list(flags)
        for row, twins in enumerate(formulation.twins):
            if twins.most_in_class > 1:
                self._counts[row] = model.new_int_var(0, twins.most_in_class, "")
                model.add(self._counts[row] <= twins.most_in_class * flags[row])
        for clique in formulation.cliques:
            model.add_at_most_one(flags[row] for row in clique)
        model.add(cp_model.LinearExpr.weighted_sum(self._counts, weights) <= load)

    def dearest(self, prices: list[int]) -> int | None:
        """The most that a set is worth, unless that is hard to prove."""
        self._model.maximize(worth := cp_model.LinearExpr.weighted_sum(self._counts, prices))
        solver = cp_model.CpSolver()
        settings = solver.parameters
        settings.num_workers, settings.max_deterministic_time = 1, _WORK_ON_A_SET
        settings.catch_sigint_signal = settings.cp_model_presolve = False
        settings.symmetry_level = settings.cp_model_probing_level = 0
        settings.linearization_level = 2
        return solver.value(worth) if solver.solve(self._model, self) == cp_model.OPTIMAL else None

    def on_solution_callback(self) -> None:
        self._cover.add([self.value(count) for count in self._counts])

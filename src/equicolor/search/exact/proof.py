"""Prove the best coloring with OR-Tools CP-SAT, where that can be done."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING

from equicolor.errors import EquicolorError, InputError
from equicolor.model.request import Request
from equicolor.model.wording import warn
from equicolor.search.best import Best
from equicolor.search.effort import Effort

if TYPE_CHECKING:
    from equicolor.search.exact.formulation import Formulation

_MOST_TOTAL = 1 << 48  # Loads then need no digits, which are slow.
_MOST_CELLS, _MOST_CELLS_FOR_A_GLANCE = 2_000_000, 20_000
_TIME_FOR_BUILDING = 0.3


class _OutOfTime(Exception):
    """The time limit leaves no room for a proof."""


def require_provable(request: Request) -> None:
    """Refuse, before any search, what an exact one does not take."""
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
    if any(aim.kind == "std" for aim in request.aims):
        raise InputError(
            "an exact search cannot take an aim on a standard deviation, since its gap is a "
            "difference of square roots. Leave out one or the other"
        )
    weights = request.weights
    if not weights.scaled.exact or int(weights.scaled.values.sum()) > _MOST_TOTAL:
        raise InputError(
            "an exact search cannot hold these weights: as whole multiples of one unit they total "
            "more than 2**48. Round them, and give a decimal such as 0.1 as text or a Decimal, "
            "since the float 0.1 has 55 binary places"
        )


def prove(best: Best, effort: Effort) -> None:
    """Improve the best coloring until nothing better can exist, and mark it so, time allowing."""
    problem = best.problem
    cells = problem.count * problem.k
    if not problem.true.is_exact:
        _give_up("so many numbers with so many digits had to be rounded. Give fewer digits")
    elif not effort.seconds_left or (best.is_proved and not _may_be_unbeaten(best, cells)):
        return
    elif cells > _MOST_CELLS:
        reason = (
            f"it takes at most {_MOST_CELLS:,} pairs of item and group, "
            f"not {problem.count:,} × {problem.k:,}"
        )
        _give_up(reason)
    else:
        try:
            _solve(best, effort, _formulate(best, effort))
        except OverflowError as error:
            _give_up(f"{error}. Give fewer digits, or limit the sizes of the groups")
        except _OutOfTime:
            return


def _may_be_unbeaten(best: Best, cells: int) -> bool:
    """Whether a proved re-plan is worth a model, only to learn if it may be called optimal."""
    return best.problem.has_homes and best.colors is not None and cells <= _MOST_CELLS_FOR_A_GLANCE


def _give_up(reason: str) -> None:
    warn(f"this is the best plan found, and an exact search could not prove it: {reason}")


def _formulate(best: Best, effort: Effort) -> Formulation:
    """Building a model may take only a part of the time, since CP-SAT is as slow to load it."""
    from equicolor.search.exact.formulation import Formulation

    reserve = 0 if effort.deadline is None else (1 - _TIME_FOR_BUILDING) * effort.seconds_left

    def heed_clock() -> None:
        if effort.seconds_left <= reserve:
            raise _OutOfTime

    formulation = Formulation(best.problem, best.bounds, heed_clock)
    reserve = 0  # What is added later may use all the time.
    return formulation


def _solve(best: Best, effort: Effort, formulation: Formulation) -> None:
    from equicolor.search.exact.rows import Proof

    Proof(best, effort, formulation).run()

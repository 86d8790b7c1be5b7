"""How much work a search is given when there is no time limit.

Work is counted in steps of about two nanoseconds, so that a seed gives one result on any machine.
"""

from __future__ import annotations

import numpy as np

from equicolor.search.best import Best

_DEEP_WORK = 1_400_000_000
_DEEP_PASSES, _DEEP_PASSES_WITH_GAUGES = 120_000, 600_000
_POLISHING_PASSES, _HOMING_PASSES, _FAIRNESS_PASSES, _VALIDITY_PASSES = 2, 20, 100, 400
_LEAST_PATIENCE, _PATIENCE = 4_000_000, 250
_POLISH = 6
_SMALLEST_CHANGE = 500
_CACHED_SIZE = 400_000
_NEGLIGIBLE_BITS = 24


def usual_work(best: Best) -> float:
    """It is more while the result is poor."""
    problem, size = best.problem, best.problem.size
    passes = _DEEP_PASSES_WITH_GAUGES if len(problem.gauges) else _DEEP_PASSES
    deep = min(passes * size, _DEEP_WORK)
    if best.score is None:
        return max(3 * deep, _VALIDITY_PASSES * size)
    if not best.is_fair:
        return max(deep, _FAIRNESS_PASSES * size)
    if not best.is_on_target:
        return max(deep, _VALIDITY_PASSES * size)
    if problem.rules is not None and problem.has_homes:
        # Only what is new or has moved is left to arrange.
        loose = best.score.moved + int((np.diff(problem.rules.homes_at) == 0).sum())
        change = min(_SMALLEST_CHANGE + loose * size / problem.count, size)
        if best.score.moved <= best.bounds.moved and problem.is_large:
            return _POLISHING_PASSES * change
        if best.score.moved > best.bounds.moved or not problem.aims:
            most = _POLISHING_PASSES * size if problem.is_large else _DEEP_WORK / 2
            return max(min(passes * change / 2, most), _HOMING_PASSES * change)
    if best.score.cost > best.bounds.cost:
        return max(deep, _HOMING_PASSES * size)
    is_negligible = (
        best.score.heaviest - best.bounds.heaviest <= best.bounds.heaviest >> _NEGLIGIBLE_BITS
    )
    if problem.is_peak and is_negligible and not problem.aims and deep == _DEEP_WORK:
        return 0
    if problem.is_large:
        return (_HOMING_PASSES if problem.aims else _POLISHING_PASSES) * size
    if not problem.aims:
        return deep
    # Every aim is within its target, so a small table is not worth a wait. A large one outgrows
    # the cache, and then each step takes several times as long.
    return min(max(_LEAST_PATIENCE, _POLISH * size**2), deep / (1 + size / _CACHED_SIZE))


def patience(best: Best) -> float:
    """A tiny problem has shown all that it has well before the usual work is done."""
    return max(_LEAST_PATIENCE, _PATIENCE * best.problem.size**2)

"""How much work a search is given when there is no time limit.

Work is counted in steps of about two nanoseconds, so that a seed gives one result on any machine.
"""

from __future__ import annotations

import numpy as np

from equicolor.search.best import Best

_DEEP_WORK = 1_400_000_000
_DEEP_PASSES, _DEEP_PASSES_WITH_GAUGES = 120_000, 480_000
_POLISHING_PASSES, _HOMING_PASSES, _FAIRNESS_PASSES, _VALIDITY_PASSES = 2, 20, 100, 400
_LEAST_PATIENCE, _PATIENCE = 4_000_000, 250
_POLISH = 6
_SMALLEST_CHANGE = 1000
_CACHED_SIZE = 400_000
_NEGLIGIBLE_BITS = 24


def usual_work(best: Best) -> float:
    """It depends on the first row of the order of preference that could be better."""
    problem, score, size = best.problem, best.score, best.problem.size
    passes = _DEEP_PASSES_WITH_GAUGES if len(problem.gauges) else _DEEP_PASSES
    deep = min(passes * size, _DEEP_WORK)
    if score is None:
        return max(3 * deep, _VALIDITY_PASSES * size)
    if not best.is_on_target:
        return max(deep, (_VALIDITY_PASSES if best.is_fair else _FAIRNESS_PASSES) * size)
    if score.moved > best.bounds.moved:
        change, most = _change(best), _POLISHING_PASSES * size if problem.is_large else deep / 2
        return max(min(passes * change, most), _HOMING_PASSES * change)
    work = (
        max(deep, _HOMING_PASSES * size) if score.cost > best.bounds.cost else _polish(best, deep)
    )
    if problem.has_homes:
        return min(work, (_POLISHING_PASSES if problem.is_large else passes / 2) * _change(best))
    return work


def _change(best: Best) -> float:
    """The size of what is new or has moved, which is all that a re-plan has to arrange."""
    problem = best.problem
    assert problem.rules is not None
    assert best.score is not None
    loose = best.score.moved + int((np.diff(problem.rules.homes_at) == 0).sum())
    return min(_SMALLEST_CHANGE + loose * problem.size / problem.count, problem.size)


def _polish(best: Best, deep: int) -> float:
    """The work on evenness alone."""
    problem, size, least = best.problem, best.problem.size, best.bounds.heaviest
    assert best.score is not None
    if problem.aims and problem.is_large:
        return _HOMING_PASSES * size
    if problem.aims:
        # Every aim is within its target, so a small table is not worth a wait. A large one
        # outgrows the cache, and then each step takes several times as long.
        return min(max(_LEAST_PATIENCE, _POLISH * size**2), deep / (1 + size / _CACHED_SIZE))
    is_negligible = best.score.heaviest - least <= least >> _NEGLIGIBLE_BITS
    if problem.is_peak and is_negligible and deep == _DEEP_WORK:
        return 0
    return _POLISHING_PASSES * size if problem.is_large else deep


def patience(best: Best) -> float:
    """A tiny problem has shown all that it has well before the usual work is done."""
    return max(_LEAST_PATIENCE, _PATIENCE * best.problem.size**2)

"""Run lanes side by side, in short rounds after which they learn of the best coloring.

Rounds are measured in work and merged in lane order, so threads never change the result. They
are also the moments at which the clock and Ctrl-C are heeded.
"""

from __future__ import annotations

import time
from concurrent.futures import ThreadPoolExecutor

from equicolor.search.best import Best
from equicolor.search.construct.greedy import sweeps
from equicolor.search.construct.shedding import sheddings
from equicolor.search.effort import Effort
from equicolor.search.local.lanes import Lane

_LANES = 4
_MOST_ENTRIES_IN_ALL_LANES = 100_000_000  # Each lane keeps a price for every edge.
_FIRST_ROUND, _LONGEST_ROUND = 200_000, 8_000_000
_LONGEST_ROUND_SECONDS = 0.04
_LEAST_PATIENCE, _PATIENCE = 4_000_000, 250


def race(best: Best, effort: Effort) -> None:
    """Improve the best until it is settled or the effort is spent."""
    problem = best.problem
    is_swept = _sweep(best, effort)
    count = 2 if problem.is_large else _LANES
    if effort.deadline is not None:
        count = max(count, effort.workers)
    count = min(count, max(2, _MOST_ENTRIES_IN_ALL_LANES // problem.size))
    lanes = [Lane(best, [effort.seed, problem.k], number) for number in range(count)]
    work, spent, last_record = _FIRST_ROUND + problem.count, 0, 0
    pool = ThreadPoolExecutor(min(count, effort.workers), "equicolor")
    try:
        while not best.is_settled and _may_go_on(best, effort, spent, last_record):
            began = time.monotonic()
            found = list(pool.map(Lane.advance, lanes, [work] * count))
            spent += count * work
            for colors in found:
                if colors is not None:
                    best.offer(colors)
                    last_record = spent
            if effort.deadline is None:
                work = min(2 * work, _LONGEST_ROUND + 2 * problem.count)
            else:
                wanted = min(_LONGEST_ROUND_SECONDS, effort.seconds_left)
                pace = min(wanted / max(time.monotonic() - began, 1e-6), 2)
                work = max(int(work * pace), _FIRST_ROUND + problem.count)
            if not is_swept and (is_swept := _sweep(best, effort)):
                for lane in lanes:
                    lane.end_walk()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def _sweep(best: Best, effort: Effort) -> bool:
    """Move vertices in bulk, which is far faster than a walk. Returns whether it could."""
    problem, first = best.problem, best.colors
    if first is None:
        return False
    rules = problem.rules
    colorings = sweeps(problem, first) if rules is None else sheddings(problem, rules, first)
    while not best.is_fair and effort.seconds_left:
        colors = next(colorings, None)
        if colors is None:
            break
        best.offer(colors)
    return True


def _may_go_on(best: Best, effort: Effort, spent: int, last_record: int) -> bool:
    valid = best.colors is not None
    allowed = effort.work(best.problem, valid=valid, fair=best.is_fair)
    # A tiny problem has shown all that it has well before the usual work is done.
    patience = effort.share * max(_LEAST_PATIENCE, _PATIENCE * best.problem.size**2)
    return spent < min(allowed, max(patience, 3 * last_record)) and effort.seconds_left > 0

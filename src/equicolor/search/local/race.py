"""Run lanes side by side, in short rounds after which they learn of the best coloring.

Rounds are measured in work and merged in lane order, so threads never change the result. They
are also the moments at which the clock and Ctrl-C are heeded.
"""

from __future__ import annotations

import math
import time
from concurrent.futures import ThreadPoolExecutor, wait

import numpy as np

from equicolor.model.arrays import Array
from equicolor.search.best import Best
from equicolor.search.bounding.gaps import least_gap, steps_of
from equicolor.search.construct.greedy import sweeps
from equicolor.search.construct.rearranging import rearrange
from equicolor.search.construct.shedding import sheddings
from equicolor.search.effort import Effort, heed_stop
from equicolor.search.exact.exhaustive import try_every_tie
from equicolor.search.local.budget import patience, usual_work
from equicolor.search.local.lanes import Lane, SizeLane
from equicolor.search.score import sizes_of

_LANES = 4
_MOST_ENTRIES_IN_ALL_LANES = 100_000_000  # Each lane keeps a price for every edge.
_FIRST_ROUND, _LONGEST_ROUND = 200_000, 8_000_000
_LONGEST_ROUND_SECONDS, _POLL_SECONDS = 0.04, 0.1
_MOST_VERTICES_FOR_TIES = 20_000
_WORK_ON_TIES, _PASSES_ON_TIES, _MOST_TIE_RECORDS = 600_000, 20, 8


def race(best: Best, effort: Effort) -> None:
    """Improve the best until it is settled or the effort is spent."""
    problem = best.problem
    is_swept = _sweep(best, effort)
    count = 2 if problem.is_large else _LANES
    if effort.deadline is not None:
        count = max(count, effort.workers)
    count = min(count, max(2, _MOST_ENTRIES_IN_ALL_LANES // problem.size))
    lanes = [Lane(best, [effort.seed, problem.k], number) for number in range(count)]
    # Each record is judged by a pass over the vertices and their entries.
    judging = problem.count + (0 if problem.rules is None else 4 * len(problem.rules.entries))
    work, spent, last_record = _FIRST_ROUND + judging, 0, 0
    pool = ThreadPoolExecutor(min(count, effort.workers), "equicolor")
    try:
        while not best.is_settled and _may_go_on(best, effort, spent, last_record):
            began, was_off = time.monotonic(), problem.aims and not best.is_on_target
            found = _round(pool, lanes, work)
            spent += count * work
            for colors in found:
                if colors is not None:
                    best.offer(colors)
                    last_record = spent
            if effort.deadline is None:
                work = min(2 * work, _LONGEST_ROUND + 2 * judging)
            else:
                wanted = min(_LONGEST_ROUND_SECONDS, effort.seconds_left)
                pace = min(wanted / max(time.monotonic() - began, 1e-6), 2)
                work = max(int(work * pace), _FIRST_ROUND + judging)
            # Other walks suit a coloring that was just swept, or that has just met its aims.
            if (was_off and best.is_on_target) or (
                not is_swept and (is_swept := _sweep(best, effort))
            ):
                for lane in lanes:
                    lane.end_walk()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def _round(pool: ThreadPoolExecutor, lanes: list[Lane], work: int) -> list[Array | None]:
    """Uncompiled, a round can take seconds, so a stop is heeded while it runs."""
    running = [pool.submit(lane.advance, work) for lane in lanes]
    while wait(running, _POLL_SECONDS).not_done:
        heed_stop()
    return [one.result() for one in running]


def even_sizes(best: Best, seed: int) -> None:
    """Among the colorings that tie with the best, look briefly for one with more even sizes."""
    problem = best.problem
    if best.colors is None or problem.count > _MOST_VERTICES_FOR_TIES or problem.is_large:
        return
    least, work = (
        least_gap(int(problem.items.sum()), steps_of(problem)),
        _WORK_ON_TIES + _PASSES_ON_TIES * problem.size,
    )
    if np.ptp(sizes_of(problem, best.colors)) <= least or try_every_tie(best, seed):
        return
    lane, most = SizeLane(best, [seed, problem.k], 0), _MOST_TIE_RECORDS * work
    while lane.spent < most and np.ptp(sizes_of(problem, best.colors)) > least:
        found = lane.advance(work)
        if found is None or not best.offer(found):
            return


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
    rearrange(best, effort)
    return True


def _may_go_on(best: Best, effort: Effort, spent: int, last_record: int) -> bool:
    if effort.share < math.inf:
        allowed = min(
            effort.share * usual_work(best), max(effort.share * patience(best), 3 * last_record)
        )
        if spent >= allowed:
            return False
    return effort.seconds_left > 0

"""Spread independent searches over an executor, and outlive the loss of its workers."""

from __future__ import annotations

import copy
import dataclasses
import math
import warnings
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, wait
from itertools import count

from equicolor.compiling.clock import Clock
from equicolor.model.arrays import Array
from equicolor.search.best import Best
from equicolor.search.effort import Effort
from equicolor.search.local.race import race

_SEARCHES = 8  # Fixed, so that the result does not depend on the size of the cluster.
_SHARE_AT_HOME = 0.05
_FIRST_SECONDS, _MOST_SECONDS = 0.5, 60.0
_MOST_LOSSES = 8
_POLL_SECONDS = 0.1

Pending = Future[Array | None]


def race_remotely(best: Best, effort: Effort) -> None:
    """Like `race`. A short search at home comes first, since it ends most calls."""
    race(best, dataclasses.replace(effort, share=_SHARE_AT_HOME))
    if best.is_settled or effort.share <= _SHARE_AT_HOME:
        return
    dispatch = _Dispatch(best, effort)
    try:
        if effort.deadline is None:
            dispatch.spend_work()
        else:
            dispatch.spend_time()
    finally:
        for future in dispatch.pending:
            future.cancel()


def search_alone(best: Best, seed: int, seconds: float | None, share: float) -> Array | None:
    """What a worker runs: one thread, for so many seconds or a share of the usual work."""
    best, clock = copy.copy(best), Clock(seconds is not None)
    with clock.sparing_compilation():
        race(best, Effort(seed, seconds, 1, None, None, clock, share))
    return best.colors


class _Dispatch:
    def __init__(self, best: Best, effort: Effort) -> None:
        self._best, self._effort = best, effort
        self._seeds = count((effort.seed + 1) << 32)
        self._losses = 0
        self.pending: list[Pending] = []

    def spend_work(self) -> None:
        """Results are taken in the order of their seeds, and a lost search is run at home."""
        snapshot = copy.copy(self._best)
        jobs = [(snapshot, next(self._seeds), None, self._effort.share) for _ in range(_SEARCHES)]
        self.pending = [self._submit(*job) for job in jobs]
        for job, future in zip(jobs, self.pending, strict=True):
            while not future.done():
                wait([future], _POLL_SECONDS)
            self._take(search_alone(*job) if self._is_lost(future) else future.result())
            if self._best.is_settled:
                return

    def spend_time(self) -> None:
        """Keep `workers` searches under way, each longer than the last and from the best so far."""
        effort, seconds = self._effort, _FIRST_SECONDS
        while effort.seconds_left and not self._best.is_settled:
            if self._losses >= _MOST_LOSSES:
                race(self._best, effort)
                return
            while len(self.pending) < effort.workers and effort.seconds_left > _POLL_SECONDS:
                span = min(seconds, _MOST_SECONDS, 0.8 * effort.seconds_left)
                seconds *= 1.5 ** (1 / effort.workers)
                snapshot = copy.copy(self._best)
                self.pending.append(self._submit(snapshot, next(self._seeds), span, math.inf))
            if not self.pending:
                return
            wait(self.pending, min(_POLL_SECONDS, effort.seconds_left), FIRST_COMPLETED)
            for future in [future for future in self.pending if future.done()]:
                self.pending.remove(future)
                self._take(None if self._is_lost(future) else future.result())

    def _submit(self, *job: object) -> Pending:
        assert self._effort.executor is not None
        try:
            return self._effort.executor.submit(search_alone, *job)  # type: ignore[arg-type]
        except RuntimeError as error:  # A broken pool refuses at once.
            refused: Pending = Future()
            refused.set_exception(error)
            return refused

    def _is_lost(self, future: Pending) -> bool:
        cause = CancelledError() if future.cancelled() else future.exception()
        if cause is not None and not self._losses:
            warnings.warn(
                f"the executor lost a search, which is made up for: {cause!r}", stacklevel=2
            )
        self._losses += cause is not None
        return cause is not None

    def _take(self, colors: Array | None) -> None:
        if colors is not None:
            self._best.offer(colors)

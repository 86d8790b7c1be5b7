"""How long and how widely one call may search."""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from typing import Any

from equicolor.compiling.clock import Clock
from equicolor.compiling.kernels import available_cores
from equicolor.errors import InputError
from equicolor.model.limits import whole_number
from equicolor.model.results import Progress
from equicolor.search.problem import Problem

# Work is counted in steps of about two nanoseconds, so that a seed gives one result on any machine.
_DEEP_WORK = 1_400_000_000
_DEEP_PASSES, _DEEP_PASSES_WITH_QUOTAS = 120_000, 600_000
_POLISHING_PASSES, _HOMING_PASSES, _FAIRNESS_PASSES, _VALIDITY_PASSES = 2, 20, 100, 400


@dataclass(frozen=True)
class Effort:
    """A search ends at `deadline` on the clock, if any, or after `share` of the usual work."""

    seed: int
    deadline: float | None
    workers: int
    executor: Executor | None
    progress: Callable[[Progress], object] | None
    clock: Clock
    share: float

    @property
    def seconds_left(self) -> float:
        return math.inf if self.deadline is None else max(self.deadline - self.clock.seconds, 0)

    def before_proof(self) -> Effort:
        """The search's part of an exact call: the usual work, in at most half of the time."""
        deadline = None if self.deadline is None else self.clock.seconds + self.seconds_left / 2
        return replace(self, share=1, deadline=deadline)

    def work(self, problem: Problem, *, valid: bool, fair: bool) -> float:
        """The work allowed on a problem, which is more while the result is poor."""
        passes = _DEEP_PASSES_WITH_QUOTAS if problem.has_quotas else _DEEP_PASSES
        deep = min(passes * problem.size, _DEEP_WORK)
        if not valid:
            return self.share * max(3 * deep, _VALIDITY_PASSES * problem.size)
        if not fair:
            return self.share * max(deep, _FAIRNESS_PASSES * problem.size)
        if problem.has_homes:  # Taking moves back matters more than polishing the spread.
            return self.share * max(deep // 2, _HOMING_PASSES * problem.size)
        return self.share * (_POLISHING_PASSES * problem.size if problem.is_large else deep)


def read_effort(seed: Any, time_limit: Any, workers: Any, executor: Any, progress: Any) -> Effort:
    """The caller's options, checked. The clock starts here."""
    if time_limit is not None:
        if not isinstance(time_limit, numbers.Real) or not float(time_limit) >= 0:
            raise InputError(f"time_limit must be 0 or more seconds, not {time_limit!r}")
        time_limit = float(time_limit)
    if hasattr(executor, "get_executor"):  # A Dask client's own futures are of another kind.
        executor = executor.get_executor()
    if executor is not None and not hasattr(executor, "submit"):
        raise InputError(f"executor must be a concurrent.futures.Executor, not {executor!r}")
    if progress is not None and not callable(progress):
        raise InputError(f"progress must be callable, not {progress!r}")
    cores = available_cores() if workers is None else whole_number(workers, "workers", 1)
    seed, share = whole_number(seed, "seed", 0), 1 if time_limit is None else math.inf
    return Effort(seed, time_limit, cores, executor, progress, Clock(time_limit is not None), share)

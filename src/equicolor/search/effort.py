"""How long and how widely one call may search."""

from __future__ import annotations

import math
import numbers
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from typing import Any

from equicolor.compiling.clock import Clock
from equicolor.compiling.kernels import available_cores
from equicolor.errors import InputError
from equicolor.model.limits import whole_number
from equicolor.model.results import Progress

_stop: ContextVar[threading.Event | None] = ContextVar("stop", default=None)


@contextmanager
def stopping_on(event: threading.Event) -> Iterator[None]:
    """Let another thread stop this one's searches, as Ctrl-C does, by setting `event`."""
    token = _stop.set(event)
    try:
        yield
    finally:
        _stop.reset(token)


def heed_stop() -> None:
    if (stop := _stop.get()) is not None and stop.is_set():
        raise KeyboardInterrupt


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
        """Every step asks this before it goes on, so it is also where a stop is heeded."""
        heed_stop()
        return math.inf if self.deadline is None else max(self.deadline - self.clock.seconds, 0)

    def before_proof(self) -> Effort:
        """The search's part of an exact call: the usual work, in at most half of the time."""
        deadline = None if self.deadline is None else self.clock.seconds + self.seconds_left / 2
        return replace(self, share=1, deadline=deadline)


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

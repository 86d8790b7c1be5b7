"""What the rest of the package may ask of kernels: how they run, and a clock that spares waits."""

from __future__ import annotations

import math
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any, Literal

ways = [os.environ.get("EQUICOLOR_KERNELS")]
on_compiling: list[Callable[[], None]] = []  # Each is called before the compiler starts.

_lock = threading.Lock()
_waits = 0.0, math.inf  # The seconds waited so far, and when the present wait began.


def running(way: Literal["python", "compiled", "cached"]) -> AbstractContextManager[None]:
    """Run all kernels in one way, in every thread. Where several are asked for, Python wins.

    "cached" goes on interpreting a small input that the cache has no code for, however long.
    """
    return listed(way, ways)


@contextmanager
def listed(entry: Any, entries: list[Any]) -> Iterator[None]:
    entries.append(entry)
    try:
        yield
    finally:
        entries.remove(entry)


@contextmanager
def waiting() -> Iterator[None]:
    """Stop every clock while Numba is at work, for one thread at a time."""
    global _waits
    with _lock:
        _waits = waited, since = _waits[0], time.monotonic()
        try:
            yield
        finally:
            _waits = waited + time.monotonic() - since, math.inf


def _now() -> float:
    waited, since = _waits
    return min(time.monotonic(), since) - waited


class Clock:
    """The seconds since a call began, less those in which a kernel was compiled or loaded."""

    def __init__(self, limited: bool = False) -> None:
        self._start, self._limited = _now(), limited

    @property
    def seconds(self) -> float:
        return _now() - self._start

    def sparing_compilation(self) -> AbstractContextManager[None]:
        """Compiling costs a call with a time limit nothing, so it never interprets."""
        return running("compiled") if self._limited else nullcontext()

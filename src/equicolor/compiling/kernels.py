"""Declare hot loops, and choose at each call whether one runs as Python or compiled."""

from __future__ import annotations

import inspect
import os
import re
import sys
import time
import zlib
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any, TypeVar, cast

from equicolor.compiling.bundles import kind_of, size_of, view_of
from equicolor.compiling.clock import waiting, ways

Function = TypeVar("Function", bound=Callable[..., Any])
Result = TypeVar("Result")

# A process interprets until it has lost a part of what importing Numba, or compiling, would cost.
_SECONDS_BEFORE_LOADING, _SECONDS_BEFORE_COMPILING = 0.01, 5.0
_MOST_ENTRIES, _SECONDS_AN_ENTRY = 400_000, 5e-7
_SMALLEST_SHARE = 500_000
_IMPORT = re.compile(r"^from (equicolor\.\w+\.[\w.]+) import", re.MULTILINE)


def kernel(function: Function) -> Function:
    """A loop that Python calls. Compiled, it is cached on disk and free of the GIL.

    A kernel cannot allocate. Its caller passes in every array, which spares the reference
    counting that would otherwise dominate both the compile time and the inner loops.
    """
    return cast(Function, Kernel(function))


def subkernel(function: Function, **options: object) -> Function:
    """A step of kernels. Its compiled form has no Python entry, so it compiles faster."""
    vars(function)["step_options"] = {"no_cpython_wrapper": True, **options}
    return function


def inlined(function: Function) -> Function:
    """A `subkernel` so short or so hot that a call would cost more than its body."""
    return subkernel(function, forceinline=True)


def pasted(function: Function) -> Function:
    """The body of one kernel's loop, merged into that kernel before either is compiled.

    Numba optimizes a step anew inside each caller above it, so this spares a whole round.
    """
    return subkernel(function, inline="always")


class Kernel:
    """A function, with its compiled variant for each kind of arguments that was worth one."""

    interpreted_seconds = 0.0  # Of all kernels together.

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function, self.fingerprint = function, _fingerprint(function.__module__)
        self._variants: dict[object, Callable[..., Any] | None] = {}

    def __call__(self, *arguments: Any) -> Any:
        if "python" not in ways:
            kind = kind_of(arguments)
            if compiled := self._variants.get(kind) or self._compiled_if_due(kind, arguments):
                return compiled(*arguments)
        began = time.thread_time()
        result = self.function(*map(view_of, arguments))
        spent = time.thread_time() - began
        Kernel.interpreted_seconds += spent
        return result

    def _compiled_if_due(self, kind: object, arguments: Any) -> Callable[..., Any] | None:
        entries = size_of(arguments)
        loss = Kernel.interpreted_seconds + entries * _SECONDS_AN_ENTRY
        overdue = loss > _SECONDS_BEFORE_COMPILING and "cached" not in ways
        must = "compiled" in ways or entries > _MOST_ENTRIES or overdue
        may = loss > _SECONDS_BEFORE_LOADING or "numba" in sys.modules
        if must or (may and kind not in self._variants):
            with waiting():
                from equicolor.compiling.compiler import variant

                if not self._variants.get(kind):  # Another thread may have come first.
                    self._variants[kind] = variant(self, arguments, only_cached=not must)
        return self._variants.get(kind)


@cache
def _fingerprint(module: str) -> int:
    """A checksum of a module's source, of all that it imports from this package, and of ours."""
    if module == __name__:
        return sum(zlib.crc32(path.read_bytes()) for path in Path(__file__).parent.glob("*.py"))
    try:
        source = inspect.getsource(sys.modules[module])
    except (OSError, TypeError):  # Without the source, Numba caches nothing.
        return 0
    return zlib.crc32(repr([source, *map(_fingerprint, _IMPORT.findall(source))]).encode())


def available_cores() -> int:
    """The number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def over_rows(
    task: Callable[[int, int], Result], indptr: Any, workers: int | None = None
) -> list[Result]:
    """Run `task(start, stop)` on ranges of CSR rows, in threads where there is enough to share."""
    rows, entries = len(indptr) - 1, int(indptr[-1])
    shares = min(workers or available_cores(), entries // _SMALLEST_SHARE)
    if shares <= 1:
        return [task(0, rows)]
    inner = [int(indptr.searchsorted(entries * share // shares)) for share in range(1, shares)]
    with ThreadPoolExecutor(shares) as pool:
        return list(pool.map(lambda span: task(*span), pairwise([0, *inner, rows])))

"""The one place that says how kernels are compiled and spread over threads."""

from __future__ import annotations

import inspect
import os
import re
import sys
import zlib
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import pairwise
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])
Result = TypeVar("Result")

_SMALLEST_SHARE = 500_000
_IMPORT = re.compile(r"^from (equicolor\.\w+\.[\w.]+) import", re.MULTILINE)


def kernel(function: Function) -> Function:
    """Compile a loop that Python calls: cached on disk, free of the GIL.

    A kernel cannot allocate. Its caller passes in every array, which spares the reference
    counting that would otherwise dominate both the compile time and the inner loops.
    """
    try:
        # Numba names a cache file after the kernel, and checks only the kernel's own source file.
        function.__qualname__ += f"_{_fingerprint(function.__module__):08x}"
        return _loading_quickly(_compile(function, cache=True))
    except (OSError, RuntimeError):  # No source or no writable folder, so nothing is cached.
        return _compile(function)


def subkernel(function: Function) -> Function:
    """Compile a step that only kernels call. It has no Python entry, so it compiles faster."""
    return _ignoring_constants(_compile(function, no_cpython_wrapper=True))


def inlined(function: Function) -> Function:
    """A `subkernel` so short or so hot that a call would cost more than its body."""
    return _ignoring_constants(_compile(function, no_cpython_wrapper=True, forceinline=True))


def pasted(function: Function) -> Function:
    """The body of one kernel's loop, merged into that kernel before either is compiled.

    Numba optimizes a step anew inside each caller above it, so this spares a whole round.
    """
    return _compile(function, inline="always")


def _compile(function: Function, **options: object) -> Function:
    import numba

    compiler = numba.njit(
        nogil=True, error_model="numpy", no_cfunc_wrapper=True, _nrt=False, **options
    )
    return cast(Function, compiler(function))


@cache
def _fingerprint(module: str) -> int:
    """A checksum of a module's source and of all that it imports from this package."""
    source = inspect.getsource(sys.modules[module])
    return zlib.crc32(repr([source, *map(_fingerprint, _IMPORT.findall(source))]).encode())


def _loading_quickly(compiled: Function) -> Function:
    """Numba would set up its whole compiler just to load a kernel, which takes 0.3 s.

    Code that cannot allocate needs none of it. A Numba with other internals keeps its own way.
    """
    store = getattr(compiled, "_cache", None)
    load = getattr(store, "_load_overload", None)
    guard = getattr(store, "_guard_against_spurious_io_errors", None)
    if load and guard:
        vars(store)["load_overload"] = guard()(load)
    return compiled


def _ignoring_constants(step: Function) -> Function:
    """Numba would otherwise compile a step once more for each constant that is passed to it."""
    from numba.core.types import unliteral

    if resolve := getattr(step, "get_call_template", None):
        vars(step)["get_call_template"] = lambda types, named: resolve(
            tuple(map(unliteral, types)), named
        )
    return step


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

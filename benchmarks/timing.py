"""Measure a call, and state the result beside its target."""

from __future__ import annotations

import csv
import statistics
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

Row = dict[str, Any]
Result = TypeVar("Result")


def row(work: str, measured: str, target: str, met: bool, **details: Any) -> Row:
    return {"work": work, "measured": measured, "target": target, "met": bool(met), **details}


def listed(path: Path) -> list[dict[str, str]]:
    """The rows of a CSV file of instances."""
    with path.open() as file:
        return list(csv.DictReader(file))


def timed(call: Callable[[], Result], repeats: int = 1) -> tuple[Result, float]:
    """The last result, and the median of the seconds."""
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = call()
        seconds.append(time.perf_counter() - start)
    return result, statistics.median(seconds)


def peak_bytes(call: Callable[[], object]) -> int:
    """The most memory that the call holds at once. Kernels allocate none of their own."""
    tracemalloc.start()
    try:
        call()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()

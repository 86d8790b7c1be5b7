"""The whole command that one runner of a sharded test suite waits for."""

from __future__ import annotations

import heapq
import json
import os
import subprocess
import sys
import tempfile
from fractions import Fraction
from pathlib import Path

import numpy as np

from benchmarks.timing import Row, row, timed

TESTS, SHARDS, LIMIT = 100_000, 64, 2
ENVIRONMENT = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}  # As an installed package runs.


def run(data: Path) -> list[Row]:
    # Most tests take milliseconds and a few take minutes, in a float's full digits.
    seconds = np.random.default_rng(0).lognormal(-3, 2, TESTS).tolist()
    timings = {f"tests/test_{at // 50}.py::test_case[{at}]": one for at, one in enumerate(seconds)}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "timings.json")
        path.write_text(json.dumps(timings))
        command = [sys.executable, "-m", "equicolor", "color", path, "-k", str(SHARDS)]

        def output(*flags: str) -> bytes:
            line = [*command, "--minimize", "peak", *flags]
            return subprocess.run(line, env=ENVIRONMENT, capture_output=True, check=True).stdout

        shard_of = json.loads(output("--json"))["assignment"]
        printed, took = timed(lambda: output("--only", "3"), repeats=5)
    if set(printed.decode().splitlines()) != {name for name in timings if shard_of[name] == 3}:
        raise RuntimeError("--only printed another shard than the plan has")
    exact = {name: Fraction(repr(one)) for name, one in timings.items()}
    loads = [Fraction(0)] * SHARDS
    for name, shard in shard_of.items():
        loads[shard - 1] += exact[name]
    saved = _longest_first_peak(list(exact.values())) - max(loads)
    side = "below" if saved >= 0 else "above"
    return [
        row(
            f"{TESTS:,} timings into {SHARDS} shards, the whole command",
            f"{took:.2f} s, a peak {float(abs(saved)):.2g} s {side} longest-first's",
            f"at most {LIMIT} s, and no higher a peak",
            took <= LIMIT and saved >= 0,
        )
    ]


def _longest_first_peak(seconds: list[Fraction]) -> Fraction:
    loads = [Fraction(0)] * SHARDS
    for one in sorted(seconds, reverse=True):
        heapq.heapreplace(loads, loads[0] + one)
    return max(loads)

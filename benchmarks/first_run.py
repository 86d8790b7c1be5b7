"""How long a newcomer waits, and what each use of Numba's private parts buys.

Every figure comes from a fresh process.
"""

from __future__ import annotations

import os
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import Row, row, timed

EXAMPLES = Path(__file__).parents[1] / "examples"
TABLES = {
    "maintenance.csv -k 4": "--stratify-by area --equal-sizes",
    "exams.csv --shared enrolments.csv -k 5": "--equal-sizes",
    "exams.csv --shared enrolments.csv": "--max-size 5",
    "classes.csv -k 3": "--together-by friends --apart-by family --stratify-by gender",
    "year_group.csv --size 30 --balance all": "--friends friends --not-alone 'home language'",
    "enrolments.csv -k 5": "--equal-sizes",
    "maintenance.csv --groups-file staff.csv": "--max-size 8",
}

_SEARCH = "graph, k, weights = ec.instances.regular_graph(200, 8), 6, np.arange(200) ** 0.5"
_LARGE = """
graph, k, weights = ec.instances.regular_graph(2_000_000, 8), 24, None
ec.theory.strong(graph, k)
"""
_TIMED = """
import time, warnings, numpy as np, equicolor as ec
from equicolor.compiling import compiler, internals, prefetch
warnings.simplefilter("ignore")
{change}
{setup}
start = time.process_time()
{call}(graph, k, weights=weights)
print(time.process_time() - start)
"""


def run(_: Path) -> list[Row]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        seconds = timed(lambda: _python(folder / "warm", "-m equicolor compile"))[1]
        whole = row("`equicolor compile`", f"{seconds:.0f} s", "none", True)
        return [*_examples(folder), _hard_input(folder), whole, *_private_parts(folder)]


def _examples(folder: Path) -> Iterator[Row]:
    for table, rules in TABLES.items():
        for flags in (table, f"{table} {rules}"):
            line = f"-m equicolor color {flags}"
            expected, warm = timed(lambda line=line: _python(folder / "warm", line), 3)
            printed, cold = timed(lambda line=line: _python(_empty(folder), line), 3)
            output = "the same" if printed == expected else "another"
            yield row(
                f"`{flags}` on an empty cache",
                f"{cold:.2f} s against {warm:.2f} s warm, {output} output",
                "at most 5 times, the same output",
                cold <= 5 * warm and printed == expected,
            )


def _hard_input(folder: Path) -> Row:
    script = f"import numpy as np, equicolor as ec; {_SEARCH}; "
    line = shlex.join(["-c", script + "print(ec.color(graph, k, weights=weights).loads)"])
    expected, at_once = timed(lambda: _python(_empty(folder), line, "compiled"))
    printed, part_way = timed(lambda: _python(_empty(folder), line))
    return row(
        "a hard input of 200 items on an empty cache",
        f"{part_way:.1f} s against {at_once:.1f} s if compiled at once",
        "at most 1.5 times, the same output",
        part_way <= 1.5 * at_once and printed == expected,
    )


def _private_parts(folder: Path) -> Iterator[Row]:
    def seconds(cache: Path | None, change: str, setup: str = _SEARCH) -> float:
        call = "ec.color" if setup == _SEARCH else "ec.theory.strong"
        line = shlex.join(["-c", _TIMED.format(change=change, setup=setup, call=call)])
        return float(_python(cache or _empty(folder), line, "compiled"))

    no_prefetch = "internals.prefetch = compiler._jit(prefetch.prefetch, forceinline=True)"
    no_bundles, no_cache = "compiler._internals = None", "del compiler._TRIES[0]"
    no_constants = "internals.ignore_constants = lambda step: None"
    cold, constants, warm = seconds(None, ""), seconds(None, no_constants), folder / "warm"
    large = seconds(None, "", _LARGE), seconds(None, no_prefetch, _LARGE)
    for work, (kept, dropped) in {
        "one step for all constants: compiling the search": (cold, constants),
        "bundles: compiling the search": (constants, seconds(None, no_bundles)),
        "no compiler set up to load: a warm search": (seconds(warm, ""), seconds(warm, no_cache)),
        "prefetching: `strong` on 2,000,000 vertices": large,
    }.items():
        yield row(work, f"{kept:.2f} s against {dropped:.2f} s without", "a gain", kept < dropped)


def _empty(folder: Path) -> Path:
    return Path(tempfile.mkdtemp(dir=folder))


def _python(cache: Path, line: str, way: str = "") -> str:
    environment = os.environ | {"NUMBA_CACHE_DIR": str(cache), "EQUICOLOR_KERNELS": way}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # An installed package has its bytecode.
    command = [sys.executable, *shlex.split(line)]
    return subprocess.run(
        command, env=environment, cwd=EXAMPLES, capture_output=True, text=True, check=True
    ).stdout

"""How fast files are read, and how soon the command answers.

Every figure comes from a fresh process.
"""

from __future__ import annotations

import csv
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

import equicolor as ec
from benchmarks.timing import Row, row

# Ten times the input may cost this many times the time, and the memory.
LINEAR = 15

# An installed package has its bytecode, so each process must not have to make it again.
_ENVIRONMENT = {key: value for key, value in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"}

# The peak comes from /proc, since `ru_maxrss` starts at the parent's.
_TIMED_READ = """
import json, re, sys, time
from pathlib import Path
from equicolor import read

def peak():
    status = Path("/proc/self/status")
    return int(re.search(r"VmHWM:\\s*(\\d+)", status.read_text())[1]) if status.exists() else 0

read(sys.argv[1])
before, start = peak(), time.perf_counter()
graph = read(sys.argv[2])
seconds = time.perf_counter() - start
print(json.dumps([seconds, (peak() - before) / 1024, graph.num_edges]))
"""


def run(data: Path) -> list[Row]:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        return [
            *_counts(data),
            *_scaling("DIMACS file", "edges", _dimacs, folder / "graph.col", 10_000_000, 3),
            *_scaling("edge list", "edges", _edge_list, folder / "graph.edges", 10_000_000, 3),
            *_scaling("CSV with conflicts", "rows", _table, folder / "items.csv", 1_000_000, 5),
            *_other_shapes(folder),
            *_command_times(folder),
        ]


def _counts(data: Path) -> Iterator[Row]:
    """Each public graph against its published counts, or against a plain reading of its lines."""
    paths = sorted(p for p in data.glob("graphs/*") if p.suffix in (".col", ".stu", ".mtx"))
    if not paths:
        return
    with (data / "weighted.csv").open() as file:
        published = {r["name"]: (int(r["vertices"]), int(r["edges"])) for r in csv.DictReader(file)}
    right = 0
    for path in paths:
        with warnings.catch_warnings(action="ignore"):
            graph = ec.read(path)
        right += (len(graph), graph.num_edges) == (published.get(path.stem) or _plain_counts(path))
    work = "public graphs read with the right counts"
    yield row(work, f"{right} of {len(paths)}", "all", right == len(paths))


def _plain_counts(path: Path) -> tuple[int, int]:
    lines = [line.split() for line in path.read_text().splitlines() if line[:1] not in "c%"]
    header, *pairs = ([int(word) for word in line if word.isdigit()][:2] for line in lines)
    return header[0], len({frozenset(pair) for pair in pairs if pair[0] != pair[1]})


def _scaling(
    kind: str, unit: str, write: Callable[[Path, int], None], path: Path, size: int, limit: float
) -> Iterator[Row]:
    warm_up = path.with_stem("warm-up")  # Just big enough to load the compiled scanner.
    write(warm_up, 200_000 if unit == "edges" else 100)
    figures = []
    for count in (size // 10, size):
        write(path, count)
        command = [sys.executable, "-c", _TIMED_READ, warm_up, path]
        runs = [json.loads(_output(command)) for _ in range(3)]
        if runs[0][2] < 0.99 * count:
            raise RuntimeError(f"{path.name} was read with only {runs[0][2]:,} conflicts")
        figures.append([statistics.median(one) for one in zip(*runs, strict=True)])
    (small_time, small_memory, _), (seconds, memory, _) = figures
    work = f"read a {size:,}-{unit[:-1]} {kind}"
    yield row(work, f"{seconds:.2f} s", f"at most {limit} s", seconds <= limit)
    growths = {"time": seconds / small_time}
    if small_memory:
        growths[f"memory ({memory:,.0f} MiB)"] = memory / small_memory
    measured = ", ".join(f"{growth:.1f} times the {what}" for what, growth in growths.items())
    linear = max(growths.values()) <= LINEAR
    yield row(
        f"the same, against a tenth of the {unit}", measured, f"at most {LINEAR} times", linear
    )


def _other_shapes(folder: Path) -> Iterator[Row]:
    """Test timings as pytest-split saves them, and enrolments as the only input."""
    random = np.random.default_rng(0)
    times = random.lognormal(-5, 3, 100_000).tolist()
    timings = {f"tests/test_{at % 900}.py::test_{at}": time for at, time in enumerate(times)}
    (folder / "timings.json").write_text(json.dumps(timings, indent=4))
    exams = random.integers(2000, size=1_000_000).tolist()
    enrolments = "".join(f"s{at // 5},Exam {exam}\n" for at, exam in enumerate(exams))
    (folder / "enrolments.csv").write_text(f"student,exam\n{enrolments}")
    _table(folder / "small.csv", 100)
    for work, name, limit in (
        ("read 100,000 test timings", "timings.json", 0.5),
        ("read 1,000,000 enrolments", "enrolments.csv", 5),
    ):
        command = [sys.executable, "-c", _TIMED_READ, folder / "small.csv", folder / name]
        seconds = statistics.median(json.loads(_output(command))[0] for _ in range(3))
        yield row(work, f"{seconds:.2f} s", f"at most {limit} s", seconds <= limit)


def _write_edges(path: Path, edges: int, header: str, prefix: str) -> None:
    random = np.random.default_rng(0)
    vertices = edges // 10
    with path.open("w") as file:
        file.write(header.format(vertices, edges))
        for _ in range(10):
            tails = random.integers(vertices, size=edges // 10)
            heads = (tails + random.integers(1, vertices, size=len(tails))) % vertices
            lines = map(f"{prefix}{{}} {{}}\n".format, (tails + 1).tolist(), (heads + 1).tolist())
            file.write("".join(lines))


def _dimacs(path: Path, edges: int) -> None:
    _write_edges(path, edges, "p edge {} {}\n", "e ")


def _edge_list(path: Path, edges: int) -> None:
    _write_edges(path, edges, "# {} vertices, {} edges\n", "")


def _table(path: Path, rows: int) -> None:
    """Decimal weights, a category, and two conflicts in each row."""
    random = np.random.default_rng(0)
    cents = random.integers(1, 100_000, rows).tolist()
    others = (np.arange(rows)[:, None] + random.integers(1, rows, (rows, 2))) % rows
    with path.open("w") as file:
        file.write("item,weight,team,conflicts\n")
        for at, (first, second) in enumerate(others.tolist()):
            file.write(f"Job {at},{cents[at] / 100},team {at % 50},Job {first};Job {second}\n")


def _command_times(folder: Path) -> Iterator[Row]:
    _table(folder / "fifty.csv", 50)
    environment = _ENVIRONMENT | {"NUMBA_CACHE_DIR": str(folder / "compiled")}
    equicolor = [sys.executable, "-m", "equicolor"]
    color = [*equicolor, "color", folder / "fifty.csv", "-k", "5", "-o", folder / "plan.csv"]

    def timed(command: list) -> tuple[float, str]:
        start = time.perf_counter()
        done = subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
        return time.perf_counter() - start, done.stderr

    seconds, notices = timed(color)
    explained = "compiling" in notices
    yield row(
        "the command's first run after install",
        f"{seconds:.1f} s, {'saying' if explained else 'not saying'} why it waits",
        "at most 15 s, saying why it waits",
        seconds <= 15 and explained,
    )
    for work, command, limit in (
        ("the command on a 50-item CSV", color, 1),
        ("`equicolor --help`", [*equicolor, "--help"], 0.3),
    ):
        seconds, _ = statistics.median_low(timed(command) for _ in range(5))
        yield row(work, f"{seconds:.2f} s", f"at most {limit} s", seconds <= limit)


def _output(command: list) -> str:
    return subprocess.run(
        command, env=_ENVIRONMENT, stdout=subprocess.PIPE, text=True, check=True
    ).stdout

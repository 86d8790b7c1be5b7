"""Kernels: their cache, and their indexing, which compiled code does not check."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import equicolor

COMPILED = {"EQUICOLOR_KERNELS": "compiled"}
UNCOMPILED = """
import math, numpy as np, equicolor as ec
from equicolor.search.local import budget
from equicolor.search.local import lanes
from equicolor.search.local import race
budget._DEEP_WORK, race._FIRST_ROUND = 150_000, 10_000
lanes._SHORTEST_WALK, lanes._PASSES_OF_FIRST_WALK, lanes._FIRST_ANNEALING = 5_000, 0, 0
graph = ec.instances.random_graph(40, 7, seed=1)
rules = ec.Constraints(
    together=[(0, 1)], allowed={2: 0, 3: (1, 2)}, max_size=8, strata=np.arange(40) % 3
)
plans = [
    ec.color(graph, 4),
    ec.color(graph, 6, weights=np.arange(40) ** 0.5),
    ec.color(graph, 6, constraints=rules),
    ec.color(graph, 6, constraints=ec.Constraints(allowed={2: 0}), weights=np.arange(40) ** 0.5),
    ec.color(graph, 6, previous=dict.fromkeys(range(9), 0)),
    ec.fewest_colors(graph, alpha=math.inf),
]
print(len(plans))
"""


def run(script, **environment):
    command = [sys.executable, "-c", script]
    return subprocess.check_output(command, env={**os.environ, **environment}, text=True).strip()


def test_the_search_stays_inside_its_arrays():
    assert run(UNCOMPILED, NUMBA_DISABLE_JIT="1") == "6"


def test_a_kernel_is_rebuilt_when_a_step_in_another_file_changes(tmp_path):
    package = tmp_path / "equicolor"
    (package / "search").mkdir(parents=True)
    (package / "__init__.py").touch()
    shutil.copytree(Path(equicolor.__file__).with_name("compiling"), package / "compiling")
    (package / "search/outer.py").write_text(
        "from equicolor.compiling.kernels import kernel\nfrom equicolor.search.inner import step\n"
        "@kernel\ndef answer(): return step()\n"
    )
    script = "from equicolor.search.outer import answer; print(answer())"
    for value in ("1", "22"):
        (package / "search/inner.py").write_text(
            "from equicolor.compiling.kernels import inlined\n"
            f"@inlined\ndef step(): return {value}\n"
        )
        assert run(script, PYTHONPATH=str(tmp_path), PYTHONSAFEPATH="1", **COMPILED) == value
    assert list(package.rglob("*.nbc")) or "NUMBA_CACHE_DIR" in os.environ

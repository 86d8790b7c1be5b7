"""Run the benchmarks, and print their figures as Markdown: `python -m benchmarks DATA`."""

from __future__ import annotations

import argparse
import importlib
import subprocess
import sys
from pathlib import Path

from benchmarks.views import instance_table, plot_instances, target_table

SUITES = [
    "balance",
    "hard",
    "scale",
    "search",
    "rules",
    "aims",
    "capacities",
    "wishes",
    "theory",
    "files",
    "first_run",
    "app",
    "sharding",
]


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with weighted.csv and graphs/")
    parser.add_argument("--only", nargs="+", choices=SUITES, default=SUITES)
    parser.add_argument("--plot", type=Path, default=Path("docs/balance.png"))
    options = parser.parse_args()
    if not (options.data / "weighted.csv").exists():
        parser.error(
            f"{options.data} holds no weighted.csv; docs/benchmarks.md lists what it needs"
        )
    subprocess.run([sys.executable, "-m", "equicolor", "compile"], stdout=sys.stderr, check=True)
    missed = 0
    for suite in options.only:
        rows = importlib.import_module(f"benchmarks.{suite}").run(options.data)
        print(f"## {suite}\n\n{target_table(rows)}\n", flush=True)
        if instances := rows[0].get("instances"):
            print(f"{instance_table(instances)}\n", flush=True)
            plot_instances(instances, options.plot)
        missed += sum(not row["met"] for row in rows)
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main())

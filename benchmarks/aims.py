"""Several measures at once: real rosters beside anticlust, published vectors, and large tables."""

from __future__ import annotations

import csv
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import equicolor as ec
from benchmarks.timing import Row, listed, peak_bytes, row, timed


def run(data: Path) -> list[Row]:
    graph, aims = large_table(2_000)
    ec.color(graph, 10, aims=aims, time_limit=0.5)  # Loads the kernels.
    return [_rosters_row(data), _vectors_row(data), *_large_rows()]


def roster_gap(data: Path, entry: dict[str, str], seconds: float = 2) -> float:
    """The widest gap in standard deviations; infinite if sizes or categories are not within one."""
    with (data / "rosters" / f"{entry['roster']}.csv").open(encoding="utf-8") as file:
        _, *columns = zip(*list(csv.reader(file))[1:], strict=True)
    categories = [column for column in columns if column[0].isalpha()]
    measures = [np.array(column, float) for column in columns if column not in categories]
    kinds = {"mean": ec.Mean, "std": ec.Std}
    wanted = entry["aims"].split("+")
    aims = [
        kinds[kind](column) for column in columns if column not in categories for kind in wanted
    ]
    k, items = int(entry["k"]), ec.Graph.from_edges([], len(columns[0]))
    colors = ec.color(items, k, aims=[*aims, *map(ec.Mix, categories)], time_limit=seconds).colors
    counted = [np.array(column) == one for column in categories for one in set(column)]
    if any(np.ptp(np.bincount(colors, held, k)) > 1 for held in [None, *counted]):
        return np.inf
    return max(
        np.ptp([getattr(np, kind)(values[colors == color]) for color in range(k)]) / values.std()
        for values in measures
        for kind in wanted
    )


def vector_gap(data: Path, entry: dict[str, str], seconds: float = 10) -> float:
    n, measures, k = (int(entry[name]) for name in ("n", "measures", "k"))
    values = np.loadtxt(data / "vectors" / "mdtwnpp_500_20a.txt", skiprows=1)[:n, :measures].T
    aims = [ec.Total(column, within=10**9) for column in values]
    plan = ec.color(ec.Graph.from_edges([], n, [0] * n), k, aims=aims, time_limit=seconds)
    return max(np.ptp(np.bincount(plan.colors, column, k)) for column in values)


def large_table(n: int) -> tuple[ec.Graph, list[Any]]:
    """Ten conflicts an item, five measures and three columns of categories."""
    random = np.random.default_rng(0)
    measures = [random.normal(50, 10, n), random.lognormal(0, 1, n), random.random(n)]
    measures += [random.integers(0, 101, n), random.poisson(2, n)]
    mixes = [random.choice(len(odds), n, p=odds) for odds in ([0.5] * 2, [0.9, 0.1], [0.2] * 5)]
    graph = ec.instances.random_graph(n, 10, weights="equal", seed=1)
    return graph, [*map(ec.Mean, measures), *map(ec.Mix, mixes)]


def _rosters_row(data: Path) -> Row:
    entries = listed(data / "rosters.csv")
    ratios = [roster_gap(data, entry) / float(entry["anticlust_gap"]) for entry in entries]
    met = sum(ratio <= 1 for ratio in ratios)
    return row(
        f"{len(entries)} real rosters, `time_limit=2`",
        f"no wider than anticlust's gap on {met}: {min(ratios):.2f} to {max(ratios):.2f} times it",
        "all",
        met == len(entries),
    )


def _vectors_row(data: Path) -> Row:
    entries = listed(data / "vectors.csv")
    ratios = [round(vector_gap(data, entry), 3) / float(entry["best"]) for entry in entries]
    met = sum(ratio <= 1 for ratio in ratios)
    return row(
        f"{len(entries)} sets of vectors, `time_limit=10`",
        f"at or below the published best on {met}; {np.median(ratios):.2f} times it at the median, "
        f"and {max(ratios):.2f} at worst",
        "34",
        met >= 34,
    )


def _large_rows() -> list[Row]:
    figures = []
    for n in (100_000, 1_000_000):
        graph, aims = large_table(n)
        call = partial(ec.color, graph, 100, aims=aims)
        plan, seconds = timed(call)
        targets = [np.std(aim.values) / 10 if isinstance(aim, ec.Mean) else 1 for aim in aims]
        is_met = plan.is_eq1 and all(map(np.less_equal, plan.gaps, targets))
        figures.append((is_met, seconds, peak_bytes(call)))
    (is_met, seconds, memory), (is_large_met, longer, more) = figures
    return [
        row(
            "100,000 items, 5 means, 3 mixes, 10 conflicts an item, k = 100",
            f"{'every' if is_met else 'not every'} aim within its target, {seconds:.1f} s",
            "every aim, 10 s",
            is_met and seconds <= 10,
        ),
        row(
            "ten times the items",
            f"{'every' if is_large_met else 'not every'} aim within its target, "
            f"{longer / seconds:.1f}× the time, {more / memory:.1f}× the memory",
            "15×",
            is_large_met and longer <= 15 * seconds and more <= 15 * memory,
        ),
    ]

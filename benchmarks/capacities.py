"""Bin packing with conflicts, the least peak, and unequal shares."""

from __future__ import annotations

import json
import math
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import equicolor as ec
from benchmarks.timing import Row, listed, row, timed


def run(data: Path) -> list[Row]:
    graph, shares = planted_shares(200, 8)
    ec.color(graph, 8, shares=shares, time_limit=0.5)  # Loads the kernels.
    planted = [_shares_row(n, k) for n, k in ((200, 10), (1_000, 20), (20_000, 100))]
    return [_packing_row(data), _makespan_row(data), *planted]


def packed(data: Path, name: str, seconds: float = 10) -> ec.Coloring:
    (path,) = (data / "packing").glob(f"{name}.*")
    (_, capacity), *lines = (
        list(map(int, line.split())) for line in path.read_text().splitlines() if line.strip()
    )
    edges = [(item, other) for item, _, *others in lines for other in others]
    graph = ec.Graph.from_edges(edges, weights={item: weight for item, weight, *_ in lines})
    rules = ec.Constraints(max_load=capacity)
    return ec.fewest_colors(graph, alpha=math.inf, constraints=rules, time_limit=seconds)


def least_peak(jobs: dict[str, Any], seconds: float = 1) -> ec.Coloring:
    graph = ec.Graph.from_edges([], len(jobs["weights"]), jobs["weights"])
    return ec.color(graph, jobs["k"], minimize="peak", time_limit=seconds)


def planted_shares(n: int, k: int, seed: int = 0) -> tuple[ec.Graph, list[int]]:
    """Items of 1 to 99 with two conflicts each, which can be split exactly by shares of 1 to 5."""
    random = np.random.default_rng(seed)
    shares = random.integers(1, 6, k)
    hidden = np.arange(k).repeat(shares)[np.arange(n) % shares.sum()]
    weights, each = random.integers(1, 100, n), 50 * n // shares.sum()
    for color, share in enumerate(shares):
        members = np.flatnonzero(hidden == color)
        while off := int(each * share - weights[members].sum()):
            item = random.choice(members)
            weights[item] = np.clip(weights[item] + np.clip(off, -9, 9), 1, 99)
    ends = random.integers(n, size=(n, 2))
    edges = ends[hidden[ends[:, 0]] != hidden[ends[:, 1]]]
    return ec.Graph.from_edges(edges, n, weights), shares.tolist()


def _packing_row(data: Path) -> Row:
    entries = listed(data / "packing.csv")
    plans = [packed(data, entry["instance"]) for entry in entries]
    met = sum(plan.k == int(entry["fewest"]) for plan, entry in zip(plans, entries, strict=True))
    return row(
        f"{len(entries)} instances of bin packing with conflicts, `time_limit=10`",
        f"the fewest bins on {met}, and proved on {sum(plan.k_is_minimal for plan in plans)}",
        "17",
        met >= 17,
    )


def _makespan_row(data: Path) -> Row:
    lists = list(map(json.loads, (data / "makespan.jsonl").read_text().splitlines()))
    results = [(least_peak(jobs), jobs["optimum"]) for jobs in lists]
    met = sum(plan.peak == optimum for plan, optimum in results)
    false = sum(plan.optimal and plan.peak != optimum for plan, optimum in results)
    return row(
        f'{len(lists)} lists of jobs, `minimize="peak"`, `time_limit=1`',
        f"the least peak on {met}, and proved on {sum(plan.optimal for plan, _ in results)}; "
        f"{false} false proofs",
        "107, none false",
        met >= 107 and not false,
    )


def _shares_row(n: int, k: int) -> Row:
    graph, shares = planted_shares(n, k)
    plan, seconds = timed(partial(ec.color, graph, k, shares=shares))
    levels = list(map(Fraction, plan.loads, shares))
    gap = max(levels) - min(levels)
    return row(
        f"{n:,} planted items, k = {k}, shares from 1 to 5",
        f"α {float(plan.alpha):.4g}, load / share within {float(gap):.2g}, {seconds:.2f} s",
        "EQ1, within 1",
        plan.is_eq1 and gap <= 1,
    )

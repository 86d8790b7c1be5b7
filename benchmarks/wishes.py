"""Exams in too few periods, friends in year groups, and ranked choices."""

from __future__ import annotations

from collections import Counter
from functools import partial
from itertools import combinations
from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import linear_sum_assignment

import equicolor as ec
from benchmarks.timing import Row, listed, row, timed

_CLASS_SIZE = 30


def run(data: Path) -> list[Row]:
    year_group(90, 0.5)  # Loads the kernels.
    return [_clashes_row(data), *map(_friends_row, (90, 240, 600)), _choices_row()]


def fewest_clashes(data: Path, entry: dict[str, str], seconds: float = 10) -> ec.Coloring:
    stem = data / "graphs" / entry["name"]
    counts = dict(line.split() for line in Path(f"{stem}.crs").read_text().splitlines())
    students = (sorted(line.split()) for line in Path(f"{stem}.stu").read_text().splitlines())
    shared = Counter(pair for exams in students for pair in combinations(exams, 2))
    exams = ec.Graph.from_edges([], weights={exam: int(count) for exam, count in counts.items()})
    return ec.color(exams, int(entry["k"]), wishes=ec.Wishes(apart=shared), time_limit=seconds)


def year_group(n: int, seconds: float | None, seed: int = 0) -> tuple[ec.Coloring, bool]:
    """Each lists three friends, one in a planted class. Also whether every aim is on target."""
    random, k = np.random.default_rng(seed), n // _CLASS_SIZE
    hidden, seat = np.divmod(random.permutation(n), _CLASS_SIZE)
    marks = random.normal(60, 15, _CLASS_SIZE)[seat] + random.normal(0, 1, n)
    friends: dict[int, Any] = {}
    for pupil in range(n):
        others = np.delete(np.arange(n), pupil)
        classmate = random.choice(others[hidden[others] == hidden[pupil]])
        friends[pupil] = [classmate, *random.choice(others[others != classmate], 2, replace=False)]
    ends = random.integers(n, size=(n // 3, 2))
    graph = ec.Graph.from_edges(ends[hidden[ends[:, 0]] != hidden[ends[:, 1]]], n)
    aims, wishes = [ec.Mix(seat % 2), ec.Mean(marks.round())], ec.Wishes(with_any=friends)
    plan = ec.color(graph, k, aims=aims, wishes=wishes, time_limit=seconds)
    return plan, plan.is_eq1 and plan.gaps[0] <= 1 and plan.gaps[1] <= marks.round().std() / 10


def _clashes_row(data: Path) -> Row:
    entries = listed(data / "clashes.csv")
    plans = {entry["name"]: (fewest_clashes(data, entry), entry) for entry in entries}
    met = sum(plan.is_eq1 and plan.cost <= int(one["best_seen"]) for plan, one in plans.values())
    costs = (f"{name} {plan.cost} ({one['best_seen']})" for name, (plan, one) in plans.items())
    return row(
        f"{len(entries)} exam sets in too few periods, `time_limit=10`",
        f"EQ1 with no more clashes than seen before on {met}: {', '.join(costs)}",
        "all",
        met == len(entries),
    )


def _friends_row(n: int) -> Row:
    (plan, is_on_target), seconds = timed(partial(year_group, n, 10))
    return row(
        f"{n} planted pupils with three friends each, a mix and a mean, `time_limit=10`",
        f"{plan.cost} without a friend, {'every' if is_on_target else 'not every'} aim within its "
        f"target, {seconds:.1f} s",
        "none, every aim",
        is_on_target and not plan.cost,
    )


def _choices_row(n: int = 1_000, k: int = 40) -> Row:
    random = np.random.default_rng(0)
    popularity = random.dirichlet(np.full(k, 2))
    ranked = [random.choice(k, 5, replace=False, p=popularity).tolist() for _ in range(n)]
    costs = np.full((n, k), 5)
    np.put_along_axis(costs, np.array(ranked), np.arange(5), axis=1)
    seats = costs.repeat(n // k, axis=1)
    least, wishes = (
        seats[linear_sum_assignment(seats)].sum(),
        ec.Wishes(colors=dict(enumerate(ranked))),
    )
    plan, seconds = timed(partial(ec.color, ec.Graph.from_edges([], n), k, wishes=wishes))
    return row(
        f"{n:,} students ranking 5 of {k} slots, equal sizes",
        f"cost {plan.cost} against SciPy's {least}, {'' if plan.optimal else 'not '}proved, "
        f"{seconds:.2f} s",
        "the same, proved, 2 s",
        plan.cost == least and plan.optimal and seconds <= 2,
    )

"""Equal weights at the fewest colors known, and proofs."""

from __future__ import annotations

import csv
from fractions import Fraction
from functools import partial
from pathlib import Path

import equicolor as ec
from benchmarks.balance import read_instance
from benchmarks.timing import Row, row, timed

_ROOT_TWO = Fraction(140, 99)
_BEST_ALPHA = {
    **dict.fromkeys([(3, 4), (5, 6), (5, 7), (7, 8), (7, 9), (7, 10)], _ROOT_TWO),
    **dict.fromkeys([(3, 5), (5, 8), (7, 11)], 1),
}


def run(data: Path) -> list[Row]:
    return [_unweighted_row(data), _proof_row(), _weighted_proof_row(data)]


def _unweighted_row(data: Path) -> Row:
    with (data / "unweighted.csv").open() as file:
        fewest = {entry["name"]: int(entry["best_known_k"]) for entry in csv.DictReader(file)}
    seconds = {}
    for name, k in fewest.items():
        solved, spent = timed(partial(_is_equitable, read_instance(data, name, weighted=False), k))
        if solved:
            seconds[name] = spent
    slowest = max(seconds, key=seconds.__getitem__)
    missed = ", ".join(sorted(set(fewest) - set(seconds))) or "none"
    return row(
        f"{len(fewest)} unweighted instances at the fewest colors known, `time_limit=30`",
        f"EQ1 on {len(seconds)} (missed: {missed}); slowest {slowest}, {seconds[slowest]:.1f} s",
        "17",
        len(seconds) >= 17,
    )


def _is_equitable(graph: ec.Graph, k: int) -> bool:
    try:
        return ec.color(graph, k, time_limit=30).is_eq1
    except ec.NoColoringError:
        return False


def _proof_row() -> Row:
    proved, seconds = 0, []
    for (delta, k), alpha in _BEST_ALPHA.items():
        plan, spent = timed(partial(ec.color, ec.instances.lower_bound(delta), k, exact=True))
        proved += plan.optimal and plan.alpha == alpha
        seconds.append(spent)
    return row(
        f"`exact=True` on {len(_BEST_ALPHA)} lower-bound instances",
        f"{proved} proved at the known α, at most {max(seconds):.1f} s each",
        "all",
        proved == len(_BEST_ALPHA),
    )


def _weighted_proof_row(data: Path) -> Row:
    with (data / "weighted.csv").open() as file:
        listed = {entry["name"]: int(entry["k"]) for entry in csv.DictReader(file)}
    plans = {
        name: ec.color(read_instance(data, name, weighted=True), k, exact=True, time_limit=30)
        for name, k in listed.items()
    }
    left = [
        f"{name} {plan.spread_bound} to {plan.spread}"
        for name, plan in plans.items()
        if not plan.optimal
    ]
    proved = len(plans) - len(left)
    return row(
        f"{len(plans)} weighted instances, `exact=True, time_limit=30`",
        f"{proved} proved; the least spread of the rest: {', '.join(left) or 'none left'}",
        "18, and a bound of 19 on sta-f-83",
        proved >= 18 and plans["sta-f-83"].spread_bound >= 19,
    )

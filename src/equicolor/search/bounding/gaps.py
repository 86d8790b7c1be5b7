"""Lower bounds on gaps, from the grain of whole numbers."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import cache
from typing import Any

import numpy as np

from equicolor.model.arrays import Array
from equicolor.search.problem import CATEGORIES, MEAN, TOTAL, Problem

_MOST_TRIES = 200


def extremes(total: int, steps: Mapping[Any, int]) -> tuple[Any, Any]:
    """The most that the smallest figure can be, and the least that the largest can.

    Whole numbers add up to `total`, one a class, and a figure is such a number times its class's
    step. `steps` says how many classes have each.
    """
    if len(steps) == 1:
        ((step, k),) = steps.items()
        return total // k * step, -(-total // k) * step
    return -_least_top(-total, steps), _least_top(total, steps)


def least_gap(total: int, steps: Mapping[Any, int]) -> Any:
    """The smallest gap between such figures. The two extremes may not go together."""
    low, least_high = extremes(total, steps)
    best = math.inf
    for _ in range(_MOST_TRIES):
        if least_high - low >= best:
            break
        best = min(best, max(least_high, *(-(-low // step) * step for step in steps)) - low)
        low = max((-(-low // step) - 1) * step for step in steps)
    return min(best, least_high - low)


def steps_of(problem: Problem) -> Mapping[Any, int]:
    return {1: problem.k} if problem.stretch is None else Counter(problem.stretch.tolist())


def size_window(problem: Problem, is_eq1: bool) -> tuple[Array, Array]:
    """The fewest and the most items in each class of a valid coloring, which may be `is_eq1`."""
    items, k, rules = int(problem.items.sum()), problem.k, problem.rules
    fewest, most = np.zeros(k, np.int64), np.full(k, items)
    if is_eq1 and problem.item_weight and problem.stretch is None:
        fewest, most = np.full(k, items // k), np.full(k, -(-items // k))
    if rules is None or not items:
        return fewest, most
    # Any rule that counts all items alike limits sizes, as a capacity does for equal weights.
    for gauge in np.flatnonzero(np.bincount(rules.entries)[: len(rules.fewest)] == problem.count):
        amounts = rules.amounts[rules.entries == gauge]
        each = int(amounts[0]) // int(problem.items[0])
        if each and (amounts == problem.items.astype(amounts.dtype) * each).all():
            fewest = np.maximum(fewest, (-(-rules.fewest[gauge] // each)).astype(np.int64))
            most = np.minimum(most, np.minimum(rules.most[gauge] // each, items).astype(np.int64))
    return fewest, most


def gap_floors(problem: Problem, is_eq1: bool) -> Iterator[Any]:
    """For each aim's gauge, a gap that no coloring goes below while it meets the rows above."""
    rules, steps = problem.rules, steps_of(problem)
    if rules is None or not problem.aims:
        return
    whole = np.zeros(problem.count, np.intp)
    totals, counts = (
        part[len(rules.fewest) :, 0].tolist()
        for part in rules.sums(whole, rules.amounts, rules.counts)
    )
    fewest, most = size_window(problem, is_eq1)
    items, floor_of_sum = int(problem.items.sum()), cache(lambda total: least_gap(total, steps))
    for (kind, _), total, count in zip(problem.aims, totals, counts, strict=True):
        if kind <= TOTAL:
            yield floor_of_sum(total)
        elif kind == MEAN and count == items:
            yield _floor_of_mean(total, count, problem.k) if most.max() - fewest.min() <= 1 else 0
        elif kind == MEAN and problem.stretch is None and _are_categories_even(problem):
            yield _floor_of_mean(total, count, problem.k)
        else:
            yield 0


def _are_categories_even(problem: Problem) -> bool:
    """Whether meeting the second row's floor keeps those with a target of 1 within 1."""
    pairs = zip(problem.aims, problem.targets, strict=False)
    return all(target >= 1 for (_, row), target in pairs if row == CATEGORIES)


def _floor_of_mean(total: int, count: int, k: int) -> Any:
    """Where the classes' counts are within one of each other."""
    size, larger = divmod(count, k)
    if not size:
        return 0
    steps = {Fraction(1, size): k - larger, Fraction(1, size + 1): larger}
    return least_gap(total, {step: classes for step, classes in steps.items() if classes})


def _least_top(total: int, steps: Mapping[Any, int]) -> Any:
    """The least level under which the classes hold `total`."""
    level = total / sum(Fraction(classes) / step for step, classes in steps.items())
    held = {step: level // step for step in steps}
    missing = total - sum(held[step] * classes for step, classes in steps.items())
    top = max(held[step] * step for step in steps)
    while missing > 0:
        step = min(steps, key=lambda step: (held[step] + 1) * step)
        held[step] += 1
        top, missing = held[step] * step, missing - steps[step]
    return top

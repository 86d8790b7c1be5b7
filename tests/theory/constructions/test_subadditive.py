import math
from fractions import Fraction

import numpy as np
import oracle
import pytest
from theory_cases import (
    WEIGHTS,
    at_threshold,
    cases,
    families,
    one_giant_among_bicliques,
)

import equicolor as ec
from equicolor import theory


def set_functions(case):
    covers = [frozenset(case.rng.sample(range(40), case.rng.randint(0, 6))) for _ in range(case.n)]
    prices = np.array([WEIGHTS["few-valued"](case.n, case.rng) for _ in range(3)])
    yield lambda items: len(frozenset().union(*(covers[item] for item in items)))
    yield lambda items: prices[:, list(items)].sum(axis=1).max()
    yield lambda items: min(int(prices[0, list(items)].sum()), 120)
    yield lambda items: math.ceil(len(items) / 3)


@families
def test_subadditive_at_its_threshold(family):
    for delta, case in cases(family, deltas=(1, 3)):
        for value in set_functions(case):
            coloring = at_threshold(theory.subadditive, case, delta + 1, value)
            classes = [frozenset(members) for members in coloring.classes]
            least = min(map(value, classes))
            surplus = max(min(value(c - {v}) for v in c) for c in classes if c)
            assert surplus <= 2 * least
            assert coloring.alpha == (Fraction(int(surplus), int(least)) if surplus > least else 1)
            assert coloring.loads == list(map(value, classes))


def test_subadditive_swaps_where_its_first_completion_is_unfair():
    edges, weights = one_giant_among_bicliques(5, 3)
    graph = ec.Graph.from_edges(edges, len(weights))
    assert theory.fill(graph, 6, {}, weights=weights).alpha > 2
    coloring = theory.subadditive(graph, 6, lambda items: sum(weights[item] for item in items))
    assert oracle.alpha(coloring.colors, weights, 6) == coloring.alpha <= 2


def test_subadditive_reports_a_function_that_is_not():
    graph = ec.Graph.from_edges([(0, 1)], 5)

    def spoiled_by_one(items):
        return 10 ** len(items) * (0 not in items)

    assert theory.subadditive(graph, 2, len).alpha == 1
    with pytest.raises(ec.NotApplicableError, match="monotone subadditive"):
        theory.subadditive(graph, 2, spoiled_by_one)
    unproved = theory.subadditive(graph, 2, spoiled_by_one, strict=False)
    assert (unproved.guarantee, unproved.alpha) == (None, math.inf)

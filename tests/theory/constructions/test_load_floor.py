import math

import numpy as np
import oracle
import pytest
from theory_cases import Case, at_threshold, cases, families, weightings

import equicolor as ec
from equicolor import theory
from equicolor.theory.steps import drawing


def floor_of(weights, k):
    total = sum(weights)
    return (1 - 1 / math.e) * total / k - 5 * math.sqrt(total * max(weights) * math.log(k))


@families
@pytest.mark.parametrize(("delta", "choices"), [(1, [3]), (2, [0.7, 1.1]), (3, [0, 4, 5, 5])])
def test_every_load_reaches_a_positive_floor_at_the_threshold(family, delta, choices):
    case, k = Case(family, delta, 6_000, 2), delta + 1
    weights = case.rng.choices(choices, k=case.n)
    coloring = at_threshold(theory.load_floor, case, k, weights=weights)
    floor, mean = floor_of(weights, k), sum(weights) / k
    assert min(oracle.loads(coloring.colors.tolist(), weights, k)) >= floor > mean / 4
    assert coloring.guarantee.alpha is None
    assert f"at least {math.floor(100 * floor / mean)}% of the mean" in coloring.guarantee.reason


@weightings
def test_a_floor_below_zero_is_no_obstacle(weights):
    for delta, case in cases("bicliques", weights, deltas=(2,)):
        coloring = at_threshold(theory.load_floor, case, delta + 1, weights=case.weights)
        assert weights == "all-zero" or "says nothing" in coloring.guarantee.reason


@pytest.mark.parametrize("weight", [1, 0.1, 10**40 + 1])
def test_a_draw_one_vertex_short_of_the_floor_is_drawn_again(monkeypatch, weight):
    n, k = 2_000, 2
    least = math.ceil(floor_of([1] * n, k))
    draws = iter([least - 1, least])
    monkeypatch.setattr(drawing, "draw", lambda *_: (np.arange(n) >= next(draws)).astype(np.int32))
    coloring = theory.load_floor(ec.Graph.from_edges([], n, [weight] * n), k)
    assert coloring.colors.tolist().count(0) == least > 0


def test_the_seed_chooses_the_draw():
    graph = ec.instances.regular_graph(100, 3)
    one, again, other = (theory.load_floor(graph, 4, seed=seed).classes for seed in (1, 1, 2))
    assert one == again != other

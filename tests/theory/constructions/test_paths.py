import itertools
import random

import oracle
import pytest
from theory_cases import WEIGHTS, biclique, clique

import equicolor as ec
from equicolor import theory
from equicolor.model.adapters import weights_of
from equicolor.theory.catalogue import best_guarantee
from equicolor.theory.steps import probes


def shuffled_paths(n, rng, breaks=0.0):
    order = rng.sample(range(n), n)
    return [edge for edge in itertools.pairwise(order) if rng.random() >= breaks]


def assert_eq1(edges, weights, k):
    coloring = theory.paths(ec.Graph.from_edges(edges, len(weights), weights), k)
    colors = coloring.colors.tolist()
    assert oracle.is_proper(colors, edges, k)
    assert oracle.alpha(colors, weights, k) == coloring.guarantee.alpha == 1


@pytest.mark.parametrize("n", range(7))
def test_every_short_path_is_eq1_with_three_colors(n):
    for weights in itertools.product([0, 2, 5], repeat=n):
        assert_eq1(list(itertools.pairwise(range(n))), weights, 3)


@pytest.mark.parametrize("weights", WEIGHTS)
@pytest.mark.parametrize("k", [3, 4, 5, 40])
def test_any_paths_are_eq1(weights, k):
    rng = random.Random(f"{weights} {k}")
    for _ in range(12):
        n = rng.randint(1, 60)
        assert_eq1(shuffled_paths(n, rng, rng.choice([0, 0.2])), WEIGHTS[weights](n, rng), k)


def test_loads_that_rounding_cannot_tell_apart_are_compared_exactly():
    rng = random.Random(0)
    for _ in range(30):
        weights = [10**40, *rng.choices([0, 1, 9], k=40)]
        assert_eq1(list(itertools.pairwise(range(41))), weights, 3)


def test_a_path_too_long_to_follow_in_the_interpreter():
    rng = random.Random(0)
    edges = shuffled_paths(12_000, rng, 0.001)
    assert_eq1(edges, WEIGHTS["few-valued"](12_000, rng), 3)
    ring = [(12_000 + u, 12_000 + v) for u, v in clique(3)]
    assert probes.path_positions(ec.Graph.from_edges(edges + ring, 12_003)) is None


def test_two_colors_are_too_few():
    edges, weights = [(0, 1), (1, 2)], [5, 1, 5]
    graph = ec.Graph.from_edges(edges, 3, weights)
    assert all(oracle.alpha(one, weights, 2) > 1 for one in oracle.colorings(3, edges, 2))
    with pytest.raises(ec.NotApplicableError, match="paths needs k ≥ 3, but k is 2"):
        theory.paths(graph, 2)
    loose = theory.paths(graph, 2, strict=False)
    assert (loose.guarantee, loose.loads) == (None, [10, 1])
    with pytest.raises(ec.NoColoringError, match="none found"):
        theory.paths(graph, 1, strict=False)


@pytest.mark.parametrize("edges", [clique(3), [*biclique(2, 2), (4, 5), (6, 7)], biclique(1, 3)])
def test_a_cycle_or_a_branch_is_refused(edges):
    graph = ec.Graph.from_edges(edges)
    with pytest.raises(ec.NotApplicableError, match="every component to be a path"):
        theory.paths(graph, 9)
    with pytest.raises(ec.NoColoringError, match="none found"):
        theory.paths(graph, 9, strict=False)
    assert [one.min_k for one in ec.guarantees(graph) if one.method == "paths"] == [None]


@pytest.mark.parametrize("k", [3, 4, 5])
def test_it_is_the_best_guarantee_on_paths_alone(k):
    path = list(itertools.pairwise(range(9)))
    for edges, method in [(path, "paths"), ([*path[:7], (0, 7)], "two_eq1")]:
        graph = ec.Graph.from_edges(edges, 9, range(9))
        assert best_guarantee(graph, k, weights_of(graph, None)).method == method


@pytest.mark.parametrize("k", [3, 4, 5])
def test_color_keeps_the_promise_with_no_time_to_search(k):
    rng = random.Random(k)
    for _ in range(20):
        edges, weights = shuffled_paths(30, rng), WEIGHTS["few-valued"](30, rng)
        plan = ec.color(ec.Graph.from_edges(edges, 30, weights), k, time_limit=0)
        assert plan.guarantee.method == "paths"
        assert oracle.is_proper(plan.colors, edges, k)
        assert oracle.alpha(plan.colors, weights, k) == 1


@pytest.mark.parametrize(
    "weights",
    [
        [4, 5, 4, 4, 4, 5, 4, 5, 4, 4, 5, 4, 5, 5, 5, 4, 5],
        [10, 9, 1, 9, 1, 9, 1, 10, 10, 1, 1, 10, 1, 1, 9, 10, 1],
    ],
)
def test_color_is_eq1_on_paths_where_a_greedy_coloring_is_not(weights):
    plan = ec.color(
        ec.Graph.from_edges(itertools.pairwise(range(17)), 17, weights), 3, time_limit=0
    )
    assert oracle.alpha(plan.colors, weights, 3) == plan.guarantee.alpha == 1

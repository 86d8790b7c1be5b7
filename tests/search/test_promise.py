"""`color` is never worse than the theory."""

import networkx as nx
import numpy as np
import oracle
import pytest
import tiny
from hypothesis import given, settings

import equicolor as ec
from equicolor import solve
from equicolor.search import promise


@pytest.fixture
def constructions(monkeypatch):
    """The names of the constructions that `color` fell back on."""
    names, run = [], promise.run_method

    def noting(name, *arguments, **options):
        names.append(name)
        return run(name, *arguments, **options)

    monkeypatch.setattr(promise, "run_method", noting)
    return names


@pytest.fixture
def poor_start(monkeypatch, no_search):
    """Everything starts in one class, so that only a construction can keep the promise."""

    def start(problem, seed):
        return np.zeros(problem.count, np.int64), False, np.arange(0)

    monkeypatch.setattr(solve, "first_coloring", start)


@pytest.mark.parametrize(
    ("weights", "k", "method", "alpha"),
    [
        ("uniform", 6, "two_eq1", 2),
        ("uniform", 15, "strong", 1),
        ("equal", 6, "hajnal_szemeredi", 1),
    ],
)
def test_a_construction_makes_up_for_the_search(
    poor_start, constructions, weights, k, method, alpha
):
    graph = ec.instances.regular_graph(202, 5, weights=weights)
    plan = ec.color(graph, k)
    assert constructions == [method]
    assert (plan.guarantee.method, plan.guarantee.alpha) == (method, alpha)
    assert oracle.is_proper(plan.colors, graph.edges(), k)
    assert oracle.alpha(plan.colors, graph.weights, k) <= alpha


def test_no_construction_runs_where_the_search_meets_the_bound(constructions):
    plan = ec.color(ec.instances.regular_graph(202, 5), 15)
    assert (plan.guarantee.alpha, plan.alpha, constructions) == (1, 1, [])


def test_with_no_time_the_greedy_start_is_sometimes_replaced(constructions):
    for seed in range(30):
        graph = ec.instances.regular_graph(60, 5, weights="equal", seed=seed)
        plan = ec.color(graph, 6, time_limit=0)
        assert oracle.is_proper(plan.colors, graph.edges(), 6)
        assert np.bincount(plan.colors).tolist() == [10] * 6
    assert set(constructions) == {"hajnal_szemeredi"}


@settings(max_examples=150)
@given(case=tiny.inputs(any_weights=True))
def test_every_bound_that_applies_is_met(poor_start, case):
    degree = case.graph.max_degree
    for k in (degree + 1, max(3 * degree, 1)):
        bounds = [one.alpha for one in ec.guarantees(case.graph, k) if one.applies and one.alpha]
        plan = case._replace(k=k).color(time_limit=0)
        assert case._replace(k=k).judge(plan)[0] <= plan.guarantee.alpha == min(bounds)
        assert plan.guarantee.alpha <= (2 if k < 3 * degree else 1)


def test_strata_alone_are_always_met_from_three_times_the_degree(poor_start, constructions):
    graph = ec.instances.regular_graph(200, 4)
    strata = [[None, "a", "b", item // 12][item % 4] for item in range(200)]
    plan = ec.color(graph, 12, constraints=ec.Constraints(strata=strata), time_limit=0)
    assert constructions == [plan.guarantee.method] == ["strong_partition"]
    assert oracle.is_proper(plan.colors, graph.edges(), 12)
    assert oracle.spreads_parts_evenly(plan.colors, strata, 12)


def test_other_rules_void_the_guarantee():
    rules = ec.Constraints(allowed={0: 1})
    assert ec.color(nx.path_graph(30), 6, constraints=rules).guarantee is None

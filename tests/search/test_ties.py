"""Among plans that tie: equal sizes first, and then the seed."""

import networkx as nx
import numpy as np
import oracle
import pytest

import equicolor as ec


def loose(weights):
    return ec.Graph.from_edges([], len(weights), weights)


def sizes(plan):
    return sorted(map(len, plan.classes))


@pytest.mark.parametrize("copies", [1, 3, 30])
def test_sizes_are_equal_where_that_costs_nothing(copies):
    # Longest-first levels these with seven items on one side.
    weights = [6, 4, 3, 1, 1, 1, 1, 1, 1, 1] * copies
    plan = ec.color(loose(weights), 2)
    assert (plan.spread, sizes(plan)) == (0, [5 * copies] * 2)


@pytest.mark.parametrize("seed", range(5))
def test_a_squad_gets_equal_teams(seed):
    random = np.random.default_rng(seed)
    teams = random.integers(1, 10, (4, 7))
    teams[:, 0] += teams.sum(axis=1).max() - teams.sum(axis=1)
    plan = ec.color(loose(random.permutation(teams.ravel())), 4)
    assert (plan.spread, sizes(plan)) == (0, [7] * 4)


def test_sizes_never_cost_balance():
    plan = ec.color(loose([20] + [1] * 20), 2)
    assert (plan.spread, sizes(plan)) == (0, [1, 20])


@pytest.mark.parametrize("zeros", [4, 40, 60_000])
def test_what_weighs_nothing_fills_the_smallest_groups(zeros):
    plan = ec.color(loose([5, 5] + [0] * zeros), 6)
    assert max(sizes(plan)) - min(sizes(plan)) <= 1


def test_sizes_follow_the_shares():
    plan = ec.color(loose([0] * 40), 3, shares=[1, 1, 2])
    assert list(map(len, plan.classes)) == [10, 10, 20]


@pytest.mark.parametrize(
    ("weights", "options"),
    [
        ([1] * 8, {}),
        ([1] * 300, {}),
        (range(1, 9), {}),
        (range(1, 25), {}),
        ([1] * 8, {"constraints": ec.Constraints(strata=[0, 1] * 4)}),
        ([1] * 24, {"aims": [ec.Mix([0, 1, 2] * 8)]}),
    ],
)
def test_seeds_give_other_plans_that_are_as_good(weights, options):
    plans = [ec.color(loose(weights), 2, seed=seed, **options) for seed in range(8)]
    assert len({frozenset(map(frozenset, plan.classes)) for plan in plans}) >= 3
    assert all(plan.optimal and plan.spread == 0 for plan in plans)


@pytest.mark.parametrize("padding", [0, 20])
def test_new_items_are_balanced_when_nothing_need_move(padding):
    weights = [8, 7, 6, 5, 4] + [100] * padding
    previous = {0: 0} | {5 + item: item % 2 for item in range(padding)}
    plan = ec.color(loose(weights), 2, previous=previous)
    assert (plan.spread, plan.moved, plan.optimal) == (0, [], True)


def test_the_only_k_that_works_is_not_stepped_over():
    star, allowed = nx.star_graph(65), dict.fromkeys(range(1, 5), (0, 1))
    plan = ec.fewest_colors(star, constraints=ec.Constraints(allowed=allowed))
    assert (plan.k, oracle.alpha(plan.colors, [1] * 66, plan.k)) == (34, 1)
    assert oracle.is_proper(plan.colors, star.edges, 34)
    assert oracle.obeys(plan.colors, 34, allowed=allowed)

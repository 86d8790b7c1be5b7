"""Aims, capacities, shares and wishes beyond the reach of brute force, on planted inputs."""

import math
from fractions import Fraction
from itertools import combinations

import numpy as np
import oracle
import pandas as pd
import pytest
import tiny
from scipy.optimize import linear_sum_assignment

import equicolor as ec
from equicolor.search.local import budget


def apart(random, hidden, count):
    """Random conflicts that the hidden plan keeps."""
    pairs = random.integers(len(hidden), size=(count, 2)).tolist()
    return [(one, other) for one, other in pairs if hidden[one] != hidden[other]]


@pytest.mark.parametrize(("n", "k"), [(90, 3), (600, 20), (3000, 10)])
def test_every_aim_meets_its_target_beside_quotas_and_conflicts(n, k):
    random, hidden = np.random.default_rng(n), np.arange(n) % k
    seat = np.arange(n) // k
    marks = [random.normal(50, 10, n).tolist() for _ in range(3)]
    marks[2] = [
        None if place % 7 == 0 else mark for place, mark in zip(seat, marks[2], strict=True)
    ]
    aims = [oracle.Aim(*one) for one in zip(("Mean", "Std", "Mean"), marks, strict=True)]
    aims += [oracle.Aim("Mix", random.integers(3, size=n).tolist())]
    aims += [oracle.Aim("Total", random.integers(-5, 20, n).tolist())]
    rules = {"quotas": [{"values": (seat < 2).tolist(), "of": True, "alone": False, "most": 3}]}
    case = tiny.Mixed(apart(random, hidden, n), [1] * n, k, rules, aims)
    key = case.judge(case.color())
    assert {key.alpha, *key.mixes, *key.aims} == {1}


def test_a_table_at_the_limit_of_whole_numbers_is_proved():
    random = np.random.default_rng(0)
    frame = pd.DataFrame({"mark": random.integers(100, size=200), "side": ["a", "b"] * 100})
    frame.loc[0, "mark"] += (1 - frame["mark"].sum()) % 4
    plan = ec.color(frame, 4, aims=[ec.Mean("mark"), ec.Mix("side")])
    assert (plan.gaps, plan.optimal) == ([Fraction(1, 50), 0], True)


@pytest.mark.parametrize("measures", [2, 12])
def test_totals_come_far_closer_than_chance_leaves_them(measures):
    values = np.random.default_rng(0).random((measures, 120))
    plan = ec.color(ec.Graph.from_edges([], 120), 4, aims=list(map(ec.Total, values)))
    gaps = [np.ptp(np.bincount(plan.colors, one)) for one in values]
    assert max(gaps) < (0.01 if measures == 2 else 0.9)  # By chance, about 5.


@pytest.mark.parametrize("n", [60, 1000])
def test_loads_follow_the_shares_exactly(n):
    random, shares = np.random.default_rng(n), [1, 2, 3, 4]
    hidden = np.repeat(range(4), shares).tolist() * (n // 10)
    weights = np.repeat(random.integers(1, 100, n // 10), 10).tolist()
    case = tiny.Mixed(apart(random, hidden, n), weights, 4, {}, shares=shares)
    plan = case.color()
    assert case.judge(plan).evenness == [0]
    assert plan.optimal


def test_shares_alone_are_eq1_with_no_time():
    weights = (1 + np.random.default_rng(0).pareto(1, 300)).tolist()
    case = tiny.Mixed([], weights, 5, {}, shares=[0.3, 1, 1, 2.7, 9])
    plan = case.color(time_limit=0)
    assert case.judge(plan).alpha == plan.guarantee.alpha == 1


@pytest.mark.parametrize(("k", "each"), [(8, 4), (300, 6)])
def test_the_least_peak_of_a_list_that_fits_exactly(k, each):
    random = np.random.default_rng(k)
    cuts = np.sort(random.integers(1, 200, (k, each - 1)))
    weights = np.diff(cuts, prepend=0, append=200).ravel()
    plan = ec.color(ec.Graph.from_edges([], k * each, weights), k, minimize="peak")
    assert (max(oracle.loads(plan.colors, weights.tolist(), k)), plan.optimal) == (200, True)


def test_the_peak_is_never_above_that_of_longest_first():
    weights, loads = np.random.default_rng(0).integers(1, 10**9, 70_000), np.zeros(64, int)
    for weight in np.sort(weights)[::-1]:
        loads[loads.argmin()] += weight
    plan = ec.color(
        ec.Graph.from_edges([], len(weights), weights), 64, minimize="peak", time_limit=0
    )
    assert plan.peak <= loads.max()


@pytest.mark.parametrize(
    ("weights", "conflicts", "bins"),
    [
        ([50, 30, 20] * 12, 20, 12),
        ([60] * 11 + [45] * 10, 0, 16),  # No 45 fits beside a 60.
    ],
)
def test_the_fewest_bins_are_proved(weights, conflicts, bins):
    edges = apart(np.random.default_rng(0), np.arange(len(weights)) // 3, conflicts)
    graph, rules = ec.Graph.from_edges(edges, len(weights), weights), ec.Constraints(max_load=100)
    plan = ec.fewest_colors(graph, alpha=math.inf, constraints=rules)
    assert (plan.k, plan.k_is_minimal) == (bins, True)
    assert oracle.is_proper(plan.colors, edges, bins)
    assert max(oracle.loads(plan.colors, weights, bins)) <= 100


def test_a_clique_with_room_that_others_cannot_use_calls_for_more_bins():
    edges = [(u, v) for u, v in combinations(range(30), 2) if u < 10]
    graph, rules = ec.Graph.from_edges(edges, 30, [10] * 30), ec.Constraints(max_load=40)
    plan = ec.fewest_colors(graph, alpha=math.inf, constraints=rules)
    assert (plan.k, plan.k_is_minimal) == (15, True)


def test_a_capacity_is_kept_on_the_true_floats():
    weights = [0.1, 0.2, 1e-30, 0.3] * 10
    graph, rules = ec.Graph.from_edges([], 40, weights), ec.Constraints(max_load=0.3)
    plan = ec.color(graph, 26, constraints=rules)
    assert max(oracle.loads(plan.colors, weights, 26)) <= Fraction(0.3)


@pytest.mark.parametrize("n", [90, 300])
def test_everyone_has_a_friend(n):
    random, k = np.random.default_rng(n), n // 30
    friends = {
        pupil: [(pupil + k * random.integers(1, 30)) % n, *(pupil + random.integers(1, n, 2)) % n]
        for pupil in range(n)
    }
    aims = [oracle.Aim("Mix", [pupil // k % 2 for pupil in range(n)])]
    edges = apart(random, np.arange(n) % k, n // 3)
    case = tiny.Mixed(edges, [1] * n, k, {}, aims, {"with_any": friends})
    plan = case.color()
    key = case.judge(plan)
    assert ({key.alpha, *key.mixes}, key.cost, plan.optimal) == ({1}, 0, True)


def test_pair_wishes_that_can_all_be_met_are():
    random, hidden = np.random.default_rng(0), np.arange(200) % 8
    wishes = {
        "apart": {pair: int(random.integers(1, 30)) for pair in apart(random, hidden, 1500)},
        "together": [(item, item + 8) for item in range(0, 190, 5)],
    }
    case = tiny.Mixed([], [1] * 200, 8, {}, wishes=wishes)
    assert case.judge(case.color())[::4] == (1, 0)


@pytest.mark.parametrize("n", [200, 203])
def test_ranked_choices_are_an_assignment(n):
    random, k = np.random.default_rng(n), 10
    ranked = [random.choice(k, 3, False, np.arange(1, 11) / 55).tolist() for _ in range(n)]
    costs = np.full((n, k), 3)
    np.put_along_axis(costs, np.array(ranked), np.arange(3), axis=1)
    # The last seat of each slot is a spare, and stand-ins take those that stay empty.
    seats = np.hstack([costs.repeat(n // k, axis=1), costs])
    stand_ins = np.where(np.arange(seats.shape[1]) < n // k * k, 10**6, 0)
    seats = np.vstack([seats, np.tile(stand_ins, (seats.shape[1] - n, 1))])
    case = tiny.Mixed([], [1] * n, k, {}, wishes={"colors": dict(enumerate(ranked))})
    plan = case.color()
    assert case.judge(plan).cost == plan.cost_bound == seats[linear_sum_assignment(seats)].sum()
    assert plan.optimal


@pytest.mark.parametrize("k", [2, 7, 60])
def test_soft_conflicts_alone_keep_their_promise_with_no_time(k):
    random = np.random.default_rng(k)
    # Dealing by weight would put all of these pairs together.
    costs = {(item, item + k * step): random.random() for item in range(60) for step in (1, 2)}
    case = tiny.Mixed([], list(range(400, 200, -1)), k, {}, wishes={"apart": costs})
    plan = case.color(time_limit=0)
    key = case.judge(plan)
    assert (key.alpha, plan.guarantee.method) == (1, "soft_conflicts")
    assert k * key.cost <= sum(map(Fraction, costs.values()))


@pytest.mark.parametrize("options", [{"alpha": 3}, {"minimize": "peak"}])
def test_asking_for_less_drops_the_guarantee(options):
    graph = ec.instances.regular_graph(60, 3)
    assert ec.color(graph, 9, **options).guarantee is None


def test_a_replan_stops_once_its_moves_are_proved_fewest(monkeypatch):
    monkeypatch.setattr(budget, "_DEEP_WORK", 10**15)
    monkeypatch.setattr(budget, "_DEEP_PASSES", 10**12)
    monkeypatch.setattr(budget, "_PATIENCE", 10**12)
    graph = ec.Graph.from_edges([(item, item + 10) for item in range(0, 400, 21)], 1000)
    plan = ec.color(graph, 10, previous={item: item % 10 for item in range(1000)})
    assert (len(plan.moved), plan.is_eq1) == (graph.num_edges, True)

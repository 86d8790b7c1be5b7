"""CP-SAT alone against brute force over the whole order of preference, with everything mixed."""

import math
import random
from fractions import Fraction
from itertools import combinations

import numpy as np
import oracle
import pytest
import tiny
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import equicolor as ec
from equicolor.model.request import bind_request
from equicolor.search.best import Best
from equicolor.search.effort import read_effort
from equicolor.search.exact import solver
from equicolor.search.exact.formulation import Formulation
from equicolor.search.exact.patterns import is_too_low
from equicolor.search.translate.request import translate

KINDS = ("Total", "Mean", "Mix")


def examples(count):
    return settings(max_examples=count, phases=[Phase.generate])  # Shrinking takes minutes.


def assert_proved(case):
    keys = {colors: case.key(colors) for colors in case.colorings()}
    if not keys:
        with pytest.raises(ec.NoColoringError) as caught:
            case.color(exact=True)
        assert caught.value.proved
        return
    plan = case.color(exact=True)
    key = case.judge(plan)
    assert key == min(keys.values())
    assert plan.optimal == (
        key.without_moves() == min(one.without_moves() for one in keys.values())
    )
    assert_bounds(case, plan, keys)


def assert_bounds(case, plan, keys):
    key = case.judge(plan)
    for colors, other in keys.items():
        if other[:3] <= key[:3]:
            assert plan.cost_bound <= other.cost
        if other.alpha <= key.alpha:
            assert plan.spread_bound <= oracle.spread(colors, case.weights, case.k, case.shares)


@examples(200)
@given(case=tiny.mixed_inputs(kinds=KINDS))
def test_cp_sat_alone_proves_the_best_plan(no_search, case):
    assert_proved(case)


@pytest.mark.parametrize(
    "always",
    [("aims",), ("aims", "shares"), ("wishes", "alpha"), ("wishes", "previous"), ("quotas",)],
)
@examples(30)
@given(data=st.data())
def test_each_row_is_proved(no_search, always, data):
    assert_proved(data.draw(tiny.mixed_inputs(always=always, kinds=KINDS)))


@examples(60)
@given(
    case=tiny.mixed_inputs(
        never=("shares", "minimize", "alpha", "previous", "allowed"), kinds=KINDS
    ),
    alpha=st.sampled_from([1, 2, math.inf]),
)
def test_the_fewest_colors_are_proved(no_search, case, alpha):
    rules = {
        name: rule
        for name, rule in case.rules.items()
        if name in ("quotas", "together", "strata") or not isinstance(rule, list)
    }
    wishes = case.wishes and {name: wish for name, wish in case.wishes.items() if name != "colors"}
    enough = alpha if case.aims or oracle.has_a_wish(wishes) else 1
    case = case._replace(rules=rules, wishes=wishes, alpha=enough)
    for k in range(1, 4):
        colorings = list(case._replace(k=k).colorings())
        if any(oracle.alpha(colors, case.weights, k) <= alpha for colors in colorings):
            plan = ec.fewest_colors(case.graph, alpha=alpha, exact=True, **case.criteria)
            case = case._replace(k=k)
            assert (plan.k, plan.k_is_minimal, plan.optimal) == (k, True, True)
            assert case.judge(plan) == min(map(case.key, colorings))
            return


@pytest.fixture
def cut_short(monkeypatch, no_search):
    """Each long run that minimizes ends as if by the time limit, with a bound and no coloring."""
    run = solver.run

    def unfinished(formulation, start, effort, glance=False):
        outcome = run(formulation, start, effort, glance)
        if glance or not formulation.model.sat.has_objective():
            return outcome
        return solver.Outcome(None, False, outcome.bound)

    monkeypatch.setattr(solver, "run", unfinished)


@examples(120)
@given(case=tiny.mixed_inputs(kinds=KINDS) | tiny.mixed_inputs(always=["wishes"], never=["aims"]))
def test_the_bounds_of_an_unfinished_proof_hold(cut_short, case):
    if keys := {colors: case.key(colors) for colors in case.colorings()}:
        plan = case.color(exact=True)
        assert_bounds(case, plan, keys)
        least = min(key.without_moves() for key in keys.values())
        assert case.judge(plan).without_moves() == least or not plan.optimal


def test_an_unfinished_proof_keeps_its_bounds_on_the_loads(cut_short):
    case = tiny.Mixed([], [80, 70, 60, 50, 41], 2, {"max_size": 4, "allowed": {0: {0}, 1: {1}}})
    case = case._replace(edges=[(0, 2), (0, 3)], alpha=math.inf)
    least = min(oracle.spread(colors, case.weights, 2) for colors in case.colorings())
    assert case.color().spread_bound < case.color(exact=True).spread_bound == least


def test_an_unfinished_proof_keeps_its_bound_on_the_cost(cut_short):
    chance = random.Random(1)
    prices = {pair: chance.randrange(1, 50) for pair in combinations(range(8), 2)}
    case = tiny.Mixed([], [1] * 8, 2, {}, wishes={"apart": prices})
    plan, least = case.color(exact=True), min(map(case.key, case.colorings())).cost
    assert case.color().cost_bound < plan.cost_bound == least < plan.cost


def test_patterns_rule_out_most_loads_below_the_least_peak_and_no_other():
    chance, ruled_out, effort = random.Random(0), 0, read_effort(0, None, 1, None, None)
    for _ in range(20):
        weights = [1, *chance.choices([2, 5, 9, 14], k=5)]
        case = tiny.Mixed(chance.sample(list(combinations(range(6), 2)), 4), weights, 3, {})
        colors = min(case.colorings(), key=lambda one: oracle.peak(one, weights, 3, None))
        peak, problem = (
            oracle.peak(colors, weights, 3, None),
            translate(bind_request(case.graph, 3)),
        )
        formulation = Formulation(problem, Best(problem).bounds, lambda: None)
        assert not is_too_low(formulation, int(peak), np.zeros(6, int) - 1, effort)
        ruled_out += is_too_low(formulation, int(peak) - 1, np.array(colors), effort)
    assert ruled_out >= 15


def long_input(bits, chance):
    """Weights that total under 2**48, but values and costs of any length."""
    count, k = chance.choice([(7, 2), (5, 3), (6, 3)])

    def numbers(bits):
        shared = chance.choice([0, chance.getrandbits(bits - 1)])  # Then the last digits decide.
        return [shared + chance.getrandbits(4 if shared else bits) for _ in range(count)]

    weights, pairs = numbers(min(bits, 45)), list(combinations(range(count), 2))
    edges = chance.choice([chance.sample(pairs, 3), pairs[: count - 1]])  # A star has α above 1.
    options = {
        "aims": [oracle.Aim(chance.choice(KINDS[:2]), numbers(bits), None)],
        "wishes": {"apart": dict(zip(chance.sample(pairs, count), numbers(bits), strict=True))},
        "shares": [chance.choice([1, 2, 997]) for _ in range(k)],
        "alpha": 1 + Fraction(chance.getrandbits(bits), 1 << bits),
        "minimize": "peak",
    }
    rules = chance.choice([{}, {}, {"max_load": sum(weights[: count - 2])}])
    chosen = {name: options[name] for name in chance.sample(list(options), chance.randrange(3))}
    return tiny.Mixed(edges, weights, k, rules, **chosen)


@pytest.mark.parametrize("bits", [*range(6, 54), 60, 64, 100])
def test_numbers_of_every_length_are_proved(no_search, bits):
    chance = random.Random(bits)
    for _ in range(2):
        assert_proved(long_input(bits, chance))


@pytest.mark.parametrize(
    "difference",
    [
        {"aims": [oracle.Aim("Total", [9, 9, 1, 1, 5, 5], 1)]},
        {"aims": [oracle.Aim("Mean", [0, 0, None, None, 3, 3], 1)]},
        {"aims": [oracle.Aim("Mix", list("aabbcc"), 0.5)]},
        {"wishes": {"together": [(0, 5), (1, 4)], "apart": [(2, 3), (0, 1)]}},
        {"wishes": {"with_any": {0: [5], 1: [2, 4]}}},
        {"wishes": {"colors": {0: [1], 1: [1], 5: [0, 1]}}},
        {"rules": {"quotas": [{"values": list("abbaab"), "alone": False}]}},
        {"rules": {"max_load": [2, 4]}},
        {"shares": [1, 2]},
    ],
)
def test_items_and_colors_that_differ_in_one_way_are_told_apart(no_search, difference):
    assert_proved(tiny.Mixed([], [1] * 6, 2, {})._replace(**difference))

"""Each engine against brute force over the whole order of preference, with everything mixed."""

import math

import oracle
import pytest
import tiny
from hypothesis import given, settings
from hypothesis import strategies as st

import equicolor as ec


def plan_or_proof(case, **options):
    """The plan beside the oracle's key of every valid one. Where there is none, `None`."""
    keys = {colors: case.key(colors) for colors in case.colorings()}
    if keys:
        return case.color(**options), keys
    with pytest.raises(ec.NoColoringError) as caught:
        case.color(**options)
    return caught.value, keys


def assert_bounds(case, plan, keys):
    key = case.judge(plan)
    least = min(other.without_moves() for other in keys.values())
    assert key.without_moves() == least or not plan.optimal
    for colors, other in keys.items():
        if other[:3] <= key[:3]:
            assert plan.cost_bound <= other.cost
        if other.alpha <= key.alpha:
            assert plan.spread_bound <= oracle.spread(colors, case.weights, case.k, case.shares)
    return key.without_moves() == least


def size_rank(case, colors):
    sizes = oracle.per_share([list(colors).count(color) for color in range(case.k)], case.shares)
    return sizes.count(0), max(sizes) - min(sizes)


@settings(max_examples=600)
@given(tiny.mixed_inputs(), st.sampled_from([0, 0, 5]))
def test_the_default_call_proves_the_best_plan_of_tiny_inputs(case, seed):
    plan, keys = plan_or_proof(case, seed=seed)
    if not keys:
        assert plan.proved
        return
    assert case.judge(plan) == min(keys.values())
    assert assert_bounds(case, plan, keys) == plan.optimal
    ties = [colors for colors, key in keys.items() if key == min(keys.values())]
    assert size_rank(case, plan.colors) == min(size_rank(case, colors) for colors in ties)


@settings(max_examples=300)
@given(case=tiny.mixed_inputs())
def test_the_local_search_alone_finds_the_best_plan(no_enumeration, case):
    plan, keys = plan_or_proof(case)
    if keys:
        assert case.judge(plan) == min(keys.values())
        assert_bounds(case, plan, keys)


@settings(max_examples=600)
@given(case=tiny.mixed_inputs())
def test_bounds_hold_however_poor_the_plan(no_search, case):
    keys = {colors: case.key(colors) for colors in case.colorings()}
    try:
        plan = case.color()
    except ec.NoColoringError as error:
        is_proved = error.proved
    else:
        assert_bounds(case, plan, keys)
        return
    assert not (keys and is_proved)


@settings(max_examples=150)
@given(
    tiny.mixed_inputs(never=("shares", "minimize", "alpha", "previous", "allowed")),
    st.sampled_from([1, 2, math.inf]),
)
def test_the_fewest_colors_under_any_rules(case, alpha):
    rules = {
        name: rule
        for name, rule in case.rules.items()
        if name in ("quotas", "together", "strata") or not isinstance(rule, list)
    }
    wishes = case.wishes and {name: wish for name, wish in case.wishes.items() if name != "colors"}
    case = case._replace(rules=rules, wishes=wishes)
    case = case._replace(alpha=alpha if case.aims or oracle.has_a_wish(wishes) else 1)

    def is_possible(k):
        colorings = case._replace(k=k).colorings()
        return any(oracle.alpha(colors, case.weights, k) <= alpha for colors in colorings)

    small = [k for k in range(1, len(case.weights) + 1) if k ** len(case.weights) < 3000]
    fewest = next(filter(is_possible, small), None)
    if fewest is not None:
        plan, case = (
            ec.fewest_colors(case.graph, alpha=alpha, **case.criteria),
            case._replace(k=fewest),
        )
        assert (plan.k, plan.k_is_minimal) == (fewest, True)
        assert case.judge(plan) == min(map(case.key, case.colorings()))

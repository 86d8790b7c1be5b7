"""`check` agrees with the naive definitions of aims, wishes, shares, quotas and limits on loads."""

import math
from fractions import Fraction

import numpy as np
import oracle
import pytest
import tiny
from hypothesis import given, settings
from hypothesis import strategies as st
from weight_lists import weight_lists

import equicolor as ec
from equicolor.model.request import bind_request
from equicolor.model.results import findings_of


def any_colors(case):
    count = len(case.weights)
    return st.lists(st.integers(0, case.k - 1), min_size=count, max_size=count)


def items(count):
    return ec.Graph.from_edges([], count)


@settings(max_examples=300)
@given(tiny.mixed_inputs(never=["minimize", "alpha", "previous"]), st.data())
def test_every_figure_and_verdict(case, data):
    colors = data.draw(any_colors(case))
    report = case.check(colors)
    assert report.valid == case.is_valid(colors)
    case.assert_figures(report, colors)
    assert report.eqx_alpha == oracle.alpha(colors, case.weights, case.k, min, case.shares)
    assert {violation.partition(":")[0] for violation in report.violations} == {
        name
        for name, rule in case.rules.items()
        if not oracle.obeys(colors, case.k, weights=case.weights, **{name: rule})
    }


@settings(max_examples=150)
@given(tiny.mixed_inputs(always=["aims"], never=[*tiny.RULES, "wishes"]), st.data())
def test_the_targets_of_aims(case, data):
    colors = data.draw(any_colors(case))
    findings = findings_of(case.check(colors))
    mixes = []
    for aim, measure, found in zip(case.aims, findings.request.aims, findings.aims, strict=True):
        target = oracle.within_squared(aim, case.k, case.shares)
        assert measure.within_squared == target
        gap = oracle.gap(colors, aim, case.k, case.shares)
        assert found.is_within == (gap**2 <= target)
        mixes += [(one / measure.category_within) ** 2 for one in found.category_gaps]
    assert mixes == oracle.mix_ratios(colors, case.aims, case.k, case.shares)


@settings(max_examples=200)
@given(tiny.mixed_inputs(always=["wishes"], never=["aims", "shares"]), st.data())
def test_unmet_wishes_come_dearest_first_and_a_reason_is_a_proof(case, data):
    colors = data.draw(any_colors(case))
    unmet = case.check(colors).unmet
    expected = oracle.unmet(colors, case.wishes)
    assert sorted((wish.kind, wish.item, wish.cost) for wish in unmet) == sorted(expected)
    assert [wish.cost for wish in unmet] == sorted((cost for *_, cost in expected), reverse=True)
    for wish in filter(lambda wish: wish.reason, unmet):
        for valid in case.colorings():
            if wish.kind == "colors":
                assert valid[wish.item] != wish.listed[0]
            else:
                has_company = any(valid[other] == valid[wish.item] for other in wish.listed)
                assert has_company == (wish.kind == "apart")


@pytest.mark.parametrize(
    ("wishes", "rules", "reason"),
    [
        ({"together": ["ab"]}, {}, "'a' and 'b' conflict"),
        ({"with_any": {"a": "b"}}, {}, "'a' and 'b' conflict"),
        ({"with_any": {"a": ["b", "d"]}}, {}, None),
        ({"together": ["cb"]}, {"together": ["ac"]}, "'a' and 'b' conflict, and the rules keep"),
        ({"apart": ["ac"]}, {"together": ["ae", "ec"]}, "'a' and 'c' must stay together"),
        ({"apart": ["ac"]}, {"allowed": {"a": 0, "c": 0}}, "may only be in color 0"),
        ({"together": ["ad"]}, {"allowed": {"a": 0, "d": 1}}, "no group is allowed for both"),
        ({"together": ["ad"]}, {"max_load": 1}, "above its capacity"),
        ({"together": ["ad"]}, {"max_size": 1}, "above its largest size"),
        ({"together": ["ad"]}, {"strata": {"a": "x", "d": "x"}}, "limit of 1 for 'x'"),
        ({"colors": {"a": [1]}}, {"allowed": {"a": 0}}, "'a' is not allowed in color 1"),
        ({"colors": {"a": [1]}}, {"allowed": {"b": 1}}, "the second must be in color 1"),
        ({"colors": {"a": [1]}}, {"allowed": {"c": 0}}, None),
    ],
)
def test_the_reason_that_a_wish_is_forbidden(wishes, rules, reason):
    def listed(fields):
        return {
            name: list(map(list, one)) if type(one) is list else one for name, one in fields.items()
        }

    graph = ec.Graph.from_edges([("a", "b")], "abcde")
    criteria = {
        "wishes": ec.Wishes(**listed(wishes)),
        "constraints": ec.Constraints(**listed(rules)),
    }
    (wish,) = ec.check(graph, [0, 1, 0, 1, 0], 2, **criteria).unmet
    assert wish.reason is None if reason is None else reason in wish.reason


@settings(max_examples=150)
@given(weight_lists(5), st.lists(st.sampled_from([1, -1]), min_size=5, max_size=5))
def test_numbers_of_any_size_and_sign_are_exact(sizes, signs):
    values = [size * sign for size, sign in zip(sizes, signs, strict=True)]
    colors, aims = [0, 1, 0, 0, 1], [ec.Total(values), ec.Mean(values), ec.Std(values)]
    wishes = {
        "apart": {(0, other): sizes[other] for other in range(1, 5)},
        "colors": {1: {0: sizes[0]}},
    }
    report = ec.check(items(5), colors, 2, aims=aims, wishes=ec.Wishes(**wishes))
    assert report.gaps[:2] == [
        oracle.gap(colors, oracle.Aim(kind, values), 2) for kind in ("Total", "Mean")
    ]
    classes = oracle.class_weights(colors, values, 2)
    assert findings_of(report).aims[2].figures == list(map(oracle.variance, classes))
    assert report.cost == oracle.cost(colors, wishes)


@pytest.mark.parametrize(
    "draw",
    [
        lambda random: random.integers(-(2**63), 2**63 - 1, 2_000),
        lambda random: random.normal(1e9, 1, 2_000),
        lambda random: random.normal(size=2_000),
    ],
    ids=["sums past 64 bits", "a spread far below the mean", "floats"],
)
def test_long_columns_are_exact(draw):
    random = np.random.default_rng(0)
    values, colors = draw(random), random.integers(3, size=2_000).tolist()
    gaps = ec.check(items(2_000), colors, 3, aims=[ec.Mean(values), ec.Std(values)]).gaps
    mean, std = (oracle.gap(colors, oracle.Aim(one, values.tolist()), 3) for one in ("Mean", "Std"))
    assert gaps == [mean, pytest.approx(float(std), rel=1e-14)]


def test_a_worked_example_of_shares():
    marks = [ec.Total([4, 4, 2]), ec.Mix(list("xxx")), ec.Mix(list("xxx"), within=1)]
    report = ec.check(items(3), [0, 0, 1], 2, weights=[4, 4, 2], aims=marks, shares=[3, 1])
    assert (report.loads, report.peak, report.spread) == ([8, 2], Fraction(16, 3), Fraction(4, 3))
    assert report.gaps == [Fraction(4, 3), Fraction(2, 3), Fraction(2, 3)]
    assert [aim.within_squared for aim in findings_of(report).request.aims] == [64, 4, 1]


def test_an_item_with_no_color_counts_for_no_aim_and_has_no_company():
    wishes = ec.Wishes(apart=[(0, 1)], together=[(0, 1)], with_any={0: [1]}, colors={1: [0]})
    report = ec.check(items(4), [None, None, 0, 1], 2, aims=[ec.Mean([9, 9, 1, 2])], wishes=wishes)
    assert (report.gaps, [wish.kind for wish in report.unmet]) == (
        [1],
        ["together", "with_any", "colors"],
    )


def test_broken_quotas_and_loads_are_named():
    quotas = [ec.Quota(list("ffm"), "m", least=1, alone=False), ec.Quota(list("ffm"), most=1)]
    rules = ec.Constraints(quotas=quotas, min_load=1, max_load=[1.5, math.inf, 1])
    assert ec.check(items(3), [0, 0, 1], 3, constraints=rules).violations == [
        "quotas: color 1 has 1 of category 'm', which may not be alone",
        "quotas: color 0 and 1 more have none of category 'm', below 1",
        "quotas: color 0 has 2 of category 'f', above 1",
        "min_load: color 2 has load 0, below 1",
        "max_load: color 0 has load 2, above 1.5",
    ]


@pytest.mark.parametrize("weights", [[0.1, 0.3], [0.1, "0.3"], ["0.1", "0.3"]])
def test_a_weight_fits_a_limit_that_is_written_alike(weights):
    rules = ec.Constraints(min_load=0.1, max_load=[0.1, 0.31])
    assert ec.check(items(2), [0, 1], 2, weights=weights, constraints=rules).valid
    rules = ec.Constraints(max_load=0.3)
    assert ec.check(items(2), [0, 1], 2, weights=[0, 0.3], constraints=rules).valid
    assert ec.check(items(2), [0, 1], 2, weights=[0, "0.3"], constraints=rules).valid


@pytest.mark.parametrize(
    ("options", "alpha"),
    [
        ({}, 1),
        ({"minimize": "peak"}, math.inf),
        ({"minimize": "peak", "wishes": ec.Wishes(with_any={0: []})}, math.inf),
        ({"minimize": "peak", "wishes": ec.Wishes(apart=[(0, 1)])}, 1),
        ({"minimize": "peak", "aims": [ec.Mean([1, 2])]}, 1),
        ({"minimize": "peak", "previous": {0: 0}}, 1),
        ({"minimize": "peak", "alpha": 1.1}, Fraction(11, 10)),
    ],
)
def test_only_the_bare_peak_drops_alpha(options, alpha):
    assert bind_request(items(2), 2, **options).alpha == alpha

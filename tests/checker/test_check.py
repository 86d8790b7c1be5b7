"""What `check` takes and says, and the gate that every result passes."""

import math
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import equicolor as ec
from equicolor.checker import certify_request
from equicolor.checker.set_function import certify_set_function
from equicolor.model.adapters import weights_of
from equicolor.model.request import Request
from equicolor.model.rules import NO_RULES, bind_rules

PATH = ec.Graph.from_edges([("a", "b"), ("b", "c")], weights=[4, 1, 2])


@pytest.mark.parametrize(
    "colors",
    [
        (0, 1, 0),
        [0.0, 1.0, 0.0],
        [np.uint8(0), np.True_, False],
        np.array([False, True, False]),
        np.array([0, 1, 0], np.uint64),
        {"c": 0, "b": 1, "a": 0},
        pd.Series({"b": 1.0, "a": 0.0, "c": 0.0}),
    ],
)
def test_each_form_of_a_coloring(colors):
    report = ec.check(PATH, colors, 2)
    assert (report.valid, report.loads, report.alpha, report.eqx_alpha) == (True, [6, 1], 2, 4)


@pytest.mark.parametrize(
    ("colors", "violation"),
    [
        ([0, 1], "item 'c' is unassigned"),
        (iter([0, 1]), "item 'c' is unassigned"),
        (np.array([0, 1, np.nan]), "item 'c' is unassigned"),
        (np.ma.array([0, 1, 0], mask=[0, 0, 1]), "item 'c' is unassigned"),
        (pd.Series([0, 1, None], list("abc"), "Int64"), "item 'c' is unassigned"),
        (np.array([0, 1, 2]), "item 'c' has the color 2, not 0 to 1"),
        (np.array([0, 1, 2**63], np.uint64), f"item 'c' has the color {2**63}, not 0 to 1"),
        ([0, 1, [0]], "item 'c' has the color [0], not 0 to 1"),
        ([0, 1, 0, 1], "there are 4 colors for 3 items"),
        ({"a": 0, "b": 1, "c": 0, "z": 0}, "item 'z' is not in the input"),
    ],
)
def test_a_wrong_coloring_is_reported_and_not_raised(colors, violation):
    report = ec.check(PATH, colors, 2)
    assert (report.valid, report.violations) == (False, [violation])


def test_the_colors_are_not_changed():
    colors = np.array([0, 7, -3], np.int64)
    assert ec.check(PATH, colors, 2).loads == [4, 0]
    assert colors.tolist() == [0, 7, -3]


@pytest.mark.parametrize(
    ("weights", "colors", "k", "loads", "alpha"),
    [
        ([], [], 1, [0], 1),
        ([5], [0], 1, [5], 1),
        ([0], [2], 4, [0, 0, 0, 0], 1),
        ([0, 0, 0], [0, 0, 0], 2, [0, 0], 1),
        ([9, 1, 4], [0, 1, 2], 3, [9, 1, 4], 1),
        ([18, 12, 22, 22], [0, 1, 0, 1], 2, [40, 34], 1),
        ([2**63 - 1] * 3 + [1], [0, 0, 0, 1], 2, [3 * (2**63 - 1), 1], 2**64 - 2),
        (
            [1e300, 1e-300, 1e-300, 1e-300],
            [0, 0, 0, 1],
            2,
            [Fraction(1e300) + 2 * Fraction(1e-300), Fraction(1e-300)],
            2,
        ),
        (
            [Decimal("0.1"), 1, Fraction(1, 30)],
            [0, 0, 1],
            2,
            [Fraction(11, 10), Fraction(1, 30)],
            3,
        ),
    ],
)
def test_figures_that_other_tools_get_wrong(weights, colors, k, loads, alpha):
    report = ec.check(ec.Graph.from_edges([], len(weights), weights), colors, k)
    assert (report.valid, report.loads, report.alpha) == (True, loads, alpha)
    assert report.spread == max(loads) - min(loads)


def test_empty_classes_count():
    assert [ec.check(PATH, [0, 1, 0], k).alpha for k in (2, 3)] == [2, math.inf]
    assert ec.check(PATH, [0, 1, 2], 9).is_eq1


def test_a_coloring_brings_its_k_and_is_matched_by_label():
    coloring = ec.theory.fill(PATH, 3, [0, 1, 2])
    assert ec.check(PATH, coloring).loads == [4, 1, 2]
    assert ec.check(PATH, coloring, 4).loads == [4, 1, 2, 0]
    report = ec.check(ec.Graph.from_edges([], "cad", [5, 6, 7]), coloring)
    assert report.loads == [6, 0, 5]
    assert report.violations == ["item 'b' is not in the input", "item 'd' is unassigned"]


@pytest.mark.parametrize("k", [127, 128, 129, 257, 32_767, 32_769, 65_537])
def test_colors_are_not_confused_in_a_narrow_type(k):
    assert ec.check(PATH, [0, k - 1, k - 1], k).conflicts == [("b", "c")]


def test_every_conflict_of_a_large_graph_is_found_once():
    count = 600_000  # Enough for threads, and for many batches of rows in each.
    path = ec.Graph.from_edges(np.arange(count).repeat(2)[1:-1].reshape(-1, 2), count)
    clashes = [0, 4_095, 4_096, 299_999, 300_000, count - 2]
    steps = np.ones(count, int)
    steps[np.array(clashes) + 1] = 0
    assert ec.check(path, steps.cumsum() % 2, 2).conflicts == [(v, v + 1) for v in clashes]


def test_each_broken_rule_has_a_sentence_that_survives_pickling():
    rules = ec.Constraints(
        together=[["a", "b"]], allowed={"c": 1}, min_size=1, max_size=[1, 10**30, 5], strata=[7] * 3
    )
    report = ec.check(PATH, [0, 1, 0], 3, constraints=rules)
    assert report.violations == [
        "together: 'a' and 'b' must stay together, but are split",
        "allowed: item 'c' may not be in color 0",
        "min_size: color 2 has size 0, below 1",
        "max_size: color 0 has size 2, above 1",
        "strata: category 7 has from 0 to 2 items in a group, more than one apart",
    ]
    assert pickle.loads(pickle.dumps(report)) == report


@pytest.mark.parametrize(
    ("category", "valid"), [(None, True), ("", True), (math.nan, True), (pd.NA, True), (0, False)]
)
def test_a_blank_is_no_category(category, valid):
    rules = ec.Constraints(strata=[category, "x", category])
    assert ec.check(PATH, [0, 1, 0], 2, constraints=rules).valid == valid


@pytest.mark.parametrize(
    ("colors", "k", "message"),
    [
        ([0, 1, 0], None, "k is required"),
        ([0, 1, 0], 0, "k must be at least 1"),
        ([0, 1, 0], 2.0, "k must be a whole number"),
        ([0, 1, 0], True, "k must be a whole number"),
        ([0, 1, 0], np.array([2, 2]), "k must be a whole number"),
        ([0, 1, 0], 10**12, "more than the limit"),
        (None, 2, "colors must be a sequence or a mapping"),
        ("01", 2, "colors must be a sequence or a mapping"),
        ({0, 1}, 2, "colors must be a sequence or a mapping"),
        (np.array(1), 2, "colors must be a sequence or a mapping"),
        (np.zeros((2, 2), int), 2, "colors must have one dimension"),
    ],
)
def test_what_is_no_coloring_at_all_is_refused(colors, k, message):
    with pytest.raises(ec.InputError, match=message):
        ec.check(PATH, colors, k)


EQ1 = ec.Guarantee(method="strong", alpha=1, min_k=1, applies=True, reason="", source="")


@pytest.mark.parametrize(
    ("colors", "options", "fault"),
    [
        ([0, 0, 1], {}, r"\('a', 'b'\)"),
        ([0, 1, -1], {}, "item 'c' has the color -1"),
        ([0, 1, 0], {"rules": bind_rules(ec.Constraints(max_size=1), PATH, 2)}, "max_size"),
        ([0, 1, 0], {"guarantee": EQ1}, "α = 2 is above what strong promises"),
    ],
)
def test_a_faulty_result_never_becomes_a_coloring(colors, options, fault):
    request = Request(PATH, 2, weights_of(PATH, None), options.get("rules", NO_RULES))
    with pytest.raises(AssertionError, match=fault):
        certify_request(request, np.array(colors), options.get("guarantee"))


def test_a_set_function_may_remove_a_vertex_that_is_not_the_dearest():
    covers = {"a": {1, 2, 3}, "b": {1, 2, 3}, "c": {4, 5}, "d": {6, 7}}
    graph, colors = ec.Graph.from_edges([], covers), np.array([0, 0, 0, 1])

    def covered(items):
        return len(set().union(*(covers[item] for item in items)))

    coloring = certify_set_function(graph, 2, covered, colors, None)
    assert (coloring.loads, coloring.alpha, coloring.spread) == ([5, 2], 1.5, 3)
    with pytest.raises(AssertionError, match="above what strong promises"):
        certify_set_function(graph, 2, covered, colors, EQ1)


@pytest.mark.parametrize("vertex", [0, 777_777, 1_599_998])
def test_one_conflict_among_millions_of_entries(vertex):
    count = 1_600_000
    path = ec.Graph.from_edges(np.c_[np.arange(count - 1), np.arange(1, count)], count)
    colors = np.arange(count) % 2
    assert ec.check(path, colors, 3).valid
    colors[vertex : vertex + 2] = 2
    assert ec.check(path, colors, 3).conflicts == [(vertex, vertex + 1)]

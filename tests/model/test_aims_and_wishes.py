"""The forms that aims, quotas, wishes, shares and frames may take, and the mistakes refused."""

import dataclasses
import json
import pickle
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import rustworkx as rx
from files import save
from scipy import sparse

import equicolor as ec

NAMES = ["Ann", "Ben", "Cy", "Di"]
PUPILS = pd.DataFrame({"mark": [1, None, 4, 8], "sex": ["f", "m", None, "f"]}, index=NAMES)


def check(graph=PUPILS, colors=(0, 0, 1, 1), **options):
    return ec.check(graph, colors, 2, **options)


@pytest.mark.parametrize(
    "values",
    [
        "mark",
        PUPILS["mark"],
        PUPILS["mark"][::-1],
        PUPILS["mark"].astype("Int64"),
        pl.Series("mark", [1, None, 4, 8]),
        [1, None, 4, 8],
        ["1", " ", "4.0", "8"],
        iter([1, pd.NA, Fraction(4), 8.0]),
        np.ma.array([1, 0, 4, 8], mask=[0, 1, 0, 0]),
        {"Ann": 1, "Cy": 4, "Di": 8},
        {"Ann": 1, "Ben": None, "Cy": 4, "Di": 8, "one who left": 0},
    ],
)
def test_the_forms_of_a_measure(values):
    assert check(aims=[ec.Mean(values)]).gaps == [5]


@pytest.mark.parametrize(
    "frame",
    [
        PUPILS,
        PUPILS.reset_index(),
        PUPILS.convert_dtypes(),
        PUPILS.astype({"sex": "category"}),
        pl.DataFrame({"mark": [1, None, 4, 8], "sex": ["f", "m", None, "f"]}),
        pl.LazyFrame({"mark": [1, None, 4, 8], "sex": ["f", "m", None, "f"]}),
    ],
)
def test_a_frame_is_items_with_attributes(frame):
    report = check(frame, aims=[ec.Total("mark"), ec.Mix("sex"), ec.Std("mark")])
    assert (report.valid, report.loads, report.gaps) == (True, [2, 2], [11, 1, 2.0])


def test_a_frame_is_colored_by_its_index():
    plan = ec.color(PUPILS.fillna({"mark": 3}), 2, weights="mark")
    assert sorted(plan.classes) == [["Ann", "Ben", "Cy"], ["Di"]]


def _rustworkx():
    graph = rx.PyGraph()
    graph.add_nodes_from(range(4))
    graph.add_edges_from([(0, 1, 2), (1, 2, 7), (3, 2, {"weight": 3})])
    return graph


UPPER = sparse.coo_array(([2, 7, 3], ([0, 1, 2], [1, 2, 3])), shape=(4, 4))


@pytest.mark.parametrize(
    ("pairs", "cost"),
    [
        ([(0, 1), (1, 2), (3, 2)], 2),
        ([(0, 1), (1, 0)], 2),
        (iter([{0, 1}, [2, 3]]), 2),
        (np.array([[0, 1], [1, 2]]), 1),
        (pd.DataFrame({"a": [0, 1], "b": [1, 2]}), 1),
        ({(0, 1): 0.5, frozenset([2, 3]): Fraction(1, 3)}, Fraction(5, 6)),
        (pd.Series({(0, 1): 2, (2, 3): 3}), 5),
        (UPPER, 5),
        (UPPER.T.tocsr(), 5),
        (UPPER + UPPER.T + sparse.eye_array(4), 5),
        ((UPPER + UPPER.T).toarray(), 5),
        (UPPER.astype(bool), 2),
        (ec.Graph.from_edges([(3, 2), (1, 2)], [3, 2, 1]), 1),
        (nx.from_scipy_sparse_array(UPPER), 5),
        (nx.from_scipy_sparse_array(UPPER).to_directed(), 5),
        (nx.path_graph(4), 2),
        (igraph.Graph([(0, 1), (2, 3)], edge_attrs={"weight": [2, 3]}), 5),
        (_rustworkx(), 5),
        ([], 0),
        (np.zeros((0, 2), int), 0),
    ],
)
def test_the_forms_of_pairs(pairs, cost):
    assert check(ec.Graph.from_edges([], 4), wishes=ec.Wishes(apart=pairs)).cost == cost


@pytest.mark.parametrize("labels", [[3, 2, 1, 0], [3, 2, 1, 10**12], [3, 2, 1, -1]])
def test_an_array_of_pairs_holds_labels(labels):
    wishes = ec.Wishes(together=np.array([[3, 2], [1, labels[3]], [3, 1]]))
    unmet = check(ec.Graph.from_edges([], labels), wishes=wishes).unmet
    assert unmet == [("together", 3, (1,), 1, None)]


def test_a_color_past_k_still_sets_the_cost_of_one_not_listed():
    wishes = ec.Wishes(colors={"Ann": [1, 5, 6], "Ben": 0, "Cy": [], "Di": [7]})
    unmet = check(wishes=wishes).unmet
    assert [(wish.item, wish.listed, wish.cost) for wish in unmet] == [
        ("Ann", (1,), 3),
        ("Di", (), 3),
    ]


def test_a_wish_about_oneself_is_left_out():
    with pytest.warns(UserWarning, match="'Ann' as its own company"):
        assert check(wishes=ec.Wishes(with_any={"Ann": ["Ann", "Cy"]})).cost == 1
    with pytest.warns(UserWarning, match="'Ann' with itself"):
        assert check(wishes=ec.Wishes(apart={("Ann", "Ann"): 4, ("Ann", "Ben"): 2})).cost == 2


def test_a_quota_of_a_category_that_nobody_has_is_pointed_out():
    rules = ec.Constraints(quotas=[ec.Quota("sex", "F", least=1)])
    with pytest.warns(UserWarning, match="no item has the category 'F'; there are 'f' and 'm'"):
        assert not check(constraints=rules).valid


def values():
    quota = ec.Quota(np.array(list("fmff")), "f", most=2)
    return {
        "aims": (ec.Mean(PUPILS["mark"]), ec.Mix(list("fmff")), ec.Total({"Ann": 1})),
        "wishes": ec.Wishes([("Ann", "Ben")], colors={"Ann": {1: 2}}, with_any={"Cy": ["Ann"]}),
        "constraints": ec.Constraints(quotas=[quota], max_load=[3, 4]),
    }


def test_they_are_values_that_pickle():
    copies = pickle.loads(pickle.dumps(values()))
    assert copies == values()
    assert hash(tuple(copies.values())) == hash(tuple(values().values()))
    assert ec.Mean([1]) not in (ec.Mean([2]), ec.Std([1]), ec.Mean([1], 1))
    report = pickle.loads(pickle.dumps(check(**copies)))
    assert (report, report.unmet) == (check(**values()), check(**values()).unmet)


def test_a_later_edit_does_not_reach_them():
    marks, friends = np.array([1.0, 1, 4, 8]), {"Ann": ["Ben"]}
    criteria = {"aims": [ec.Mean(marks)], "wishes": ec.Wishes(with_any=friends)}
    marks[0], friends["Ann"][0] = 100, "Di"
    assert (check(**criteria).gaps, check(**criteria).cost) == ([5], 0)


def test_a_report_is_still_a_plain_record():
    report = check(wishes=ec.Wishes([("Ann", "Ben")]))
    assert json.loads(json.dumps(dataclasses.asdict(report)))["cost"] == 1
    assert dataclasses.replace(report, violations=["more"]).unmet == report.unmet != []


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (
            lambda: {"aims": [ec.Mean("sex")]},
            r"Mean\('sex'\), the value of item 'Ann' is 'f', not a",
        ),
        (lambda: {"aims": [ec.Total([1, 2, np.inf, 3])]}, "item 'Cy' is inf, not a finite"),
        (lambda: {"aims": [ec.Mean("marks")]}, "no attribute 'marks'"),
        (lambda: {"aims": [ec.Mean([1, 2])]}, r"2 values of aims\[0\] for 4 items"),
        (lambda: {"aims": [ec.Mix({"Anne": 1})]}, "unknown item 'Anne'; the nearest is 'Ann'"),
        (lambda: {"aims": [ec.Mean(3)]}, "values of a Mean must be a sequence"),
        (
            lambda: {"aims": [ec.Mean("mark", 0)]},
            "within of a Mean must be a finite number above 0",
        ),
        (lambda: {"aims": [ec.Mix("sex", np.nan)]}, "within of a Mix"),
        (lambda: {"aims": ["mark"]}, "must be a Total, Mean, Std or Mix, not a str"),
        (lambda: {"aims": [ec.Quota("sex")]}, "a Quota goes in Constraints"),
        (lambda: {"wishes": {"apart": []}}, "wishes must be a Wishes"),
        (lambda: {"wishes": ec.Wishes([("Ann", "Benn")])}, "'Benn'; the nearest is 'Ben'"),
        (lambda: {"wishes": ec.Wishes(with_any={"Ann": ["cy"]})}, "'cy'; the nearest is 'Cy'"),
        (lambda: {"wishes": ec.Wishes(colors={"Dii": [0]})}, "'Dii'; the nearest is 'Di'"),
        (lambda: {"wishes": ec.Wishes({("Ann", "Ben"): -1})}, r"'Ben'\) is negative \(-1\)"),
        (lambda: {"wishes": ec.Wishes(together=-UPPER)}, r"together \(0, 1\) is negative"),
        (lambda: {"wishes": ec.Wishes({("Ann", "Ben"): np.nan})}, "not a finite number"),
        (lambda: {"wishes": ec.Wishes(colors={"Ann": {0: -0.5}})}, "item 'Ann' is negative"),
        (lambda: {"wishes": ec.Wishes(colors={"Ann": [-1]})}, "must be at least 0"),
        (lambda: {"wishes": ec.Wishes(colors={"Ann": {0, 1}})}, "a set, which has no best"),
        (lambda: {"wishes": ec.Wishes([("Ann", "Ben", 3)])}, "map each pair to its cost"),
        (lambda: {"wishes": ec.Wishes(("Ann", "Ben"))}, "each pair of apart must be a collection"),
        (lambda: {"wishes": ec.Wishes(sparse.eye_array(3))}, "3 rows, for 4 items"),
        (lambda: {"wishes": ec.Wishes(with_any=[("Ann", "Ben")])}, "must map items to other"),
        (lambda: {"shares": [1, 0]}, r"shares\[1\] must be a finite number above 0"),
        (lambda: {"shares": [-1, 1]}, r"shares\[0\] must be"),
        (lambda: {"shares": [1, None]}, r"shares\[1\] is missing"),
        (lambda: {"shares": [1]}, "lists 1 shares, but k is 2"),
        (lambda: {"constraints": ec.Constraints(max_load=-1)}, "max_load must be a finite number"),
        (lambda: {"constraints": ec.Constraints(min_load="much")}, "min_load is 'much', not a"),
        (lambda: {"constraints": ec.Constraints(max_load=[1, 2, 3])}, "3 loads, but k is 2"),
        (lambda: {"constraints": ec.Constraints(quotas=["sex"])}, "must be a Quota"),
        (lambda: {"aims": ec.Quota("sex", "f", 3, 2)}, "at least 3 of category 'f', but at most 2"),
        (lambda: {"graph": pd.concat([PUPILS[:2]] * 2)}, "has 'Ann' more than once"),
        (lambda: {"graph": PUPILS[["sex", "sex"]]}, "more than one column named 'sex'"),
    ],
)
def test_a_mistake_is_named(options, message):
    with pytest.raises(ec.InputError, match=message):
        check(**options())


@pytest.mark.parametrize("dtype", [np.int32, float, np.float32])
@pytest.mark.parametrize("change", [0, 1, 64])
def test_a_large_matrix_is_taken_for_symmetric_only_if_it_is(monkeypatch, dtype, change):
    monkeypatch.setattr("equicolor.model.pairs._FINGERPRINTED_FROM", 0)
    matrix = (UPPER + UPPER.T).astype(dtype).tolil()
    matrix[1, 0] += change
    assert check(wishes=ec.Wishes(apart=matrix.tocsr())).cost == 5 + change


def test_a_measure_of_a_table_that_was_read(tmp_path):
    text = "name;hours;mark\nAnn;1,5;1.000,5\nBen;2;-0,5\nCy;1;\nDi;1;2\n"
    graph = ec.read(save(tmp_path / "a.csv", text), weight_column="hours")
    assert check(graph, aims=[ec.Total("hours"), ec.Total("mark")]).gaps == [1.5, 998]


def test_conflicts_that_were_read_cost_what_they_share(tmp_path):
    sitting = save(tmp_path / "b.csv", "exam,student\nart,1\nlaw,1\nart,2\nlaw,2\nlaw,3\nmusic,3\n")
    exams = ec.read(save(tmp_path / "a.csv", "exam\nart\nlaw\nmusic\n"), shared=sitting)
    free = ec.Graph.from_edges([], exams.labels)
    unmet = check(free, [0, 0, 0], wishes=ec.Wishes(apart=exams)).unmet
    assert [(wish.item, wish.cost) for wish in unmet] == [("art", 2), ("law", 1)]

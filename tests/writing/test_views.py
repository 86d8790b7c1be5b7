"""What every view says of aims, capacities, shares and wishes."""

import dataclasses
import io
import json
import re
import shlex
from fractions import Fraction

import numpy as np
import openpyxl
import oracle
import pytest
import tiny
from files import save
from hypothesis import given, settings

import equicolor as ec
from equicolor.checker import certify_request, judge
from equicolor.model.columns import Named
from equicolor.model.graph import from_numbered_edges
from equicolor.model.request import bind_request
from equicolor.reading.groups import Groups
from equicolor.reading.plans.matching import read_plan
from equicolor.writing.json_plan import plan_json, report_json
from equicolor.writing.room import find_room
from equicolor.writing.summary import summarize
from equicolor.writing.terminal import coloring_lines, report_lines
from equicolor.writing.write import render_plan, write_plan

CLASS = """\
name,weight,mark,sex
Ann,2,10,f
Ben,2,30,m
Cy,2,20,m
Di,2,21,f
Ed,1,40,m
Flo,1,11,f
"""
ROOMS = Groups(2, ("Ash", "Oak"))
COLORS = [0, 0, 1, 1, 0, 1]


@pytest.fixture
def pupils(tmp_path):
    return ec.read(save(tmp_path / "class.csv", CLASS))


def planned(graph, colors, k=2, **options):
    return certify_request(bind_request(graph, k, **options), np.array(colors))


def verdict(result):
    return " ".join(summarize(result, ROOMS).verdict)


def terminal(plan, groups=ROOMS, width=100):
    return "\n".join(coloring_lines(plan, groups, width, "#", with_items=False))


def workbook(plan, record=None):
    book = openpyxl.load_workbook(io.BytesIO(render_plan(plan, ".xlsx", ROOMS, record)))
    return {sheet.title: list(sheet.values) for sheet in book}


@pytest.fixture
def measured(pupils):
    aims = [ec.Mean("mark", 2), ec.Std("mark", 10), ec.Total("mark"), ec.Mix("sex")]
    return planned(pupils, COLORS, aims=aims)


def test_the_table_of_measures_in_a_terminal(measured):
    table = """\
         mean mark  std mark  total mark  sex: f  sex: m
Ash           26.7      12.5          80       1       2
Oak           17.3       4.5          52       2       1
gap            9.3       8.0          28       1       1
target         2.0      10.0          40       1       1
within?         NO       yes         yes     yes     yes
"""
    assert table in terminal(measured)
    assert "The target is missed for 'mean mark'." in verdict(measured)
    report = judge(measured._findings.request, COLORS)
    assert table in "\n".join(report_lines(report, ROOMS, 100, "#"))
    narrow = [line for line in terminal(measured, width=32).splitlines() if line.startswith("gap")]
    assert [cell for line in narrow for cell in line.split()[1:]] == ["9.3", "8.0", "28", "1", "1"]
    assert max(map(len, narrow)) <= 32


def test_the_measures_in_json_and_xlsx(measured):
    document = json.loads(plan_json(measured, ROOMS))
    mean, std, _, mix = document["aims"]
    assert document["gaps"][::2] == ["28/3", "28"]
    assert (mean["figures"], mean["within"], mean["met"]) == (["80/3", "52/3"], "2", False)
    assert float(std["figures"][0]) == pytest.approx(np.std([10, 30, 40]))
    assert mix["categories"][0] == {"name": "f", "gap": "1", "counts": [1, 2]}
    report = json.loads(report_json(judge(measured._findings.request, COLORS), ROOMS))
    assert report["aims"] == document["aims"]

    headings, ash, _, gaps, targets, met = workbook(measured)["Summary"][-6:]
    assert headings[:4] == ("group", "items", "load", "mean mark")
    assert (ash[3], gaps[3], targets[3]) == pytest.approx((80 / 3, 28 / 3, 2))
    assert met[3:] == ("no", "yes", "yes", "yes", "yes")


def test_a_page_draws_each_group_inside_or_outside_the_target(measured):
    marks = r'<i style="left: ([\d.]+)%; width: ([\d.]+)%"></i><b style="left: ([\d.]+)%'
    for html in (render_plan(measured, ".html").decode(), measured._repr_html_()):
        drawn = [tuple(map(float, one)) for one in re.findall(marks, html)]
        inside = [start <= dot <= start + width for start, width, dot in drawn]
        assert inside == [False, True, True, True, True] * 2


def test_a_gap_that_misses_is_not_rounded_to_look_like_its_target():
    plan = planned(ec.Graph.from_edges([], 2), [0, 1], aims=[ec.Mean(["0", "2.001"], 2)])
    (column,) = summarize(plan).columns
    assert (column.gap_text, column.target_text) == ("2.001", "2.000")


def test_many_groups_and_categories_give_a_small_table():
    marks, homes = np.arange(3_000), np.arange(3_000) // 10
    aims = [ec.Mean(marks), ec.Mix(homes)]
    plan = planned(ec.Graph.from_edges([], 3_000), marks // 3, 1_000, aims=aims)
    lines = terminal(plan, Groups(), 400).splitlines()
    rows = [line.split()[2:] for line in lines if line.startswith(("Lowest", "Highest"))]
    assert rows == [["1", *["0"] * 8], ["2998", *["3"] * 8]]


def test_capacities_and_shares(pupils):
    rules = ec.Constraints(max_load=[8, float("inf")])
    plan = planned(pupils, [0, 0, 0, 1, 0, 1], constraints=rules, shares=[2, 1], minimize="peak")
    ash, oak = terminal(plan).splitlines()[:2]
    assert (ash.count("#"), ash.count("."), oak.count("#"), oak.count(".")) == (35, 5, 15, 0)
    assert ash.endswith("7  (4 items, share 2, capacity 8)")
    for words in (
        "loads run from 4.5 to 5.25",
        "the largest load for its share, is 5.25, in group 'Ash'",
        "group 'Ash' has 1 to spare of 8",
        "The capacities and unequal shares void the guarantees",
    ):
        assert words in verdict(plan)
    assert "has a lower peak" in verdict(dataclasses.replace(plan, optimal=True))
    document = json.loads(plan_json(plan, ROOMS))
    fields = [document[name] for name in ("shares", "max_load", "peak", "loads")]
    assert fields == [["2", "1"], ["8", None], "5.25", ["7", "3"]]
    assert workbook(plan)["Summary"][-2:] == [("Ash", 4, 7, 2, 8), ("Oak", 2, 3, 1, None)]
    marks = re.findall(r'<i class="eq-(\w+)" style="width: ([\d.]+)%', plan._repr_html_())
    assert marks == [("due", "83.33"), ("capacity", "100.00"), ("due", "41.67")]
    over = judge(plan._findings.request, [0] * 6)
    assert "1 group is over capacity: group 'Ash' has 2 more than its 8." in verdict(over)


def test_wishes_in_a_planners_words(pupils):
    wishes = ec.Wishes(
        apart={("Ann", "Ben"): 4, ("Ann", "Cy"): 1},
        with_any={"Ann": ["Ben"], "Cy": ["Ann", "Ed"], "Di": ["Flo"]},
        colors={"Ann": [0], "Ed": [1, 0], "Flo": [0]},
    )
    plan = planned(pupils, COLORS, wishes=wishes, constraints=ec.Constraints(allowed={"Flo": 1}))
    for words in (
        "Of 2 wishes to be apart, 1 is met.",
        "2 of 3 have a friend.",
        "1 of 3 has their first choice, 1 their second, 1 none that they listed.",
        "4 wishes are not met, at a cost of 8.",
    ):
        assert words in verdict(plan)
    unmet = [
        (4, "'Ann' and 'Ben' are both in group 'Ash'"),
        (2, "'Flo' is in group 'Oak', not in group 'Ash': 'Flo' is not allowed in group 'Ash'"),
        (1, "'Cy' is with none of 'Ann' and 'Ed'"),
        (1, "'Ed' is in group 'Ash', not in group 'Oak'"),
    ]
    assert "\n".join(f"  {text} (cost {cost})" for cost, text in unmet) in terminal(plan)
    assert workbook(plan)["Unmet wishes"][1:] == unmet
    page = render_plan(plan, ".html", ROOMS).decode().replace("&#39;", "'")
    assert re.findall(r"<li>(.*) <span>", page) == [text for _, text in unmet]
    document = json.loads(plan_json(plan, ROOMS))
    assert (document["cost"], document["cost_bound"], len(document["unmet"])) == ("8", "0", 4)
    assert document["unmet"][1] == {
        "kind": "colors",
        "item": "Flo",
        "listed": ["Ash"],
        "cost": "2",
        "reason": "'Flo' is not allowed in group 'Ash'",
    }


@pytest.mark.parametrize(
    ("heading", "colors", "said"),
    [
        ("Student ID", [0, 0, 0], "2 students have a clash. Of 3 wishes to be apart, 0 are met."),
        ("Student ID", [0, 1, 0], "1 student has a clash."),
        ("sitter", [0, 0, 1], "2 values of 'sitter' have a clash."),
        ("people", [0, 1, 2], "No person has a clash."),
    ],
)
def test_a_student_with_several_clashes_counts_once(tmp_path, heading, colors, said):
    rows = f"exam,{heading}\nart,s\nlaw,s\nmusic,s\nart,t\nlaw,t\nmusic,u\nmusic,u\n"
    sitting = save(tmp_path / "b.csv", rows)
    exams = ec.read(save(tmp_path / "a.csv", "exam\nart\nlaw\nmusic\n"), shared=sitting)
    none = np.zeros(0, int)
    free = from_numbered_edges(exams.labels, none, none, origin=exams._origin)
    report = ec.check(free, colors, 3, wishes=ec.Wishes(apart=exams))
    assert said in " ".join(summarize(report).verdict)


def test_the_guarantee_for_soft_conflicts_promises_nothing_hard():
    triangle = ec.Wishes(apart=[(0, 1), (1, 2), (0, 2)])
    said = verdict(ec.theory.soft_conflicts(ec.Graph.from_edges([], 3), 2, triangle))
    assert "at most 1/2 of the wishes' total cost" in said
    assert "No conflicting items" not in said


def test_the_hint_names_the_flag_that_gives_wishes_room(pupils):
    crowd = ec.Wishes(together=[("Ann", other) for other in ("Ben", "Cy", "Ed")])
    said = verdict(planned(pupils, COLORS, wishes=crowd))
    assert "Balance keeps wishes unmet: with 2 groups, --alpha 1.67 would give them room." in said
    assert "moving 'Cy' to group 'Ash' would cut the cost from 1 to 0" in said

    aim = ec.Mean(Named("Ann's mark", [10, 30, 20, 21, 40, 11]), within=1)
    rules = ec.Constraints(min_size=3, allowed={"Ann": 0, "Ed": 0, "Flo": 1})
    wishes = ec.Wishes(together=[("Ann", "Ben")])
    said = verdict(
        planned(pupils, [0, 1, 0, 1, 0, 1], aims=[aim], wishes=wishes, constraints=rules)
    )
    assert shlex.split(re.search("unmet: (.*) would give", said)[1]) == [
        "--within",
        "Ann's mark=9.34",
    ]


@pytest.mark.parametrize(
    "options",
    [
        {"wishes": ec.Wishes(together=[("Ann", "Cy")])},
        {"wishes": ec.Wishes(together=[("Ann", "Ben")])},
        {"constraints": ec.Constraints(max_size=3)},
        {"previous": dict(zip(["Ann", "Ben", "Cy", "Di", "Ed", "Flo"], COLORS, strict=True))},
    ],
    ids=["a swap would do", "all are met", "a rule is in the way", "moves count first"],
)
def test_no_hint_where_balance_is_not_in_the_way(pupils, options):
    crowd = ec.Wishes(together=[("Ann", other) for other in ("Ben", "Cy", "Ed")])
    assert "room" not in verdict(planned(pupils, COLORS, **{"wishes": crowd, **options}))


@settings(max_examples=120)
@given(tiny.mixed_inputs(always=["wishes"], never=["previous", "minimize"]))
def test_a_hint_is_true_and_every_view_can_be_made(case):
    def best(case):
        return min(case.colorings(), key=case.key, default=None)

    if (colors := best(case)) is None:
        return
    plan = planned(
        case.graph, colors, case.k, **case.criteria, shares=case.shares, alpha=case.alpha
    )
    assert Fraction(json.loads(plan_json(plan, Groups())).get("cost", 0)) == plan.cost
    assert (
        plan._repr_html_().count("<li>")
        == terminal(plan, Groups()).count("(cost ")
        == len(plan.unmet)
    )
    if (room := find_room(plan)) is not None:
        aims = [
            aim._replace(within=room.within.get(at, aim.within)) for at, aim in enumerate(case.aims)
        ]
        roomier = case._replace(aims=aims, alpha=room.alpha or case.alpha)
        assert oracle.cost(best(roomier), case.wishes) <= room.cost < plan.cost


@pytest.mark.parametrize("ending", [".xlsx", ".json"])
def test_a_plan_with_measures_wishes_and_a_record_opens_whole(pupils, tmp_path, ending):
    options = {"aims": [ec.Mean("mark")], "wishes": ec.Wishes(apart=[("Ann", "Ben")])}
    groups = Groups(3, ("Ash", "gap", "Oak"))
    plan = planned(pupils, COLORS, 3, **options, shares=[1, 2, 3])
    write_plan(plan, tmp_path / f"plan{ending}", groups, {"settings": {"k": 3}, "locked": ["Ann"]})
    opened = read_plan(tmp_path / f"plan{ending}", pupils, Groups())
    assert (opened.colors().tolist(), opened.groups.names) == (COLORS, groups.names)


def test_the_record_is_kept_as_json(measured):
    record = {"settings": {"groups": "=Zoë", "mean": ["mark"]}, "locked": ["Ann", "Ed"], "count": 3}
    assert json.loads(render_plan(measured, ".json", ROOMS, record)).items() >= record.items()
    assert workbook(measured, record)["Settings"] == [
        ("setting", "value"),
        ("groups", '"=Zoë"'),
        ("mean", '["mark"]'),
        ("count", "3"),
        ("locked", '"Ann"'),
        ("locked", '"Ed"'),
    ]


def test_names_of_measures_categories_and_wishers_stay_text():
    markup, formula = "<img src=x>", "=1+1"
    aims = [ec.Mix(Named(formula, [markup, "b"])), ec.Mean(Named(markup, [1, 2]))]
    graph = ec.Graph.from_edges([], [markup, formula])
    plan = planned(graph, [0, 1], aims=aims, wishes=ec.Wishes(together=[(markup, formula)]))
    assert b"<img" not in render_plan(plan, ".html")
    book = openpyxl.load_workbook(io.BytesIO(render_plan(plan, ".xlsx")))
    assert "f" not in {cell.data_type for sheet in book for row in sheet for cell in row}


@pytest.mark.parametrize(
    "values", [[10**400, -(10**400), 0], [1e-300, 0, 3e-300], [None] * 3, [7] * 3]
)
def test_figures_of_any_size_can_be_shown(values):
    aims = [ec.Total(values), ec.Mean(values), ec.Std(values)]
    plan = planned(ec.Graph.from_edges([], 3), [0, 0, 1], 3, aims=aims)
    assert all(render_plan(plan, ending) for ending in (".html", ".xlsx", ".json"))
    table = terminal(plan, Groups(), 400).split("\n\n")[1]
    assert max(map(len, table.splitlines())) < 80

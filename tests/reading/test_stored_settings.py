"""Plans that were saved with aims, wishes and settings. The stored files never change."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner

import equicolor as ec
from equicolor.cli import app
from equicolor.planning.remembered import recall, restored
from equicolor.reading.groups import Groups
from equicolor.reading.plans.matching import read_plan

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

STORED = Path(__file__).parent / "plans" / "with_settings"
GROUPS = Groups(2, ("Oak", "Elm"))
WEIGHTS = {"Zoë": 1.5, "Núñez, José": 3, "007": 2, "=1+1": 4, "Ana": 2.5, "Bo": 2}
COLORS = {"Zoë": 0, "Núñez, José": 1, "007": 1, "=1+1": 1, "Ana": 0, "Bo": 0}
SETTINGS = {
    "groups": "Oak,Elm",
    "mean": ["mark"],
    "mix": ["language"],
    "within": ["mark=10"],
    "max_load": "9",
    "friends": ["friends"],
    "choices": ["choices"],
    "seed": 3,
}


def run(command, *arguments):
    line = [command, STORED / "items.csv", *arguments, "--json"]
    result = CliRunner().invoke(app, list(map(str, line)))
    assert result.exit_code == 0, result.output
    return json.JSONDecoder().raw_decode(result.stdout, result.stdout.index("{"))[0]


@pytest.mark.parametrize("ending", ["csv", "tsv", "xlsx", "json"])
def test_it_opens_whole(ending):
    given = Groups() if ending in ("xlsx", "json") else GROUPS
    graph = ec.read(STORED / "items.csv", ignore_column=["friends", "choices"])
    plan = read_plan(STORED / f"plan.{ending}", graph, given)
    assert (plan.groups, plan.as_previous(), plan.judge(None).loads) == (GROUPS, COLORS, [6, 9])


@pytest.mark.parametrize("ending", ["xlsx", "json"])
def test_it_keeps_its_record(ending):
    record = recall(str(STORED / f"plan.{ending}"))
    assert (record.settings.to_json(), record.conflict_count) == (SETTINGS, 2)


def test_the_workbook_is_its_own_input():
    graph = restored("plan.xlsx", {"plan.xlsx": (STORED / "plan.xlsx").read_bytes()})[0].graph
    assert dict(zip(graph.labels, graph.weights, strict=True)) == WEIGHTS
    assert set(graph.edges()) == {("Zoë", "007"), ("Zoë", "Núñez, José")}


@pytest.mark.parametrize("ending", ["xlsx", "json"])
def test_like_judges_it_by_its_aims_and_wishes(ending):
    plan = STORED / f"plan.{ending}"
    report = run("check", plan, "--like", plan)
    assert (report["valid"], report["gaps"], report["cost"]) == (True, ["16/3", "0"], "2")


@pytest.mark.parametrize("ending", ["xlsx", "json"])
def test_like_gives_the_same_settings_and_a_valid_plan(ending):
    plan = run("color", "--like", STORED / f"plan.{ending}")
    group = plan["assignment"]
    assert (plan["settings"], group.keys()) == (SETTINGS, WEIGHTS.keys())
    assert set(group.values()) == {"Oak", "Elm"}
    assert group["Zoë"] not in (group["007"], group["Núñez, José"])
    for name in ("Oak", "Elm"):
        assert sum(WEIGHTS[item] for item in group if group[item] == name) <= 9

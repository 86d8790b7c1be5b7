"""The ways forward that a failure prints are flags that lead to a plan."""

import json
import re
from dataclasses import replace
from pathlib import Path

import pytest

import equicolor as ec
from equicolor.planning.failure import explain
from equicolor.planning.inputs import Inputs
from equicolor.planning.job import prepare
from equicolor.settings import Settings

TEAM = """\
name,hours,team,sex,day,conflicts
Ann,5,x,f,Mon,Bob; Cy
Bob,4,x,m,Mon,Cy
Cy,3,y,m,,
Dee,3,y,f,,
Eve,2,z,f,,
Fay,1,,f,,
"""


@pytest.fixture(autouse=True)
def files(folder):
    Path("team.csv").write_text(TEAM)
    Path("rooms.csv").write_text("name,capacity\nMon,5\nTue,5\nWed,5\n")
    Path("ranks.csv").write_text("name,rank\na,1\nb,1\nc,1\nd,9\n")


def followed(line, advice):
    """The command as a user would edit it."""
    given, _, dropped = re.sub("^leave out ", " in place of ", advice).partition(" in place of ")
    for flag in filter(None, re.split(", | and ", dropped)):
        assert flag in line
        line = line.replace(flag, "")
    return f"{line} {given}"


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("-k 2", ["-k 3 in place of -k 2", "--soft"]),
        ("-k 2 --equal-sizes", ["-k 3 in place of -k 2", "--soft"]),
        ("--groups 'Mon,a m,Tue' -k 3 --max-size 1", None),
        ("--groups Mon,Tue", ["--groups 'Mon,Tue,Group 3' in place of --groups Mon,Tue", "--soft"]),
        ("--groups Mon,Tue,Wed --allowed-by day", ["--soft", "leave out --allowed-by day"]),
        ("-k 3 --together-by team", ["--soft", "leave out --together-by team"]),
        ("--together-by team", ["--soft -k 3", "leave out --together-by team"]),
        (
            "-k 3 --max-load 5",
            [
                "-k 4 in place of -k 3",
                "--max-load 6 in place of --max-load 5",
                "leave out --max-load 5",
            ],
        ),
        (
            "-k 4 --min-size 2",
            [
                "-k 3 in place of -k 4",
                "--min-size 1 in place of --min-size 2",
                "leave out --min-size 2",
            ],
        ),
        ("--max-size 1,2,2", ["-k 3 in place of --max-size 1,2,2"]),
        ("--groups-file rooms.csv", ["--groups Mon,Tue,Wed in place of --groups-file rooms.csv"]),
        ("-k 3 --at-least sex=m:1 --at-most sex=f:2", ["leave out --at-least sex=m:1"]),
        ("-k 3 --at-most sex=f:1", None),
        ("-k 3 --not-alone sex", ["--soft", "leave out --not-alone sex"]),
        ("--size 1 --together-by team --soft", None),
        ("--min-size 3", None),
        ("--max-load 4", None),
        ("--shares 1,2 --together-by team --max-size 2", None),
    ],
)
def test_each_way_leads_to_a_plan(run, flags, expected):
    line = f"color team.csv {flags}"
    ways = re.findall(r"^  [A-Z].*?: ((?:-|leave out ).*)", run(line, 1).stderr, re.MULTILINE)
    assert ways
    assert ways == (expected or ways)
    for advice in ways:
        assert len(json.loads(run(f"{followed(line, advice)} --json").stdout)["assignment"]) == 6


def test_a_column_that_loses_its_flag_does_not_become_the_weights(run):
    Path("ranks.csv").write_text("name,hours\na,1\nb,1\nc,1\nd,9\n")
    message = run("color ranks.csv -k 2 --together-by hours --max-load 2", 1).stderr
    assert "--ignore-column hours in place of --together-by hours" in message
    run("color ranks.csv -k 2 --ignore-column hours --max-load 2")


def test_a_piped_input_has_its_ways(run):
    message = run("color - -k 3 --together-by team", 1, input=TEAM).stderr
    (advice,) = re.findall(r": (.*--together-by team)$", message, re.MULTILINE)
    run(followed("color - -k 3 --together-by team", advice), input=TEAM)


def test_any_balance_is_a_way_where_only_balance_is_at_fault(run):
    line = "color ranks.csv --unweighted --together-by rank --max-size 3"
    assert "Accept any balance: --alpha inf" in run(line, 1).stderr
    run(f"{line} --alpha inf")


def test_the_ways_are_changes_of_settings_and_of_locks():
    inputs = Inputs("my team.csv", Settings(k=3), {"my team.csv": TEAM.encode()})
    job = replace(prepare(inputs), locks={"Ann": 0, "Bob": 0, "Eve": 1})
    with pytest.raises(ec.NoColoringError) as caught:
        job.solve()
    failure = explain(caught.value, job, inputs)
    assert (failure.proved, failure.items) == (True, ("Ann", "Bob"))
    assert "group 1" in failure.reason
    assert [(way.changes, way.unlock) for way in failure.ways] == [
        ({"soft": True}, False),
        ({}, True),
    ]
    assert failure.ways[0].applied(inputs.settings) == Settings(k=3, soft=True)

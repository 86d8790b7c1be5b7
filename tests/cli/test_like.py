"""Plans remember their settings."""

import json
from pathlib import Path

import pytest
from files import save

FLAGS = "--groups =a,b --seed 3 --mix shift --within shift=2 --max-size 4 --weight-column hours"


def settings(run, line):
    return json.loads(run(f"color jobs.csv {line} --json").stdout)["settings"]


@pytest.mark.parametrize("ending", ["json", "xlsx"])
def test_the_same_input_gives_the_same_plan(run, ending):
    first = run(f"color jobs.csv {FLAGS} --equal-sizes --json -o old.{ending}").stdout
    assert run(f"color jobs.csv --like old.{ending} --json").stdout == first


def test_check_judges_by_the_remembered_rules(run):
    run("color jobs.csv -k 2 --together-by kit --exact -o old.xlsx")
    run("check jobs.csv old.xlsx --like old.xlsx")
    save(Path("edited.csv"), "job,group\nweld,1\npaint,2\nwire,1\ntest,2\nsweep,1\n")
    run("check jobs.csv edited.csv")
    assert "--together-by: " in run("check jobs.csv edited.csv --like old.xlsx", 1).stdout


def test_flags_overrule_even_with_their_default(run):
    run(f"color jobs.csv {FLAGS} -o old.json")
    assert settings(run, "--like old.json -k 3 --seed 0 --unweighted --without max-size") == {
        "k": 3,
        "mix": ["shift"],
        "within": ["shift=2"],
        "unweighted": True,
    }
    assert "within" not in settings(run, "--like old.json --mix crew")
    both = settings(run, "--like old.json --balance crew --within crew=3")
    assert both["within"] == ["shift=2", "crew=3"]


def test_further_files_are_remembered_by_name_and_must_be_given_again(run, tmp_path):
    pairs = save(tmp_path / "pairs.csv", "weld,wire\n")
    run(f"color '{tmp_path / 'jobs.csv'}' -k 2 --conflicts '{pairs}' --workers 1 -o old.json")
    assert json.loads(Path("old.json").read_text())["settings"] == {
        "k": 2,
        "conflicts": ["pairs.csv"],
    }
    assert tmp_path.name not in Path("old.json").read_text()
    for command in ("color jobs.csv", "check jobs.csv old.json"):
        said = run(f"{command} --like old.json", 2).stderr
        assert "made with --conflicts 'pairs.csv'; give --conflicts FILE" in said
        assert "3 conflicts" in run(f"{command} --like old.json --conflicts pairs.csv").stdout
        assert "2 conflicts" in run(f"{command} --like old.json --without conflicts").stdout


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--like old.csv", "old.csv records no settings"),
        ("--like jobs.csv", "jobs.csv records no settings"),
        ("--like later.json", "later.json: there is no setting 'magic'"),
        ("--like old.json --without soft", "'soft' is no setting of old.json, which has 'k'"),
        ("--like old.json -o old.json", "it is an input file"),
        ("--without soft", "--without belongs to --like"),
    ],
)
def test_mistakes(run, flags, message):
    run("color jobs.csv -k 2 -o old.json -o old.csv")
    save(Path("later.json"), json.dumps({"assignment": {}, "settings": {"magic": 1}}))
    assert message in run(f"color jobs.csv {flags}", 2).stderr

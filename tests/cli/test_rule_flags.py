"""The rules and `--previous`, through `color` and `check`."""

import json
from collections import Counter
from pathlib import Path

import pytest
from files import EXAMPLES, JOBS, groups_of, save

import equicolor as ec


@pytest.fixture
def plan_with(run):
    """The plan that `color` makes with some flags, which `check` confirms with the same."""

    def plan_with(flags, path="jobs.csv"):
        plan = json.loads(run(f"color {path} {flags} --json -o plan.json").stdout)
        run(f"check {path} plan.json {flags}")
        return plan

    return plan_with


def sizes(plan):
    counts = Counter(plan["assignment"].values())
    return [counts[group] for group in plan["groups"]]


def test_together(plan_with):
    plan = plan_with("-k 5 --together-by kit")
    assert groups_of(plan) == [[], ["paint", "sweep"], ["test"], ["weld"], ["wire"]]
    assert plan["guarantee"] is None


def test_sets_from_two_columns_are_joined(plan_with):
    save(Path("a.csv"), "item,x,y\na,p,\nb,p,q\nc,,q\nd,,\n")
    plan = plan_with("-k 2 --together-by x --together-by y", "a.csv")
    assert groups_of(plan) == [["a", "b", "c"], ["d"]]


def test_allowed_groups_by_name(plan_with):
    placed = plan_with("--groups Mon,Tue --allowed-by day", day_table("tue", "Mon; Tue", "Tue"))
    assert placed["assignment"] == {"a": "Tue", "b": "Mon", "c": "Tue"}


@pytest.mark.parametrize("cell", ["1;2", '"1, 2"', "1 2", "Group 1|Group 2"])
def test_allowed_groups_by_number(plan_with, cell):
    placed = plan_with("-k 3 --allowed-by day", day_table("3", cell, "1.0"))
    assert placed["assignment"] == {"a": 3, "b": 2, "c": 1}


def day_table(*days):
    rows = map("{},{}\n".format, "abc", days)
    return save(Path("days.csv"), "item,day\n" + "".join(rows))


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("", [1, 5]),
        ("--min-size 2", [2, 4]),
        ("--max-size 4", [2, 4]),
        ("--equal-sizes", [3, 3]),
        ("--equal-sizes --max-size 5", [3, 3]),
        ("--stratify-by kind", [2, 4]),
    ],
)
def test_sizes_and_strata_outrank_balance(plan_with, flags, expected):
    save(Path("a.csv"), "item,weight,kind\na,9,x\nb,1,y\nc,1,y\nd,1,y\ne,1,\nf,1,\n")
    assert sorted(sizes(plan_with(f"-k 2 {flags}", "a.csv"))) == expected


def test_a_size_for_each_group(plan_with):
    assert sizes(plan_with("-k 3 --min-size 0,3,0 --max-size 1,3,1")) == [1, 3, 1]


def test_rules_without_k(plan_with):
    assert plan_with("--max-size 2")["k"] == 3
    save(Path("a.csv"), "item,weight,conflicts\na,9,b\nb,1\nc,1\nd,1\n")
    assert sizes(plan_with("--equal-sizes", "a.csv")) == [2, 2]


def test_the_classes_example_keeps_every_kind_of_rule(plan_with):
    flags = "--together-by friends --apart-by family --allowed-by 'may join' --stratify-by gender"
    path = EXAMPLES / "classes.csv"
    plan = plan_with(f"--groups Oak,Elm,Ash {flags} --equal-sizes", f"'{path}'")
    placed, genders = plan["assignment"], ec.read(path).attributes["gender"]
    assert set(Counter(zip(genders, placed.values(), strict=True)).values()) == {4}
    assert (placed["Dana Levi"], placed["Uma Patel"]) == ("Oak", "Ash")
    assert placed["Hana Kim"] == placed["Leo Dubois"] != placed["Grace Kim"]
    assert plan["eq1"]


@pytest.mark.parametrize(
    ("flags", "parts"),
    [
        ("-k 2 --together-by crew", ["together", "'weld'", "'paint'"]),
        ("-k 2 --max-size 2", ["room for 4 items in 2 groups", "5"]),
        ("-k 2 --min-size 3", ["6 items in 2 groups", "5"]),
        ("--groups Mon,Tue,Wed --allowed-by day --together-by kit", ["'paint' and 'sweep'"]),
        ("--groups Mon,Tue,Wed --allowed-by day --max-size 5,0,5", ["'paint'", "group 'Tue'"]),
    ],
)
def test_a_contradiction_names_the_items_and_the_rules(run, flags, parts):
    message = run(f"color jobs.csv {flags}", 1).stderr
    assert [part for part in ["impossible: ", *parts] if part not in message] == [], message


def test_check_names_each_broken_rule_in_terms_of_groups(run):
    save(Path("plan.csv"), "job,group\nweld,Tue\npaint,Mon\nwire,Mon\ntest,Tue\nsweep,Tue\n")
    line = "check jobs.csv plan.csv --groups Mon,Tue,Wed"
    run(line)
    for flag, part in {
        "--together-by kit": "'sweep'",
        "--allowed-by day": "group 'Mon'",
        "--max-size 2": "group 'Tue'",
        "--min-size 1": "group 'Wed'",
        "--equal-sizes": "group 'Wed'",
        "--stratify-by shift": "'late'",
    }.items():
        assert part in json.loads(run(f"{line} {flag} --json", 1).stdout)["violations"][0]


@pytest.mark.parametrize("ending", ["csv", "xlsx", "json"])
def test_an_unchanged_input_moves_nothing(run, ending):
    first = json.loads(run(f"color jobs.csv --groups Mon,Tue --json -o old.{ending}").stdout)
    again = json.loads(run(f"color jobs.csv --previous old.{ending} --json --seed 5").stdout)
    assert (again["assignment"], again["moved"]) == (first["assignment"], [])


def test_a_changed_input_moves_few_items_and_names_them(run):
    save(Path("old.csv"), "job,group\nweld,1\npaint,2\nwire,2\ntest,2\ngone,1\n")
    save(Path("jobs.csv"), JOBS.replace("wire,3", "wire,0"))
    result = run("color jobs.csv -k 2 --previous old.csv")
    assert "old.csv: no longer in the input, and left out: 'gone'" in result.stderr
    assert "1 item moved from the previous plan: " in result.stdout


def test_the_items_of_a_dropped_group_are_placed_anew(run):
    save(Path("old.csv"), "job,group\nweld,1\npaint,2\nwire,1\ntest,3\nsweep,2\n")
    result = run("color jobs.csv -k 2 --previous old.csv --json")
    assert "placed anew: 'test'" in result.stderr
    assert json.loads(result.stdout)["assignment"]["test"] == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("job,group\nweld,1\nweld,2\n", "line 3: item 'weld' is repeated"),
        ("job,group\nwelt,1\n", "has none of the input's items"),
        ("job,group\nweld,Mon\n", "--groups"),
    ],
)
def test_a_previous_plan_that_does_not_fit(run, text, message):
    save(Path("old.csv"), text)
    assert message in run("color jobs.csv -k 2 --previous old.csv", 2).stderr


def test_the_items_of_a_closed_group_count_as_moved(run):
    save(Path("old.csv"), "job,group\nweld,1\npaint,2\nwire,1\ntest,3\nsweep,2\n")
    result = run("color jobs.csv -k 2 --previous old.csv --json")
    assert json.loads(result.stdout)["moved"] == ["test"]


def test_a_choice_of_a_later_group_does_not_raise_their_number(plan_with):
    save(Path("choices.csv"), "item,weight,ok\na,1,1;4\nb,2,\nc,3,\n")
    assert plan_with("--allowed-by ok", "choices.csv")["k"] == 1


def test_sizes_for_each_group_need_the_order_that_a_csv_plan_lacks(run):
    run("color jobs.csv --groups Mon,Tue,Wed --max-size 1,1,3 -o plan.csv")
    assert "--groups" in run("check jobs.csv plan.csv --max-size 1,1,3", status=2).stderr
    run("check jobs.csv plan.csv --max-size 1,1,3 --groups Mon,Tue,Wed")


@pytest.mark.parametrize("flag", ["--together-by", "--apart-by"])
def test_a_rule_column_that_names_items_gets_a_notice(run, flag):
    save(Path("pupils.csv"), "name,hours,friend,lead\nAnn,3,Bob,Cy\nBob,3,Ann,\nCy,2,,Cy\n")
    assert "'Ann' was read as a value" in run(f"color pupils.csv -k 2 {flag} friend").stderr
    assert "read as a value" not in run(f"color pupils.csv -k 2 {flag} lead").stderr


def test_a_plan_of_a_plan_is_still_an_input(run):
    run("color jobs.csv -k 2 -o one.csv")
    run("color one.csv -k 2 -o two.csv")
    assert "weights from column 'hours'" in run("color two.csv -k 2").stdout


def test_size_asks_for_the_fewest_groups_though_more_would_be_fairer(plan_with):
    save(Path("a.csv"), "item,conflicts\nhub,a;b;c;d;e;f\na\nb\nc\nd\ne\nf\n")
    assert sorted(sizes(plan_with("--size 3", "a.csv"))) == [1, 3, 3]
    assert sorted(sizes(plan_with("--size 3 --unweighted"))) == [2, 3]


def test_size_adds_a_group_to_a_previous_plan_that_is_too_small(run):
    save(Path("old.csv"), "job,group\nweld,1\npaint,2\nwire,1\ntest,2\n")
    plan = json.loads(run("color jobs.csv --size 2 --previous old.csv --json").stdout)
    assert sorted(sizes(plan)) == [1, 2, 2]


def test_failures_name_flags_and_leave_names_alone(run):
    save(Path("a.csv"), "item,x\nmax_size,p\nit's the together rule,p\n")
    said = run("color a.csv -k 2 --together-by x --max-size 1", 1).stderr
    assert "the --together-by rule joins" in said
    assert "'max_size' and \"it's the together rule\"" in said
    assert "but --max-size is 1" in said
    save(Path("plan.csv"), "item,group\nmax_size,1\nit's the together rule,1\n")
    assert "--size" in run("check a.csv plan.csv --size 1", 1).stdout

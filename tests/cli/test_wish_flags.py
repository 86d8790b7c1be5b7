"""Wishes and `--soft`, through `color` and `check`."""

import json
from pathlib import Path

import pytest
from files import groups_of, save

FORM = """\
name,friend 1,friend 2,would avoid,best,next
Ann Lee,Ben and Cy,,none,Art,Music
Ben Roy,"Lee, Ann",Dev,Cy Wu,art; Sport,
Cy Wu,Cy Wu,,Ben Roy,Music,Art
Dev Rao,n/a,Cy,Ann,-,Sport
"""
PLAN = "name,group\nAnn Lee,Art\nBen Roy,Art\nCy Wu,Art\nDev Rao,Music\n"


@pytest.fixture(autouse=True)
def form():
    save(Path("a.csv"), FORM)
    save(Path("plan.csv"), PLAN)


@pytest.mark.parametrize(
    ("flags", "cost"),
    [
        ("--friends 'friend 1'", 0),
        ("--friends 'friend 1' --friends 'friend 2'", 1),
        ("--prefer-with 'friend 1' --prefer-with 'friend 2'", 2),
        ("--prefer-apart 'would avoid'", 1),
        ("--choices best", 2),
        ("--choices best --choices next", 3),
        ("--conflicts-column 'would avoid' --soft", 1),
        ("--conflicts-column 'would avoid' --soft --prefer-apart 'friend 1'", 3),
    ],
)
def test_what_each_wish_costs(run, flags, cost):
    quiet = "" if "would avoid" in flags else "--ignore-column 'would avoid'"
    line = f"check a.csv plan.csv --groups Art,Music,Sport {flags} {quiet} --json"
    assert json.loads(run(line).stdout)["cost"] == str(cost)


def test_friends_are_kept_together_and_never_apart(run):
    save(Path("b.csv"), "name,friends\na,c\nb,d\nc,\nd,\n")
    plan = json.loads(run("color b.csv -k 2 --friends friends --json").stdout)
    assert groups_of(plan) == [["a", "c"], ["b", "d"]]
    assert "--friends friends" in run("color b.csv -k 2").stderr


@pytest.mark.parametrize(
    ("cells", "groups"),
    [(["Room 10", "room 9; Room 10"], ["room 9", "Room 10"]), (["2", "1 or 2"], [1, 2])],
)
def test_the_choices_give_the_groups_if_no_flag_does(run, cells, groups):
    save(Path("b.csv"), "name,wants\na,{}\nb,{}\n".format(*cells))
    plan = json.loads(run("color b.csv --choices wants --json").stdout)
    assert (plan["groups"], plan["assignment"]) == (groups, {"a": groups[1], "b": groups[0]})


def test_soft_conflicts_cost_the_students_who_share_them(run):
    save(Path("exams.csv"), "exam,weight\nx,1\ny,1\nz,1\n")
    sits = {"a": "xy", "b": "xy", "c": "xy", "d": "yz", "e": "yz", "f": "xz"}
    rows = "".join(f"{student},{exam}\n" for student in sits for exam in sits[student])
    save(Path("sits.csv"), f"student,exam\n{rows}")
    line = "color exams.csv --shared sits.csv -k 2"
    run(line, 1)
    plan = json.loads(run(f"{line} --soft --json").stdout)
    assert (groups_of(plan), plan["cost"]) == ([["x", "z"], ["y"]], "1")


@pytest.mark.parametrize(
    ("old", "new", "flags", "message"),
    [
        ("Dev,Cy", "Dav Rao,Cy", "-k 2 --friends 'friend 2'", "the nearest is 'Dev Rao'"),
        (
            "Music,Art",
            "Musik,Art",
            "--groups Art,Music,Sport --choices best",
            "nearest is 'Music'",
        ),
        ("", "", "-k 5 --choices best", "name the groups with --groups"),
        ("", "", "--soft", "--soft needs -k"),
        ("", "", "-k 9 --soft --method strong", "cannot go with --soft"),
    ],
)
def test_mistakes(run, old, new, flags, message):
    save(Path("a.csv"), FORM.replace(old, new))
    assert message in run(f"color a.csv {flags}", 2).stderr

"""Aims and quotas, through `color` and `check`."""

import csv
import json
from collections import Counter
from fractions import Fraction
from pathlib import Path
from statistics import mean, pstdev

import pytest
from files import EXAMPLES, groups_of, save, save_workbook

PUPILS = """\
name,maths,gender,eal,absences
Ann,10,girl,1,30
Bea,20,Girl,0,1
Cy,30,boy,0,1
Dev,40,boy,1,1
"""


@pytest.fixture(autouse=True)
def pupils():
    save(Path("a.csv"), PUPILS)


def gaps(run, flags, plan="Ann,1\nBea,1\nCy,2\nDev,2\n", path="a.csv"):
    save(Path("plan.csv"), f"name,group\n{plan}")
    report = json.loads(run(f"check {path} plan.csv -k 2 {flags} --json").stdout)
    return [Fraction(aim["gap"]) for aim in report["aims"]]


def test_each_flag_gives_its_aim(run):
    assert gaps(run, "--total maths --mean maths --std absences --mix gender") == [40, 20, 14.5, 2]


def test_balance_takes_a_mean_of_numbers_and_a_mix_of_the_rest(run):
    result = run("color a.csv -k 2 --balance maths --balance GENDER --balance eal --json")
    assert (
        "balancing the mean of 'maths'\n  balancing the mix of 'gender' and 'eal'" in result.stderr
    )
    assert groups_of(json.loads(result.stdout)) == [["Ann", "Cy"], ["Bea", "Dev"]]


@pytest.mark.parametrize("column", ["class", "all"])
def test_numbered_classes_are_a_mix(run, column):
    rows = "".join(f"P{pupil},3 {['Oak', 'Elm'][pupil % 2]}\n" for pupil in range(8))
    save(Path("a.csv"), f"name,class\n{rows}")
    assert "balancing the mix of 'class'" in run(f"color a.csv -k 2 --balance {column}").stdout


def test_a_leftover_column_is_no_weight(run):
    save(Path("b.csv"), "name,gender,absences\na,f,30\nb,m,1\nc,f,1\nd,m,1\n")
    assert json.loads(run("color b.csv -k 2 --mix gender --json").stdout)["loads"] == ["2", "2"]
    chosen = run("color b.csv -k 2 --mix gender --weight-column absences --json")
    assert sum(map(int, json.loads(chosen.stdout)["loads"])) == 33


def test_balance_all_says_what_it_takes_and_what_it_leaves(run):
    rows = [
        f"P{at},{100 + at},0770090{at:04},p{at}@school.example,{at % 7},{'fm'[at % 2]},7,P{at // 4}"
        for at in range(12)
    ]
    save(Path("b.csv"), "\n".join(["name,pupil id,phone,email,mark,sex,year,buddy", *rows]))
    said = run("color b.csv -k 2 --balance all --ignore-column buddy").stdout
    assert "  balancing the mean of 'mark'\n  balancing the mix of 'sex'\n" in said
    assert "'phone'" in said.partition("not balanced")[2].partition("\n")[0]


@pytest.mark.parametrize(
    ("cells", "gap"),
    [
        ("-1;3;−2;-4", 4),
        ("1,5;2,5;3;4", 1.5),
        ("1:30;0:30;0:15;0:45", 30),
        ("5%;15%;;20%", 10),
        ("2;n/a;3;5", 2),
    ],
)
def test_measures_are_typed_as_weights_are_and_may_be_negative_or_missing(run, cells, gap):
    rows = map("{};{}\n".format, ["Ann", "Bea", "Cy", "Dev"], cells.split(";"))
    save(Path("b.csv"), "name;x\n" + "".join(rows))
    assert gaps(run, "--balance x", path="b.csv") == [gap]


def test_measures_from_a_workbook_and_from_a_graphs_nodes(run):
    marks = {"Ann": -1.5, "Bea": 0.5, "Cy": 1, "Dev": 2}
    save_workbook(Path("b.xlsx"), {"Pupils": [["name", "x"], *marks.items()]})
    nodes = [{"id": name, "x": mark} for name, mark in marks.items()]
    save(Path("b.json"), json.dumps({"nodes": nodes, "links": []}))
    assert gaps(run, "--mean x", path="b.xlsx") == gaps(run, "--balance all", path="b.json") == [2]


@pytest.mark.parametrize("cell", ["absent", "good", "#REF!", "inf"])
@pytest.mark.parametrize("flag", ["--balance maths", "--std maths", "--balance all"])
def test_a_word_among_numbers_is_named_with_its_line(run, flag, cell):
    save(Path("a.csv"), PUPILS.replace("30,boy", f"{cell},boy"))
    said = run(f"color a.csv -k 2 {flag}", 2).stderr
    assert "a.csv, line 4: " in said
    assert "'maths'" in said
    assert "'Cy'" in said or cell == "#REF!"


def test_within_sets_the_target(run):
    save(Path("plan.csv"), "name,group\nAnn,1\nBea,1\nCy,2\nDev,2\n")
    line = "check a.csv plan.csv -k 2 --json --mean maths --within"
    met = [json.loads(run(f"{line} Maths={gap}").stdout)["aims"][0] for gap in ("19.9", "20")]
    assert [aim["met"] for aim in met] == [False, True]


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("--not-alone gender", [["Ann", "Bea"], ["Cy", "Dev"]]),
        ("--not-alone eal=1", [["Ann", "Dev"], ["Bea", "Cy"]]),
        ("--at-most gender=GIRL:1 --at-least eal=1:1", [["Ann", "Cy"], ["Bea", "Dev"]]),
        ("--at-most gender:1 --at-most eal:1", [["Ann", "Cy"], ["Bea", "Dev"]]),
    ],
)
def test_quotas(run, flags, expected):
    flags += " --unweighted -k 2"
    assert groups_of(json.loads(run(f"color a.csv {flags} --json -o p.csv").stdout)) == expected
    run(f"check a.csv p.csv {flags}")
    save(Path("p.csv"), "name,group\nAnn,1\nBea,1\nCy,1\nDev,2\n")
    assert flags.split()[0] in run(f"check a.csv p.csv {flags}", 1).stdout


def test_a_quota_that_cannot_add_up_names_the_category(run):
    said = run("color a.csv --unweighted -k 2 --at-least gender=boy:2", 1).stderr
    assert "impossible: " in said
    assert "'boy'" in said


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--balance math", "no column 'math'"),
        ("--mean gender", "line 2: the 'gender' of item 'Ann' is 'girl', not a number"),
        ("--mean maths --within maths", "--within needs COLUMN=GAP"),
        ("--mean maths --within eal=1", "'eal', which is not balanced"),
        ("--mean maths --within maths=0", "must be above 0"),
        ("--mean maths --within maths=-1", "is negative"),
        ("--mean maths --within maths=1:30", "typed as hours:minutes, but its values are plain"),
        ("--mean maths --within maths=1 --within MATHS=2", "given twice"),
        ("--unweighted --at-least gender=girl", "--at-least needs COLUMN=VALUE:N"),
        ("--unweighted --at-most gender=gril:1", "the nearest is 'girl'"),
        ("--unweighted --not-alone gender=", "--not-alone needs"),
        ("--mix gender --ignore-column Gender", "cannot go with --mix"),
        ("--mix gender --method strong", "cannot go with --mix"),
    ],
)
def test_mistakes(run, flags, message):
    assert message in run(f"color a.csv -k 2 {flags}", 2).stderr


def test_the_year_group_example(run):
    path = EXAMPLES / "year_group.csv"
    aims = "--balance gender --balance reading --balance maths --balance support"
    run(f"color '{path}' --size 30 {aims} --friends friends -o plan.csv")
    with Path("plan.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    group = {row["pupil"]: row["group"] for row in rows}
    assert sorted(Counter(group.values()).values()) == [30, 30, 30]
    for row in rows:
        assert row["group"] in map(group.get, row["friends"].split("; "))
        assert row["group"] != group.get(row["keep apart"])
    for subject in ("reading", "maths"):
        means = [mean(int(row[subject]) for row in rows if row["group"] == one) for one in "123"]
        assert max(means) - min(means) <= pstdev(int(row[subject]) for row in rows) / 10
    for column in ("gender", "support"):
        counts = Counter((row[column], row["group"]) for row in rows)
        assert all(
            counts[kind, one] - counts[kind, other] <= 1 for kind, one in counts for other in "123"
        )


def test_an_accountants_negatives_do_not_make_a_column_a_mix(run):
    save(Path("b.csv"), "name,change\na,(1.5)\nb,3-\nc,2\n")
    assert "'(1.5)', not a number" in run("color b.csv -k 2 --balance change", 2).stderr

"""`equicolor color`: what it prints and writes, and the flags that steer the search."""

import json
from pathlib import Path
from unittest.mock import ANY

import pytest
from files import EXAMPLES, JOBS, as_csv, groups_of, save, save_workbook

import equicolor as ec
from equicolor import solve

BEST = [["paint", "sweep", "test"], ["weld", "wire"]]
STAR = "item,conflicts\nhub,a;b;c;d;e;f\na\nb\nc\nd\ne\nf\n"


def test_it_says_how_it_read_then_draws_the_groups_then_gives_the_verdict(run):
    reading, bars, verdict = run("color jobs.csv -k 2").stdout.split("\n\n")
    assert reading.splitlines() == [
        "Read 5 items and 2 conflicts from jobs.csv (comma-separated table)",
        "  items from column 'job'",
        "  weights from column 'hours'",
        "  conflicts from column 'conflicts'",
    ]
    assert [line.split()[:4] for line in bars.splitlines()[::2]] == [
        ["Group", number, "■" * 40, "10"] for number in "12"
    ]
    assert sorted(bars.splitlines()[1::2]) == ["    paint, test, sweep", "    weld, wire"]
    assert "Fair (EQ1)" in verdict
    assert "This is optimal" in verdict


def test_json_is_alone_on_standard_output_and_is_what_a_json_file_holds(run):
    result = run("color jobs.csv -k 2 --json -o plan.json")
    assert result.stdout == Path("plan.json").read_text()
    assert "Read 5 items" in result.stderr
    plan = json.loads(result.stdout)
    assert groups_of(plan) == BEST
    assert {**plan, "assignment": None} == {
        "format": 1,
        "k": 2,
        "groups": [1, 2],
        "assignment": None,
        "loads": ["10", "10"],
        "alpha": "1",
        "spread": "0",
        "spread_bound": "0",
        "eq1": True,
        "optimal": True,
        "k_is_minimal": False,
        "moved": None,
        "guarantee": {"method": plan["guarantee"]["method"], "alpha": "1", "source": ANY},
        "settings": {"k": 2},
        "conflict_count": 2,
    }


@pytest.mark.parametrize("ending", ["csv", "tsv", "xlsx", "json"])
@pytest.mark.parametrize("groups", ["-k 2", "--groups '=Mon,Tue'"])
def test_check_confirms_each_written_plan(run, ending, groups):
    printed = run(f"color jobs.csv {groups} -o plan.{ending} --output plan.html").stdout
    assert printed.endswith(f"Wrote plan.{ending}\nWrote plan.html\n")
    report = json.loads(run(f"check jobs.csv plan.{ending} --alpha 1 --json").stdout)
    assert (report["valid"], report["loads"]) == (True, ["10", "10"])
    assert set(report["groups"]) == ({1, 2} if "-k" in groups else {"=Mon", "Tue"})


def test_without_k_it_finds_the_fewest_groups_for_alpha(run):
    save(Path("star.csv"), STAR)
    plans = [
        json.loads(run(f"color star.csv --json {flag}").stdout)
        for flag in ("", "--alpha 2", "--alpha inf")
    ]
    assert [(plan["k"], plan["alpha"]) for plan in plans] == [(4, "1"), (3, "2"), (2, "5")]
    assert all(plan["k_is_minimal"] for plan in plans)
    assert "proved that fewer groups will not do" in run("color star.csv").stdout


def test_an_uneven_plan_is_still_a_success_and_says_so(run):
    save(Path("star.csv"), STAR)
    assert "Not EQ1: without its heaviest item" in run("color star.csv -k 2").stdout


def test_more_groups_than_items_get_a_notice(run):
    result = run("color jobs.csv -k 7 --json")
    assert "notice: there are more groups (7) than items (5)" in result.stderr
    assert sorted(json.loads(result.stdout)["loads"]) == ["0", "0", "1", "3", "4", "5", "7"]
    assert "more groups" not in run("color jobs.csv -k 5").stderr


@pytest.mark.parametrize("flags", ["", "-k 3"])
def test_a_table_with_no_items(run, flags):
    save(Path("none.csv"), "item,weight\n")
    run(f"color none.csv {flags} -o plan.csv -o plan.xlsx -o plan.html -o plan.json")
    assert Path("plan.csv").read_text() == "item,weight,group\n"
    for ending in ("csv", "xlsx", "json"):
        assert "The plan is valid" in run(f"check none.csv plan.{ending}").stdout


def test_too_few_groups_are_impossible_and_leave_no_file(run):
    result = run("color jobs.csv -k 1 --json -o plan.csv", 1)
    assert result.stdout == ""
    assert "impossible: " in result.stderr
    assert "'weld' and 'paint'" in result.stderr or "'wire' and 'test'" in result.stderr
    assert [path.name for path in Path().iterdir()] == ["jobs.csv"]


def test_a_failure_without_proof_is_not_called_impossible(run, monkeypatch):
    def give_up(*_, **__):
        raise ec.NoColoringError("3 groups do work")

    monkeypatch.setattr(solve, "color", give_up)
    assert run("color jobs.csv -k 2", 1).stderr == "none found: 3 groups do work\n"


def test_the_search_flags_reach_the_library(run, monkeypatch):
    color, seen = solve.color, {}
    monkeypatch.setattr(
        solve, "color", lambda *given, **named: seen.update(named) or color(*given, **named)
    )
    flags = "--seed 7 --workers 1 --time-limit 2.5 --exact"
    plan = json.loads(run(f"color jobs.csv -k 2 --json {flags}").stdout)
    assert (groups_of(plan), plan["optimal"]) == (BEST, True)
    wanted = {"seed": 7, "workers": 1, "time_limit": 2.5, "exact": True, "progress": None}
    assert {name: seen[name] for name in wanted} == wanted


@pytest.mark.parametrize(
    ("name", "text", "flags", "weight", "said"),
    [
        ("a.csv", "x,y,z\na,1,2\nb,1,3\n", "--item-column x --weight-column z", 5, "column 'z'"),
        ("a.csv", "item,x,y\na,1,2\nb,1,3\n", "--unweighted", 2, "every item weighs 1"),
        ("a.csv", "item,avoids\na,b\nb,\n", "--conflicts-column avoids", 2, "1 conflict "),
        ("a.csv", "item,crew\na,x\nb,x\n", "--apart-by crew", 2, "1 conflict "),
        ("a.csv", "item\na\nb\n", "--conflicts pairs.csv", 2, "1 conflict "),
        ("a.csv", "item\na\nb\n", "--shared use.csv --resource-column day", 2, "1 conflict "),
        ("a.csv", "item\na\nb\n", "--shared use.csv --resource-column room", 2, "0 conflicts"),
        ("a.csv", "item;weight\na;1,500\nb;1\n", "--decimal comma", 2.5, "semicolon"),
        ("a.csv", "item;weight\na;1,500\nb;1\n", "--decimal point", 1501, "semicolon"),
        ("a.csv", "item,weight\na,1\nTotal,1\n", "--last-row total", 1, "line 3 skipped"),
        ("a.csv", "item,weight\na,1\nTotal,1\n", "--last-row item", 2, "2 items"),
        ("a.csv", "item\na\nA\n", "--match-case", 2, "2 items"),
        ("a.csv", "item\nПётр\n".encode("cp1251"), "--encoding cp1251", 1, "text in cp1251"),
        ("a.csv", "item,time\na,1:30\nb,0:15\n", "", 105, "counted in minutes"),
        ("a.csv", "1,2\n2,3\n", "--format edgelist", 3, "(edge list)"),
        ("a.col", "p edge 2 1\ne 1 2\n", "--weights a.w", 9, "weights from a.w"),
        (
            "a.mtx",
            "%%MatrixMarket matrix coordinate pattern general\n1 3 2\n1 1\n1 2\n",
            "--columns",
            3,
            "1 conflict ",
        ),
    ],
)
def test_the_reading_flags(run, name, text, flags, weight, said):
    save(Path(name), text)
    save(Path("pairs.csv"), "a,b\n")
    save(Path("use.csv"), "item,room,day\na,r1,Mon\nb,r2,Mon\n")
    save(Path("a.w"), "4\n5\n")
    result = run(f"color {name} -k 2 --json -o plan.csv {flags}")
    assert sum(map(float, json.loads(result.stdout)["loads"])) == weight
    assert said in result.stderr
    assert "The plan is valid" in run(f"check {name} plan.csv -k 2 {flags}").stdout


def test_sheets_by_name(run):
    sheets = {"Old": [["item"], ["x"]], "New": [["item"], ["a"], ["b"]], "Rows": [["a", "b"]]}
    save_workbook(Path("a.xlsx"), sheets)
    printed = run("color a.xlsx --sheet new --conflicts-sheet rows -k 2").stdout
    assert "Read 2 items and 1 conflict from a.xlsx, sheet 'New'" in printed
    assert "sheets not used: 'Old'" in printed


def test_standard_input(run):
    assert groups_of(json.loads(run("color - -k 2 --json", input=JOBS).stdout)) == BEST


def test_loads_are_shown_as_the_weights_were_typed(run):
    save(Path("a.csv"), "item,time\na,1:30\nb,0:45\n")
    assert "  2:15  (2 items)" in run("color a.csv -k 1").stdout


def test_names_are_neither_markup_nor_control_codes(run):
    names = ["[bold]a[/bold]", "\x1b[2Jb", "\u202ec"]
    save(Path("a.csv"), as_csv([["item"], *zip(names)]))
    printed = run("color a.csv --groups '[red]x'", color=True).stdout
    assert "[red]x  ■" in printed
    assert r"[bold]a[/bold], \x1b[2Jb, \u202ec" in printed


def test_a_big_plan_is_summarized(run):
    save(Path("a.csv"), "item\n" + "".join(f"i{at}\n" for at in range(300)))
    result = run("color a.csv -k 300")
    assert "... 280 groups with loads in between" in result.stdout
    assert len(result.stdout.splitlines()) < 40
    assert "add -o plan.csv" in result.stderr


def test_the_exams_example_needs_four_periods(run):
    files = f"'{EXAMPLES / 'exams.csv'}' --shared '{EXAMPLES / 'enrolments.csv'}'"
    assert "all conflict" in run(f"color {files} -k 3", 1).stderr


def test_version_and_help(run):
    assert run("--version").stdout == f"equicolor {ec.__version__}\n"
    assert "--together-by COLUMN" in run("color -h").stdout


def test_toronto_data_is_planned_and_checked(run):
    save(Path("a.crs"), "0001 2\n0002 1\n0003 1\n")
    save(Path("a.stu"), "0001 0002\n0001 0003\n")
    run("color a.stu --groups am,pm -o plan.csv")
    header, *rows = (line.split(",") for line in Path("plan.csv").read_text().splitlines())
    assert header == ["item", "weight", "group"]
    assert [row[:2] for row in rows] == [["0001", "2"], ["0002", "1"], ["0003", "1"]]
    assert "Every group has a load of 2" in run("check a.stu plan.csv --alpha 1").stdout


def test_a_flag_may_be_given_twice_with_one_value(run):
    assert json.loads(run("color jobs.csv -k 2 --json -k 02 --json").stdout)["k"] == 2


def test_one_group_is_no_answer(run):
    save(Path("a.csv"), "item\na\nb\n")
    assert "give their number with -k, or --size" in run("color a.csv").stderr
    assert "--size" not in run("color a.csv -k 1").stderr + run("color a.csv --size 2").stderr


def test_help_starts_with_the_common_flags_and_groups_the_rest(run):
    sections = run("color --help").stdout.split("\n\n")
    flags = {one.partition(":\n")[0]: one for one in sections if ":\n" in one}
    assert next(iter(flags)) == "Options"
    assert all(f" {flag} " in flags["Options"] for flag in ("-k", "--size", "--output"))
    assert "--encoding" in flags["Reading INPUT"]

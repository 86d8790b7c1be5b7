"""Shares, capacities, the table of groups, the peak and `--only`."""

import json
import random
from pathlib import Path

import pytest
from files import JOBS, save, save_workbook


def loads(run, line):
    plan = json.loads(run(f"color {line} --json -o plan.json").stdout)
    run(f"check {line.replace(' ', ' plan.json ', 1)}")
    return dict(zip(plan["groups"], map(float, plan["loads"]), strict=True))


@pytest.mark.parametrize("shares", ["3,2", "1.5,1", "3:2", "60%,40%", "'1,5;1'", "3/5,2/5"])
def test_shares_also_give_the_number_of_groups(run, shares):
    assert loads(run, f"jobs.csv --shares {shares}") == {1: 12, 2: 8}


def test_limits_on_loads(run):
    assert loads(run, "jobs.csv --max-load 8,inf") == {1: 8, 2: 12}
    assert loads(run, "jobs.csv --groups a,b --min-load 0,12") == {"a": 8, "b": 12}
    assert len(loads(run, "jobs.csv --max-load 8 --alpha inf")) == 3


@pytest.mark.parametrize(
    ("heading", "weight", "limit"),
    [
        ("time", "0:45", "1:30"),
        ("time", "0:45", "90"),
        ("mass", "1 kg", "'2 kg'"),
        ("mass (kg)", "1", "2kg"),
        ("cost", "$500", "'$1,000'"),
    ],
)
def test_a_load_is_typed_as_the_weights_are(run, heading, weight, limit):
    save(Path("a.csv"), f"item,{heading}\n" + "".join(f"{name},{weight}\n" for name in "abcd"))
    assert len(loads(run, f"a.csv --max-load {limit}")) == 2


def test_too_little_room_is_impossible_in_terms_of_flags(run):
    said = run("color jobs.csv -k 2 --max-load 9", 1).stderr
    assert [part for part in ("impossible: ", "--max-load", "18", "20") if part not in said] == []


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("name,share\nBig,3\nSmall,1\n", {"Big": 15, "Small": 5}),
        ("Rooms this term\nRoom;Seats;Notes\n101;8;dark\n102;;\n", {"101": 8, "102": 12}),
        ("capacity\n8\n20\n", {1: 8, 2: 12}),
        (
            "Van\tMin. load\tSize (max)\nRed van\t\t1\nBlue van\t14\t\n",
            {"Red van": 5, "Blue van": 15},
        ),
        ("group,least size,most size\n1,4,4\n2,,\n", {1: 13, 2: 7}),
        ("Mon am\nMon pm\n", {"Mon am": 10, "Mon pm": 10}),
    ],
)
def test_groups_as_a_table(run, table, expected):
    save(Path("a.csv"), JOBS.replace(",,test", ",,"))
    save(Path("groups.csv"), table)
    assert loads(run, "a.csv --groups-file groups.csv") == expected


def test_a_sheet_of_groups_is_used_only_when_asked_for(run):
    items = [["item", "weight"], *([name, 1] for name in "abcd")]
    groups = [["name", "share", "floor"], ["Big", 1.5, 1], ["Small", 0.5, 2]]
    save_workbook(Path("a.xlsx"), {"Groups": groups, "Jobs": items})
    assert "--groups-sheet" in run("color a.xlsx -k 2").stderr
    assert loads(run, "a.xlsx --groups-sheet groups") == {"Big": 3, "Small": 1}
    assert "'floor' went unused" in run("color a.xlsx --groups-sheet groups").stderr


def test_a_flag_and_a_table_both_hold(run):
    save(Path("groups.csv"), "name,capacity\nBig,20\nSmall,8\n")
    run("color jobs.csv --groups-file groups.csv --max-load 12")
    said = run("color jobs.csv --groups-file groups.csv --max-load 11", 1).stderr
    assert "--max-load or capacity in the table of groups" in said


@pytest.mark.parametrize(
    ("table", "flags", "message"),
    [
        ("", "--shares 1,0", "the share of group 2 is 0"),
        ("", "--shares 1,-1", "the share of group 2 is negative"),
        ("", "--shares 1,,1", "the share of group 2 is missing"),
        ("", "--shares 1,1 -k 3", "--shares lists 2 shares, but k is 3"),
        ("", "--shares 1,1 --max-load 9,9,9", "--max-load lists 3 loads, but k is 2"),
        ("", "--shares 1,1 --size 3", "--size chooses the number"),
        ("", "--max-load 1:30", "but the weights are plain numbers"),
        ("", "--min-load lots", "--min-load is 'lots', not a number"),
        ("", "--minimize peak", "--minimize peak needs -k"),
        ("", "-k 2 --minimize top", "--minimize must be"),
        ("", "--groups-sheet Groups", "jobs.csv has no sheets"),
        ("", "-k 2 --only 3", "there is no group 3"),
        ("", "-k 2 --only 1 --json", "both fill standard output"),
        ("", "-k 2 --only 1 --time-limit 1", "each run could reach another plan"),
        ("name,share\na,1\nb,\n", "", "line 3: the share of group 'b' is missing"),
        ("name,share\na,1\nb,0\n", "", "line 3: the share of group 'b' is 0"),
        ("name,capacity\na,-1\n", "", "line 2: the capacity of group 'a' is negative"),
        ("name,capacity\na,big\n", "", "line 2: the capacity of group 'a' is 'big', not a"),
        ("name,max size\na,1.5\n", "", "is not a whole number"),
        ("name,seats\na,9\na,9\n", "", "line 3: group 'a' is repeated"),
        ("name,seats\na,9\nTotal,9\n", "", "looks like a total"),
        ("name,seats\n", "", "lists no groups"),
        ("name,seats\na,9\n", "-k 2", "-k is 2, but groups.csv lists 1 group"),
        ("name,seats\na,9\n", "--groups a", "both name the groups"),
        ("name,seats\na,9\n", "--method strong", "cannot keep the limits"),
        ("name,seats\na,9\n", "-o groups.csv", "it is an input file"),
        ("name,share\na,1\nb,2\n", "--shares 1,1", "a table of groups that has shares"),
    ],
)
def test_mistakes(run, table, flags, message):
    if table:
        flags += f" --groups-file {save(Path('groups.csv'), table)}"
    assert message in run(f"color jobs.csv {flags}", 2).stderr


def test_the_least_peak_is_not_the_least_spread(run):
    weights = [13, 9, 9, 6, 6, 6]  # The narrowest range is 15 to 19, and 13, 18, 18 is lower.
    save(Path("a.csv"), "item,weight\n" + "".join(f"i{at},{w}\n" for at, w in enumerate(weights)))
    for flag, peak in (("", 19), ("--minimize peak", 18)):
        assert (
            max(map(int, json.loads(run(f"color a.csv -k 3 --json {flag}").stdout)["loads"]))
            == peak
        )


@pytest.mark.parametrize("flags", ["", "--together-by suite"])
def test_each_run_finds_the_same_shards_whatever_the_order_of_its_rows(run, flags):
    chance = random.Random(0)
    rows = [(f"t{at}", chance.randint(1, 3), chance.choice(["", "", at % 4])) for at in range(30)]
    shards = []
    for shard in (1, 2, 3):
        chance.shuffle(rows)
        save(Path("a.csv"), "test,seconds,suite\n" + "".join(map("%s,%s,%s\n".__mod__, rows)))
        line = f"color a.csv -k 3 --minimize peak --weight-column seconds --workers {shard} {flags}"
        shards.append(run(f"{line} --only {shard} -o plan.csv").stdout.splitlines())
        written = [row.split(",") for row in Path("plan.csv").read_text().splitlines()[1:]]
        assert [row[0] for row in written] == [row[0] for row in rows]
        assert [row[0] for row in written if row[3] == str(shard)] == shards[-1]
    assert sorted(name for shard in shards for name in shard) == sorted(row[0] for row in rows)


def test_only_prints_names_as_they_are(run):
    save(Path("a.csv"), 'item,day\n"é[a\tb], c",Tue\nd,Mon\n')
    line = "color a.csv --groups Mon,Tue,Wed --allowed-by day --only"
    assert run(f"{line} tue").stdout == run(f"{line} 2").stdout == "é[a\tb], c\n"
    empty = run(f"{line} Wed")
    assert (empty.stdout, "group 'Wed' is empty" in empty.stderr) == ("", True)


def test_distance_two(run):
    save(Path("a.csv"), "item,conflicts\na,b\nb,c\nc,d\nd,\n")
    assert "4 items and 5 conflicts" in run("color a.csv --distance 2 -o plan.csv").stdout
    placed = dict(row.split(",")[::2] for row in Path("plan.csv").read_text().split())
    assert placed["a"] == placed["d"] != placed["b"] != placed["c"] != placed["a"]
    assert "is 3." in run("guarantees a.csv --distance 2").stdout
    assert "--distance must be 1 or 2" in run("color a.csv --distance 3", 2).stderr

import json
import random
from fractions import Fraction

import pytest
from files import content, outcomes, read_quietly, refusal, save

import equicolor as ec

TIMES = {"t/test_a.py::test[A]": 0.25, "t/test_a.py::test[a]": 2, "t/test_b.py::T::x[1, 2]": 2e-05}
EXACT = dict(zip(TIMES, (Fraction(1, 4), 2, Fraction(1, 50_000)), strict=True))
JUNIT = """<?xml version="1.0"?>
<testsuites><testsuite name="outer"><testsuite name="inner">
<testcase classname="t.test_a" name="one" time="9"><failure/></testcase>
<testcase classname="t.test_a" name="two" time="1,200.5"/>
<testcase name="three"><skipped/></testcase></testsuite>
<testcase classname="t.test_a" name="one" time="1.5E-3"/></testsuite></testsuites>"""


@pytest.mark.parametrize(
    "document",
    [
        TIMES,
        list(TIMES.items()),
        [[time, name] for name, time in TIMES.items()],
        [{"name": name, "duration": time} for name, time in TIMES.items()],
        {name: {"time": time} for name, time in TIMES.items()},
        {"version": 2, "durations": TIMES},
        {
            "duration": 9,
            "tests": [
                {"nodeid": name, "setup": {"duration": 0}, "call": {"duration": time}}
                for name, time in TIMES.items()
            ],
        },
    ],
)
@pytest.mark.parametrize("name", [".test_durations", "times.json"])
def test_timings_as_json(tmp_path, document, name):
    graph = read_quietly(save(tmp_path / name, json.dumps(document, indent=1)))
    assert content(graph) == (EXACT, set())


def test_the_order_of_the_entries_makes_no_difference(tmp_path):
    entries = [(f"t{at}", at / 7) for at in range(50)]
    graphs = [
        ec.read(
            save(tmp_path / "a.json", json.dumps(dict(random.Random(seed).sample(entries, 50))))
        )
        for seed in (1, 2)
    ]
    assert (graphs[0].labels, graphs[0].weights) == (graphs[1].labels, graphs[1].weights)


def test_the_last_run_of_a_test_counts(tmp_path):
    with pytest.warns(UserWarning, match="'a' is listed twice"):
        assert ec.read(save(tmp_path / "a.json", '{"a": 1, "b": 2, "a": 3}')).weights == (3, 2)
    with pytest.warns(UserWarning, match="'t.test_a::one' is listed twice"):
        graph = ec.read(save(tmp_path / "a.xml", JUNIT))
    expected = {"inner::three": 0, "t.test_a::one": Fraction("0.0015"), "t.test_a::two": 1200.5}
    assert content(graph)[0] == expected
    assert graph.attributes["classname"] == ("inner", "t.test_a", "t.test_a")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"a": 1, "b": null}', "entry 2: the weight of item 'b' is missing; --missing"),
        ('{"a": -1}', "negative"),
        ('{"a": true}', "expected a name and its time"),
        ("[1, 2]", "nor timings"),
        ('{"format": 1, "assignment": {"a": 1}}', "looks like a plan"),
    ],
)
def test_wrong_timings(tmp_path, text, message):
    assert message in refusal(save(tmp_path / "a.json", text))


def test_a_test_that_ran_must_have_a_time(tmp_path):
    report = save(tmp_path / "a.xml", '<testsuite><testcase name="a"/></testsuite>')
    assert "test case 1: the weight of item 'a' is missing" in refusal(report)


def test_only_the_items_that_exist_now_are_kept(tmp_path):
    times = save(tmp_path / "a.json", '{"t.py::a": 1, "t.py::b[1, 2]": 4, "t.py::gone": 90}')
    collected = "t.py::b[1, 2]\nt.py::new\nt.py::a\n\n== warnings ==\n3 tests collected in 0.1s\n"
    with pytest.warns(UserWarning, match="left out: 't.py::gone'|mean weight: 't.py::new'") as said:
        graph = ec.read(times, items=save(tmp_path / "now.txt", collected))
    assert len(said) == 2
    assert (graph.labels, graph.weights) == (("t.py::b[1, 2]", "t.py::new", "t.py::a"), (4, 2.5, 1))
    broken = save(tmp_path / "now.txt", "t.py::a\n\nERROR u.py\n1 test collected, 1 error in 1s\n")
    assert "errors in collecting" in refusal(times, items=broken)


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_listed_tests_find_their_times_in_a_report_and_rows_in_a_table(tmp_path):
    now = save(tmp_path / "now.txt", "t/test_a.py::two\n")
    graph = ec.read(save(tmp_path / "a.xml", JUNIT), items=now)
    assert content(graph)[0] == {"t/test_a.py::two": 1200.5}
    table = save(tmp_path / "a.csv", "job,hours,conflicts\na,1,b; c\nb,2,\nc,3,\n")
    graph = ec.read(table, items=save(now, "c\nd\na\n"))
    assert content(graph) == ({"c": 3, "d": 2, "a": 1}, {("a", "c")})
    assert graph._origin.table.columns[0] == ["c", "d", "a"]
    assert content(ec.read(save(tmp_path / "none.json", "{}"), items=now))[0] == dict.fromkeys(
        "cda", 1
    )


@pytest.mark.parametrize(
    ("name", "text"),
    [("a.json", json.dumps(TIMES)), ("b.json", json.dumps(list(TIMES.items()))), ("a.xml", JUNIT)],
    ids=["object", "pairs", "junit"],
)
def test_damaged_timings_are_read_or_refused(tmp_path, name, text):
    assert set(outcomes(save(tmp_path / name, text), ec.read, 200)) == {True, False}

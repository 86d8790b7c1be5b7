"""Notes, logs and exports as people have them. `Shape` says how the expected reading is written."""

import json
import re

import pytest
from files import content, outcomes, read_noting, refusal, save
from shapes import FOUR, FULL, Shape, under

import equicolor as ec

LIST = "Lab groups\n1. Ana\n2. Ben\n3. Cy\n4. Di\n"
NAMES = "Name\nAna\nBen\nCy\nDi\n"
TWO = "Ana-Ben,Cy-Di"
RANKED = "Ana,Art,Law\nBen,Law,Art\nCy,Art,Gym\nDi,Gym,Law"
PYTEST = """\
=========== test session starts ===========
platform linux -- Python 3.12.1, pytest-8.1.1
t.py ..                              [100%]
=========== slowest durations ===========
2.50s call     t.py::a
1.25s setup    t.py::a
0.50s call     t.py::b[x y]
=========== 2 passed in 4.3s ===========
"""
GO = "ok  \tx/api\t1.5s\tcoverage: 80%\n?   \tx/cmd\t[no test files]\nFAIL\nFAIL\tx/db\t3.007s\n"
ALIGNED = """\
Club night

Rank  Name       Avoid           Elo
----  ---------  --------------  ----
1     Ana Ruiz   Ben Cole, Cy P  2104
2     Ben Cole                    987
3     Cy Park                    1850
"""
CROSSES = "Student,Art,Law,Gym,Total\nAna,x,x,,2\nBen,x,,x,2\nTotal,2,1,1,4"
RECORDS = json.dumps(
    [
        {"name": "Ana", "time": 3, "avoid": ["Ben", "Cy"]},
        {"name": "Ben", "time": 1.5},
        {"name": "Cy", "time": 2, "avoid": None},
    ]
)

FILES = {
    "a section": Shape(f"{LIST}\nKeep apart:\n- Ana & Ben\n- Cy and Di (argued)", FOUR, TWO),
    "a section with commas": Shape(f"{NAMES}\nDO NOT PUT TOGETHER\nAna, Ben\nCy, Di", FOUR, TWO),
    "a section in other words": Shape(f"{LIST}Can't sit together:\nAna / Ben", FOUR, "Ana-Ben"),
    "a section first": Shape(f"Separate:\nAna - Ben\n\n{NAMES}", FOUR, "Ana-Ben"),
    "a section on its line": Shape(f"{LIST}Keep apart: Ana, Ben\nKeep apart: Cy, Di", FOUR, TWO),
    "a section of one set": Shape(f"{NAMES}\nKeep apart:\nAna\nDi", FOUR, "Ana-Di"),
    "a section alone": Shape("Keep apart:\nAna - Ben\nCy & Di", FOUR, TWO),
    "a section of friends": Shape(f"{LIST}\nKeep together:\nAna & Ben", FOUR, says="not used"),
    "an item like a heading": Shape("item\nHelp\nTogether\nRain", "Help,Together,Rain"),
    "remarks": Shape("Name\nAna\nBen (not with Ana)\nCy\nDi - keep away from Cy", FOUR, TWO),
    "a remark on no item": Shape(
        "task\nShip (avoid Fridays)\nTest", "Ship (avoid Fridays),Test", says="names no item"
    ),
    "a sentence": Shape(
        f"{NAMES}Ana can't be with Ben", f"{FOUR},Ana can't be with Ben", says="'Keep apart:'"
    ),
    "joined pairs": Shape(
        "Ana vs Ben\nCy vs Di\nAna vs Di", FOUR, f"{TWO},Ana-Di", says="--format names"
    ),
    "couples": Shape("Ana & Ben\nCy & Di", "Ana & Ben,Cy & Di"),
    "one line": Shape("Ana Ruiz, Ben Cole, Cy Park and Di Shah", FULL),
    "a cramped rating": Shape("Ana - 4\nBen -3.5\nCy - 2\nDi - 1", "Ana=4,Ben=3.5,Cy=2,Di=1"),
    "out of ten": Shape("Ana - 7/10\nBen - 5/10", "Ana=0.7,Ben=0.5"),
    "lined up": Shape(
        ALIGNED,
        "Ana Ruiz=2104,Ben Cole=987,Cy Park=1850",
        "Ana Ruiz-Ben Cole,Ana Ruiz-Cy Park",
        says="'Cy P' as",
    ),
    "ranked choices": Shape(f"name,first,second\n{RANKED}", FOUR, says="--choices first"),
    "ranked to the last": Shape(
        "Name,First,Second,Last\n" + RANKED.replace("\n", ",Bio\n"), FOUR, says="--choices Last"
    ),
    "a first choice alone": Shape("name,first\nAna,Art\nBen,Law", "Ana,Ben"),
    "first and last": Shape("First,Last\nAna,Ruiz\nBen,Cole", "Ana Ruiz,Ben Cole"),
    "labels": Shape(
        "Name,Homeroom,Contact,Rating\nAna,101,5550101,3\nBen,7,5550102,4", "Ana=3,Ben=4"
    ),
    "friction": Shape("Name,Notes\nAna,distracts Ben\nBen,", "Ana,Ben", says="has remarks"),
    "several units": Shape("job,time\na,4m 12s\nb,48s\nc,3m\nd,0", "a=252,b=48,c=180,d=0"),
    "hours and minutes": Shape("job,time\na,1h30m\nb,45 min\nc,2 hours", "a=90,b=45,c=120"),
    "milliseconds": Shape("test,duration\na,850ms\nb,1.2s", "a=850,b=1200"),
    "a student named once": Shape(
        "Reg No,Student,Exam\n1,Ana,Art\n,,Law\n2,Ben,Law\n,,Gym",
        "Art=1,Law=2,Gym=1",
        "Art-Law,Law-Gym",
        says="the one above",
    ),
    "an exam named once": Shape(
        "Exam,Student\nArt,Ana\n,Ben\nLaw,Ana\n,Cy", "Art=2,Law=2", "Art-Law", says="the one above"
    ),
    "crosses and totals": Shape(
        CROSSES,
        "Art=2,Law=1,Gym=1",
        "Art-Law,Art-Gym",
        options={"resource_column": "Student", "last_row": "total"},
    ),
    "a lock": Shape("test,Lock\na,db\nb,db\nc,", "a,b,c", says="--apart-by Lock"),
    "locks": Shape(
        "test,Locks\na,db; s3\nb,db\nc,", "a,b,c", says="--resource-column Locks --item-column test"
    ),
    "locks, as advised": Shape(
        "test,time,Locks\na,5,db; s3\nb,2,db\nc,1,s3",
        "a=5,b=2,c=1",
        "a-b,a-c",
        options={"resource_column": "Locks", "item_column": "test"},
    ),
    "pytest": Shape(PYTEST, "t.py::a=3.75,t.py::b[x y]=0.5"),
    "pytest, cut short": Shape(
        PYTEST.replace("slowest", "slowest 3"), "t.py::a=3.75,t.py::b[x y]=0.5", says="--items"
    ),
    "go": Shape(GO, "x/api=1.5,x/db=3.007"),
    "results in a table": Shape("result\ttest\ttime\nFAIL\ta\t1.5s\nPASS\tb\t2.5s", "a=1.5,b=2.5"),
    "jest": Shape('{"testResults": [{"name": "a.ts", "startTime": 10, "endTime": 52}]}', "a.ts=42"),
    "records": Shape(RECORDS, "Ana=3,Ben=1.5,Cy=2", "Ana-Ben,Ana-Cy"),
    "records under a key": Shape('{"players": [{"name": "Ana", "rating": 4}]}', "Ana=4"),
    "records and a column": Shape(
        '[{"name": "a", "time": 4, "ram": 2}]', "a=2", options={"weight_column": "ram"}
    ),
    "names in JSON": Shape(json.dumps(FOUR.split(",")), FOUR, options={"format": "json"}),
    "conflicts beside timings": Shape(
        '{"tests": {"a": 1, "b": 2}, "conflicts": [["a", "b"]]}', "a=1,b=2", says="--conflicts"
    ),
}
for wording in ("nicht zusammen mit", "Ne pas mettre avec", "No juntar con", "Bad combination"):
    FILES[wording] = under(wording)._replace(text=under(wording).text.replace("|", ","))


@pytest.mark.parametrize(("ending", "encoding"), [("\n", "utf-8"), ("\r\n", "utf-16")])
@pytest.mark.parametrize("name", FILES)
def test_a_file_is_read_as_its_author_meant(tmp_path, name, ending, encoding):
    shape = FILES[name]
    path = save(tmp_path / "a.txt", shape.text.replace("\n", ending).encode(encoding))
    graph, said = read_noting(path, **shape.options)
    assert content(graph) == shape.expected()
    assert re.search(shape.says, said) if shape.says else not said


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{LIST}\nKeep apart:\nAna & Bne", "line 8: unknown item 'Bne'"),
        (f"{LIST}\nKeep apart:\nAna & Ben\nCy", "line 9: expected two names"),
        ("=== test session starts ===\n2 passed", "--durations=0"),
        (f"{GO}ok  \tx/web\t(cached)", "'x/web' is missing; --missing"),
        ("job,weight\na,2 h\nb,3 days", "different units"),
        ("job,weight\na,5ft 3in\nb,3", "not a number"),
    ],
)
def test_what_cannot_be_read_rightly_is_refused(tmp_path, text, message):
    assert message in refusal(save(tmp_path / "a.txt", text))


def test_a_row_of_totals_is_no_student(tmp_path):
    path = save(tmp_path / "a.csv", CROSSES)
    assert "--last-row total" in refusal(path, resource_column="Student")


def test_no_flag_of_a_table_is_dropped_for_other_json(tmp_path):
    for text in ('{"a": 1}', '{"nodes": [], "edges": []}'):
        assert "does not apply" in refusal(save(tmp_path / "a.json", text), conflicts_column="x")


@pytest.mark.parametrize("name", ["a section", "remarks", "lined up", "pytest", "go", "records"])
def test_a_damaged_file_is_read_or_refused(tmp_path, name):
    assert True in set(outcomes(save(tmp_path / "a.txt", FILES[name].text), ec.read, 150))

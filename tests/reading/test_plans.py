from pathlib import Path

import pytest
from files import save

import equicolor as ec
from equicolor.reading.groups import Groups
from equicolor.reading.plans.matching import read_plan

STORED = Path(__file__).parent / "plans"


@pytest.mark.parametrize("ending", ["csv", "tsv", "xlsx", "json"])
def test_a_stored_plan_of_format_1_still_opens(ending):
    graph = ec.read(STORED / "items.csv")
    stated = ending in ("xlsx", "json")
    given = Groups() if stated else Groups(3, ("Mon", "Tue", "Wed"))
    plan = read_plan(STORED / f"plan.{ending}", graph, given)
    assert plan.groups == Groups(3, ("Mon", "Tue", "Wed"))
    assert plan.as_previous() == {"Zoë": 0, "Núñez, José": 1, "007": 1, "=1+1": 0}
    assert plan.judge(None).loads == [5.5, 5, 0]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("p.csv", "Final version\n\nGROUP;Item;note\n2;b;moved\n 1 ;a\n\nGroup 1;007\n"),
        ("p.csv", "a,1\nb,2.0\n007,1\n"),
        ("p.csv", "who,team\na,Mon\nb,Tue\n007,mon\n"),
        ("p.csv", "item,group\na,101\nb,102\n007,101\n"),
        ("p.txt", "a 1\nb 2\n007 1\n"),
        ("p.json", '{"a": 1, "b": "2", "007": 1.0}'),
        ("p.json", '{"format": "1", "k": 2.0, "assignment": {"a": 1, "b": 2, "007": 1}}'),
    ],
)
@pytest.mark.filterwarnings("error::UserWarning")
def test_a_plan_edited_by_hand(tmp_path, name, text):
    graph = ec.read(save(tmp_path / "a.csv", "item\na\nb\n007\n"))
    plan = read_plan(save(tmp_path / name, text), graph, Groups(2))
    assert plan.as_previous() == {"a": 0, "b": 1, "007": 0}


def test_zeros_that_a_spreadsheet_dropped_are_restored_with_a_notice(tmp_path):
    graph = ec.read(save(tmp_path / "a.csv", "item\n007\n"))
    with pytest.warns(UserWarning, match="'7' was read as the item '007'"):
        plan = read_plan(save(tmp_path / "p.csv", "item,group\n7,1\n"), graph, Groups(1))
    assert plan.judge(None).valid


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("p.json", '{"format": 2, "assignment": {}}', "format 2"),
        ("p.json", '{"a": 1, "a": 2}', "'a' is repeated"),
        ("p.json", '{"k": 1000000000000, "assignment": {}}', "limit"),
        ("p.csv", "item,weight\na,1\n", "named 'group'"),
        ("p.html", "<html>", "use the plan as CSV"),
    ],
)
def test_what_is_no_plan_is_refused(tmp_path, name, text, message):
    with pytest.raises(ec.InputError, match=message):
        read_plan(save(tmp_path / name, text), ec.Graph.from_edges([], "a"), Groups())

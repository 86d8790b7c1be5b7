import gzip

import pytest
from files import save

import equicolor as ec
from equicolor.reading.categories import items_named
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import points_of
from equicolor.reading.read import read_with
from equicolor.reading.source import InMemory

TABLE = "job,hours,crew,conflicts,needs\nweld,7,north,paint,\npaint,5,north,,\n"


def roles(path, **options):
    return [column.role for column in ec.read(path, **options)._origin.roles]


def test_the_roles_stay_with_the_graph_each_with_its_reason(tmp_path):
    found = ec.read(save(tmp_path / "a.csv", TABLE))._origin.roles
    assert [column.role for column in found] == ["item", "weight", "unused", "conflicts", "unused"]
    assert (found[0].why, found[1].why) == ("its heading", "the only column of amounts")


def test_options_overrule_the_roles(tmp_path):
    path = save(tmp_path / "a.csv", TABLE)
    assert roles(path, unweighted=True, apart_by="crew")[:3] == ["item", "unused", "rule"]
    assert roles(path, conflicts_column=["needs", "conflicts"])[3:] == ["conflicts"] * 2
    assert roles(path, ignore_column=["hours", "conflicts"])[1:4] == [
        "ignored",
        "unused",
        "ignored",
    ]


def from_memory(text, **options):
    return read_with(InMemory("a.csv", text.encode()), ReadOptions(**options))


def test_beside_aims_only_a_column_named_weight_is_one():
    assert from_memory("name,absences\nAna,3\n", guess_weight=False).weights is None
    assert from_memory("name,age,weight\nAna,9,3\n", guess_weight=False).weights == (3,)


def test_files_in_memory_never_come_from_the_disk(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save(tmp_path / "a.crs", "1 1\n2 1\n")
    with pytest.raises(ec.InputError, match=r"a\.crs beside it"):
        read_with(InMemory("a.stu", b"1 2\n"), ReadOptions())
    students = InMemory("a.stu", gzip.compress(b"1 2\n"), {"a.crs": b"1 1\n2 0\n"})
    assert read_with(students, ReadOptions()).weights == (1, 0)


def test_faults_and_doubts_carry_their_cell_and_their_remedy():
    with pytest.raises(ec.InputError) as caught:
        from_memory("name,mark,avoid\nAna,,Ben\nBen,2,Zed\n")
    blank, stranger = points_of(caught.value)
    assert (blank.line, blank.column, blank.remedies[0]) == (2, "mark", ("missing", "skip"))
    assert (stranger.source, stranger.line, stranger.column) == ("a.csv", 3, "avoid")
    with pytest.warns(UserWarning, match="friends") as said:
        from_memory("name,buddy\nAna,Ben\nBen,\n")
    assert points_of(said[0].message)[0].remedies == (("friends", ("buddy",)),)


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_any_column_is_read_as_forgivingly_as_conflicts():
    text = "name,mark,pals\nAna Li,1,Cy & ben wu\nBen Wu,1,none\nCy Ng,1,Di; Ana Li\nDi Ox,,\n"
    rows, named = items_named(from_memory(text, missing="skip", rule_columns=["pals"]), "pals")
    assert (rows.tolist(), named.tolist()) == ([0, 0, 2], [2, 1, 0])

from files import save

import equicolor as ec

TABLE = "job,hours,crew,conflicts,needs\nweld,7,north,paint,\npaint,5,north,,\n"


def roles(path, **options):
    return [column.role for column in ec.read(path, **options)._origin.roles]


def test_the_roles_stay_with_the_graph_each_with_its_reason(tmp_path):
    found = ec.read(save(tmp_path / "a.csv", TABLE))._origin.roles
    assert [column.role for column in found] == ["item", "weight", "unused", "conflicts", "unused"]
    assert (found[0].why, found[1].why) == ("its heading", "the only column of numbers")


def test_options_overrule_the_roles(tmp_path):
    path = save(tmp_path / "a.csv", TABLE)
    assert roles(path, unweighted=True, apart_by="crew")[:3] == ["item", "unused", "rule"]
    assert roles(path, conflicts_column="needs")[4] == "conflicts"

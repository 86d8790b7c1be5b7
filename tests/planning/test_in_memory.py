"""The same steps as the command line's, on files that are not on the disk."""

from dataclasses import replace

import numpy as np
import pytest
from files import JOBS

import equicolor as ec
from equicolor.planning.inputs import Inputs
from equicolor.planning.job import prepare, prepare_check
from equicolor.planning.notices import heard_by
from equicolor.planning.remembered import record_of, restored
from equicolor.settings import Settings
from equicolor.writing.write import render_plan

FILES = {
    "jobs.csv": JOBS.encode(),
    "pairs.csv": b"weld,wire\n",
    "groups.csv": b"name,capacity\nMon,9\nTue,\n",
    "old.csv": b"job,group\nweld,Tue\ngone,Mon\n",
}


def test_every_file_comes_from_memory_and_notices_are_values():
    settings = Settings(conflicts=("pairs.csv",), groups_file="groups.csv", previous="old.csv")
    with heard_by((heard := []).append):
        plan = prepare(Inputs("jobs.csv", settings, FILES)).solve()
    assert plan.classes == [["paint", "wire", "sweep"], ["weld", "test"]]
    assert [str(one) for one in heard] == ["old.csv: no longer in the input, and left out: 'gone'"]


def test_a_name_is_never_looked_for_on_the_disk(tmp_path):
    (path := tmp_path / "pairs.csv").write_text("weld,wire\n")
    with pytest.raises(ec.InputError, match="has not been added"):
        prepare(Inputs("jobs.csv", Settings(conflicts=(str(path),)), FILES))


def test_locks_hold_and_a_move_is_judged():
    job = prepare(Inputs("jobs.csv", Settings(equal_sizes=True), FILES))
    job = job.with_k(job.solve().k)
    plan = replace(job, locks={"weld": 1, "sweep": 1}).solve()
    assert (plan.k, plan.to_dict()["weld"], plan.to_dict()["sweep"]) == (2, 1, 1)
    report = job.check(np.array([0, 0, 0, 1, 0]))
    assert report.conflicts == [("weld", "paint")]
    assert "--equal-sizes: group 1 has size 4, above 3" in report.violations


def test_an_xlsx_plan_is_its_own_input_and_says_what_it_lacks():
    book = JOBS.replace(",", ";").encode("cp1250")
    settings = Settings(groups="a,b", together_by=("kit",), encoding="cp1250")
    job = prepare(Inputs("jobs.csv", settings, {"jobs.csv": book.replace(b"Mon; ", b"")}))
    plan, record = job.solve(), record_of(job.graph, settings, ["weld"])
    for extra, notices in ((0, 0), (1, 1)):
        record["conflict_count"] += extra
        files = {"plan.xlsx": render_plan(plan, ".xlsx", job.groups, record)}
        with heard_by((heard := []).append):
            inputs, remembered = restored("plan.xlsx", files)
            again, saved = prepare_check(inputs, "plan.xlsx")
        assert (remembered.locked, len(heard)) == (("weld",), notices)
        assert saved.colors().tolist() == plan.colors.tolist()
        assert again.criteria.constraints == job.criteria.constraints
        assert again.check_saved(saved).loads == plan.loads


@pytest.mark.parametrize(
    ("settings", "total"),
    [
        (Settings(k=2, items="now.txt"), 9),
        (Settings(k=2, weights="mass.csv", weight_column="kg"), 10),
    ],
)
def test_an_xlsx_plan_keeps_weights_that_came_from_further_files(settings, total):
    masses = "job,age,kg\n" + "".join(f"{row.split(',')[0]},1,2\n" for row in JOBS.splitlines()[1:])
    files = FILES | {"now.txt": b"paint\nsweep\nnew\n", "mass.csv": masses.encode()}
    with heard_by(lambda _: None):
        job = prepare(Inputs("jobs.csv", settings, files))
        saved = render_plan(job.solve(), ".xlsx", job.groups, record_of(job.graph, settings))
        assert sum(restored("plan.xlsx", {"plan.xlsx": saved})[0].graph.weights) == total

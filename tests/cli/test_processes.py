"""What only a real process shows: signals, pipes, locales and folders that cannot be written."""

import json
import os
import random
import select
import shutil
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
from files import save

import equicolor as ec
from equicolor.compiling.clock import running

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and terminals")

PATIENCE = 120
# With an empty cache, this compiles one small kernel where the search would compile many.
QUICK = "--method hajnal_szemeredi"
COMPILED = {"EQUICOLOR_KERNELS": "compiled"}


@contextmanager
def started(line, environment=(), **streams):
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams}
    command, environment = [sys.executable, "-m", "equicolor"], os.environ | dict(environment)
    with subprocess.Popen(command + line.split(), env=environment, text=True, **streams) as process:
        try:
            yield process
        finally:
            process.kill()


def finished(process, status=0):
    printed, remarked = process.communicate(timeout=PATIENCE)
    assert process.returncode == status, remarked
    return printed, remarked


def read_until(terminal, text):
    shown = b""
    while text not in shown:
        assert select.select([terminal], [], [], PATIENCE)[0], shown
        shown += os.read(terminal, 4096)
    return shown


def test_ctrl_c_prints_and_writes_the_best_plan_so_far(run):
    # Such long weights have no even split, so the search would go on to its time limit.
    weights = random.Random(0).sample(range(10**14, 10**15), 40)
    save(Path("a.csv"), "item,weight\n" + "".join(f"i{weight},{weight}\n" for weight in weights))
    run("color a.csv -k 7 --time-limit 0.2")  # The signal is to meet the search, not the compiler.
    terminal, screen = os.openpty()
    line = "color a.csv -k 7 --time-limit 600 --json -o plan.csv"
    with started(line, {"TERM": "xterm"}, stderr=screen) as process:
        shown = read_until(terminal, b"Best so far: 7 groups")
        process.send_signal(signal.SIGINT)
        shown += read_until(terminal, b"Wrote plan.csv")
        plan = json.loads(finished(process, 130)[0])
    os.close(terminal)
    os.close(screen)
    assert b"interrupted: this is the best plan so far" in shown
    assert b"Traceback" not in shown
    assert not plan["optimal"]
    assert json.loads(run("check a.csv plan.csv -k 7 --json").stdout)["loads"] == plan["loads"]


def test_a_closed_pipe_ends_quietly_and_the_plan_is_still_written(run):
    reader, writer = os.pipe()
    os.close(reader)
    with started("color jobs.csv -k 2 -o plan.csv", stdout=writer) as process:
        os.close(writer)
        _, remarked = finished(process)
    assert [line for line in remarked.splitlines() if "compiling" not in line] == []
    run("check jobs.csv plan.csv")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_behind_standard_output_is_an_error():
    with open("/dev/full", "w") as full, started("guarantees jobs.csv", stdout=full) as process:
        _, remarked = finished(process, 2)
    assert remarked == "error: cannot write to standard output: No space left on device\n"


def test_a_read_only_install_with_no_home_on_an_ascii_terminal(tmp_path):
    # A file in place of each folder stops even root, whom permissions would not.
    copy = tmp_path / "site" / "equicolor"
    shutil.copytree(Path(ec.__file__).parent, copy, ignore=shutil.ignore_patterns("__pycache__"))
    for package in copy.rglob("__init__.py"):
        package.with_name("__pycache__").touch()
    save(copy / "__main__.py", "print(__file__)\n" + "from equicolor.cli import main\nmain()\n")
    nowhere = str(tmp_path / "jobs.csv" / "home")
    environment = dict.fromkeys(["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], nowhere)
    environment |= {"PYTHONPATH": str(copy.parent), "PYTHONIOENCODING": "ascii", **COMPILED}
    save(Path("a.csv"), "item,conflicts\nZoë,Bo\nBo,\n")
    with started(f"color a.csv -k 2 {QUICK}", environment) as process:
        printed, remarked = finished(process)
    assert remarked.count("notice: compiling") == 1
    assert printed.startswith(str(copy))
    assert "####  1  (1 item)\n    Zo\\xeb\n" in printed


def test_two_processes_share_a_new_cache_and_an_output(run, tmp_path):
    line = f"color jobs.csv --unweighted -k 2 {QUICK} -o plan.xlsx"
    environment = {"NUMBA_CACHE_DIR": str(tmp_path / "new"), **COMPILED}
    with started(line, environment) as first, started(line, environment) as second:
        assert finished(first)[0] == finished(second)[0]
    assert list(Path("new").rglob("*.nbc"))
    assert sorted(os.listdir()) == ["jobs.csv", "new", "plan.xlsx"]
    run("check jobs.csv plan.xlsx")
    with started(line, environment) as later:
        assert finished(later)[1] == ""  # It finds the kernel in the cache, and does not compile.


@pytest.mark.parametrize("rules", ["", "--together-by friends --stratify-by gender --equal-sizes"])
def test_a_small_table_is_answered_from_an_empty_cache_without_compiling(run, tmp_path, rules):
    shutil.copy(Path(__file__).parents[2] / "examples/classes.csv", tmp_path)
    line = f"color classes.csv -k 4 {rules} --json"
    environment = {"NUMBA_CACHE_DIR": str(tmp_path / "new"), "EQUICOLOR_KERNELS": ""}
    with started(line, environment) as process:
        printed, remarked = finished(process)
    assert "compiling" not in remarked
    assert not list(Path("new").rglob("*.nbc"))
    with running("compiled"):
        assert printed == run(line).stdout


def test_help_loads_no_heavy_library():
    with started("color --help", {"PYTHONPROFILEIMPORTTIME": "1"}) as process:
        loaded = {line.split("|")[-1].strip() for line in finished(process)[1].splitlines()}
    assert "click" in loaded
    assert not loaded & {"numpy", "numba", "scipy", "jinja2"}

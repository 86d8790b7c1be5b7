"""The recipe for sharding a pytest suite, end to end."""

import os
import subprocess
import sysconfig
from pathlib import Path

import pytest
from files import EXAMPLES, save

SUITE = """
import pytest

@pytest.mark.parametrize("text", ["a b", "c,d", "e::f", "é", "it's", "-k"])
def test_text(text): pass

class TestKind:
    def test_method(self): pass

def test_{}(): pass
"""
LOG = """
def pytest_runtest_call(item):
    with open("ran.txt", "a") as log:
        print(item.nodeid, file=log)
"""


@pytest.mark.skipif(os.name != "posix", reason="needs a POSIX shell")
def test_each_test_runs_exactly_once_though_the_suite_has_changed(monkeypatch):
    monkeypatch.setenv("PATH", sysconfig.get_path("scripts"), prepend=os.pathsep)
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    Path("tests").mkdir()
    save(Path("conftest.py"), LOG)
    save(Path("tests/test_a.py"), SUITE.format("deleted"))
    subprocess.run(["pytest", "-q", "--junitxml=timings.xml"], check=True)
    before = Path("ran.txt").read_text().splitlines()
    save(Path("tests/test_a.py"), SUITE.format("added"))

    ran = []
    for shard in "12":
        Path("ran.txt").unlink()
        command = ["sh", EXAMPLES / "run_shard.sh", "timings.xml", "2", shard, "-q"]
        notices = subprocess.run(command, check=True, capture_output=True, text=True).stderr
        assert ("test_deleted" in notices, "test_added" in notices) == (True, True)
        ran += Path("ran.txt").read_text().splitlines()
    assert len(before) == 8
    assert sorted(ran) == sorted(name.replace("deleted", "added") for name in before)

"""`equicolor app` from its start to Ctrl-C."""

import signal
import subprocess
import sys
import time

import psutil
import pytest
from served import ROSTER, Tab, large_roster, served


def test_it_starts_with_a_file_has_a_key_of_its_own_and_writes_nothing(tmp_path, server):
    (tmp_path / "roster.csv").write_text(ROSTER)
    with served("roster.csv", cwd=tmp_path) as own:
        tab = Tab(own)
        assert tab.state["data"]["count"] == 9
        tab.search(k=3)
        assert tab.get("/plan.xlsx").status == 200
        assert len(own.key) >= 32
        assert own.ask(f"/?key={server.key}", headers={}).status == 403
    assert [path.name for path in tmp_path.iterdir()] == ["roster.csv"]


def test_a_port_in_use_is_an_error(server):
    command = [sys.executable, "-m", "equicolor", "app", "--no-browser", "--port", str(server.port)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stdout) == (2, "")
    assert f"cannot use port {server.port}" in done.stderr


def test_only_a_long_search_waits_for_the_compiler_and_ctrl_c_does_not(tmp_path):
    with served(EQUICOLOR_KERNELS="", NUMBA_CACHE_DIR=str(tmp_path)) as own:
        tab = Tab(own)
        tab.upload("roster.csv", large_roster(40))
        tab.start(k=3)
        state = tab.until(lambda state: not state["search"] or state["search"]["compiling"])
        assert state["board"]["faultCount"] == 0
        tab.start(time_limit=600)
        tab.until(lambda state: state["search"]["compiling"])
        own.process.send_signal(signal.SIGINT)
        assert own.process.wait(10) == 0


def is_running(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.mark.parametrize("ending", ["terminate", "kill"])
def test_the_compiler_does_not_outlive_the_server(tmp_path, ending):
    with served(EQUICOLOR_KERNELS="", NUMBA_CACHE_DIR=str(tmp_path)) as own:
        (child,) = psutil.Process(own.process.pid).children(recursive=True)
        assert is_running(child)
        getattr(own.process, ending)()
    while is_running(child) and not any(tmp_path.rglob("*.nbc")):
        time.sleep(0.02)
    outlived = is_running(child)
    if outlived:
        child.kill()
    assert not outlived, "it went on to compile"

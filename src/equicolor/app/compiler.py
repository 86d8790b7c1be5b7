"""Compile the search in another process, while the planner is still busy with the data."""

from __future__ import annotations

import os
import runpy
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from equicolor.compiling.clock import ways

_processes: list[subprocess.Popen[bytes]] = []


@contextmanager
def compiling_aside() -> Iterator[None]:
    """If that fails, a search that needs the compiler waits for it, as on the command line."""
    if "python" not in ways:
        with suppress(OSError):
            # -P keeps a file in the planner's folder from being imported.
            command = [sys.executable, "-P", "-m", __name__, "compile"]
            nowhere = subprocess.DEVNULL
            _processes.append(
                subprocess.Popen(command, stdin=subprocess.PIPE, stdout=nowhere, stderr=nowhere)
            )
            if sys.platform != "win32":
                os.setpriority(os.PRIO_PROCESS, _processes[-1].pid, 10)
    try:
        yield
    finally:
        while _processes:
            with _processes.pop() as process:
                process.kill()


def is_compiling_aside() -> bool:
    return any(process.poll() is None for process in _processes)


def _end_with_server() -> None:
    """The system closes the server's end of this pipe however it ends, even by a kill."""
    try:
        os.read(0, 1)
    finally:
        os._exit(0)


if __name__ == "__main__":
    threading.Thread(target=_end_with_server, daemon=True).start()
    runpy.run_module("equicolor", run_name="__main__")

"""Compile the search in another process, while the planner is still busy with the data."""

from __future__ import annotations

import os
import subprocess
import sys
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
            command = [sys.executable, "-P", "-m", "equicolor", "compile"]
            nowhere = subprocess.DEVNULL
            _processes.append(
                subprocess.Popen(command, stdin=nowhere, stdout=nowhere, stderr=nowhere)
            )
            if sys.platform != "win32":
                os.setpriority(os.PRIO_PROCESS, _processes[-1].pid, 10)
    try:
        yield
    finally:
        while _processes:
            _processes.pop().kill()


def is_compiling_aside() -> bool:
    return any(process.poll() is None for process in _processes)

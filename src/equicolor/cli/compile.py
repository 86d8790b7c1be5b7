"""`equicolor compile`: compile every kernel now, so that no later run waits."""

import sys

from equicolor.cli.console import show
from equicolor.errors import InputError


def command() -> None:
    """Compile all that a run can need, so that none waits later.

    Small inputs need no compiling, and others compile what they need. So this is for building a
    container, or for waiting once. NUMBA_CACHE_DIR chooses the folder that keeps the result.
    """
    from numba import config
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    from equicolor.compiling.clock import running, ways
    from equicolor.compiling.compiler import unsaved
    from equicolor.rehearsals import rehearsals

    if "python" in ways or config.DISABLE_JIT:
        raise InputError("EQUICOLOR_KERNELS=python or NUMBA_DISABLE_JIT forbids compiling")
    columns = "Compiling", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    quiet = sys.stderr is None or not sys.stderr.isatty()
    with Progress(*columns, console=Console(stderr=True), disable=quiet) as bar:
        for rehearse in bar.track(rehearsals()):
            with running("compiled"):
                rehearse()
            if unsaved:
                raise InputError(
                    "cannot keep the compiled code; "
                    "set NUMBA_CACHE_DIR to a writable folder on a disk with room"
                )
    show("Everything is compiled for this machine.")

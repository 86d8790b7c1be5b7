"""`equicolor app`: the page for planners."""

import os
from pathlib import Path
from typing import Annotated

from equicolor.cli.console import show
from equicolor.cli.declaring import Argument, Flag
from equicolor.errors import InputError
from equicolor.settings import Text

_COMPANIONS = {".stu": ".crs", ".crs": ".stu"}  # Toronto exam data come as two files.


def command(
    path: Annotated[Text, Argument("INPUT", "A file to start with, or a saved xlsx plan.")] = None,
    *,
    port: Annotated[int, Flag("--port", "N", "The port on 127.0.0.1; a free one by default.")] = 0,
    no_browser: Annotated[bool, Flag("--no-browser", None, "Only print the address.")] = False,
) -> None:
    """Make and adjust groups on a page in the browser.

    Nothing leaves this machine. Ctrl-C ends it.
    """
    from equicolor.app.server import serve
    from equicolor.app.work import Work
    from equicolor.reading.source import open_source

    if not 0 <= port < 65536:
        raise InputError(f"--port must be from 0 to 65535, not {port}")
    work = Work()
    if path is not None:
        source = open_source(path)
        name = "input" if path == "-" else Path(path).name.removesuffix(".gz")
        work = work.with_data(name, source.data)
        if source.ending in _COMPANIONS:
            other = source.path.with_suffix(_COMPANIONS[source.ending])
            work = work.with_file(other.name, open_source(other).data, None)
    serve(work, port, show, with_browser=not no_browser)
    # A search or the compiler may be at work in threads that would hold up a normal exit.
    os._exit(0)

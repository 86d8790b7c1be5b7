"""The command line. Each command is the function `command` in a file of its own.

A command's module imports only light things at its top, so that `--help` answers at once. It
prints with `console.show`, and raises the library's errors for `running.reported` to report.
"""

from __future__ import annotations

import gc
import os

import click

from equicolor import __version__
from equicolor.cli import app as page
from equicolor.cli import check, color, compile, generate, guarantees, tail_bound
from equicolor.cli.declaring import as_command

COMMANDS = {
    "color": color,
    "check": check,
    "app": page,
    "guarantees": guarantees,
    "tail-bound": tail_bound,
    "generate": generate,
    "compile": compile,
}


@click.group(
    commands=[as_command(name, module.command) for name, module in COMMANDS.items()],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, message="equicolor %(version)s", help="Show the version.")
def app() -> None:
    """Split weighted items into balanced groups, keeping conflicting items apart.

    Start with: equicolor color items.csv -k 4 -o plan.xlsx
    """


def main() -> None:
    """Run the command that `sys.argv` names, and exit with its status."""
    # A small run is mostly imports. The collector would scan their objects over and over, and
    # once more at exit, and NumPy would start threads for linear algebra that nothing here uses.
    gc.set_threshold(100_000)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        app(prog_name="equicolor")
    finally:
        gc.freeze()

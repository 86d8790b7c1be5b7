"""Say what a long run is doing, on standard error."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import cache
from typing import TYPE_CHECKING

from equicolor.cli.console import notice
from equicolor.compiling.clock import listed, on_compiling

if TYPE_CHECKING:
    from equicolor.model.results import Progress


def explaining_compiles() -> AbstractContextManager[None]:
    """Give one notice if a kernel has to be compiled."""

    @cache
    def explain() -> None:
        notice(
            "compiling the search for this machine, which takes some seconds; later runs reuse it "
            "if there is a writable folder to keep it in (`equicolor compile` does it all at once)"
        )

    return listed(explain, on_compiling)


@contextmanager
def progress_line() -> Iterator[Callable[[Progress], None] | None]:
    """A `progress` callable that keeps one line up to date; `None` if there is no terminal."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console

    from equicolor.model.exact import short_text

    with Console(stderr=True).status("Searching") as status:

        def update(best: Progress) -> None:
            fairness = "EQ1" if best.alpha == 1 else f"alpha {short_text(best.alpha)}"
            status.update(
                f"Best so far: {best.k:,} groups, {fairness}, spread {short_text(best.spread)} "
                "(Ctrl-C stops and keeps it)"
            )

        yield update

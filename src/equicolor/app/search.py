"""A search in a thread of its own, which can be watched and stopped."""

from __future__ import annotations

import logging
import threading
import time
from collections.abc import Callable
from contextlib import ExitStack

from equicolor.app.compiler import is_compiling_aside
from equicolor.compiling.clock import listed, on_compiling, running
from equicolor.compiling.kernels import Kernel
from equicolor.errors import EquicolorError, NoColoringError, SearchInterrupted
from equicolor.model.coloring import Coloring
from equicolor.model.results import Progress
from equicolor.planning.failure import Failure, explain
from equicolor.planning.inputs import Inputs
from equicolor.planning.job import Job
from equicolor.planning.notices import heard_by
from equicolor.search.effort import stopping_on

_MOST_HURRIED = 500
_SECONDS_INTERPRETED = 1.0  # A round that has begun is finished, which may triple this.


class Search:
    """Once it has ended, it has `found` a plan, or has a `failure`, or was stopped with neither.

    Unless it is `patient`, a small one is `hurried` to its end rather than wait for the compiler.
    """

    def __init__(
        self, job: Job, inputs: Inputs, on_end: Callable[[Search], None], *, patient: bool
    ) -> None:
        self.job, self._inputs = job, inputs
        self.best: Progress | None = None
        self.found: Coloring | None = None
        self.failure: Failure | None = None
        self.notices: list[Warning] = []
        self.has_compiled = self.hurried = False
        self.stop = threading.Event()
        self._start = time.monotonic()
        self._ended = threading.Event()
        asks_for_more = patient or job.settings.time_limit is not None or job.settings.exact
        if len(job.graph) <= _MOST_HURRIED and not asks_for_more and is_compiling_aside():
            sparing = ExitStack()
            sparing.enter_context(running("cached"))
            threading.Thread(target=self._hurry, args=[sparing], daemon=True).start()
        threading.Thread(target=self._run, args=[on_end], daemon=True).start()

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._start

    def _hurry(self, sparing: ExitStack) -> None:
        """With no plan to show after some seconds, the compiler is worth its wait."""
        with sparing:
            limit = Kernel.interpreted_seconds + _SECONDS_INTERPRETED
            while Kernel.interpreted_seconds < limit:
                if self._ended.wait(0.05):
                    return
            if self.best is not None:
                self.hurried = not self.stop.is_set()
                self.stop.set()
                self._ended.wait()

    def _run(self, on_end: Callable[[Search], None]) -> None:
        try:
            self.found = self._solve()
        except SearchInterrupted as interruption:
            self.found = interruption.best
        except KeyboardInterrupt:
            pass  # Stopped before there was a plan.
        except EquicolorError as error:
            self.failure = _unexplained(str(error))
        except MemoryError:
            self.failure = _unexplained("there is not enough memory for this input")
        except Exception:
            logging.getLogger(__name__).exception("the search failed")
            self.failure = _unexplained("equicolor itself failed; its terminal has the details")
        self._ended.set()
        on_end(self)

    def _solve(self) -> Coloring | None:
        def note_compiling() -> None:
            self.has_compiled = True

        def note_progress(best: Progress) -> None:
            self.best = best

        listening = listed(note_compiling, on_compiling)
        with heard_by(self.notices.append), stopping_on(self.stop), listening:
            try:
                return self.job.solve(note_progress)
            except NoColoringError as error:
                # This much stands even if the search for ways forward is stopped.
                self.failure = Failure(error.proved, error.args[0], error.items, ())
                self.failure = explain(error, self.job, self._inputs)
                return None


def _unexplained(reason: str) -> Failure:
    return Failure(False, reason, (), ())

"""One tab's work, with its history and its search."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Literal, NamedTuple

from equicolor.app.search import Search
from equicolor.app.work import Work
from equicolor.errors import InputError
from equicolor.planning.board import board_of
from equicolor.planning.inputs import Inputs
from equicolor.planning.job import Job

MOST_UNDONE = 200

Kind = Literal["anew", "mend", "shuffle"]


class OutOfStep(Exception):
    """A change was asked for on a state that is no longer the desk's."""


class Outcome(NamedTuple):
    """How the last search ended. `moved` has the vertices whose group it changed."""

    kind: Kind
    search: Search
    moved: list[int] | None


class Desk:
    """Each change raises the `revision`, so a second tab on the same desk cannot undo it unseen."""

    def __init__(self, work: Work) -> None:
        self.work = work
        self.revision = 0
        self.past: deque[Work] = deque(maxlen=MOST_UNDONE)
        self.future: list[Work] = []
        self.search: Search | None = None
        self.outcome: Outcome | None = None
        self.lock = threading.RLock()

    @contextmanager
    def changing(self, revision: int) -> Iterator[None]:
        with self.lock:
            if revision != self.revision:
                raise OutOfStep("Another tab has changed this work. This is how it stands now.")
            if self.search is not None:
                raise OutOfStep("A search is running. Wait for it, or stop it.")
            before = self.work
            try:
                yield
            except Exception:
                self.revision += self.work is not before  # New settings stay if their search fails.
                raise
            self.revision += 1

    def keep(self, work: Work) -> None:
        self.outcome = None
        if work is not self.work:
            self.past.append(self.work)
            self.future.clear()
            self.work = work

    def undo(self) -> None:
        if self.past:
            self.future.append(self.work)
            self.work, self.outcome = self.past.pop(), None

    def redo(self) -> None:
        if self.future:
            self.past.append(self.work)
            self.work, self.outcome = self.future.pop(), None

    def start(self, kind: Kind, *, patient: bool) -> None:
        """Every kind of search keeps the locks."""
        work = self.work
        if kind == "shuffle":
            work = work.with_settings({"seed": work.data.settings.seed + 1})
        if work.data.job is None:
            raise work.data.error or InputError("the data cannot be read")
        job = asked = work.data.job
        if kind == "mend":
            asked = work.plan.mending(job)
        elif work.board is not None:
            asked = work.board.keeping_locks(job)
        inputs = Inputs(work.data.name, work.data.settings, work.data.files)
        self.outcome = None
        self.search = Search(asked, inputs, partial(self._end, kind, work, job), patient=patient)

    def _end(self, kind: Kind, work: Work, job: Job, search: Search) -> None:
        with self.lock:
            moved, found = None, search.found
            try:
                if found is not None:
                    board = board_of(work.data.name, search.job, job, found)
                    before = work.board and work.board.under(board.source, board.job)
                    if before is not None:
                        moved = (before.colors != board.colors).nonzero()[0].tolist()
                    self.keep(replace(work, board=board, outdated=False))
            finally:
                self.outcome = Outcome(kind, search, moved)
                self.search = None
                self.revision += 1

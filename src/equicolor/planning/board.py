"""A plan that is changed by hand: judged after each move, and the start of further searches."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count
from typing import Literal, NamedTuple

import numpy as np

from equicolor.checker import certify_request
from equicolor.checker.rules import broken_rules
from equicolor.errors import InputError
from equicolor.model.arrays import Array
from equicolor.model.coloring import Coloring
from equicolor.model.request import Request
from equicolor.model.results import Report, findings_of
from equicolor.planning.criteria import without_conflicts
from equicolor.planning.job import Job
from equicolor.planning.remembered import record_of
from equicolor.reading.problems import quoted
from equicolor.writing.summary import Summary, summarize
from equicolor.writing.write import render_plan

_OF_ITEMS = ("apart", "together", "allowed")


class Fault(NamedTuple):
    """A conflict or a broken rule, with the group and the items that it is about, if any."""

    rule: str
    text: str
    color: int | None
    vertices: tuple[int, ...]


class Prospect(NamedTuple):
    """What moving one item to a group would do.

    Attributes:
        verdict: It breaks a "limit" on a group, which a swap may keep, or it is "barred".
        fault: The first fault that it adds.
        gain: How many fewer wishes would be unmet.
    """

    verdict: Literal["free", "limit", "barred"]
    fault: str
    gain: int


@dataclass(frozen=True, eq=False)
class Board:
    """Each vertex's color under a job whose groups are known. It may break rules.

    Attributes:
        source: The name of the input.
        found: The search's own result, as long as that is what the job asks for and is unchanged.
        edition: The same for boards that differ only by moves and locks.
    """

    source: str
    job: Job
    colors: Array
    locked: frozenset[int] = frozenset()
    found: Coloring | None = None
    edition: int = field(default_factory=count().__next__)

    @property
    def k(self) -> int:
        return self.job.groups.k or 0

    @cached_property
    def report(self) -> Report:
        return self.job.check(self.colors)

    @cached_property
    def summary(self) -> Summary:
        return summarize(self.report if self.found is None else self.found, self.job.groups)

    def faults(self) -> Iterator[Fault]:
        report, graph = self.report, self.job.graph
        for first, second in report.conflicts:
            ends = graph._positions[first], graph._positions[second]
            text = f"{quoted(first)} and {quoted(second)} must be kept apart"
            yield Fault("apart", text, None, ends)
        if report.violations:
            rules = findings_of(report).request.rules
            for breach in broken_rules(rules, graph.labels, self.colors, report.loads):
                rule, _, text = self.job.groups.restate(breach.sentence).partition(": ")
                yield Fault(rule, text, breach.color, tuple(breach.vertices()))

    def moved(self, vertex: int, color: int) -> Board:
        if not 0 <= color < self.k:
            raise InputError(f"there is no group {color + 1}")
        return self._placed({self._known(vertex): color})

    def swapped(self, first: int, second: int) -> Board:
        colors = self.colors[[self._known(second), self._known(first)]].tolist()
        return self._placed(dict(zip((first, second), colors, strict=True)))

    def with_locks(self, vertices: Iterable[int], *, locked: bool) -> Board:
        named = frozenset(map(self._known, vertices))
        return replace(self, locked=self.locked | named if locked else self.locked - named)

    def prospects(self, vertex: int, colors: Iterable[int]) -> dict[int, Prospect]:
        """The checker's verdict on a move to each of these groups."""
        free = replace(self, locked=frozenset())
        home, present = self.colors[self._known(vertex)], list(self.faults())
        texts = {fault.text for fault in present}
        # A limit that its own group breaks already is only worded anew when the item leaves.
        at_home = {(fault.rule, home) for fault in present if fault.color == home}
        unmet, found = self.summary.unmet_count, {}
        for color in colors:
            trial = free.moved(vertex, color)
            new = (fault for fault in trial.faults() if fault.text not in texts)
            added = [fault for fault in new if (fault.rule, fault.color) not in at_home]
            own = [fault for fault in added if fault.rule in _OF_ITEMS]
            found[color] = Prospect(
                "barred" if own else "limit" if added else "free",
                (own or added)[0].text if added else "",
                unmet - trial.summary.unmet_count,
            )
        return found

    def under(self, source: str, job: Job) -> Board | None:
        """The same plan under another job, if that has the same items and as many groups."""
        positions, labels = self.job.graph._positions, job.graph.labels
        if job.groups.k not in (None, self.k) or positions.keys() != set(labels):
            return None
        order = [positions[label] for label in labels]
        locked = frozenset(new for new, old in enumerate(order) if old in self.locked)
        board = Board(source, job.with_k(self.k), self.colors[order], locked)
        try:
            _ = board.report
        except InputError:  # Some limits fit no plan with this many groups.
            return None
        return board

    def keeping_locks(self, job: Job) -> Job:
        """A job in which the locked items stay, as far as it has them and their groups."""
        return replace(job, locks=self._assignment(job, self.locked))

    def mending(self, job: Job) -> Job:
        """A job that keeps the locks, and moves as few other items as it can."""
        present = self._assignment(job, range(len(self.colors)))
        return replace(self.keeping_locks(job.with_k(self.k)), previous=present or None)

    def rendered(self, ending: str) -> bytes:
        """The plan as a file. Only a CSV file, which gives no verdict, may break a rule."""
        request = findings_of(self.report).request
        if not self.report.valid:
            if ending != ".csv":
                raise InputError("this plan breaks a rule; mend it first, or download it as CSV")
            request = Request(without_conflicts(request.graph), self.k, request.weights)
        coloring = certify_request(request, self.colors) if self.found is None else self.found
        locked = [self.job.graph.labels[vertex] for vertex in sorted(self.locked)]
        record = record_of(self.job.graph, self.job.settings, locked)
        return render_plan(coloring, ending, self.job.groups, record)

    def _assignment(self, job: Job, vertices: Iterable[int]) -> dict[Hashable, int]:
        labels, colors, k = self.job.graph.labels, self.colors.tolist(), job.groups.k or self.k
        return {
            labels[vertex]: colors[vertex]
            for vertex in sorted(vertices)
            if colors[vertex] < k and labels[vertex] in job.graph._positions
        }

    def _known(self, vertex: int) -> int:
        if not 0 <= vertex < len(self.colors):
            raise InputError(f"there is no item {vertex}")
        return vertex

    def _placed(self, places: dict[int, int]) -> Board:
        colors = np.array(self.colors)
        for vertex, color in places.items():
            if vertex in self.locked:
                raise InputError(f"{quoted(self.job.graph.labels[vertex])} is locked")
            colors[vertex] = color
        return replace(self, colors=colors, found=None)


def board_of(source: str, asked: Job, job: Job, found: Coloring) -> Board:
    """The board for what a search found. `asked` is the `job` with locks or a start added."""
    locked = frozenset(job.graph._positions[label] for label in asked.locks)
    plain = not locked and asked.previous is job.previous
    return Board(source, job.with_k(found.k), found.colors, locked, found if plain else None)

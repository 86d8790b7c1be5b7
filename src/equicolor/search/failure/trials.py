"""Try whether a changed request has a plan, and look for changes that give one."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import TypeVar

from equicolor.checker.verdict import certify_request
from equicolor.errors import NoColoringError
from equicolor.model.arrays import Array
from equicolor.model.graph import Graph
from equicolor.model.request import Request
from equicolor.search.best import Best
from equicolor.search.construct.start import first_coloring
from equicolor.search.effort import Effort
from equicolor.search.exact.exhaustive import try_everything
from equicolor.search.failure.budget import Budget
from equicolor.search.failure.placing import MOST_ITEMS, backtracked
from equicolor.search.local.race import race
from equicolor.search.translate.request import translate

Change = TypeVar("Change")

_MOST_TRIALS, _FEWEST_TRIALS, _SIZE_OF_ALL_TRIALS = 80, 4, 3_000_000
_STEPS, _STEPS_ON_ONE = 3_000_000, 250_000
_MOST_WALKS, _SHARE_OF_A_WALK = 4, 0.01
_MOST_ITEMS_WITHOUT_WALKS = 200


class Trials:
    """A bounded number of short searches, for requests on one set of items.

    A small input gets a local search only if it has had one, since that may have to be compiled.
    """

    def __init__(self, graph: Graph, effort: Effort, has_searched: bool) -> None:
        items = len(graph)
        self._effort = replace(effort, share=_SHARE_OF_A_WALK, progress=None, executor=None)
        self._budget = Budget(_STEPS, effort)
        size = 1 + 4 * items + graph.num_edges
        self._left = min(max(_SIZE_OF_ALL_TRIALS // size, _FEWEST_TRIALS), _MOST_TRIALS)
        self.are_cheap = self._left > _FEWEST_TRIALS
        self._walks = _MOST_WALKS * (has_searched or items > _MOST_ITEMS_WITHOUT_WALKS)

    @property
    def are_spent(self) -> bool:
        return self._left <= 0 or not self._effort.seconds_left

    @contextmanager
    def leaving_half(self) -> Iterator[None]:
        """Keep a search over many values from using up the trials."""
        kept = self._left // 2
        self._left -= kept
        try:
            yield
        finally:
            self._left = max(self._left, 0) + kept

    def count_one(self) -> None:
        self._left -= 1

    def has_plan(self, request: Request) -> bool:
        """Whether a valid coloring within the request's α was found, and passed the checker."""
        if self.are_spent:
            return False
        self.count_one()
        try:
            best = Best(translate(request), only_fair=True)
        except NoColoringError:
            return False
        for colors in self._colorings(request, best):
            if certify_request(request, colors).alpha <= request.alpha:
                return True
        return False

    def _colorings(self, request: Request, best: Best) -> Iterator[Array]:
        """The items' colors, from ever dearer searches."""
        problem, seed = best.problem, self._effort.seed
        vertices = slice(None) if problem.vertex_of is None else problem.vertex_of
        best.start, valid, _ = first_coloring(problem, seed)
        if valid:
            yield best.start[vertices]
            best.offer(best.start)
        elif len(request.graph) <= MOST_ITEMS:
            colors, is_refuted = backtracked(request, self._budget.part(_STEPS_ON_ONE))
            if is_refuted:
                return
            if colors is not None:
                yield colors
        if not best.is_proved:
            try_everything(best, seed)
        if not best.is_proved and self._walks:
            self._walks -= 1
            with self._effort.clock.sparing_compilation():
                race(best, self._effort)
        if best.colors is not None:
            yield best.colors[vertices]


def first_working(works: Callable[[int], bool], values: range) -> int | None:
    """An early one of the values that works: go in doubling steps, then halve the last one."""
    failed, at, step = -1, 0, 1
    while at < len(values) and not works(values[at]):
        failed, at, step = at, max(min(at + step, len(values) - 1), at + 1), 2 * step
    if at >= len(values):
        return None
    while at - failed > 1:
        middle = (at + failed) // 2
        failed, at = (failed, middle) if works(values[middle]) else (middle, at)
    return values[at]


def fewest_changes(
    works: Callable[[list[Change]], bool], changes: Sequence[Change]
) -> list[Change]:
    """Of changes that work together, take back each in turn that the others can do without."""
    kept = list(changes)
    for change in changes:
        rest = [one for one in kept if one is not change]
        if rest and works(rest):
            kept = rest
    return kept

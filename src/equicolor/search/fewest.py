"""Look for the smallest k that works. Success is not monotone in k, so no failure is a proof."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from equicolor.errors import InputError, NoColoringError
from equicolor.model.constraints import Constraints
from equicolor.model.exact import Exact, short_text
from equicolor.model.limits import MAX_COLORS
from equicolor.model.request import Request
from equicolor.model.rules import Rules
from equicolor.model.wording import Sentence
from equicolor.search.best import Best
from equicolor.search.bounding.bins import fewest_bins
from equicolor.search.bounding.cliques import QUICK, find_clique
from equicolor.search.construct.saturation import color_by_saturation, color_first_fit
from equicolor.search.effort import Effort
from equicolor.search.results import report
from equicolor.search.translate.merging import merge_together
from equicolor.search.translate.overdrafts import refuse_for_any_k
from equicolor.search.translate.request import translate

_GLANCE, _LOOK = 0.005, 0.2  # Shares of the usual work for one k.
_MOST_MISSES = 3
_MOST_WORK_ON_BOUNDS = 3_000_000
_TIME_FOR_DESCENT = 0.8


class Descent:
    """Climbs from a quick coloring's k until one works, then comes down as far as it can.

    `search_at(k, effort, exact)` looks for a coloring that is fair enough. `request` has the rules
    as they are at the largest k that they name, and `lowest` is the smallest k that they allow.
    """

    def __init__(
        self,
        search_at: Callable[[int, Effort, bool], Best],
        request: Request,
        lowest: int,
        effort: Effort,
    ) -> None:
        self._search_at, self._request, self._graph = search_at, request, request.graph
        self._ruled, self._enough, self._effort = bool(request.rules), request.alpha, effort
        self._lowest, self._highest = range_of_k(request, lowest)
        self._tried: set[int] = set()
        self._impossible: dict[int, NoColoringError | None] = {}
        self._uncolored: set[int] = set()
        self.best: Best | None = None

    @property
    def is_minimal(self) -> bool:
        return not self._open_below()

    def run(self, exact: bool) -> Best:
        """The search at the smallest k that worked."""
        effort = self._effort
        if effort.deadline is not None:
            self._effort = dataclasses.replace(effort, deadline=_TIME_FOR_DESCENT * effort.deadline)
        with effort.clock.sparing_compilation():
            first = self._first_k()
        self._climb(first)
        self._fill_in()
        self._halve(_LOOK / 4)
        self._descend(_LOOK)
        share = _LOOK
        for k in self._open_below() if exact else ():
            if not self._effort.seconds_left:
                break
            if not self._try(k, _GLANCE, exact=True) and k not in self._impossible:
                break  # The proof gave up, so the fewest cannot be proved.
        while effort.deadline is not None and self._effort.seconds_left and not self.is_minimal:
            self._descend(share := 3 * share)
        if self.best is None:
            raise self._failure()
        return self.best

    def _first_k(self) -> int:
        graph = self._graph
        constructions = color_by_saturation, color_first_fit
        colorings = (
            build(graph.indptr, graph.indices, graph.max_degree + 1) for build in constructions
        )
        needed = min(int(colors.max(initial=0)) + 1 for colors in colorings)
        bare = translate(Request(graph, 1, self._request.weights))
        self._lowest = max(self._lowest, len(find_clique(bare, needed, 10 * QUICK)))
        if (capacities := self._request.rules.max_load) is not None and capacities[0]:
            self._lowest = max(self._lowest, self._fewest_bins(capacities[0]))
        return max(min(needed, self._highest), self._lowest)

    def _fewest_bins(self, capacity: Exact) -> int:
        request = self._request
        k = max(-(-request.weights.total // capacity), 1)
        rules = Rules(together=request.rules.together, max_load=(capacity,) * k)
        return fewest_bins(translate(Request(request.graph, k, request.weights, rules)))

    def _climb(self, k: int) -> None:
        """Go up in doubling steps to a k that works, then halve the last step."""
        failed, step = k - 1, 1
        while not self._try(k, _GLANCE):
            if k >= self._highest:
                return
            failed, k, step = k, min(k + step, self._highest), 2 * step
        while k - failed > 1 and self._effort.seconds_left:
            middle = (k + failed) // 2
            failed, k = (failed, middle) if self._try(middle, _GLANCE) else (middle, k)

    def _fill_in(self) -> None:
        """Where the climb found nothing, try what it stepped over: the widest gaps first."""
        looks, stride = self._most_looks(), 1 << self._highest.bit_length()
        while stride := stride // 2:
            for k in range(self._lowest, self._highest + 1, stride):
                if self.best is not None or not looks or not self._effort.seconds_left:
                    return
                if k not in self._tried:
                    looks -= 1
                    self._try(k, _GLANCE)

    def _halve(self, share: float) -> None:
        """Capacities only get easier with k, so there a long way down is best halved."""
        failed = self._lowest - 1
        while self.best is not None and self._request.rules.max_load is not None:
            middle = (failed + self.best.problem.k) // 2
            if self.best.problem.k - failed <= 2 or not self._effort.seconds_left:
                return
            failed = failed if self._try(middle, share) else middle

    def _most_looks(self) -> int:
        return 20 + _MOST_WORK_ON_BOUNDS // (3000 + len(self._graph) + self._graph.num_edges)

    def _descend(self, share: float) -> None:
        """Try each k below the best, until a few have failed without a proof."""
        misses, looks = 0, self._most_looks()
        for k in self._open_below():
            if misses == _MOST_MISSES or not looks or not self._effort.seconds_left:
                return
            if self._try(k, share):
                misses = 0
            elif k in self._impossible:
                looks -= 1
            elif k in self._uncolored and not self._ruled:
                return  # Being proper, unlike being fair, only gets harder with fewer colors.
            else:
                misses += 1

    def _try(self, k: int, share: float, *, exact: bool = False) -> bool:
        """Search one k, and keep the result if it is fair enough."""
        self._tried.add(k)
        try:
            best = self._search_at(k, dataclasses.replace(self._effort, share=share), exact)
        except NoColoringError as error:
            self._impossible[k] = error
            if not self._ruled:
                self._lowest = max(self._lowest, k + 1)
            return False
        if best.rank is not None and best.rank.alpha <= self._enough:
            self.best = best
            report(best, self._effort)
            return True
        if best.exhausted or (best.is_hopeless and not best.problem.true.error):
            self._impossible[k] = None
        (self._uncolored.add if best.colors is None else self._uncolored.discard)(k)
        return False

    def _open_below(self) -> list[int]:
        """The values of k below the best that are not proved impossible, largest first."""
        start = self._highest if self.best is None else self.best.problem.k - 1
        return [k for k in range(start, self._lowest - 1, -1) if k not in self._impossible]

    def _failure(self) -> NoColoringError:
        causes = [error for _, error in sorted(self._impossible.items()) if error is not None]
        if self.is_minimal and causes:
            cause = causes[-1]  # It holds for one k, so its items are no case against them all.
            cause._cause = None
            parts = getattr(cause.reason, "parts", [cause.reason])
            cause.reason = Sentence("no k works; for one, ", *parts)
            return cause
        fair = "" if self._enough == math.inf else f" with α at most {short_text(self._enough)}"
        if self.is_minimal:
            return NoColoringError(f"keeping every rule{fair} is impossible for any k", proved=True)
        return NoColoringError(f"none found that keeps every rule{fair}, for any k that was tried")


def named_colors(constraints: Constraints | None) -> tuple[int, int]:
    """The least k at which every item has an allowed color, and at which it has them all."""
    if not isinstance(constraints, Constraints):
        return 1, 1
    for name in ("min_size", "max_size", "min_load", "max_load"):
        if isinstance(getattr(constraints, name), tuple):
            noun = name[4:]
            raise InputError(
                f"a {noun} for each group fixes k; give k, or one {noun} for all groups"
            )
    choices = list(filter(None, (constraints.allowed or {}).values()))
    needed, named = (max((colors[end] for colors in choices), default=0) for end in (0, -1))
    return needed + 1, max(min(named + 1, MAX_COLORS), needed + 1)


def most_colors(request: Request) -> int:
    """More groups than the items and the named colors gain nothing."""
    return max(min(len(request.graph) + request.k * bool(request.rules.allowed), MAX_COLORS), 1)


def range_of_k(request: Request, lowest: int) -> tuple[int, int]:
    """The values of k that the rules leave open."""
    rules, items = request.rules, len(request.graph)
    vertex_of = merge_together(request.graph, rules)
    refuse_for_any_k(request, np.arange(items) if vertex_of is None else vertex_of)
    highest = most_colors(request)
    firsts: list[Any] = [
        None if one is None else one[0]
        for one in (rules.min_size, rules.max_size, rules.min_load, rules.max_load)
    ]
    windows: list[Any] = [
        (items, *firsts[:2]),
        (request.weights.total if any(firsts[2:]) else 0, *firsts[2:]),
    ]
    for quota in rules.quotas:
        counts = np.bincount(quota.categories.codes + 1, minlength=len(quota.categories.names) + 1)
        windows += [(count, quota.least, quota.most) for count in counts[1:].tolist()]
    for total, least, most in windows:
        lowest = max(lowest, int(-(-total // most)) if most else 1)
        highest = min(highest, int(total // least)) if least else highest
    return lowest, highest

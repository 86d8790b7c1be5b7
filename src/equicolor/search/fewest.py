"""Look for the smallest k that works. Success is not monotone in k, so no failure is a proof."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Callable

from equicolor.errors import InputError, NoColoringError
from equicolor.model.constraints import Constraints
from equicolor.model.exact import Ratio, short_text
from equicolor.model.limits import MAX_COLORS
from equicolor.model.request import Request
from equicolor.search.best import Best
from equicolor.search.bounding.cliques import QUICK, find_clique
from equicolor.search.construct.saturation import color_by_saturation, color_first_fit
from equicolor.search.effort import Effort
from equicolor.search.results import report
from equicolor.search.translate.request import translate

_GLANCE, _LOOK = 0.005, 0.2  # Shares of the usual work for one k.
_MOST_MISSES = 3
_MOST_WORK_ON_BOUNDS = 3_000_000
_TIME_FOR_DESCENT = 0.8


class Descent:
    """Climbs from a quick coloring's k until one works, then comes down as far as it can.

    `search_at(k, effort, exact)` looks for a coloring whose α is at most `enough`. `bare` is the
    request with no rules.
    """

    def __init__(
        self,
        search_at: Callable[[int, Effort, bool], Best],
        bare: Request,
        constraints: Constraints | None,
        enough: Ratio,
        effort: Effort,
    ) -> None:
        self._search_at, self._bare, self._graph = search_at, bare, bare.graph
        self._ruled = constraints not in (None, Constraints())
        self._enough, self._effort = enough, effort
        self._lowest, self._highest = _range_of_k(constraints, len(bare.graph))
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
        self._descend(_LOOK)
        share = _LOOK
        while exact and self._effort.seconds_left and (open_ks := self._open_below()):
            self._try(open_ks[0], _GLANCE, exact=True)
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
        bare = translate(self._bare)
        self._lowest = max(self._lowest, len(find_clique(bare, needed, 10 * QUICK)))
        return max(min(needed, self._highest), self._lowest)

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

    def _descend(self, share: float) -> None:
        """Try each k below the best, until a few have failed without a proof."""
        misses = 0
        looks = 20 + _MOST_WORK_ON_BOUNDS // (3000 + len(self._graph) + self._graph.num_edges)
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
        try:
            best = self._search_at(k, dataclasses.replace(self._effort, share=share), exact)
        except NoColoringError as error:
            self._impossible[k] = error
            if not self._ruled:
                self._lowest = max(self._lowest, k + 1)
            return False
        if best.score is not None and best.score.alpha <= self._enough:
            self.best = best
            report(best, self._effort)
            return True
        if best.exhausted or (not best.problem.error and best.bounds.alpha > self._enough):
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
            return causes[-1]
        fair = "" if self._enough == math.inf else f" with α at most {short_text(self._enough)}"
        if self.is_minimal:
            return NoColoringError(f"keeping every rule{fair} is impossible for any k", proved=True)
        return NoColoringError(f"none found that keeps every rule{fair}, for any k that was tried")


def _range_of_k(constraints: Constraints | None, items: int) -> tuple[int, int]:
    """The values of k that the rules leave open. More groups than items gain nothing."""
    lowest, highest = 1, max(min(items, MAX_COLORS), 1)
    if not isinstance(constraints, Constraints):
        return lowest, highest
    least, most = constraints.min_size, constraints.max_size
    if isinstance(least, tuple) or isinstance(most, tuple):
        raise InputError("a size for each group fixes k; give k, or one size for all groups")
    choices = list(filter(None, (constraints.allowed or {}).values()))
    needed, named = (max((colors[end] for colors in choices), default=0) for end in (0, -1))
    lowest = max(needed + 1, -(-items // most) if isinstance(most, int) and most else 1)
    highest = max(highest, min(named + 1 + items, MAX_COLORS) if constraints.allowed else 1)
    return lowest, min(highest, items // least) if isinstance(least, int) and least else highest

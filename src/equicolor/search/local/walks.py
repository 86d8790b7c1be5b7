"""The local searches, each as a walk that can be taken up again where it stopped."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any

import numpy as np

from equicolor.model.arrays import Array
from equicolor.search.best import Best
from equicolor.search.local.annealing import anneal
from equicolor.search.local.chains import new_chains
from equicolor.search.local.differencing import PART, level
from equicolor.search.local.goal import REACHED, new_goal, share_best
from equicolor.search.local.matching import new_splits
from equicolor.search.local.movers import MOVER_ROOM
from equicolor.search.local.offers import OFFER
from equicolor.search.local.refilling import new_bins, refill
from equicolor.search.local.repair import repair
from equicolor.search.local.resplitting import resplit
from equicolor.search.local.state import new_state
from equicolor.search.local.survey import new_prices
from equicolor.search.local.trading import new_market, trade


class Walk(ABC):
    """It starts from `colors`, aims as `aim` says (see `goal`), and may do `length` work."""

    def __init__(
        self, best: Best, colors: Array, seed: int, length: int, aim: dict[str, float]
    ) -> None:
        self._problem, self._length = best.problem, length
        self._state = new_state(self._problem, colors, seed)
        self._best = np.empty(self._problem.count, np.int32)
        self._goal = new_goal(best, self._state, **aim)
        self._known: Array | None = None
        self._arguments: tuple[Any, Any, Any] = (
            self._problem.graph,
            self._problem.rules,
            self._state,
        )

    @property
    def work(self) -> int:
        return int(self._state.tally["work"][0])

    @property
    def is_over(self) -> bool:
        return self.work >= self._length

    @property
    def colors(self) -> Array:
        """Where the walk is now. It may be invalid."""
        return self._state.color

    def knows(self, best: Best) -> bool:
        """Whether there has been no record since it last walked."""
        return best.colors is self._known

    def advance(self, best: Best, work: int) -> Array | None:
        """Walk on for about `work`. Returns a coloring that beats the best, if it met one."""
        if not self.knows(best):
            share_best(self._goal, self._state, best)
        self._known, self._goal["found"] = best.colors, 0
        until = self.work + max(min(work, self._length - self.work), 1)
        self._run(until)
        if self._goal["focus"][0] == REACHED:  # It sees nothing better, and may have done no work.
            self._state.tally["work"] = self._length = max(until, self.work)
        if not self._goal["found"][0]:
            return None
        self._reward()
        return self._best.copy()

    def _reward(self) -> None:
        """A walk that has just set a record may go on as long again."""
        self._length = max(self._length, 2 * self.work)

    @abstractmethod
    def _run(self, until: int) -> None: ...


class Repairing(Walk):
    """See `repair` and `prices`."""

    def __init__(self, *outset: Any, memory: int, **terms: float) -> None:
        super().__init__(*outset)
        self._prices = new_prices(self._problem, self._state, memory, **terms)
        self._scratch = np.zeros(1, OFFER), np.zeros((MOVER_ROOM, 2), np.int64)

    def _run(self, until: int) -> None:
        repair(*self._arguments, self._prices, self._goal, self._best, *self._scratch, until)


class _Cooling(Walk):
    """Its temperature, in whatever form, falls from `hot` to `cold` over its length."""

    def __init__(self, *outset: Any, hot: float, cold: float) -> None:
        super().__init__(*outset)
        self._hot, self._cooling = hot, cold / hot

    def _schedule(self, until: int) -> tuple[float, float, int]:
        """The temperature now, the factor by which it falls, and the work by which it does."""
        heat = self._hot * self._cooling ** (self.work / self._length)
        return heat, self._cooling ** ((until - self.work) / self._length), until

    def _reward(self) -> None:
        """Its length is its cooling schedule, and stays."""


class Annealing(_Cooling):
    """See `annealing`."""

    def __init__(self, *outset: Any, sample: int, hot: float, cold: float) -> None:
        super().__init__(*outset, hot=hot, cold=cold)
        self._chains = new_chains(self._problem, sample)
        self._even_prices = np.ones(self._problem.k)

    def _run(self, until: int) -> None:
        goal = self._goal, self._best, self._even_prices
        anneal(*self._arguments, self._chains, *goal, *self._schedule(until))


class Trading(_Cooling):
    """See `trading`."""

    def __init__(
        self, *outset: Any, traders: tuple[Array, Array], neighbors: int, hot: float, cold: float
    ) -> None:
        super().__init__(*outset, hot=hot, cold=cold)
        self._market = new_market(self._problem, traders, neighbors)

    def _run(self, until: int) -> None:
        goal = self._goal, self._best, self._market.values.shape[1]
        trade(*self._arguments, self._market, *goal, *self._schedule(until))


class Resplitting(Walk):
    """See `resplitting`."""

    def __init__(self, *outset: Any, chains: int, sets: int, heat: float) -> None:
        super().__init__(*outset)
        self._chains = new_chains(self._problem, chains)
        self._splits = new_splits(self._problem, chains, sets, heat)

    def _run(self, until: int) -> None:
        resplit(*self._arguments, self._chains, self._splits, self._goal, self._best, until)


class Refilling(Walk):
    """See `refilling`."""

    def __init__(self, *outset: Any) -> None:
        super().__init__(*outset)
        self._bins = new_bins()

    def _run(self, until: int) -> None:
        refill(self._problem.graph, self._state, self._bins, self._goal, self._best, until)


class Leveling(Walk):
    """See `differencing`."""

    def __init__(self, *outset: Any, sample: int) -> None:
        super().__init__(*outset)
        self._chains = new_chains(self._problem, sample)
        self._parts = np.empty(len(self._chains.chains), PART)

    def _run(self, until: int) -> None:
        level(*self._arguments, self._chains, self._goal, self._best, self._parts, until)

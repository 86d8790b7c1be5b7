"""Decide whether a case has a plan, within a budget."""

from __future__ import annotations

from collections import Counter
from typing import Any

import numpy as np

from equicolor.model.arrays import Array
from equicolor.model.request import Request
from equicolor.search.failure.backtracking import Backtracking, Outcome
from equicolor.search.failure.budget import Budget
from equicolor.search.failure.cases import Case, case_of
from equicolor.search.failure.tallies import Tallies

MOST_ITEMS = 1000
_SETUP, _TALLY = 200, 24  # Steps.


class Placer:
    """Decides cases of one request. `trouble` counts each item's dead ends in all of them."""

    def __init__(self, request: Request) -> None:
        self.request, self.trouble = request, Counter[int]()
        self._tallies = Tallies(request)
        self._neighbors: dict[int, list[int]] = {}

    def place(self, case: Case, k: int, budget: Budget) -> Outcome:
        if len(case.items) > MOST_ITEMS or not budget.spend(_SETUP + len(case.rules)):
            return Outcome()
        tallies = []
        for tally in self._tallies.of(case, k):
            if not tally.can_hold:
                return Outcome(core=frozenset())
            if not budget.spend(_TALLY + 2 * k + len(tally.amounts)):
                return Outcome()
            tallies += [tally] if tally.amounts else []
        search = Backtracking(self._bunches(case), self._conflicts(case), tallies, k, self.trouble)
        rules: list[Any] = [key for name, key in case.rules if name == "allowed"]
        search.restrict({item: self.request.rules.allowed[item] for item in rules})
        return search.run(budget) if budget.spend(search.size) else Outcome()

    def _bunches(self, case: Case) -> list[list[int]]:
        """The items that the case's together rules join."""
        bunch_of = {item: [item] for item in case.items}
        places: list[Any] = [key for name, key in case.rules if name == "together"]
        for place in places:
            first, *others = sorted(bunch_of.keys() & self.request.rules.together[place])
            for other in others:
                if (bunch := bunch_of[other]) is not bunch_of[first]:
                    bunch_of[first] += bunch
                    bunch_of |= dict.fromkeys(bunch, bunch_of[first])
        return list({bunch[0]: bunch for bunch in bunch_of.values()}.values())

    def _conflicts(self, case: Case) -> dict[int, list[int]]:
        """Each item's neighbors within an earlier case that holds this one."""
        if not all(map(self._neighbors.__contains__, case.items)):
            graph = self.request.graph
            is_in = np.zeros(len(graph), bool)
            is_in[list(case.items)] = True
            rows = (graph.indices[graph.indptr[at] : graph.indptr[at + 1]] for at in case.items)
            self._neighbors = dict(
                zip(case.items, (r[is_in[r]].tolist() for r in rows), strict=True)
            )
        return self._neighbors


def backtracked(request: Request, budget: Budget) -> tuple[Array | None, bool]:
    """A valid color for every item, and otherwise whether it is shown that there is none."""
    whole = case_of(request.rules, range(len(request.graph)))
    placed, core = Placer(request).place(whole, request.k, budget)
    colors = None if placed is None else np.array([placed[item] for item in whole.items], np.int64)
    return colors, core is not None

"""A case's limits on sizes, loads and categories, each as a sum for every class."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from equicolor.model.columns import Strata
from equicolor.model.request import Request
from equicolor.search.failure.cases import Case


class Tally:
    """Shares `total` out over the classes. `amounts` is what each item of the case brings.

    A `lonely` tally has the same limits for every class, and none may hold exactly 1.
    """

    def __init__(
        self,
        amounts: dict[int, int],
        total: int,
        least: Sequence[int],
        most: Sequence[int],
        lonely: bool = False,
    ) -> None:
        self.amounts, self.total, self.lonely = amounts, total, lonely
        self.least = [2 if lonely and one == 1 else one for one in least]
        self.most = [0 if lonely and one == 1 else one for one in most]
        self.sums, self.largest = [0] * len(least), max(amounts.values(), default=0)
        self._needed, self._begun = sum(self.least), sum(map(bool, self.least))

    @property
    def can_hold(self) -> bool:
        """Whether the totals allow it, before any item is placed."""
        is_roomy = self.total <= sum(self.most) and all(map(int.__le__, self.least, self.most))
        return is_roomy and self._can_be_filled()

    def add(self, color: int, amount: int) -> bool:
        """Returns whether all that is not yet placed could still make it hold."""
        before = self._need(color)
        self.sums[color] += amount
        after = self._need(color)
        self._needed += after - before
        self._begun += bool(after) - bool(before)
        return after <= self.most[color] and self._can_be_filled()

    def _need(self, color: int) -> int:
        need = max(self.sums[color], self.least[color])
        return 2 if self.lonely and need == 1 else need

    def _can_be_filled(self) -> bool:
        spare = self.total - self._needed
        if spare < 0 or not self.lonely:
            return spare >= 0
        return self.total <= min(self._begun + spare // 2, len(self.sums)) * self.most[0]


class Tallies:
    """Makes the tallies of one request's cases. What is slow on a large input is done once."""

    def __init__(self, request: Request) -> None:
        self._request = request
        self._totals: dict[int, tuple[list[int], list[int]]] = {}
        self._weights: dict[int, Any] = {}

    def of(self, case: Case, k: int) -> Iterator[Tally]:
        rules, count = self._request.rules, len(self._request.graph)
        named = {name for name, _ in case.rules}

        def limits(name: str, otherwise: Any) -> list[Any]:
            given = getattr(rules, name) if name in named else [otherwise]
            return list(given) if len(given) == k else [given[0]] * k

        if named & {"min_size", "max_size"}:
            sizes = (
                list(map(int, one)) for one in (limits("min_size", 0), limits("max_size", count))
            )
            yield Tally(dict.fromkeys(case.items, 1), count, next(sizes), next(sizes))
        if named & {"min_load", "max_load"}:
            total = self._request.weights.total
            yield self._loads(case, limits("min_load", 0), limits("max_load", total))
        if "strata" in named and rules.strata is not None:
            for amounts, total in self._categories(case, rules.strata):
                if amounts:
                    yield Tally(amounts, total, [total // k] * k, [-(-total // k)] * k)
        places: list[Any] = [key for name, key in case.rules if name == "quotas"]
        for quota in (rules.quotas[place] for place in places):
            least, most = [quota.least] * k, [count if quota.most is None else quota.most] * k
            for amounts, total in self._categories(case, quota.categories):
                yield Tally(amounts, total, least, most, not quota.alone)

    def _loads(self, case: Case, least: list[Any], most: list[Any]) -> Tally:
        weights, known = self._request.weights, self._weights
        known |= {item: weights[item] for item in case.items if item not in known}
        numbers = {weights.total, *least, *most, *map(known.__getitem__, case.items)}
        scale = math.lcm(*(number.denominator for number in numbers))
        whole = {number: int(number * scale) for number in numbers}
        amounts = {item: whole[known[item]] for item in case.items}
        low, high = ([whole[limit] for limit in side] for side in (least, most))
        return Tally(amounts, whole[weights.total], low, high)

    def _categories(self, case: Case, categories: Strata) -> Iterator[tuple[dict[int, int], int]]:
        """The categories of the case's items, then one without items for each distinct total."""
        codes = categories.codes
        if id(categories) not in self._totals:
            counted = np.bincount(codes[codes >= 0], minlength=len(categories.names)).tolist()
            self._totals[id(categories)] = counted, sorted(set(counted))
        totals, distinct = self._totals[id(categories)]
        holders: dict[int, dict[int, int]] = {}
        for item, code in zip(case.items, codes[list(case.items)].tolist(), strict=True):
            if code >= 0:
                holders.setdefault(code, {})[item] = 1
        yield from ((amounts, totals[code]) for code, amounts in holders.items())
        yield from (({}, total) for total in distinct)

"""Say which hard rule forbids a wish, where that follows from the items of the wish alone."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from equicolor.model.columns import NO_STRATUM, Strata
from equicolor.model.wording import Sentence

if TYPE_CHECKING:
    from equicolor.model.request import Request


class Obstacles:
    """Each reason is a proof: no plan that keeps the hard rules meets that wish."""

    def __init__(self, request: Request) -> None:
        self._request, self._rules = request, request.rules
        self._graph, self._labels = request.graph, request.graph.labels
        self._has_rules = bool(request.rules)

    def against(self, kind: str, vertex: int, listed: Sequence[int]) -> str | None:
        """`listed` holds the other vertices of the wish, or its colors, best first."""
        if kind == "apart":
            return self._against_parting(vertex, listed[0])
        if kind == "colors":
            return self._against_color(vertex, listed)
        reasons = []
        for other in listed:
            if (reason := self._against_joining(vertex, other)) is None:
                return None
            reasons.append(reason)
        return "; ".join(dict.fromkeys(reasons))

    def _against_parting(self, first: int, second: int) -> str | None:
        if self._request.k == 1:
            return "there is only one group"
        if not self._has_rules:
            return None
        if second in self.block(first):
            return f"{self._both(first, second)} must stay together"
        colors = self._allowed(self.block(first)), self._allowed(self.block(second))
        if colors[0] is not None and len(colors[0]) == 1 and colors[0] == colors[1]:
            return Sentence(f"{self._both(first, second)} may only be in ", min(colors[0]))
        return None

    def _against_joining(self, first: int, second: int) -> str | None:
        if (clash := self._conflict(self.block(first), self.block(second))) is not None:
            joined = (
                "" if clash == (first, second) else ", and the rules keep them with these items"
            )
            return f"{self._both(*clash)} conflict{joined}"
        if not self._has_rules:
            return None
        members = sorted({*self.block(first), *self.block(second)})
        allowed = self._allowed(members)
        if allowed is not None and not allowed:
            return f"no group is allowed for both {self._both(first, second)}"
        excess = self._excess(members, allowed) or self._crowding(members)
        return excess and f"a group with both {self._both(first, second)} would be {excess}"

    def _against_color(self, vertex: int, colors: Sequence[int]) -> str | None:
        if not colors:
            return "none of the groups that it lists exists"
        if not self._has_rules or any(
            self._against_entering(vertex, color) is None for color in self._best(vertex, colors)
        ):
            return None
        return self._against_entering(vertex, colors[0])

    def _against_entering(self, vertex: int, color: int) -> str | None:
        members, item = sorted(self.block(vertex)), repr(self._labels[vertex])
        allowed = self._allowed(members)
        if allowed is not None and color not in allowed:
            return Sentence(f"{item} is not allowed in ", color)
        if (clash := self._conflict(members, self._pinned.get(color, ()))) is not None:
            return Sentence(f"{self._both(*clash)} conflict, and the second must be in ", color)
        excess = self._excess(members, {color})
        return excess and Sentence(f"with {item}, ", color, f" would be {excess}")

    def _best(self, vertex: int, colors: Sequence[int]) -> Sequence[int]:
        """Those of a chooser's colors that tie for the least cost."""
        wishes = self._request.wishes
        assert wishes is not None
        row = self._chooser_rows[vertex]
        costs = wishes.choice_costs[wishes.choices_at[row] : wishes.choices_at[row + 1]]
        return colors[: int((costs == costs.min()).sum())]

    def _excess(self, members: Sequence[int], colors: set[int] | None) -> str | None:
        """The limit that `members` pass in each of `colors`, which by default are all."""
        sizes, loads = self._rules.max_size, self._rules.max_load
        if sizes is not None:
            room = self._largest[0] if colors is None else max(sizes[one] for one in colors)
            if len(members) > room:
                return "above its largest size"
        if loads is not None:
            room = self._largest[1] if colors is None else max(loads[one] for one in colors)
            if sum(map(self._request.weights.__getitem__, members)) > room:
                return "above its capacity"
        return None

    def _crowding(self, members: Sequence[int]) -> str | None:
        for categories, most in self._category_limits:
            for code, count in Counter(categories.codes[members].tolist()).items():
                if code != NO_STRATUM and count > most[code]:
                    return f"above its limit of {most[code]} for {categories.names[code]!r}"
        return None

    def _conflict(self, some: Sequence[int], others: Sequence[int]) -> tuple[int, int] | None:
        indptr, indices = self._graph.indptr, self._graph.indices
        if len(indices) and others:
            for vertex in some:
                for neighbor in indices[indptr[vertex] : indptr[vertex + 1]].tolist():
                    if neighbor in others:
                        return vertex, neighbor
        return None

    def _allowed(self, members: Sequence[int]) -> set[int] | None:
        allowed = self._rules.allowed
        lists = [set(allowed[vertex]) for vertex in members if vertex in allowed]
        return set.intersection(*lists) if lists else None

    def block(self, vertex: int) -> Sequence[int]:
        """The vertices that stay with `vertex`, itself included."""
        return self._blocks.get(vertex, (vertex,))

    def _both(self, first: int, second: int) -> str:
        return f"{self._labels[first]!r} and {self._labels[second]!r}"

    @cached_property
    def _blocks(self) -> dict[int, list[int]]:
        blocks: dict[int, list[int]] = {}
        for vertices in self._rules.together:
            for vertex in vertices:
                pair = (blocks.setdefault(one, [one]) for one in (vertices[0], vertex))
                small, large = sorted(pair, key=len)
                if small is not large:
                    large += small
                    blocks.update(dict.fromkeys(small, large))
        return blocks

    @cached_property
    def _pinned(self) -> dict[int, list[int]]:
        """For each color, the vertices that can take no other."""
        pinned: dict[int, list[int]] = {}
        for vertex, colors in self._rules.allowed.items():
            if len(colors) == 1:
                pinned.setdefault(colors[0], []).extend(self.block(vertex))
        return pinned

    @cached_property
    def _largest(self) -> list[Any]:
        limits = (self._rules.max_size, self._rules.max_load)
        return [None if one is None else max(one) for one in limits]

    @cached_property
    def _category_limits(self) -> list[tuple[Strata, list[int]]]:
        limits = [
            (quota.categories, [quota.most] * len(quota.categories.names))
            for quota in self._rules.quotas
            if quota.most is not None
        ]
        if (strata := self._rules.strata) is not None:
            counts = np.bincount(strata.codes[strata.codes != NO_STRATUM])
            limits.append((strata, (-(-counts // self._request.k)).tolist()))
        return limits

    @cached_property
    def _chooser_rows(self) -> dict[int, int]:
        wishes = self._request.wishes
        return (
            {} if wishes is None else {one: at for at, one in enumerate(wishes.choosers.tolist())}
        )

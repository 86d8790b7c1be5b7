"""The wishes that a coloring leaves unmet: as arrays, and by name."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

from equicolor.model.arrays import Array
from equicolor.model.exact import Exact, simplest
from equicolor.model.obstacles import Obstacles
from equicolor.model.wish_list import WishList

if TYPE_CHECKING:
    from equicolor.model.request import Request

WishKind = Literal["apart", "together", "with_any", "colors"]


class Unmet(NamedTuple):
    """A wish that is not met.

    Attributes:
        kind: The field of `Wishes` that holds it.
        item: Whose wish it is, or the first of the pair.
        listed: The other of the pair, the company that it listed, or its colors, best first.
        cost: What it adds to the cost.
        reason: The hard rule that forbids it, in words, if one plainly does.
    """

    kind: WishKind
    item: Hashable
    listed: tuple[Hashable, ...]
    cost: Exact
    reason: str | None = None


class Wish(NamedTuple):
    """An unmet wish in vertex numbers, with its cost in the wish list's unit."""

    kind: WishKind
    vertex: int
    listed: list[int]
    cost: int


@dataclass(frozen=True, eq=False)
class Shortfall:
    """Which wishes cost something. There may be millions, so they are named only on demand.

    Attributes:
        pairs: Positions in the wish list's `pairs`.
        seekers: Positions in its `seekers`.
        paid: What each of its `choosers` pays, which may be 0.
    """

    wishes: WishList
    pairs: Array
    seekers: Array
    paid: Array

    def __len__(self) -> int:
        return len(self.pairs) + len(self.seekers) + len(self._choosers)

    @cached_property
    def cost(self) -> Exact:
        wishes = self.wishes
        units = int(wishes.pair_costs[self.pairs].sum()) + int(self.paid.sum())
        return simplest((units + wishes.company_cost * len(self.seekers)) * wishes.unit)

    def dearest(self, most: int | None = None) -> Iterator[Wish]:
        """Dearest first; then pairs, company and colors, each in the order of the wishes."""
        wishes, choosers = self.wishes, self._choosers
        lonely = np.full(len(self.seekers), wishes.company_cost, wishes.pair_costs.dtype)
        costs = np.concatenate([wishes.pair_costs[self.pairs], lonely, self.paid[choosers]])
        order = np.argsort(-costs, kind="stable")[:most]
        places = np.concatenate([self.pairs, self.seekers, choosers])[order]
        sections = np.searchsorted(np.cumsum([len(self.pairs), len(lonely)]), order, "right")
        readers = (self._pair, self._seeker, self._chooser)
        columns = (sections.tolist(), places.tolist(), costs[order].tolist())
        return (readers[section](at, cost) for section, at, cost in zip(*columns, strict=True))

    def named(self, request: Request, most: int | None = None) -> list[Unmet]:
        """The `most` dearest, or all."""
        label, unit = request.graph.labels.__getitem__, simplest(self.wishes.unit)
        obstacles = Obstacles(request)
        return [
            Unmet(
                wish.kind,
                label(wish.vertex),
                tuple(wish.listed if wish.kind == "colors" else map(label, wish.listed)),
                simplest(wish.cost * unit),
                obstacles.against(wish.kind, wish.vertex, wish.listed),
            )
            for wish in self.dearest(most)
        ]

    @cached_property
    def _choosers(self) -> Array:
        return np.flatnonzero(self.paid)

    def _pair(self, at: int, cost: int) -> Wish:
        pairs = self.wishes.pairs
        kind: WishKind = "together" if self.wishes.together[at] else "apart"
        return Wish(kind, pairs.item(at, 0), [pairs.item(at, 1)], cost)

    def _seeker(self, at: int, cost: int) -> Wish:
        wishes = self.wishes
        company = wishes.company[wishes.company_at[at] : wishes.company_at[at + 1]]
        return Wish("with_any", wishes.seekers.item(at), company.tolist(), cost)

    def _chooser(self, at: int, cost: int) -> Wish:
        wishes = self.wishes
        listed = slice(wishes.choices_at[at], wishes.choices_at[at + 1])
        best_first = wishes.choices[listed][np.argsort(wishes.choice_costs[listed], kind="stable")]
        return Wish("colors", wishes.choosers.item(at), best_first.tolist(), cost)

"""Show that balance or an aim is in the way of wishes, by a small change that only they forbid.

The checker judges each change, so what is said of it is true. The search for one is short, and
where it finds none, nothing is said.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from decimal import ROUND_CEILING, Context, Decimal
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

import numpy as np

from equicolor.checker import judge
from equicolor.checker.wishes import find_unmet
from equicolor.model.arrays import UNCOLORED, Array
from equicolor.model.coloring import Coloring
from equicolor.model.exact import Exact, Ratio
from equicolor.model.obstacles import Obstacles
from equicolor.model.results import Report, findings_of
from equicolor.model.unmet import Shortfall, Wish

Change = dict[int, int]  # The new color of some vertices.

_WORK = 12_000_000  # In entries of arrays, which is about a tenth of a second.
_CALL_WORK = 6_000
_LEAST_JUDGED = 3
_MOST_WISHES = 30
_MOST_TARGETS = 4
_MOST_PARTNERS = 12
_LARGEST_PARTY = 12
_UPWARD = Context(prec=3, rounding=ROUND_CEILING)


class Room(NamedTuple):
    """A change that keeps every hard rule and costs less, and the least that would allow it.

    Attributes:
        alpha: The `alpha` that it needs, if that is above the request's.
        within: The `within` that it needs, by the place of each aim whose target it misses.
        upsets_balance: Whether it takes α further from what was asked than the plan is.
        upset_aims: The places of the aims that it takes further from their targets.
    """

    change: Change
    cost: Exact
    alpha: Ratio | None
    within: dict[int, Fraction]
    upsets_balance: bool
    upset_aims: list[int]


def find_room(coloring: Coloring) -> Room | None:
    """The change that loosens the fewest things, and then saves the most."""
    shortfall = coloring._findings.shortfall
    if not shortfall:
        return None
    found = []
    for room in _Trials(coloring, shortfall).rooms():
        if not room.upsets_balance and not room.upset_aims:
            return None  # A wish can be met as things stand, so they are not what is in the way.
        found.append(room)
    return min(found, key=_sacrifice, default=None)


def _sacrifice(room: Room) -> tuple[int, Exact, Ratio, int]:
    loosened = len(room.within) + (room.alpha is not None)
    return loosened, room.cost, room.alpha or 1, len(room.change)


class _Trials:
    def __init__(self, coloring: Coloring, shortfall: Shortfall) -> None:
        self._plan, self._request, self._colors = (
            coloring,
            coloring._findings.request,
            coloring.colors,
        )
        self._shortfall, self._wishes = shortfall, shortfall.wishes
        request, wishes = self._request, self._wishes
        listed = len(wishes.pairs) + len(wishes.company) + len(wishes.choices)
        self._pricing_work = _CALL_WORK + listed + len(self._colors)
        each = 3 * _CALL_WORK + len(self._colors) + 300 * request.k
        self._judging_work = (2 + len(request.aims)) * each + request.graph.num_edges + listed
        self._work_left = max(_WORK, _LEAST_JUDGED * (self._judging_work + 3 * self._pricing_work))

    def rooms(self) -> Iterator[Room]:
        """Moves come before swaps, of which there are many more."""
        moves = []
        for move in self._moves():
            if self._work_left <= 0:
                return
            if self._saves(move):
                moves.append(move)
                yield from self._judged(move)
        for rank in range(_MOST_PARTNERS):
            for move in moves:
                if self._work_left <= 0:
                    return
                if (swap := self._swap(move, rank)) and self._saves(swap):
                    yield from self._judged(swap)

    def _moves(self) -> Iterator[Change]:
        obstacles, tried = Obstacles(self._request), []
        wishes = self._shortfall.dearest(10 * _MOST_WISHES)
        open_wishes = (one for one in wishes if not obstacles.against(*one[:3]))
        for wish in islice(open_wishes, _MOST_WISHES):
            for vertex, color in self._remedies(wish):
                bound = obstacles.block(vertex)
                for party in (bound, self._party(list(bound))):
                    if (move := dict.fromkeys(party, color)) not in tried:
                        tried.append(move)
                        yield move

    def _remedies(self, wish: Wish) -> Iterator[tuple[int, int]]:
        """Each vertex and the color for it that would meet a wish, or come nearer to it."""
        own, k = self._colors.item(wish.vertex), self._request.k
        if wish.kind == "colors":
            yield from ((wish.vertex, color) for color in wish.listed[:2] if color != own)
        elif wish.kind == "apart":
            for step in range(1, min(k, _MOST_TARGETS + 1)):
                yield from ((end, (own + step) % k) for end in (wish.vertex, wish.listed[0]))
        else:
            for other in wish.listed[:_MOST_TARGETS]:
                yield wish.vertex, self._colors.item(other)
                yield other, own

    def _party(self, members: list[int]) -> list[int]:
        """`members`, with those in their group whom a met wish ties to them."""
        wishes, colors = self._wishes, self._colors
        if not len(wishes.seekers) and not wishes.together.any():
            return members
        self._work_left -= self._pricing_work
        seekers = wishes.seekers.repeat(np.diff(wishes.company_at))
        ties = np.vstack(
            [wishes.pairs[wishes.together], np.column_stack([seekers, wishes.company])]
        )
        ties = ties[(colors[ties] == colors[members[0]]).all(axis=1)]
        party = np.array(members)
        while len(party) <= _LARGEST_PARTY:
            grown = np.union1d(party, ties[np.isin(ties, party).any(axis=1)])
            if len(grown) == len(party):
                return list(party.tolist())
            party = grown
        return members

    def _swap(self, move: Change, rank: int) -> Change | None:
        """A move of one vertex, made up for by the vertex that is `rank`-th most like in weight."""
        if len(move) > 1:
            return None
        ((vertex, color),), weights = move.items(), self._request.weights.values
        self._work_left -= len(weights)
        others = np.flatnonzero(self._colors == color)
        if rank >= len(others):
            return None
        partner = others[np.argsort(abs(weights[others] - weights[vertex]), kind="stable")[rank]]
        return {**move, int(partner): self._colors.item(vertex)}

    def _saves(self, change: Change) -> bool:
        """Whether it costs less. It must not move more items either, since those count first."""
        self._work_left -= self._pricing_work
        colors, previous = self._after(change), self._request.previous
        if previous is not None:
            homed = [vertex for vertex in change if previous[vertex] != UNCOLORED]
            if sum(colors[homed] != previous[homed]) > sum(self._colors[homed] != previous[homed]):
                return False
        return find_unmet(self._wishes, colors, self._request.k).cost < self._shortfall.cost

    def _judged(self, change: Change) -> Iterator[Room]:
        self._work_left -= self._judging_work
        report = judge(self._request, self._after(change))
        if report.valid and (within := self._needed_within(report)) is not None:
            alpha = _at_least(report.alpha) if report.alpha > self._request.alpha else None
            before, after = self._plan._findings.aims, findings_of(report).aims
            upset = [place for place in within if after[place].gap > before[place].gap]
            upsets_balance = alpha is not None and report.alpha > self._plan.alpha
            yield Room(change, report.cost, alpha, within, upsets_balance, upset)

    def _needed_within(self, report: Report) -> dict[int, Fraction] | None:
        """`None` if the items that have a value are spread too unevenly, which nothing allows."""
        needed = {}
        for place, found in enumerate(findings_of(report).aims):
            aim = self._request.aims[place]
            if aim.kind != "mix" and max(found.category_gaps, default=0) > aim.category_within:
                return None
            if not found.is_within:
                gap = math.nextafter(found.gap, math.inf) if aim.kind == "std" else found.gap
                if gap == math.inf:
                    return None
                needed[place] = Fraction(_at_least(Fraction(gap)))
        return needed

    def _after(self, change: Change) -> Array:
        colors = self._colors.copy()
        colors[list(change)] = list(change.values())
        return colors


def _at_least(value: Ratio) -> Ratio:
    """Rounded up to three digits."""
    if isinstance(value, float):
        return value
    return Fraction(_UPWARD.divide(Decimal(value.numerator), Decimal(value.denominator)))

"""Hall's condition: items whose colors have too little room, which backtracking is slow to see."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise

from equicolor.search.bounding.bitsets import elements
from equicolor.search.failure.budget import Budget
from equicolor.search.failure.tallies import Tally


def crowded(
    tally: Tally, amounts: Mapping[int, int], masks: Sequence[int], budget: Budget
) -> set[int]:
    """Vertices that overfill their colors, or leave too little for the others, even if split.

    Each vertex has its amount of the tally, and the colors that it may take as a mask of bits.
    """
    every = (1 << len(tally.most)) - 1
    supplies: dict[int, int] = {}
    for vertex, amount in amounts.items():
        if masks[vertex] != every:
            supplies[masks[vertex]] = supplies.get(masks[vertex], 0) + amount
    for room, slack in ((tally.most, 0), (tally.least, tally.total - sum(tally.least))):
        if sum(supplies.values()) > slack:
            full = _full_colors(dict(supplies), list(room), budget)
            inside = {at for at in amounts if masks[at] != every and not masks[at] & ~full}
            if sum(amounts[at] for at in inside) - sum(room[at] for at in elements(full)) > slack:
                return inside
    return set()


def _full_colors(supplies: dict[int, int], room: list[int], budget: Budget) -> int:
    """Pour each mask's supply into its colors. Returns those that what is left over could reach."""
    poured: list[dict[int, int]] = [{} for _ in room]
    full = 0
    for source in supplies:
        while supplies[source]:
            path, reached = _path_to_room(source, poured, room, full, budget)
            if not path:
                full |= reached
                break
            moved = [poured[color][mask] for (_, color), (mask, _) in pairwise(path)]
            amount = min(supplies[source], room[path[-1][1]], *moved)
            supplies[source] -= amount
            room[path[-1][1]] -= amount
            for at, (mask, color) in enumerate(path):
                poured[color][mask] = poured[color].get(mask, 0) + amount
                if at:
                    poured[path[at - 1][1]][mask] -= amount
    return full


def _path_to_room(
    source: int, poured: list[dict[int, int]], room: list[int], full: int, budget: Budget
) -> tuple[list[tuple[int, int]], int]:
    """Masks, each with the color that it moves to and the next one leaves; and the colors seen."""
    paths: list[tuple[int, list[tuple[int, int]]]] = [(source, [])]
    for mask, before in paths:
        for color in elements(mask & ~full):
            full |= 1 << color
            path = [*before, (mask, color)]
            if room[color]:
                return path, full
            if not budget.spend(10 + len(poured[color])):
                return [], 0
            paths += [(other, path) for other, amount in poured[color].items() if amount]
    return [], full

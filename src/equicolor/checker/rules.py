"""Find the rules that a coloring breaks."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from equicolor.checker.counts import count_cells, count_ranges
from equicolor.model.arrays import Array
from equicolor.model.columns import Strata
from equicolor.model.exact import Exact, exact_text, short_text
from equicolor.model.labels import Labels
from equicolor.model.rules import BoundQuota, Rules
from equicolor.model.wording import Sentence, listing


class Breach(NamedTuple):
    """A broken rule.

    Attributes:
        color: The class that is at fault, if it is one class.
        vertices: Finds those that are at fault, which few callers want.
    """

    sentence: str
    color: int | None = None
    vertices: Callable[[], Iterable[int]] = tuple


def broken_rules(
    rules: Rules, labels: Labels, colors: Array, loads: Sequence[Exact]
) -> Iterator[Breach]:
    """Uncolored vertices are reported elsewhere."""
    if not rules:
        return
    k, color_of = len(loads), colors.tolist() if rules.together or rules.allowed else []
    for vertices in rules.together:
        if len({color_of[vertex] for vertex in vertices if color_of[vertex] >= 0}) > 1:
            items = listing([labels[vertex] for vertex in vertices])
            split = f"together: {items} must stay together, but are split"
            yield Breach(split, None, vertices.__iter__)
    for vertex, allowed in rules.allowed.items():
        if color_of[vertex] >= 0 and color_of[vertex] not in allowed:
            barred = Sentence(f"allowed: item {labels[vertex]!r} may not be in ", color_of[vertex])
            yield Breach(barred, None, [vertex].copy)
    yield from _wrong_sizes(rules, np.bincount(colors[colors >= 0], minlength=k))
    if rules.strata is not None:
        yield from _uneven_strata(rules.strata, colors, k)
    for quota in rules.quotas:
        yield from _broken_quota(quota, colors, k)
    yield from _wrong_loads(rules, loads)


def _wrong_sizes(rules: Rules, sizes: Array) -> Iterator[Breach]:
    for name, limits, breaks, side in (
        ("min_size", rules.min_size, np.less, "below"),
        ("max_size", rules.max_size, np.greater, "above"),
    ):
        if limits is not None:
            for color in np.flatnonzero(breaks(sizes, limits)).tolist():
                size = f" has size {sizes[color]}, {side} {limits[color]}"
                yield Breach(Sentence(f"{name}: ", color, size), color)


def _uneven_strata(strata: Strata, colors: Array, k: int) -> Iterator[Breach]:
    fewest, most = count_ranges(strata, colors, k)
    for stratum in np.flatnonzero(most - fewest > 1).tolist():
        uneven = (
            f"strata: category {strata.names[stratum]!r} has from {fewest[stratum]} to "
            f"{most[stratum]} items in a group, more than one apart"
        )
        yield Breach(uneven, None, partial(_crowded, strata, stratum, colors))


def _members(categories: Strata, category: int, colors: Array, color: int) -> Iterable[int]:
    return map(int, np.flatnonzero((categories.codes == category) & (colors == color)))


def _crowded(strata: Strata, stratum: int, colors: Array) -> Iterable[int]:
    """A category's members in the class that has the most of them."""
    fullest = np.bincount(colors[(strata.codes == stratum) & (colors >= 0)]).argmax()
    return _members(strata, stratum, colors, int(fullest))


def _broken_quota(quota: BoundQuota, colors: Array, k: int) -> Iterator[Breach]:
    """The classes that lack a category are named together, since there can be k for each item."""
    names, column = quota.categories.names, "" if quota.name is None else f" in {quota.name!r}"
    categories, classes, counts = count_cells(quota.categories, colors, k)
    most = len(colors) if quota.most is None else quota.most
    wrong = (counts < quota.least) | (counts > most) | ((counts == 1) & (not quota.alone))
    for category, color, count in np.array([categories, classes, counts])[:, wrong].T.tolist():
        fault = f"below {quota.least}" if count < quota.least else "which may not be alone"
        fault = f"above {most}" if count > most else fault
        has = f" has {count} of category {names[category]!r}{column}, {fault}"
        members = partial(_members, quota.categories, category, colors, color)
        yield Breach(Sentence("quotas: ", color, has), color, members)
    if quota.least:
        starts = np.searchsorted(categories, np.arange(len(names) + 1))
        for category in np.flatnonzero(np.diff(starts) < k).tolist():
            having = classes[starts[category] : starts[category + 1]]
            first, others = int((having == np.arange(len(having))).sum()), k - len(having) - 1
            lack = f" and {others:,} more have" if others else " has"
            none = f"{lack} none of category {names[category]!r}{column}, below {quota.least}"
            yield Breach(Sentence("quotas: ", first, none), first)


def _wrong_loads(rules: Rules, loads: Sequence[Exact]) -> Iterator[Breach]:
    for name, limits, sign, side in (
        ("min_load", rules.min_load, -1, "below"),
        ("max_load", rules.max_load, 1, "above"),
    ):
        for color, (load, limit) in enumerate(zip(loads, limits or (), strict=False)):
            if sign * (load - limit) > 0:
                looks_alike = short_text(load).lstrip("~") == short_text(limit).lstrip("~")
                text = exact_text if looks_alike else short_text
                has = f" has load {text(load)}, {side} {text(limit)}"
                yield Breach(Sentence(f"{name}: ", color, has), color)

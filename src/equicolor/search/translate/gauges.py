"""Turn sizes, strata, quotas, limits on loads and aims into gauges."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import Any

import numpy as np

from equicolor.errors import InputError
from equicolor.model.arrays import Array, group_by
from equicolor.model.exact import Exact
from equicolor.model.measures import Measure
from equicolor.model.request import Request
from equicolor.search import problem as kinds
from equicolor.search.problem import AIMS, CATEGORIES, GAUGE, RULES, float_root
from equicolor.search.translate.merging import sum_pairs
from equicolor.search.translate.scales import Whole, as_whole, safely_rounded

_MOST_CELLS = 200_000_000
_MEASURED = {"total": kinds.TOTAL, "mean": kinds.MEAN, "std": kinds.STD}


def small_strata(request: Request) -> tuple[Array, list[Array]]:
    """Each item's stratum among the large ones or -1, and the small ones, better kept as cliques.

    Each array of small strata has a row of items for every stratum of one size.
    """
    if (strata := request.rules.strata) is None:
        return np.full(len(request.graph), -1), []
    starts, members = group_by(strata.codes + 1, len(strata.names) + 1)
    starts, sizes = starts[1:-1], np.diff(starts)[1:]
    # A stratum of at most k items has at most one in a class. Its clique costs size² and its
    # gauge costs k.
    small = sizes <= min(request.k, max(8, math.isqrt(request.k)))
    apart = [
        members[starts[sizes == size, None] + np.arange(size)]
        for size in np.unique(sizes[small & (sizes > 1)])
    ]
    return np.append(np.where(small, -1, np.cumsum(~small) - 1), -1)[strata.codes], apart


class Gauges:
    """A request's gauges, rules first.

    Attributes:
        targets: The square of each aim's `within`, in the unit of its gauge.
        is_exact: Whether no number was rounded.
    """

    def __init__(self, request: Request, stretch: Whole, unrounded: bool) -> None:
        self._request, self._stretch, self._unrounded = request, stretch, unrounded
        self._whole: Any = object if unrounded else np.int64
        self._records: list[Array] = [np.zeros(0, GAUGE)]
        self._entries: list[tuple[Array, ...]] = []  # Items, gauges, amounts, counts and squares.
        self._windows = [np.zeros((2, 0, request.k), self._whole)]
        self.targets: list[Fraction] = []
        self.is_exact = True
        self._add_rules()
        for aim in request.aims:
            if aim.categories is not None:
                self._add_mix(aim.categories.codes, aim.category_within)
        for aim in request.aims:
            if aim.values is not None and aim.known.any():
                self._add_measure(aim, as_whole(aim.values, unrounded))

    def pack(self, vertex_of: Array, count: int) -> tuple[Array, ...]:
        """The fields of `PackedRules` from `gauges` to `most`."""
        gauges = np.concatenate(self._records).astype(GAUGE)
        gauges["key"] = np.random.default_rng(0).integers(1 << 40, size=len(gauges))
        types = np.int64, np.int64, self._whole, np.int64, object if self._unrounded else float
        items, numbers, *values = (
            np.concatenate([np.zeros(0, dtype), *(part[at] for part in self._entries)], dtype=dtype)
            for at, dtype in enumerate(types)
        )
        entries_at, entries, sums = sum_pairs(vertex_of[items], numbers, count, *values)
        listed = np.flatnonzero((np.bincount(entries, minlength=len(gauges)) < count)[entries])
        holders_at, places = group_by(entries[listed], len(gauges))
        holders = entries_at.searchsorted(listed[places], "right") - 1
        windows = np.concatenate(self._windows, axis=1, dtype=self._whole)
        return gauges, entries_at, entries, *sums, holders_at, holders, *windows

    def _add_rules(self) -> None:
        request, rules = self._request, self._request.rules
        strata = small_strata(request)[0]
        totals = np.bincount(strata[strata >= 0])[:, None]
        self._add_counts(kinds.STRATUM, RULES, strata, len(totals))
        self._limit(len(totals), totals // request.k, -(-totals // request.k))
        if rules.min_size is not None or rules.max_size is not None:
            self._add_counts(kinds.SIZE, RULES, np.zeros(len(request.graph), int), 1)
            self._limit(1, rules.min_size, rules.max_size)
        for quota in rules.quotas:
            number = len(quota.categories.names)
            gauges = self._add_counts(kinds.COUNT, RULES, quota.categories.codes, number)
            gauges["lonely"] = not quota.alone
            least = 2 if quota.least == 1 and not quota.alone else quota.least
            self._limit(number, least, quota.most)
        if rules.min_load is not None:
            self._add_loads(rules.min_load, is_most=False)
        if rules.max_load is not None:
            self._add_loads(rules.max_load, is_most=True)

    def _add_loads(self, limits: tuple[Exact, ...], is_most: bool) -> None:
        weights = self._request.weights
        whole = as_whole(weights, self._unrounded)
        if not whole.exact:
            whole, self.is_exact = safely_rounded(weights, up=is_most), False
        total, rounded = int(whole.values.sum()), math.floor if is_most else math.ceil
        bounds = [min(rounded(limit / whole.unit), total + 1) for limit in limits]
        amounts = whole.values
        if is_most and not whole.exact:  # An item, or all of them, may just fill a class.
            pairs = zip(bounds, limits, strict=True)
            bounds = [total if limit >= weights.total else bound for bound, limit in pairs]
            amounts = np.minimum(amounts, max(*bounds, 1))
        gauge = self._add(kinds.LOAD, RULES, 1, np.zeros(len(amounts), int), amounts, False)
        gauge["step"] = 1 if self._unrounded else max(total / max(len(amounts), 1), 1)
        limit = np.array(bounds, self._whole)
        self._limit(1, *((0, limit) if is_most else (limit, np.array(total, self._whole))))

    def _add_mix(self, codes: Array, within: Fraction) -> None:
        totals = np.bincount(codes[codes >= 0])
        # Wherever the only item of a category goes, its gap is the same.
        varies = totals > (self._request.shares is None)
        codes = np.append(np.where(varies, np.cumsum(varies) - 1, -1), -1)[codes]
        gauges = self._add_counts(kinds.COUNT, CATEGORIES, codes, int(varies.sum()))
        self._aim(gauges, (within / self._stretch.unit) ** 2)
        self._describe_sums(gauges, totals[varies], 1)

    def _add_measure(self, aim: Measure, whole: Whole) -> None:
        kind, (values, unit, exact) = _MEASURED[aim.kind], whole
        if kind != kinds.TOTAL:  # A shift changes no gap. It keeps sums small, and shows the grain.
            values = np.where(
                aim.known, values - np.sort(values[aim.known])[aim.known.sum() // 2], 0
            )
            divisor = int(np.gcd.reduce(values)) or 1
            values, unit = values // divisor, unit * divisor
        else:
            unit *= self._stretch.unit
        gauge = self._add(kind, AIMS, 1, np.where(aim.known, 0, -1), values, kind != kinds.TOTAL)
        self._aim(gauge, aim.within_squared / unit**2 or Fraction(1))
        self.is_exact &= exact
        if self._unrounded:
            return
        known = values[aim.known].astype(float)
        self.is_exact &= kind != kinds.STD or bool((known * known).sum() < 1 << 53)
        deviation, size = max(known.std(), 1e-3), max(len(known) / self._request.k, 1)
        if kind == kinds.TOTAL:
            self._describe_sums(gauge, known.sum(), max(deviation, np.abs(known).mean() / 4))
        else:
            gauge["center"] = known.mean() if kind == kinds.MEAN else known.std()
            gauge["step"] = deviation / size
            gauge["grain"] = 1 / size if kind == kinds.MEAN else 1e-4 * deviation / size
            gauge["blur"] = 1e-14 * np.abs(known).max()

    def _describe_sums(self, gauges: Array, totals: Any, typical: float) -> None:
        if not self._unrounded:
            share = (1 / self._stretch.values).sum()
            gauges["center"], gauges["step"] = totals / share, typical * self._request.k / share

    def _aim(self, gauges: Array, target: Fraction) -> None:
        self.targets += [target] * len(gauges)
        gauges["within"] = float_root(target)

    def _add_counts(self, kind: int, row: int, codes: Array, number: int) -> Array:
        return self._add(kind, row, number, codes, np.ones(len(codes), np.int64), True)

    def _add(
        self, kind: int, row: int, number: int, codes: Array, amounts: Array, is_counted: bool
    ) -> Array:
        """`number` gauges. Each item adds its amount to the one that its code names, if any."""
        first, k = sum(map(len, self._records)), self._request.k
        if (first + number) * k > _MOST_CELLS:
            raise InputError(
                f"{first + number:,} categories in {k:,} groups are more than the limit of "
                f"{_MOST_CELLS:,} pairs"
            )
        items = np.flatnonzero(codes >= 0)
        amounts = amounts[items].astype(self._whole)
        squares = amounts.astype(object if self._unrounded else float) * (kind == kinds.STD)
        counts = np.full(len(items), int(is_counted))
        self._entries.append((items, first + codes[items], amounts, counts, squares * squares))
        gauges = np.zeros(number, GAUGE)
        gauges["kind"], gauges["row"], gauges["step"], gauges["grain"] = kind, row, 1, 1
        self._records.append(gauges)
        return gauges

    def _limit(self, number: int, least: Any, most: Any) -> None:
        window = np.empty((2, number, self._request.k), self._whole)
        window[0] = 0 if least is None else least
        window[1] = len(self._request.graph) if most is None else most
        self._windows.append(window)

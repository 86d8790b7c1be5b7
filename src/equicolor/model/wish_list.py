"""`Wishes` bound to one graph and one k: arrays of vertex numbers, and costs in one unit."""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from equicolor.errors import InputError
from equicolor.model.arrays import Array, offsets, rows_of
from equicolor.model.columns import vertices_of
from equicolor.model.graph import Graph
from equicolor.model.limits import MAX_COLORS
from equicolor.model.pairs import bind_pairs, read_costs
from equicolor.model.weights import Weights, unit_weights
from equicolor.model.wishes import Wishes
from equicolor.model.wording import Sentence, listing, warn

_LARGEST_TOTAL = 1 << 60
_MANTISSA_BITS = 53


@dataclass(frozen=True, eq=False)
class WishList:
    """The wishes of one call.

    Every cost is a whole number of `unit`. The costs are int64 if no plan can cost 2**60 units,
    and Python's integers otherwise.

    Attributes:
        pairs: Two columns of distinct vertices. A pair that stands twice is two wishes.
        together: For each pair, whether it should share a color; if not, it should be apart.
        seekers: `seekers[i]` wishes for one of `company[company_at[i]:company_at[i + 1]]`.
        choosers: `choosers[i]` lists the colors `choices[choices_at[i]:choices_at[i + 1]]`, each
            once and below k. The list is empty if all that it wished for are from k up.
    """

    unit: Fraction
    pairs: Array
    together: Array
    pair_costs: Array
    seekers: Array
    company_at: Array
    company: Array
    company_cost: int
    choosers: Array
    choices_at: Array
    choices: Array
    choice_costs: Array
    unlisted_cost: int


class _Lists(NamedTuple):
    """A list of numbers for each of some vertices, as CSR."""

    owners: Array
    starts: Array
    members: Array

    def keeping(self, kept: Array) -> _Lists:
        counts = np.bincount(rows_of(self.starts)[kept], minlength=len(self.owners))
        return _Lists(self.owners, offsets(counts), self.members[kept])


def bind_wishes(wishes: Any, graph: Graph, k: int, *, any_k: bool = False) -> WishList | None:
    """`None` if there is no wish. Wishes that were written for `any_k` may name further colors."""
    if wishes is None:
        return None
    if not isinstance(wishes, Wishes):
        raise InputError(f"wishes must be a Wishes, not {type(wishes).__name__}")
    apart, apart_costs = _pairs(wishes, "apart", graph)
    together, together_costs = _pairs(wishes, "together", graph)
    company = _company(wishes.with_any or {}, graph)
    choices, listed_costs = _choices(wishes.colors or {}, graph, None if any_k else k)
    if not (len(apart) or len(together) or len(company.owners) or len(choices.owners)):
        return None

    (*pair_parts, choice_costs), one = _in_one_unit([apart_costs, together_costs, listed_costs])
    pair_costs = _joined(*pair_parts)
    unlisted = int(choice_costs.max(initial=0)) + one
    worst = _rough_sum(pair_costs) + one * len(company.owners) + unlisted * len(choices.owners)
    dtype = np.int64 if max(worst, unlisted) < _LARGEST_TOTAL else object
    in_range = choices.members < k
    return WishList(
        Fraction(1, one),
        _joined(apart, together),
        np.repeat([False, True], [len(apart), len(together)]),
        pair_costs.astype(dtype, copy=False),
        *company,
        one,
        *choices.keeping(in_range),
        choice_costs[in_range].astype(dtype),
        unlisted,
    )


def _pairs(wishes: Wishes, role: str, graph: Graph) -> tuple[Array, Weights]:
    if role not in wishes._pairs:
        return np.zeros((0, 2), np.int32), unit_weights(0)
    ends, costs = bind_pairs(wishes._pairs[role], graph, role)
    return ends, unit_weights(len(ends)) if costs is None else costs


def _company(with_any: Mapping[Hashable, Sequence[Hashable]], graph: Graph) -> _Lists:
    members = vertices_of(graph, chain.from_iterable(with_any.values()), "with_any")
    lists = _lists(vertices_of(graph, with_any, "with_any"), list(with_any.values()), members)
    rows = rows_of(lists.starts)
    itself = lists.members == lists.owners[rows]
    if itself.any():
        items = listing([graph.labels[one] for one in np.unique(lists.members[itself]).tolist()], 5)
        warn(f"with_any lists {items} as its own company, which was left out")
    first = np.zeros(len(rows), bool)
    first[np.unique(rows.astype(np.int64) << 32 | lists.members, return_index=True)[1]] = True
    owners, starts, company = lists.keeping(first & ~itself)
    counts = np.diff(starts)
    return _Lists(owners[counts > 0], offsets(counts[counts > 0]), company)


def _choices(colors: Mapping[Hashable, Any], graph: Graph, k: int | None) -> tuple[_Lists, Weights]:
    owners, priced = [], []
    for vertex, (item, listed) in zip(
        vertices_of(graph, colors, "colors"), colors.items(), strict=True
    ):
        if not listed:
            continue
        if k is not None and (last := max(listed)) >= k:
            raise InputError(Sentence(f"item {item!r} wishes for ", last, f", but k is {k}"))
        owners.append(vertex)
        priced.append(_ranks(listed) if type(listed) is tuple else listed)
    members = [min(color, MAX_COLORS) for color in chain.from_iterable(priced)]
    costs = read_costs([cost for listed in priced for cost in listed.values()], str)
    return _lists(owners, priced, members), costs


def _ranks(colors: Sequence[int]) -> dict[int, int]:
    ranks: dict[int, int] = {}
    for rank, color in enumerate(colors):
        ranks.setdefault(color, rank)
    return ranks


def _lists(owners: list[int], lists: Sequence[Any], members: list[int]) -> _Lists:
    counts = np.fromiter(map(len, lists), np.int64, len(lists))
    return _Lists(np.array(owners, np.int32), offsets(counts), np.array(members, np.int32))


def _joined(first: Array, second: Array) -> Array:
    """Nearly always one is empty, and the other may be too long to copy lightly."""
    if len(first) and len(second):
        return np.concatenate([first, second])
    return first if len(first) else second


def _rough_sum(costs: Array) -> int:
    """No less than the sum."""
    if costs.dtype == object:
        return int(costs.sum())
    return math.ceil(float(costs.sum(dtype=float)) * (1 + 1e-9))


def _in_one_unit(costs: Sequence[Weights]) -> tuple[list[Array], int]:
    """The costs as whole numbers, and how many of those make 1."""
    wholes = list(map(_whole_multiples, costs))
    one = math.lcm(*(step.denominator for _, step in wholes))
    return [_times(multiples, int(step * one)) for multiples, step in wholes], one


def _times(multiples: Array, factor: int) -> Array:
    if factor == 1:
        return multiples
    fits = max(int(multiples.max(initial=0)), 1) * factor < _LARGEST_TOTAL
    return (multiples if fits else multiples.astype(object)) * factor


def _whole_multiples(costs: Weights) -> tuple[Array, Fraction]:
    values = costs.values
    if values.dtype == np.int64:
        return values, costs.unit
    if values.dtype == object:
        shared = math.lcm(*{cost.denominator for cost in values})
        return np.array([int(cost * shared) for cost in values], object), costs.unit / shared
    if values.max(initial=0) < _LARGEST_TOTAL and (values == np.floor(values)).all():
        return values.astype(np.int64), costs.unit
    fractions, exponents = np.frexp(values)
    mantissas = np.ldexp(fractions, _MANTISSA_BITS).astype(np.int64)
    zeros = np.frexp((mantissas & -mantissas).astype(float))[1] - 1
    odd, powers = mantissas >> np.maximum(zeros, 0), exponents - _MANTISSA_BITS + zeros
    lowest = int(powers[mantissas > 0].min())
    shifts = np.where(mantissas > 0, powers - lowest, 0)
    if int(exponents[mantissas > 0].max()) - lowest > 62:
        odd, shifts = odd.astype(object), shifts.astype(object)
    return odd << shifts, costs.unit * Fraction(2) ** lowest

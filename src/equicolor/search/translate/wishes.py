"""Turn wishes into the lists that kernels read."""

from __future__ import annotations

from fractions import Fraction

import numpy as np

from equicolor.model.adjacency import Adjacency
from equicolor.model.arrays import Array, frozen, group_by, offsets, rows_of
from equicolor.model.request import Request
from equicolor.model.wish_list import WishList
from equicolor.search.problem import WISH_COSTS
from equicolor.search.translate.merging import sum_pairs

_COST_BITS = 58


def pack_wishes(
    request: Request, vertex_of: Array, conflicts: Adjacency, unrounded: bool
) -> tuple[tuple[Array, ...], Fraction, bool]:
    """The fields of `PackedRules` from `links_at` on, the unit of cost, and whether it is exact."""
    wishes, count = request.wishes, len(conflicts.indptr) - 1
    if wishes is None:
        none, starts = np.zeros(0, np.int64), np.zeros(count + 1, np.int64)
        links = starts, none.astype(np.int32), none
        others = starts, none.reshape(0, 2), starts[:1], none, starts, none
        return (*links, *others, np.zeros(0, WISH_COSTS)), Fraction(1), True
    links_at, linked, link_costs, unmet = _links(wishes, vertex_of, conflicts)
    likes_at, colors, savings, least = _likes(wishes, vertex_of, count)
    company = _company(wishes, vertex_of, count)
    costs = np.array([unmet + least, wishes.company_cost], object)
    shift = 0
    if link_costs.dtype == object and not unrounded:
        total = np.abs(link_costs).sum() + savings.sum() + costs.sum() * len(company[0])
        shift = max(int(total).bit_length() - _COST_BITS, 0)
        link_costs, savings, costs = (_narrowed(one, shift) for one in (link_costs, savings, costs))
    record_type = [(name, object) for name in WISH_COSTS.names or ()] if unrounded else WISH_COSTS
    lists = likes_at, np.column_stack([colors, savings]), *company
    fields = frozen(links_at), frozen(linked), link_costs, *lists
    return (*fields, np.array([tuple(costs)], record_type)), wishes.unit * 2**shift, not shift


def _narrowed(costs: Array, shift: int) -> Array:
    """In int64, rounded away from 0, which stands for a conflict."""
    return np.where(costs < 0, costs >> shift, -(-costs >> shift)).astype(np.int64)


def _links(
    wishes: WishList, vertex_of: Array, conflicts: Adjacency
) -> tuple[Array, Array, Array, int]:
    """Each pair of vertices once in each direction, and what the pairs cost in any coloring."""
    count, costs = len(conflicts.indptr) - 1, wishes.pair_costs
    one, other = vertex_of[wishes.pairs.T]
    unmet = int(costs[(one == other) & ~wishes.together].sum())
    kept = np.tile(one != other, 2)
    tails = np.concatenate([np.append(one, other)[kept], rows_of(conflicts.indptr)])
    heads = np.concatenate([np.append(other, one)[kept], conflicts.indices])
    nothing = np.zeros(len(conflicts.indices), costs.dtype)
    sides = [
        np.append(np.tile(np.where(side, costs, 0), 2)[kept], nothing)
        for side in (~wishes.together, wishes.together)
    ]
    is_conflict = (np.arange(len(tails)) >= kept.sum()).astype(np.int8)
    starts, linked, (apart, together, hard) = sum_pairs(tails, heads, count, *sides, is_conflict)
    unmet += int(np.where(hard, together, np.minimum(apart, together)).sum()) // 2
    net = np.where(hard, 0, apart - together)
    kept = ((net != 0) | (hard > 0)) & net.astype(bool).any()
    starts = offsets(np.bincount(rows_of(starts)[kept], minlength=count))
    return starts, linked[kept].astype(np.int32), net[kept], unmet


def _likes(wishes: WishList, vertex_of: Array, count: int) -> tuple[Array, Array, Array, int]:
    """What each vertex saves in some colors, and what its choices cost in the best of them."""
    owners = vertex_of[wishes.choosers][rows_of(wishes.choices_at)]
    saved = wishes.unlisted_cost - wishes.choice_costs
    starts, colors, (savings,) = sum_pairs(owners, wishes.choices, count, saved)
    most = np.zeros(count, savings.dtype)
    np.maximum.at(most, rows_of(starts), savings)
    return starts, colors, savings, wishes.unlisted_cost * len(wishes.choosers) - int(most.sum())


def _company(wishes: WishList, vertex_of: Array, count: int) -> tuple[Array, ...]:
    """The `with_any` wishes that merging has not met already, and each vertex's part in them."""
    seekers, numbers = vertex_of[wishes.seekers], rows_of(wishes.company_at)
    members, is_open = vertex_of[wishes.company], np.ones(len(wishes.seekers), bool)
    is_open[numbers[members == seekers[numbers]]] = False
    renumbered, kept = np.cumsum(is_open) - 1, is_open[numbers]
    starts, members, _ = sum_pairs(renumbered[numbers[kept]], members[kept], int(is_open.sum()))
    company = np.insert(members, starts[:-1], seekers[is_open])
    starts = starts + np.arange(len(starts))
    watched_at, places = group_by(company, count)
    return starts, company, watched_at, rows_of(starts)[places].astype(np.int64)

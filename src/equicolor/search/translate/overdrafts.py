"""Find quotas and limits on loads that cannot add up, and give the figures."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from equicolor.errors import ContradictionError
from equicolor.model.arrays import Array
from equicolor.model.exact import Exact, short_text
from equicolor.model.request import Request
from equicolor.model.rules import BoundQuota
from equicolor.model.wording import Sentence
from equicolor.search.translate.merging import items_of


def refuse_for_any_k(request: Request, vertex_of: Array) -> None:
    """Refuse what more or fewer groups would not mend."""
    for quota in request.rules.quotas:
        for category, count in _categories(quota):
            if not quota.alone and count and min(count, quota.most or count) == 1:
                cause = "only 1 item has it" if count == 1 else "allows only 1 in a group"
                raise ContradictionError(
                    f"{_title(quota)} leaves no item of {category!r} alone, "
                    f"but {cause}{_holders(request, quota, category) * (count == 1)}"
                )._blaming([], "quotas")
            if count and quota.most == 0:
                raise ContradictionError(
                    f"{_title(quota)} allows no item of {category!r} in a group, "
                    f"but there are {count:,}"
                )._blaming([], "quotas")
    if request.rules.max_load is not None and len(vertex_of):
        joined, weight = _heaviest(request, vertex_of)
        if weight > (most := max(request.rules.max_load)):
            items = items_of(request.graph, joined)
            subject = f"the together rule joins {items}, which weigh"
            subject = subject if joined.sum() > 1 else f"item {items} weighs"
            raise ContradictionError(
                f"{subject} {short_text(weight)}, but no max_load is above {short_text(most)}"
            )._blaming(np.flatnonzero(joined), "together", "max_load")


def refuse_overdrafts(request: Request, pins: Array, most: Array) -> None:
    """`pins` has each item's only color or -1. `most` is the largest size allowed to each."""
    for quota in request.rules.quotas:
        _refuse_quota(quota, request.k)
        if (needed := quota.least * len(quota.categories.names)) > most.min():
            raise ContradictionError(
                f"{_title(quota)} puts at least {needed:,} items in every group, "
                f"but a max_size is {most.min():,}"
            )._blaming([], "quotas", "max_size")
    _refuse_loads(request, pins)


def _refuse_quota(quota: BoundQuota, k: int) -> None:
    least = 2 if quota.least == 1 and not quota.alone else quota.least
    for category, count in _categories(quota):
        each = f"of {category!r} in each of {k:,} groups"
        if least * k > count:
            raise ContradictionError(
                f"{_title(quota)} asks for at least {least:,} {each}, which is {least * k:,}, "
                f"but there are only {count:,}"
            )._blaming([], "quotas")
        if quota.most is not None and quota.most * k < count:
            raise ContradictionError(
                f"{_title(quota)} allows at most {quota.most:,} {each}, which is "
                f"{quota.most * k:,}, but there are {count:,}"
            )._blaming([], "quotas")


def _refuse_loads(request: Request, pins: Array) -> None:
    least, most, groups = request.rules.min_load, request.rules.max_load, f"{request.k:,} groups"
    if least is None and most is None:
        return
    total = request.weights.total
    if least is not None and sum(least) > total:
        raise ContradictionError(
            f"min_load asks for {short_text(sum(least))} in {groups}, "
            f"but the items weigh only {short_text(total)}"
        )._blaming([], "min_load")
    if most is None:
        return
    if sum(most) < total:
        raise ContradictionError(
            f"max_load leaves room for {short_text(sum(most))} in {groups}, "
            f"but the items weigh {short_text(total)}"
        )._blaming([], "max_load")
    for color, (low, high) in enumerate(zip(least or (), most, strict=False)):
        if low > high:
            limits = f" has min_load {short_text(low)} and max_load {short_text(high)}"
            raise ContradictionError(Sentence(color, limits))._blaming([], "min_load", "max_load")
    pinned: dict[int, Exact] = {}
    for item in np.flatnonzero(pins >= 0).tolist():
        pinned[int(pins[item])] = pinned.get(int(pins[item]), 0) + request.weights[item]
    for color, load in pinned.items():
        if load > most[color]:
            items = f"{items_of(request.graph, pins == color)}, a load of {short_text(load)},"
            limit = f", but its max_load is {short_text(most[color])}"
            raise ContradictionError(
                Sentence(f"the allowed rule pins {items} to ", color, limit)
            )._blaming(np.flatnonzero(pins == color), "together", "allowed", "max_load")


def _heaviest(request: Request, vertex_of: Array) -> tuple[Array, Exact]:
    """The heaviest vertex, as its items and its exact weight."""
    weights: dict[int, Exact] = {}
    merged = np.flatnonzero(np.bincount(vertex_of)[vertex_of] > 1).tolist()
    for item in {int(request.weights.values.argmax()), *merged}:
        weights[int(vertex_of[item])] = weights.get(int(vertex_of[item]), 0) + request.weights[item]
    vertex = max(weights, key=weights.__getitem__)
    return vertex_of == vertex, weights[vertex]


def _categories(quota: BoundQuota) -> Iterable[tuple[object, int]]:
    codes, names = quota.categories.codes, quota.categories.names
    return zip(names, np.bincount(codes[codes >= 0], minlength=len(names)).tolist(), strict=True)


def _holders(request: Request, quota: BoundQuota, category: object) -> str:
    code = quota.categories.names.index(category)
    return f": {items_of(request.graph, quota.categories.codes == code)}"


def _title(quota: BoundQuota) -> str:
    return "a quota" if quota.name is None else f"the quota on {quota.name!r}"

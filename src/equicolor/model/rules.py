"""`Constraints` bound to one graph and one k: labels become vertex numbers."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from equicolor.errors import InputError
from equicolor.model.adapters import weights_of
from equicolor.model.arrays import Array
from equicolor.model.columns import (
    NO_STRATUM,
    Strata,
    name_of,
    read_categories,
    read_strata,
    vertices_of,
)
from equicolor.model.constraints import Constraints, Quota
from equicolor.model.exact import Exact, as_typed, to_exact
from equicolor.model.graph import Graph
from equicolor.model.weights import Weights
from equicolor.model.wording import Sentence, listing, warn


@dataclass(frozen=True, eq=False)
class BoundQuota:
    """A quota with only the categories that it covers, of which one may have no items."""

    categories: Strata
    least: int
    most: int | None
    alone: bool
    name: str | None


@dataclass(frozen=True, eq=False)
class Rules:
    """The rules of one call. It is false when there are none.

    The limits on loads are plain loads, whatever the shares. A class with no limit of its own has
    the total weight as its `max_load`, and its color in `uncapped`.
    """

    together: tuple[tuple[int, ...], ...] = ()
    allowed: Mapping[int, tuple[int, ...]] = field(default_factory=dict)
    min_size: Array | None = None
    max_size: Array | None = None
    strata: Strata | None = None
    quotas: tuple[BoundQuota, ...] = ()
    min_load: tuple[Exact, ...] | None = None
    max_load: tuple[Exact, ...] | None = None
    uncapped: frozenset[int] = frozenset()

    @property
    def beyond_strata(self) -> bool:
        limits = (self.min_size, self.max_size, self.min_load, self.max_load)
        limited = any(limit is not None for limit in limits)
        return bool(self.together or self.allowed or self.quotas or limited)

    @property
    def beyond_loads(self) -> bool:
        return bool(replace(self, min_load=None, max_load=None))

    def __bool__(self) -> bool:
        return self.beyond_strata or self.strata is not None


NO_RULES = Rules()


def bind_rules(
    constraints: Constraints | None,
    graph: Graph,
    k: int,
    weights: Weights | None = None,
    *,
    any_k: bool = False,
) -> Rules:
    """Refuses unknown items, colors out of range and lists of the wrong length.

    Rules that were written for `any_k` may allow an item further colors than there are.
    """
    if constraints is None:
        return NO_RULES
    if not isinstance(constraints, Constraints):
        raise InputError(f"constraints must be a Constraints, not {type(constraints).__name__}")
    weights = weights_of(graph, weights)
    sets = (tuple(vertices_of(graph, items, "together")) for items in constraints.together or ())
    strata = None if constraints.strata is None else read_strata(constraints.strata, graph)
    quotas = (_quota(quota, at, graph) for at, quota in enumerate(constraints.quotas or ()))
    max_load, uncapped = _loads(constraints.max_load, "max_load", k, weights)
    return Rules(
        together=tuple(vertices for vertices in sets if len(vertices) > 1),
        allowed=_allowed(constraints.allowed or {}, graph, k, any_k),
        min_size=_sizes(constraints.min_size, "min_size", k, len(graph)),
        max_size=_sizes(constraints.max_size, "max_size", k, len(graph)),
        strata=strata if strata and strata.names else None,
        quotas=tuple(quota for quota in quotas if quota is not None),
        min_load=_loads(constraints.min_load, "min_load", k, weights)[0],
        max_load=max_load,
        uncapped=uncapped,
    )


def _quota(quota: Quota, place: int, graph: Graph) -> BoundQuota | None:
    """`None` for one that rules nothing out."""
    name = name_of(quota.values)
    role = f"quotas[{place}]" if name is None else f"Quota({name!r})"
    categories = read_categories(quota.values, graph, role)
    if quota.of is not None:
        # A file's cells are text, so 1 also finds "1".
        wanted = [one for one in (quota.of, str(quota.of)) if one in categories.names]
        if not wanted:
            others = f"; there are {listing(categories.names)}" if categories.names else ""
            warn(f"in {role}, no item has the category {quota.of!r}{others}")
        code = categories.names.index(wanted[0]) if wanted else len(categories.names)
        codes = np.where(categories.codes == code, 0, NO_STRATUM).astype(np.int32)
        categories = Strata(codes, (quota.of,))
    if not categories.names or (quota.least, quota.most, quota.alone) == (0, None, True):
        return None
    most = None if quota.most is None else min(quota.most, _cap(len(graph)))
    return BoundQuota(categories, min(quota.least, _cap(len(graph))), most, quota.alone, name)


def _loads(
    given: Any, name: str, k: int, weights: Weights
) -> tuple[tuple[Exact, ...] | None, frozenset[int]]:
    """The limit of each color, and the colors that have none."""
    if given is None:
        return None, frozenset()
    if isinstance(given, tuple) and len(given) != k:
        raise InputError(f"{name} lists {len(given)} loads, but k is {k}")
    listed = given if isinstance(given, tuple) else [given]
    limits = [_load(limit, name, weights) for limit in listed] * (k // len(listed))
    uncapped = frozenset(color for color, limit in enumerate(limits) if limit is None)
    if len(uncapped) == k:
        return None, frozenset()
    total = weights.total if uncapped else 0
    return tuple(total if limit is None else limit for limit in limits), uncapped


def _load(limit: Any, name: str, weights: Weights) -> Exact | None:
    """A float is read as the weights were, so that a weight of 0.1 fits a limit of 0.1."""
    typed = as_typed(limit, name)
    if isinstance(typed, float):
        return None
    return to_exact(limit) if weights.are_binary else typed


def _cap(count: int) -> int:
    """Any size above the item count means the same, and the cap keeps sums within int64."""
    return max(count + 1, 1 << 31)


def _allowed(
    allowed: Mapping[Any, Any], graph: Graph, k: int, any_k: bool
) -> dict[int, tuple[int, ...]]:
    for item, colors in allowed.items():
        if colors and colors[0 if any_k else -1] >= k:
            raise InputError(Sentence(f"item {item!r} is allowed ", colors[-1], f", but k is {k}"))
    in_range = (colors[: bisect_left(colors, k)] for colors in allowed.values())
    return dict(zip(vertices_of(graph, allowed, "allowed"), in_range, strict=True))


def _sizes(sizes: int | Iterable[int] | None, name: str, k: int, count: int) -> Array | None:
    if sizes is None:
        return None
    cap = _cap(count)
    if isinstance(sizes, int):
        return np.full(k, min(sizes, cap), np.int64)
    each = np.array([min(size, cap) for size in sizes], np.int64)
    if len(each) != k:
        raise InputError(f"{name} lists {len(each)} sizes, but k is {k}")
    return each

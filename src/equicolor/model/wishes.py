"""The user's wishes, as a frozen value."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Set
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from equicolor.errors import InputError
from equicolor.model.columns import is_blank
from equicolor.model.frozen import FrozenMapping, Value
from equicolor.model.labels import by_label, is_collection, members_of, without_floats
from equicolor.model.limits import whole_number
from equicolor.model.pairs import Pairs, read_costs, read_pairs


@dataclass(frozen=True, eq=False)
class Wishes(Value):
    """What a plan should do if it can. A wish that is not met has a cost, 1 unless given.

    Attributes:
        apart: Items that should not share a color: pairs, a mapping from pair to cost, or a sparse
            matrix or a graph with costs on its edges.
        together: Items that should share a color, in the same forms.
        with_any: For some items, other items of which at least one should share its color.
        colors: For some items, a sequence of colors, best first, where each costs its rank from 0;
            or a mapping from color to cost. A color that is not listed costs 1 more than the
            dearest listed color of any item.

    >>> import equicolor as ec
    >>> wishes = Wishes(apart={("a", "b"): 5}, colors={"c": [0, 1]})
    >>> ec.check(ec.Graph.from_edges([], "abc"), [0, 0, 1], 2, wishes=wishes).cost
    6
    """

    apart: Any = None
    together: Any = None
    with_any: Mapping[Any, Any] | None = None
    colors: Mapping[Any, Any] | None = None

    def __post_init__(self) -> None:
        for role in ("apart", "together"):
            if (given := getattr(self, role)) is not None:
                shown, self._pairs[role] = read_pairs(given, role)
                self._set(**{role: shown})
        if self.with_any is not None:
            lists = _by_item(self.with_any, "with_any", "other items").items()
            self._set(with_any=FrozenMapping({item: _company(others) for item, others in lists}))
        if self.colors is not None:
            lists = _by_item(self.colors, "colors", "colors").items()
            self._set(colors=FrozenMapping({item: _choices(item, one) for item, one in lists}))

    @cached_property
    def _pairs(self) -> dict[str, Pairs]:
        """The pairs of `apart` and `together`, read once however many calls use them."""
        return {}


def _by_item(given: Any, role: str, what: str) -> Mapping[Hashable, Any]:
    mapping = by_label(given)
    if mapping is None:
        raise InputError(f"{role} must map items to {what}, not be a {type(given).__name__}")
    return mapping


def _company(others: Any) -> tuple[Hashable, ...]:
    listed = members_of(others, "with_any") if is_collection(others) else [others]
    return tuple(other for other in listed if not is_blank(other))


def _choices(item: Hashable, choices: Any) -> tuple[int, ...] | FrozenMapping:
    if type(choices) in (list, tuple) and all(type(one) is int and one >= 0 for one in choices):
        return tuple(choices)
    name = f"a color that item {item!r} wishes for"
    if (costs := by_label(choices)) is not None:
        colors = [whole_number(without_floats(color), name, 0) for color in costs]
        read_costs(list(costs.values()), lambda at: f"color {colors[at]} to item {item!r}")
        return FrozenMapping(dict(zip(colors, costs.values(), strict=True)))
    if isinstance(choices, Set) and len(choices) > 1:
        raise InputError(
            f"the colors of item {item!r} are a set, which has no best; "
            "list them in order, or map each to its cost"
        )
    listed = members_of(choices, name) if is_collection(choices) else [choices]
    return tuple(whole_number(without_floats(one), name, 0) for one in listed if not is_blank(one))

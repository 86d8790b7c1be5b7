"""The user's extra rules, as a frozen value."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Set
from dataclasses import dataclass
from typing import Any

from equicolor.errors import ContradictionError, InputError
from equicolor.model.columns import freeze_column
from equicolor.model.exact import as_typed
from equicolor.model.frozen import FrozenMapping, Value
from equicolor.model.labels import (
    as_sequence,
    by_label,
    is_collection,
    is_missing,
    members_of,
    plain_values,
    without_floats,
)
from equicolor.model.limits import whole_number


@dataclass(frozen=True, eq=False)
class Quota(Value):
    """A hard rule on how many items of a category each class has.

    Attributes:
        values: A category for each item, as in `Mix`.
        of: The category that it is about; by default, every one.
        least: The fewest of that category in a class.
        most: The most, if there is a limit.
        alone: Whether a class may have exactly one.

    >>> import equicolor as ec
    >>> rules = Constraints(quotas=[Quota(["f", "f", "m"], of="f", alone=False)])
    >>> ec.check(ec.Graph.from_edges([], 3), [0, 0, 1], 2, constraints=rules).valid
    True
    """

    values: Any
    of: Hashable = None
    least: int = 0
    most: int | None = None
    alone: bool = True

    def __post_init__(self) -> None:
        least = whole_number(self.least, "the least of a Quota", 0)
        most = None if self.most is None else whole_number(self.most, "the most of a Quota", 0)
        if not isinstance(self.of, Hashable):
            raise InputError(f"a Quota is of one category, not of a {type(self.of).__name__}")
        if self.alone not in (True, False):
            raise InputError(f"the alone of a Quota must be True or False, not {self.alone!r}")
        if most is not None and least > most:
            of = "each category" if self.of is None else f"category {self.of!r}"
            raise ContradictionError(
                f"a quota asks for at least {least} of {of}, but at most {most}"
            )
        values = freeze_column(self.values, "the values of a Quota")
        self._set(values=values, least=least, most=most, alone=bool(self.alone))


@dataclass(frozen=True, kw_only=True)
class Constraints:
    """Hard rules beyond the conflicts. A result never breaks one.

    Attributes:
        together: Sets of items that must share a color. Sets that overlap are joined.
        allowed: For some items, the one color or the colors that it may take.
        min_size: The fewest items in a class: one number, or one for each color.
        max_size: The most items in a class, likewise.
        strata: A category for each item: a sequence in vertex order, a mapping by label, or an
            attribute's name. Each category is spread over the classes to within one item.
            `None`, NaN and `""` mean no category.
        quotas: Limits on the items of a category in each class.
        min_load: The least total weight of a class: one number, or one for each color.
        max_load: The most, likewise. `math.inf` sets no limit.

    >>> Constraints(together=[["a", "b"]], allowed={"c": 0}, max_size=2).allowed
    {'c': (0,)}
    """

    together: Iterable[Iterable[Hashable]] | None = None
    allowed: Mapping[Any, Any] | None = None
    min_size: int | Iterable[int] | None = None
    max_size: int | Iterable[int] | None = None
    strata: Any = None
    quotas: Iterable[Quota] = ()
    min_load: Any = None
    max_load: Any = None

    def __post_init__(self) -> None:
        for name, freeze in _FREEZERS.items():
            if (value := getattr(self, name)) is not None:
                object.__setattr__(self, name, freeze(value, name))


def _freeze_sets(sets: Any, name: str) -> tuple[tuple[Hashable, ...], ...]:
    return tuple(tuple(members_of(one, f"each set of {name}")) for one in members_of(sets, name))


def _freeze_allowed(allowed: Any, name: str) -> FrozenMapping:
    mapping = by_label(allowed)
    if mapping is None:
        raise InputError(f"{name} must map items to colors, not be a {type(allowed).__name__}")
    ruled = (
        (item, one) for item, one in mapping.items() if is_collection(one) or not is_missing(one)
    )
    return FrozenMapping({item: _colors(colors, item) for item, colors in ruled})


def _colors(colors: Any, item: Hashable) -> tuple[int, ...]:
    choices = colors if is_collection(colors) else [without_floats(colors)]
    name = f"a color allowed for item {item!r}"
    return tuple(sorted({whole_number(one, name, 0) for one in choices}))


def _freeze_sizes(sizes: Any, name: str) -> int | tuple[int, ...]:
    if isinstance(sizes, Mapping | Set):
        raise InputError(f"{name} must be a number or a sequence, not a {type(sizes).__name__}")
    if is_collection(sizes):
        return tuple(whole_number(size, name, 0) for size in sizes)
    return whole_number(sizes, name, 0)


def _freeze_strata(strata: Any, name: str) -> Any:
    if isinstance(strata, str):
        return strata
    if (mapping := by_label(strata)) is not None:
        return FrozenMapping(mapping)
    return tuple(plain_values(as_sequence(strata, name)))


def _freeze_quotas(quotas: Any, name: str) -> tuple[Quota, ...]:
    listed = tuple([quotas] if isinstance(quotas, Quota) else members_of(quotas, name))
    for quota in listed:
        if not isinstance(quota, Quota):
            raise InputError(f"each of {name} must be a Quota, not a {type(quota).__name__}")
    return listed


def _freeze_loads(loads: Any, name: str) -> Any:
    if isinstance(loads, Mapping | Set):
        raise InputError(f"{name} must be a number or a sequence, not a {type(loads).__name__}")
    frozen = tuple(plain_values(loads)) if is_collection(loads) else loads
    for load in frozen if is_collection(loads) else [loads]:
        number = as_typed(load, name)
        if number < 0 or (name == "min_load" and isinstance(number, float)):
            raise InputError(f"{name} must be a finite number from 0 up, not {load}")
    return frozen


_FREEZERS = {
    "together": _freeze_sets,
    "allowed": _freeze_allowed,
    "min_size": _freeze_sizes,
    "max_size": _freeze_sizes,
    "strata": _freeze_strata,
    "quotas": _freeze_quotas,
    "min_load": _freeze_loads,
    "max_load": _freeze_loads,
}

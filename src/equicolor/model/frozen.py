"""What the user's rules, aims and wishes are made of: copies that later edits cannot reach."""

from __future__ import annotations

import dataclasses
from collections.abc import Hashable, ItemsView, Iterator, Mapping, ValuesView
from typing import Any

import numpy as np


class FrozenMapping(Mapping[Hashable, Any]):
    """Unlike `MappingProxyType`, it hashes and pickles."""

    def __init__(self, entries: Mapping[Hashable, Any]) -> None:
        self._entries = dict(entries)

    def __getitem__(self, key: Hashable) -> Any:
        return self._entries[key]

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __hash__(self) -> int:
        return hash(frozenset(self._entries.items()))

    def __repr__(self) -> str:
        return repr(self._entries)

    def items(self) -> ItemsView[Hashable, Any]:
        return self._entries.items()

    def values(self) -> ValuesView[Any]:
        return self._entries.values()


@dataclasses.dataclass(frozen=True, eq=False)
class Value:
    """A frozen record that compares by its fields, even where they are arrays."""

    def __eq__(self, other: object) -> bool:
        return type(self) is type(other) and _comparable(self) == _comparable(other)

    def __hash__(self) -> int:
        return hash(_comparable(self))

    def _set(self, **fields: Any) -> None:
        vars(self).update(fields)


def _comparable(value: Any) -> Hashable:
    if isinstance(value, Value):
        return tuple(_comparable(getattr(value, one.name)) for one in dataclasses.fields(value))
    if isinstance(value, np.ndarray):
        return value.shape, tuple(value.flat) if value.dtype == object else value.tobytes()
    if hasattr(value, "iloc"):
        return tuple(value.index), _comparable(np.asarray(value))
    return value if isinstance(value, Hashable) else id(value)

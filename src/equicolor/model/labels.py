"""Read collections of items, and line up per-item values with the vertex order."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from typing import Any

import numpy as np

from equicolor.errors import InputError
from equicolor.model.arrays import Array

Labels = Sequence[Hashable]


def plain_values(values: Iterable[Any]) -> list[Any]:
    """The values as a list, with Python scalars in place of an array's."""
    return list(values.tolist() if hasattr(values, "tolist") else values)


def members_of(collection: Any, name: str) -> list[Any]:
    """The items of a collection. A bare string is refused, since it would split into letters."""
    if not is_collection(collection):
        raise InputError(f"{name} must be a collection of items, not {collection!r}")
    if isinstance(collection, set | frozenset):
        return sorted(collection, key=_stable_key)
    return plain_values(collection)


def is_collection(value: Any) -> bool:
    """Whether `value` holds several values. Text does not, nor an array of no dimensions."""
    iterable = isinstance(value, Iterable) and not isinstance(value, str | bytes)
    return iterable and getattr(value, "ndim", 1) > 0


def is_missing(value: Any) -> bool:
    """Whether `value` marks a gap in a column: `None`, NaN or pandas' NA."""
    try:
        return bool(value is None or value != value)
    except (TypeError, ArithmeticError):  # NA has no truth value, and a signaling NaN raises.
        return True
    except ValueError:  # An array.
        return False


def positions_of(labels: Labels) -> dict[Hashable, int]:
    """Each label's position. Refuses a repeated one."""
    try:
        positions = dict(zip(labels, range(len(labels)), strict=True))
    except TypeError as error:
        raise InputError(f"items must be hashable: {error}") from None
    if len(positions) < len(labels):
        repeated = next(label for at, label in enumerate(labels) if positions[label] != at)
        raise InputError(f"item {repeated!r} is listed more than once")
    return positions


def is_series(values: Any) -> bool:
    """Whether `values` is a pandas Series."""
    return hasattr(values, "iloc") and getattr(values, "ndim", 0) == 1


def by_label(values: Any) -> Mapping[Hashable, Any] | None:
    """A mapping or a pandas Series as a mapping; `None` for anything else."""
    if isinstance(values, Mapping):
        return values
    if is_series(values):
        keys = values.index.tolist()
        positions_of(keys)
        return dict(zip(keys, values.tolist(), strict=True))
    return None


def in_vertex_order(values: Any, labels: Labels, name: str) -> Sequence[Any] | Array:
    """One value a vertex, from a sequence or by label. An absent label gives `None`."""
    mapping = by_label(values)
    if mapping is not None:
        return [mapping.get(label) for label in labels]
    ordered = as_sequence(values, name)
    if len(ordered) != len(labels):
        first = f": item {labels[len(ordered)]!r} has none" if len(ordered) < len(labels) else ""
        raise InputError(f"got {len(ordered):,} {name} for {len(labels):,} items{first}")
    return ordered


def as_sequence(values: Any, name: str) -> list[Any] | Array:
    """Values whose order has a meaning, as a list or a flat array. A masked one is `None`."""
    if isinstance(values, Set) or not is_collection(values):
        raise InputError(f"{name} must be a sequence or a mapping, not {type(values).__name__}")
    if not hasattr(values, "__array__"):
        return list(values)
    array = np.asarray(values)
    if array.ndim != 1:
        raise InputError(f"{name} must have one dimension, not the shape {array.shape}")
    return plain_values(values) if np.ma.isMaskedArray(values) else array


def _stable_key(member: Any) -> str:
    """A set's own order varies with the hash seed, and so does the text of a set inside it."""
    if isinstance(member, frozenset):
        return repr(sorted(map(_stable_key, member)))
    if isinstance(member, tuple):
        return repr(tuple(map(_stable_key, member)))
    return repr(member)


def without_floats(value: Any) -> Any:
    """A whole float as an int, and NaN as `None`: a pandas column with a gap holds only floats."""
    if not isinstance(value, float):
        return value
    return None if value != value else int(value) if value.is_integer() else value

"""A value for each item, as numbers or as categories, where some may be missing."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from equicolor.errors import InputError
from equicolor.model.adapters import attribute_of
from equicolor.model.arrays import Array, frozen
from equicolor.model.exact import Exact, to_exact
from equicolor.model.frozen import FrozenMapping, Value
from equicolor.model.graph import Graph
from equicolor.model.labels import (
    Labels,
    as_sequence,
    by_label,
    in_vertex_order,
    is_missing,
    is_series,
    plain_values,
)
from equicolor.model.origin import Origin
from equicolor.model.weights import Weights, exact_weights, machine_array
from equicolor.model.wording import nearest

NO_STRATUM = -1

_COMMA_NUMBER = re.compile(r"[-+]?(?:[1-9]\d{0,2}(?:\.\d{3})+|\d*)(?:,\d*)?")


@dataclass(frozen=True, eq=False)
class Strata:
    """Each vertex's category, as a position in `names`, or `NO_STRATUM`."""

    codes: Array
    names: tuple[Hashable, ...]


@dataclass(frozen=True, eq=False)
class Named(Value):
    """Values with the heading that views call them by, and the unit that they were typed with."""

    name: str
    values: Any
    unit: str = ""


def freeze_column(values: Any, role: str) -> Any:
    """A private copy of a sequence, a mapping or a Series. An attribute's name stays as it is."""
    if isinstance(values, str | Named | Weights):
        return values
    if is_series(values):
        return values.copy()
    if (mapping := by_label(values)) is not None:
        return FrozenMapping(mapping)
    ordered = as_sequence(values, role)
    copy = frozen(ordered.copy()) if isinstance(ordered, np.ndarray) else tuple(ordered)
    name = name_of(values)
    return copy if name is None else Named(name, copy, getattr(values, "unit", ""))


def name_of(values: Any) -> str | None:
    """The name of an attribute, a `Named` or a Series."""
    name = values if isinstance(values, str) else getattr(values, "name", None)
    return None if name is None or name == "" else str(name)


def vertices_of(graph: Graph, items: Iterable[Hashable], role: str) -> list[int]:
    """Each item's vertex. An unknown one is refused, with the nearest name."""
    try:
        return list(map(graph._positions.__getitem__, items))
    except KeyError as error:
        raise unknown_item(graph, error.args[0], role) from None
    except TypeError as error:
        raise InputError(f"the items of {role} must be hashable: {error}") from None


def unknown_item(graph: Graph, item: Hashable, role: str) -> InputError:
    near = None if isinstance(item, int) and isinstance(graph.labels, range) else graph.labels
    closest = nearest(item, near or ())
    advice = "" if closest is None else f"; the nearest is {closest!r}"
    return InputError(f"{role} names the unknown item {item!r}{advice}")


def read_strata(given: Any, graph: Graph, name: str = "strata") -> Strata:
    """Categories from a sequence, a mapping or an attribute's name, numbered as they appear."""
    if isinstance(given, str):
        given = attribute_of(graph, given)
    vertices_of(graph, by_label(given) or (), name)
    return _numbered(in_vertex_order(given, graph.labels, name), name)


def read_categories(given: Any, graph: Graph, role: str) -> Strata:
    """The categories of a mix or a quota."""
    values = _lined_up(given, graph, role)
    return _numbered(values.tolist() if isinstance(values, Weights) else values, role)


def read_numbers(given: Any, graph: Graph, role: str) -> tuple[Weights, Array]:
    """Exact numbers of either sign, with 0 for a missing one, and which items have one."""
    values = _lined_up(given, graph, role)
    if isinstance(values, Weights):
        return values, frozen(np.ones(len(values), bool))
    array = machine_array(values)
    if array is not None and not np.isinf(array).any():
        known = ~np.isnan(array)
        array[~known] = 0
        return Weights(frozen(array)), frozen(known)
    values = plain_values(values)
    if isinstance(given, str) and _has_decimal_commas(graph._origin, values):
        values = [_with_point(cell) for cell in values]
    known = np.array([not is_blank(value) for value in values], bool)
    present = [value for value, has in zip(values, known.tolist(), strict=True) if has]
    array = machine_array(present)
    if array is not None and np.isfinite(array).all():
        numbers = Weights(array)
    else:
        labels = [graph.labels[vertex] for vertex in np.flatnonzero(known).tolist()]
        numbers = exact_weights(_exact_numbers(present, labels, role))
    filled = np.zeros(len(known), numbers.values.dtype)
    filled[known] = numbers.values
    return Weights(frozen(filled), numbers.unit), frozen(known)


def is_blank(value: Any) -> bool:
    return not value.strip() if isinstance(value, str) else is_missing(value)


def _has_decimal_commas(origin: Origin, cells: Sequence[Any]) -> bool:
    """Semicolons separate cells where the comma is the decimal mark, unless the file says else."""
    if origin.decimal_mark:
        return origin.decimal_mark == ","
    return origin.dialect.delimiter == ";" and any("," in str(cell) for cell in cells)


def _with_point(cell: Any) -> Any:
    """A workbook's own numbers are of another type, and keep their point."""
    if type(cell) is not str or not _COMMA_NUMBER.fullmatch(cell):
        return cell
    return cell.replace(".", "").replace(",", ".")


def _lined_up(given: Any, graph: Graph, role: str) -> Sequence[Any] | Array | Weights:
    """One value for each vertex, in vertex order."""
    given = given.values if isinstance(given, Named) else given
    if isinstance(given, Weights):
        return given
    if isinstance(given, str):
        own = given in ("weight", graph._origin.heading("weight")) and given not in graph.attributes
        return graph._weights if own and graph._weights else attribute_of(graph, given)
    if is_series(given) and _same_labels(given.index, graph.labels):
        return np.asarray(given)
    mapping = by_label(given)
    # As with weights, further keys do no harm. Beside an absent item, one is likely its name.
    if mapping is not None and not all(map(mapping.__contains__, graph.labels)):
        vertices_of(graph, mapping, role)
    return in_vertex_order(given if mapping is None else mapping, graph.labels, f"values of {role}")


def _same_labels(index: Any, labels: Labels) -> bool:
    return len(index) == len(labels) and index.tolist() == list(labels)


def _numbered(values: Sequence[Any] | Array, role: str) -> Strata:
    values = plain_values(values)
    try:
        distinct = dict.fromkeys(values, NO_STRATUM)
    except TypeError as error:
        raise InputError(f"{role} must be hashable: {error}") from None
    names = tuple(value for value in distinct if not (is_missing(value) or value == ""))
    distinct.update(zip(names, range(len(names)), strict=True))
    return Strata(np.fromiter(map(distinct.__getitem__, values), np.int32, len(values)), names)


def _exact_numbers(values: Sequence[Any], labels: Labels, role: str) -> list[Exact]:
    numbers: list[Exact] = []
    texts: dict[str, Exact] = {}  # A column of marks has few distinct texts, and each is slow.
    for value, label in zip(values, labels, strict=True):
        try:
            if not isinstance(value, str):
                numbers.append(to_exact(bool(value) if isinstance(value, np.bool_) else value))
            elif value in texts:
                numbers.append(texts[value])
            else:
                numbers.append(texts.setdefault(value, to_exact(value)))
        except InputError as error:
            raise InputError(f"in {role}, the value of item {label!r} {error}") from None
    return numbers

"""Aims bound to one graph: exact values, and the target of each."""

from __future__ import annotations

from collections.abc import Mapping, Set
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

import numpy as np

from equicolor.errors import InputError
from equicolor.model.aims import Aim, DefaultWithin, Mean, Mix, Std, Total
from equicolor.model.arrays import Array
from equicolor.model.columns import (
    NO_STRATUM,
    Named,
    Strata,
    name_of,
    read_categories,
    read_numbers,
)
from equicolor.model.exact import positive_number
from equicolor.model.graph import Graph
from equicolor.model.labels import is_collection
from equicolor.model.sums import exact_square_sums, exact_sums
from equicolor.model.weights import Weights

Kind = Literal["total", "mean", "std", "mix"]

_KINDS: dict[type[Aim], Kind] = {Total: "total", Mean: "mean", Std: "std", Mix: "mix"}


@dataclass(frozen=True, eq=False)
class Measure:
    """An aim bound to a graph.

    Attributes:
        name: The name of its attribute or Series, if it has one.
        values: Exact, of either sign, and 0 where missing. A mix has none.
        known: Which items have a value.
        within_squared: The square of the target, which is exact even for a mean's default. It is
            0 only where every gap is.
        categories: What it spreads by count: a mix's categories, or the items that have a value
            in a mean or a standard deviation that some lack.
        category_within: The target of those categories.
        unit: The unit that the values were typed with.
    """

    kind: Kind
    name: str | None
    values: Weights | None
    known: Array
    within_squared: Fraction
    categories: Strata | None
    category_within: Fraction
    unit: str = ""


def bind_aims(aims: Any, graph: Graph, least_share: Fraction = Fraction(1)) -> tuple[Measure, ...]:
    """`least_share` is the smallest of the shares, once they are scaled to a mean of 1."""
    if aims is None:
        return ()
    aims = [aims] if isinstance(aims, Aim) else aims
    if not is_collection(aims) or isinstance(aims, Mapping | Set):
        raise InputError(f"aims must be a sequence of aims, not a {type(aims).__name__}")
    return tuple(_bind(aim, place, graph, least_share) for place, aim in enumerate(aims))


def _bind(aim: Any, place: int, graph: Graph, least_share: Fraction) -> Measure:
    kind = next((kind for base, kind in _KINDS.items() if isinstance(aim, base)), None)
    if kind is None:
        advice = "; a Quota goes in Constraints(quotas=...)" * (type(aim).__name__ == "Quota")
        raise InputError(
            f"aims[{place}] must be a Total, Mean, Std or Mix, not a {type(aim).__name__}{advice}"
        )
    name = name_of(aim.values)
    role = f"aims[{place}]" if name is None else f"{type(aim).__name__}({name!r})"
    is_default = aim.within is None or isinstance(aim.within, DefaultWithin)
    given = None if is_default else Fraction(positive_number(aim.within, "within"))
    if kind == "mix":
        categories, within = read_categories(aim.values, graph, role), given or 1 / least_share
        known = categories.codes != NO_STRATUM
        return Measure(kind, name, None, known, within**2, categories, within)

    values, known = read_numbers(aim.values, graph, role)
    if given is not None:
        within_squared = given**2
    elif kind == "total":
        within_squared = (_largest_magnitude(values) / least_share) ** 2
    else:
        within_squared = _variance(values, int(known.sum())) / 100
    having = None
    if kind != "total" and known.any() and not known.all():
        having = Strata(np.where(known, 0, NO_STRATUM).astype(np.int32), ("has a value",))
    unit = aim.values.unit if isinstance(aim.values, Named) else ""
    return Measure(kind, name, values, known, within_squared, having, 1 / least_share, unit)


def _largest_magnitude(values: Weights) -> Fraction:
    if not len(values):
        return Fraction(0)
    return Fraction(max(values[int(values.values.argmax())], -values[int(values.values.argmin())]))


def _variance(values: Weights, count: int) -> Fraction:
    if not count:
        return Fraction(0)
    slots = np.zeros(len(values), np.intp)
    (total,), factor = exact_sums(values.values, slots, 1)
    (squares,), square_factor = exact_square_sums(values.values, slots, 1)
    mean: Fraction = total * factor / count
    mean_square: Fraction = squares * square_factor / count
    return (mean_square - mean**2) * values.unit**2

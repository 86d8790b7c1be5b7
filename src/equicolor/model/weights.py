"""Exact vertex weights, and the int64 view of them that kernels search on."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from equicolor.errors import InputError
from equicolor.model.arrays import Array, frozen
from equicolor.model.exact import Exact, short_text, simplest, to_exact
from equicolor.model.labels import Labels, in_vertex_order
from equicolor.model.sums import exact_sums

_SCALED_BITS = 60  # Leaves room in int64 for sums and differences of a few totals.
_LARGEST_SHARED_DENOMINATOR = 1 << 4096


@dataclass(frozen=True, eq=False)
class Scaled:
    """Weights as int64, with a total below 2**61.

    When `exact`, the true weights are `values * step` and the values share no divisor.
    Otherwise they are rounded, but keep their order and whether they are zero.
    """

    values: Array
    step: Fraction
    exact: bool


@dataclass(frozen=True, eq=False)
class Weights:
    """Exact weights: vertex `v` weighs `values[v] * unit`.

    `values` is int64, float64, or objects (`int` or `Fraction`) for what neither can hold.
    All three compare exactly, so order needs no special care. Sums do.
    Only the values of an aim can be negative, and `heaviest_first` and `scaled` are not for those.
    """

    values: Array
    unit: Fraction = Fraction(1)

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, vertex: int) -> Exact:
        return simplest(Fraction(self.values.item(vertex)) * self.unit)

    def tolist(self) -> list[Exact]:
        """Every true weight."""
        if self.unit == 1 and self.values.dtype == np.int64:
            return list(self.values.tolist())
        return [self[vertex] for vertex in range(len(self))]

    @cached_property
    def all_equal(self) -> bool:
        return bool((self.values == self.values[:1]).all())

    @cached_property
    def total(self) -> Exact:
        (total,), factor = exact_sums(self.values, np.zeros(len(self), np.intp), 1)
        return simplest(total * factor * self.unit)

    @property
    def are_binary(self) -> bool:
        """Whether they came from floats that are not short decimals, alone or among others."""
        return self.values.dtype == np.float64 or self.unit.denominator % (1 << 32) == 0

    @cached_property
    def heaviest_first(self) -> Array:
        """The vertices by falling true weight; ties keep the vertex order."""
        keys = self.values
        if keys.dtype == np.int64 and keys.max(initial=0) < 1 << 15:
            keys = keys.astype(np.int16)  # NumPy radix-sorts 16 bits.
        elif keys.dtype == np.int64 and keys.max() < 1 << 31:
            # Sorting (weight, vertex) packed in one word is far faster than a stable argsort.
            return frozen(np.sort(-keys << 32 | np.arange(len(keys))).astype(np.int32))
        return frozen(np.argsort(-keys, kind="stable").astype(np.int32))

    @cached_property
    def scaled(self) -> Scaled:
        whole = self._whole_multiples()
        if whole is None:
            return self._rounded()
        multiples, step = whole
        divisor = _common_divisor(multiples)
        if divisor > 1:
            multiples = multiples // divisor
        summable = float if multiples.dtype == np.int64 else object
        if multiples.sum(dtype=summable) > 1 << _SCALED_BITS:
            return self._rounded()
        return Scaled(multiples.astype(np.int64), step * divisor, exact=True)

    def _whole_multiples(self) -> tuple[Array, Fraction] | None:
        if self.values.dtype == np.float64:
            shift = 62 - math.frexp(self.values.max(initial=0))[1]
            multiples = np.floor(np.ldexp(self.values, shift))
            if not np.array_equal(np.ldexp(multiples, -shift), self.values):
                return None
            return multiples.astype(np.int64), self.unit / Fraction(2) ** shift
        if self.values.dtype == object and not all(type(value) is int for value in self.values):
            return None
        return self.values, self.unit

    def _rounded(self) -> Scaled:
        largest = self.values.max()
        shares = (self.values / largest).astype(np.float64)
        resolution = 2.0**_SCALED_BITS / shares.sum()
        values = np.maximum((shares * resolution).astype(np.int64), self.values > 0)
        heaviest = self[int(self.values.argmax())]
        return Scaled(values, heaviest / Fraction(resolution), exact=False)


def unit_weights(count: int) -> Weights:
    return Weights(frozen(np.ones(count, np.int64)))


def read_weights(given: Any, labels: Labels) -> Weights:
    """Weights from a sequence in vertex order or a mapping by label. Errors name the item."""
    if isinstance(given, Weights):
        return given
    values = in_vertex_order(given, labels, "weights")
    array = machine_array(values)
    if array is None:
        pairs = zip(values, labels, strict=True)
        return exact_weights([_one_weight(value, label) for value, label in pairs])
    if len(array) and not (array.min() >= 0 and np.isfinite(array.max())):
        wrong = int(np.flatnonzero(~((array >= 0) & np.isfinite(array)))[0])
        _one_weight(array.item(wrong), labels[wrong])
    return Weights(frozen(array))


def machine_array(values: Sequence[Any] | Array) -> Array | None:
    """A private int64 or float64 copy, where one holds the values exactly."""
    if not isinstance(values, np.ndarray):
        kinds = set(map(type, values))
        if kinds not in ({int}, {float}):
            return None
        try:
            return np.array(values, np.int64 if kinds == {int} else np.float64)
        except OverflowError:
            return None
    if values.dtype.kind in "biu" and int(values.max(initial=0)) < 1 << 63:
        return values.astype(np.int64)
    if values.dtype.kind == "f" and values.dtype.itemsize <= 8:
        return values.astype(np.float64)
    return None


def exact_weights(exact: Sequence[Exact]) -> Weights:
    """Exact numbers as multiples of one unit, unless that would be too long."""
    denominator = 1
    for distinct in {weight.denominator for weight in exact}:
        denominator = math.lcm(denominator, distinct)
        if denominator > _LARGEST_SHARED_DENOMINATOR:
            return Weights(frozen(np.array([Fraction(weight) for weight in exact], object)))
    numerators = [weight.numerator * (denominator // weight.denominator) for weight in exact]
    dtype = np.int64 if max(map(abs, numerators), default=0) < 1 << 63 else object
    return Weights(frozen(np.array(numerators, dtype)), Fraction(1, denominator))


def _one_weight(value: Any, label: object) -> Exact:
    try:
        weight = to_exact(bool(value) if isinstance(value, np.bool_) else value)
    except InputError as error:
        raise InputError(f"the weight of item {label!r} {error}") from None
    if weight < 0:
        shown = short_text(weight) if isinstance(value, int | Fraction) else value
        raise InputError(f"the weight of item {label!r} is negative ({shown})")
    return weight


def _common_divisor(multiples: Array) -> int:
    # A short prefix nearly always settles it, and the full reduction is slow.
    if np.gcd.reduce(multiples[:64], initial=0) == 1:
        return 1
    if (multiples == multiples[:1]).all():
        return int(multiples.max(initial=0)) or 1
    return int(np.gcd.reduce(multiples))

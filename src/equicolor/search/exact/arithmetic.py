"""Linear constraints on whole numbers of any size, in a CP-SAT model that holds only 64 bits.

A long constraint is written a digit at a time, with carries, as sums are on paper.
"""

from __future__ import annotations

import copy
import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

from ortools.sat.python import cp_model

SHORT = 1 << 50  # What the terms of a constraint may add up to; twice that, where it defines one.
_BASE = 1 << 20
_MOST_WORK_ON_DIGITS = 3_000_000


@dataclass(frozen=True)
class Linear:
    """A constant, and a coefficient for each variable's index."""

    terms: dict[int, int] = field(default_factory=dict)
    constant: int = 0

    def __add__(self, other: Linear | int) -> Linear:
        return total([self, other if isinstance(other, Linear) else Linear({}, other)])

    def __sub__(self, other: Linear | int) -> Linear:
        return self + other * -1

    def __mul__(self, factor: int) -> Linear:
        return self._mapped(lambda number: number * factor)

    def split(self) -> tuple[Linear, Linear]:
        """The last digits of its numbers, and the digits before them. Both keep their signs."""
        last = self._mapped(lambda number: number % (_BASE if number > 0 else -_BASE))
        return last, (self - last)._mapped(lambda number: number // _BASE)

    def _mapped(self, change: Callable[[int], int]) -> Linear:
        terms = {index: new for index, old in self.terms.items() if (new := change(old))}
        return Linear(terms, change(self.constant))


def weighted(variables: Iterable[Any], coefficients: Iterable[int]) -> Linear:
    """The variables must be distinct."""
    pairs = zip(variables, coefficients, strict=True)
    return Linear({variable.index: coefficient for variable, coefficient in pairs if coefficient})


def total(parts: Iterable[Linear]) -> Linear:
    terms: dict[int, int] = {}
    constant = 0
    for part in parts:
        constant += part.constant
        for index, coefficient in part.terms.items():
            terms[index] = terms.get(index, 0) + coefficient
    return Linear(terms, constant)


class Model:
    """A CP-SAT model. Its variables come from here, and its clauses go straight to `sat`.

    Attributes:
        heed_clock: Called often while the model is built, and may raise to stop that.
        largest: The most that the terms of any constraint add up to.
    """

    def __init__(self, heed_clock: Callable[[], None]) -> None:
        self.sat, self.heed_clock = cp_model.CpModel(), heed_clock
        self.largest = 0
        self._variables: dict[int, tuple[Any, int, int]] = {}  # Each with its least and most.
        self._digits: dict[int, Linear] = {}
        self._work = 0

    def copy(self) -> Model:
        twin = copy.copy(self)
        twin.sat = self.sat.clone()
        twin._variables, twin._digits = dict(self._variables), dict(self._digits)
        return twin

    def flag(self) -> Any:
        return self._noted(self.sat.new_bool_var(""), 0, 1)

    def integer(self, least: int, most: int) -> Any:
        """A variable whose limits are short."""
        self.largest = max(self.largest, -least, most)
        return self._noted(self.sat.new_int_var(least, most, ""), least, most)

    def number(self, least: int, most: int) -> Linear:
        """An unknown between any limits."""
        if max(-least, most) <= SHORT:
            return weighted([self.integer(least, most)], [1])
        number = self._in_digits(most - least) + least
        self.require(number * -1 + most)
        return number

    def above(self, figures: list[tuple[Linear, Any]], least: int, most: int) -> Linear:
        """An unknown that can be as low as the largest figure, which lies between the limits.

        Each figure comes with the literal under which it counts, or `None`.
        """
        unknown = self.number(least, most)
        for figure, when in figures:
            self.require(unknown - figure, when)
        if most - least > _BASE:  # If it were left free, CP-SAT might try its values one by one.
            flags = [self.flag() for _ in figures]
            self.sat.add_bool_or(flags)
            for (figure, when), flag in zip(figures, flags, strict=True):
                self._equate(unknown - figure, flag)
                if when is not None:
                    self.sat.add_implication(flag, when)
        return unknown

    def below(self, figures: list[tuple[Linear, Any]], least: int, most: int) -> Linear:
        """Likewise for the smallest figure."""
        return self.above([(figure * -1, when) for figure, when in figures], -most, -least) * -1

    def named(self, value: Linear) -> Linear:
        """The same in few terms, for a sum of many counts that is used often."""
        parts, place = [], 1
        while self._size(value) > SHORT // 2:
            last, value = self._split(value)
            parts.append(self._as_variable(last) * place)
            place *= _BASE
        return total([*parts, self._as_variable(value) * place])

    def require(self, value: Linear, when: Any = None) -> None:
        """Keep `value` at 0 or more; with the literal `when`, only where that is true."""
        self.heed_clock()
        if self._range(value)[0] >= 0:
            return
        divisor = math.gcd(*value.terms.values()) or abs(value.constant)
        value = value._mapped(lambda number: number // divisor)
        value = self._with_small_variables(value)
        while self._size(value) > SHORT:
            last, rest = self._split(value)
            value = rest + self._carry(last)
        constraint = self.sat.add(self.expression(value) >= 0)
        if when is not None:
            constraint.only_enforce_if(when)

    def between(self, value: Linear, least: int, most: int) -> None:
        low, high = self._range(value)
        least, most = max(least, low - 1), min(most, high + 1)
        if least <= most and self._size(value) < SHORT:
            self.heed_clock()
            self.sat.add_linear_constraint(self.expression(value), least, most)
        else:
            self.require(value - least)
            self.require(value * -1 + most)

    def expression(self, short: Linear) -> Any:
        self.largest = max(self.largest, self._size(short))
        variables = [self._variables[index][0] for index in short.terms]
        coefficients = list(short.terms.values())
        return cp_model.LinearExpr.weighted_sum(variables, coefficients) + short.constant

    def _equate(self, value: Linear, when: Any) -> None:
        """Keep `value` at 0 where `when` is true."""
        value = self._with_small_variables(value)
        while self._size(value) > SHORT:
            last, rest = self._split(value)
            carry = self._carry(last)
            self.sat.add(self.expression(last - carry * _BASE) == 0).only_enforce_if(when)
            value = rest + carry
        self.sat.add(self.expression(value) == 0).only_enforce_if(when)

    def _noted(self, variable: Any, least: int, most: int) -> Any:
        self._variables[variable.index] = variable, least, most
        return variable

    def _as_variable(self, short: Linear) -> Linear:
        if len(short.terms) <= 1:
            return short
        name = self.number(*self._range(short))
        self.sat.add(self.expression(short - name) == 0)
        return name

    def _range(self, value: Linear) -> tuple[int, int]:
        least = most = value.constant
        for index, coefficient in value.terms.items():
            _, low, high = self._variables[index]
            least += coefficient * (low if coefficient > 0 else high)
            most += coefficient * (high if coefficient > 0 else low)
        return least, most

    def _size(self, value: Linear) -> int:
        size = abs(value.constant)
        for index, coefficient in value.terms.items():
            _, low, high = self._variables[index]
            size += abs(coefficient) * max(-low, high, 1)
        return size

    def _split(self, value: Linear) -> tuple[Linear, Linear]:
        self.heed_clock()
        self.largest = max(self.largest, SHORT)
        self._work += len(value.terms)
        last, rest = value.split()
        if self._work > _MOST_WORK_ON_DIGITS or self._size(last) > SHORT // 2:
            raise OverflowError("its sums have too many digits")
        return last, rest

    def _carry(self, last: Linear) -> Linear:
        least, most = (end // _BASE for end in self._range(last))
        if least == most:
            return Linear({}, least)
        carry = self.number(least, most)
        self.sat.add_linear_constraint(self.expression(last - carry * _BASE), 0, _BASE - 1)
        return carry

    def _with_small_variables(self, value: Linear) -> Linear:
        """Each large variable as its digits, so that a digit times a variable is short."""
        if self._size(value) <= SHORT:
            return value
        parts = [Linear({}, value.constant)]
        for index, coefficient in value.terms.items():
            _, least, most = self._variables[index]
            if max(-least, most) > _BASE and index not in self._digits:
                self._digits[index] = digits = self._in_digits(most - least) + least
                self.sat.add(self.expression(digits - Linear({index: 1})) == 0)
            parts.append(self._digits.get(index, Linear({index: 1})) * coefficient)
        return total(parts)

    def _in_digits(self, most: int) -> Linear:
        """An unknown from 0 to `most`, or a little more."""
        terms, place = {}, 1
        while place <= most:
            terms[self.integer(0, min(most // place, _BASE - 1)).index] = place
            place *= _BASE
        return Linear(terms)

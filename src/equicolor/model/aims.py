"""The user's aims: what should be alike across the classes, beside their loads."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from equicolor.model.columns import freeze_column
from equicolor.model.exact import positive_number
from equicolor.model.frozen import Value


class DefaultWithin(int):
    """Tells the default of 1, which unequal shares widen, from a 1 that was given."""


_ONE = DefaultWithin(1)


@dataclass(frozen=True, eq=False)
class Aim(Value):
    """An aim's gap is the largest class's figure minus the smallest's."""

    values: Any
    within: Any = None

    def __post_init__(self) -> None:
        kind = type(self).__name__
        self._set(values=freeze_column(self.values, f"the values of a {kind}"))
        if self.within is not None:
            positive_number(self.within, f"the within of a {kind}")


@dataclass(frozen=True, eq=False)
class Total(Aim):
    """Aim at equal sums of a measure.

    Attributes:
        values: A number of either sign for each item: a sequence in vertex order, a mapping or
            Series by label, or an attribute's name. A missing one leaves its item out.
        within: The gap that counts as fair. By default, the largest absolute value.

    >>> import equicolor as ec
    >>> ec.check(ec.Graph.from_edges([], 3), [0, 0, 1], 2, aims=[Total([5, -1, 3])]).gaps
    [1]
    """


@dataclass(frozen=True, eq=False)
class Mean(Aim):
    """Aim at equal means of a measure. If some items have no value, the others are spread too.

    Attributes:
        values: As in `Total`.
        within: The gap that counts as fair. By default, a tenth of the standard deviation of all
            the values.

    >>> import equicolor as ec
    >>> ec.check(ec.Graph.from_edges([], 3), [0, 0, 1], 2, aims=[Mean([4, 5, 3])]).gaps
    [Fraction(3, 2)]
    """


@dataclass(frozen=True, eq=False)
class Std(Aim):
    """Aim at equal standard deviations of a measure, dividing by the count. The gap is a float.

    Attributes:
        values: As in `Total`.
        within: As in `Mean`.

    >>> import equicolor as ec
    >>> ec.check(ec.Graph.from_edges([], 3), [0, 0, 1], 2, aims=[Std([4, 5, 3])]).gaps
    [0.5]
    """


@dataclass(frozen=True, eq=False)
class Mix(Aim):
    """Aim at equal counts of each category. The gap is that of the worst category.

    Attributes:
        values: A category for each item, in the forms that `Total` takes. `None`, NaN and `""`
            mean no category.
        within: The gap in a category's count that counts as fair.

    >>> import equicolor as ec
    >>> ec.check(ec.Graph.from_edges([], 3), [0, 0, 1], 2, aims=[Mix(["f", "f", "m"])]).gaps
    [2]
    """

    within: Any = _ONE

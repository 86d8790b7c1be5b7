"""All that the checker finds about aims and wishes, for the solvers' bounds and for the views."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from equicolor.model.arrays import Array
from equicolor.model.exact import Exact
from equicolor.model.unmet import Shortfall, Unmet

if TYPE_CHECKING:
    from equicolor.model.request import Request


@dataclass(frozen=True, eq=False)
class AimFigures:
    """How one aim stands.

    Attributes:
        gap: Exact, except for a standard deviation.
        is_within: Whether the gap is at most the target, decided exactly.
        figures: Each class's plain total, its mean or its variance; `None` where it has no value.
            A mix has no figures.
        category_gaps: The gap of each of the measure's `categories`.
    """

    gap: Exact | float
    is_within: bool
    figures: list[Exact | None]
    category_gaps: list[Exact]


@dataclass(frozen=True, eq=False)
class Findings:
    """A judged coloring, in which `colors` may hold `UNCOLORED`."""

    request: Request
    colors: Array
    aims: tuple[AimFigures, ...] = ()
    shortfall: Shortfall | None = None

    def unmet(self, most: int | None = None) -> list[Unmet]:
        """The `most` dearest unmet wishes, or all."""
        return [] if self.shortfall is None else self.shortfall.named(self.request, most)

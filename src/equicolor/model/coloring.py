"""The result of a solver or a construction."""

from __future__ import annotations

import os
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

from equicolor.model.arrays import Array, frozen, group_by
from equicolor.model.exact import Exact, Ratio, short_text
from equicolor.model.findings import Findings
from equicolor.model.graph import Graph
from equicolor.model.results import Guarantee
from equicolor.model.unmet import Unmet
from equicolor.model.weights import Weights


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Coloring:
    """A proper coloring that has passed the exact checker.

    Attributes:
        k: The number of classes, empty ones included.
        colors: Each vertex's color, from 0, as a read-only array in vertex order.
        loads: Each class's exact total weight.
        alpha: Its exact α, which may be `math.inf`.
        spread: The largest load minus the smallest.
        peak: The largest load.
        gaps: The gap of each aim, in their order.
        cost: The total cost of the unmet wishes.
        spread_bound: A proven lower bound on the spread of any coloring with this k that is as
            good in all that counts before evenness.
        cost_bound: A proven lower bound on the cost of any coloring with this k that is as good in
            α and the aims.
        optimal: Whether it is proved that no coloring with this k is better, moves aside.
        k_is_minimal: Whether `fewest_colors` proved that no smaller k will do.
        moved: The items whose color differs from `previous`; `None` without `previous`.
        guarantee: The best guarantee that applies to the input, or `None`.

    With shares, α, the spread and the peak are those of load / share. `loads` stays plain.
    """

    k: int
    colors: Array
    loads: list[Exact]
    alpha: Ratio
    spread: Exact
    peak: Exact
    gaps: list[Exact | float]
    cost: Exact
    spread_bound: Exact = 0
    cost_bound: Exact = 0
    optimal: bool = False
    k_is_minimal: bool = False
    moved: list[Hashable] | None = None
    guarantee: Guarantee | None = None
    _findings: Findings

    @property
    def is_eq1(self) -> bool:
        """Whether no class outweighs another by more than its own heaviest item."""
        return self.alpha == 1

    @cached_property
    def classes(self) -> list[list[Hashable]]:
        """The labels in each class."""
        starts, vertices = group_by(self.colors, self.k)
        labels = list(map(self._graph.labels.__getitem__, vertices.tolist()))
        return [labels[start:stop] for start, stop in pairwise(starts.tolist())]

    @cached_property
    def unmet(self) -> list[Unmet]:
        """The wishes that are not met, dearest first."""
        return self._findings.unmet()

    @property
    def _graph(self) -> Graph:
        return self._findings.request.graph

    @property
    def _weights(self) -> Weights:
        return self._findings.request.weights

    def to_dict(self) -> dict[Hashable, int]:
        """Each label's color, as NetworkX returns it."""
        return dict(zip(self._graph.labels, self.colors.tolist(), strict=True))

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write the plan as CSV, TSV, xlsx, JSON or HTML, by the ending. Groups count from 1."""
        from equicolor.writing.write import write_plan

        write_plan(self, path)

    def _colors_on(self, graph: Graph) -> Array | dict[Hashable, int]:
        """The colors for another graph, which may have other items or list them differently."""
        return self.colors if self._graph.labels == graph.labels else self.to_dict()

    def _repr_html_(self) -> str:
        from equicolor.writing.page import notebook_picture

        return notebook_picture(self)

    def __repr__(self) -> str:
        fairness = "EQ1" if self.is_eq1 else f"alpha={short_text(self.alpha)}"
        cost = "" if self._findings.shortfall is None else f", cost={short_text(self.cost)}"
        proof = cost + (", optimal" if self.optimal else "")
        return f"<Coloring: k={self.k}, {fairness}, spread={short_text(self.spread)}{proof}>"

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, colors=frozen(state["colors"]))

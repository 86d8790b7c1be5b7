"""What a plan must keep and what makes it better, as the library's arguments."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from equicolor.model.aims import Aim
from equicolor.model.constraints import Constraints
from equicolor.model.graph import Graph, from_numbered_edges
from equicolor.model.wishes import Wishes
from equicolor.planning.grouping import Grouping
from equicolor.reading.aims import read_aims
from equicolor.reading.columns import Columns
from equicolor.reading.limits import Limits
from equicolor.reading.quantities import Notation
from equicolor.reading.quotas import read_quotas, typed_quotas
from equicolor.reading.rules import read_rules
from equicolor.reading.wishes import read_wishes
from equicolor.settings import AIMS, WISHES, Settings


class Criteria(NamedTuple):
    """`graph` has the conflicts that are hard, and `notes` say how the columns were read."""

    graph: Graph
    constraints: Constraints | None
    aims: list[Aim]
    wishes: Wishes | None
    shares: list[Any] | None
    notes: list[str]

    @property
    def arguments(self) -> dict[str, Any]:
        """Those that `color`, `fewest_colors` and `check` share, where they are given."""
        named = {"constraints": self.constraints, "wishes": self.wishes, "shares": self.shares}
        return {name: one for name, one in (named | {"aims": self.aims}).items() if one}


def read_criteria(graph: Graph, settings: Settings, grouping: Grouping) -> Criteria:
    groups, limits = grouping.groups, grouping.limits.and_also(Limits(max_size=settings.size))
    notation = Notation(settings.decimal, graph._origin.dialect.delimiter)
    columns = Columns(graph, notation, settings.match_case)
    quotas = typed_quotas(settings.at_least, settings.at_most, settings.not_alone)
    constraints = read_rules(
        graph,
        groups,
        limits,
        together_by=settings.together_by,
        allowed_by=settings.allowed_by,
        stratify_by=settings.stratify_by,
        equal_sizes=settings.equal_sizes,
        match_case=settings.match_case,
    )
    constraints = replace(constraints, quotas=read_quotas(quotas, columns))
    aims, aim_notes = read_aims(columns, **settings.chosen(AIMS))
    wishes, wish_notes = read_wishes(graph, groups, **settings.chosen(WISHES))
    return Criteria(
        without_conflicts(graph) if settings.soft else graph,
        None if constraints == Constraints() else constraints,
        aims,
        wishes,
        limits.shares,
        [*grouping.notes, *aim_notes, *wish_notes],
    )


def without_conflicts(graph: Graph) -> Graph:
    none = np.zeros(0, np.int32)
    return from_numbered_edges(
        graph.labels, none, none, graph._weights, graph.attributes, graph._origin
    )

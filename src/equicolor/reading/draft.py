"""What a reader has found so far."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from equicolor.model.adjacency import from_memberships
from equicolor.model.arrays import Array, rows_of
from equicolor.model.graph import Graph, from_numbered_edges
from equicolor.model.labels import Labels
from equicolor.model.origin import Origin, Roles
from equicolor.model.table import Place, Table
from equicolor.model.weights import Weights
from equicolor.reading.names import Names, texts_of
from equicolor.reading.numbers import DURATION, Measured
from equicolor.reading.problems import located

_FEW_PAIRS = 2_000_000


@dataclass
class Draft:
    """A graph to which further files may still add weights and conflicts.

    `open_ended` says that the file lists only conflicts, so there may be more items.
    The other fields are those of `Graph` and `Origin`.
    """

    place: Place
    kind: str
    labels: Labels
    weights: Weights | None = None
    attributes: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    arcs: list[tuple[Array, Array]] = field(default_factory=list)
    open_ended: bool = False
    notes: list[str] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)
    table: Table | None = None
    roles: Roles = field(default_factory=Roles)
    weight_unit: str = ""

    @property
    def origin(self) -> Origin:
        notes, files = tuple(self.notes), tuple(self.files)
        return Origin(self.place, self.kind, notes, files, self.table, self.roles, self.weight_unit)

    @cached_property
    def names(self) -> Names:
        return Names(texts_of(self.labels))

    def relabel(self, labels: Labels, new_positions: Array | None = None) -> None:
        """Take a longer list of items, in which the old ones stand first or at `new_positions`."""
        self.labels = labels
        vars(self).pop("names", None)
        if new_positions is not None:
            self.arcs = [(new_positions[tails], new_positions[heads]) for tails, heads in self.arcs]

    def weigh(self, measured: Measured, source: str) -> None:
        self.weights, self.weight_unit = measured
        unit = "durations, counted in minutes" if measured.unit == DURATION else measured.unit
        self.notes.append(f"weights from {source}" + (f" ({unit})" if unit else ""))

    def add_sharing(self, sets: Array, members: Array, where: str) -> None:
        """Make the members of each numbered set conflict with each other."""
        sizes = np.bincount(sets)
        if (sizes * (sizes - 1.0)).sum() / 2 > _FEW_PAIRS:
            with located(where):
                indptr, heads = from_memberships(len(self.labels), sets, members)
            tails = rows_of(indptr)
            kept = tails < heads
        else:  # Listing a few pairs is quicker than importing SciPy.
            members = members[np.argsort(sets, kind="stable")]
            later = np.cumsum(sizes).repeat(sizes) - np.arange(len(members)) - 1
            firsts = np.arange(len(members)).repeat(later)
            steps = np.arange(len(firsts)) - (np.cumsum(later) - later).repeat(later) + 1
            tails, heads = members[firsts], members[firsts + steps]
            kept = tails != heads
        self.arcs.append((tails[kept], heads[kept]))

    def finish(self) -> Graph:
        if self.weights is None:
            self.notes.append("no weights, so every item weighs 1")
        arcs = self.arcs or [(np.zeros(0, np.int32), np.zeros(0, np.int32))]
        tails, heads = arcs[0] if len(arcs) == 1 else map(np.concatenate, zip(*arcs, strict=True))
        with located(self.place.name):
            return from_numbered_edges(
                self.labels, tails, heads, self.weights, self.attributes, self.origin
            )

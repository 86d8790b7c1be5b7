"""What a reader has found so far."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from equicolor.model.adjacency import from_memberships
from equicolor.model.arrays import Array, frozen, rows_of
from equicolor.model.edge_costs import Counted, Sharing
from equicolor.model.graph import Graph, from_numbered_edges
from equicolor.model.labels import Labels
from equicolor.model.origin import Origin, Roles
from equicolor.model.table import Place, Table
from equicolor.model.weights import Weights
from equicolor.reading.mentions import Mentions
from equicolor.reading.names import Names, texts_of
from equicolor.reading.numbers import DURATION
from equicolor.reading.problems import located
from equicolor.reading.weight_cells import Measured

_FEW_PAIRS = 2_000_000


@dataclass
class Draft:
    """A graph to which further files may still add weights and conflicts.

    Most fields are those of `Graph` and `Origin`.

    Attributes:
        open_ended: The file lists only conflicts, so there may be more items.
        kept: The items that will remain, in order, if some are left out. They stay until the end,
            since further files may still name them.
    """

    place: Place
    kind: str
    labels: Labels
    weights: Weights | None = None
    attributes: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    arcs: list[tuple[Array, Array]] = field(default_factory=list)
    costs: list[Sharing | Counted] = field(default_factory=list)
    open_ended: bool = False
    kept: Array | None = None
    match_case: bool = False
    notes: list[str] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)
    table: Table | None = None
    roles: Roles = field(default_factory=Roles)
    weight_unit: str = ""
    decimal_mark: str = ""
    left_out: tuple[str, ...] = ()

    @property
    def origin(self) -> Origin:
        values = (getattr(self, name) for name in Origin._fields)
        return Origin._make(tuple(one) if isinstance(one, list) else one for one in values)

    @cached_property
    def names(self) -> Names:
        return Names(texts_of(self.labels))

    @cached_property
    def mentions(self) -> Mentions:
        return Mentions(self.names, self.origin)

    def relabel(self, labels: Labels, new_positions: Array | None = None) -> None:
        """Take another list of items. The old ones stand first, or at `new_positions` unless -1."""
        self.labels = labels
        for cached in ("names", "mentions"):
            vars(self).pop(cached, None)
        if new_positions is not None:
            self.arcs = [_moved_pairs(*pairs, new_positions)[:2] for pairs in self.arcs]
            self.costs = [_moved_costs(source, new_positions) for source in self.costs]

    def weigh(self, measured: Measured, source: str) -> None:
        self.weights, self.weight_unit = measured.weights, measured.unit
        self.decimal_mark = measured.mark
        if measured.skipped:
            self.kept = np.delete(np.arange(len(self.labels)), measured.skipped)
        unit = "durations, counted in minutes" if measured.unit == DURATION else measured.unit
        self.notes.append(f"weights from {source}" + (f" ({unit})" if unit else ""))

    def add_counted(self, tails: Array, heads: Array, counts: Weights) -> None:
        """Make pairs conflict, unless their count is 0."""
        positive = counts.values > 0
        self.arcs.append((tails[positive], heads[positive]))
        self.costs.append(Counted(tails, heads, counts))

    def add_sharing(
        self, sets: Array, members: Array, where: str, heading: str | None = ""
    ) -> None:
        """Make the members of each numbered set conflict.

        Each set is a resource that `heading` names and that costs 1, unless that is `None`.
        """
        if heading is not None:
            self.costs.append(Sharing(sets, members, heading))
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
        if self.kept is not None:
            self._keep_only(self.kept)
        if self.weights is None:
            self.notes.append("no weights, so every item weighs 1")
        arcs = self.arcs or [(np.zeros(0, np.int32), np.zeros(0, np.int32))]
        tails, heads = arcs[0] if len(arcs) == 1 else map(np.concatenate, zip(*arcs, strict=True))
        with located(self.place.name):
            return from_numbered_edges(
                self.labels, tails, heads, self.weights, self.attributes, self.origin
            )

    def _keep_only(self, kept: Array) -> None:
        positions, order = np.full(len(self.labels), -1, np.int32), kept.tolist()
        positions[kept] = np.arange(len(kept))
        self.left_out = tuple(self.names.texts[at] for at in np.flatnonzero(positions < 0).tolist())
        self.relabel([self.labels[at] for at in order], positions)
        self.attributes = {key: [one[at] for at in order] for key, one in self.attributes.items()}
        self.table = None if self.table is None else self.table.rows(order)
        if self.weights is not None:
            self.weights = replace(self.weights, values=frozen(self.weights.values[kept]))


def _moved_pairs(tails: Array, heads: Array, positions: Array) -> tuple[Array, Array, Array]:
    tails, heads = positions[tails], positions[heads]
    kept = (tails >= 0) & (heads >= 0)
    return tails[kept], heads[kept], kept


def _moved_costs(source: Sharing | Counted, positions: Array) -> Sharing | Counted:
    if isinstance(source, Sharing):
        members = positions[source.members]
        return Sharing(source.sets[members >= 0], members[members >= 0], source.heading)
    tails, heads, kept = _moved_pairs(source.tails, source.heads, positions)
    return Counted(tails, heads, replace(source.counts, values=source.counts.values[kept]))

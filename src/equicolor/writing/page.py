"""A plan as one self-contained HTML page, and as a picture in a notebook."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np

from equicolor.model.arrays import Array, group_by
from equicolor.model.coloring import Coloring
from equicolor.reading.groups import Groups
from equicolor.reading.problems import counted
from equicolor.writing.verdict import amount, describe_coloring, extremes

MOST_BARS = 200
MOST_SEGMENTS = 2_000
MOST_OPEN_ROWS = 2_000

_THINNEST_SEGMENT = 0.004
_LABELED_FROM = 0.06


class Segment(NamedTuple):
    """A part of a bar: one item, or all the items that are too thin to draw."""

    percent: str
    label: str
    tip: str
    merged: bool = False


@dataclass(frozen=True)
class _View:
    """What the templates ask of a plan."""

    coloring: Coloring
    groups: Groups
    starts: Array
    heaviest_first: Array
    unit: str

    def members(self, color: int) -> Array:
        return self.heaviest_first[self.starts[color] : self.starts[color + 1]]

    def size(self, color: int) -> str:
        return counted(len(self.members(color)), "item")

    def load(self, color: int) -> str:
        return amount(self.coloring.loads[color], self.unit)

    def rows(self, color: int) -> Iterator[tuple[str, str, bool]]:
        """Each item's name and weight, and whether it moved, in the input's order."""
        labels, weights = self.coloring._graph.labels, self.coloring._weights
        for vertex in np.sort(self.members(color)).tolist():
            yield (
                str(labels[vertex]),
                amount(weights[vertex], self.unit),
                labels[vertex] in self.moved,
            )

    def segments(self, color: int, most: int) -> Iterator[Segment]:
        labels, weights = self.coloring._graph.labels, self.coloring._weights
        members, rest, drawn = self.members(color), self.coloring.loads[color], 0
        for vertex in members[:most].tolist():
            share = float(weights[vertex] / self.full)
            if share < _THINNEST_SEGMENT:
                break
            name = str(labels[vertex])
            tip = f"{name}: {amount(weights[vertex], self.unit)}"
            yield Segment(f"{100 * share:.3f}", name if share >= _LABELED_FROM else "", tip)
            rest, drawn = rest - weights[vertex], drawn + 1
        if rest:
            share = float(rest / self.full)
            name = counted(len(members) - drawn, "lighter item" if drawn else "item")
            label, tip = (
                name if share >= _LABELED_FROM else "",
                f"{name}: {amount(rest, self.unit)}",
            )
            yield Segment(f"{100 * share:.3f}", label, tip, merged=True)

    @cached_property
    def full(self) -> Fraction:
        """The load that fills a bar."""
        return Fraction(max(self.coloring.loads) or 1)

    @cached_property
    def moved(self) -> set[Hashable]:
        return set(self.coloring.moved or ())


def render_page(coloring: Coloring, groups: Groups, ending: str) -> bytes:
    return _render("page.html", coloring, groups).encode(errors="backslashreplace")


def notebook_picture(coloring: Coloring) -> str:
    """The page's verdict and bars, as HTML whose styles reach nothing else in a notebook."""
    return _render("picture.html", coloring, Groups())


def _render(template: str, coloring: Coloring, groups: Groups) -> str:
    graph, order = coloring._graph, coloring._weights.heaviest_first
    origin = graph._origin
    starts, positions = group_by(coloring.colors[order], coloring.k)
    shown = extremes(coloring.loads, MOST_BARS)
    filled = np.diff(starts) > 0
    own_weights = coloring._weights is graph._weights
    page = (
        _templates()
        .get_template(template)
        .render(
            view=_View(coloring, groups, starts, order[positions], origin.weight_unit),
            heading=f"{counted(len(graph), 'item')} in {counted(coloring.k, 'group')}",
            source=origin.files[0].name if origin.files else "",
            conflicts=counted(graph.num_edges, "conflict"),
            verdict=describe_coloring(coloring),
            shown=shown,
            hidden=coloring.k - len(shown),
            most_segments=MOST_SEGMENTS // len(shown),
            listed=np.flatnonzero(filled).tolist(),
            empty=coloring.k - int(filled.sum()),
            opened=len(graph) <= MOST_OPEN_ROWS,
            item_heading=origin.heading("item"),
            weight_heading=origin.heading("weight") if own_weights else "weight",
        )
    )
    return str(page)


@cache
def _templates() -> Any:
    import jinja2

    return jinja2.Environment(
        loader=jinja2.PackageLoader("equicolor.writing"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )

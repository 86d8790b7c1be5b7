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
from equicolor.writing.numbers import amount
from equicolor.writing.summary import Summary, summarize
from equicolor.writing.verdict import has_only_soft_conflicts

MOST_BARS = 200
MOST_SEGMENTS = 2_000
MOST_OPEN_ROWS = 2_000
MOST_MEASURED_GROUPS = 60

_COLUMNS_PER_TABLE = 6
_OPEN_UNMET = 15
_MOST_UNMET = {"page.html": 2_000, "picture.html": _OPEN_UNMET}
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
    summary: Summary
    starts: Array
    heaviest_first: Array
    full: Fraction  # The load that fills a bar.

    def members(self, color: int) -> Array:
        return self.heaviest_first[self.starts[color] : self.starts[color + 1]]

    def size(self, color: int) -> str:
        return counted(len(self.members(color)), "item")

    def marks(self, color: int) -> Iterator[tuple[str, float]]:
        """Each limit that falls on a bar: its kind, and its place from 0 to 1."""
        summary, shares = self.summary, self.summary.request.shares
        due = None if shares is None else shares[color] * self.mean_load
        loads = {
            "due": due,
            "least": summary.least_load(color),
            "capacity": summary.capacity(color),
        }
        for kind, load in loads.items():
            if load is not None and load <= self.full:
                yield kind, float(load / self.full)

    def rows(self, color: int) -> Iterator[tuple[str, str, bool]]:
        """Each item's name and weight, and whether it moved, in the input's order."""
        labels, weights = self.coloring._graph.labels, self.coloring._weights
        for vertex in np.sort(self.members(color)).tolist():
            yield (
                str(labels[vertex]),
                amount(weights[vertex], self.summary.unit),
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
            tip = f"{name}: {amount(weights[vertex], self.summary.unit)}"
            yield Segment(f"{100 * share:.3f}", name if share >= _LABELED_FROM else "", tip)
            rest, drawn = rest - weights[vertex], drawn + 1
        if rest:
            share = float(rest / self.full)
            name = counted(len(members) - drawn, "lighter item" if drawn else "item")
            label, tip = (
                name if share >= _LABELED_FROM else "",
                f"{name}: {amount(rest, self.summary.unit)}",
            )
            yield Segment(f"{100 * share:.3f}", label, tip, merged=True)

    @cached_property
    def mean_load(self) -> Fraction:
        return Fraction(sum(self.coloring.loads), self.coloring.k)

    @cached_property
    def moved(self) -> set[Hashable]:
        return set(self.coloring.moved or ())


def render_page(coloring: Coloring, groups: Groups) -> bytes:
    return _render("page.html", coloring, groups).encode(errors="backslashreplace")


def notebook_picture(coloring: Coloring) -> str:
    """The top of the page, as HTML whose styles reach nothing else in a notebook."""
    return _render("picture.html", coloring, Groups())


def _render(template: str, coloring: Coloring, groups: Groups) -> str:
    graph, order = coloring._graph, coloring._weights.heaviest_first
    origin = graph._origin
    starts, positions = group_by(coloring.colors[order], coloring.k)
    summary = summarize(coloring, groups)
    shown = summary.extremes(MOST_BARS)
    tables = -(-len(summary.columns) // _COLUMNS_PER_TABLE) or 1
    filled = np.diff(starts) > 0
    own_weights = coloring._weights is graph._weights
    soft = has_only_soft_conflicts(summary.request)
    page = (
        _templates()
        .get_template(template)
        .render(
            view=_View(coloring, summary, starts, order[positions], summary.full_load(shown)),
            summary=summary,
            per_table=-(-len(summary.columns) // tables),
            measure_rows=lambda columns: summary.measure_rows(columns, MOST_MEASURED_GROUPS),
            unmet=summary.unmet(_MOST_UNMET[template]),
            heading=f"{counted(len(graph), 'item')} in {counted(coloring.k, 'group')}",
            source=origin.files[0].name if origin.files else "",
            conflicts="" if soft else counted(graph.num_edges, "conflict"),
            open_unmet=_OPEN_UNMET,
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

    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("equicolor.writing"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["percent"] = lambda part: f"{100 * part:.2f}%"
    return environment

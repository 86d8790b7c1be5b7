"""Judge a coloring, whoever made it."""

from __future__ import annotations

import numbers
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

import numpy as np

from equicolor.checker.conflicts import find_conflicts
from equicolor.checker.gaps import measure_aim
from equicolor.checker.loads import measure_fairness
from equicolor.checker.rules import broken_rules
from equicolor.checker.wishes import find_unmet
from equicolor.errors import InputError
from equicolor.model.adapters import as_graph
from equicolor.model.aims import Aim
from equicolor.model.arrays import UNCOLORED, Array, frozen
from equicolor.model.coloring import Coloring
from equicolor.model.constraints import Constraints
from equicolor.model.exact import short_text
from equicolor.model.findings import Findings
from equicolor.model.graph import Graph
from equicolor.model.labels import as_sequence, by_label, in_vertex_order, is_missing, plain_values
from equicolor.model.request import Request, bind_request
from equicolor.model.results import Guarantee, Report, findings_of
from equicolor.model.wishes import Wishes


def check(
    graph: Any,
    colors: Any,
    k: int | None = None,
    *,
    weights: Any = None,
    constraints: Constraints | None = None,
    aims: Iterable[Aim] = (),
    wishes: Wishes | None = None,
    shares: Any = None,
) -> Report:
    """Judge a coloring exactly, in time linear in the graph.

    A wrong coloring is reported, not raised: a missing or out-of-range color is a violation,
    and that vertex adds to no load.

    Args:
        graph: Any graph that `color` takes.
        colors: A `Coloring`, a sequence in vertex order, or a mapping by label. Colors start at 0.
        k: The number of classes. Required unless `colors` is a `Coloring`, since empty classes
            change α.
        weights: As in `color`.
        constraints: Rules to check as well.
        aims: Aims to measure the `gaps` of. One that misses its target is no violation.
        wishes: Wishes to find the `cost` of, likewise.
        shares: As in `color`.

    >>> import equicolor as ec
    >>> path = ec.Graph.from_edges([("a", "b"), ("b", "c")], weights=[4, 1, 2])
    >>> report = ec.check(path, {"a": 0, "b": 1, "c": 0}, 2)
    >>> report.valid, report.loads, report.alpha
    (True, [6, 1], 2)
    """
    graph = as_graph(graph)
    if isinstance(colors, Coloring):
        k = colors.k if k is None else k
        colors = colors._colors_on(graph)
    if k is None:
        raise InputError("k is required unless colors is a Coloring, since empty classes change α")
    request = bind_request(
        graph,
        k,
        weights=weights,
        constraints=constraints,
        aims=aims,
        wishes=wishes,
        shares=shares,
        any_k=True,
    )
    return judge(request, colors)


def judge(request: Request, given: Any) -> Report:
    """`check`, for an input that is already bound."""
    graph, k, shares = request.graph, request.k, request.shares
    colors, faults = _read_colors(given, graph, k)
    fairness = measure_fairness(request.weights, colors, k, shares)
    aims = tuple(measure_aim(aim, colors, k, shares) for aim in request.aims)
    shortfall = None if request.wishes is None else find_unmet(request.wishes, colors, k)
    breaches = broken_rules(request.rules, graph.labels, colors, fairness.loads)
    return Report(
        find_conflicts(graph, colors, k),
        [*faults, *(breach.sentence for breach in breaches)],
        *fairness,
        gaps=[figures.gap for figures in aims],
        cost=0 if shortfall is None else shortfall.cost,
        _findings=Findings(request, frozen(colors), aims, shortfall),
    )


def certify_request(
    request: Request, colors: Array, guarantee: Guarantee | None = None
) -> Coloring:
    """The only way to a `Coloring`: `colors` must be valid and keep `guarantee`."""
    report = judge(request, colors)
    faults = [*report.conflicts[:3], *report.violations[:3]]
    if guarantee is not None and guarantee.alpha is not None and report.alpha > guarantee.alpha:
        faults.append(f"α = {short_text(report.alpha)} is above what {guarantee.method} promises")
    if faults:
        raise AssertionError(f"a bug in equicolor made a result that fails its check: {faults}")
    findings = findings_of(report)
    is_uneven = any(aim.gap or not aim.is_within or any(aim.category_gaps) for aim in findings.aims)
    return Coloring(
        k=request.k,
        colors=findings.colors,
        loads=report.loads,
        alpha=report.alpha,
        spread=report.spread,
        peak=report.peak,
        gaps=report.gaps,
        cost=report.cost,
        optimal=not (report.spread or report.cost or is_uneven),
        guarantee=guarantee,
        _findings=findings,
    )


def _read_colors(colors: Any, graph: Graph, k: int) -> tuple[Array, list[str]]:
    """The colors with `UNCOLORED` in place of each wrong one, and a sentence for each fault."""
    count, faults = len(graph), []
    if (mapping := by_label(colors)) is not None:
        faults = [
            f"item {key!r} is not in the input" for key in mapping if key not in graph._positions
        ]
        values = in_vertex_order(mapping, graph.labels, "colors")
    else:
        values = as_sequence(colors, "colors")
        if len(values) > count:
            faults.append(f"there are {len(values):,} colors for {count:,} items")
        if len(values) != count:
            values = plain_values(values)[:count] + [None] * (count - len(values))
    if isinstance(values, np.ndarray) and values.dtype.kind in "biu":
        numbered = values.astype(np.int64)
        numbered[(numbered < 0) | (numbered >= k)] = UNCOLORED
    else:
        numbered = np.array([_color_number(value, k) for value in values], np.int64)
    for vertex in np.flatnonzero(numbered == UNCOLORED).tolist():
        value = values.item(vertex) if isinstance(values, np.ndarray) else values[vertex]
        faults.append(f"item {graph.labels[vertex]!r} {_fault(value, k)}")
    return numbered, faults


def _fault(value: Any, k: int) -> str:
    return "is unassigned" if is_missing(value) else f"has the color {value!r}, not 0 to {k - 1}"


def _color_number(value: Any, k: int) -> int:
    # Whole floats count, since a pandas column with a gap holds nothing else.
    number: Any = value
    is_number = isinstance(value, int | np.bool_ | numbers.Real | Decimal) and not is_missing(value)
    if is_number and 0 <= number < k and number == int(number):
        return int(number)
    return UNCOLORED

"""Tail bounds for sums of partly dependent variables, from colorings of their dependency graph."""

import math
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np

from equicolor.errors import InputError
from equicolor.model.adapters import as_graph, attribute_of
from equicolor.model.arrays import Array, group_by
from equicolor.model.exact import Exact, short_text, to_exact
from equicolor.model.graph import Graph
from equicolor.model.labels import in_vertex_order, plain_values
from equicolor.theory.constructions.two_eq1 import two_eq1
from equicolor.theory.steps.probes import few_colors

SIDES = ("upper", "lower", "two-sided")

_ROUNDING = 1e-14  # Above the relative error of the float steps; each bound is raised by it.
_PLAINLY_EXACT = 2**53


@dataclass(frozen=True)
class TailBound:
    """Upper bounds on the probability of a deviation, each at most 1.

    The fields are natural logarithms, which survive however small the probability is. The
    properties are plain floats; one too small for a float is the smallest float, not 0.

    Attributes:
        log_paper: The closed form of Barman and Viswanathan.
        log_union: The union bound in its proof, on an actual 2-EQ1 coloring.
        log_janson: Janson's bound, on a coloring with few colors.
    """

    log_paper: float
    log_union: float
    log_janson: float

    @property
    def log_best(self) -> float:
        return min(self.log_paper, self.log_union, self.log_janson)

    @property
    def paper(self) -> float:
        return _probability(self.log_paper)

    @property
    def union(self) -> float:
        return _probability(self.log_union)

    @property
    def janson(self) -> float:
        return _probability(self.log_janson)

    @property
    def best(self) -> float:
        """The smallest of the three."""
        return _probability(self.log_best)


def tail_bound(graph: Any, lower: Any, upper: Any, t: Any, *, side: str = "upper") -> TailBound:
    """Bound the probability that a sum of bounded variables is at least `t` from its mean.

    The variables of every independent set of `graph` must be *mutually* independent. Joining
    just the dependent pairs is not enough. It costs about as much as `theory.two_eq1`.

    Args:
        graph: The dependency graph, with a vertex for each variable.
        lower: The least value of every variable; or of each, as a sequence, a mapping by label or
            an attribute's name.
        upper: The greatest value, likewise.
        t: The deviation, above 0.
        side: "upper", "lower" or "two-sided".

    >>> import equicolor as ec
    >>> chain = ec.Graph.from_edges([(v, v + 1) for v in range(999)])
    >>> bound = ec.tail_bound(chain, 0, 1, 100)
    >>> f"{bound.paper:.2g} {bound.union:.2g} {bound.janson:.2g}"
    '0.11 0.0038 4.5e-05'

    Barman and Viswanathan, "Equitable Colorings of Vertex-Weighted Graphs", appendix B; Janson,
    "Large deviations for sums of partly dependent random variables".
    """
    graph = as_graph(graph)
    if side not in SIDES:
        raise InputError(f"side must be one of {', '.join(SIDES)}; not {side!r}")
    deviation = _number(t, "t")
    if deviation <= 0:
        raise InputError(f"t must be above 0, not {short_text(deviation)}")
    widths = _widths(graph, lower, upper)
    if not (widest := widths.max(initial=0)):
        return TailBound(-math.inf, -math.inf, -math.inf)

    # In units of the widest range nothing overflows. A square that underflows is rounded up.
    with np.errstate(under="ignore"):
        squares = (widths / widest).astype(np.float64) ** 2
    squares[widths > 0] = np.maximum(squares[widths > 0], sys.float_info.min)
    numerator = 2 * (deviation / Fraction(widest)) ** 2

    def hoeffding(variance: float) -> float:
        exponent: Fraction = min(numerator / Fraction(variance), Fraction(sys.float_info.max))
        return -float(exponent) * (1 - _ROUNDING)

    k = graph.max_degree + 1
    fair = _class_sums(squares, two_eq1(graph, k, weights=squares).colors)
    few = _class_sums(squares, few_colors(graph))
    logs = (
        math.log(k) + hoeffding(2 * k * math.fsum(fair) + k**2),
        _log_of_sum([hoeffding(k**2 * total) for total in fair if total]),
        hoeffding(math.fsum(map(math.sqrt, few)) ** 2),
    )
    both = math.log(2) if side == "two-sided" else 0
    return TailBound(*(min(log + both + _ROUNDING, 0.0) for log in logs))


def _class_sums(squares: Array, colors: Any) -> list[float]:
    starts, vertices = group_by(colors, int(colors.max()) + 1)
    line = squares[vertices].tolist()
    return [math.fsum(line[start:stop]) for start, stop in pairwise(starts.tolist())]


def _log_of_sum(logs: list[float]) -> float:
    largest = max(logs)
    return largest + math.log(math.fsum(math.exp(log - largest) for log in logs))


def _probability(log: float) -> float:
    if log == -math.inf:
        return 0.0
    return min(math.nextafter(math.exp(log), math.inf), 1.0)


def _widths(graph: Graph, lower: Any, upper: Any) -> Array:
    """Each variable's upper limit less its lower one, exact or rounded once."""
    lows, highs = _limits(graph, lower, "lower"), _limits(graph, upper, "upper")
    if lows.dtype != highs.dtype:
        lows, highs = (np.array(list(map(to_exact, e.tolist())), object) for e in (lows, highs))
    widths: Array = np.broadcast_to(highs - lows, len(graph))
    if (widths < 0).any():
        item = graph.labels[int(np.argmax(widths < 0))]
        raise InputError(f"the lower limit of item {item!r} is above its upper limit")
    return widths


def _limits(graph: Graph, given: Any, name: str) -> Array:
    """One limit for all, or one for each vertex: floats where they are exact, else objects."""
    if isinstance(given, str):
        given = attribute_of(graph, given)
    if not isinstance(given, Iterable):
        return _compact([_number(given, name)])
    values = plain_values(in_vertex_order(given, graph.labels, f"{name} limits"))
    if _are_floats(values):
        return np.array(values, np.float64)
    return _compact(
        [
            _number(value, f"the {name} limit of item {label!r}")
            for value, label in zip(values, graph.labels, strict=True)
        ]
    )


def _are_floats(values: list[Any]) -> bool:
    return all(type(value) in (int, float) and abs(value) <= _PLAINLY_EXACT for value in values)


def _compact(numbers: list[Exact]) -> Array:
    return np.array(numbers, np.float64 if _are_floats(numbers) else object)


def _number(value: Any, subject: str) -> Exact:
    try:
        return to_exact(value)
    except InputError as error:
        raise InputError(f"{subject} {error}") from None

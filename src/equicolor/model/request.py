"""One call's input, checked and bound to one graph and one k."""

from __future__ import annotations

import math
from collections.abc import Mapping, Set
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from equicolor.errors import InputError
from equicolor.model.adapters import as_graph, weights_of
from equicolor.model.arrays import UNCOLORED, Array
from equicolor.model.coloring import Coloring
from equicolor.model.constraints import Constraints
from equicolor.model.exact import Ratio, as_typed, positive_number
from equicolor.model.graph import Graph
from equicolor.model.labels import by_label, is_collection, plain_values, without_floats
from equicolor.model.limits import MAX_COLORS, color_count, whole_number
from equicolor.model.measures import Measure, bind_aims
from equicolor.model.rules import NO_RULES, Rules, bind_rules
from equicolor.model.weights import Weights
from equicolor.model.wish_list import WishList, bind_wishes


@dataclass(frozen=True, eq=False)
class Request:
    """What to split, the rules to keep, and what makes one plan better than another.

    Attributes:
        previous: Each item's earlier color, or `UNCOLORED`.
        wishes: `None` where there is no wish.
        shares: Scaled to a mean of 1; `None` where they are equal.
        minimize: "spread" or "peak".
        alpha: The α that is fair enough; `math.inf` where α does not count.
        mean_share: The mean of the shares as they were given, by which views scale them back.
    """

    graph: Graph
    k: int
    weights: Weights
    rules: Rules = NO_RULES
    previous: Array | None = None
    aims: tuple[Measure, ...] = ()
    wishes: WishList | None = None
    shares: tuple[Fraction, ...] | None = None
    minimize: str = "spread"
    alpha: Ratio = 1
    mean_share: Fraction = Fraction(1)


def bind_request(
    graph: Any,
    k: Any,
    *,
    weights: Any = None,
    constraints: Constraints | None = None,
    previous: Any = None,
    aims: Any = (),
    wishes: Any = None,
    shares: Any = None,
    minimize: str = "spread",
    alpha: Any = None,
    any_k: bool = False,
) -> Request:
    """Check the arguments of `color`. With `any_k`, allowed and wished colors may be from k up."""
    graph, k = as_graph(graph), color_count(k)
    if not isinstance(minimize, str) or minimize not in ("spread", "peak"):
        raise InputError(f"minimize must be 'spread' or 'peak', not {minimize!r}")
    weights, (scaled, mean) = weights_of(graph, weights), read_shares(shares, k)
    rules = bind_rules(constraints, graph, k, weights, any_k=any_k)
    measures = bind_aims(aims, graph, min(scaled or [Fraction(1)]))
    wish_list = bind_wishes(wishes, graph, k, any_k=any_k)
    if alpha is None:
        only_peak = minimize == "peak" and not measures and wish_list is None and previous is None
        alpha = math.inf if only_peak else 1
    earlier, enough = read_previous(previous, graph), read_alpha(alpha)
    return Request(
        graph, k, weights, rules, earlier, measures, wish_list, scaled, minimize, enough, mean
    )


def read_alpha(alpha: Any) -> Ratio:
    enough = as_typed(alpha, "alpha")
    if enough < 1:
        raise InputError(f"alpha must be at least 1, not {alpha}")
    return enough


def read_shares(shares: Any, k: int) -> tuple[tuple[Fraction, ...] | None, Fraction]:
    """The shares scaled to a mean of 1, or `None` if they are equal; and the mean that they had."""
    if shares is None:
        return None, Fraction(1)
    if not is_collection(shares) or isinstance(shares, Mapping | Set):
        raise InputError(f"shares must be a sequence of numbers, not a {type(shares).__name__}")
    listed = plain_values(shares)
    if len(listed) != k:
        raise InputError(f"shares lists {len(listed)} shares, but k is {k}")
    exact = [positive_number(share, f"shares[{at}]") for at, share in enumerate(listed)]
    mean = Fraction(sum(exact), k)
    return (None if len(set(exact)) == 1 else tuple(share / mean for share in exact)), mean


def read_previous(previous: Any, graph: Graph) -> Array | None:
    """Each item's color in an earlier plan, which may lack new items and hold removed ones."""
    if previous is None:
        return None
    if isinstance(previous, Coloring) and previous._graph.labels == graph.labels:
        return previous.colors.astype(np.int64)
    plan = previous.to_dict() if isinstance(previous, Coloring) else by_label(previous)
    if plan is None:
        raise InputError(f"previous must be a Coloring or a mapping, not {type(previous).__name__}")
    given = list(map(plan.get, graph.labels))
    plain = [one if type(one) is int and 0 <= one < MAX_COLORS else UNCOLORED for one in given]
    colors = np.array(plain, np.int64)
    for item in np.flatnonzero(colors == UNCOLORED).tolist():
        if (color := without_floats(given[item])) is not None:
            name = f"the previous color of item {graph.labels[item]!r}"
            colors[item] = min(whole_number(color, name, 0), MAX_COLORS)
    if len(plan) and len(graph) and not any(label in plan for label in graph.labels):
        raise InputError(
            f"previous shares no item with the graph: it has {next(iter(plan))!r}, "
            f"and the graph has {graph.labels[0]!r}"
        )
    return colors

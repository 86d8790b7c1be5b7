"""Judge a coloring under a set function, which has its own definition of α."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from typing import Any

from equicolor.checker.loads import alpha_of
from equicolor.checker.verdict import certify_request
from equicolor.errors import InputError
from equicolor.model.arrays import Array
from equicolor.model.coloring import Coloring
from equicolor.model.exact import Exact, short_text, simplest, to_exact
from equicolor.model.graph import Graph
from equicolor.model.request import Request
from equicolor.model.results import Guarantee
from equicolor.model.weights import read_weights
from equicolor.model.wording import listing

SetFunction = Callable[[frozenset[Hashable]], Any]


def exact_value(value: SetFunction, items: Iterable[Hashable]) -> Exact:
    """What the caller's function gives for a set of labels, which must be a number from 0 up."""
    members = list(items)
    given = value(frozenset(members))
    try:
        number = to_exact(given)
        if number < 0:
            raise InputError(f"is negative ({given})")
    except InputError as error:
        raise InputError(f"the value of {listing(members) or 'the empty set'} {error}") from None
    return number


def certify_set_function(
    graph: Graph, k: int, value: SetFunction, colors: Array, guarantee: Guarantee | None
) -> Coloring:
    """A checked coloring whose loads are values, and whose α tries the removal of every vertex."""
    singles = read_weights([exact_value(value, [label]) for label in graph.labels], graph.labels)
    proper = certify_request(Request(graph, k, singles), colors)
    loads = [exact_value(value, members) for members in proper.classes]
    surplus = max(
        min((exact_value(value, set(members) - {gone}) for gone in members), default=0)
        for members in proper.classes
    )
    alpha, spread = alpha_of(surplus, min(loads)), simplest(max(loads) - min(loads))
    if guarantee is not None and guarantee.alpha is not None and alpha > guarantee.alpha:
        raise AssertionError(
            f"α = {short_text(alpha)} is above what {guarantee.method} promises: either the set "
            "function changes its answers, or this is a bug in equicolor"
        )
    optimal = alpha == 1 and spread == 0
    return replace(
        proper,
        loads=loads,
        alpha=alpha,
        spread=spread,
        peak=max(loads),
        optimal=optimal,
        guarantee=guarantee,
    )

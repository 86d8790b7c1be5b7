"""Parts of a request: some of its items and rules, or all of it with a change.

A `Rule`'s key is here a position in the bound `together` or `quotas`, or a vertex in `allowed`.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from equicolor.errors import Rule
from equicolor.model.columns import read_categories
from equicolor.model.constraints import Constraints, Quota
from equicolor.model.graph import Graph, from_numbered_edges
from equicolor.model.request import Request
from equicolor.model.rules import Rules

LIMITS = "min_size", "max_size", "min_load", "max_load"
FIELDS = "together", "allowed", "strata", "quotas", *LIMITS


class Case(NamedTuple):
    """Some items, to be placed under their conflicts with each other and some rules.

    The other items are only filling, of which each limit may put any part in any class. So
    leaving out an item or a rule never makes a case harder, even under a least size or load.
    """

    items: tuple[int, ...]
    rules: tuple[Rule, ...]


def case_of(rules: Rules, items: Iterable[int], fields: Collection[str] = FIELDS) -> Case:
    """The items, with each rule of those fields that bears on them."""
    keys: dict[str, Iterable[Any]] = {
        "together": range(len(rules.together)),
        "allowed": sorted(rules.allowed),
        "quotas": range(len(rules.quotas)),
    }
    names = (name for name in fields_in(rules) if name in fields)
    every = [Rule(name, key) for name in names for key in keys.get(name, [None])]
    return narrowed(rules, sorted(map(int, items)), every)


def narrowed(rules: Rules, items: Iterable[int], listed: Iterable[Rule]) -> Case:
    """The case without the rules that say nothing about its items."""
    kept = dict.fromkeys(items)

    def bears(name: str, key: Any) -> bool:
        if name == "together":
            return len(kept.keys() & rules.together[key]) > 1
        return name != "allowed" or key in kept

    return Case(tuple(kept), tuple(rule for rule in listed if bears(*rule)))


def fields_in(rules: Rules) -> list[str]:
    held = ((name, getattr(rules, name)) for name in FIELDS)
    return [name for name, one in held if isinstance(one, np.ndarray) or one]


def without(rules: Rules, dropped: Collection[Rule]) -> Rules:
    def kept(name: str) -> tuple[Any, ...]:
        listed = enumerate(getattr(rules, name))
        return tuple(one for at, one in listed if (name, at) not in dropped)

    allowed = {item: one for item, one in rules.allowed.items() if ("allowed", item) not in dropped}
    rules = replace(rules, together=kept("together"), allowed=allowed, quotas=kept("quotas"))
    return replace(rules, **{name: getattr(Rules(), name) for name, key in dropped if key is None})


def without_conflicts(graph: Graph) -> Graph:
    none = np.zeros(0, np.int32)
    return from_numbered_edges(graph.labels, none, none)


def at_k(request: Request, k: int) -> Request:
    """Only what bears on validity and α, at any k. For another k, each limit must be one number."""
    rules = request.rules
    if k != request.k:
        firsts = {name: getattr(rules, name)[0] for name in fields_in(rules) if name in LIMITS}
        limits: dict[str, Any] = {
            name: np.full(k, one) if name.endswith("size") else (one,) * k
            for name, one in firsts.items()
        }
        allowed = {item: tuple(c for c in one if c < k) for item, one in rules.allowed.items()}
        rules = replace(rules, allowed=allowed, **limits)
    return Request(request.graph, k, request.weights, rules, alpha=request.alpha)


def as_given(
    listed: Iterable[Rule], request: Request, constraints: Constraints
) -> tuple[Rule, ...]:
    """The rules with the caller's keys. Binding has left out those that rule nothing out."""
    graph, quotas = request.graph, list(constraints.quotas or ())
    sets = enumerate(map(tuple, constraints.together or ()))
    are_all_bound = len(quotas) == len(request.rules.quotas)
    keys: dict[str, Any] = {
        "together": [at for at, items in sets if len(items) > 1],
        "quotas": [at for at, one in enumerate(quotas) if are_all_bound or _binds(one, graph)],
        "allowed": graph.labels,
    }
    return tuple(Rule(name, None if key is None else keys[name][key]) for name, key in listed)


def _binds(quota: Quota, graph: Graph) -> bool:
    is_about_some = quota.of is not None or read_categories(quota.values, graph, "quotas").names
    return bool(is_about_some) and (quota.least, quota.most, quota.alone) != (0, None, True)

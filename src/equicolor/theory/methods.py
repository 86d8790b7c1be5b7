"""Run a construction by its name."""

from typing import Any

from equicolor import theory
from equicolor.errors import InputError
from equicolor.model.coloring import Coloring
from equicolor.model.graph import assemble
from equicolor.theory.sources import SOURCES
from equicolor.theory.steps.arguments import read_problem

# `soft_conflicts` runs on wishes, and would seem here to keep the hard conflicts of a graph.
METHODS = tuple(name for name in SOURCES if name != "soft_conflicts")

_TAKERS = {
    "eps": ("bucketed", "low_weight", "randomized"),
    "parts": ("partition_equitable", "strong_partition"),
}


def run_method(
    name: str,
    graph: Any,
    k: int,
    *,
    weights: Any = None,
    eps: Any = None,
    seed: int = 0,
    parts: Any = None,
) -> Coloring:
    """The coloring of the construction `name`, whose hypothesis must hold.

    Without `eps`, it takes the best ε for `k`. `fill` starts from no colors, and `subadditive`
    values a set at its weight.
    """
    if name not in METHODS:
        raise InputError(f"there is no method {name!r}; the methods are {', '.join(METHODS)}")
    for option, value in (("eps", eps), ("parts", parts)):
        if value is not None and name not in _TAKERS[option]:
            raise InputError(f"{name} takes no {option}; only {', '.join(_TAKERS[option])} do")
    if parts is None and name in _TAKERS["parts"]:
        raise InputError(f"{name} needs parts (strata): a category for each item")

    graph, k, weights = read_problem(graph, k, weights)
    # The graph carries the weights, since not every construction has an argument for them.
    if weights is not graph._weights:
        graph = assemble(graph._adjacency, graph.labels, weights, graph.attributes, graph._origin)
    options: dict[str, Any] = {
        option: value
        for option, value in (("eps", eps), ("parts", parts))
        if name in _TAKERS[option]
    }
    if name in ("randomized", "load_floor"):
        options["seed"] = seed
    elif name == "fill":
        options["partial"] = {}
    elif name == "subadditive":
        weight_of = dict(zip(graph.labels, weights.tolist(), strict=True))
        options["value"] = lambda items: sum(map(weight_of.__getitem__, items))
    coloring: Coloring = getattr(theory, name)(graph, k, **options)
    return coloring

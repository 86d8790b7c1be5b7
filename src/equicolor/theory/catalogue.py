"""Every hypothesis and bound, stated once for the constructions, the solver and `guarantees`.

Each function named after a construction gives its `Guarantee` for an input. There, `k=None`
stands for the smallest k that will do, and `eps=None` for the best ε at that k.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate
from typing import Any

import numpy as np

from equicolor.model.adapters import as_graph, weights_of
from equicolor.model.exact import Exact, short_text, simplest
from equicolor.model.graph import Graph
from equicolor.model.limits import color_count
from equicolor.model.request import Request
from equicolor.model.results import Guarantee
from equicolor.model.weights import Weights
from equicolor.theory.sources import SOURCES
from equicolor.theory.steps.epsilon import INVERSE_E_BELOW, ln_above, smallest_eps, sqrt_below
from equicolor.theory.steps.probes import color_total, largest_component, path_positions
from equicolor.theory.steps.sums import heaviest_share

# A construction with an ε keeps α ≤ 1 + slope·ε, for any ε up to its largest.
_SLOPE = {"bucketed": 3, "low_weight": 7, "randomized": 25}
_LARGEST_EPS = {
    "bucketed": Fraction(1, 10),
    "low_weight": Fraction(1, 10),
    "randomized": Fraction(1, 100),
}


def guarantees(graph: Any, k: int | None = None, *, weights: Any = None) -> list[Guarantee]:
    """What each construction promises for this input, and from which k.

    A construction with an ε is listed at the best ε for `k`. Without `k`, each is listed at the
    smallest k at which it applies. It costs a sort and a few passes over the graph.

    >>> import equicolor as ec
    >>> path = ec.Graph.from_edges([(v, v + 1) for v in range(9)], weights=range(10))
    >>> [(g.method, g.alpha) for g in ec.guarantees(path, 6) if g.applies and g.alpha]
    [('strong', 1), ('paths', 1), ('two_eq1', 2), ('subadditive', 2)]
    """
    graph = as_graph(graph)
    k = None if k is None else color_count(k)
    weights = weights_of(graph, weights)
    one_part = partition_equitable(graph, k, [len(graph)])
    return [
        hajnal_szemeredi(graph, k, weights),
        strong(graph, k),
        components(k, largest_component(graph)),
        paths(k, path_positions(graph) is not None),
        distinct_weights(graph, k, weights),
        round_robin(graph, k),
        bucketed(graph, k),
        low_weight(graph, k, weights, color_total(graph)),
        randomized(graph, k, weights),
        two_eq1(graph, k),
        subadditive(graph, k),
        strong_partition(graph, k),
        replace(one_part, reason=f"{one_part.reason} (for one part; η grows with more)"),
        fill(graph, k),
        load_floor(graph, k, weights),
    ]


def best_guarantee(graph: Graph, k: int, weights: Weights) -> Guarantee | None:
    """The first of `guarantees` that applies with the smallest α, found without the full list.

    The constructions that are not tried need more colors than `strong`, which is exact.
    """
    degree = graph.max_degree
    if k > degree:
        for guarantee in (hajnal_szemeredi(graph, k, weights), strong(graph, k)):
            if guarantee.applies:
                return guarantee
        if size := largest_component(graph, k):
            return components(k, size)
        if k >= 3 and path_positions(graph) is not None:
            return paths(k, True)
        most = math.floor(k * _LARGEST_EPS["low_weight"])
        if k >= 2 * degree and most >= 2 and (base_colors := color_total(graph, most)):
            guarantee = low_weight(graph, k, weights, base_colors)
            if guarantee.applies:
                return guarantee
        return two_eq1(graph, k)
    return None


def strata_guarantee(graph: Graph, k: int) -> Guarantee | None:
    """The guarantee that any strata can be spread evenly, where it applies."""
    guarantee = strong_partition(graph, k)
    return guarantee if guarantee.applies else None


def soft_conflicts(request: Request) -> Guarantee:
    """EQ1 at no more than 1/k of the cost of all wishes, where wishes to be apart are all there is.

    `guarantees` leaves this out, since the edges of the graph that it is given are hard.
    """
    wishes = request.wishes
    obstacles = {
        "hard conflicts: give it a graph with no edges": request.graph.num_edges,
        "wishes other than apart": wishes is not None
        and (wishes.together.any() or len(wishes.seekers) or len(wishes.choosers)),
        "rules, aims or shares": request.rules or request.aims or request.shares,
        "previous plan": request.previous is not None,
        "goal other than EQ1": request.alpha != 1 or request.minimize != "spread",
    }
    reason = f"holds for any k; at most 1/{request.k:,} of the wishes' total cost is unmet"
    guarantee = Guarantee("soft_conflicts", 1, 1, True, reason, SOURCES["soft_conflicts"])
    obstacle = next((name for name, present in obstacles.items() if present), None)
    return _never(guarantee, f"allows no {obstacle}") if obstacle else guarantee


def eps_of(guarantee: Guarantee) -> Fraction:
    """The ε at which a guarantee was stated."""
    assert guarantee.alpha is not None
    return Fraction(guarantee.alpha - 1, _SLOPE[guarantee.method])


def two_eq1(graph: Graph, k: int | None) -> Guarantee:
    return _from_k("two_eq1", 2, k, "Δ+1", graph.max_degree + 1)


def subadditive(graph: Graph, k: int | None) -> Guarantee:
    return _from_k("subadditive", 2, k, "Δ+1", graph.max_degree + 1)


def fill(graph: Graph, k: int | None) -> Guarantee:
    return _from_k("fill", None, k, "Δ+1", graph.max_degree + 1)


def strong(graph: Graph, k: int | None) -> Guarantee:
    return _from_k("strong", 1, k, "3Δ", 3 * graph.max_degree)


def strong_partition(graph: Graph, k: int | None) -> Guarantee:
    return _from_k("strong_partition", None, k, "3Δ", 3 * graph.max_degree)


def components(k: int | None, largest: int) -> Guarantee:
    return _from_k("components", 1, k, "the largest component", largest)


def paths(k: int | None, all_paths: bool) -> Guarantee:
    guarantee = _from_k("paths", 1, k, "", 3)
    return guarantee if all_paths else _never(guarantee, "needs every component to be a path")


def load_floor(graph: Graph, k: int | None, weights: Weights) -> Guarantee:
    guarantee = _from_k("load_floor", None, k, "Δ+1", graph.max_degree + 1)
    if not guarantee.applies:
        return guarantee
    percent = math.floor(100 * floor_over_mean(k or graph.max_degree + 1, weights))
    floor = f"every load is at least {percent}% of the mean"
    worth = floor if percent > 0 else "with weights so few or so heavy, its floor says nothing"
    return replace(guarantee, reason=f"{guarantee.reason}; {worth}")


def floor_over_mean(k: int, weights: Weights) -> Fraction:
    """The floor of `load_floor` over the mean load W/k, rounded up by a hair."""
    ln_below = max(-ln_above(Fraction(1, k)), Fraction(0))
    return 1 - INVERSE_E_BELOW - 5 * k * sqrt_below(heaviest_share(weights) * ln_below)


def hajnal_szemeredi(graph: Graph, k: int | None, weights: Weights) -> Guarantee:
    guarantee = _from_k("hajnal_szemeredi", 1, k, "Δ+1", graph.max_degree + 1)
    return guarantee if weights.all_equal else _never(guarantee, "needs equal weights")


def partition_equitable(graph: Graph, k: int | None, sizes: Sequence[int]) -> Guarantee:
    rising = sorted(sizes)
    # Among parts of one size, the last has the largest ratio.
    totals = dict(zip(rising, accumulate(rising), strict=True))
    eta = max((Fraction(total, size) for size, total in totals.items() if size), default=1)
    least = math.ceil((4 * eta + 2) * graph.max_degree)
    return _from_k("partition_equitable", None, k, "(4η+2)Δ", least, f"η = {short_text(eta)}")


def distinct_weights(graph: Graph, k: int | None, weights: Weights) -> Guarantee:
    falling = weights.values[weights.heaviest_first]
    distinct = int(np.count_nonzero(falling[1:] != falling[:-1])) + 1
    least = (8 * distinct + 10) * graph.max_degree
    return _from_k("distinct_weights", 1, k, "(8d+10)Δ", least, f"d = {distinct:,}")


def round_robin(graph: Graph, k: int | None) -> Guarantee:
    square = 16 * len(graph) * graph.max_degree
    return _from_k("round_robin", 1, k, "4√(nΔ)", math.isqrt(max(square - 1, 0)) + 1)


def bucketed(graph: Graph, k: int | None, eps: Fraction | None = None) -> Guarantee:
    def least(eps: Fraction) -> int:
        return math.ceil(4 * (1 + 1 / eps) ** 2 * (ln_above(1 / eps) + 4) * degree)

    degree = max(graph.max_degree, 1)
    loosest = eps or _LARGEST_EPS["bucketed"]
    min_k = least(loosest)
    count = k or min_k
    eps = eps or smallest_eps(lambda eps: least(eps) <= count, loosest)
    return _with_eps("bucketed", count, eps, "4(1+1/ε)²(ln(1/ε)+4)Δ", least(eps), min_k)


def low_weight(
    graph: Graph, k: int | None, weights: Weights, base_colors: int, eps: Fraction | None = None
) -> Guarantee:
    def least(eps: Fraction) -> int:
        return max(math.ceil(base_colors / eps), 2 * graph.max_degree)

    share = heaviest_share(weights)
    loosest = eps or _LARGEST_EPS["low_weight"]
    min_k = least(loosest)
    count = k or min_k
    eps = eps or min(max(Fraction(base_colors, count), share * count), loosest)
    guarantee = _with_eps("low_weight", count, eps, f"max({base_colors}/ε, 2Δ)", least(eps), min_k)
    if share * min_k > loosest:
        return _never(guarantee, _too_heavy("εW/k", loosest / min_k, share, min_k, loosest))
    if share * count > eps:
        reason = _too_heavy("εW/k", eps / count, share, count, eps)
        return replace(guarantee, applies=False, reason=f"{reason}, so k ≤ {eps // share:,}")
    return guarantee


def randomized(
    graph: Graph, k: int | None, weights: Weights, eps: Fraction | None = None
) -> Guarantee:
    def least(eps: Fraction) -> int:
        return math.ceil((max(graph.max_degree, 1) + 1) / eps)

    def allowed(k: int, eps: Fraction) -> Fraction:
        return eps**2 / (k**2 * ln_above(k))

    share = heaviest_share(weights)
    loosest = eps or _LARGEST_EPS["randomized"]
    min_k = least(loosest)
    count = k or min_k
    eps = eps or smallest_eps(lambda e: least(e) <= count and share <= allowed(count, e), loosest)
    guarantee = _with_eps("randomized", count, eps, "(Δ+1)/ε", least(eps), min_k)
    formula = "ε²W/(k² ln k)"
    if share > (limit := allowed(min_k, loosest)):
        return _never(guarantee, _too_heavy(formula, limit, share, min_k, loosest))
    if share > (limit := allowed(count, eps)):
        reason = _too_heavy(formula, limit, share, count, eps)
        return replace(guarantee, applies=False, reason=reason)
    return guarantee


def _from_k(
    method: str, alpha: Exact | None, k: int | None, formula: str, least: int, given: str = ""
) -> Guarantee:
    """A guarantee whose hypothesis is k ≥ `least`."""
    min_k = max(least, 1)
    applies = k is None or k >= min_k
    threshold = f"{formula} = {least:,}" if formula else f"{least:,}"
    condition = f"k ≥ {threshold}" + (f" at {given}" if given else "")
    reason = f"holds for {condition}" if applies else f"needs {condition}, but k is {k:,}"
    return Guarantee(method, alpha, min_k, applies, reason, SOURCES[method])


def _with_eps(
    method: str, k: int, eps: Fraction, formula: str, least: int, min_k: int
) -> Guarantee:
    alpha = simplest(1 + _SLOPE[method] * eps)
    guarantee = _from_k(method, alpha, k, formula, least, f"ε = {short_text(eps)}")
    if eps > (largest := _LARGEST_EPS[method]):
        return _never(guarantee, f"needs ε ≤ {short_text(largest)}, not {short_text(eps)}")
    return replace(guarantee, min_k=min_k)


def _never(guarantee: Guarantee, reason: str) -> Guarantee:
    """The guarantee for an input that no k would help. An earlier such reason is kept."""
    if guarantee.min_k is None:
        return guarantee
    return replace(guarantee, min_k=None, applies=False, reason=reason)


def _too_heavy(formula: str, limit: Fraction, share: Fraction, k: int, eps: Fraction) -> str:
    return (
        f"needs no weight above {formula}, which is {float(limit):.3g} of the total at "
        f"k = {k:,} and ε = {short_text(eps)}, but the heaviest is {float(share):.3g} of it"
    )

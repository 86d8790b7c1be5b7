"""Hard and random instances. The same arguments and seed give the same graph."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from equicolor.errors import InputError
from equicolor.model.arrays import Array
from equicolor.model.exact import as_typed, short_text
from equicolor.model.graph import Graph, from_numbered_edges
from equicolor.model.limits import MAX_DIGITS, require_size, whole_number

__all__ = ["eqx_path", "lower_bound", "random_graph", "regular_graph"]

_Random = np.random.Generator

_DISTRIBUTIONS: dict[str, Callable[[_Random, int], Array]] = {
    "equal": lambda random, n: np.ones(n, np.int64),
    "uniform": lambda random, n: random.integers(1, 1001, n),
    "few-valued": lambda random, n: random.choice([1, 5, 25], n),
    "geometric": lambda random, n: 2 ** random.integers(0, 31, n),
    "heavy-tailed": lambda random, n: (10 / (1 - random.random(n))).astype(np.int64),
    "half-zero": lambda random, n: random.integers(1, 1001, n) * random.integers(0, 2, n),
}
_SWITCHING_ROUNDS = 200


def __dir__() -> list[str]:
    return list(__all__)


def lower_bound(delta: int) -> Graph:
    """A graph of odd maximum degree Δ ≥ 3 on which fewer than 3Δ/2 colors leave α ≥ 140/99.

    It is K(Δ,Δ) with sides of weight 140 and 99, whose ratio is just under √2, beside a clique of
    Δ+1 vertices of weight 0.

    >>> lower_bound(3).weights
    (140, 140, 140, 99, 99, 99, 0, 0, 0, 0)

    Barman and Viswanathan, "Equitable Colorings of Vertex-Weighted Graphs", section 3.
    """
    delta = whole_number(delta, "delta", 3)
    if delta % 2 == 0:
        raise InputError(f"delta must be odd, not {delta}: the argument rests on its parity")
    require_size(3 * delta + 1, delta * (3 * delta + 1) // 2)
    left, right = np.divmod(np.arange(delta * delta), delta)
    clique = 2 * delta + np.array(np.triu_indices(delta + 1, 1))
    tails, heads = np.hstack([[left, delta + right], clique])
    weights = np.repeat([140, 99, 0], [delta, delta, delta + 1])
    return from_numbered_edges(range(len(weights)), tails, heads, weights)


def eqx_path(n: int, alpha: Any) -> Graph:
    """A path of n vertices with no α-EQX coloring in fewer than n colors.

    Its weights are β, β², …, for the smallest whole β above α+1.

    >>> eqx_path(4, 1.5).weights
    (3, 9, 27, 81)

    Barman and Viswanathan, "Equitable Colorings of Vertex-Weighted Graphs", appendix C.
    """
    n, bound = whole_number(n, "n", 1), as_typed(alpha, "alpha")
    if not 1 <= bound < math.inf:
        raise InputError(f"alpha must be finite and at least 1, not {short_text(bound)}")
    base = math.floor(bound) + 2
    if n >= MAX_DIGITS / math.log10(base):
        raise InputError(f"n = {n:,} would make weights of more than {MAX_DIGITS:,} digits")
    weights = [base**power for power in range(1, n + 1)]
    return from_numbered_edges(range(n), np.arange(n - 1), np.arange(1, n), weights)


def random_graph(n: int, degree: Any, *, weights: str = "uniform", seed: int = 0) -> Graph:
    """A uniformly random graph with n vertices and the given average degree.

    `weights` names a distribution of whole numbers: "equal" (1), "uniform" (1 to 1,000),
    "few-valued" (1, 5 or 25), "geometric" (a power of 2, up to 2³⁰), "heavy-tailed" (Pareto with
    shape 1, from 10) or "half-zero" (0 or uniform). It takes O(n + m log m) time.

    >>> random_graph(1000, 6, weights="heavy-tailed", seed=1)
    <Graph: 1,000 vertices, 3,000 edges, weighted>
    """
    n, average = whole_number(n, "n", 1), as_typed(degree, "degree")
    if not 0 <= average <= n - 1:
        raise InputError(f"degree must be from 0 to n−1 = {n - 1:,}, not {short_text(average)}")
    edges = int(n * average // 2)
    require_size(n, edges)
    distribution, random = _distribution(weights), _generator(seed)
    # Pair number p joins a vertex to the one 1 + p // n further round a ring.
    gaps, tails = np.divmod(random.choice(n * (n - 1) // 2, edges, replace=False), n)
    return from_numbered_edges(range(n), tails, (tails + gaps + 1) % n, distribution(random, n))


def regular_graph(n: int, degree: int, *, weights: str = "uniform", seed: int = 0) -> Graph:
    """A random graph with n vertices that all have the given degree.

    The ends of edges are paired at random, and loops and repeats are switched away, so the graph
    is close to uniform but not exactly. `weights` is as in `random_graph`.

    >>> regular_graph(10, 3).max_degree
    3
    """
    n, degree = whole_number(n, "n", 1), whole_number(degree, "degree", 0)
    if degree >= n:
        raise InputError(f"degree must be below n = {n:,}, not {degree:,}")
    if n * degree % 2:
        raise InputError(f"n = {n:,} and degree = {degree:,} are both odd, but edges have two ends")
    require_size(n, n * degree // 2)
    distribution, random = _distribution(weights), _generator(seed)
    if 2 * degree < n:
        tails, heads = _regular_edges(n, degree, random)
    else:  # Switching needs room, so a dense graph is made as a sparse one's complement.
        absent = _regular_edges(n, n - 1 - degree, random)
        present = ~np.tri(n, dtype=bool)
        present[absent.min(axis=0), absent.max(axis=0)] = False
        tails, heads = np.nonzero(present)
    return from_numbered_edges(range(n), tails, heads, distribution(random, n))


def _distribution(name: str) -> Callable[[_Random, int], Array]:
    if not isinstance(name, str) or name not in _DISTRIBUTIONS:
        raise InputError(f"weights must be one of {', '.join(_DISTRIBUTIONS)}; not {name!r}")
    return _DISTRIBUTIONS[name]


def _generator(seed: int) -> _Random:
    return np.random.default_rng(whole_number(seed, "seed", 0))


def _regular_edges(n: int, degree: int, random: _Random) -> Array:
    """The two rows of ends of a simple regular graph."""
    while True:  # A tiny graph can run out of switches, and then starts again.
        ends = random.permutation(np.arange(n).repeat(degree)).reshape(2, -1)
        for _ in range(_SWITCHING_ROUNDS):
            keys = np.sort(_keys(ends, n))
            ends = np.array(np.divmod(keys, n))
            faulty = (ends[0] == ends[1]) | (np.diff(keys, prepend=-1) == 0)
            if not faulty.any():
                return ends
            _switch(ends, keys, np.flatnonzero(faulty), n, random)


def _switch(ends: Array, keys: Array, faulty: Array, n: int, random: _Random) -> None:
    """Trade ends between each faulty edge and a random one, where that makes two new edges."""
    partners = random.choice(len(keys), len(faulty), replace=False)
    # No edge may be in two trades at once, so of two faulty edges at most one goes ahead.
    going = np.isin(faulty, partners, invert=True)
    faulty, partners = faulty[going], partners[going]
    side = random.integers(2, size=len(faulty))
    first = np.array([ends[0, faulty], ends[side, partners]])
    second = np.array([ends[1, faulty], ends[1 - side, partners]])
    fresh = np.ones(len(faulty), bool)
    for edges in (first, second):
        wanted = _keys(edges, n)
        fresh &= (edges[0] != edges[1]) & (
            keys.take(keys.searchsorted(wanted), mode="clip") != wanted
        )
    ends[:, faulty[fresh]], ends[:, partners[fresh]] = first[:, fresh], second[:, fresh]


def _keys(ends: Array, n: int) -> Array:
    keys: Array = np.minimum(*ends) * n + np.maximum(*ends)
    return keys

"""Hard graphs and awkward weights for the tests of the constructions."""

import itertools
import random
from fractions import Fraction

import oracle
import pytest

import equicolor as ec


def disjoint(edges, size, copies):
    return [(u + size * copy, v + size * copy) for copy in range(copies) for u, v in edges]


def biclique(left, right):
    return [(u, left + v) for u in range(left) for v in range(right)]


def clique(size):
    return list(itertools.combinations(range(size), 2))


def _regular(delta, count, rng):
    graph = ec.instances.regular_graph(count + count % 2, delta, seed=rng.randrange(1000))
    return list(graph.edges()), len(graph)


def _copies(edges, size, count):
    copies = -(-count // size)
    return disjoint(edges, size, copies), size * copies


# Each makes about `count` vertices with maximum degree exactly `delta`.
FAMILIES = {
    "bicliques": lambda delta, count, rng: _copies(biclique(delta, delta), 2 * delta, count),
    "cliques": lambda delta, count, rng: _copies(clique(delta + 1), delta + 1, count),
    "stars": lambda delta, count, rng: _copies(biclique(1, delta), delta + 1, count),
    "regular": lambda delta, count, rng: _regular(delta, max(count, delta + 1), rng),
}

WEIGHTS = {
    "equal": lambda n, rng: [7] * n,
    "few-valued": lambda n, rng: rng.choices([1, 2, 50], k=n),
    "geometric": lambda n, rng: [2 ** (v % 150) for v in range(n)],
    "heavy-tailed": lambda n, rng: [rng.paretovariate(0.7) for _ in range(n)],
    "zeros": lambda n, rng: rng.choices([0, 0, 0, 1, 9], k=n),
    "all-zero": lambda n, rng: [0] * n,
    "extreme": lambda n, rng: [
        rng.choice([1e300, *[1e-300] * 9]) * rng.randint(1, 9) for _ in range(n)
    ],
    "near-2**63": lambda n, rng: [2**63 - rng.choice([1, 2, 3, 2**62]) for _ in range(n)],
    "fractions": lambda n, rng: [Fraction(rng.randint(1, 99), rng.randint(1, 9)) for _ in range(n)],
}


class Case:
    """A seeded graph of one family, which judges colorings with the oracle."""

    def __init__(self, family, delta, count, seed, weights="equal"):
        self.rng = random.Random(f"{family} {delta} {count} {seed} {weights}")
        edges, n = FAMILIES[family](delta, count, self.rng)
        self.n = n + seed % 2  # An isolated vertex breaks the family's rhythm.
        names = list(range(self.n))
        if seed % 3 == 2:
            self.rng.shuffle(names)
        self.edges = [(names[u], names[v]) for u, v in edges]
        self.graph = ec.Graph.from_edges(self.edges, self.n)
        self.weights = WEIGHTS[weights](self.n, self.rng)

    def alpha(self, coloring, k):
        colors = coloring.colors.tolist()
        assert oracle.is_proper(colors, self.edges, k)
        return oracle.alpha(colors, self.weights, k)


def bounded_degree_edges(n, delta, rng):
    """Random edges, added until no more fit under the degree bound."""
    pairs, degrees, edges = clique(n), [0] * n, []
    rng.shuffle(pairs)
    for u, v in pairs:
        if max(degrees[u], degrees[v]) < delta:
            edges.append((u, v))
            degrees[u] += 1
            degrees[v] += 1
    return edges


families = pytest.mark.parametrize("family", FAMILIES)
weightings = pytest.mark.parametrize("weights", WEIGHTS)


def cases(family, weights="equal", count=lambda delta: 13 * delta, deltas=(1, 2, 3, 5)):
    for delta in deltas:
        for seed in range(3):
            yield delta, Case(family, delta, count(delta) + seed, seed, weights)


def at_threshold(construction, case, k, *arguments, **options):
    """The coloring at exactly k colors, after a refusal of one color less."""
    with pytest.raises(ec.NotApplicableError, match=f"needs k ≥ .* = {k:,}"):
        construction(case.graph, k - 1, *arguments, **options)
    coloring = construction(case.graph, k, *arguments, **options)
    assert oracle.is_proper(coloring.colors.tolist(), case.edges, k)
    assert (coloring.guarantee.method, coloring.guarantee.min_k) == (construction.__name__, k)
    return coloring


def part_labels(case):
    yield [0] * case.n
    yield [vertex % 2 for vertex in range(case.n)]
    yield [vertex.bit_length() for vertex in range(case.n)]
    yield case.rng.choices(["a", "b", "c", None], [9, 3, 1, 2], k=case.n)


def one_giant_among_bicliques(delta, copies):
    """The giant's class is avoided by every left side, and so has to take every right side."""
    weights = ([20] * delta + [19] * delta) * copies
    return disjoint(biclique(delta, delta), 2 * delta, copies), [*weights, sum(weights)]

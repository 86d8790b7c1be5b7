import itertools
import random
from collections import Counter

import numpy as np
import oracle
import pytest
from theory_cases import (
    bounded_degree_edges,
)

import equicolor as ec
from equicolor.model.arrays import rows_of
from equicolor.theory.steps.solo_neighbors import restore_sizes


def only_immovable_solo_neighbors(rng):
    """A 6-coloring of 42 vertices of degree 5, with sizes 6, 7, 7, 7, 7 and 8.

    Fifteen outer vertices fill the last two classes, and have a neighbor in each of the others.
    A middle class has two vertices that can move but are nobody's solo neighbor, and five hubs
    that are solo neighbors but have a neighbor in every accessible class.
    """
    small, outer = list(range(6)), rng.sample(range(27, 42), 15)
    edges, hubs = [], []
    for middle in range(3):
        first, group = 6 + 7 * middle, outer[5 * middle : 5 * middle + 5]
        others = rng.sample(sorted(set(outer) - set(group)), 10)
        hubs.append(range(first + 2, first + 7))
        edges += itertools.product([first, first + 1, small[middle]], group)
        edges += zip([*hubs[-1]] * 2, others, strict=True)
        edges += itertools.product([small[3 + middle]], hubs[-1])
    for triangle in zip(*hubs, strict=True):
        edges += itertools.combinations(triangle, 2)
    return edges, np.repeat(rng.sample(range(6), 6), [6, 7, 7, 7, 7, 8])


def restore(edges, colors, k):
    graph = ec.Graph.from_edges(edges, len(colors))
    assert graph.max_degree < k
    assert oracle.is_proper(colors, edges, k)
    cases = restore_sizes(rows_of(graph.indptr), graph.indices, colors, k)
    assert oracle.is_proper(colors, edges, k)
    assert set(Counter(colors.tolist()).values()) == {len(colors) // k}
    return cases


@pytest.mark.parametrize("seed", range(25))
def test_kierstead_kostochka_trades_a_shared_solo_neighbor(seed):
    assert restore(*only_immovable_solo_neighbors(random.Random(seed)), 6)[0] == (
        "shared solo neighbor"
    )


def test_kierstead_kostochka_recurses_on_the_inaccessible_classes():
    """Each outer vertex is first joined to every inner class, so no path exists."""
    rng, longest = random.Random(0), 0
    for _ in range(400):
        k, size = rng.randint(4, 9), rng.randint(2, 5)
        inner = rng.randint(k // 2 + 1, k - 1)
        colors = np.repeat(range(k), [size - 1, *[size] * (k - 2), size + 1])
        degrees, edges = Counter(), set()
        for vertex, color in itertools.product(np.flatnonzero(colors >= inner), range(inner)):
            mate = min(np.flatnonzero(colors == color), key=lambda v: (degrees[v], rng.random()))
            edges.add((mate, vertex))
            degrees.update((mate, vertex))
        if max(degrees.values()) >= k:
            continue
        for u, v in bounded_degree_edges(len(colors), k, rng):
            if colors[u] != colors[v] and max(degrees[u], degrees[v]) < k - 1:
                edges.add((u, v))
                degrees.update((u, v))
        cases = restore(sorted(edges), colors, k)
        assert "solo" in cases[0]
        longest = max(longest, len(cases))
    assert longest > 1

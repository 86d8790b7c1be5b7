import itertools
from collections import Counter

import numpy as np
import oracle
from theory_cases import at_threshold, biclique, cases, disjoint, families

import equicolor as ec
from equicolor import theory
from equicolor.theory.constructions.hajnal_szemeredi import add_vertices


@families
def test_hajnal_szemeredi_at_its_threshold(family):
    for delta, case in cases(family, deltas=range(1, 9)):
        sizes = Counter(at_threshold(theory.hajnal_szemeredi, case, delta + 1).colors.tolist())
        assert len(sizes) == delta + 1
        assert max(sizes.values()) - min(sizes.values()) <= 1


def test_kierstead_kostochka_moves_a_solo_neighbor():
    steps = Counter()
    for delta, copies, spare in itertools.product(range(2, 8), range(1, 5), range(3)):
        edges = disjoint(biclique(delta, delta), 2 * delta + spare, copies)
        n = (2 * delta + spare) * copies
        colors, cases = add_vertices(ec.Graph.from_edges(edges, n), delta + 1, np.arange(n))
        assert oracle.is_proper(colors, edges, delta + 1)
        assert oracle.spreads_parts_evenly(colors, [0] * n, delta + 1)
        steps += cases
    assert steps["movable solo neighbor"] > 10

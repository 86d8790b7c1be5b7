from fractions import Fraction

import oracle
from theory_cases import at_threshold, cases, families, weightings

from equicolor import theory


@families
@weightings
def test_fill_at_its_threshold(family, weights):
    for delta, case in cases(family, weights, deltas=(1, 3)):
        whole = theory.hajnal_szemeredi(case.graph, delta + 1).colors
        partial = {v: int(whole[v]) for v in range(case.n) if whole[v] < delta and v % 3}
        rest = [vertex for vertex in range(case.n) if vertex not in partial]
        tight = at_threshold(theory.fill, case, delta + 1, partial, weights=case.weights)
        for coloring in (tight, theory.fill(case.graph, 3 * delta, partial, weights=case.weights)):
            assert partial.items() <= coloring.to_dict().items()
            added = [case.weights[vertex] for vertex in rest]
            share = sum(map(Fraction, added)) / (coloring.k - delta)
            for gains in oracle.class_weights(coloring.colors[rest], added, coloring.k):
                assert sum(gains) - max(gains, default=0) <= share

import oracle
import pytest
from theory_cases import at_threshold, cases, families, one_giant_among_bicliques, weightings

import equicolor as ec
from equicolor import theory
from equicolor.model.adapters import weights_of
from equicolor.theory.constructions.two_eq1 import swap_until_fair


@families
@weightings
def test_two_eq1_at_its_threshold(family, weights):
    for delta, case in cases(family, weights):
        coloring = at_threshold(theory.two_eq1, case, delta + 1, weights=case.weights)
        assert case.alpha(coloring, delta + 1) == coloring.alpha <= 2


@pytest.mark.parametrize("scale", [1, 0.1, 10**40 + 1])
@pytest.mark.parametrize(("delta", "copies"), [(3, 4), (5, 3), (7, 300)])
def test_two_eq1_takes_a_second_round_but_not_one_for_each_vertex(delta, copies, scale):
    edges, weights = one_giant_among_bicliques(delta, copies)
    weights = [weight * scale for weight in weights]
    graph = ec.Graph.from_edges(edges, len(weights), weights)
    colors, rounds = swap_until_fair(graph, delta + 1, weights_of(graph, None))
    assert 1 < rounds < 5
    assert oracle.is_proper(colors, edges, delta + 1)
    assert oracle.alpha(colors, weights, delta + 1) <= 2

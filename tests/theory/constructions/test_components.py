import oracle
import pytest
from theory_cases import at_threshold, cases, disjoint, weightings

import equicolor as ec
from equicolor import theory


@pytest.mark.parametrize("family", ["bicliques", "cliques", "stars"])
@weightings
def test_components_at_its_threshold(family, weights):
    for delta, case in cases(family, weights):
        k = 2 * delta if family == "bicliques" else delta + 1
        assert case.alpha(at_threshold(theory.components, case, k, weights=case.weights), k) == 1


def test_components_compares_loads_that_rounding_cannot_tell_apart():
    """Beside the giant, all the others round to the same weight."""
    weights = [10**40, 0, 0, *[9, 1, 0, 1, 1, 0] * 15]
    edges = disjoint([(0, 1), (1, 2)], 3, 31)
    coloring = theory.components(ec.Graph.from_edges(edges, len(weights), weights), 3)
    assert oracle.alpha(coloring.colors, weights, 3) == 1

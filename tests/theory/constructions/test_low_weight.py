from fractions import Fraction

import pytest
from theory_cases import Case, at_threshold, families, weightings

from equicolor import theory


@families
@weightings
def test_low_weight_at_its_threshold(family, weights):
    case = Case(family, 2, 1_400, 1, weights)
    # The hypothesis caps the weights, and a base with Δ+1 colors is the paper's first corollary.
    base = theory.hajnal_szemeredi(case.graph, 3)
    while max(case.weights) * 300 > sum(case.weights):
        cap = max(case.weights)
        lower = max(weight for weight in case.weights if weight < cap)
        case.weights = [min(weight, lower) for weight in case.weights]
    coloring = at_threshold(theory.low_weight, case, 30, 0.1, weights=case.weights, base=base)
    assert case.alpha(coloring, 30) <= Fraction(17, 10) == coloring.guarantee.alpha


@pytest.mark.parametrize(("delta", "k"), [(3, 20), (10, 20), (13, 26)])
def test_low_weight_needs_only_the_chromatic_number(delta, k):
    case = Case("bicliques", delta, 20 * k, 2)
    case.weights = [case.rng.randint(1, 2) for _ in range(case.n)]
    assert case.alpha(at_threshold(theory.low_weight, case, k, 0.1, weights=case.weights), k) <= 1.7

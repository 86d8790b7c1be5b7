import pytest
from theory_cases import (
    at_threshold,
    cases,
    families,
)

import equicolor as ec
from equicolor import theory
from equicolor.model.adapters import weights_of
from equicolor.theory.constructions.distinct_weights import merge_blocks


@families
@pytest.mark.parametrize("weights", ["equal", "few-valued", "zeros", "all-zero", "geometric"])
def test_distinct_weights_at_its_threshold(family, weights):
    for delta, case in cases(family, weights, lambda delta: 330 * delta, (1, 2)):
        k = (8 * len(set(case.weights)) + 10) * delta
        coloring = at_threshold(theory.distinct_weights, case, k, weights=case.weights)
        assert case.alpha(coloring, k) == 1


def test_blocks_of_one_weight_are_merged():
    weights = weights_of(ec.Graph.from_edges([], 25), [9] * 10 + [5] * 8 + [1] * 7)
    assert merge_blocks(weights, 3).sizes.tolist() == [9, 3, 6, 6, 1]

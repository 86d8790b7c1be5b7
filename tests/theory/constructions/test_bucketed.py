import itertools
import math
from fractions import Fraction

import numpy as np
import oracle
import pytest
from theory_cases import (
    Case,
    at_threshold,
    families,
)

import equicolor as ec
from equicolor import theory
from equicolor.model.adapters import weights_of
from equicolor.theory.constructions.bucketed import bucket_and_defer, bucket_numbers


@families
@pytest.mark.parametrize("weights", ["equal", "few-valued", "geometric", "heavy-tailed", "zeros"])
def test_bucketed_at_its_threshold(family, weights):
    case = Case(family, 2, 7_000, 1, weights)
    k = math.ceil(4 * 1.1**2 / 0.1**2 * (math.log(10) + 4) * 2)
    coloring = at_threshold(theory.bucketed, case, k, 0.1, weights=case.weights)
    assert case.alpha(coloring, k) <= Fraction(13, 10) == coloring.guarantee.alpha


def test_bucketed_defers_in_both_ways():
    k, eps, stride = 3051, Fraction(1, 10), 27

    def in_bucket(number, count):
        return [int(10**9 / 1.1 ** (number + 0.5)) + extra % 7 for extra in range(count)]

    weights = [
        *range(10**9, 10**9 + 100 * k + 1),  # The blocks, and the vertex that sets the scale.
        *in_bucket(0, 2 * k + 4),
        *in_bucket(1, k + 11),
        *in_bucket(stride, 2 * k),  # These two fail to outgrow the first bucket.
        *in_bucket(2 * stride, k + 1),
        *in_bucket(3 * stride, 3 * k),  # This one does: 3 > 2 · 1.1³.
        *[0] * 8,
    ]
    edges = [(vertex, vertex + 1) for vertex in range(0, len(weights) - 1, 2)]
    graph = ec.Graph.from_edges(np.array(edges), len(weights), weights)

    parts, remainders, outgrown = bucket_and_defer(weights_of(graph, None), k, eps)
    assert parts.sizes.tolist() == [k] * 100 + [2 * k, k, 3 * k]
    assert (remainders, outgrown) == (5 + 11 + 1, 3 * k)

    colors = theory.bucketed(graph, k, 0.1).colors
    assert oracle.is_proper(colors.tolist(), edges, k)
    assert oracle.alpha(colors.tolist(), weights, k) <= Fraction(13, 10)
    for start, stop in itertools.pairwise(parts.starts):
        assert set(np.bincount(colors[parts.vertices[start:stop]])) == {(stop - start) // k}


@pytest.mark.parametrize("depth", [1, 14, 400])
def test_a_weight_at_the_edge_of_a_bucket_is_settled_exactly(depth):
    top, edge = 1000 * 11**depth, 1000 * 10**depth
    falling = np.array([top, edge + 1, edge, edge - 1], np.int64 if depth < 15 else object)
    assert bucket_numbers(falling, Fraction(1, 10)).tolist() == [0, depth - 1, depth, depth]

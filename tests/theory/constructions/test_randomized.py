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
from equicolor.theory.constructions.randomized import draw_until
from equicolor.theory.steps.drawing import draw


@families
def test_randomized_at_its_threshold(family):
    """Below two billion vertices, only weights of zero meet the hypothesis."""
    case = Case(family, 2, 700, 1, "all-zero")
    assert (
        case.alpha(at_threshold(theory.randomized, case, 300, 0.01, weights=case.weights), 300) == 1
    )
    with pytest.raises(ec.NotApplicableError, match="needs no weight above"):
        theory.randomized(case.graph, 300, 0.01)


def test_a_draw_has_the_probabilities_of_the_lemma():
    k, copies = 5, 40_000
    gadget, degrees = [(0, 1), (0, 2), (0, 3), (0, 4), (1, 2)], [4, 2, 2, 1, 1, 0]
    edges = (np.array(gadget) + 6 * np.arange(copies)[:, None, None]).reshape(-1, 2)
    colors = draw(ec.Graph.from_edges(edges, 6 * copies), k, np.random.default_rng(0))
    assert not ((colors[edges[:, 0]] == colors[edges[:, 1]]) & (colors[edges[:, 0]] >= 0)).any()
    for (vertex, degree), color in itertools.product(enumerate(degrees), range(k)):
        chance = (1 - (1 - 1 / k) ** (degree + 1)) / (degree + 1)
        error = math.sqrt(chance * (1 - chance) / copies)
        assert abs((colors[vertex::6] == color).mean() - chance) < 4 * error


def test_a_draw_that_misses_the_bound_is_drawn_again():
    case, bound = Case("regular", 3, 60, 0), Fraction(11, 10)
    weights = weights_of(case.graph, case.weights)

    def alpha(bound, seed):
        colors = draw_until(bound, case.graph, 5, weights, np.random.default_rng(seed))
        return oracle.alpha(colors, case.weights, 5)

    assert max(alpha(None, seed) for seed in range(10)) > bound
    assert max(alpha(bound, seed) for seed in range(10)) <= bound

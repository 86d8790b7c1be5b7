from theory_cases import at_threshold, cases, families, weightings

from equicolor import theory


@families
@weightings
def test_strong_at_its_threshold(family, weights):
    for delta, case in cases(family, weights, lambda delta: 22 * delta):
        coloring = at_threshold(theory.strong, case, 3 * delta, weights=case.weights)
        assert case.alpha(coloring, 3 * delta) == 1

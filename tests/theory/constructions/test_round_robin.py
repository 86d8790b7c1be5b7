from theory_cases import at_threshold, cases, families, weightings

from equicolor import theory


@families
@weightings
def test_round_robin_at_its_threshold(family, weights):
    for delta, case in cases(family, weights, lambda delta: 70 * delta, (1, 3)):
        k = next(k for k in range(1, 999) if k * k >= 16 * case.n * delta)
        assert case.alpha(at_threshold(theory.round_robin, case, k, weights=case.weights), k) == 1

import random
from fractions import Fraction

import oracle
import pytest
from theory_cases import WEIGHTS, biclique, clique, weightings

import equicolor as ec
from equicolor import theory
from equicolor.compiling.clock import running
from equicolor.model.request import bind_request
from equicolor.theory import catalogue
from equicolor.theory.constructions.soft_conflicts import shift_blocks

ITEMS = ec.Graph.from_edges([], 4)
APART = ec.Wishes(apart=[(0, 2)])


def unmet_cost(costs, weights, k):
    """The cost of the construction's coloring, which must keep its promise."""
    items = ec.Graph.from_edges([], len(weights))
    coloring = theory.soft_conflicts(items, k, ec.Wishes(apart=costs), weights=weights)
    colors = coloring.colors.tolist()
    cost = sum(Fraction(cost) for (u, v), cost in costs.items() if colors[u] == colors[v])
    assert oracle.alpha(colors, weights, k) == coloring.guarantee.alpha == 1
    assert coloring.cost == cost <= sum(map(Fraction, costs.values())) / Fraction(k)
    return cost


@weightings
@pytest.mark.parametrize("prices", WEIGHTS)
def test_eq1_at_a_kth_of_the_cost(weights, prices):
    rng = random.Random(f"{weights} {prices}")
    for k in (1, 2, 3, 7, 30):
        n, density = rng.randint(0, 24), rng.choice([0.1, 0.5, 1])
        pairs = [pair[:: rng.choice([1, -1])] for pair in clique(n) if rng.random() < density]
        costs = dict(zip(pairs, WEIGHTS[prices](len(pairs), rng), strict=True))
        unmet_cost(costs, WEIGHTS[weights](n, rng), k)


@pytest.mark.parametrize("k", [2, 3, 5])
def test_the_bound_is_reached_between_two_full_blocks(k):
    assert unmet_cost(dict.fromkeys(biclique(k, k), 1), [1] * 2 * k, k) == k


@pytest.mark.parametrize("k", [2, 3, 5])
def test_the_one_cheap_shift_is_found(k):
    for cheap in range(k):
        costs = {(u, v): 1 + ((u - v) % k != cheap) for u, v in biclique(k, k)}
        assert unmet_cost(costs, [1] * 2 * k, k) == k


@pytest.mark.parametrize("dearer", [(0, 2), (0, 3)])
def test_costs_that_rounding_cannot_tell_apart_are_compared_exactly(dearer):
    costs = {(0, 2): 2**100, (0, 3): 2**100, dearer: 2**100 + 1}
    assert unmet_cost(costs, [1] * 4, 2) == 2**100


@pytest.mark.parametrize("k", [2, 7, 150])
def test_the_compiled_loop_chooses_the_same_shifts(k):
    rng = random.Random(k)
    costs = {pair: rng.randrange(1 << 40) for pair in rng.sample(clique(200), 2_000)}
    weights = WEIGHTS["few-valued"](200, rng)
    with running("python"):
        interpreted = unmet_cost(costs, weights, k)
    with running("compiled"):
        assert unmet_cost(costs, weights, k) == interpreted


def test_as_a_first_coloring_it_also_joins_pairs():
    for pair in [(0, 2), (0, 3)]:
        colors = shift_blocks(bind_request(ITEMS, 2, wishes=ec.Wishes(together=[pair])))
        assert colors[pair[0]] == colors[pair[1]]


@pytest.mark.parametrize(
    "others", [{"together": [(0, 1)]}, {"with_any": {0: 1}}, {"colors": {0: 1}}]
)
def test_other_wishes_are_refused(others):
    with pytest.raises(ec.NotApplicableError, match="no wishes other than apart"):
        theory.soft_conflicts(ITEMS, 2, ec.Wishes(apart=[(0, 2)], **others))


def test_it_is_never_promised_for_hard_conflicts():
    graph = ec.Graph.from_edges([(0, 1)], 4)
    with pytest.raises(ec.NotApplicableError, match="no hard conflicts"):
        theory.soft_conflicts(graph, 2, APART)
    assert "soft_conflicts" not in {one.method for one in ec.guarantees(graph, 2)}


@pytest.mark.parametrize(
    "further",
    [
        {"constraints": ec.Constraints(allowed={0: 1})},
        {"aims": [ec.Total([1, 2, 3, 4])]},
        {"shares": [1, 2]},
        {"previous": {0: 1}},
        {"alpha": 2},
        {"minimize": "peak"},
    ],
)
def test_anything_further_voids_the_promise(further):
    assert catalogue.soft_conflicts(bind_request(ITEMS, 2, wishes=APART)).applies
    assert not catalogue.soft_conflicts(bind_request(ITEMS, 2, wishes=APART, **further)).applies

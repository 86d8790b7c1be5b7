import sys
import threading
from fractions import Fraction

import networkx as nx
import oracle
import pytest

import equicolor as ec
from equicolor.search.effort import stopping_on
from equicolor.search.exact import arithmetic, proof


@pytest.mark.parametrize(("delta", "k"), [(3, 4), (3, 5), (7, 8), (7, 10), (7, 11)])
def test_the_lower_bound_instance_is_proved(no_enumeration, delta, k):
    graph = ec.instances.lower_bound(delta)
    alpha = Fraction(140, 99) if 2 * k < 3 * delta else 1
    plan = ec.color(graph, k, exact=True)
    assert oracle.alpha(plan.colors, graph.weights, k) == alpha
    assert plan.optimal


def test_no_coloring_is_proved_without_a_clique():
    with pytest.raises(ec.NoColoringError, match="k = 4 is impossible") as caught:
        ec.color(nx.mycielski_graph(5), 4, exact=True)
    assert caught.value.proved


def test_a_time_limit_leaves_time_for_the_proof():
    with pytest.raises(ec.NoColoringError) as caught:
        ec.color(nx.mycielski_graph(5), 4, exact=True, time_limit=60)
    assert caught.value.proved


def test_a_proof_cut_short_claims_nothing():
    graph = ec.instances.random_graph(60, 4, seed=1)
    weights = [weight**3 * 1009 + item for item, weight in enumerate(graph.weights)]
    assert not ec.color(graph, 12, weights=weights, exact=True, time_limit=0.3).optimal


@pytest.mark.parametrize("weights", [[0.1, 0.2, 0.7], [2**60, 3, 5]])
def test_weights_that_cannot_be_held_are_refused(weights):
    with pytest.raises(ec.InputError, match="cannot hold these weights"):
        ec.color(nx.path_graph(3), 2, weights=weights, exact=True)


@pytest.mark.parametrize(
    ("error", "message"),
    [
        (ModuleNotFoundError(name="ortools"), "`exact` extra"),
        (ImportError("undefined symbol"), "undefined symbol.*highspy"),
    ],
)
def test_a_solver_that_does_not_load_is_explained(monkeypatch, error, message):
    class Broken:
        def find_spec(self, name, *_):
            if name.startswith("ortools"):
                raise error

    for name in [name for name in sys.modules if name.startswith("ortools")]:
        monkeypatch.delitem(sys.modules, name)
    monkeypatch.setattr(sys, "meta_path", [Broken(), *sys.meta_path])
    with pytest.raises(ec.EquicolorError, match=message):
        ec.color(nx.path_graph(3), 2, exact=True)


def test_a_model_that_is_slow_to_build_gives_its_time_back_to_the_search(monkeypatch):
    monkeypatch.setattr(proof, "_TIME_FOR_BUILDING", 0)
    monkeypatch.setattr(proof, "_solve", lambda *_: pytest.fail("the model was built"))
    with pytest.raises(ec.NoColoringError, match="none found"):
        ec.color(nx.mycielski_graph(5), 4, exact=True, time_limit=0.3)


def test_an_alpha_whose_products_pass_64_bits_is_proved():
    weights = [10**9 + leaf**2 for leaf in range(19)]
    plan = ec.color(nx.star_graph(18), 3, weights=weights, exact=True)
    # The hub is alone. One side drops leaf 18, and the other at best leaf 17.
    surplus = 8 * 10**9 + -(-sum(leaf**2 for leaf in range(1, 17)) // 2)
    assert (plan.alpha, plan.optimal) == (Fraction(surplus, 10**9), True)


def test_weights_on_which_presolve_errs_are_proved():
    weights = [
        *(30633560398, 258837241734, 23151104209, 214150307707, 180845672410, 5409190100),
        *(60296581007, 43587583110, 222234190560, 165158535986, 136624450697, 121068217801),
        *(101475209674, 170330777634, 159823913560, 257665702761, 69243217717),
    ]
    earlier = {
        4: [3],
        5: [3],
        6: [5],
        7: [0, 3, 6],
        8: [0, 4, 6],
        9: [0, 1, 4, 7, 8],
        10: [0, 1, 3, 5, 8],
        11: [2, 3, 6, 7],
        12: [7, 11],
        13: [4, 6, 9],
        14: [0, 4, 5, 8],
        15: [0, 11],
        16: [11, 12, 15],
    }
    edges = [(one, other) for one, others in earlier.items() for other in others]
    plan = ec.color(ec.Graph.from_edges(edges, 17, weights), 6, exact=True)
    assert (plan.alpha, plan.spread, plan.optimal) == (1, 33153525597, True)


def test_a_mean_of_floats_is_proved_past_the_reach_of_enumeration():
    marks = [round(1 + item * 7 % 18 * 0.17, 1) for item in range(18)]
    plan = ec.color(nx.cycle_graph(18), 3, aims=[ec.Mean(marks)], exact=True)
    assert plan.optimal


def test_a_standard_deviation_is_refused_before_any_search():
    with pytest.raises(ec.InputError, match="standard deviation"):
        ec.color(nx.path_graph(3), 2, aims=[ec.Std([1, 2, 4])], exact=True, progress=pytest.fail)


@pytest.mark.parametrize(
    ("module", "limit", "reason"),
    [
        (proof, "_MOST_CELLS", "pairs of item and group"),
        (arithmetic, "_MOST_WORK_ON_DIGITS", "digits"),
    ],
)
def test_a_proof_that_is_too_large_leaves_the_plan_and_a_warning(
    monkeypatch, no_search, module, limit, reason
):
    monkeypatch.setattr(module, limit, 5)
    graph, marks = nx.cycle_graph(9), [0.1 * item**3 for item in range(9)]
    with pytest.warns(UserWarning, match=f"best plan found.*{reason}"):
        plan = ec.color(graph, 3, aims=[ec.Mean(marks)], exact=True)
    assert oracle.is_proper(plan.colors, graph.edges, 3)
    assert not plan.optimal


def test_values_that_were_rounded_leave_the_plan_and_a_warning(no_search):
    marks = [0.1 * (item % 97) for item in range(5001)]
    with pytest.warns(UserWarning, match="best plan found.*rounded"):
        plan = ec.color(ec.Graph.from_edges([], 5001), 3, aims=[ec.Mean(marks)], exact=True)
    assert plan.is_eq1
    assert not plan.optimal


def test_another_thread_can_stop_a_proof(no_search):
    stop = threading.Event()
    threading.Timer(0.3, stop.set).start()
    with stopping_on(stop), pytest.raises(ec.SearchInterrupted):
        ec.color(nx.mycielski_graph(8), 7, exact=True)


def test_the_fewest_colors_keep_their_plan_when_a_model_is_too_large(monkeypatch):
    monkeypatch.setattr(proof, "_MOST_CELLS", 10)
    with pytest.warns(UserWarning, match="at most 10 pairs"):
        plan = ec.fewest_colors(nx.mycielski_graph(5), exact=True)
    assert (plan.k, plan.k_is_minimal) == (5, False)

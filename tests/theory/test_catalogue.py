"""The list of guarantees, the best of them, and running a construction by name."""

import math
import os
import random
import subprocess
import sys
from fractions import Fraction

import networkx as nx
import numpy as np
import oracle
import pytest
from theory_cases import FAMILIES, Case, biclique, clique

import equicolor as ec
from equicolor import theory
from equicolor.model.adapters import weights_of
from equicolor.theory.catalogue import best_guarantee, strata_guarantee
from equicolor.theory.methods import METHODS, run_method
from equicolor.theory.steps import probes

PATH = ec.Graph.from_edges([(v, v + 1) for v in range(399)], weights=[1, 2] * 200)


def by_method(graph, k=None, **options):
    return {guarantee.method: guarantee for guarantee in ec.guarantees(graph, k, **options)}


def test_every_construction_is_listed_with_its_smallest_k():
    assert {method: one.min_k for method, one in by_method(PATH).items()} == {
        "hajnal_szemeredi": None,
        "strong": 6,
        "components": 400,
        "paths": 3,
        "distinct_weights": 52,
        "round_robin": 114,
        "bucketed": 6101,
        "low_weight": 20,
        "randomized": None,
        "two_eq1": 3,
        "subadditive": 3,
        "strong_partition": 6,
        "partition_equitable": 12,
        "fill": 3,
        "load_floor": 3,
    }
    assert sorted(METHODS) == sorted(by_method(PATH))
    assert sorted([*METHODS, "soft_conflicts"]) == theory.__all__


@pytest.mark.parametrize("method", sorted(set(METHODS) - {"hajnal_szemeredi", "randomized"}))
def test_a_method_runs_by_name_from_its_smallest_k(method):
    k = by_method(PATH)[method].min_k
    parts = [0] * 400 if "partition" in method else None
    coloring = run_method(method, PATH, k, parts=parts)
    listed = by_method(PATH, k)[method]
    assert (coloring.guarantee.method, coloring.guarantee.alpha) == (method, listed.alpha)
    assert oracle.alpha(coloring.colors, PATH.weights, k) <= (listed.alpha or math.inf)
    assert listed.applies
    assert not by_method(PATH, k - 1)[method].applies
    with pytest.raises(ec.NotApplicableError, match=f"{method} needs k ≥"):
        run_method(method, PATH, k - 1, parts=parts)


def test_the_best_eps_is_taken():
    assert by_method(PATH, 24)["low_weight"].alpha == 1 + 7 * Fraction(2, 24)
    assert by_method(PATH, 30)["low_weight"].alpha == 1 + 7 * Fraction(2 * 30, 600)
    assert by_method(PATH, 31)["low_weight"].reason.endswith("so k ≤ 30")
    eps = (by_method(PATH, 100_000)["bucketed"].alpha - 1) / 3

    def colors_needed(eps):
        return 4 * (1 + 1 / eps) ** 2 * (math.log(1 / eps) + 4) * 2

    assert colors_needed(eps) <= 100_000 < colors_needed(eps - 1e-6)


def test_eps_is_the_decimal_that_was_typed():
    assert theory.low_weight(PATH, 20, 0.1).guarantee.alpha == Fraction(17, 10)
    with pytest.raises(ec.NotApplicableError, match=r"needs ε ≤ 0\.1, not 0\.11"):
        theory.low_weight(PATH, 20, "0.11")


def test_the_weight_limit_is_decided_exactly():
    weights = [10**30] * 200 + [0] * 200
    assert by_method(PATH, 20, weights=weights)["low_weight"].applies
    weights[0] += 1
    assert not by_method(PATH, 20, weights=weights)["low_weight"].applies


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("weights", ["equal", "zeros", "extreme", "fractions"])
def test_the_best_guarantee_is_the_best_listed_and_is_met(family, weights):
    case = Case(family, 3, 40, 1, weights)
    for k in range(1, 11):
        best = best_guarantee(case.graph, k, weights_of(case.graph, case.weights))
        listed = ec.guarantees(case.graph, k, weights=case.weights)
        applying = [one for one in listed if one.applies and one.alpha]
        assert best == min(applying, key=lambda one: one.alpha, default=None)
        assert (best is None, strata_guarantee(case.graph, k) is None) == (k <= 3, k < 9)
        if best:
            coloring = run_method(best.method, case.graph, k, weights=case.weights)
            assert coloring.guarantee == best
            assert case.alpha(coloring, k) <= best.alpha


def test_low_weight_is_the_best_guarantee_between_two_and_three_times_the_degree():
    edges = [(v, 300 + (v + step) % 300) for v in range(300) for step in range(9)]
    graph = ec.Graph.from_edges(edges, 600, [2, 3] * 300)
    best = best_guarantee(graph, 25, weights_of(graph, None))
    assert (best.method, best.alpha) == ("low_weight", 1 + 7 * Fraction(2, 25))
    assert run_method(best.method, graph, 25).guarantee == best


@pytest.mark.parametrize("n", [0, 1, 7])
@pytest.mark.parametrize("k", [1, 3, 9])
def test_a_graph_without_edges_is_eq1_for_every_k(n, k):
    graph = ec.Graph.from_edges([], n, [3**v for v in range(n)])
    assert best_guarantee(graph, k, weights_of(graph, None)).alpha == 1
    for one in ec.guarantees(graph, k):
        if one.applies:
            parts = [0] * n if "partition" in one.method else None
            coloring = run_method(one.method, graph, k, parts=parts)
            assert oracle.alpha(coloring.colors, graph.weights, k) <= (one.alpha or math.inf)


def test_the_catalogue_loads_no_compiler_for_a_small_input():
    script = (
        "import sys, equicolor as ec\n"
        "ec.guarantees(ec.instances.random_graph(50, 20), 40)\n"
        "print({'numba', 'scipy'} & set(sys.modules))"
    )
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert result.stdout == "set()\n", result.stderr


@pytest.mark.parametrize(("n", "degree"), [(40, 1), (40, 9), (9_000, 1), (9_000, 7)])
def test_probes_agree_with_networkx(n, degree):
    graph = ec.instances.random_graph(n, degree)
    theirs = nx.empty_graph(n)
    theirs.add_edges_from(graph.edges())
    sizes = sorted(map(len, nx.connected_components(theirs)))
    assert sorted(np.bincount(probes.component_numbers(graph, sizes[-1]))) == sizes
    assert probes.component_numbers(graph, sizes[-1] - 1) is None
    colors = probes.few_colors(graph)
    assert oracle.is_proper(colors, graph.edges(), graph.max_degree + 1)
    assert (colors.max() == 1) == nx.is_bipartite(theirs)
    assert probes.few_colors(graph, colors.max()) is None


def test_a_large_graph_gets_few_colors_too(monkeypatch):
    monkeypatch.setattr(probes, "_MOST_EDGES_FOR_SATURATION", 10)
    crown = [(2 * u, 2 * v + 1) for u in range(9) for v in range(9) if u != v]
    assert probes.few_colors(ec.Graph.from_edges(crown)).max() == 1
    graph = ec.instances.regular_graph(3_000, 6)
    colors = probes.few_colors(graph)
    assert oracle.is_proper(colors, graph.edges(), 7)
    assert probes.few_colors(graph, colors.max()) is None


LOOSE = {
    "two_eq1": (),
    "strong": (),
    "components": (),
    "round_robin": (),
    "distinct_weights": (),
    "hajnal_szemeredi": (),
    "bucketed": (0.6,),
    "low_weight": (0.6,),
    "randomized": (0.6,),
    "subadditive": (len,),
    "fill": ({},),
    "load_floor": (),
}


@pytest.mark.parametrize("method", [*LOOSE, "strong_partition", "partition_equitable"])
def test_outside_its_hypothesis_a_construction_is_right_or_gives_up(method):
    rng, found = random.Random(method), 0

    def run(graph, k):
        arguments = LOOSE.get(method, ([v % 2 for v in range(len(graph))],))
        return getattr(theory, method)(graph, k, *arguments, strict=False)

    for seed in range(60):
        graph = ec.instances.random_graph(rng.randint(12, 40), 3, seed=seed)
        k = max(graph.max_degree - seed % 4, 1)
        try:
            coloring = run(graph, k)
        except ec.NoColoringError:
            continue
        found += 1
        assert coloring.guarantee is None
        assert oracle.is_proper(coloring.colors, graph.edges(), k)
    assert found
    with pytest.raises(ec.NoColoringError, match="none found") as caught:
        run(ec.Graph.from_edges(clique(5)), 4)
    assert not caught.value.proved


def test_hajnal_szemeredi_gives_up_where_no_equitable_coloring_exists():
    with pytest.raises(ec.NoColoringError, match="cannot even out"):
        theory.hajnal_szemeredi(ec.Graph.from_edges(biclique(3, 3)), 3, strict=False)


def test_constructions_take_other_libraries_graphs_and_labels():
    graph = nx.relabel_nodes(nx.cycle_graph(200), "v{}".format)
    nx.set_node_attributes(graph, {name: len(name) for name in graph}, "size")
    assert sorted(theory.strong(graph, 10, weights="size").loads) == [69] * 10
    assert theory.strong_partition(graph, 6, "size").to_dict().keys() == set(graph)
    base = nx.greedy_color(graph)
    assert theory.low_weight(graph, 20, 0.1, base=base).guarantee.min_k == 20


def test_tied_weights_give_one_coloring_under_any_hash_seed():
    script = """
import equicolor as ec
from equicolor.theory.methods import run_method
names = [f"v{number}" for number in range(400)]
graph = ec.Graph.from_edges(zip(names, names[1:]), weights=[1, 2] * 200)
for one in ec.guarantees(graph):
    if one.applies:
        parts = list("ab") * 200 if "partition" in one.method else None
        print(run_method(one.method, graph, one.min_k * (2 if parts else 1), parts=parts).classes)
"""
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", script], env={**os.environ, "PYTHONHASHSEED": seed}
        ).splitlines()
        for seed in "12"
    )
    assert (len(first), first) == (13, second)


def test_the_seed_decides_a_draw():
    first, again, other = (
        theory.randomized(PATH, 5, 0.01, seed=seed, strict=False).colors.tolist()
        for seed in (1, 1, 2)
    )
    assert first == again != other


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: run_method("greedy", PATH, 3), "no method 'greedy'; the methods are hajnal"),
        (lambda: run_method("strong", PATH, 6, eps=0.1), "strong takes no eps; only bucketed"),
        (lambda: run_method("strong", PATH, 6, parts=[0] * 400), "strong takes no parts"),
        (lambda: run_method("strong_partition", PATH, 6), "needs parts"),
        (lambda: theory.strong(PATH, 0), "k must be at least 1"),
        (lambda: theory.bucketed(PATH, 9, 0), "eps must be at least"),
        (lambda: theory.bucketed(PATH, 9, math.inf), "below 1, not inf"),
        (lambda: theory.bucketed(PATH, 9, "tiny"), "eps is 'tiny', not a number"),
        (lambda: theory.randomized(PATH, 9, 0.01, seed=-1), "seed must be at least 0"),
        (lambda: theory.fill(PATH, 3, {4: 3}), "gives item 4 the color 3, not 0 to 2"),
        (lambda: theory.fill(PATH, 3, {4: 1, 5: 1}), "conflicting items 4 and 5 one color"),
        (lambda: theory.fill(PATH, 3, {"x": 1}), "partial names the unknown item 'x'"),
        (lambda: theory.low_weight(PATH, 20, 0.1, base=[0] * 400), "conflicting items 0 and 1"),
        (lambda: theory.low_weight(PATH, 20, 0.1, base={0: 0}), "no color for item 1"),
        (lambda: theory.strong_partition(PATH, 6, [0]), "got 1 parts for 400 items"),
        (lambda: theory.subadditive(PATH, 3, 7), "value must be a function"),
        (lambda: theory.subadditive(PATH, 3, lambda items: -1), "the value of 0 is negative"),
        (lambda: theory.subadditive(PATH, 3, lambda items: math.nan), "not a finite number"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ec.InputError, match=message):
        call()


def test_hajnal_szemeredi_promises_nothing_for_unequal_weights():
    with pytest.raises(ec.NotApplicableError, match="needs equal weights"):
        theory.hajnal_szemeredi(PATH, 3)
    coloring = theory.hajnal_szemeredi(PATH, 3, strict=False)
    assert (coloring.guarantee, sorted(map(len, coloring.classes))) == (None, [133, 133, 134])
    assert sorted(run_method("hajnal_szemeredi", PATH, 4, weights=[5] * 400).loads) == [500] * 4

"""The passes that color and even large inputs, on the smallest inputs that they take."""

import random

import numpy as np
import oracle
import pytest
from scipy import sparse

import equicolor as ec
from equicolor import solve
from equicolor.checker import clashes
from equicolor.compiling import kernels
from equicolor.compiling.clock import running
from equicolor.search.construct import draining, order, rearranging, saturation, start
from equicolor.search.construct.saturation import color_first_fit
from equicolor.search.local import race

COUNT = 64_000


def first_fit(graph, k):
    colors, starts, indices = [], graph.indptr.tolist(), graph.indices.tolist()
    for vertex in range(len(graph)):
        near = indices[starts[vertex] : starts[vertex + 1]]
        taken = {colors[other] for other in near if other < vertex}
        colors.append(next((color for color in range(k) if color not in taken), -1))
    return colors


def spread_of(plan, graph, weights):
    """Of a plan that must be proper."""
    assert (plan.colors.repeat(np.diff(graph.indptr)) != plan.colors[graph.indices]).all()
    return np.ptp(np.bincount(plan.colors, weights, plan.k))


def mesh():
    line = sparse.diags_array([1.0, 1.0], offsets=[-1, 1], shape=(40, 40))
    upper = sparse.triu(sparse.kronsum(sparse.kronsum(line, line), line)).tocoo()
    return ec.Graph.from_edges(np.column_stack([upper.row, upper.col]), COUNT)


@pytest.fixture
def no_walks(monkeypatch):
    monkeypatch.setattr(race, "usual_work", lambda best: 0)


@pytest.mark.parametrize("k", [1, 5, 60, 61, 62, 63, 70, 127, 128, 200])
def test_first_fit_takes_the_lowest_free_color(k):
    chance = random.Random(k)
    for density in (0.05, 0.9, 1):
        edges = [(a, b) for a in range(150) for b in range(a) if chance.random() < density]
        graph = ec.Graph.from_edges(edges, 150)
        assert color_first_fit(graph.indptr, graph.indices, k).tolist() == first_fit(graph, k)


@pytest.mark.parametrize("spare", [0, 1, 4])
@pytest.mark.parametrize("lightest", [None, 1, 900])
def test_first_fit_is_evened_with_no_search(monkeypatch, spare, lightest):
    monkeypatch.setattr(solve, "race", None)
    monkeypatch.setattr(start, "color_lightest_first", None)
    weights = lightest and np.random.default_rng(0).integers(lightest, 1001, COUNT)
    graphs = [ec.instances.random_graph(COUNT, 10, weights="equal")]
    for graph in graphs + [mesh()] * (spare > 0 or not lightest):
        k = int(color_first_fit(graph.indptr, graph.indices, 100).max()) + 1 + spare
        assert spread_of(ec.color(graph, k, weights=weights), graph, weights) <= 1


def test_fetching_ahead_changes_nothing(monkeypatch):
    monkeypatch.setattr(order, "_FEWEST_TO_STREAM", 0)
    graph = ec.Graph.from_edges([(v - step, v) for step in (1, 3) for v in range(3, 6000)], 6000)
    near = ec.color(graph, 3).colors
    for module in (draining, saturation, clashes):
        name = "_CACHE_BYTES" if module is clashes else "CACHE_BYTES"
        monkeypatch.setattr(module, name, 0)
    with running("python"):  # Which checks every index.
        assert (ec.color(graph, 3).colors == near).all()
        assert clashes.has_clash(graph.indptr, graph.indices, np.append(near[:-1], near[-2]))


def test_more_light_classes_than_a_word_has_bits(monkeypatch):
    monkeypatch.setattr(start, "color_lightest_first", None)
    path, hub = [(v - 1, v) for v in range(1, 140_000)], [(0, v) for v in range(2, 200)]
    graph = ec.Graph.from_edges(path + hub, 140_000)
    assert spread_of(ec.color(graph, 130), graph, None) == 1


def test_lightest_first_takes_over_where_first_fit_is_stiff(no_search):
    """First-fit gives all hubs one color, and then no vertex can move."""
    stars = ec.Graph.from_edges([(v - v % 4, v) for v in range(COUNT) if v % 4], COUNT)
    assert spread_of(ec.color(stars, 2), stars, None) == 0


def test_two_giants_do_not_stay_in_one_class(no_search):
    graph, weights = ec.Graph.from_edges([(0, v) for v in range(1, 5)], COUNT), np.ones(COUNT, int)
    weights[-2:] = COUNT * 3 // 14  # Each is 0.6 of a class.
    assert spread_of(ec.color(graph, 4, weights=weights), graph, weights) <= 1


def test_threads_do_not_change_a_large_plan(monkeypatch):
    graph, plans = ec.instances.random_graph(COUNT, 20, weights="equal"), []
    for cores in (1, 2):
        monkeypatch.setattr(kernels, "available_cores", lambda cores=cores: cores)
        plans.append(ec.color(graph, 12, workers=cores).colors.tolist())
    assert plans[0] == plans[1]


@pytest.mark.parametrize(
    ("size", "heaviest", "spread"), [(3, 100, 2), (3.5, 10**6, 500), (10, 1000, 2), (100, 10**5, 3)]
)
def test_small_groups_are_evened_in_bulk(no_walks, size, heaviest, spread):
    graph = ec.instances.random_graph(21_001, 20)
    weights = np.random.default_rng(0).integers(1, heaviest, len(graph))
    plan = ec.color(graph, int(len(graph) / size), weights=weights)
    assert spread_of(plan, graph, weights) <= spread


def test_small_groups_keep_their_rules(no_walks):
    count, k = 20_000, 5000
    graph = ec.instances.random_graph(count, 2)
    weights = np.random.default_rng(0).integers(1, 1000, count)
    rules = {"max_size": 5, "allowed": {item: [item] for item in range(50)}}
    strata = np.arange(count) % 2
    plan = ec.color(graph, k, weights=weights, constraints=ec.Constraints(strata=strata, **rules))
    assert spread_of(plan, graph, weights) <= 20
    assert plan.colors[:50].tolist() == list(range(50))
    assert (np.bincount(plan.colors * 2 + strata) == 2).all()
    assert plan.loads == np.bincount(plan.colors, weights).tolist()


@pytest.mark.parametrize("weight", [0, 3, 0.1, 10**30, "1/3"])
def test_equal_weights_are_judged_exactly(weight):
    colors, weights = [0, 0, 0, 2, 2], [weight] * 5
    report = ec.check(ec.Graph.from_edges([], 5), colors, 4, weights=weights)
    assert report.loads == oracle.loads(colors, weights, 4)
    assert report.alpha == oracle.alpha(colors, weights, 4)


@pytest.mark.parametrize("count", [20_000, 160_000])
def test_a_large_plan_is_mended_with_no_search(no_search, count):
    """A star of new conflicts costs its center a move, and each pair its lighter end."""
    graph = ec.instances.random_graph(count, 20)
    weights = np.random.default_rng(0).integers(1, 1000, count)
    old = ec.color(graph, 50, weights=weights)
    center, *leaves = np.flatnonzero(old.colors == 0)[:5].tolist()
    pairs = [np.flatnonzero(old.colors == color)[:2].tolist() for color in range(1, 9)]
    edges = np.column_stack([np.arange(count).repeat(np.diff(graph.indptr)), graph.indices])
    added = [*pairs, *((center, leaf) for leaf in leaves)]
    changed = ec.Graph.from_edges(np.concatenate([edges, added]), count)
    plan = ec.color(changed, 50, weights=weights, previous=old)
    assert spread_of(plan, changed, weights) < 2000
    assert plan.moved == sorted([center, *(min(pair, key=weights.item) for pair in pairs)])


def test_a_pinned_item_stays_when_a_conflict_is_added(no_search):
    graph, previous = ec.Graph.from_edges([(0, 2)], 20_000), {v: v % 2 for v in range(20_000)}
    for pinned, other in ((0, 2), (2, 0)):
        rules = ec.Constraints(allowed={pinned: 0})
        assert ec.color(graph, 2, constraints=rules, previous=previous).moved == [other]


def test_a_new_group_takes_the_fewest_items(no_walks):
    graph = ec.instances.random_graph(21_000, 3, weights="equal")
    plan = ec.color(graph, 21, previous=ec.color(graph, 20))
    assert (spread_of(plan, graph, None), len(plan.moved)) == (0, 1000)


@pytest.mark.parametrize("k", [8, 200])
def test_the_passes_agree_as_python_and_compiled(monkeypatch, no_walks, k):
    monkeypatch.setattr(order, "_FEWEST_TO_STREAM", 0)
    monkeypatch.setattr(order, "_FEWEST_A_CLASS_TO_STREAM", 50)
    monkeypatch.setattr(rearranging, "_FEWEST_VERTICES", 0)
    monkeypatch.setattr(start, "_FEWEST_FOR_BULK", 0)
    monkeypatch.setattr(solve, "even_sizes", lambda *arguments: None)
    graph, plans = ec.instances.random_graph(900, 6), []
    weights = np.random.default_rng(0).random(900)
    for way in ("python", "compiled"):
        with running(way):
            plan = ec.color(graph, k, weights=weights)
            halved = dict(enumerate((plan.colors // 2).tolist()))
            again = ec.color(graph, k, weights=weights, previous=halved)
        plans.append([plan.colors.tolist(), again.colors.tolist()])
    assert plans[0] == plans[1]


@pytest.mark.parametrize("way", ["python", "compiled"])
@pytest.mark.parametrize("k", [62, 63, 64, 65, 130])
def test_lightest_first_finds_the_one_free_color(no_search, monkeypatch, way, k):
    monkeypatch.setattr(start, "color_by_saturation", None)
    clique = ec.Graph.from_cliques([range(k), range(1, k + 1)])
    with running(way):
        colors = ec.color(clique, k).colors.tolist()
    assert sorted(colors[1:]) == list(range(k))
    assert colors[0] == colors[k]

import networkx as nx
import pytest

import equicolor as ec


@pytest.fixture(autouse=True)
def small_blocks(monkeypatch):
    monkeypatch.setattr("equicolor.model.square._WALKS_AT_ONCE", 1)


@pytest.mark.parametrize("edges", [0, 1, 12, 40, 150])
def test_the_square_joins_what_is_two_steps_apart(edges):
    given = nx.gnm_random_graph(30, edges, seed=edges)
    square = ec.Graph.from_edges(given.edges, 30, range(30)).square()
    expected = nx.to_scipy_sparse_array(nx.power(given, 2))
    assert square.indptr.tolist() == expected.indptr.tolist()
    assert square.indices.tolist() == expected.indices.tolist()
    assert square.weights == tuple(range(30))


def test_the_limit_is_on_the_edges_that_it_really_has(monkeypatch):
    given = nx.gnm_random_graph(40, 90, seed=1)
    graph, edges = ec.Graph.from_edges(given.edges), nx.power(given, 2).number_of_edges()
    monkeypatch.setattr("equicolor.model.limits.MAX_EDGES", edges)
    assert graph.square().num_edges == edges
    monkeypatch.setattr("equicolor.model.limits.MAX_EDGES", edges - 1)
    with pytest.raises(ec.InputError, match="more than the limit"):
        graph.square()


def test_a_hub_is_refused_at_once():
    star = ec.Graph.from_edges([(0, leaf) for leaf in range(1, 50_000)])
    with pytest.raises(ec.InputError, match="at least 1,249,975,000 conflicts"):
        star.square()

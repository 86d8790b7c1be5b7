"""Each format round-trips random graphs, and survives random damage."""

import json
import random
from decimal import Decimal

import networkx as nx
import pytest
from files import as_csv, content, outcomes, save, save_workbook
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import io, sparse

import equicolor as ec
from equicolor.reading.groups import Groups
from equicolor.reading.names import canonical
from equicolor.reading.plans.matching import read_plan


def rows(graph):
    listed = ([node, weight, ";".join(map(str, graph[node]))] for node, weight in weights(graph))
    return [["item", "weight", "conflicts"], *listed]


def weights(graph):
    return graph.nodes(data="weight")


def lines(*parts):
    return "".join(" ".join(map(str, line)) + "\n" for part in parts for line in part)


def write_dimacs(graph, path):
    header = [("p", "edge", len(graph), len(graph.edges))]
    nodes, edges = (("n", *one) for one in weights(graph)), (("e", *one) for one in graph.edges)
    save(path, lines(header, nodes, edges))


def write_metis(graph, path):
    nodes = ((weight, *graph[node]) for node, weight in weights(graph))
    save(path, lines([(len(graph), len(graph.edges), 10)], nodes))


def write_toronto(graph, path):
    save(path.with_suffix(".crs"), lines(weights(graph)))
    save(path, lines(graph.edges, zip(nx.isolates(graph))))


WEIGHTED = {
    "csv": lambda graph, path: save(path, as_csv(rows(graph))),
    "tsv": lambda graph, path: save(path, as_csv(rows(graph), delimiter="\t")),
    "xlsx": lambda graph, path: save_workbook(path, {"S": rows(graph)}),
    "xls": lambda graph, path: save_workbook(path, {"S": rows(graph)}),
    "ods": lambda graph, path: save_workbook(path, {"S": rows(graph)}),
    "col": write_dimacs,
    "graph": write_metis,
    "stu": write_toronto,
    "graphml": nx.write_graphml,
    "gml": nx.write_gml,
    "json": lambda graph, path: save(path, json.dumps(nx.node_link_data(graph, edges="edges"))),
}
UNWEIGHTED = {
    "edges": lambda graph, path: save(path, lines(graph.edges, zip(nx.isolates(graph)))),
    "mtx": lambda graph, path: io.mmwrite(path, nx.to_scipy_sparse_array(graph)),
    "npz": lambda graph, path: sparse.save_npz(path, nx.to_scipy_sparse_array(graph)),
}
WRITERS = WEIGHTED | UNWEIGHTED


def random_graph(seed, first=1):
    draw = random.Random(seed)
    graph = nx.gnp_random_graph(draw.randint(1, 12), draw.random(), seed)
    graph = nx.convert_node_labels_to_integers(graph, first)
    nx.set_node_attributes(graph, {node: draw.randrange(10**6) for node in graph}, "weight")
    return graph


@pytest.mark.filterwarnings("ignore:.*(cut short|if it counts the items)")
@pytest.mark.parametrize("ending", WRITERS)
def test_a_written_graph_reads_back(tmp_path, ending):
    for seed in range(15):
        graph, path = random_graph(seed, first=int(ending != "npz")), tmp_path / f"a.{ending}"
        WRITERS[ending](graph, path)
        expected = {str(node): w if ending in WEIGHTED else 1 for node, w in weights(graph)}
        edges = {tuple(sorted(map(str, edge))) for edge in graph.edges}
        assert content(ec.read(path)) == (expected, edges)


@pytest.mark.parametrize("ending", WRITERS)
def test_a_damaged_file_is_read_or_refused(tmp_path, ending):
    WRITERS[ending](random_graph(5), path := tmp_path / f"a.{ending}")
    assert False in set(outcomes(path, ec.read, 25 if ending == "xls" else 150))


@pytest.mark.parametrize("ending", ["csv", "xlsx", "json"])
def test_a_damaged_plan_is_judged_or_refused(tmp_path, ending):
    WRITERS["csv"](random_graph(5), tmp_path / "a.csv")
    graph, path = ec.read(tmp_path / "a.csv"), tmp_path / f"plan.{ending}"
    ec.color(graph, 12).write(path)
    seen = set(outcomes(path, lambda path: read_plan(path, graph, Groups(12)).judge(None), 150))
    assert False in seen


AWKWARD = ["=1+1", "'=x", "'", "-5", "+a", "@b", "007", "7", "12.0", "12", "item", "group", "a;=b"]
AWKWARD += ["<r>x</r>", "_x0041_", 'say "hi"', "two\nlines", "Total", "#1", "sep=;", "{a}", "é"]
NAMES = st.sampled_from(AWKWARD) | st.text(st.characters(exclude_categories=["C"]), max_size=6)


@pytest.mark.parametrize("ending", ["csv", "tsv", "xlsx", "json"])
@settings(max_examples=60)
@given(
    names=st.lists(NAMES.filter(canonical), min_size=1, max_size=8, unique_by=canonical),
    weight=st.sampled_from([1, 0.1, Decimal("2.5"), 10**30]),
)
def test_a_written_plan_reads_back(tmp_path_factory, ending, names, weight):
    graph = ec.Graph.from_edges([], names, [weight] * len(names))
    coloring, path = ec.color(graph, 3), tmp_path_factory.getbasetemp() / f"plan.{ending}"
    coloring.write(path)
    plan = read_plan(path, graph, Groups(3))
    assert plan.judge(None).valid
    assert plan.as_previous() == coloring.to_dict()

import gzip
import json
import sys
from fractions import Fraction

import numpy as np
import pytest
from files import content, outcomes, read_quietly, refusal, save
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

import equicolor as ec
from equicolor.compiling.clock import running
from equicolor.reading.graphs import integer_lines

EDGES = {("1", "2"), ("2", "3")}
PLAIN = (dict.fromkeys("1234", 1), EDGES)
WEIGHTED = ({"1": 5, "2": 0, "3": 7, "4": 8}, EDGES)
MTX = "%%MatrixMarket matrix "
GRAPHML = """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="w" for="node" attr.name="weight" attr.type="double"><default>8</default></key>
<graph edgedefault="directed">
<node id="1"><data key="w">5</data></node><node id="2"><data key="w">0</data></node>
<node id="3"><data key="w">7</data></node><node id="4"/>
<edge source="2" target="1"/><edge source="2" target="3"/></graph></graphml>"""
GML = (
    "graph [\n{} edge [ source 0 target 1 ] edge [ source 1 target 0 ] edge [ source 1 target 2 ] ]"
)
NODES = [{"id": int(item), "Weight": weight} for item, weight in WEIGHTED[0].items()]

FILES = [
    ("a.col", "c hi\np edge 4 2\ne 1 2\ne 3 2\n", PLAIN),
    ("a.col", "p col 4 4\ne 1 2\ne 2 1\n\ne 2 3\ne 3 2", PLAIN),
    ("a.col", "p edge 4 4\ne 1 2\ne 2 3\n", PLAIN),
    ("a.col", "p edge 4 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", PLAIN),
    ("a.txt", "c\np  edge 4 2\r\n e\t01 2 \r\ne 2 3 9\r\n", PLAIN),
    ("a.col", "p edge 4 2\nn 4 8\nn 1 5\nn 2 0\nn 3 7\ne 1 2\ne 2 3\n", WEIGHTED),
    ("a.col", "p edge 4 2\ne 1 2\nn 4 8.0\nn 1 5\nn 2 0\nn 3 0.7e1\ne 2 3\n", WEIGHTED),
    ("a.edges", "# hi\n1 2\n\n3\t2\n4\n", PLAIN),
    ("a.txt", "% hi\n1 2 0.5\n2 3 1\n4\n", PLAIN),
    ("a.edgelist", "1 2 {}\n2 3 {'weight': 2}\n4\n", PLAIN),
    ("a.edges", "source,target\n1,2\n2,3\n4\n", PLAIN),
    ("a.csv", "Source;Target;Type\n1;2;x\n2;3;x\n4;;\n", PLAIN),
    ("a.csv", "target,source\n1,2\n2,3\n4,\n", PLAIN),
    ("a.csv", ",from,to\n0,1,2\n1,2,3\n2,4,\n", PLAIN),
    ("a.edges", "```\n1 2\n2 3\n4\n```\n", PLAIN),
    ("a.graph", "% hi\n4 2\n2\n1 3\n% hi\n2\n\n", PLAIN),
    ("a.graph", "4 2 10\n5 2\n0 1 3\n7 2\n8", WEIGHTED),
    ("a.metis", "4 2 111 1\n9 5 2 4\n9 0 1 4 3 4\n9 7 2 4\n9 8\n\n", WEIGHTED),
    ("a.mtx", MTX + "coordinate real symmetric\n% hi\n4 4 3\n1 1 2.5\n2 1 0\n3 2 -1", PLAIN),
    ("a.dat", MTX + "coordinate pattern general\n4 4 2\n1 2\n3 2\n", PLAIN),
    ("a.mtx", MTX + "array integer symmetric\n4 4\n" + "\n".join("1100010000"), PLAIN),
    ("a.graphml", GRAPHML, WEIGHTED),
    ("a.xml", GRAPHML, WEIGHTED),
    (
        "a.gml",
        GML.format(
            "".join(
                f'node [ id {n["id"] - 1} label "{n["id"]}" weight {n["Weight"]} ] ' for n in NODES
            )
        ),
        WEIGHTED,
    ),
    ("a.json", json.dumps({"nodes": NODES, "edges": [[1, 2], [3, 2]]}), WEIGHTED),
    (
        "a",
        json.dumps({"nodes": NODES, "links": [{"source": 2, "target": end} for end in "13"]}),
        WEIGHTED,
    ),
]
SAVED = {
    "plain": str.encode,
    "gzip": lambda text: gzip.compress(text.encode()),
    "windows": lambda text: text.replace("\r", "").replace("\n", "\r\n").encode("utf-16"),
}


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize(("name", "text", "expected"), FILES, ids=[file[0] for file in FILES])
def test_each_format_gives_the_same_graph(tmp_path, name, text, expected, saved):
    path = tmp_path / (name + ".gz" * (saved == "gzip"))
    assert content(read_quietly(save(path, SAVED[saved](text)))) == expected


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("007 7\n7 NA\n", ("007", "7", "NA")),
        ("New York\tBoston\nBoston\tSt. Paul\n", ("New York", "Boston", "St. Paul")),
        ('from,to\n"Li, Na",Bo\nBo,Cy\n', ("Li, Na", "Bo", "Cy")),
        ("a b {'weight': 1, 'x': 2}\nb c {}\n", ("a", "b", "c")),
        ("a\tb\nb  c\n", ("a", "b", "c")),
        (f"{10**17} 5\n{10**17} {2 * 10**17}\n", (5, 10**17, 2 * 10**17)),
    ],
)
def test_an_edge_list_keeps_its_names(tmp_path, text, labels):
    graph = read_quietly(save(tmp_path / "a.edges", text))
    assert graph.labels == labels
    assert set(graph.edges()) == {labels[:2], labels[1:]}


REFUSED = [
    ("a.col", "p edge 3 1\ne 0 1\n", "line 2: there is no vertex 0: this format counts from 1"),
    ("a.col", "p edge 3 2\ne 1 2\ne 1 4\n", "line 3: there is no vertex 4"),
    ("a.col", "p edge 3 3\ne 1 2\ne 2 3\n", "cut short"),
    ("a.col", "p edge 3 4\ne 1 2\ne 2 1\n", "cut short"),
    ("a.col", "p edge 3 2\ne 1 2\ne 2", "line 3: expected"),
    ("a.col", "e 1 2\n", "no DIMACS header"),
    ("a.col", "p edge 3 0\np edge 3 0\n", "line 2"),
    ("a.col", "p edge 1000000000000 1\ne 1 2\n", "1,000,000,000,000 vertices are more than"),
    ("a.col", "p edge 2 1000000000000\ne 1 2\n", "1,000,000,000,000 edges are more than"),
    ("a.col", "p edge 1 0\nn 1 5\nn 1 6\n", "line 3: vertex 1 has a second weight"),
    ("a.col", "p edge 1 0\nn 1 -5\n", "line 2: the weight of item 1 is negative"),
    ("a.edges", "1 2\n2 3 4\n", "line 2: expected a pair"),
    ("a.edges", "a b\nNew York Boston\n", "line 2: expected a pair"),
    ("a.edges", "Ann Bo\nann Cy\n", "line 2: 'ann' and 'Ann' (line 1) differ only in case"),
    ("a.graph", "3 2\n2\n1 3\n", "cut short"),
    ("a.graph", "3 2\n2\n1\n\n", "cut short"),
    ("a.graph", "2 1\n1\n0\n", "line 3: there is no vertex 0"),
    ("a.graph", "1 0\n\n1\n", "line 3: the header declares only 1"),
    ("a.graph", "1 0 10\n-1\n", "line 2: expected"),
    ("a.graph", "1 0 10 2\n3 4\n", "--weight-column"),
    ("a.graph", "1000000000000 0\n", "limit"),
    ("a.mtx", MTX + "coordinate pattern general\n2 2 1\n0 1\n", "line 3: the entry lies outside"),
    ("a.mtx", MTX + "coordinate pattern general\n2 2 2\n1 2\n", "cut short"),
    ("a.mtx", MTX + "array real general\n20000 20000\n1\n", "cut short"),
    ("a.mtx", MTX + "coordinate pattern general\n2 3 1\n1 2\n", "--columns"),
    ("a.mtx", MTX + f"coordinate pattern general\n{10**12} {10**12} 0\n", "limit"),
    ("a.graphml", GRAPHML.replace('target="3"', 'target="9"'), "unknown item '9'"),
    ("a.graphml", GRAPHML.replace('id="4"', 'id="3"'), "'3' is repeated"),
    ("a.graphml", GRAPHML[:-30], "cannot be read as GraphML"),
    ("a.gml", GML.format("node [ id 0 ]"), "cannot be read as GML"),
    ("a.json", '{"nodes": [{"id": 1}, {"id": "1"}], "edges": []}', "node 2: item '1' is repeated"),
    ("a.json", '{"nodes": [{"id": 1, "weight": 2}, {"id": 2}], "edges": []}', "2 is missing"),
    ("a.json", '{"nodes": [{"id": 1, "weight": 1e999999999}], "edges": []}', "limit"),
    ("a.json", '{"nodes": []}', "not node-link JSON"),
    ("a.json", '{"nodes": [', "line 1"),
    ("a.npz", "text", "cannot be read"),
    ("a.stu", "1 2\n", "a.crs beside it"),
]


@pytest.mark.parametrize(("name", "text", "message"), REFUSED, ids=[file[0] for file in REFUSED])
def test_a_wrong_graph_is_refused(tmp_path, name, text, message):
    said = refusal(save(tmp_path / name, text))
    assert name in said
    assert message in said


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.col", "p edge 2 2\ne 1 1\ne 1 2\n", "self-loop"),
        ("a.col", "p edge 4 2\ne 1 2\ne 1 3\ne 1 4\n", "lists 3; all were read"),
        ("a.edges", "4 3\n1 2\n2 3\n1 4\n", "if it counts the items"),
        ("a.edges", "a\tb\nMary Jo\n", "line 2: 'Mary Jo' was read as one item"),
    ],
)
def test_an_odd_graph_gets_a_notice(tmp_path, name, text, message):
    with pytest.warns(UserWarning, match=message):
        assert ec.read(save(tmp_path / name, text)).num_edges > 0


def test_toronto(tmp_path):
    save(tmp_path / "a.crs", "0001 2\n0002 1\n0003 2\n0004 0\n")
    graph = read_quietly(save(tmp_path / "a.stu", "0001 0002 3 \n\n0003 0001\n"))
    assert content(graph) == (
        {"0001": 2, "0002": 1, "0003": 2, "0004": 0},
        {("0001", "0002"), ("0001", "0003"), ("0002", "0003")},
    )
    assert content(read_quietly(tmp_path / "a.crs")) == content(graph)
    assert "line 2: unknown item '0009'" in refusal(save(tmp_path / "a.stu", "0001\n0009\n"))
    with pytest.warns(UserWarning, match="cut short"):
        ec.read(save(tmp_path / "a.stu", "0001 0002\n"))


def test_columns_of_a_matrix(tmp_path):
    text = MTX + "coordinate pattern general\n2 4 4\n1 1\n1 2\n2 2\n2 3\n"
    assert content(read_quietly(save(tmp_path / "a.mtx", text), columns=True)) == PLAIN
    sparse.save_npz(tmp_path / "a.npz", sparse.csr_array([[1, 0, 1], [0, 1, 0]]))
    assert list(ec.read(tmp_path / "a.npz", columns=True).edges()) == [(0, 2)]


def test_an_npz_with_an_index_outside_its_shape_is_refused(tmp_path):
    arrays = {"format": "csr", "shape": (2, 2), "data": [1], "indices": [7], "indptr": [0, 1, 1]}
    np.savez(tmp_path / "a.npz", **arrays)
    assert "cannot be read" in refusal(tmp_path / "a.npz")


def test_attributes_choose_names_weights_and_rules(tmp_path):
    nodes = [{"name": name, "cost": 0.1, "site": "x"} for name in "ab"]
    path = save(tmp_path / "a.json", json.dumps({"nodes": nodes, "links": []}))
    graph = read_quietly(path, item_column="name", weight_column="cost", apart_by="site")
    assert content(graph) == (dict.fromkeys("ab", Fraction(1, 10)), {("a", "b")})
    metis = save(tmp_path / "a.graph", "1 0 10 2\n3 4\n")
    assert ec.read(metis, weight_column="2").weights == (4,)


def test_a_missing_extra_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "networkx", None)
    assert "needs NetworkX" in refusal(save(tmp_path / "a.graphml", GRAPHML))


WORDS = ["e", "Z", "c", "ee", "0", "7", "007", "1.5", "-1", "#", "é", "{", "9" * 18, "9" * 19, "4e"]


@settings(max_examples=300)
@given(st.lists(st.sampled_from([*WORDS, "12", "345", *" " * 8, "\t", "\n", "\n"]), max_size=30))
def test_the_compiled_scanner_agrees_with_the_plain_one(words):
    from equicolor.reading.graphs.scanner import scan_compiled

    data = "".join(words).encode()
    plain = integer_lines.scan_lines(data)
    expected = [plain.letters, plain.starts, plain.values, plain.rests]
    with running("compiled"):
        assert [one.tolist() for one in scan_compiled(data)] == [one.tolist() for one in expected]


def test_the_readers_take_the_compiled_scanner(tmp_path, monkeypatch):
    monkeypatch.setattr(integer_lines, "COMPILED_FROM", 0)
    for name, text, expected in FILES[:18]:
        graph = read_quietly(save(tmp_path / name, text))
        assert content(graph) == expected
        assert graph._weights is None or graph._weights.values.dtype == np.int64


def test_gzipped_toronto_files(tmp_path):
    save(tmp_path / "a.crs.gz", gzip.compress(b"1 1\n2 1\n"))
    graph = read_quietly(save(tmp_path / "a.stu.gz", gzip.compress(b"1 2\n")))
    assert content(graph) == ({"1": 1, "2": 1}, {("1", "2")})


ITC = """[Exams:4]
120, 1, 2, 3
120, 1, 2, 4
90, 4, 5
60
[Periods:1]
02:06:2025, 09:00:00, 180, 0
[PeriodHardConstraints]
0, EXCLUSION, 3
2, AFTER, 0
2, EXAM_COINCIDENCE, 3
[InstitutionalWeightings]
TWOINAROW, 5
"""


@pytest.mark.parametrize(
    ("name", "text"), [("a.exam", ITC), ("a.txt", ITC.lower().replace(",", ""))]
)
def test_itc_exams_with_a_notice_of_what_is_not_used(tmp_path, name, text):
    with pytest.warns(UserWarning, match="1 period, 1 weighting, 1 AFTER.*--together-by coinc"):
        graph = ec.read(save(tmp_path / name, text))
    assert (graph.weights, list(graph.edges())) == ((3, 3, 2, 0), [(0, 1), (0, 3), (1, 2)])
    assert graph.attributes["coincidence"] == (None, None, 2, 2)
    assert "cut short" in refusal(save(tmp_path / name, text[:30]))


def test_a_damaged_itc_file_is_read_or_refused(tmp_path):
    assert set(outcomes(save(tmp_path / "a.exam", ITC), ec.read, 200)) == {True, False}


def test_gml_numbers_with_an_exponent(tmp_path):
    nodes = 'node [ id 0 label "3e5" weight 2e-05 ] node [ id 1 label "b" weight 1E+3 ]'
    graph = read_quietly(save(tmp_path / "a.gml", f"graph [ {nodes} ]"))
    assert content(graph)[0] == {"3e5": Fraction(1, 50_000), "b": 1000}


@pytest.mark.parametrize("scope", ['for="all"', ""])
def test_graphml_with_nested_graphs_and_a_default_for_all(tmp_path, scope):
    inner = '<node id="5"><graph><node id="6"/><edge source="6" target="1"/></graph></node>'
    nested = f'<node id="4"><graph>{inner}<edge source="5" target="6"/></graph></node>'
    text = GRAPHML.replace('for="node"', scope).replace('<node id="4"/>', nested)
    weights, edges = content(read_quietly(save(tmp_path / "a.graphml", text)))
    assert (weights, edges) == (WEIGHTED[0] | {"5": 8, "6": 8}, EDGES | {("1", "6"), ("5", "6")})


@pytest.mark.parametrize(("weight", "value"), [("5", 5), ("0.5", 0.5)])
def test_dimacs_geometry_and_default_weights(tmp_path, weight, value):
    text = f"p edge 3 1\nd 2 L2\nv 1 0.5 -1\nv 2 3\nx SEED 7\nn 2 {weight}\ne 1 2\n"
    graph = read_quietly(save(tmp_path / "a.col", text))
    assert (graph.weights, list(graph.edges())) == ((1, value, 1), [(1, 2)])


@pytest.mark.parametrize(
    "text",
    [
        "%%MATRIXMARKET MATRIX COORDINATE REAL GENERAL\n% +d\n4 4 2\n+2 1 +1.D0\n3 2 -.5d-03\n",
        "%%matrixmarket Matrix Array Real Symmetric\n4 4\n"
        + "\n".join(f"+{digit}.0D+00" for digit in "1100010000"),
    ],
)
def test_matrix_market_as_fortran_writes_it(tmp_path, text):
    assert content(read_quietly(save(tmp_path / "a.dat", text))) == PLAIN


@pytest.mark.parametrize(
    "body",
    [
        '<graphml><graph><node id="&b;"/></graph></graphml>',
        '<testsuite><testcase name="&b;" time="1"/></testsuite>',
    ],
)
def test_xml_entities_are_neither_fetched_nor_nested(tmp_path, body):
    def declaring(entities):
        return save(tmp_path / "a.xml", f"<!DOCTYPE x [{entities}]>{body}")

    assert ec.read(declaring('<!ENTITY b "plain">')).labels == ("plain",)
    other = save(tmp_path / "other.txt", "outside")
    for entities in (
        f'<!ENTITY b SYSTEM "{other.as_uri()}">',
        '<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">',
        f'<!ENTITY b "{"a" * 201}">',
    ):
        assert "declares the XML entity 'b'" in refusal(declaring(entities))

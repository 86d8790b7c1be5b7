import itertools

import numpy as np
import pytest
from files import as_csv, content, read_quietly, refusal, save, save_workbook

import equicolor as ec
from equicolor.reading import draft

EDGES = {("Ann", "Bob"), ("Bob", "Cy")}


@pytest.fixture
def items(tmp_path):
    return save(tmp_path / "items.csv", "name,hours,team\nAnn,1,x\nBob,2,\nCy,4,x\nDi,8,\n")


@pytest.mark.parametrize(
    "text",
    [
        "Ann,Bob\nCy,Bob\n",
        "a,b\nAnn,Bob\nBob,Ann\nCy,Bob\n",
        "Ann Bob\nBob Cy\n",
        "Ann;Bob;argued\nBob;Cy;\n",
        "Ann,Bob\nBob,Cy,argued\n",
        "Kept apart\n\nreason,item 1,item 2\nargued,Ann,Bob\n,Bob,Cy\n",
        "item,conflicts\nBob,Ann; Cy\nDi,\n",
    ],
)
def test_conflicts_from_a_file(items, text):
    assert content(read_quietly(items, conflicts=save(items.with_name("c.csv"), text)))[1] == EDGES


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Anne,Bob\nBob,Cy\n", "line 1: unknown item 'Anne'; the nearest is 'Ann'"),
        ("a,b\nAnn,Bob\nCy,\n", "line 3: a conflict needs two items"),
        ("Ann\nBob\n", "two columns"),
    ],
)
def test_wrong_conflicts(items, text, message):
    assert message in refusal(items, conflicts=save(items.with_name("c.csv"), text))


def test_a_first_row_of_strangers_is_not_dropped_in_silence(items):
    with pytest.warns(UserWarning, match="'Anne' and 'Bobby' are not items"):
        graph = ec.read(items, conflicts=save(items.with_name("c.csv"), "Anne,Bobby\nBob,Cy\n"))
    assert graph.num_edges == 1


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("name,room\nAnn,r1\nBob,r1\nBob,r2\nCy,r2\nCy,r2\nDi,\nAnn,\n", {}),
        ("r1,Ann\nr1,Bob\nr2,Bob\nr2,Cy\n", {}),
        ("room,who\nr1,Ann; Bob\nr2,Bob; Cy\n", {}),
        ("day,name,room\nMon,Ann,1\nMon,Bob,1\nMon,Bob,2\nMon,Cy,2\n", {"resource_column": "Room"}),
    ],
)
def test_shared_resources(items, text, options):
    shared = save(items.with_name("s.csv"), text)
    assert content(read_quietly(items, shared=shared, **options))[1] == EDGES


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,room\nAnn,r1\nBbo,r1\n", "line 3: unknown item 'Bbo'"),
        ("name,room\nAnn,Lab\nBob,lab\n", "differ only in case"),
        ("name,room,day\nAnn,r1,Mon\n", "--resource-column"),
    ],
)
def test_wrong_shared_resources(items, text, message):
    assert message in refusal(items, shared=save(items.with_name("s.csv"), text))


def test_every_source_of_conflicts_adds_up(items):
    pairs = save_workbook(items.with_name("c.xlsx"), {"S": [["Ann", "Bob"]]})
    more = save(items.with_name("c.csv"), "Cy,Di\n")
    graph = read_quietly(items, conflicts=[pairs, more], apart_by="TEAM")
    assert content(graph)[1] == {("Ann", "Bob"), ("Cy", "Di"), ("Ann", "Cy")}


@pytest.mark.parametrize("few_pairs", [0, 10**6], ids=["sparse product", "listed"])
def test_sharing_agrees_with_its_definition(tmp_path, monkeypatch, few_pairs):
    monkeypatch.setattr(draft, "_FEW_PAIRS", few_pairs)
    rows = [(f"e{e}", f"s{s}") for e, s in np.random.default_rng(1).integers(40, size=(150, 2))]
    exams = save(tmp_path / "e.csv", "exam\n" + "".join(f"e{exam}\n" for exam in range(40)))
    graph = ec.read(exams, shared=save(tmp_path / "s.csv", as_csv(rows)))
    pairs = itertools.permutations(rows, 2)
    assert content(graph)[1] == {(a, b) for (a, s), (b, t) in pairs if s == t and a < b}


def test_a_value_shared_by_too_many_items_is_refused_at_once(tmp_path):
    path = save(tmp_path / "a.csv", "item,site\n" + "".join(f"i{at},x\n" for at in range(50_000)))
    assert "--apart-by site: 50,000 items share one set" in refusal(path, apart_by="site")


@pytest.mark.parametrize("value", ["x; y", "-", "x."])
def test_a_list_or_a_placeholder_in_a_rule_column_gets_a_notice(tmp_path, value):
    path = save(tmp_path / "a.csv", f"item,tool\na,x\nb,{value}\n")
    with pytest.warns(UserWarning, match="line 3.*read as one value"):
        assert ec.read(path, apart_by="tool").num_edges == 0


@pytest.mark.parametrize(
    "text",
    [
        "5\n6.5\n7\n8\n",
        "# in order\r\n5\r\n6,5\r\n\r\n7\r\n8",
        "weight\n5\n6.5\n7\n8\n",
        "hours\n5\n6,5\n7\n8\n",
        "item,weight\nDi,8\nAnn,5\nBob,6.5\nCy,7\n",
        "Di 8\nAnn 5\nBob 6.5\nCy 7\n",
    ],
)
def test_weights_from_a_file(items, text):
    graph = read_quietly(items, weights=save(items.with_name("w.txt"), text))
    assert graph.weights == (5, 6.5, 7, 8)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1\n2\n3\n", "3 weights for 4 items: item 'Di' has none"),
        ("1\n2\n3\n4\n5\n", "5 weights for 4 items"),
        ("1\n-2\n3\n4\n", "line 2: the weight of item 'Bob' is negative"),
        ("nan\n2\n3\n4\n", "line 1: the weight of item 'Ann'"),
        ("Ann,1\nBob,2\n", "no weight for 'Cy' and 'Di'"),
        ("Ann,1\nAnn,2\n", "line 2: item 'Ann' is repeated"),
    ],
)
def test_wrong_weights(items, text, message):
    assert message in refusal(items, weights=save(items.with_name("w.txt"), text))


def test_weights_bring_in_the_items_that_an_edge_list_leaves_out(tmp_path):
    edges = save(tmp_path / "a.edges", "0 1\n1 3\n")
    graph = read_quietly(edges, weights=save(tmp_path / "w", "5\n6\n7\n8\n9\n"))
    assert content(graph) == ({"0": 5, "1": 6, "2": 7, "3": 8, "4": 9}, {("0", "1"), ("1", "3")})
    assert "from 0 or from 1" in refusal(save(edges, "1 3\n"), weights=tmp_path / "w")
    graph = read_quietly(save(edges, "a b\n"), weights=save(tmp_path / "w", "c,1\nb,2\na,3\n"))
    assert content(graph) == ({"a": 3, "b": 2, "c": 1}, {("a", "b")})


def test_a_cell_may_list_resources(tmp_path, items):
    shared = save(tmp_path / "s.csv", 'name,rooms\nAnn,a; b\nBob,b;c\nCy,c\nDi,"a, b"\n')
    with pytest.warns(UserWarning, match="line 5: 'a, b' was read as one value"):
        assert content(ec.read(items, shared=shared))[1] == EDGES


@pytest.mark.parametrize("text", ["", "name,room\n", "name,room\nAnn,\nBob,\n"])
def test_a_shared_file_with_no_resources_gets_a_notice(tmp_path, items, text):
    with pytest.warns(UserWarning, match="lists no shared resources"):
        assert ec.read(items, shared=save(tmp_path / "s.csv", text)).num_edges == 0


def test_numbered_items_in_three_columns_are_ambiguous(tmp_path):
    items = save(tmp_path / "a.csv", "item\n1\n2\n3\n")
    assert "ambiguous" in refusal(items, conflicts=save(tmp_path / "c.csv", "1,2,3\n"))


def costs(graph):
    return dict(zip(graph.edges(), graph._edge_costs().tolist(), strict=True))


def test_conflicts_keep_their_costs(items):
    shared = save(items.with_name("s.csv"), "name,room\nAnn,1\nAnn,1\nBob,1\nAnn,2\nBob,2\n")
    pairs = save(items.with_name("c.csv"), "a,b,count\nBob,Ann,3\nCy,Di,0.5\nDi,Cy,0.5\nAnn,Di,0\n")
    graph = read_quietly(items, shared=shared, conflicts=pairs, apart_by="team")
    assert costs(graph) == {("Ann", "Bob"): 5, ("Ann", "Cy"): 1, ("Cy", "Di"): 0.5}
    assert (
        ec.check(
            ec.Graph.from_edges([], graph.labels), [0] * 4, 1, wishes=ec.Wishes(apart=graph)
        ).cost
        == 6.5
    )
    grid = save(items.with_name("g.csv"), ",a,b,c\na,9,4,\nb,4,9,x\nc,,x,9\n")
    assert costs(read_quietly(grid)) == {("a", "b"): 4, ("b", "c"): 1}
    with pytest.warns(UserWarning, match="left out"):
        graph = ec.read(items, conflicts=pairs, items=save(items.with_name("i"), "Di\nCy\nAnn\n"))
    assert costs(graph) == {("Di", "Cy"): 0.5}

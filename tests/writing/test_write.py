import csv
import datetime
import json
import os
import pickle
import re
from html.parser import HTMLParser
from pathlib import Path

import openpyxl
import pytest
from files import ROWS, as_csv, save, save_workbook

import equicolor as ec
from equicolor.reading.groups import Groups
from equicolor.reading.plans.matching import read_plan
from equicolor.writing.write import write_plan

STORED = Path(__file__).parent.parent / "reading" / "plans"
HOSTILE = ["=1+1", "+SUM(A1)", "@x", "-2+3", "<script>alert(1)</script>", '"><img src=x>']


def colored(path, k=2, **options):
    return ec.color(ec.read(path, **options), k)


def hostile():
    return ec.color(ec.Graph.from_edges([], HOSTILE), 2)


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.texts, self.attributes = [], [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes += attributes

    def handle_data(self, data):
        self.texts.append(data.strip())


@pytest.mark.parametrize(
    ("dialect", "encoding", "start"),
    [
        ({}, "utf-8", ""),
        ({"delimiter": ";", "lineterminator": "\r\n"}, "utf-8-sig", ""),
        ({"delimiter": ";"}, "cp1252", "sep=;\n"),
        ({"delimiter": "\t"}, "utf-16", ""),
    ],
)
@pytest.mark.filterwarnings("ignore:.*Windows-1252")
def test_csv_is_the_input_plus_group_saved_the_same_way(tmp_path, dialect, encoding, start):
    coloring = colored(save(tmp_path / "a.csv", (start + as_csv(ROWS, **dialect)).encode(encoding)))
    coloring.write(tmp_path / "plan.csv")
    groups = ["group", *(coloring.colors + 1)]
    expected = as_csv([[*row, group] for row, group in zip(ROWS, groups, strict=True)], **dialect)
    assert (tmp_path / "plan.csv").read_bytes() == (start + expected).encode(encoding)


def test_csv_from_elsewhere_is_marked_as_utf8_and_has_the_weights_that_were_used(tmp_path):
    ec.color(ec.Graph.from_edges([], ["é"]), 1, weights=[0.5]).write(tmp_path / "plan.csv")
    assert (tmp_path / "plan.csv").read_bytes() == "item,weight,group\né,0.5,1\n".encode(
        "utf-8-sig"
    )


def test_an_input_column_named_group_is_kept(tmp_path):
    coloring = colored(save(tmp_path / "a.csv", "item,Group\na,x\n"), 1)
    coloring.write(tmp_path / "plan.csv")
    assert (tmp_path / "plan.csv").read_text() == "item,input Group,group\na,x,1\n"
    assert read_plan(tmp_path / "plan.csv", coloring._graph, Groups(1)).judge(None).valid


def test_no_formula_runs(tmp_path):
    for ending in ("csv", "xlsx"):
        hostile().write(tmp_path / f"plan.{ending}")
    with (tmp_path / "plan.csv").open() as file:
        assert [row[0] for row in csv.reader(file)][1:5] == [f"'{name}" for name in HOSTILE[:4]]
    cells = openpyxl.load_workbook(tmp_path / "plan.xlsx")["Plan"]["A"][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in HOSTILE]


def test_xlsx_keeps_types_and_has_a_summary(tmp_path):
    due = datetime.datetime(2024, 5, 6)
    rows = [["item", "weight", "due"], ["007", "1,5", due], [12, 10**15, None]]
    coloring = colored(save_workbook(tmp_path / "a.xlsx", {"S": rows}), 1)
    coloring.write(tmp_path / "plan.xlsx")
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    assert list(book["Plan"].values)[1:] == [("007", 1.5, due, 1), (12, 10**15, None, 1)]
    summary = list(book["Summary"].values)
    assert summary[-2:] == [("group", "items", "load"), (1, 2, "1000000000000001.5")]
    assert "EQ1" in summary[1][0]


def test_json_fields(tmp_path):
    graph = ec.Graph.from_edges([(1, "b")], weights=["0.25", "1/3"])
    coloring = ec.color(graph, 2)
    write_plan(coloring, tmp_path / "plan.json")
    plan = json.loads((tmp_path / "plan.json").read_text())
    assert list(plan) == list(json.loads((STORED / "plan.json").read_text()))
    assert plan["assignment"] == {"1": coloring.colors[0] + 1, "b": coloring.colors[1] + 1}
    assert (sorted(plan["loads"]), plan["alpha"], plan["spread"]) == (["0.25", "1/3"], "1", "1/12")
    assert (plan["format"], plan["k"], plan["eq1"], plan["moved"]) == (1, 2, True, None)


@pytest.mark.parametrize("ending", ["csv", "xlsx", "json"])
def test_labels_that_collide_as_text_are_refused(tmp_path, ending):
    with pytest.raises(ec.InputError, match="1 and '1' collide"):
        ec.color(ec.Graph.from_edges([(1, "1")]), 2).write(tmp_path / f"plan.{ending}")
    assert list(tmp_path.iterdir()) == []


def test_the_page_is_self_contained_and_shows_names_as_text(tmp_path):
    hostile().write(tmp_path / "plan.html")
    page, picture = Page((tmp_path / "plan.html").read_text()), Page(hostile()._repr_html_())
    for one in (page, picture):
        assert not {"script", "img", "link"} & set(one.tags)
        assert not {"src", "href"} & {name for name, _ in one.attributes}
        assert set(HOSTILE) <= set(one.texts)
        assert any(text.startswith("Fair (EQ1)") for text in one.texts)
    assert page.tags.count("table") == 2
    assert "html" not in picture.tags


@pytest.mark.parametrize("k", [4, 1000])
def test_a_big_page_lists_every_item_and_draws_a_bounded_picture(tmp_path, k):
    coloring = ec.color(ec.Graph.from_edges([], 3000), k)
    coloring.write(tmp_path / "plan.html")
    html = (tmp_path / "plan.html").read_text()
    assert html.count("<tr><td>") == 3000
    assert "<details open" not in html
    assert len(coloring._repr_html_()) < 50_000


def test_bars_are_drawn_to_scale():
    coloring = ec.color(ec.Graph.from_edges([("a", "c"), ("b", "c")], "abc", [3, 1, 8]), 2)
    styles = [value for name, value in Page(coloring._repr_html_()).attributes if name == "style"]
    widths = sorted(float(style[7:-1]) for style in styles if style.startswith("width"))
    assert widths == [12.5, 37.5, 100]


def test_an_input_is_never_overwritten_by_any_name(tmp_path):
    items, pairs = save(tmp_path / "a.csv", "item\na\nb\n"), save(tmp_path / "c.csv", "a,b\n")
    coloring = pickle.loads(pickle.dumps(colored(items, conflicts=pairs)))
    os.symlink(items, tmp_path / "link.csv")
    os.link(items, tmp_path / "hard.csv")
    for name in ("a.csv", "c.csv", "link.csv", "hard.csv"):
        with pytest.raises(ec.InputError, match="is an input file"):
            coloring.write(tmp_path / name)
    assert items.read_text() == "item\na\nb\n"


def test_a_failed_write_leaves_the_old_plan(tmp_path, monkeypatch):
    def disk_full(_):
        raise OSError(28, "No space left on device")

    path = save(tmp_path / "plan.csv", "old")
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(ec.InputError, match="No space left"):
        hostile().write(path)
    assert [(one.name, one.read_text()) for one in tmp_path.iterdir()] == [("plan.csv", "old")]


def test_a_cell_too_long_for_a_sheet_is_refused_and_not_cut(tmp_path):
    with pytest.raises(ec.InputError, match="32,767 characters"):
        ec.color(ec.Graph.from_edges([], ["x" * 40_000]), 1).write(tmp_path / "plan.xlsx")


def test_the_page_marks_the_items_that_moved(tmp_path):
    graph = ec.Graph.from_edges([("a", "b")])
    coloring = ec.color(graph, 2, previous={"a": 0, "b": 0})
    coloring.write(tmp_path / "plan.html")
    html = (tmp_path / "plan.html").read_text()
    assert re.findall(r"<td>(\w) <em>moved", html) == list(coloring.moved)
    assert "1 moved from the previous plan" in html

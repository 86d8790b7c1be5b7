import datetime
import io
import sys
import zipfile
from fractions import Fraction

import openpyxl
import pytest
from files import CLEAN, ROWS, content, read_quietly, refusal, save, save_workbook

import equicolor as ec
from equicolor.reading import source

TYPED = [
    ROWS[0],
    ["Zoë", 1200.5, "red", "Núñez, José; 007"],
    ["Núñez, José", 3, "blue", ""],
    ["007", "14,25", "red", "NA"],
    [" NA ", 2, "", "12"],
    [12.0, 5000, "blue", ""],
]
ITEMS = [row[:3] for row in TYPED]
PAIRS = [["first", "second"], ["Zoë", "Núñez, José"], ["Zoë", "007"], ["007", "NA"], ["NA", 12.0]]


@pytest.mark.parametrize("ending", ["xlsx", "xls", "ods"])
@pytest.mark.parametrize(
    "sheets",
    [
        {"Sheet1": TYPED, "Sheet2": []},
        {"Sheet1": [["Autumn plan"], [], *(["", *row] for row in TYPED), [], [""]]},
        {"Conflicts": PAIRS, "Jobs": ITEMS, "Notes": [["Ask Pat first"]]},
    ],
    ids=["plain", "title", "two sheets"],
)
def test_a_workbook_reads_as_the_clean_file(tmp_path, ending, sheets):
    assert content(read_quietly(save_workbook(tmp_path / f"a.{ending}", sheets))) == CLEAN


def test_sheets_are_chosen_when_several_could_be_meant(tmp_path):
    path = save_workbook(tmp_path / "a.xlsx", {"2023": ITEMS[:2], "2024": ITEMS, "Pairs": PAIRS})
    assert "'2023' and '2024'; choose the one with the items with --sheet" in refusal(path)
    assert "no sheet 'x'" in refusal(path, sheet="x")
    with pytest.warns(UserWarning, match="'Pairs' pairs up items.*--conflicts-sheet"):
        assert ec.read(path, sheet="2024").num_edges == 0
    assert content(read_quietly(path, sheet="2024", conflicts_sheet="pairs")) == CLEAN


def test_a_fault_names_the_sheet_and_the_row(tmp_path):
    sheets = {"Items": ITEMS, "Conflicts": [[], [], *PAIRS, ["Zoe", "NA"]]}
    message = refusal(save_workbook(tmp_path / "a.xlsx", sheets))
    assert "sheet 'Conflicts', row 8: unknown item 'Zoe'; the nearest is 'Zoë'" in message


@pytest.mark.parametrize(
    ("values", "weights"),
    [
        ([0.1 + 0.2, 1.234], [Fraction("0.3"), Fraction("1.234")]),
        (
            [datetime.time(1, 30), datetime.timedelta(hours=26, seconds=30)],
            [90, Fraction("1560.5")],
        ),
        ([1.234, "2,5"], [Fraction("1.234"), Fraction("2.5")]),
    ],
)
def test_stored_numbers_are_what_the_sheet_shows(tmp_path, values, weights):
    rows = [["item", "weight"], *zip("ab", values, strict=True)]
    assert list(read_quietly(save_workbook(tmp_path / "a.xlsx", {"S": rows})).weights) == weights


@pytest.mark.parametrize("value", [datetime.date(2024, 1, 2), True, "=1/0"])
def test_a_date_a_truth_value_or_an_uncomputed_formula_is_no_weight(tmp_path, value):
    path = save_workbook(tmp_path / "a.xlsx", {"S": [["item", "weight"], ["a", value]]})
    assert "row 2: the weight of item 'a'" in refusal(path)


def test_a_merged_cell_counts_for_each_of_its_rows(tmp_path):
    path = save_workbook(tmp_path / "a.xlsx", {"S": [["item", "team"], ["a", "x"], ["b"], ["c"]]})
    book = openpyxl.load_workbook(path)
    book.active.merge_cells("B2:B3")
    book.save(path)
    assert content(ec.read(path, apart_by="team"))[1] == {("a", "b")}


def test_a_stray_cell_in_the_far_corner_is_refused_before_it_exhausts_memory(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"] = "item", "oops"
    book.save(tmp_path / "a.xlsx")
    assert "column XFD and row 1,048,576" in refusal(tmp_path / "a.xlsx")


def test_the_content_decides_over_a_wrong_ending(tmp_path):
    workbook = save_workbook(tmp_path / "a.xlsx", {"S": TYPED}).read_bytes()
    assert content(ec.read(save(tmp_path / "a.csv", workbook))) == CLEAN
    assert ec.read(save(tmp_path / "b.xls", "item\tweight\na\t2\n")).weights == (2,)
    assert "a.xlsx cannot be read" in refusal(save(tmp_path / "a.xlsx", workbook[:500]))


def test_a_workbook_on_standard_input(tmp_path, monkeypatch):
    workbook = save_workbook(tmp_path / "a.xlsx", {"S": TYPED}).read_bytes()
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(workbook)))
    assert content(read_quietly("-")) == CLEAN


def test_a_hidden_sheet_is_read_only_by_name(tmp_path):
    path = save_workbook(tmp_path / "a.xlsx", {"New": TYPED, "Old": ITEMS[:2]})
    book = openpyxl.load_workbook(path)
    book["Old"].sheet_state = "hidden"
    book.save(path)
    assert content(read_quietly(path)) == CLEAN
    assert read_quietly(path, sheet="old").labels == ("Zoë",)


def test_a_workbook_that_unpacks_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(source, "ALWAYS_UNPACKED", 1 << 20)
    path = save_workbook(tmp_path / "a.xlsx", {"S": TYPED})
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding.xml", b" " * (8 << 20))
    assert "decompresses to more than" in refusal(path)

import datetime
import io
import re
import sys
import zipfile
from fractions import Fraction

import openpyxl
import pytest
import xlsxwriter
import xlwt
from files import CLEAN, ROWS, content, outcomes, read_quietly, refusal, save, save_workbook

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


JOBS = [["job", "hours", "crew", "conflicts"], ["a", 4, "p", "c"], ["b", 3, "q"], ["c", 5, "p"]]


def edited(path, **cells):
    book = openpyxl.load_workbook(save_workbook(path, {"Notes": [], "S": JOBS}))
    for name, value in cells.items():
        book["S"][name] = value
    book.save(path)
    return path


def rewritten(path, old, new):
    """An ods file with a piece of its XML replaced."""
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    members["content.xml"], count = re.subn(old.encode(), new.encode(), members["content.xml"])
    assert count
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return path


@pytest.mark.parametrize(("value", "message"), [("#N/A", "#N/A, an error"), ("=A2", "a formula")])
def test_a_broken_cell_is_an_error_only_in_a_column_that_is_used(tmp_path, value, message):
    for cell in ("A3", "B3", "D3", "A5"):
        path = edited(tmp_path / "a.xlsx", **{cell: value, "B5": 1 if cell == "A5" else None})
        assert re.search(f"row {cell[1]}: .*{message}", refusal(path))
    path = edited(tmp_path / "a.xlsx", C3=value, B7=value)
    assert read_quietly(path).weights == (4, 3, 5)
    assert message in refusal(path, apart_by="crew")


def test_the_zeros_that_a_library_stores_for_its_formulas_are_no_weights(tmp_path):
    for stored in (0, 6):
        with xlsxwriter.Workbook(path := tmp_path / "a.xlsx") as book:
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, ["job", "hours"])
            sheet.write(1, 0, "a")
            sheet.write_formula(1, 1, "=2*3", None, stored)
        assert ec.read(path).weights == (6,) if stored else "never computed" in refusal(path)


def test_an_error_value_in_xls(tmp_path):
    book = xlwt.Workbook()
    book.add_sheet("Empty")
    sheet = book.add_sheet("S")
    for row, column, text in [(0, 0, "job"), (0, 1, "conflicts"), (1, 0, "a")]:
        sheet.write(row, column, text)
    sheet.row(1).set_cell_error(1, "#REF!")
    book.save(str(tmp_path / "a.xls"))
    assert "row 2: the cell is #REF!" in refusal(tmp_path / "a.xls")


ODS_CELL = "<table:table-cell [^>]*><text:p>{}</text:p></table:table-cell>"


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        (
            'table:formula="of:=1/0" office:value-type="float" office:value="0">'
            "<text:p>#DIV/0!</text:p></table:table-cell",
            "#DIV/0!",
        ),
        ('table:formula="of:=1+2"/', "never computed"),
    ],
)
def test_a_broken_cell_in_ods(tmp_path, cell, message):
    path = save_workbook(tmp_path / "a.ods", {"S": JOBS})
    rewritten(path, ODS_CELL.format(3), f"<table:table-cell {cell}>")
    assert re.search(f"row 3: .*{message}", refusal(path))


def test_merged_cells_and_long_durations_in_ods(tmp_path):
    rows = [
        ["job", "crew", "time"],
        ["a", "x", "long"],
        ["b", "covered", "long"],
        ["c", "y", "long"],
    ]
    path = save_workbook(tmp_path / "a.ods", {"S": [[""], *rows]})
    rewritten(path, "(?=><text:p>x<)", ' table:number-rows-spanned="2"')
    rewritten(path, ODS_CELL.format("covered"), "<table:covered-table-cell/>")
    time = '<table:table-cell office:value-type="time" office:time-value="PT49H30M15S"/>'
    graph = read_quietly(rewritten(path, ODS_CELL.format("long"), time), apart_by="crew")
    assert content(graph) == (dict.fromkeys("abc", Fraction("2970.25")), {("a", "b")})


def test_a_duration_past_a_day_in_a_format_for_times(tmp_path):
    book = openpyxl.load_workbook(path := edited(tmp_path / "a.xlsx", B2=1.5, B3=1, B4=0.25))
    for row in (2, 3, 4):
        book["S"].cell(row, 2).number_format = "h:mm"
    book.save(path)
    assert read_quietly(path).weights == (2160, 1440, 360)


def test_merged_blocks_titles_and_headings(tmp_path):
    rows = [
        ["Rota"],
        ["Who", "Works on", None, "Keep apart"],
        ["Name", "Crew", "Site", "Avoid"],
        ["a", "x", None, "c", "d"],
        ["b"],
        ["Nights:"],
        ["c", "y", "p"],
        ["d", "z", "q"],
    ]
    book = openpyxl.load_workbook(path := save_workbook(tmp_path / "a.xlsx", {"S": rows}))
    for block in ("A1:E1", "B2:C2", "D2:E2", "D3:E3", "B4:C5", "A6:E6"):
        book.active.merge_cells(block)
    book.save(path)
    with pytest.warns(UserWarning, match="skipped.*'Nights:'"):
        graph = ec.read(path, apart_by="site")
    assert content(graph) == (dict.fromkeys("abcd", 1), {("a", "b"), ("a", "c"), ("a", "d")})


def test_the_sheets_beside_the_items(tmp_path):
    sheets = {
        "Groups": [["name", "share"], ["Mon", 1]],
        "Enrolments": [["student", "exam"], [1, "a"], [1, "b"]],
        "Do not pair": [["b", "c"]],
        "Papers": [["exam", "size"], ["a", 1], ["b", 2], ["c", 3]],
    }
    with pytest.warns(UserWarning, match="--groups-sheet Groups") as said:
        graph = ec.read(save_workbook(tmp_path / "a.xlsx", sheets))
    assert (content(graph)[1], len(said)) == ({("a", "b"), ("b", "c")}, 1)


@pytest.mark.parametrize(
    ("ending", "member"), [("xlsx", "xl/worksheets/sheet2.xml"), ("ods", "content.xml")]
)
def test_a_damaged_sheet_is_read_or_refused(tmp_path, ending, member):
    path = tmp_path / f"a.{ending}"
    if ending == "xlsx":
        edited(path, C2="#N/A", C3="=A2")
    else:
        spanning = ' table:number-rows-spanned="2" table:formula="of:=1"'
        rewritten(save_workbook(path, {"S": JOBS}), "(?=><text:p>q<)", spanning)
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}

    def read(part):
        with zipfile.ZipFile(path, "w") as archive:
            for name, data in (members | {member: part.read_bytes()}).items():
                archive.writestr(name, data)
        ec.read(path)

    assert set(outcomes(save(tmp_path / "part", members[member]), read, 150)) == {True, False}

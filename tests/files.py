"""Sample files and ways to compare what was read, for the tests of files and commands."""

import csv
import io
import random
import warnings
from fractions import Fraction
from pathlib import Path

import pytest

import equicolor as ec

EXAMPLES = Path(__file__).parent.parent / "examples"

ROWS = [
    ["item", "weight", "team", "conflicts"],
    ["Zoë", "1200.5", "red", "Núñez, José; 007"],
    ["Núñez, José", "3", "blue", ""],
    ["007", "14.25", "red", "NA"],
    ["NA", "2", "", "12"],
    ["12", "5000", "blue", ""],
]
CLEAN = (
    {"Zoë": Fraction("1200.5"), "Núñez, José": 3, "007": Fraction("14.25"), "NA": 2, "12": 5000},
    {("Núñez, José", "Zoë"), ("007", "Zoë"), ("007", "NA"), ("12", "NA")},
)
# The only plan of two groups with a spread of 0 is weld and wire against the rest.
JOBS = """\
job,hours,crew,kit,shift,day,conflicts
weld,7,north,,early,,paint
paint,5,north,x,early,Tue,
wire,3,south,,late,,test
test,4,,,late,,
sweep,1,south,x,late,Mon; Wed,
"""


def as_csv(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **{"lineterminator": "\n", **dialect}).writerows(rows)
    return text.getvalue()


def save(path, content):
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def save_workbook(path, sheets):
    """Write `{title: rows}` with a library other than the one that equicolor uses."""
    {".xlsx": _save_xlsx, ".xls": _save_xls, ".ods": _save_ods}[path.suffix](path, sheets)
    return path


def content(graph):
    """Each item's weight, and the conflicts, by the items' text."""
    weights = graph.weights or [1] * len(graph)
    edges = {tuple(sorted(map(str, edge))) for edge in graph.edges()}
    return dict(zip(map(str, graph.labels), weights, strict=True)), edges


def groups_of(plan):
    """The items that a JSON plan puts together, whatever it calls the groups."""
    placed = plan["assignment"].items()
    return sorted(sorted(item for item, at in placed if at == group) for group in plan["groups"])


def read_quietly(path, **options):
    """`ec.read`, failing on any notice."""
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        return ec.read(path, **options)


def refusal(path, **options):
    with pytest.raises(ec.InputError) as caught:
        ec.read(path, **options)
    return str(caught.value)


DAMAGE = [
    b"",
    b"0",
    b"-",
    b"9" * 12,
    b"1e9999",
    b'"',
    b",",
    b";",
    b"\n",
    b" ",
    b"\0",
    b"\xff",
    b"[",
    b".",
]


def damaged(data, draw):
    for _ in range(draw.randint(1, 3)):
        at = draw.randrange(len(data) + 1)
        inserted = draw.choice([*DAMAGE, data[draw.randrange(at + 1) : at][:40], draw.randbytes(1)])
        skipped = draw.choice([0, 1, 1, len(inserted), len(inserted), 8, len(data)])
        data = data[:at] + inserted + data[at + skipped :]
    return data


def outcomes(path, read, rounds):
    """Whether each damaged copy was read. Anything but an `InputError` fails the test."""
    clean, draw = path.read_bytes(), random.Random(0)
    for _ in range(rounds):
        save(path, damaged(clean, draw))
        try:
            with warnings.catch_warnings(action="ignore", category=UserWarning):
                read(path)
        except ec.InputError:
            yield False
        else:
            yield True


def _save_xlsx(path, sheets):
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    book.save(path)


def _save_xls(path, sheets):
    import xlwt

    book = xlwt.Workbook()
    for title, rows in sheets.items():
        sheet = book.add_sheet(title)
        for at, row in enumerate(rows):
            for column, cell in enumerate(row):
                sheet.write(at, column, cell)
    book.save(str(path))


def _save_ods(path, sheets):
    from odf import opendocument, table, text

    book = opendocument.OpenDocumentSpreadsheet()
    for title, rows in sheets.items():
        sheet = table.Table(name=title)
        for row in rows:
            line = table.TableRow()
            for value in row or [""]:
                typed = {"valuetype": "float", "value": value}
                cell = table.TableCell(
                    **{"valuetype": "string"} if isinstance(value, str) else typed
                )
                cell.addElement(text.P(text=str(value)))
                line.addElement(cell)
            sheet.addElement(line)
        book.spreadsheet.addElement(sheet)
    book.save(str(path))


def read_noting(path, kind=UserWarning, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", kind)
        graph = ec.read(path, **options)
    return graph, "\n".join(str(warning.message) for warning in caught)

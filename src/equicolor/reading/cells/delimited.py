"""CSV and TSV files, with whichever separator they were saved."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import islice

from equicolor.errors import InputError
from equicolor.model.table import Dialect
from equicolor.reading.cells.grid import TOP_ROWS, EvenRows, Grid
from equicolor.reading.roles import headings
from equicolor.reading.source import Source

# On a tie the earlier wins: a comma is the likeliest to be part of a name or a number.
_DELIMITERS = "\t;,|"
_SEP_LINE = re.compile(r'"?sep=([^\n"\w])"?[,;\t ]*\n', re.IGNORECASE)


def read_grid(source: Source, *, spaced: bool = False) -> Grid:
    """The rows of a file. With `spaced`, blanks separate cells if nothing else does."""
    text = source.text()
    declared = _SEP_LINE.match(text)
    if declared:
        text = text[declared.end() :]
    delimiter = declared[1] if declared else _delimiter(text[:65536], source.ending, spaced)
    line_end = "\r\n" if b"\r" in source.data[:65536] else "\n"
    dialect = Dialect(delimiter, source.encoding, line_end, bool(declared), source.ending)
    first_line = 2 if declared else 1
    if (even := _even_rows(text, delimiter)) is not None:
        return Grid(source.place, even, range(first_line, first_line + len(even)), dialect)
    with _any_cell_length():
        with suppress(csv.Error):
            reader = csv.reader(
                io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True
            )
            rows = list(reader)
            if reader.line_num == len(rows):
                return Grid(source.place, rows, range(first_line, first_line + len(rows)), dialect)
        return Grid(source.place, *_rows_with_lines(source, text, delimiter, first_line), dialect)


def _even_rows(text: str, delimiter: str) -> EvenRows | None:
    """The quickest way, for text with no quotes and as many cells in each line as in the first."""
    if '"' in text or delimiter == " " or not delimiter.isascii():
        return None
    text = text.rstrip("\n")
    others = bytes(set(range(256)) - {ord(delimiter), ord("\n")})
    skeleton = text.encode(errors="replace").translate(None, others) + b"\n"
    line = skeleton[: skeleton.index(b"\n") + 1]
    if skeleton.count(line) * len(line) != len(skeleton):
        return None
    return EvenRows(text.replace("\n", delimiter).split(delimiter), len(line))


def _rows_with_lines(
    source: Source, text: str, delimiter: str, first_line: int
) -> tuple[list[list[str]], Sequence[int]]:
    """The slower way, for cells that span lines, blanks after a quote, and faults."""
    mark = re.escape(delimiter)
    padded = re.compile(rf'((?<![^{mark}\n]) *+"(?:[^"]++|"")*+") *+(?![^{mark}\n])')
    text = text if delimiter == " " else padded.sub(r"\1", text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows, lines = [], [first_line]
    try:
        for row in reader:
            rows.append(row)
            lines.append(first_line + reader.line_num)
    except csv.Error:
        raise InputError(
            f"{source.place.at(lines[-1])}: a cell opens with a double quote but does not end with "
            'one; close it, and write a quote inside a cell as ""'
        ) from None
    return rows, lines[:-1]


def _delimiter(opening: str, ending: str, spaced: bool) -> str:
    fits = {delimiter: _fit(opening, delimiter) for delimiter in _DELIMITERS}
    best = max(fits, key=fits.__getitem__)
    known, share = fits[best]
    if known or share >= 0.5:
        return best
    known, share = _fit(opening, " ")
    if known > 1 or (spaced and share >= 0.5):
        return " "
    return "\t" if ending in (".tsv", ".tab") else ","


def _fit(opening: str, delimiter: str) -> tuple[int, float]:
    """How well a delimiter brings out known headings, and the share of rows that it splits."""
    reader = csv.reader(io.StringIO(opening), delimiter=delimiter, skipinitialspace=True)
    rows = list(islice((row for row in reader if any(map(str.strip, row))), TOP_ROWS))
    split = [row for row in rows if len(row) > 1]
    known = max(map(headings.familiarity, split[:10]), default=0)
    return (known if known > 1 else 0), len(split) / max(len(rows), 1)


@contextmanager
def _any_cell_length() -> Iterator[None]:
    # A hub's list of conflicts can pass the csv module's limit, which is global.
    usual = csv.field_size_limit((1 << 31) - 1)
    try:
        yield
    finally:
        csv.field_size_limit(usual)

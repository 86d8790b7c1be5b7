"""From the raw rows of a CSV file or a sheet to named columns."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress, islice, zip_longest
from operator import itemgetter
from typing import NamedTuple

from equicolor.errors import InputError
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.problems import Place, Problems, counted
from equicolor.reading.tables import headings

MAX_CELLS = 200_000_000
TOP_ROWS = 50


class Dialect(NamedTuple):
    """How a CSV file was saved, so that its plan can be saved in the same way."""

    delimiter: str = ","
    encoding: str | None = None
    line_end: str = "\n"
    sep_line: bool = False
    ending: str = ""


@dataclass(frozen=True)
class Table:
    """Columns of trimmed text, with no empty rows. `lines` says where each row stands."""

    place: Place
    headings: list[str]
    columns: list[list[str]]
    lines: Sequence[int]
    dialect: Dialect
    headed: bool

    def __len__(self) -> int:
        return len(self.lines)

    def column_named(self, name: str) -> int:
        return headings.named(self.headings, name, self.place.name)

    def where(self, kept: Sequence[bool]) -> Table:
        """The table of the rows that are kept."""
        columns = [list(compress(column, kept)) for column in self.columns]
        return replace(self, columns=columns, lines=list(compress(self.lines, kept)))

    def share(self, column: int, test: Callable[[str], object]) -> float:
        """The share of a column's first filled cells that pass the test."""
        sample = list(islice(filter(None, self.columns[column]), 200))
        return sum(bool(test(cell)) for cell in sample) / max(len(sample), 1)


@dataclass(frozen=True)
class EvenRows:
    """Rows of one width, kept in one list since a list for each costs more than its cells."""

    cells: list[str]
    width: int

    def __len__(self) -> int:
        return len(self.cells) // self.width

    def __iter__(self) -> Iterator[list[str]]:
        return (self.cells[at : at + self.width] for at in range(0, len(self.cells), self.width))


@dataclass(frozen=True)
class Grid:
    """Rows as the file has them. A workbook has no `dialect`, and its cells come trimmed."""

    place: Place
    rows: list[list[str]] | EvenRows
    lines: Sequence[int]
    dialect: Dialect | None = None

    @cached_property
    def top(self) -> dict[int, list[str]]:
        """The first rows that are not empty, trimmed, by their index."""
        trimmed = ((at, list(map(str.strip, row))) for at, row in enumerate(self.rows))
        return dict(islice((entry for entry in trimmed if any(entry[1])), TOP_ROWS))

    def headed_table(self, wanted: Sequence[str] = ()) -> tuple[Table, list[str]]:
        """The table under the header, if it has one, and a note of any title that was skipped."""
        if not self.top:
            raise InputError(f"{self.place.name} is empty")
        first = self.first_row(wanted)
        cells = self.top[first]
        headed = headings.familiarity(cells, wanted) > 0 or not any(map(looks_numeric, cells))
        if headed and headings.familiarity(cells, wanted) == 1 and self._is_data(first):
            headed = False
        above = sum(at < first for at in self.top)
        notes = [f"{counted(above, self.place.unit)} of title skipped"] if above else []
        return self.table(first, headed), notes

    def first_row(self, wanted: Sequence[str] = ()) -> int:
        """The row at which the table starts, below any title."""
        filled = {at: sum(map(bool, cells)) for at, cells in self.top.items()}
        reach = {at: _reach(cells) for at, cells in self.top.items()}
        usual_reach = Counter(reversed(reach.values())).most_common(1)[0][0]
        known = {at: headings.familiarity(cells, wanted) for at, cells in self.top.items()}
        wide = max(filled.values()) > 1
        for at in self.top:
            if known[at] > 1 and (filled[at] > 1 or not wide):
                return at
        for at, cells in islice(self.top.items(), 4):  # Such as `Name, Hours` under `Term, Autumn`.
            if any(map(looks_numeric, cells)):
                break
            if known[at] and headings.meaning(cells, headings.QUANTITY):
                return at
        for rank, at in enumerate(self.top):
            if known[at] and usual_reach == reach[at] and rank < 3 and (filled[at] > 1 or not wide):
                return at
            if filled[at] > 1 and reach[at] >= usual_reach and not self._is_comment(at):
                return at
            if rank == 0 and known[at] and usual_reach == reach[at]:
                return at
        return next(iter(self.top))

    def table(self, first: int, headed: bool, *, ragged: bool = False) -> Table:
        """The table that starts at row `first`. Only if `ragged` may later rows be longer."""
        lines, width = self.lines[first + headed :], len(self.top[first])
        if ragged and not isinstance(self.rows, EvenRows):
            width = max(map(len, self.rows))
        names, columns = [], []
        raw = self._columns(first + headed, width, self.lines[first])
        for at, (heading, cells) in enumerate(zip_longest(self.top[first], raw)):
            column = list(cells if self.dialect is None else map(str.strip, cells))
            if (headed and heading) or any(column):
                names.append(str(heading) if headed and heading else f"column {at + 1}")
                columns.append(column)
        table = Table(self.place, names, columns, lines, self.dialect or Dialect(), headed)
        if not all(columns[0]):
            return table.where(list(map(any, zip(*columns, strict=True))))
        return table

    def _columns(self, start: int, width: int, first_line: int) -> Iterator[Iterable[str]]:
        if isinstance(self.rows, EvenRows):
            cells = self.rows.cells
            return (cells[start * width + at :: width] for at in range(width))
        rows = self.rows[start:]
        if len(rows) * width > MAX_CELLS:
            raise InputError(f"{self.place.name} has more cells than the limit of {MAX_CELLS:,}")
        if set(map(len, rows)) - {width}:
            rows = self._squared(rows, self.lines[start:], width, first_line)
        return (map(itemgetter(at), rows) for at in range(width))

    def _squared(
        self, rows: list[list[str]], lines: Sequence[int], width: int, first_line: int
    ) -> list[list[str]]:
        with Problems(self.place) as problems:
            for row, line in zip(rows, lines, strict=True):
                if len(row) > width and any(map(str.strip, row[width:])):
                    problems.add(
                        line,
                        f"{len(row)} cells, but line {first_line} has {width}; "
                        "put double quotes around a cell that holds the separator",
                    )
        return [row if len(row) >= width else row + [""] * (width - len(row)) for row in rows]

    def _is_comment(self, at: int) -> bool:
        return self.top[at][0].startswith(("# ", "//"))

    def _is_data(self, at: int) -> bool:
        """Whether a row such as `test,5` is an item, though it starts with a heading's word."""
        numbers = [cell for cell in self.top[at] if looks_numeric(cell)]
        years = all(len(cell) == 4 and cell.startswith(("19", "20")) for cell in numbers)
        plain = {"item", "name", "id", "weight"} & set(map(headings.words, self.top[at]))
        return not years and not plain


def _reach(cells: list[str]) -> int:
    return max(at for at, cell in enumerate(cells) if cell)

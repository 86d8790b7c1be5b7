"""The raw rows of a CSV file or a sheet, and their columns."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, zip_longest
from operator import itemgetter

from equicolor.errors import InputError
from equicolor.model.table import Dialect, Place, Table
from equicolor.reading.problems import Problems

MAX_CELLS = 200_000_000
TOP_ROWS = 50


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
                        "put double quotes around a cell that holds the separator, "
                        "or pass --format sets if each row lists items that all conflict",
                    )
        return [row if len(row) >= width else row + [""] * (width - len(row)) for row in rows]

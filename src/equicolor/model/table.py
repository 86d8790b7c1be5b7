"""A table as its author wrote it, kept so that a plan can carry its columns."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import compress, islice
from typing import Any, NamedTuple


class Place(NamedTuple):
    """A file or a sheet, and its word for a numbered part: "line", "row" or "node"."""

    name: str
    unit: str = "line"

    def at(self, number: int) -> str:
        return f"{self.name}, {self.unit} {number}"


class Stored(str):
    """The text of a value that its file stores with a type, so no local spelling applies."""

    value: Any


def stored(text: str, value: Any) -> Stored:
    cell = Stored(text)
    cell.value = value
    return cell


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

    def rows(self, order: Sequence[int]) -> Table:
        """The table of the rows at these positions."""
        columns = [[column[row] for row in order] for column in self.columns]
        return replace(self, columns=columns, lines=[self.lines[row] for row in order])

    def joined(self, columns: Sequence[int]) -> list[str]:
        """Each row's cells in some columns as one, as a first and a last name are."""
        first, *rest = (self.columns[at] for at in columns)
        return [" ".join(row).strip() for row in zip(first, *rest, strict=True)] if rest else first

    def sample(self, column: int) -> list[str]:
        """A column's first filled cells, which are all that a guess looks at."""
        return list(islice(filter(None, self.columns[column]), 200))

    def where(self, kept: Sequence[bool]) -> Table:
        """The table of the rows that are kept."""
        columns = [list(compress(column, kept)) for column in self.columns]
        return replace(self, columns=columns, lines=list(compress(self.lines, kept)))

    def share(self, column: int, test: Callable[[str], object]) -> float:
        """The share of a column's sample that passes the test."""
        sample = self.sample(column)
        return sum(bool(test(cell)) for cell in sample) / max(len(sample), 1)

"""Where a graph came from, and what each column of its table was taken for."""

from pathlib import Path
from typing import Literal, NamedTuple

from equicolor.model.edge_costs import Counted, Sharing
from equicolor.model.table import Dialect, Place, Table

# A key is another name of each item, such as its id. Items that share a value of a `shared` column
# conflict, and `marks` is one item's column in a grid.
Role = Literal["item", "key", "weight", "conflicts", "marks", "shared", "rule", "ignored", "unused"]


class Column(NamedTuple):
    """A column's role, with the reason in words. The options of `read` overrule it."""

    role: Role = "unused"
    why: str = ""


class Roles(tuple[Column, ...]):
    """The role of each column of a table."""

    def having(self, *roles: Role) -> list[int]:
        return [at for at, column in enumerate(self) if column.role in roles]

    def first(self, role: Role) -> int | None:
        return next(iter(self.having(role)), None)


class Origin(NamedTuple):
    """How a graph was read. It is blank for a graph that was not."""

    place: Place = Place("", "item")  # The main file.
    kind: str = ""  # Its format, in words.
    notes: tuple[str, ...] = ()  # A phrase for each choice that was made.
    files: tuple[Path, ...] = ()  # Every file that was read, so that no output replaces one.
    table: Table | None = None  # The items table, with a row for each vertex.
    roles: Roles = Roles()
    weight_unit: str = ""  # As the weights were typed, such as "kg".
    decimal_mark: str = ""  # "." or ",", if an option or the weights have settled it.
    costs: tuple[Sharing | Counted, ...] = ()  # What the conflicts would cost as wishes.
    left_out: tuple[str, ...] = ()  # Items of the file that are not in the graph.
    match_case: bool = False

    @property
    def dialect(self) -> Dialect:
        return Dialect() if self.table is None else self.table.dialect

    def heading(self, role: Role) -> str:
        """What the input calls its items or its weights."""
        column = self.roles.first(role)
        return role if self.table is None or column is None else self.table.headings[column]

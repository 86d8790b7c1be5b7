"""A read graph's columns as numbers or as categories, for aims and quotas."""

from dataclasses import dataclass

from equicolor.model.columns import Named
from equicolor.model.graph import Graph
from equicolor.reading.categories import Categories, column_of
from equicolor.reading.problems import quoted
from equicolor.reading.quantities import Notation, read_quantities
from equicolor.reading.roles import headings


@dataclass(frozen=True)
class Columns:
    """A graph's columns, as the values of aims and quotas."""

    graph: Graph
    notation: Notation
    match_case: bool = False

    @property
    def headings(self) -> list[str]:
        table = self.graph._origin.table
        return list(self.graph.attributes) if table is None else table.headings

    def heading(self, name: str) -> str:
        """The heading that the user means by `name`."""
        return self.headings[headings.named(self.headings, name, self.graph._origin.place.name)]

    def cells(self, name: str) -> Categories:
        return column_of(self.graph, name)

    def numbers(self, name: str) -> Named:
        heading, labels = self.heading(name), self.graph.labels
        subject = f"the {quoted(heading)} of item"
        return Named(heading, *read_quantities(self.cells(name), labels, self.notation, subject))

    def categories(self, name: str) -> Named:
        """`Yes` and `yes` are one category, spelled as it first appears, unless case matters."""
        cells = self.cells(name).cells
        if not self.match_case:
            firsts: dict[str, str] = {}
            spelled = {one: firsts.setdefault(one.casefold(), one) for one in dict.fromkeys(cells)}
            cells = list(map(spelled.__getitem__, cells))
        return Named(self.heading(name), cells)

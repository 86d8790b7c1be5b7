"""Numbers other than weights, typed as weights are: measures, limits and targets."""

import re
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from equicolor.errors import InputError
from equicolor.model.exact import Exact
from equicolor.model.table import Place
from equicolor.model.wording import listing
from equicolor.reading.categories import Categories
from equicolor.reading.numbers import DURATION, is_gap
from equicolor.reading.problems import Problems, notice, points_of, quoted, remark
from equicolor.reading.weight_cells import WeightCells

_NO_VALUE = {"", "-", "–", "—", ".", "n/a", "n.a.", "na", "nan", "null", "none"}


class Notation(NamedTuple):
    """What settles the decimal mark: the user's choice, and the table's separator."""

    decimal: str | None = None
    delimiter: str = ","


def has_value(cell: str) -> bool:
    return cell.casefold() not in _NO_VALUE


def read_quantities(
    column: Categories, labels: Sequence[Hashable], notation: Notation, subject: str
) -> tuple[list[Exact | None], str]:
    """Each row's number of either sign, or `None`, and their unit. `subject` precedes a label."""
    marks = {cell for cell in set(column.cells) if cell and is_gap(cell)}
    marked = [row for row, cell in enumerate(column.cells) if cell in marks] if marks else []
    with Problems(column.place, column.heading) as problems:
        for row in marked:
            if has_value(cell := column.cells[row]):  # "absent" may stand for 0, or for no value.
                fault = f"is {quoted(cell)}, not a number; leave the cell empty if there is none"
                problems.add(column.lines[row], f"{subject} {quoted(labels[row])} {fault}")
    if marked:
        owners = listing([labels[row] for row in marked], 5)
        text = f"{quoted(column.cells[marked[0]])} was read as no value, for {subject} {owners}"
        notice(remark(column.place, text, column.lines[marked[0]], column.heading))
    cells = WeightCells(column.cells, labels, column.lines, column.place, column.heading, subject)
    return cells.measure(*notation)


class Scale(NamedTuple):
    """The unit of some values, their column's heading, and what messages call them."""

    unit: str
    heading: str
    called: str

    def require_unit(self, unit: str, subject: str) -> None:
        """No unit is converted. A bare number is in the values' own, and minutes for durations."""
        in_heading = re.findall(r"[^\s()\[\]_]+", self.heading.casefold())
        if unit and unit.casefold() not in ([self.unit.casefold()] if self.unit else in_heading):
            raise InputError(
                f"{subject} is {_typed_as(unit)}, but {self.called} are {_typed_as(self.unit)}; "
                "write them in the same way"
            )


def typed_quantity(text: str, subject: str, notation: Notation, like: Scale | None) -> Exact:
    """One number from a flag. It may have the unit of the values that it is `like`."""
    # Commas part a list, so one that is left marks decimals, unless three digits follow it.
    guess = "comma" if re.search(r",(?!\d{3}(?!\d))|^\D*0,", text) else "point"
    try:
        cells = WeightCells([text.strip()], [subject], [1], Place(subject), subject="")
        (value,), unit = (read := cells.read(notation.decimal or guess)).weights.tolist(), read.unit
    except InputError as error:
        fault = points_of(error)[0].text.removeprefix(f" {quoted(subject)} ")
        raise InputError(f"{subject} {fault}") from None
    if like is not None:
        like.require_unit(unit, subject)
    return value


def _typed_as(unit: str) -> str:
    if unit == DURATION:
        return "typed as hours:minutes"
    return f"in {unit!r}" if unit else "plain numbers"

"""What `--balance` makes of a column: a mean, a mix, or nothing."""

import re
from itertools import islice

from equicolor.model.table import Dialect, Table
from equicolor.reading.categories import Categories
from equicolor.reading.columns import Columns
from equicolor.reading.mentions import Mentions
from equicolor.reading.names import Names, texts_of
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.quantities import has_value
from equicolor.reading.roles import headings, meanings
from equicolor.reading.roles.weight_column import holds_amounts

_SAMPLE = 1000
_MOST_CATEGORIES = 30
_ZERO_OR_ONE = re.compile(r"[01](?:[.,]0+)?")
_NUMBER_AND_NAME = re.compile(r"\d+\s+([^\W\d_]+)")


def guessed_kind(column: Categories) -> str:
    return "mean" if _is_measure(column) else "mix"


def suited_kinds(columns: Columns) -> dict[str, str | None]:
    """The kind of aim for each column with no other use, or `None` if it is not worth one."""
    graph, origin = columns.graph, columns.graph._origin
    free = columns.headings
    if origin.table is not None:
        free = [free[at] for at in origin.roles.having("unused")]
    items = Mentions(Names(texts_of(graph.labels)), origin)
    return {
        one: _suited_kind(one, columns, items) if columns.headings.count(one) == 1 else None
        for one in free
    }


def _suited_kind(heading: str, columns: Columns, items: Mentions) -> str | None:
    """Amounts have a mean. Words, and numbers such as rooms, have a mix if they recur."""
    column = columns.cells(heading)
    sample = _sample(column)
    if not sample or len(set(column.cells)) == 1 or headings.words(heading) == "group":
        return None
    wishing = meanings.befriends(heading) or meanings.speaks_of(heading, meanings.CHOICES)
    if wishing and not meanings.speaks_of(heading, meanings.MEASURE):
        return None
    alone = Table(column.place, [heading], [column.cells], column.lines, Dialect(), True)
    if _is_measure(column) and holds_amounts(alone, 0, gaps=True):
        return "mean"
    kinds = {cell.casefold(): cell for cell in sample}.values()
    if len(kinds) > min(_MOST_CATEGORIES, max(len(sample) // 2, 2)):
        return None
    naming = [one for one in kinds if len(one) > 1 and not looks_numeric(one) and items.fits(one)]
    return "mix" if 2 * len(naming) < len(kinds) else None


def _sample(column: Categories) -> list[str]:
    return list(islice(filter(has_value, column.cells), _SAMPLE))


def _is_measure(column: Categories) -> bool:
    """A stray word among numbers is a fault to be reported, and does not make them categories."""
    sample = _sample(column)
    if all(map(_ZERO_OR_ONE.fullmatch, filter(has_value, set(column.cells)))):
        return False
    if _are_numbered_names(sample):
        return False
    return 2 * sum(looks_numeric(cell.strip("()").rstrip("-")) for cell in sample) > len(sample)


def _are_numbered_names(cells: list[str]) -> bool:
    """Classes such as "3 Oak" and "3 Elm" have a mix, though they look like amounts with units."""
    kinds = {cell.casefold() for cell in cells if cell}
    names = [found[1] for kind in kinds if (found := _NUMBER_AND_NAME.fullmatch(kind))]
    # A unit is met with many numbers, and a class's name with few.
    return len(set(names)) > 1 and 2 * len(set(names)) >= len(kinds) and len(kinds) < len(cells) / 2

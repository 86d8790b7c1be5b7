"""Aims from a table's columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice

from equicolor.errors import InputError
from equicolor.model.aims import Aim, Mean, Mix, Std, Total
from equicolor.model.columns import Named
from equicolor.model.exact import Exact
from equicolor.model.graph import Graph
from equicolor.model.wording import listing
from equicolor.reading.categories import Categories, column_of
from equicolor.reading.names import UNKNOWN, Names, texts_of
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.problems import quoted
from equicolor.reading.quantities import Notation, Scale, has_value, read_quantities, typed_quantity
from equicolor.reading.roles import headings

EVERY_COLUMN = "all"

_KINDS: dict[str, type[Aim]] = {"total": Total, "mean": Mean, "std": Std, "mix": Mix}
_SAMPLE = 1000
_MOST_CATEGORIES = 30
_ZERO_OR_ONE = re.compile(r"[01](?:[.,]0+)?")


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
        return column_of(self.graph._origin, self.graph.attributes, name)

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


def read_aims(
    columns: Columns,
    *,
    balance: Sequence[str] = (),
    within: Sequence[str] = (),
    **named: Sequence[str],
) -> tuple[list[Aim], list[str]]:
    """The aims that the flags of the same names describe, and notes on how they were read."""
    wanted = [(kind, columns.heading(name)) for kind, names in named.items() for name in names]
    chosen = [columns.heading(name) for name in balance if name != EVERY_COLUMN]
    notes = []
    if EVERY_COLUMN in balance:
        suiting, unsuited = _suiting(columns)
        chosen += suiting
        notes += [f"not balanced by --balance all: {listing(unsuited, 30)}"] * bool(unsuited)
        if not chosen and not wanted:
            raise InputError(
                "--balance all finds no column of numbers or categories in "
                f"{columns.graph._origin.place.name}, whose columns are {listing(columns.headings)}"
            )
    guessed = [("mean" if _is_measure(columns.cells(one)) else "mix", one) for one in chosen]
    wanted = list(dict.fromkeys(guessed + wanted))
    aims = [_aim(kind, heading, columns) for kind, heading in wanted]
    targets = _targets(within, aims, columns)
    aims = [replace(one, within=targets.get(one.values.name, one.within)) for one in aims]
    for kind in _KINDS:
        if names := [heading for one, heading in wanted if one == kind]:
            notes.append(f"balancing the {kind} of {listing(names, 30)}")
    return aims, sorted(notes, key=lambda note: note.startswith("not"))


def _aim(kind: str, heading: str, columns: Columns) -> Aim:
    if not any(map(has_value, columns.cells(heading).cells)) and len(columns.graph):
        raise InputError(f"column {quoted(heading)} has no values to balance")
    return _KINDS[kind](columns.categories(heading) if kind == "mix" else columns.numbers(heading))


def _sample(column: Categories) -> list[str]:
    return list(islice(filter(has_value, column.cells), _SAMPLE))


def _is_measure(column: Categories) -> bool:
    """A stray word among numbers is a fault to be reported, and does not make them categories."""
    sample = _sample(column)
    if all(map(_ZERO_OR_ONE.fullmatch, filter(has_value, set(column.cells)))):
        return False
    return 2 * sum(map(looks_numeric, sample)) > len(sample)


def _suiting(columns: Columns) -> tuple[list[str], list[str]]:
    """The columns with no other use that are worth balancing, and those that are not."""
    origin = columns.graph._origin
    free = columns.headings
    if origin.table is not None:
        free = [free[at] for at in origin.roles.having("unused")]
    items = Names(texts_of(columns.graph.labels))
    suits = {one: columns.headings.count(one) == 1 and _suits(one, columns, items) for one in free}
    return [one for one in suits if suits[one]], [one for one in suits if not suits[one]]


def _suits(heading: str, columns: Columns, items: Names) -> bool:
    column = columns.cells(heading)
    sample = _sample(column)
    if not sample or len(set(column.cells)) == 1 or headings.words(heading) == "group":
        return False
    if _is_measure(column):
        return not headings.SERIAL.fullmatch(headings.words(heading))
    kinds = {cell.casefold(): cell for cell in sample}.values()
    if len(kinds) > min(_MOST_CATEGORIES, max(len(sample) // 2, 2)):
        return False
    words = [cell for cell in kinds if not looks_numeric(cell)]
    naming = sum(UNKNOWN not in map(items.find, items.split(cell)) for cell in words)
    return 2 * naming < len(kinds)


def _targets(within: Sequence[str], aims: Sequence[Aim], columns: Columns) -> dict[str, Exact]:
    """The gap that counts as fair, by heading. It holds for every aim on that column."""
    units = {aim.values.name: aim.values.unit for aim in aims}
    targets: dict[str, Exact] = {}
    for text in within:
        name, equals, gap = text.rpartition("=")
        if not equals or not name.strip():
            raise InputError(f"--within needs COLUMN=GAP, such as maths=0.5, not {quoted(text)}")
        heading = columns.heading(name)
        if heading not in units:
            raise InputError(
                f"--within names {quoted(heading)}, which is not balanced; add it with --balance"
            )
        subject = f"--within for {quoted(heading)}"
        scale = Scale(units[heading], heading, "its values")
        target = typed_quantity(gap, subject, columns.notation, scale)
        if not target:
            raise InputError(f"{subject} must be above 0; a small gap asks for nearly equal groups")
        if targets.setdefault(heading, target) != target:
            raise InputError(f"{subject} is given twice, with different gaps")
    return targets

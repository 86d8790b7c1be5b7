"""Aims from a table's columns."""

from collections.abc import Sequence
from dataclasses import replace

from equicolor.errors import InputError
from equicolor.model.aims import Aim, Mean, Mix, Std, Total
from equicolor.model.exact import Exact
from equicolor.model.wording import listing
from equicolor.reading.balance import guessed_kind, suited_kinds
from equicolor.reading.columns import Columns
from equicolor.reading.problems import quoted
from equicolor.reading.quantities import Scale, has_value, typed_quantity

EVERY_COLUMN = "all"

_KINDS: dict[str, type[Aim]] = {"total": Total, "mean": Mean, "std": Std, "mix": Mix}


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
    guessed = [(guessed_kind(columns.cells(heading)), heading) for heading in chosen]
    suiting = suited_kinds(columns) if EVERY_COLUMN in balance else {}
    guessed += [(kind, heading) for heading, kind in suiting.items() if kind]
    wanted = list(dict.fromkeys(guessed + wanted))
    if balance and not wanted:
        raise InputError(
            "--balance all finds no column of numbers or categories in "
            f"{columns.graph._origin.place.name}, whose columns are {listing(columns.headings)}"
        )
    aims = [_aim(kind, heading, columns) for kind, heading in wanted]
    targets = _targets(within, aims, columns)
    aims = [replace(one, within=targets.get(one.values.name, one.within)) for one in aims]
    notes = [
        f"balancing the {kind} of {listing(names, 30)}"
        for kind in _KINDS
        if (names := [heading for one, heading in wanted if one == kind])
    ]
    if unsuited := [heading for heading, kind in suiting.items() if kind is None]:
        notes.append(f"not balanced by --balance all: {listing(unsuited, 30)}")
    return aims, notes


def _aim(kind: str, heading: str, columns: Columns) -> Aim:
    if not any(map(has_value, columns.cells(heading).cells)) and len(columns.graph):
        raise InputError(f"column {quoted(heading)} has no values to balance")
    return _KINDS[kind](columns.categories(heading) if kind == "mix" else columns.numbers(heading))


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

"""A table with a row for each item."""

from collections import Counter
from dataclasses import replace

import numpy as np

from equicolor.errors import InputError
from equicolor.model.origin import Roles
from equicolor.model.sums import exact_sums
from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.building.marks import add_marks
from equicolor.reading.cells.errors import UNCOMPUTED, require_values
from equicolor.reading.draft import Draft
from equicolor.reading.names import UNKNOWN, Names, all_canonical
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import flag, joined, notice, quoted, remark
from equicolor.reading.roles import doubts, headings, repeats
from equicolor.reading.roles.assign import CHOSEN, LABELS, name_columns, names_in
from equicolor.reading.roles.rows import only_items
from equicolor.reading.weight_cells import Measured, WeightCells

COUNTED = "counted from the enrolments"


def build_items(table: Table, roles: Roles, kind: str, options: ReadOptions) -> Draft:
    """The items, their weights, and the conflicts that the table itself lists."""
    draft, table = _items(table, roles, kind, options)
    weight, conflicts = roles.first("weight"), roles.having("conflicts")
    if options.weight_column is not None and options.own_weights:  # It may have two roles.
        weight = headings.column_named(table, options.weight_column)
    faults = []
    try:
        draft.names.require_distinct(table.place, table.lines, options.match_case)
    except InputError as error:
        faults.append(joined([error], after=repeats.enrolment_advice(table, roles)))
    try:
        if weight is not None:
            draft.weigh(
                _weights(draft, table, weight, options), f"column {table.headings[weight]!r}"
            )
    except InputError as error:
        faults.append(error)
    for at in conflicts:
        cells, heading = table.columns[at], table.headings[at]
        try:
            draft.arcs.append(draft.mentions.find_lists(cells, table.lines, table.place, heading))
        except InputError as error:
            faults.append(joined([error], after=_advice(draft, table, at)))
    if faults:
        if draft.names.distinct:  # So that one run names every flag that is needed.
            doubts.point_out(table, roles, draft.mentions, options)
        raise joined(faults)
    if conflicts:
        draft.notes.append(f"conflicts from {_columns(table, conflicts)}")
    if marks := roles.having("marks"):
        add_marks(draft, table, roles.having("item")[0], marks, options)
    doubts.point_out(table, roles, draft.mentions, options)
    if weight is None and options.own_weights and options.guess_weight:
        draft.notes += _passed_over(table, roles)
    draft.table = table = _without_formulas(table, roles)
    items = roles.having("item")
    draft.attributes = _attributes(
        table, [weight, *conflicts, *marks, *(items * (len(items) == 1))]
    )
    return draft


def _items(table: Table, roles: Roles, kind: str, options: ReadOptions) -> tuple[Draft, Table]:
    notes = [f"items from {_columns(table, name_columns(table, roles))}"]
    table = repeats.last_answers(only_items(table, roles, options, notes), roles)
    require_values(table, roles.having("item", "rule"))
    names = Names(names_in(table, roles))
    if not names.distinct:
        table = repeats.settle_repeats(table, roles, list(names.texts))
        names = Names(names_in(table, roles))
    draft = Draft(table.place, kind, names.texts, notes=notes, table=table, roles=roles)
    draft.names, draft.match_case = names, options.match_case
    return draft, table


def _columns(table: Table, columns: list[int]) -> str:
    return f"column{'s' * (len(columns) > 1)} {listing([table.headings[at] for at in columns])}"


def _weights(draft: Draft, table: Table, column: int, options: ReadOptions) -> Measured:
    cells = WeightCells(
        table.columns[column], draft.labels, table.lines, table.place, table.headings[column]
    )
    measured = cells.read(options.decimal, table.dialect.delimiter, options.missing)
    counted = draft.roles[column].why == COUNTED
    if options.last_row is None and len(table) > 2 and not counted and _last_is_sum(measured):
        name = draft.names.texts[-1]
        text = (
            f"{quoted(name)} weighs as much as all the rest, so it may be a total; "
            "pass --last-row total to skip it, or --last-row item"
        )
        doubt = remark(table.place, text, table.lines[-1], last_row=["total", "item"])
        if any(map(headings.TOTAL.fullmatch, headings.words(name).split())):
            raise InputError(doubt)
        if len(table) > 4:
            notice(doubt)
    return measured


def _last_is_sum(measured: Measured) -> bool:
    values = measured.weights.values
    (rest, last), _ = exact_sums(values, (np.arange(len(values)) + 1) // len(values), 2)
    return bool(last and rest == last)


def _advice(draft: Draft, table: Table, conflicts: int) -> str:
    """For conflicts that refer to another column than the items', or that are none after all."""
    sample, heading = table.sample(conflicts), table.headings[conflicts]
    for at in draft.roles.having("unused"):
        names = Names(table.columns[at])
        if all(names.find(name) != UNKNOWN for cell in sample for name in names.split(cell)):
            return f"\nColumn {table.headings[at]!r} has these names; see --item-column."
    if (
        draft.roles[conflicts].why in (CHOSEN, "its heading")
        or table.share(conflicts, draft.mentions.fits) >= 0.5
        or all(draft.mentions.fits(cell) or draft.mentions.nearly(cell) for cell in sample[:9])
    ):
        return ""
    return f"\nIf that column lists no conflicts, pass {flag('ignore_column', heading)}."


def _passed_over(table: Table, roles: Roles) -> list[str]:
    labels = [table.headings[at] for at, column in enumerate(roles) if column.why == LABELS]
    labels += [
        one
        for at in roles.having("key")
        if table.share(at, str.isdigit) >= 0.5
        and not headings.SERIAL.fullmatch(headings.words(one := table.headings[at]))
    ]
    return [
        f"{name!r} is taken for a label; {flag('weight_column', name)} makes it the weight"
        for name in labels[:3]
    ]


def _without_formulas(table: Table, roles: Roles) -> Table:
    """A formula that was never computed stays an empty cell in the plan."""
    columns = list(table.columns)
    for at in roles.having("unused", "ignored", "key") if table.place.unit == "row" else ():
        columns[at] = ["" if cell == UNCOMPUTED else cell for cell in columns[at]]
    return replace(table, columns=columns)


def _attributes(table: Table, taken: list[int | None]) -> dict[str, list[str]]:
    attributes, seen = {}, Counter[str]()
    for column, heading in enumerate(table.headings):
        seen[heading] += 1
        if column not in taken:
            name = heading if seen[heading] == 1 else f"{heading} ({seen[heading]})"
            attributes[name] = all_canonical(table.columns[column])
    return attributes

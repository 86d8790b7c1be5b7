"""A table with a row for each item."""

from collections import Counter

import numpy as np

from equicolor.errors import InputError
from equicolor.model.origin import Roles
from equicolor.model.sums import exact_sums
from equicolor.model.table import Table
from equicolor.reading.draft import Draft
from equicolor.reading.names import Names, all_canonical
from equicolor.reading.numbers import Measured, WeightCells, looks_numeric
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import notice, quoted
from equicolor.reading.roles import doubts, headings


def build_items(table: Table, roles: Roles, kind: str, options: ReadOptions) -> Draft:
    """The items, their weights, and the conflicts that the table itself lists."""
    (item,), conflicts = roles.having("item"), roles.having("conflicts")
    weight = roles.first("weight")
    if options.weight_column is not None and options.own_weights:  # It may have two roles.
        weight = headings.column_named(table, options.weight_column)
    notes = [f"items from column {table.headings[item]!r}"]
    table = _without_total(table, item, options, notes)
    labels = all_canonical(table.columns[item])
    draft = Draft(table.place, kind, labels, notes=notes, table=table, roles=roles)
    draft.names = Names(labels)
    draft.attributes = _attributes(table, [item, weight, *conflicts])
    faults = []
    try:
        draft.names.require_distinct(table.place, table.lines, options.match_case)
        if weight is not None:
            draft.weigh(
                _weights(table, weight, labels, options), f"column {table.headings[weight]!r}"
            )
    except InputError as error:
        faults.append(str(error))
    try:
        _add_conflicts(draft, table, conflicts)
    except InputError as error:
        faults.append(f"{error}{_other_key(table, item, conflicts)}")
    if faults:
        raise InputError("\n".join(faults))
    doubts.point_out(table, roles, draft.names, options)
    return draft


def _without_total(table: Table, item: int, options: ReadOptions, notes: list[str]) -> Table:
    if not len(table) or options.last_row == "item":
        return table
    if options.last_row == "total":
        notes.append(f"{table.place.unit} {table.lines[-1]} skipped as a total")
        return table.where([True] * (len(table) - 1) + [False])
    name = table.columns[item][-1]
    numbers = any(looks_numeric(column[-1]) for column in table.columns)
    if len(table) > 1 and (headings.means(name, headings.TOTAL) or (numbers and not name)):
        raise InputError(
            f"{table.place.at(table.lines[-1])}: {quoted(name) if name else 'a row with no name'} "
            "looks like a total, not an item; pass --last-row total to skip it, or "
            + ("--last-row item to keep it" if name else "give it a name")
        )
    return table


def _weights(table: Table, column: int, labels: list[str], options: ReadOptions) -> Measured:
    cells = WeightCells(table.columns[column], labels, table.lines, table.place)
    measured = cells.read(options.decimal, table.dialect.delimiter, options.missing)
    if options.last_row is None and len(table) > 2 and _last_is_sum(measured):
        doubt = (
            f"{table.place.at(table.lines[-1])}: {quoted(labels[-1])} weighs as much as all the "
            "rest, so it may be a total; pass --last-row total to skip it, or --last-row item"
        )
        if any(map(headings.TOTAL.fullmatch, headings.words(labels[-1]).split())):
            raise InputError(doubt)
        if len(table) > 4:
            notice(doubt)
    return measured


def _last_is_sum(measured: Measured) -> bool:
    values = measured.weights.values
    (rest, last), _ = exact_sums(values, (np.arange(len(values)) + 1) // len(values), 2)
    return bool(last and rest == last)


def _add_conflicts(draft: Draft, table: Table, columns: list[int]) -> None:
    for column in columns:
        cells, heading = table.columns[column], table.headings[column]
        draft.arcs.append(draft.mentions.find_lists(cells, table.lines, table.place, heading))
        draft.notes.append(f"conflicts from column {heading!r}")


def _other_key(table: Table, item: int, conflicts: list[int]) -> str:
    """Advice for a table whose conflicts refer to another column than the one that was taken."""
    for column, cells in enumerate(table.columns):
        other = column != item and column not in conflicts
        if other and doubts.share_listing(table, conflicts[0], Names(cells)) == 1:
            return f"\nColumn {table.headings[column]!r} has these names; see --item-column."
    return ""


def _attributes(table: Table, taken: list[int | None]) -> dict[str, list[str]]:
    attributes, seen = {}, Counter[str]()
    for column, heading in enumerate(table.headings):
        seen[heading] += 1
        if column not in taken:
            name = heading if seen[heading] == 1 else f"{heading} ({seen[heading]})"
            attributes[name] = all_canonical(table.columns[column])
    return attributes

"""A table with a row for each item."""

from __future__ import annotations

from collections import Counter

import numpy as np

from equicolor.checker.loads import exact_sums
from equicolor.errors import InputError
from equicolor.model.wording import listing
from equicolor.reading.draft import Draft, Origin
from equicolor.reading.names import Names, all_canonical, report_case_twins
from equicolor.reading.numbers import Measured, WeightCells, looks_numeric
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import Problems, notice, quoted
from equicolor.reading.tables import doubts, headings
from equicolor.reading.tables.table import Table


def wanted_headings(options: ReadOptions) -> list[str]:
    """The headings that the user has named, which mark the header row."""
    names = [options.item_column, options.weight_column, options.conflicts_column]
    return [name for name in (*names, *options.apart_by, *options.rule_columns) if name]


def read_items(table: Table, kind: str, options: ReadOptions) -> Draft:
    """The items, their weights, and the conflicts that the table itself lists."""
    conflicts = _conflict_columns(table, options)
    ruled = [table.column_named(name) for name in (*options.apart_by, *options.rule_columns)]
    item = _item_column(table, options, [*conflicts, *ruled])
    weight = None
    if options.own_weights:
        weight = _weight_column(table, options, [item, *conflicts, *ruled])
    origin = Origin(table.place, kind, item_column=item, weight_column=weight)
    origin.notes.append(f"items from column {table.headings[item]!r}")
    origin.table = table = _without_total(table, item, options, origin.notes)

    draft = Draft(origin, labels := all_canonical(table.columns[item]))
    draft.names = Names(labels)
    draft.attributes = _attributes(table, [item, weight, *conflicts])
    faults = []
    try:
        _require_distinct(table, draft.names, options)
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
    taken = [item, weight, *conflicts, *ruled]
    doubts.doubt_header(table, wanted_headings(options))
    doubts.doubt_rows(table, item, last_settled=options.last_row == "item")
    if weight is None and options.own_weights:
        doubts.doubt_no_weights(table, taken)
    if not conflicts and not options.conflicts:
        doubts.doubt_no_conflicts(table, item, draft.names, taken)
    return draft


def _conflict_columns(table: Table, options: ReadOptions) -> list[int]:
    if options.conflicts_column is not None:
        return [table.column_named(options.conflicts_column)]
    others = [table.column_named(name) for name in (*options.apart_by, *options.rule_columns)]
    return [at for at in headings.meaning(table.headings, headings.CONFLICTS) if at not in others]


def _item_column(table: Table, options: ReadOptions, taken: list[int]) -> int:
    if options.item_column is not None:
        return table.column_named(options.item_column)
    taken = taken + headings.meaning(table.headings, headings.WEIGHT)
    if options.weight_column is not None and options.own_weights:
        taken.append(table.column_named(options.weight_column))
    free = [at for at in range(len(table.headings)) if at not in taken]
    exact = [at for at in free if headings.words(table.headings[at]) == "item"]
    if len(exact) > 1:
        raise InputError(f"{table.place.name} has {len(exact)} columns named 'item'; rename one")
    known = exact or [at for at in headings.meaning(table.headings, headings.ITEM) if at in free]
    textual = [at for at in free if table.share(at, looks_numeric) <= 0.5]
    if known:
        distinct = (at for at in known if len(set(table.columns[at])) == len(table))
        return known[0] if len(known) == 1 else next(distinct, known[0])
    # With one column, or only numbers, nothing shows whether the first row is a header or an item.
    if len(table.headings) == 1 or not free or not (textual or table.headed):
        raise InputError(
            f"{table.place.name} has no column named 'item'; its columns are "
            f"{listing(table.headings)}. Add a header row with 'item', choose a column with "
            "--item-column, or pass --format edgelist if each line is a pair of conflicting items"
        )
    if not table.headed:
        notice(
            f"{table.place.at(table.lines[0])}: this row holds a number, so it was read as an item "
            "and not as a header; if it is a header, name the items' column with --item-column"
        )
    serial = headings.SERIAL.fullmatch(headings.words(table.headings[free[0]]))
    return free[0] if serial or not textual else textual[0]


def _weight_column(table: Table, options: ReadOptions, taken: list[int]) -> int | None:
    if options.weight_column is not None:
        return table.column_named(options.weight_column)
    free = [at for at in range(len(table.headings)) if at not in taken]
    found = [at for at in headings.meaning(table.headings, headings.WEIGHT) if at in free]
    found = found or [at for at in free if _may_be_weights(table, at)]
    if len(found) > 1:
        raise InputError(
            f"{table.place.name} has several columns that may be the weights: "
            f"{listing([table.headings[at] for at in found])}; choose one with --weight-column, "
            "or pass --unweighted to count every item as 1"
        )
    return found[0] if found else None


def _may_be_weights(table: Table, column: int) -> bool:
    heading = headings.words(table.headings[column])
    if headings.SERIAL.fullmatch(heading) or heading in ("group", "input group"):
        return False
    row_numbers = column == 0 and table.headed and heading == "column 1"
    return not row_numbers and table.share(column, looks_numeric) >= 0.5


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
    measured = cells.read(options.decimal, table.dialect.delimiter)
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


def _require_distinct(table: Table, names: Names, options: ReadOptions) -> None:
    with Problems(table.place) as problems:
        if not names.distinct or not all(names.texts):
            first_line: dict[str, int] = {}
            for name, line in zip(names.texts, table.lines, strict=True):
                if not name:
                    problems.add(line, "the item has no name")
                elif first_line.setdefault(name, line) != line:
                    first = f"{table.place.unit} {first_line[name]}"
                    problems.add(line, f"item {quoted(name)} is repeated; it is first on {first}")
        if not options.match_case:
            report_case_twins(names.texts, table.lines, table.place.unit, problems, names.distinct)


def _add_conflicts(draft: Draft, table: Table, columns: list[int]) -> None:
    with Problems(table.place) as problems:
        for column in columns:
            draft.arcs.append(draft.names.find_lists(table.columns[column], table.lines, problems))
            draft.origin.notes.append(f"conflicts from column {table.headings[column]!r}")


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

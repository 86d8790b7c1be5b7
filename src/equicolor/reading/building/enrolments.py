"""Items that conflict because they share a student or a resource."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from equicolor.model.arrays import Array
from equicolor.model.origin import Column
from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.building.items import COUNTED, build_items
from equicolor.reading.categories import Categories
from equicolor.reading.cells.errors import require_values
from equicolor.reading.cells.grid import Grid
from equicolor.reading.cells.lists import NOTHING, split_at_and, split_lists
from equicolor.reading.cells.marks import is_zero
from equicolor.reading.draft import Draft
from equicolor.reading.names import Names, all_canonical
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import counted, flag, notice, quoted, remark
from equicolor.reading.roles import headings, meanings
from equicolor.reading.roles.assign import assign_roles
from equicolor.reading.roles.enrolments import Enrolments
from equicolor.reading.roles.references import referring_table, sharing_columns
from equicolor.reading.roles.resources import ENROLLED

HEAD_COUNT = "head count"

_ENDED = re.compile(r"(?im)^(?:drop|withdr|cancel|wait|inactive).*")


class _Entries(NamedTuple):
    """A cell of items and a resource, with the line of each such pair."""

    items: list[str]
    resources: list[str]
    lines: Sequence[int]


def add_shared(draft: Draft, grid: Grid, options: ReadOptions) -> None:
    """A further file of items and resources. Items that share a resource conflict."""
    table = referring_table(grid, draft.mentions)
    if table is None:
        notice(f"{grid.place.name} lists no shared resources")
        return
    columns = sharing_columns(table, draft.origin.heading("item"), draft.mentions, options)
    entries = _entries(table, columns)
    if not any(entries.resources):
        notice(f"{grid.place.name} lists no shared resources")
    rows, members = draft.mentions.find_lists(entries.items, entries.lines, table.place)
    sets = _numbered(entries, table, options)[rows]
    draft.add_sharing(sets[sets >= 0], members[sets >= 0], table.place.name, _noun(table, columns))
    draft.notes.append(f"conflicts from {table.place.name} ({_described(table, columns)})")


def build_enrolments(table: Table, columns: Enrolments, kind: str, options: ReadOptions) -> Draft:
    """Enrolments as the only input. An item weighs its head count, unless a column says more."""
    entries = _one_item_each(_entries(table, columns), table, columns)
    offered = [table.headings[at] for at in columns.items if columns.crossed]
    named = filter(None, dict.fromkeys([*offered, *entries.items]))
    names = Names([name for name in named if name.casefold() not in NOTHING])
    members, sets = names.find_exactly(entries.items), _numbered(entries, table, options)
    kept = (members >= 0) & (sets >= 0)
    takers = np.unique(members[kept].astype(np.int64) << 32 | sets[kept]) >> 32

    items, known = _items_table(table, columns, names, members, entries.lines)
    options = replace(options, item_column=None)
    own_rows = len(items) == len(table) and len(columns.items) == 1
    if not own_rows:
        _doubt_rows(table, entries, np.flatnonzero((members >= 0) & (sets < 0)))
        options = replace(options, last_row="item")
    # A number that merely goes with an item, such as its credits, is no weight.
    guess = replace(options, guess_weight=options.guess_weight and own_rows)
    wanted = HEAD_COUNT in map(headings.words, [*options.rule_columns, options.weight_column or ""])
    if wanted or (options.own_weights and not assign_roles(items, guess, known).having("weight")):
        if options.own_weights and options.guess_weight and options.weight_column is None:
            known[len(items.columns)] = Column("weight", COUNTED)
        counts = list(map(str, np.bincount(takers, minlength=len(items)).tolist()))
        items = replace(
            items, headings=[*items.headings, HEAD_COUNT], columns=[*items.columns, counts]
        )
    draft = build_items(items, assign_roles(items, guess, known), f"{kind} of enrolments", options)

    members = draft.names.find_exactly(entries.items)
    kept &= members >= 0
    draft.add_sharing(sets[kept], members[kept], table.place.name, _noun(table, columns))
    draft.notes.append(f"conflicts between {_described(table, columns)}")
    if options.resource_column is None and not own_rows:
        resource, item = table.headings[columns.resources[0]], table.headings[columns.items[0]]
        draft.notes.append(
            f"read as with {flag('resource_column', resource)}; if each row is an item, "
            f"pass {flag('ignore_column', item)}"
        )
    return draft


def _one_item_each(entries: _Entries, table: Table, columns: Enrolments) -> _Entries:
    commas = _commas(table, columns.items, columns.resources)
    lists = None if columns.crossed else split_lists(entries.items, commas)
    if commas:
        whole = lists or [[cell] for cell in entries.items]
        if (lists := split_at_and(whole)) != whole:
            row = next(row for row, one in enumerate(whole) if one != lists[row])
            text = f"{quoted(entries.items[row])} was read as {listing(lists[row])}"
            notice(remark(table.place, text, entries.lines[row]))
    if lists is None:
        return entries._replace(items=all_canonical(entries.items))
    rows = [row for row, listed in enumerate(lists) for _ in listed]
    items = all_canonical([item for listed in lists for item in listed])
    return _Entries(
        items, [entries.resources[row] for row in rows], [entries.lines[row] for row in rows]
    )


def _commas(table: Table, columns: list[int], owners: list[int]) -> bool | None:
    """Whether commas part the cells of `columns`, as far as the table's shape can tell.

    Where an owner has a row or a column for each value, a cell is one name, such as "Smith, Jo".
    """
    sample = table.sample(owners[0]) if owners else []
    if len(columns) != 1 or len(set(sample)) < len(sample):
        return False
    return meanings.is_plural(table.headings[columns[0]]) or None


def _entries(table: Table, columns: Enrolments) -> _Entries:
    require_values(table, [*columns.items, *columns.resources])
    by_row = [table.columns[at] for at in columns.resources] or [list(map(str, table.lines))]
    by_row = [table.joined(columns.resources)] if columns.in_parts else by_row
    resources = by_row[0] if len(by_row) == 1 else [one for column in by_row for one in column]
    rows: Sequence[int] = (
        range(len(table)) if len(by_row) == 1 else [*range(len(table))] * len(by_row)
    )
    # A row for each student has one name, which may hold a comma.
    if len(columns.items) == 1 and (lists := _resource_lists(table, columns, resources)):
        rows = [row for row, listed in zip(rows, lists, strict=True) for _ in listed or [""]]
        resources = [one for listed in lists for one in listed or [""]]
    elif len(by_row) == len(columns.items) == 1 and not columns.crossed:
        return _Entries(table.columns[columns.items[0]], resources, table.lines)
    found = []
    for row, resource in zip(rows, resources, strict=True):
        for at in columns.items:
            cell = table.columns[at][row]
            if cell and not (columns.crossed and is_zero(cell)):
                found.append((row, table.headings[at] if columns.crossed else cell, resource))
    found.sort(key=lambda entry: entry[0])
    lines = [table.lines[entry[0]] for entry in found]
    return _Entries([entry[1] for entry in found], [entry[2] for entry in found], lines)


def _resource_lists(table: Table, columns: Enrolments, cells: list[str]) -> list[list[str]] | None:
    commas = _commas(table, columns.resources, columns.items)
    lists = split_lists(cells, commas)
    parts = [part.strip() for cell in set(cells[:500]) for part in cell.split(",")]
    if lists is None and commas is None and len(set(parts)) < len(parts):
        cell = next(cell for cell in cells if "," in cell)
        text = f"{quoted(cell)} was read as one name; if it is a list, put ';' between its names"
        notice(remark(table.place, text, table.lines[cells.index(cell)]))
    return lists


def _numbered(entries: _Entries, table: Table, options: ReadOptions) -> Array:
    return Categories(all_canonical(entries.resources), entries.lines, table.place).codes(
        options.match_case
    )


def _items_table(
    table: Table, columns: Enrolments, names: Names, members: Array, lines: Sequence[int]
) -> tuple[Table, dict[int, Column]]:
    """A row for each item, with every column that has one value for it, such as a title."""
    found, firsts = np.unique(members, return_index=True)
    first_lines = dict(zip(found.tolist(), (lines[at] for at in firsts.tolist()), strict=True))
    at_lines = [first_lines.get(item, 1) for item in range(len(names.texts))]
    item = columns.items[0]
    single = len(columns.items) == 1 and not columns.crossed
    heading = table.headings[item] if single else meanings.stem(table.headings[item])
    kept = {item: ("item" if columns.crossed or not heading else heading, list(names.texts))}
    cells = all_canonical(table.columns[item])
    if single and (last := dict(zip(cells, range(len(cells)), strict=True))).keys() >= set(
        names.texts
    ):
        once = len(last) == len(table)
        for at, column in enumerate(table.columns):
            constant = all(
                column[last[cell]] == value for cell, value in zip(cells, column, strict=True)
            )
            if at != item and constant and (once or at not in columns.resources):
                kept[at] = table.headings[at], [column[last[name]] for name in names.texts]
    order = sorted(kept)
    known = {
        order.index(at): Column("shared", "items that share one conflict")
        for at in columns.resources
        if at in kept
    }
    known[order.index(item)] = Column("item", ENROLLED)
    titles, values = [kept[at][0] for at in order], [kept[at][1] for at in order]
    return replace(table, headings=titles, columns=values, lines=at_lines, headed=True), known


def _doubt_rows(table: Table, entries: _Entries, nameless: Array) -> None:
    if len(nameless):
        text = (
            f"no student is named in {counted(len(nameless), 'enrolment')}, which gives no "
            "conflict; if it is the student above, fill the name in"
        )
        notice(remark(table.place, text, entries.lines[int(nameless[0])]))
    for heading, cells in zip(table.headings, table.columns, strict=True):
        if "status" in heading.casefold() and (ended := _ENDED.search("\n".join(set(cells)))):
            text = f"rows whose {heading!r} is {ended[0]!r} count too; delete any that should not"
            notice(remark(table.place, text, table.lines[cells.index(ended[0])], heading))


def _noun(table: Table, columns: Enrolments) -> str:
    names = ["student"] if columns.in_parts else [table.headings[at] for at in columns.resources]
    return "row" if not names else names[0] if len(names) == 1 else meanings.stem(names[0])


def _described(table: Table, columns: Enrolments) -> str:
    items, resources = (listing([table.headings[at] for at in part], 4) for part in columns[:2])
    return f"items in {items} that share " + (f"a value of {resources}" if resources else "a row")

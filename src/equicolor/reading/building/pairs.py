"""Conflicts from rows: pairs, sets, or an item and its neighbors."""

from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from equicolor.errors import InputError
from equicolor.model.arrays import Array, offsets
from equicolor.model.table import Table
from equicolor.model.weights import Weights
from equicolor.model.wording import listing
from equicolor.reading.cells.errors import require_values
from equicolor.reading.cells.lists import NOTHING, split_lists
from equicolor.reading.cells.marks import as_count, is_zero
from equicolor.reading.draft import Draft
from equicolor.reading.names import Names, all_canonical, has_case_twins, report_case_twins
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import Problems, counted, notice
from equicolor.reading.roles import headings
from equicolor.reading.roles.pairs import Links
from equicolor.reading.weight_cells import WeightCells

IGNORED = "what follows each pair was ignored"

_UNKNOWN = {"", "n/a", "na", "nan"}
_READINGS = {
    "pairs": "two items that conflict",
    "neighbors": "an item and those that it conflicts with",
    "sets": "a set of items that all conflict",
}


def build_links(table: Table, links: Links, kind: str, options: ReadOptions) -> Draft:
    """The items that the rows name, in order of appearance. A lone item has no conflict."""
    if options.weight_column is not None and options.own_weights:
        raise InputError(
            f"{table.place.name} lists conflicting pairs, so no column weighs an item; give "
            "the weights with --weights, or name a column of items with --item-column"
        )
    if links.doubtful:
        other = {"sets": "--format neighbors, ", "neighbors": "--format sets, "}.get(links.form, "")
        notice(
            f"{table.place.name}: each row was read as {_READINGS[links.form]}; if that is wrong, "
            f"pass {other}{'or ' * bool(other)}--item-column to read a row for each item"
        )
    require_values(table, links.columns)
    table = _without_total(table, links)
    if links.form == "pairs":
        return draft_of_pairs(table, links, f"{kind} of conflicting pairs", options)
    lists = [
        _lists(table.columns[at], whole=links.form == "neighbors" and at == links.columns[0])
        for at in links.columns
    ]
    rows = [list(chain.from_iterable(row)) for row in zip(*lists, strict=True)]
    if links.form == "neighbors":
        with Problems(table.place) as problems:
            for row, head in enumerate(lists[0]):
                if rows[row] and not head:
                    problems.add(table.lines[row], "the item has no name")
    cells = all_canonical(list(chain.from_iterable(rows)))
    owners = np.arange(len(rows)).repeat(list(map(len, rows)))
    heads = (
        all_canonical([head[0] for head in lists[0] if head]) if links.form == "neighbors" else []
    )
    draft = _of_names(
        table,
        [*heads, *cells],
        [*[0] * len(heads), *np.take(table.lines, owners).tolist()],
        kind,
        options,
    )
    _tie(draft, links.form, owners, draft.names.find_exactly(cells))
    draft.notes.append(f"each row is {_READINGS[links.form]}")
    return draft


def draft_of_pairs(table: Table, links: Links, kind: str, options: ReadOptions) -> Draft:
    firsts, seconds = (all_canonical(table.columns[at]) for at in links.columns)
    cells = list(chain.from_iterable(zip(firsts, seconds, strict=True)))
    draft = _of_names(table, cells, np.repeat(table.lines, 2), kind, options)
    tails, heads = draft.names.find_exactly(firsts), draft.names.find_exactly(seconds)
    if table.headed:
        used = listing([table.headings[at] for at in links.columns])
        draft.notes.append(f"pairs from columns {used}")
    paired = np.flatnonzero((tails >= 0) & (heads >= 0))
    _add_pairs(draft, table, links, (paired, tails[paired], heads[paired]), options)
    if len(table.columns) > 2 + (links.counts is not None):
        draft.notes.append(IGNORED)
    return draft


def add_links(draft: Draft, table: Table, links: Links, options: ReadOptions) -> None:
    """The same, where the items are known."""
    found = [
        draft.mentions.find_lists(table.columns[at], table.lines, table.place, table.headings[at])
        for at in links.columns
    ]
    used = listing([table.headings[at] for at in links.columns], 4)
    reading = f"; each row is {_READINGS[links.form]}" * (links.form != "pairs")
    draft.notes.append(f"conflicts from {table.place.name} ({used}){reading}")
    if links.form == "sets":
        _tie(draft, "sets", *map(np.concatenate, zip(*found, strict=True)))
        return
    rows, tails = found[0]
    other_rows, heads = map(np.concatenate, zip(*found[1:], strict=True))
    counts = np.bincount(rows, minlength=len(table))
    firsts, seconds = (table.columns[at] for at in links.columns[:2])
    with Problems(table.place) as problems:
        if not all(firsts) or not (all(seconds) or links.form == "neighbors"):
            for first, second, line in zip(firsts, seconds, table.lines, strict=True):
                if (second and not first) or (first and not second and links.form == "pairs"):
                    problems.add(line, "a conflict needs two items, and one cell is empty")
        for row in np.flatnonzero(counts > 1).tolist():
            problems.add(table.lines[row], "the first cell of a conflict must hold one item")
    paired = counts[other_rows] == 1
    tails = tails[np.argsort(rows, kind="stable")][offsets(counts)[other_rows[paired]]]
    _add_pairs(draft, table, links, (other_rows[paired], tails, heads[paired]), options)


def _without_total(table: Table, links: Links) -> Table:
    """The sum of the counts stands in a last row that names no pair."""
    names = [table.columns[at][-1] for at in links.columns if len(table)]
    total = headings.means("".join(names), headings.TOTAL) and links.counts is not None
    return table.rows(range(len(table) - 1)) if total else table


def _lists(cells: list[str], *, whole: bool) -> list[list[str]]:
    lists = (None if whole else split_lists(cells)) or [[cell] if cell else [] for cell in cells]
    return (
        lists if whole else [[one for one in row if one.casefold() not in NOTHING] for row in lists]
    )


def _of_names(table: Table, cells: list[str], lines: Any, kind: str, options: ReadOptions) -> Draft:
    names = Names(list(filter(None, dict.fromkeys(cells))))
    if not options.match_case and has_case_twins(names.texts):
        with Problems(table.place) as problems:
            report_case_twins(cells, list(map(int, lines)), table.place.unit, problems)
    draft = Draft(table.place, kind, names.texts, open_ended=True, match_case=options.match_case)
    draft.names = names
    return draft


def _tie(draft: Draft, form: str, rows: Array, members: Array) -> None:
    """Add the conflicts of rows of items. For neighbors, `rows` is sorted."""
    if form == "sets":
        draft.add_sharing(rows, members, draft.place.name, heading=None)
    else:
        firsts = rows.searchsorted(rows)
        others = firsts != np.arange(len(rows))
        draft.arcs.append((members[firsts[others]], members[others]))


def _add_pairs(
    draft: Draft,
    table: Table,
    links: Links,
    pairs: tuple[Array, Array, Array],
    options: ReadOptions,
) -> None:
    rows, tails, heads = pairs
    if links.counts is None:
        draft.arcs.append((tails, heads))
        return
    require_values(table, [links.counts])
    counts, heading = _counts(table, links.counts, options), table.headings[links.counts]
    # A table of every two items pairs each with itself too, and that count is its size.
    proper = tails != heads
    counts = replace(counts, values=counts.values[rows[proper]])
    draft.add_counted(tails[proper], heads[proper], counts)
    zeros = int((counts.values == 0).sum())
    dropped = f"; {counted(zeros, 'pair')} with 0 there: no conflict" * (zeros > 0)
    draft.notes.append(f"each pair's count from column {heading!r}{dropped}")


def _counts(table: Table, column: int, options: ReadOptions) -> Weights:
    """A listed pair conflicts unless its count says none, so a blank or "n/a" counts 1."""
    cells = table.columns[column]
    if not "".join(cells).isdigit() or not all(cells):
        cells = ["1" if cell.casefold() in _UNKNOWN else as_count(cell) for cell in cells]
    decimal = options.decimal or ("point" if table.dialect.delimiter == "\t" else None)
    try:
        return (
            WeightCells(cells, cells, table.lines, table.place)
            .read(decimal, table.dialect.delimiter)
            .weights
        )
    except InputError:
        return Weights(np.array([not is_zero(cell) for cell in cells], np.int64))

"""Wishes from a table's columns."""

import re
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from equicolor.model.graph import Graph
from equicolor.model.wishes import Wishes
from equicolor.model.wording import listing
from equicolor.reading.categories import column_of, items_named
from equicolor.reading.groups import Groups, group_number
from equicolor.reading.names import LIST_SEPARATORS, UNKNOWN
from equicolor.reading.problems import Problems, counted, notice, quoted
from equicolor.reading.quantities import has_value

Pair = tuple[Hashable, Hashable]


def read_wishes(
    graph: Graph,
    groups: Groups,
    *,
    friends: Sequence[str] = (),
    prefer_with: Sequence[str] = (),
    prefer_apart: Sequence[str] = (),
    choices: Sequence[str] = (),
    soft: bool = False,
) -> tuple[Wishes | None, list[str]]:
    """The wishes that the flags of the same names describe, and notes on how they were read."""
    company: dict[Hashable, list[Hashable]] = {}
    for item, other in _pairs(graph, friends, directed=True):
        company.setdefault(item, []).append(other)
    together, apart = _pairs(graph, prefer_with), _pairs(graph, prefer_apart)
    ranked = _choices(graph, choices, groups)
    notes = [
        f"{counted(len(found), noun)} {what}, from {listing(columns)}"
        for found, noun, what, columns in (
            (company, "item", "would like a friend", friends),
            (together, "pair", "would like to be together", prefer_with),
            (apart, "pair", "would like to be apart", prefer_apart),
            (ranked, "item", "chose groups", choices),
        )
        if columns
    ]
    avoided: Any = apart or None
    if soft and graph.num_edges:
        avoided = _with_conflicts(apart, graph) if apart else graph
        notes.append("every conflict is only a wish")
    elif soft:
        notice("there are no conflicts, so --soft changes nothing")
    if avoided is None and not (company or together or ranked):
        return None, notes
    return Wishes(avoided, together or None, company or None, ranked or None), notes


def groups_chosen(graph: Graph, choices: Sequence[str], given: Groups) -> tuple[Groups, list[str]]:
    """The groups that the choices speak of, where no flag has named them."""
    cells = {cell for name in choices for cell in column_of(graph, name).cells if has_value(cell)}
    if all(UNKNOWN not in Groups().listed(cell).values() for cell in cells) and cells:
        if given.k is not None:
            return given, []
        k = 1 + max(color for cell in cells for color in Groups().listed(cell).values())
        return Groups(k), [f"{counted(k, 'group')}, by the highest choice"]
    parts = (part.strip() for cell in cells for part in re.split(f"[{LIST_SEPARATORS}]", cell))
    spellings = {part.casefold(): part for part in sorted(filter(has_value, parts), reverse=True)}
    names = tuple(spellings[key] for key in sorted(spellings, key=_natural))
    if not names or given.k not in (None, len(names)) or any(map(group_number, names)):
        return given, []
    note = f"{counted(len(names), 'group')} from the choices: {listing(names, 30)}"
    return Groups(len(names), names, ordered=False), [f"{note}; --groups gives others"]


def _natural(name: str) -> list[str]:
    """`Room 9` comes before `Room 10`."""
    return [part.zfill(20) if part.isdigit() else part for part in re.split("([0-9]+)", name)]


def _pairs(graph: Graph, columns: Sequence[str], *, directed: bool = False) -> list[Pair]:
    """Each item with each that it names, once. Unless `directed`, a mutual wish is one pair."""
    pairs: dict[tuple[int, int], None] = {}
    for name in columns:
        rows, named = items_named(graph, name)
        if len(selves := rows[rows == named]):
            items = listing([graph.labels[row] for row in selves.tolist()], 5)
            notice(f"in column {quoted(name)}, nobody can name themselves; left out for {items}")
        ends = np.column_stack([rows, named])[rows != named]
        pairs |= dict.fromkeys(map(tuple, (ends if directed else np.sort(ends)).tolist()))
    return [(graph.labels[first], graph.labels[second]) for first, second in sorted(pairs)]


def _with_conflicts(pairs: list[Pair], graph: Graph) -> dict[Pair, Any]:
    """A pair that also conflicts costs the sum."""
    costs = graph._edge_costs()
    listed = [1] * graph.num_edges if costs is None else costs.tolist()
    total: dict[Pair, Any] = dict(zip(graph.edges(), listed, strict=True))
    return total | {pair: total.get(pair, 0) + 1 for pair in pairs}


def _choices(graph: Graph, columns: Sequence[str], groups: Groups) -> dict[Hashable, list[int]]:
    """Each item's colors, best first: along a cell, then from column to column."""
    ranked: dict[Hashable, dict[int, None]] = {}
    for name in columns:
        column = column_of(graph, name)
        meanings = {cell: groups.listed(cell) for cell in set(column.cells) if cell}
        with Problems(column.place, column.heading) as problems:
            for label, cell, line in zip(graph.labels, column.cells, column.lines, strict=True):
                for choice, color in meanings.get(cell, {}).items():
                    if color != UNKNOWN:
                        ranked.setdefault(label, {})[color] = None
                    elif has_value(choice):
                        problems.add(line, f"for item {quoted(label)}, {groups.unknown(choice)}")
    return {label: list(ranked[label]) for label in graph.labels if label in ranked}

"""Rules from a table's columns and from the size flags."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise

from equicolor.errors import InputError
from equicolor.model.arrays import group_by
from equicolor.model.constraints import Constraints
from equicolor.model.graph import Graph
from equicolor.model.limits import whole_number
from equicolor.reading.categories import Categories, column_of
from equicolor.reading.groups import Groups, group_number
from equicolor.reading.names import LIST_SEPARATORS, UNKNOWN, texts_of
from equicolor.reading.problems import Problems, counted, notice, quoted

Sizes = int | list[int] | None


def read_rules(
    graph: Graph,
    groups: Groups,
    *,
    together_by: Sequence[str] = (),
    allowed_by: Sequence[str] = (),
    stratify_by: Sequence[str] = (),
    min_size: str | None = None,
    max_size: str | None = None,
    size: int | None = None,
    equal_sizes: bool = False,
    match_case: bool = False,
) -> Constraints | None:
    """The rules that the flags of the same names describe, or `None` if there are none."""

    def column(name: str) -> Categories:
        return column_of(graph._origin, graph.attributes, name)

    if len(stratify_by) > 1:
        raise InputError("--stratify-by takes one column; combine several into one to spread them")
    together = [one for name in together_by for one in _sets(graph, column(name), match_case)]
    allowed: dict[Hashable, set[int]] = {}
    for name in allowed_by:
        for label, colors in _allowed(graph, column(name), groups):
            allowed[label] = allowed.get(label, colors) & colors
    strata = None
    for categories in map(column, stratify_by):
        categories.codes(match_case)
        strata = categories.cells
    least, most = _sizes(min_size, "--min-size", groups), _sizes(max_size, "--max-size", groups)
    if size is not None:
        most = _tighter(most, whole_number(size, "--size", 1), larger=False)
    if equal_sizes and groups.k is not None:
        least = _tighter(least, len(graph) // groups.k, larger=True)
        most = _tighter(most, -(-len(graph) // groups.k), larger=False)
    elif equal_sizes:
        if strata is not None:
            raise InputError("--equal-sizes with --stratify-by needs -k or --groups")
        strata = ["all items"] * len(graph)  # One category spread evenly, whatever k turns out.
    rules = Constraints(
        together=together or None,
        allowed=allowed or None,
        min_size=least,
        max_size=most,
        strata=strata,
    )
    return None if rules == Constraints() else rules


def _sets(graph: Graph, categories: Categories, match_case: bool) -> Iterator[list[Hashable]]:
    codes = categories.codes(match_case) + 1
    categories.doubt_names(texts_of(graph.labels))
    starts, vertices = group_by(codes, int(codes.max(initial=0)) + 1)
    for start, stop in pairwise(starts[1:].tolist()):
        yield [graph.labels[vertex] for vertex in vertices[start:stop].tolist()]


def _allowed(
    graph: Graph, column: Categories, groups: Groups
) -> Iterator[tuple[Hashable, set[int]]]:
    meanings = {cell: _listed_groups(cell, groups) for cell in set(column.cells) - {""}}
    _drop_absent_groups(meanings, column, groups)
    with Problems(column.place) as problems:
        for label, cell, line in zip(graph.labels, column.cells, column.lines, strict=True):
            if not cell:
                continue
            if unknown := [name for name, color in meanings[cell].items() if color == UNKNOWN]:
                problems.add(line, f"for item {quoted(label)}, {groups.unknown(unknown[0])}")
            yield label, set(meanings[cell].values())


def _drop_absent_groups(
    meanings: dict[str, dict[str, int]], column: Categories, groups: Groups
) -> None:
    """A cell such as `1; 4` still leaves a choice among three groups."""
    dropped = []
    for cell, listed in meanings.items():
        absent = [name for name, color in listed.items() if color == UNKNOWN and group_number(name)]
        if absent and len(absent) < len(listed) and not groups.names:
            meanings[cell] = {name: listed[name] for name in listed if name not in absent}
            dropped += absent
    if dropped:
        notice(f"{column.place.name}: {groups.unknown(min(dropped))}; the other choices are kept")


def _listed_groups(cell: str, groups: Groups) -> dict[str, int]:
    if groups.names:
        names = groups.index.split(cell)
    else:
        names = re.split(rf"[{LIST_SEPARATORS}]|(?<=\d) +(?=\d)", cell)
    names = list(filter(None, map(str.strip, names))) or [cell]
    return {name: groups.find(name) for name in names}


def _sizes(text: str | None, flag: str, groups: Groups) -> Sizes:
    if text is None:
        return None
    parts = [part.strip() for part in text.split(",")]
    if not all(re.fullmatch("[0-9]{1,18}", part) for part in parts):
        raise InputError(f"{flag} needs a whole number, or one for each group, not {quoted(text)}")
    if len(parts) == 1:
        return int(parts[0])
    if len(parts) != groups.k:
        known = "-k is not given" if groups.k is None else f"k is {groups.k}"
        raise InputError(f"{flag} lists {counted(len(parts), 'size')}, but {known}")
    if not groups.ordered:
        raise InputError(f"{flag} lists a size for each group; give their order with --groups")
    return list(map(int, parts))


def _tighter(sizes: Sizes, bound: int, *, larger: bool) -> Sizes:
    choose = max if larger else min
    if isinstance(sizes, list):
        return [choose(size, bound) for size in sizes]
    return bound if sizes is None else choose(sizes, bound)

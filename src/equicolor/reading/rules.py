"""Rules from a table's columns."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise

from equicolor.errors import InputError
from equicolor.model.arrays import group_by
from equicolor.model.constraints import Constraints
from equicolor.model.graph import Graph
from equicolor.reading.categories import Categories, column_of
from equicolor.reading.groups import Groups, group_number
from equicolor.reading.limits import Limits
from equicolor.reading.names import UNKNOWN, texts_of
from equicolor.reading.problems import Problems, notice, quoted


def read_rules(
    graph: Graph,
    groups: Groups,
    limits: Limits,
    *,
    together_by: Sequence[str] = (),
    allowed_by: Sequence[str] = (),
    stratify_by: Sequence[str] = (),
    equal_sizes: bool = False,
    match_case: bool = False,
) -> Constraints:
    """The `limits`, and the rules that the flags of the same names describe."""
    if len(stratify_by) > 1:
        raise InputError("--stratify-by takes one column; --mix spreads any number of them")
    together = [
        one for name in together_by for one in _sets(graph, column_of(graph, name), match_case)
    ]
    allowed: dict[Hashable, set[int]] = {}
    for name in allowed_by:
        for label, colors in _allowed(graph, column_of(graph, name), groups):
            allowed[label] = allowed.get(label, colors) & colors
    strata = None
    for name in stratify_by:
        categories = column_of(graph, name)
        categories.codes(match_case)
        strata = categories.cells
    if equal_sizes and groups.k is not None:
        least, most = len(graph) // groups.k, -(-len(graph) // groups.k)
        limits = limits.and_also(Limits(min_size=least, max_size=most))
    elif equal_sizes:
        if strata is not None:
            raise InputError("--equal-sizes with --stratify-by needs -k or --groups")
        strata = ["all items"] * len(graph)  # One category spread evenly, whatever k turns out.
    return Constraints(
        together=together or None,
        allowed=allowed or None,
        strata=strata,
        min_size=limits.min_size,
        max_size=limits.max_size,
        min_load=limits.min_load,
        max_load=limits.max_load,
    )


def _sets(graph: Graph, categories: Categories, match_case: bool) -> Iterator[list[Hashable]]:
    codes = categories.codes(match_case) + 1
    categories.doubt_names(texts_of(graph.labels))
    starts, vertices = group_by(codes, int(codes.max(initial=0)) + 1)
    for start, stop in pairwise(starts[1:].tolist()):
        yield [graph.labels[vertex] for vertex in vertices[start:stop].tolist()]


def _allowed(
    graph: Graph, column: Categories, groups: Groups
) -> Iterator[tuple[Hashable, set[int]]]:
    meanings = {cell: groups.listed(cell) for cell in set(column.cells) - {""}}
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

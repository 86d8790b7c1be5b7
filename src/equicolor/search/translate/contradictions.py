"""Find rules that plainly cannot all hold, and say which items and rules are at fault."""

from __future__ import annotations

import numpy as np

from equicolor.errors import ContradictionError
from equicolor.model.arrays import UNCOLORED, Array
from equicolor.model.columns import Strata
from equicolor.model.graph import Graph, edge_arrays
from equicolor.model.request import Request
from equicolor.model.rules import Rules
from equicolor.model.wording import Sentence
from equicolor.search.translate.merging import items_of
from equicolor.search.translate.overdrafts import refuse_for_any_k, refuse_overdrafts

Choices = dict[int, tuple[int, ...]]


def common_choices(graph: Graph, rules: Rules, vertex_of: Array) -> Choices:
    """The colors allowed to all the items of each restricted vertex."""
    choices: Choices = {}
    for item, colors in rules.allowed.items():
        if not colors:
            raise ContradictionError(
                f"the allowed rule leaves item {graph.labels[item]!r} no group"
            )._blaming([item], "allowed")
        vertex = int(vertex_of[item])
        if vertex in choices:
            colors = tuple(sorted(set(colors).intersection(choices[vertex])))
        if not colors:
            raise ContradictionError(
                f"the together rule joins {items_of(graph, vertex_of == vertex)}, "
                "but the allowed rule leaves them no group in common"
            )._blaming(np.flatnonzero(vertex_of == vertex), "together", "allowed")
        choices[vertex] = colors
    return choices


def refuse_contradictions(request: Request, vertex_of: Array, choices: Choices) -> None:
    graph, k, rules = request.graph, request.k, request.rules
    refuse_for_any_k(request, vertex_of)
    pins = np.full(len(graph), UNCOLORED)
    for vertex, colors in choices.items():
        if len(colors) == 1:
            pins[vertex] = colors[0]
    pins = pins[vertex_of]
    least = np.zeros(k, np.int64) if rules.min_size is None else rules.min_size
    most = np.full(k, len(graph)) if rules.max_size is None else rules.max_size
    _refuse_pinned_conflicts(graph, rules, vertex_of, pins)
    _refuse_size_totals(len(graph), least, most, capped=rules.max_size is not None)
    _refuse_overfull_groups(graph, vertex_of, pins, most)
    _refuse_starved_groups(vertex_of, choices, least)
    refuse_overdrafts(request, pins, most)
    if rules.strata is not None:
        _refuse_crowded_strata(graph, k, rules.strata, vertex_of, pins)
        _refuse_strata_against_sizes(k, rules.strata, least, most)


def _refuse_pinned_conflicts(graph: Graph, rules: Rules, vertex_of: Array, pins: Array) -> None:
    if not rules.allowed:
        return
    tails, heads = edge_arrays(graph)
    for edge in np.flatnonzero((pins[tails] == pins[heads]) & (pins[tails] >= 0))[:1]:
        ends = int(tails[edge]), int(heads[edge])
        tied = [vertex_of == vertex_of[end] for end in ends if len(rules.allowed.get(end, ())) != 1]
        raise ContradictionError(
            Sentence(
                f"items {graph.labels[ends[0]]!r} and {graph.labels[ends[1]]!r} conflict, "
                "but the allowed rule pins both to ",
                int(pins[ends[0]]),
                *(f"; the together rule joins {items_of(graph, joined)}" for joined in tied),
            )
        )._blaming(np.flatnonzero(np.isin(vertex_of, vertex_of[list(ends)])), "together", "allowed")


def _refuse_size_totals(items: int, least: Array, most: Array, capped: bool) -> None:
    groups = f"{len(least):,} groups"
    if least.sum() > items:
        raise ContradictionError(
            f"min_size asks for {least.sum():,} items in {groups}, but there are only {items:,}"
        )._blaming([], "min_size")
    if capped and most.sum() < items:
        raise ContradictionError(
            f"max_size leaves room for {most.sum():,} items in {groups}, but there are {items:,}"
        )._blaming([], "max_size")
    for color in np.flatnonzero(least > most)[:1].tolist():
        sizes = f" has min_size {least[color]} and max_size {most[color]}"
        raise ContradictionError(Sentence(color, sizes))._blaming([], "min_size", "max_size")


def _refuse_overfull_groups(graph: Graph, vertex_of: Array, pins: Array, most: Array) -> None:
    for vertex in np.flatnonzero(np.bincount(vertex_of) > most.max())[:1]:
        joined = vertex_of == vertex
        raise ContradictionError(
            f"the together rule joins {joined.sum():,} items ({items_of(graph, joined)}), "
            f"but max_size is {most.max():,}"
        )._blaming(np.flatnonzero(joined), "together", "max_size")
    pinned = np.bincount(pins[pins >= 0], minlength=len(most))
    for color in np.flatnonzero(pinned > most)[:1].tolist():
        items = f"the allowed rule pins {pinned[color]:,} items ({items_of(graph, pins == color)})"
        raise ContradictionError(
            Sentence(f"{items} to ", color, f", but max_size is {most[color]}")
        )._blaming(np.flatnonzero(pins == color), "together", "allowed", "max_size")


def _refuse_starved_groups(vertex_of: Array, choices: Choices, least: Array) -> None:
    if not least.any():
        return
    sizes = np.bincount(vertex_of).tolist()
    admitted = [len(vertex_of) - sum(sizes[vertex] for vertex in choices)] * len(least)
    for vertex, colors in choices.items():
        for color in colors:
            admitted[color] += sizes[vertex]
    for color in np.flatnonzero(least > admitted)[:1].tolist():
        barred = [vertex for vertex, colors in choices.items() if color not in colors]
        lets = f"min_size is {least[color]}, but the allowed rule lets only {admitted[color]} into "
        raise ContradictionError(Sentence(lets, color))._blaming(
            np.flatnonzero(np.isin(vertex_of, barred)), "together", "allowed", "min_size"
        )


def _refuse_crowded_strata(
    graph: Graph, k: int, strata: Strata, vertex_of: Array, pins: Array
) -> None:
    codes = strata.codes.astype(np.int64)
    most = -(-np.bincount(codes[codes >= 0]) // k)
    for rule, bunch in (("together", vertex_of), ("allowed", pins)):
        cells = np.where((codes >= 0) & (bunch >= 0), codes << 32 | bunch, -1)
        distinct, counts = np.unique(cells[cells >= 0], return_counts=True)
        for cell in distinct[counts > most[distinct >> 32]][:1].tolist():
            raise ContradictionError(
                f"the {rule} rule puts {items_of(graph, cells == cell)} in one group, but the "
                f"strata rule lets it have only {most[cell >> 32]} of {strata.names[cell >> 32]!r}"
            )._blaming(
                np.flatnonzero(np.isin(vertex_of, vertex_of[cells == cell])),
                "together",
                "allowed",
                "strata",
            )


def _refuse_strata_against_sizes(k: int, strata: Strata, least: Array, most: Array) -> None:
    totals = np.bincount(strata.codes[strata.codes >= 0])
    smallest = int((totals // k).sum())
    largest = int((-(-totals // k)).sum() + (strata.codes < 0).sum())
    if smallest > most.min():
        raise ContradictionError(
            f"the strata rule puts at least {smallest:,} items in every group, "
            f"but a max_size is {most.min():,}"
        )._blaming([], "strata", "max_size")
    if largest < least.max():
        raise ContradictionError(
            f"the strata rule puts at most {largest:,} items in a group, "
            f"but a min_size is {least.max():,}"
        )._blaming([], "strata", "min_size")

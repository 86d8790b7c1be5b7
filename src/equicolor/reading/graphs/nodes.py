"""Nodes with attributes, as GraphML, GML and node-link JSON describe them."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import partial
from itertools import chain
from typing import Any

import numpy as np

from equicolor.model.table import Place, stored
from equicolor.reading.draft import Draft
from equicolor.reading.names import UNKNOWN
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import Problems
from equicolor.reading.roles import headings
from equicolor.reading.weight_cells import WeightCells


def draft_of_nodes(
    name: str,
    kind: str,
    nodes: Sequence[tuple[Hashable, Mapping[str, Any]]],
    edges: Iterable[tuple[Hashable, Hashable]],
    options: ReadOptions,
) -> Draft:
    """The graph of nodes, each an id and its attributes, and of edges between the ids."""
    place, numbers = Place(name, "node"), range(1, len(nodes) + 1)
    keys = list(dict.fromkeys(chain.from_iterable(data for _, data in nodes)))
    attributes = {str(key): [data.get(key) for _, data in nodes] for key in keys}
    draft = Draft(place, kind, [node for node, _ in nodes], attributes=attributes)
    draft.names.require_distinct(place, numbers, match_case=True)
    ends = []
    with Problems(Place(name, "edge")) as problems:
        for number, edge in enumerate(edges, 1):
            for end in map(str, edge):
                ends.append(draft.names.find(end))
                if ends[-1] == UNKNOWN:
                    problems.add(number, partial(draft.names.unknown, end))
    draft.arcs.append((np.array(ends[0::2], np.int32), np.array(ends[1::2], np.int32)))

    known = list(attributes)
    if options.item_column is not None:
        key = known[headings.named(known, options.item_column, name, "attribute")]
        draft.relabel(["" if label is None else str(label) for label in attributes.pop(key)])
        draft.notes.append(f"items from attribute {key!r}")
        draft.names.require_distinct(place, numbers, match_case=True)
    known = list(attributes)
    wanted = options.weight_column or ("weight" if headings.meaning(known, headings.WEIGHT) else "")
    if wanted and options.own_weights:
        fitting = [] if options.weight_column else headings.meaning(known, headings.WEIGHT)
        key = known[
            fitting[0] if len(fitting) == 1 else headings.named(known, wanted, name, "attribute")
        ]
        cells = WeightCells(list(map(_cell, attributes.pop(key))), draft.labels, numbers, place)
        draft.weigh(cells.read(options.decimal, missing=options.missing), f"attribute {key!r}")
    elif known and options.own_weights:
        draft.notes.append("--weight-column may name an attribute")
    return draft


def _cell(value: Any) -> str:
    """A number in a file is the decimal that was written, not the float nearest to it."""
    if value is None or isinstance(value, str):
        return (value or "").strip()
    return stored(str(value), value)

"""A plan as a table: the input's columns, then `group`."""

from collections.abc import Sequence
from typing import Any

from equicolor.errors import InputError
from equicolor.model.coloring import Coloring
from equicolor.model.exact import exact_text
from equicolor.model.graph import Graph
from equicolor.model.labels import is_missing
from equicolor.model.table import stored
from equicolor.model.weights import Weights
from equicolor.reading.names import texts_of
from equicolor.reading.plans.layout import GROUP, beside


def input_columns(coloring: Coloring) -> tuple[list[str], list[Sequence[str]], int | None]:
    """The headings, the columns, and which column holds the weights that the plan balances."""
    graph, weights = coloring._graph, coloring._weights
    origin = graph._origin
    columns: list[Sequence[str]]
    if origin.table is None:
        headings = ["item", *(beside(str(name), "item") for name in graph.attributes)]
        columns = [list(map(str, graph.labels))]
        for values in graph.attributes.values():
            columns.append(list(map(_cell, values)))
    else:
        headings, columns = list(origin.table.headings), list(origin.table.columns)
    weight = origin.roles.first("weight") if weights is graph._weights else None
    unweighted = (
        graph._weights is None and weights.all_equal and (not len(graph) or weights[0] == 1)
    )
    if weight is None and not (unweighted and origin.table is not None):
        headings = [*(beside(heading, "weight") for heading in headings), "weight"]
        weight = len(columns)
        columns.append(_weight_texts(weights, origin.dialect.delimiter))
    return [beside(heading, GROUP) for heading in headings], columns, weight


def require_distinct_texts(graph: Graph) -> None:
    """Refuse labels that a file could not tell apart, such as `1` and `"1"`."""
    if graph._origin.kind or isinstance(graph.labels, range):
        return
    first: dict[str, object] = {}
    for label, text in zip(graph.labels, texts_of(graph.labels), strict=True):
        if not text:
            raise InputError(f"item {label!r} would have no name in a file")
        if first.setdefault(text, label) is not label:
            raise InputError(
                f"items {first[text]!r} and {label!r} collide: they are the same as text"
            )


def _cell(value: Any) -> str:
    """An attribute's value. A number stays one in a workbook."""
    if is_missing(value):
        return ""
    return (
        stored(str(value), value)
        if type(value) in (int, float) and abs(value) < 1e15
        else str(value)
    )


def _weight_texts(weights: Weights, delimiter: str) -> list[str]:
    if weights.unit == 1 and weights.values.dtype.kind in "if":
        texts = list(map(repr, weights.values.tolist()))
    else:
        texts = list(map(exact_text, weights.tolist()))
    return [text.replace(".", ",") for text in texts] if delimiter == ";" else texts

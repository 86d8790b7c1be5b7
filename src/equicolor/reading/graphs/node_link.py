"""Node-link JSON, as NetworkX and D3 write it."""

import re
from collections.abc import Hashable
from typing import Any

from equicolor.errors import InputError
from equicolor.model.table import Place
from equicolor.reading.cells.records import listed_records, record_grid
from equicolor.reading.draft import Draft
from equicolor.reading.graphs.nodes import draft_of_nodes
from equicolor.reading.graphs.timings import are_timings, read_json_timings
from equicolor.reading.json_text import Members, load_as_written, load_json
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import Problems
from equicolor.reading.source import Source
from equicolor.reading.tables import read_cells

_NODES = re.compile(r'"nodes"\s*:\s*\[')


def read_json(source: Source, options: ReadOptions) -> Draft:
    """A graph if the file has nodes and edges, and otherwise a table or timings."""
    document = None if _NODES.search(source.text()) else load_as_written(source)
    if document is None or (type(document) is Members and "assignment" in dict(document)):
        _refuse_columns(source, options, "a graph")
        return _read_node_link(source, options)
    records = listed_records(document)
    weighed = ["weight_column"] * options.own_weights
    columns = ("item_column", "conflicts_column", "apart_by", "rule_columns", *weighed)
    if records and (any(getattr(options, one) for one in columns) or not are_timings(records)):
        return read_cells(record_grid(records, source.name), "JSON list", options)
    _refuse_columns(source, options, "timings", "item_column", *weighed)
    return read_json_timings(source, document, options)


def _refuse_columns(source: Source, options: ReadOptions, content: str, *more: str) -> None:
    """Refuse the options that only a table takes, and some `more`."""
    enrolled = [] if options.shared else ["resource_column"]
    for option in (*more, "conflicts_column", "ignore_column", "last_row", *enrolled):
        if getattr(options, option):
            flag = option.replace("_", "-")
            raise InputError(f"--{flag} does not apply to {source.name}, which holds {content}")


def _read_node_link(source: Source, options: ReadOptions) -> Draft:
    document = load_json(source)
    lists = {key: value for key, value in document.items() if isinstance(value, list)}
    if "nodes" not in lists or ("edges" in lists) == ("links" in lists):
        raise InputError(
            f"{source.name} is not node-link JSON, which has a list 'nodes' and one list "
            "'edges' or 'links'" + ("; it looks like a plan" if "assignment" in document else "")
        )
    records = [node if isinstance(node, dict) else {"id": node} for node in lists["nodes"]]
    # Without ids, D3's links refer to the nodes by position.
    positional = not any("id" in record for record in records)
    nodes = []
    with Problems(Place(source.name, "node")) as problems:
        for position, record in enumerate(records):
            node = position if positional else _label(record.pop("id", None))
            if node is None:
                problems.add(position + 1, "expected an 'id' that is text or a number")
            nodes.append((node, record))
    edges = []
    with Problems(Place(source.name, "edge")) as problems:
        for number, link in enumerate(lists.get("edges", lists.get("links", [])), 1):
            ends = [link.get("source"), link.get("target")] if isinstance(link, dict) else link
            if not isinstance(ends, list) or len(ends) != 2 or None in map(_label, ends):
                problems.add(number, "expected a 'source' and a 'target'")
            else:
                edges.append((_label(ends[0]), _label(ends[1])))
    return draft_of_nodes(source.name, "node-link JSON", nodes, edges, options)


def _label(value: Any) -> Hashable:
    if isinstance(value, list):  # NetworkX writes a tuple as a list.
        return None if any(isinstance(one, list | dict) for one in value) else tuple(value)
    if value is None or isinstance(value, dict):
        return None
    return value if isinstance(value, str | int) else str(value)

"""GraphML and GML, through NetworkX's readers."""

import io
import re
from dataclasses import replace
from typing import Any

from equicolor.errors import InputError
from equicolor.reading.draft import Draft
from equicolor.reading.graphs.nodes import draft_of_nodes
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import parsing
from equicolor.reading.source import Source


def read_graphml(source: Source, options: ReadOptions) -> Draft:
    from xml.etree import ElementTree

    networkx = _networkx(source, "GraphML")
    declared = re.match(rb"<\?xml[^>]*encoding=[\"'](?!utf)", source.data, re.IGNORECASE)
    data = source.data if declared else re.sub(rb"^\s*<\?xml[^>]*>", b"", source.utf8())
    with parsing(source.name, "GraphML"):
        graph = networkx.read_graphml(io.BytesIO(data))
        elements = list(ElementTree.fromstring(data).iter())
    # NetworkX merges repeated nodes, invents those that only edges name, and stops at one graph.
    tags = [element.tag.rpartition("}")[2] for element in elements]
    ids = [one.get("id", "") for one, tag in zip(elements, tags, strict=True) if tag == "node"]
    if not all(node in graph for node in ids if node):
        raise InputError(
            f"{source.name} holds more than one graph; save the one that is meant alone"
        )
    defaults = graph.graph.get("node_default", {})
    nodes = [(node, defaults | graph.nodes.get(node, {})) for node in ids]
    return draft_of_nodes(source.name, "GraphML", nodes, graph.edges(), options)


def read_gml(source: Source, options: ReadOptions) -> Draft:
    networkx = _networkx(source, "GML")
    # NetworkX refuses an edge that is listed twice, unless the graph is declared a multigraph.
    text = re.sub(r"(?m)^\s*multigraph\s+\d", "", source.text())
    text = re.sub(r"\bgraph\s*\[", r"\g<0> multigraph 1 ", text, count=1)
    with parsing(source.name, "GML"):
        graph = networkx.parse_gml(text, label=None)
    nodes = list(graph.nodes(data=True))
    labels = {str(data["label"]) for _, data in nodes if data.get("label", "") != ""}
    if options.item_column is None and nodes and len(labels) == len(nodes):
        options = replace(options, item_column="label")
    return draft_of_nodes(source.name, "GML", nodes, graph.edges(), options)


def _networkx(source: Source, kind: str) -> Any:
    try:
        import networkx
    except ImportError:
        raise InputError(
            f"{source.name} is {kind}, and reading that needs NetworkX: pip install networkx"
        ) from None
    return networkx

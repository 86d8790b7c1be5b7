"""GraphML and GML, through NetworkX's readers."""

import io
import re
from dataclasses import replace
from typing import Any
from xml.etree.ElementTree import Element, tostring

from equicolor.errors import InputError
from equicolor.reading.draft import Draft
from equicolor.reading.graphs.nodes import draft_of_nodes
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import parsing
from equicolor.reading.source import Source
from equicolor.reading.xml_text import load_xml

_GRAPHML = "http://graphml.graphdrawing.org/xmlns"
# NetworkX wants a point before an exponent, and reads `2e-05` as the number 2 and a key `e`.
_BARE_EXPONENT = re.compile(r'"[^"]*"|#.*|(?<![\w.])([0-9]+)(?=[eE][-+]?[0-9])')


def read_graphml(source: Source, options: ReadOptions) -> Draft:
    networkx, root = _networkx(source, "GraphML"), load_xml(source, "GraphML")
    graphs = root.findall("graph")
    if sum(one.find("node") is not None for one in graphs) > 1:
        raise InputError(
            f"{source.name} holds more than one graph; save the one that is meant alone"
        )
    for top in graphs:
        _flatten(top)
    for key in root.iterfind("key"):
        if key.get("for", "all") == "all":  # NetworkX takes defaults only from keys for nodes.
            key.set("for", "node")
    # NetworkX merges repeated nodes, and invents those that only edges name.
    ids = [node.get("id", "") for node in root.iterfind("graph/node")]
    root[:] = sorted(root, key=lambda part: part.tag == "graph" and part.find("node") is None)
    root.set("xmlns", _GRAPHML)
    with parsing(source.name, "GraphML"):
        graph = networkx.read_graphml(io.BytesIO(tostring(root)))
    defaults = graph.graph.get("node_default", {})
    nodes = [(node, defaults | graph.nodes.get(node, {})) for node in ids]
    return draft_of_nodes(source.name, "GraphML", nodes, graph.edges(), options)


def read_gml(source: Source, options: ReadOptions) -> Draft:
    networkx = _networkx(source, "GML")
    # NetworkX refuses an edge that is listed twice, unless the graph is declared a multigraph.
    text = re.sub(r"(?m)^\s*multigraph\s+\d", "", source.text())
    text = re.sub(r"\bgraph\s*\[", r"\g<0> multigraph 1 ", text, count=1)
    text = _BARE_EXPONENT.sub(lambda found: found[0] + ".0" * bool(found[1]), text)
    with parsing(source.name, "GML"):
        graph = networkx.parse_gml(text, label=None)
    nodes = list(graph.nodes(data=True))
    labels = {str(data["label"]) for _, data in nodes if data.get("label", "") != ""}
    if options.item_column is None and nodes and len(labels) == len(nodes):
        options = replace(options, item_column="label")
    return draft_of_nodes(source.name, "GML", nodes, graph.edges(), options)


def _flatten(graph: Element) -> None:
    """Lift the nodes and edges of nested graphs, which NetworkX would pass over."""
    parts = [part for part in graph.iter() if part.tag in ("node", "edge", "hyperedge")]
    for part in parts:
        part[:] = [child for child in part if child.tag != "graph"]
        for mark in ("yfiles.foldertype", "directed"):
            part.attrib.pop(mark, None)
    graph[:] = parts


def _networkx(source: Source, kind: str) -> Any:
    try:
        import networkx
    except ImportError:
        raise InputError(
            f"{source.name} is {kind}, and reading that needs NetworkX: pip install networkx"
        ) from None
    return networkx

"""A generated graph as a file that reads back with the same exact weights."""

from collections.abc import Callable
from itertools import pairwise
from pathlib import Path

from equicolor.errors import InputError
from equicolor.model.adapters import weights_of
from equicolor.model.exact import exact_text
from equicolor.model.graph import Graph, edge_arrays


def dimacs_lines(graph: Graph) -> list[str]:
    """DIMACS with an `n` line for each weight. Vertices count from 1."""
    tails, heads = edge_arrays(graph)
    return [
        f"p edge {len(graph)} {graph.num_edges}",
        *(f"n {vertex} {weight}" for vertex, weight in enumerate(_weight_texts(graph), 1)),
        *map("e {} {}".format, (tails + 1).tolist(), (heads + 1).tolist()),
    ]


def table_lines(graph: Graph) -> list[str]:
    """CSV with a row for each item, named from `v1` up."""
    names = [f"v{vertex}" for vertex in range(1, len(graph) + 1)]
    neighbors = list(map(names.__getitem__, graph.indices.tolist()))
    lists = (";".join(neighbors[start:stop]) for start, stop in pairwise(graph.indptr.tolist()))
    return ["item,weight,conflicts", *map("{},{},{}".format, names, _weight_texts(graph), lists)]


_RENDERERS = {".col": dimacs_lines, ".dimacs": dimacs_lines, ".csv": table_lines}


def renderer_for(path: str) -> Callable[[Graph], list[str]]:
    """The format that a file's ending names."""
    renderer = _RENDERERS.get(Path(path).suffix.lower())
    if renderer is None:
        raise InputError(f"cannot write {path}: an instance's name must end in .col or .csv")
    return renderer


def _weight_texts(graph: Graph) -> list[str]:
    weights = weights_of(graph, None).tolist()
    return [str(weight) if type(weight) is int else exact_text(weight) for weight in weights]

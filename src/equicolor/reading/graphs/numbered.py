"""Checks shared by the formats that declare a size and count their vertices from 1."""

from collections.abc import Callable

import numpy as np

from equicolor.model.arrays import Array
from equicolor.model.limits import MAX_EDGES, require_size
from equicolor.reading.problems import Problems, located


def declared_size(vertices: str, edges: str, where: str) -> tuple[int, int]:
    """The counts in a header, from their digits, if they are within the limits."""
    with located(where):
        size = int(vertices.lstrip("0")[:100] or 0), int(edges.lstrip("0")[:100] or 0)
        # A header may count each edge twice.
        require_size(size[0], size[1] if size[1] > 2 * MAX_EDGES else 0)
    return size


def report_strays(
    vertices: Array, count: int, lines: Callable[[], Array], problems: Problems
) -> None:
    """Report each vertex outside 1 to `count`. `lines()` gives the line index of every one."""
    if vertices.min(initial=1) >= 1 and vertices.max(initial=0) <= count:
        return
    strays = np.flatnonzero((vertices < 1) | (vertices > count))
    for vertex, line in zip(vertices[strays].tolist(), lines()[strays].tolist(), strict=True):
        reason = "this format counts from 1" if vertex == 0 else f"the header declares {count:,}"
        problems.add(line + 1, f"there is no vertex {vertex}: {reason}")

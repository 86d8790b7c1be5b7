"""What the commands with an INPUT share."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated, Any

from equicolor.cli.console import remark, show
from equicolor.cli.declaring import Argument, Flag
from equicolor.settings import Settings

if TYPE_CHECKING:
    from equicolor.model.graph import Graph

InputPath = Annotated[str, Argument("INPUT", "A table, a graph or a matrix; - is standard input.")]
Json = Annotated[bool, Flag("--json", None, "Print one JSON object.")]
Chosen = dict[str, Any]


def read_aloud(
    path: str, settings: Settings, *, aside: bool, other_columns: Sequence[str] = ()
) -> "Graph":
    """Read the input and say how: `aside`, on standard error, if a program reads the output."""
    from equicolor.planning.inputs import read_input
    from equicolor.writing.terminal import input_lines

    graph = read_input(path, settings, other_columns=other_columns)
    if aside:
        remark(*input_lines(graph))
    else:
        show(*input_lines(graph), "")
    return graph

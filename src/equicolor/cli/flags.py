"""What the commands with an INPUT share."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated, Any

from equicolor.cli.console import remark, show
from equicolor.cli.declaring import Argument, Flag
from equicolor.errors import InputError
from equicolor.settings import Settings, Text, Texts

if TYPE_CHECKING:
    from equicolor.model.graph import Graph
    from equicolor.planning.inputs import Inputs

REMEMBERING = "Settings from a saved plan"

InputPath = Annotated[str, Argument("INPUT", "A table, a graph or a matrix; - is standard input.")]
Json = Annotated[bool, Flag("--json", None, "Print one JSON object.")]
Like = Annotated[
    Text,
    Flag(
        "--like",
        "PLAN",
        "Take the settings of an xlsx or JSON plan; flags overrule them.",
        REMEMBERING,
    ),
]
Without = Annotated[
    Texts, Flag("--without", "FLAG", "Drop one of those settings, such as 'soft'.", REMEMBERING)
]
Chosen = dict[str, Any]


def settings_from(chosen: Chosen, like: Text, without: Texts, sections: Texts) -> Settings:
    """The settings of a command that takes these sections."""
    if like is None:
        if without:
            raise InputError("--without belongs to --like, which is not given")
        return Settings(**chosen)
    from equicolor.planning.remembered import settings_like

    return settings_like(like, chosen, without, sections)


@contextmanager
def reading_aloud(inputs: "Inputs", *, aside: bool) -> Iterator[list[str]]:
    """Say how the input was read, and then whatever notes the block adds to the list.

    It goes `aside`, to standard error, if a program reads the output.
    """
    from equicolor.writing.terminal import input_lines

    say = remark if aside else show
    say(*input_lines(inputs.graph))
    notes: list[str] = []
    yield notes
    say(*(f"  {note}" for note in notes), *([] if aside else [""]))


def read_aloud(path: str, settings: Settings, *, aside: bool, other_columns: Texts = ()) -> "Graph":
    """The graph, for a command that makes no plan."""
    from equicolor.planning.inputs import Inputs

    inputs = Inputs(path, settings, other_columns=other_columns)
    with reading_aloud(inputs, aside=aside):
        return inputs.graph

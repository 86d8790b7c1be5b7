"""The flags that several commands share. A command takes a whole set as one parameter."""

import dataclasses
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated

from equicolor.cli.console import remark, show
from equicolor.cli.declaring import Argument, Flag
from equicolor.errors import EquicolorError

if TYPE_CHECKING:
    from equicolor.model.constraints import Constraints
    from equicolor.model.graph import Graph
    from equicolor.reading.groups import Groups


InputPath = Annotated[
    str,
    Argument("INPUT", "A table, a graph or a matrix; - is standard input."),
]
Json = Annotated[bool, Flag("--json", None, "Print one JSON object.")]
Text = str | None
Texts = list[str] | None


@dataclasses.dataclass(frozen=True)
class InputFlags:
    """How to read INPUT. These are the arguments of `equicolor.read`."""

    weights: Annotated[
        Text, Flag("--weights", "FILE", "Weights: one a line, or item and weight.")
    ] = None
    conflicts: Annotated[Texts, Flag("--conflicts", "FILE", "Pairs of conflicting items.")] = None
    shared: Annotated[
        Texts, Flag("--shared", "FILE", "Rows of item and resource; sharing one is a conflict.")
    ] = None
    apart_by: Annotated[
        Texts, Flag("--apart-by", "COLUMN", "Items with the same value conflict.")
    ] = None
    item_column: Annotated[Text, Flag("--item-column", "COLUMN", "The items' names.")] = None
    weight_column: Annotated[Text, Flag("--weight-column", "COLUMN", "The weights.")] = None
    conflicts_column: Annotated[
        Text, Flag("--conflicts-column", "COLUMN", "Each item's list of conflicts.")
    ] = None
    resource_column: Annotated[
        Text, Flag("--resource-column", "COLUMN", "The resource in the --shared file.")
    ] = None
    unweighted: Annotated[bool, Flag("--unweighted", None, "Count every item as 1.")] = False
    sheet: Annotated[Text, Flag("--sheet", "NAME", "The sheet with the items.")] = None
    conflicts_sheet: Annotated[
        Text, Flag("--conflicts-sheet", "NAME", "The sheet with conflicting pairs.")
    ] = None
    columns: Annotated[
        bool, Flag("--columns", None, "Group a matrix's columns; sharing a row is a conflict.")
    ] = False
    format: Annotated[
        Text,
        Flag(
            "--format",
            "NAME",
            "csv, workbook, dimacs, edgelist, metis, toronto, mtx, npz, graphml, gml or json.",
        ),
    ] = None
    decimal: Annotated[Text, Flag("--decimal", "point|comma", "The sign that marks decimals.")] = (
        None
    )
    encoding: Annotated[
        Text, Flag("--encoding", "NAME", "The encoding of text, such as cp1250.")
    ] = None
    last_row: Annotated[
        Text, Flag("--last-row", "item|total", "Keep the last row, or skip it as a total.")
    ] = None
    match_case: Annotated[
        bool, Flag("--match-case", None, "Names may differ only in letter case.")
    ] = False

    def read(
        self, path: str, *, as_json: bool = False, rule_columns: Sequence[str] = ()
    ) -> "Graph":
        """Read the input and say how, on standard error if standard output is for JSON."""
        from equicolor.reading.options import ReadOptions
        from equicolor.reading.read import read_with
        from equicolor.writing.terminal import input_lines

        given = {name: value for name, value in vars(self).items() if value is not None}
        graph = read_with(path, ReadOptions(**given, rule_columns=rule_columns))
        if as_json:
            remark(*input_lines(graph))
        else:
            show(*input_lines(graph), "")
        return graph


@dataclasses.dataclass(frozen=True)
class RuleFlags:
    """The rules beyond conflicts."""

    together_by: Annotated[
        Texts, Flag("--together-by", "COLUMN", "Items with the same value share a group.")
    ] = None
    allowed_by: Annotated[
        Texts, Flag("--allowed-by", "COLUMN", "The group or groups that an item may be in.")
    ] = None
    stratify_by: Annotated[
        Texts, Flag("--stratify-by", "COLUMN", "Spread each value evenly over the groups.")
    ] = None
    min_size: Annotated[
        Text, Flag("--min-size", "N[,N...]", "The fewest items in a group, or in each.")
    ] = None
    max_size: Annotated[
        Text, Flag("--max-size", "N[,N...]", "The most items in a group, or in each.")
    ] = None
    equal_sizes: Annotated[
        bool, Flag("--equal-sizes", None, "Group sizes differ by at most one.")
    ] = False

    @property
    def columns(self) -> list[str]:
        return [*(self.together_by or ()), *(self.allowed_by or ()), *(self.stratify_by or ())]

    def read(self, graph: "Graph", groups: "Groups", match_case: bool) -> "Constraints | None":
        from equicolor.reading.rules import read_rules

        given = {name: value for name, value in vars(self).items() if value is not None}
        return read_rules(graph, groups, **given, match_case=match_case)


GroupNames = Annotated[
    Text, Flag("--groups", "NAME,NAME...", "The groups' names, which also give their number.")
]


@contextmanager
def speaking_of(groups: "Groups") -> Iterator[None]:
    """Have the library's errors call the groups what the user calls them."""
    try:
        yield
    except EquicolorError as error:
        error.args = (groups.restate(error.args[0]),)
        raise

"""Every choice that a planner makes, as one value: from flags, a form or a saved plan.

This file imports nothing heavy, since `--help` is made from it. `planning` acts on it.
"""

import dataclasses
from collections.abc import Mapping
from typing import Annotated, Any, NamedTuple, get_args, get_origin

from equicolor.errors import InputError

GROUPS = "Groups"
RULES = "Rules"
SEARCH = "Search"
INPUT = "Reading INPUT"

Text = str | None
Texts = tuple[str, ...]


class About(NamedTuple):
    """What a setting is for. `value` names what it holds, and is `None` for a switch.

    Two names have a meaning: a COLUMN is one of the input's, and a FILE is a further file.
    """

    section: str
    value: str | None
    help: str


@dataclasses.dataclass(frozen=True, kw_only=True)
class Settings:
    """A field for each flag, holding what was typed. One that holds a tuple may be repeated."""

    k: Annotated[int | None, About(GROUPS, "K", "The number of groups.")] = None
    size: Annotated[int | None, About(GROUPS, "N", "The fewest groups of at most N items.")] = None
    groups: Annotated[
        Text, About(GROUPS, "NAME,NAME...", "The groups' names, which also give their number.")
    ] = None

    together_by: Annotated[
        Texts, About(RULES, "COLUMN", "Items with the same value share a group.")
    ] = ()
    allowed_by: Annotated[
        Texts, About(RULES, "COLUMN", "The group or groups that an item may be in.")
    ] = ()
    stratify_by: Annotated[
        Texts, About(RULES, "COLUMN", "Spread each value evenly over the groups.")
    ] = ()
    min_size: Annotated[
        Text, About(RULES, "N[,N...]", "The fewest items in a group, or in each.")
    ] = None
    max_size: Annotated[
        Text, About(RULES, "N[,N...]", "The most items in a group, or in each.")
    ] = None
    equal_sizes: Annotated[bool, About(RULES, None, "Group sizes differ by at most one.")] = False

    previous: Annotated[
        Text, About(SEARCH, "FILE", "Start from this plan, and move few items.")
    ] = None
    alpha: Annotated[
        Text, About(SEARCH, "A", "Without -k, the alpha to reach: 1 (EQ1) by default, inf for any.")
    ] = None
    time_limit: Annotated[
        float | None, About(SEARCH, "SECONDS", "Search until optimal or for this long.")
    ] = None
    seed: Annotated[int, About(SEARCH, "N", "Another seed may give another plan.")] = 0
    workers: Annotated[int | None, About(SEARCH, "N", "The cores to use; all by default.")] = None
    exact: Annotated[bool, About(SEARCH, None, "Prove the best plan with CP-SAT.")] = False
    method: Annotated[
        Text, About(SEARCH, "NAME", "Run one construction that 'guarantees' lists, with no search.")
    ] = None
    eps: Annotated[Text, About(SEARCH, "E", "The epsilon of a --method that has one.")] = None

    weights: Annotated[Text, About(INPUT, "FILE", "Weights: one a line, or item and weight.")] = (
        None
    )
    conflicts: Annotated[Texts, About(INPUT, "FILE", "Pairs of conflicting items.")] = ()
    shared: Annotated[
        Texts, About(INPUT, "FILE", "Rows of item and resource; sharing one is a conflict.")
    ] = ()
    apart_by: Annotated[Texts, About(INPUT, "COLUMN", "Items with the same value conflict.")] = ()
    item_column: Annotated[Text, About(INPUT, "COLUMN", "The items' names.")] = None
    weight_column: Annotated[Text, About(INPUT, "COLUMN", "The weights.")] = None
    conflicts_column: Annotated[Text, About(INPUT, "COLUMN", "Each item's list of conflicts.")] = (
        None
    )
    resource_column: Annotated[
        Text, About(INPUT, "COLUMN", "The resource in the --shared file.")
    ] = None
    unweighted: Annotated[bool, About(INPUT, None, "Count every item as 1.")] = False
    sheet: Annotated[Text, About(INPUT, "NAME", "The sheet with the items.")] = None
    conflicts_sheet: Annotated[Text, About(INPUT, "NAME", "The sheet with conflicting pairs.")] = (
        None
    )
    columns: Annotated[
        bool, About(INPUT, None, "Group a matrix's columns; sharing a row is a conflict.")
    ] = False
    format: Annotated[
        Text,
        About(
            INPUT,
            "NAME",
            "csv, workbook, dimacs, edgelist, metis, toronto, mtx, npz, graphml, gml or json.",
        ),
    ] = None
    decimal: Annotated[Text, About(INPUT, "point|comma", "The sign that marks decimals.")] = None
    encoding: Annotated[Text, About(INPUT, "NAME", "The encoding of text, such as cp1250.")] = None
    last_row: Annotated[
        Text, About(INPUT, "item|total", "Keep the last row, or skip it as a total.")
    ] = None
    match_case: Annotated[bool, About(INPUT, None, "Names may differ only in letter case.")] = False

    def chosen(self, *sections: str) -> dict[str, Any]:
        """The settings that are not at their defaults, in these sections or in all."""
        return {
            name: value
            for name, value in vars(self).items()
            if value != FIELDS[name].default and (not sections or FIELDS[name].section in sections)
        }

    def to_json(self) -> dict[str, Any]:
        """The chosen settings as a JSON object."""
        return {
            name: list(value) if isinstance(value, tuple) else value
            for name, value in self.chosen().items()
        }

    @classmethod
    def from_json(cls, document: object) -> "Settings":
        """The settings in a JSON object, which may come from anywhere. `null` is the default."""
        if not isinstance(document, Mapping):
            raise InputError("the settings must be a JSON object")
        if unknown := [name for name in document if name not in FIELDS]:
            raise InputError(f"there is no setting {unknown[0]!r} in this version")
        given = {name: value for name, value in document.items() if value is not None}
        return cls(**{name: FIELDS[name].checked(value) for name, value in given.items()})


class Field(NamedTuple):
    """One setting: its `About`, and what follows from its name and its type."""

    name: str
    section: str
    value: str | None
    help: str
    kind: type
    repeats: bool
    default: Any

    @property
    def flag(self) -> str:
        return "-k" if self.name == "k" else f"--{self.name.replace('_', '-')}"

    def checked(self, value: Any) -> Any:
        """A JSON value as this setting holds it."""
        parts = value if self.repeats and isinstance(value, list) else [value]
        fitting = (int, float) if self.kind is float else (self.kind,)
        if not all(type(part) in fitting for part in parts):
            wanted = {str: "text", int: "a whole number", float: "a number", bool: "true or false"}
            raise InputError(
                f"the setting {self.name!r} must be {wanted[self.kind]}, not {value!r:.60}"
            )
        return tuple(parts) if self.repeats else value


def _described(field: dataclasses.Field[Any]) -> Field:
    annotation, about = get_args(field.type)
    kind = (get_args(annotation) or [annotation])[0]
    section, value, text = about
    repeats = get_origin(annotation) is tuple
    return Field(field.name, section, value, text, kind, repeats, field.default)


FIELDS = {field.name: _described(field) for field in dataclasses.fields(Settings)}

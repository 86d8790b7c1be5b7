"""Every choice that a planner makes, as one value: from flags, a form or a saved plan.

This file imports nothing heavy, since `--help` is made from it. `planning` acts on it.
"""

import dataclasses
import shlex
from collections.abc import Mapping
from typing import Annotated, Any, NamedTuple, get_args, get_origin

from equicolor.errors import InputError

GROUPS = "Groups"
AIMS = "What to balance"
RULES = "Rules"
WISHES = "Wishes"
SEARCH = "Search"
INPUT = "Reading INPUT"

Text = str | None
Texts = tuple[str, ...]

_FORMATS = (
    "csv, workbook, names, sets, neighbors, json, junit, log, itc, toronto, dimacs, edgelist, "
    "metis, mtx, npz, graphml or gml."
)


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
    groups_file: Annotated[
        Text, About(GROUPS, "FILE", "A table of groups, with any of share, capacity and sizes.")
    ] = None
    groups_sheet: Annotated[Text, About(GROUPS, "NAME", "That table as a sheet of INPUT.")] = None
    shares: Annotated[
        Text, About(GROUPS, "S,S...", "Each group's relative size, such as 1,1,0.5.")
    ] = None

    balance: Annotated[
        Texts, About(AIMS, "COLUMN", "Make the groups alike in this column, or in 'all' that suit.")
    ] = ()
    total: Annotated[Texts, About(AIMS, "COLUMN", "Aim at equal sums.")] = ()
    mean: Annotated[Texts, About(AIMS, "COLUMN", "Aim at equal means.")] = ()
    std: Annotated[Texts, About(AIMS, "COLUMN", "Aim at equal standard deviations.")] = ()
    mix: Annotated[Texts, About(AIMS, "COLUMN", "Aim at equal counts of each value.")] = ()
    within: Annotated[
        Texts, About(AIMS, "COLUMN=GAP", "The gap between groups that counts as fair.")
    ] = ()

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
    min_load: Annotated[
        Text, About(RULES, "W[,W...]", "The least weight of a group, or of each.")
    ] = None
    max_load: Annotated[
        Text, About(RULES, "W[,W...]", "The most weight of a group, or of each.")
    ] = None
    at_least: Annotated[
        Texts, About(RULES, "COLUMN=VALUE:N", "Each group has N or more such items.")
    ] = ()
    at_most: Annotated[
        Texts, About(RULES, "COLUMN=VALUE:N", "Each group has N or fewer such items.")
    ] = ()
    not_alone: Annotated[
        Texts, About(RULES, "COLUMN[=VALUE]", "No group has just one item with a value.")
    ] = ()

    friends: Annotated[
        Texts, About(WISHES, "COLUMN", "Each item would like at least one of these with it.")
    ] = ()
    prefer_with: Annotated[
        Texts, About(WISHES, "COLUMN", "Each item would like every one of these with it.")
    ] = ()
    prefer_apart: Annotated[
        Texts, About(WISHES, "COLUMN", "Each item would rather not be with these.")
    ] = ()
    choices: Annotated[
        Texts, About(WISHES, "COLUMN", "The groups that each item would like, best first.")
    ] = ()
    soft: Annotated[
        bool, About(WISHES, None, "Make every conflict a wish, for the fewest clashes.")
    ] = False

    previous: Annotated[
        Text, About(SEARCH, "FILE", "Start from this plan, and move few items.")
    ] = None
    alpha: Annotated[
        Text, About(SEARCH, "A", "The alpha that is fair enough: 1 (EQ1) by default, inf for any.")
    ] = None
    minimize: Annotated[
        Text, About(SEARCH, "spread|peak", "Narrow the loads' range, or lower the largest load.")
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
    distance: Annotated[
        int, About(INPUT, "1|2", "With 2, items that conflict with the same item conflict too.")
    ] = 1
    item_column: Annotated[Text, About(INPUT, "COLUMN", "The items' names.")] = None
    weight_column: Annotated[Text, About(INPUT, "COLUMN", "The weights.")] = None
    conflicts_column: Annotated[Texts, About(INPUT, "COLUMN", "Each item's conflicts.")] = ()
    ignore_column: Annotated[Texts, About(INPUT, "COLUMN", "Give this column no role.")] = ()
    resource_column: Annotated[
        Text, About(INPUT, "COLUMN", "What items share, such as a student.")
    ] = None
    unweighted: Annotated[bool, About(INPUT, None, "Count every item as 1.")] = False
    missing: Annotated[Text, About(INPUT, "skip|zero|mean", "What a blank weight means.")] = None
    items: Annotated[
        Text, About(INPUT, "FILE", "The items that exist now; those with no weight get the mean.")
    ] = None
    sheet: Annotated[Text, About(INPUT, "NAME", "The sheet with the items.")] = None
    conflicts_sheet: Annotated[Texts, About(INPUT, "NAME", "A sheet of conflicting pairs.")] = ()
    columns: Annotated[
        bool, About(INPUT, None, "Group a matrix's columns; sharing a row is a conflict.")
    ] = False
    format: Annotated[Text, About(INPUT, "NAME", _FORMATS)] = None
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

    def naming(self, value: str, *sections: str) -> dict[str, Texts]:
        """What each chosen setting holds, of those that take a `value` such as "FILE"."""
        return {
            name: held if FIELDS[name].repeats else (held,)
            for name, held in self.chosen(*sections).items()
            if FIELDS[name].value == value
        }

    def command_line(self, input_name: str) -> str:
        """The command that has these settings, quoted for a POSIX shell."""
        flag_like = input_name.startswith("-") and input_name != "-"
        words = ["equicolor", "color", f"./{input_name}" if flag_like else input_name]
        for name, held in self.chosen().items():
            field = FIELDS[name]
            for value in held if field.repeats else [held]:
                words += [field.flag] if field.kind is bool else [field.flag, str(value)]
        return shlex.join(words)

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

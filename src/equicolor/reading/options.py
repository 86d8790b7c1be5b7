"""The choices that settle how a file is read."""

from collections.abc import Sequence
from dataclasses import dataclass

from equicolor.errors import InputError
from equicolor.model.labels import is_collection
from equicolor.reading.source import Readable

# Each takes one value or several.
_REPEATABLE = (
    "conflicts",
    "shared",
    "apart_by",
    "conflicts_column",
    "conflicts_sheet",
    "ignore_column",
)


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """The arguments of `read`, which describes them.

    Attributes:
        rule_columns: The columns that rules, aims and wishes will use, so no role is guessed.
        used_sheets: Likewise the sheets that are read for another purpose.
        guess_weight: If false, only a column named `weight`, or a chosen one, holds the weights.
    """

    format: str | None = None
    weights: Readable | None = None
    conflicts: Sequence[Readable] = ()
    shared: Sequence[Readable] = ()
    apart_by: Sequence[str] = ()
    item_column: str | None = None
    weight_column: str | None = None
    conflicts_column: Sequence[str] = ()
    resource_column: str | None = None
    unweighted: bool = False
    sheet: str | None = None
    conflicts_sheet: Sequence[str] = ()
    columns: bool = False
    decimal: str | None = None
    encoding: str | None = None
    last_row: str | None = None
    match_case: bool = False
    missing: str | None = None
    ignore_column: Sequence[str] = ()
    items: Readable | None = None
    rule_columns: Sequence[str] = ()
    used_sheets: Sequence[str] = ()
    guess_weight: bool = True

    def __post_init__(self) -> None:
        for name in _REPEATABLE:
            given = getattr(self, name)
            object.__setattr__(self, name, tuple(given) if is_collection(given) else (given,))
        if self.format is not None:
            object.__setattr__(self, "format", self.format.lower())
        if self.decimal not in (None, "point", "comma"):
            raise InputError(f"--decimal must be 'point' or 'comma', not {self.decimal!r}")
        if self.last_row not in (None, "item", "total"):
            raise InputError(f"--last-row must be 'item' or 'total', not {self.last_row!r}")
        if self.missing not in (None, "skip", "zero", "mean"):
            raise InputError(f"--missing must be 'skip', 'zero' or 'mean', not {self.missing!r}")
        if self.unweighted and (self.weights is not None or self.weight_column is not None):
            raise InputError("--unweighted cannot go with --weights or --weight-column")

    @property
    def wanted_headings(self) -> list[str]:
        """The headings that the user has named, which mark the header row."""
        names = [self.item_column, self.weight_column, *self.conflicts_column, *self.ignore_column]
        names += [] if self.shared else [self.resource_column]
        return [name for name in (*names, *self.apart_by, *self.rule_columns) if name]

    @property
    def own_weights(self) -> bool:
        """Whether the weights, if any, come from the main file."""
        return self.weights is None and not self.unweighted

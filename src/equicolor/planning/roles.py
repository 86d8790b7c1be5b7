"""A column's role as one choice, to and from the several settings that name columns."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from equicolor.errors import InputError
from equicolor.planning.job import Job
from equicolor.planning.preview import Preview
from equicolor.reading.aims import EVERY_COLUMN
from equicolor.reading.glance import Glance
from equicolor.reading.roles.headings import words
from equicolor.settings import AIMS, FIELDS, Settings

UNUSED = "ignore_column"

# A role is called by its setting. A column that several name has the first as its role.
ROLES = (
    "item_column",
    "weight_column",
    "balance",
    "stratify_by",
    "conflicts_column",
    "apart_by",
    "resource_column",
    "together_by",
    "allowed_by",
    "friends",
    "prefer_with",
    "prefer_apart",
    "choices",
    UNUSED,
)
_GUESSED = {
    "item": "item_column",
    "weight": "weight_column",
    "conflicts": "conflicts_column",
    "marks": "conflicts_column",
    "shared": "resource_column",
}


def roles_of(preview: Preview) -> list[str]:
    """The role of each column that is shown, whether it was chosen or guessed."""
    return [] if preview.shown is None else roles_in(preview.shown, preview.settings, preview.job)


def roles_in(shown: Glance, settings: Settings, job: Job | None) -> list[str]:
    table, guessed = shown
    naming = settings.naming("COLUMN")
    balanced = [name for names in settings.naming("COLUMN", AIMS).values() for name in names]
    if job is not None:
        balanced = [aim.values.name for aim in job.criteria.aims]
    naming["balance"] = tuple(balanced)
    chosen = {words(name) or name: role for role in ROLES[::-1] for name in naming.get(role, ())}
    return [
        chosen.get(words(heading) or heading, _GUESSED.get(column.role, UNUSED))
        for heading, column in zip(table.headings, guessed, strict=True)
    ]


def with_role(preview: Preview, column: int, role: str) -> Settings:
    """The settings in which this column has this role, and every other keeps its own."""
    if preview.shown is None or not 0 <= column < len(preview.shown.roles) or role not in ROLES:
        raise InputError(f"there is no column {column} that could have the role {role!r}")
    heading = preview.shown.table.headings[column]
    settings = _without(_spelled_out(preview, preview.shown, role), heading)
    held = getattr(settings, role)
    changes: dict[str, Any] = {role: (*held, heading) if FIELDS[role].repeats else heading}
    if role == "weight_column":
        changes |= {"unweighted": False, "weights": None}
    elif settings.weight_column is None and settings.weights is None and preview.graph is not None:
        # Otherwise the weights would be guessed anew, from a column that is shown as unused.
        weighed = (
            preview.graph._weights is not None and roles_of(preview)[column] != "weight_column"
        )
        aimed = role == "balance" or settings.chosen(AIMS)
        changes["unweighted"] = settings.unweighted or not (weighed or aimed)
    return replace(settings, **changes)


def _spelled_out(preview: Preview, shown: Glance, role: str) -> Settings:
    """The settings, with the guesses that a new choice of this role would switch off."""
    settings = preview.settings
    roles = list(zip(shown.table.headings, roles_of(preview), strict=True))

    def having(wanted: str) -> tuple[str, ...]:
        return tuple(dict.fromkeys(heading for heading, one in roles if one == wanted))

    if EVERY_COLUMN in settings.balance:
        settings = replace(settings, balance=having("balance"))
    if role == "conflicts_column" and not shown.roles.having("marks"):
        settings = replace(settings, conflicts_column=having(role))
    if role == "balance" and settings.weights is None and having("weight_column"):
        settings = replace(settings, weight_column=having("weight_column")[0])
    return settings


def _without(settings: Settings, heading: str) -> Settings:
    def is_other(name: str) -> bool:
        return (words(name) or name) != (words(heading) or heading)

    changes: dict[str, Any] = {
        "within": tuple(one for one in settings.within if is_other(one.rpartition("=")[0]))
    }
    for name, headings in settings.naming("COLUMN").items():
        kept = tuple(filter(is_other, headings))
        changes[name] = kept if FIELDS[name].repeats else next(iter(kept), None)
    return replace(settings, **changes)

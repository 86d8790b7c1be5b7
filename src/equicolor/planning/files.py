"""The settings for a file that is added beside the input, or that takes its place."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from equicolor.errors import InputError
from equicolor.planning.preview import Preview, first_glance
from equicolor.reading.glance import Glance
from equicolor.reading.plans.layout import GROUP
from equicolor.settings import FIELDS, Settings

USES = tuple(name for name, field in FIELDS.items() if field.value == "FILE")

_DISPLACED = {
    "groups_file": ("k", "size", "groups", "groups_sheet"),
    "weights": ("unweighted", "weight_column"),
}


def use_of(settings: Settings, name: str) -> str | None:
    """The setting that names a file."""
    return next((use for use, names in settings.naming("FILE").items() if name in names), None)


def with_use(settings: Settings, name: str, use: str | None) -> Settings:
    """The settings in which `use` alone names this file."""
    changes: dict[str, Any] = {}
    for other, names in settings.naming("FILE").items():
        kept = tuple(one for one in names if one != name)
        changes[other] = kept if FIELDS[other].repeats else next(iter(kept), None)
    if use is not None:
        if use not in USES:
            raise InputError(f"a file cannot be used as {use!r}")
        changes[use] = (*changes.get(use, ()), name) if FIELDS[use].repeats else name
        changes |= {other: FIELDS[other].default for other in _DISPLACED.get(use, ())}
    return replace(settings, **changes)


def settings_for_edition(present: Preview, name: str, content: bytes) -> Settings | None:
    """The present settings, if a file has the present columns and mostly the same items."""
    if present.shown is None:
        return None
    wanted, items = set(present.shown.table.headings) - {GROUP}, _items(present.shown)
    for settings in (present.settings, replace(present.settings, sheet=None)):
        found = first_glance(name, settings, {**present.files, name: content})
        fits = found is not None and wanted <= set(found.table.headings)
        if found is not None and fits and 2 * len(items & _items(found)) > len(items):
            return settings
    return None


def _items(shown: Glance) -> set[str]:
    return set(shown.table.columns[shown.roles.first("item") or 0])

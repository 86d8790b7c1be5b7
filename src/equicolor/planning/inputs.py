"""Read the input as the settings say, from the disk or from memory."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping, Sequence
from typing import Any

from equicolor.errors import InputError
from equicolor.model.graph import Graph
from equicolor.planning.combinations import require_consistent
from equicolor.reading.options import ReadOptions
from equicolor.reading.read import read_with
from equicolor.reading.source import require_one_piped
from equicolor.settings import FIELDS, INPUT, Settings

# The content of each file by its name. With `None` in its place, names are paths on the disk.
Files = Mapping[str, bytes] | None


def read_input(
    name: str, settings: Settings, files: Files = None, other_columns: Sequence[str] = ()
) -> Graph:
    """The items, weights and conflicts. `other_columns` have a use that no setting names."""
    require_consistent(settings)
    chosen = settings.chosen()
    require_one_piped(name, *(one for key in chosen for one in _named(settings, key, "FILE")))
    options: dict[str, Any] = {}
    for key in chosen.keys() & {field.name for field in dataclasses.fields(ReadOptions)}:
        found = [file_named(one, files) for one in _named(settings, key, "FILE")]
        options[key] = (found if FIELDS[key].repeats else found[0]) if found else chosen[key]
    later = [key for key in chosen if FIELDS[key].section != INPUT]
    used = [*other_columns, *(one for key in later for one in _named(settings, key, "COLUMN"))]
    return read_with(file_named(name, files), ReadOptions(**options, rule_columns=used))


def file_named(name: str, files: Files) -> Any:
    """What the readers take for a file. If the files are in memory, the disk is never read."""
    if files is None:
        return name
    if name not in files:
        raise InputError(f"the file {name!r} has not been added")
    return files[name]


def _named(settings: Settings, key: str, kind: str) -> Sequence[str]:
    """The files or the columns that one setting names."""
    value = getattr(settings, key)
    if FIELDS[key].value != kind:
        return ()
    return value if FIELDS[key].repeats else [value]

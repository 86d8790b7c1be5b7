"""Read the input as the settings say, from the disk or from memory."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import chain

from equicolor.errors import InputError
from equicolor.model.graph import Graph, assemble
from equicolor.planning.combinations import require_consistent
from equicolor.reading.aims import EVERY_COLUMN
from equicolor.reading.options import ReadOptions
from equicolor.reading.quotas import typed_quotas
from equicolor.reading.read import read_with
from equicolor.reading.source import InMemory, Readable, require_one_piped
from equicolor.settings import AIMS, FIELDS, INPUT, RULES, WISHES, Settings

# The content of each file by its name. With `None` in its place, names are paths on the disk.
Files = Mapping[str, bytes] | None


@dataclass(frozen=True)
class Inputs:
    """The main file's name, the settings that name any further ones, and where they all are.

    `other_columns` and `other_files` have a use that no setting names.
    """

    name: str
    settings: Settings
    files: Files = None
    other_columns: Sequence[str] = ()
    other_files: Sequence[str | None] = ()

    def __post_init__(self) -> None:
        require_consistent(self.settings)
        further = chain(self.other_files, *self.settings.naming("FILE").values())
        require_one_piped(self.name, *further)
        if self.name == "-" and self.settings.groups_sheet is not None:
            raise InputError("--groups-sheet needs INPUT as a file, not from standard input")

    @cached_property
    def graph(self) -> Graph:
        """The items, weights and conflicts."""
        graph = read_with(self.file(self.name), self.options())
        return graph if self.settings.distance == 1 else _squared(graph)

    def knowing(self, graph: Graph) -> Inputs:
        """These inputs, for settings that are known to read as `graph`."""
        vars(self)["graph"] = graph
        return self

    def file(self, name: str) -> Readable:
        return file_named(name, self.files)

    def options(self) -> ReadOptions:
        settings, taken = self.settings, {field.name for field in fields(ReadOptions)}
        options = {key: value for key, value in settings.chosen(INPUT).items() if key in taken}
        for key, names in settings.naming("FILE", INPUT).items():
            options[key] = list(map(self.file, names)) if FIELDS[key].repeats else self.file(*names)
        named = settings.naming("COLUMN", AIMS, RULES, WISHES)
        named["balance"] = tuple(name for name in settings.balance if name != EVERY_COLUMN)
        quotas = typed_quotas(settings.at_least, settings.at_most, settings.not_alone)
        used = [*self.other_columns, *chain(*named.values()), *(one.column for one in quotas)]
        return ReadOptions(
            **options,
            rule_columns=used,
            guess_weight=not settings.chosen(AIMS),
            used_sheets=[] if settings.groups_sheet is None else [settings.groups_sheet],
        )


def file_named(name: str, files: Files) -> Readable:
    """What the readers take for a file. If the files are in memory, the disk is never read."""
    if files is None:
        return name
    if name not in files:
        raise InputError(f"the file {name!r} has not been added")
    return InMemory(name, files[name], files)


def _squared(graph: Graph) -> Graph:
    note = "items that conflict with the same item conflict too"
    origin = graph._origin._replace(notes=(*graph._origin.notes, note))
    return assemble(
        graph.square()._adjacency, graph.labels, graph._weights, graph.attributes, origin
    )

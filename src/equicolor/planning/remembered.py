"""Plans remember their settings: what is recorded, and how it is taken up again."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import replace
from itertools import chain
from pathlib import PureWindowsPath
from typing import Any, NamedTuple

from equicolor.errors import InputError
from equicolor.model.graph import Graph
from equicolor.model.wording import listing
from equicolor.planning.inputs import Files, Inputs, file_named
from equicolor.reading.aims import EVERY_COLUMN
from equicolor.reading.plans.layout import PLAN_SHEET
from equicolor.reading.plans.record import read_record
from equicolor.reading.problems import counted, located, notice
from equicolor.reading.roles.headings import words
from equicolor.reading.source import open_source
from equicolor.settings import AIMS, FIELDS, Settings, Texts

# A new choice of each also takes the place of these remembered ones.
_RIVALS = {
    "k": ["size", "groups"],
    "size": ["k", "groups"],
    "groups": ["k", "size"],
    "groups_file": ["k", "size", "groups", "groups_sheet"],
    "groups_sheet": ["k", "size", "groups", "groups_file"],
    "unweighted": ["weights", "weight_column"],
    "weights": ["unweighted"],
    "weight_column": ["unweighted"],
}
# These were about the file that a plan was made from, and not about the table that it carries.
_SPENT = {"format", "encoding", "columns", "last_row", "items", "weights", "previous"}
_SPENT |= {"sheet", "conflicts_sheet", "groups_sheet"}


class Record(NamedTuple):
    """What a saved plan remembers.

    Attributes:
        settings: Their further files have a name, but no folder.
        locked: The items that were locked on the page.
        conflict_count: How many conflicts its input had. A plan does not list them.
    """

    settings: Settings
    locked: tuple[str, ...] = ()
    conflict_count: int | None = None


def record_of(graph: Graph, settings: Settings, locked: Iterable[Hashable] = ()) -> dict[str, Any]:
    """The record for a plan's writers. It holds nothing of this machine."""
    document = replace(settings, workers=None).to_json()
    for name, paths in settings.naming("FILE").items():
        bare = [PureWindowsPath(path).name for path in paths]  # It knows both kinds of slash.
        document[name] = bare if FIELDS[name].repeats else bare[0]
    record = {"settings": document, "conflict_count": graph.num_edges}
    names = list(map(str, locked))
    return record | {"locked": names} if names else record


def recall(plan_name: str, files: Files = None) -> Record | None:
    """What an xlsx or JSON plan remembers, or `None` if the file has no record."""
    source = open_source(file_named(plan_name, files))
    if (record := read_record(source)) is None:
        return None
    with located(source.name):
        settings = Settings.from_json(record["settings"])
    count = record.get("conflict_count")
    locked = tuple(map(str, record.get("locked", ())))
    return Record(settings, locked, count if isinstance(count, int) else None)


def restored(plan_name: str, files: Mapping[str, bytes]) -> tuple[Inputs, Record]:
    """An xlsx plan as its own input: it carries the columns, but not the further files."""
    record = recall(plan_name, files)
    if record is None:
        raise InputError(f"{plan_name} records no settings")
    kept = {name: one for name, one in record.settings.chosen().items() if name not in _SPENT}
    if record.settings.items is not None:
        kept.setdefault("missing", "mean")  # The rows of new items have no weight.
    if record.settings.weights is not None:
        kept.pop("weight_column", None)  # It was that file's, and the plan has its own.
    if (sheet := record.settings.groups_sheet) is not None:
        notice(f"the limits in the sheet {sheet!r} are not saved in a plan, and are not checked")
    for name, used in Settings(**kept).naming("FILE").items():
        if absent := [one for one in used if one not in files]:
            notice(f"{plan_name} was made with {listing(absent)}; add that again to have it count")
            kept[name] = tuple(one for one in used if one in files) or FIELDS[name].default
    inputs = Inputs(plan_name, Settings(**kept, sheet=PLAN_SHEET), files)
    if (lost := (record.conflict_count or 0) - inputs.graph.num_edges) > 0:
        notice(
            f"{counted(lost, 'conflict')} came from outside the table of items, and {plan_name} "
            "does not hold them; add the original input to have them kept"
        )
    return inputs, record._replace(settings=inputs.settings)


def settings_like(
    plan_name: str, chosen: Mapping[str, Any], without: Iterable[str], sections: Collection[str]
) -> Settings:
    """The plan's settings in these sections, overruled by those `chosen`, less those `without`."""
    record = recall(plan_name)
    if record is None:
        raise InputError(
            f"{plan_name} records no settings; --like needs an xlsx or JSON plan that "
            "'equicolor color' or the page has saved, so give the flags themselves"
        )
    kept = record.settings.chosen(*sections)
    for word in without:
        name = word.lstrip("-").replace("-", "_")
        if name not in record.settings.chosen():
            flags = [FIELDS[one].flag.lstrip("-") for one in record.settings.chosen()]
            raise InputError(
                f"--without {word!r} is no setting of {plan_name}, "
                f"which has {listing(flags, 50) or 'none'}"
            )
        kept.pop(name, None)
    for name in chosen:
        for rival in _RIVALS.get(name, ()):
            kept.pop(rival, None)
    _require_files(plan_name, Settings(**kept), Settings(**chosen))
    settings = Settings(**kept | dict(chosen))
    return replace(settings, within=_targets(kept.get("within", ()), chosen, settings))


def _targets(remembered: Texts, chosen: Mapping[str, Any], settings: Settings) -> Texts:
    """A remembered `--within` stays while its column is balanced and is given no other."""

    def column(target: str) -> str:
        return words(target.rpartition("=")[0])

    given: Texts = chosen.get("within", ())
    aimed = set(map(words, chain(*settings.naming("COLUMN", AIMS).values())))
    live = (one for one in remembered if column(one) in aimed or EVERY_COLUMN in settings.balance)
    return (*(one for one in live if column(one) not in map(column, given)), *given)


def _require_files(plan_name: str, remembered: Settings, chosen: Settings) -> None:
    """A name in a plan is never opened: the plan may come from anyone, and from anywhere."""
    given = chosen.naming("FILE")
    faults = [
        f"{plan_name} was made with {FIELDS[name].flag} {listing(names)}; give "
        f"{FIELDS[name].flag} FILE{' for each' * (len(names) > 1)}, "
        f"or --without {FIELDS[name].flag.lstrip('-')}"
        for name, names in remembered.naming("FILE").items()
        if len(given.get(name, ())) < len(names)
    ]
    if faults:
        raise InputError("\n".join(faults))

"""A table that was saved as JSON: a list of names, or of records."""

from typing import Any

from equicolor.errors import InputError
from equicolor.model.table import Place
from equicolor.reading.cells.grid import MAX_CELLS, Grid
from equicolor.reading.json_text import Members, Numeral


def listed_records(document: Any) -> list[Members]:
    """The records that a document lists, itself or under its only list. A name is a record too."""
    if type(document) is Members:
        nested = [value for _, value in document if isinstance(value, list)]
        if len(nested) == 2 and (paired := _with_conflicts(document)):
            return paired
        document = nested[0] if len(nested) == 1 else None
    if type(document) is not list:
        return []
    if all(type(entry) is str for entry in document):
        return [Members([("name", name)]) for name in document]
    return document if all(type(entry) is Members for entry in document) else []


def _with_conflicts(document: Members) -> list[Members]:
    """A list of names beside a list of those to keep apart, as a record for each name."""
    (_, names), (key, sets) = (member for member in document if isinstance(member[1], list))
    if not all(type(one) is list and one for one in sets):
        return []
    if not all(type(name) is str for one in (names, *sets) for name in one):
        return []
    others: dict[str, list[str]] = {name: [] for name in names}
    for one in sets:
        # A set of strangers goes with the first name, so that they are reported.
        for name in [name for name in one if name in others] or names[:1]:
            others[name] += [other for other in one if other != name]
    return [Members([("name", name), (key, others[name])]) for name in names]


def record_grid(records: list[Members], name: str) -> Grid:
    """A row for each record, under a row of all their keys."""
    keys = list(dict.fromkeys(key for record in records for key, _ in record))
    if len(keys) * len(records) > MAX_CELLS:
        raise InputError(f"{name} has more cells than the limit of {MAX_CELLS:,}")
    if not keys:
        raise InputError(f"{name} is empty")
    rows = [[_cell(record.get(key)) for key in keys] for record in map(dict, records)]
    return Grid(Place(name, "entry"), [keys, *rows], range(len(rows) + 1))


def _cell(value: Any) -> str:
    """A list becomes the names in it, and an object the text in it."""
    if type(value) is Members:
        return " ".join(inner for _, inner in value if type(inner) in (str, Numeral))
    if isinstance(value, list):
        return "; ".join(_cell(inner) for inner in value if type(inner) is not list)
    return "" if value is None else str(value).strip()

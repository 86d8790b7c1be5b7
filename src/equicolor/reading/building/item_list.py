"""The items that exist now: those of the input that are gone are left out, and new ones added."""

import re
from dataclasses import replace

import numpy as np

from equicolor.errors import InputError
from equicolor.model.arrays import Array
from equicolor.model.wording import listing
from equicolor.reading.draft import Draft
from equicolor.reading.names import UNKNOWN, Names, canonical
from equicolor.reading.problems import counted, notice
from equicolor.reading.source import Source
from equicolor.reading.weight_cells import with_mean

_COLLECTION_FAILED = re.compile(r"^(?:ERROR \S|!+ Interrupted: )", re.MULTILINE)
_COLLECTED = re.compile(r"(?:no|\d+(?:/\d+)?) tests? collected\b.*")


def keep_listed(draft: Draft, source: Source) -> None:
    """Take the items of `source`, in its order. One with no weight gets the others' mean."""
    listed, count = _listed(source, draft), len(draft.labels)
    found = _positions(listed, draft.names)
    if draft.kept is not None:  # What --missing skip left out stays out.
        staying = np.flatnonzero((found == UNKNOWN) | np.isin(found, draft.kept))
        listed, found = [listed[at] for at in staying.tolist()], found[staying]
    new, known = np.flatnonzero(found == UNKNOWN), found[found != UNKNOWN]
    gone = np.setdiff1d(np.arange(count) if draft.kept is None else draft.kept, known).tolist()
    if gone:
        named = listing([draft.labels[at] for at in gone], 5)
        notice(f"{source.name} does not list {counted(len(gone), 'item')}, left out: {named}")
    labels = [*draft.labels, *(listed[at] for at in new.tolist())]
    for at, position in enumerate(found.tolist()):
        if position != UNKNOWN and "::" in listed[at]:  # A test is run by its id, not its report's.
            labels[position] = listed[at]
    draft.relabel(labels)
    if len(new):
        _add_rows(draft, count, known)
        weighed = ", given the mean weight" * (draft.weights is not None)
        named = listing(labels[count:], 5)
        notice(f"{source.name} lists {counted(len(new), 'new item')}{weighed}: {named}")
    found[new] = np.arange(count, len(labels))
    draft.kept = found
    draft.notes.append(f"only the items in {source.name}")


def _listed(source: Source, draft: Draft) -> list[str]:
    text = source.text().strip()
    first, _, rest = text.partition("\n\n")
    # `pytest --collect-only -q` ends its list with an empty line, and then reports.
    if _COLLECTED.fullmatch(text.rpartition("\n")[2]):
        if _COLLECTION_FAILED.search(text):
            raise InputError(f"{source.name} reports errors in collecting, so tests may be missing")
        text = first if rest and "::" in first else ""
    lines = list(dict.fromkeys(filter(None, map(str.strip, text.split("\n")))))
    heading = draft.origin.heading("item").casefold()
    if lines and lines[0].casefold() == heading and draft.names.find(lines[0]) == UNKNOWN:
        del lines[0]
    if not lines:
        raise InputError(f"{source.name} lists no items")
    return lines


def _positions(listed: list[str], names: Names) -> Array:
    found = names.find_exactly(listed)
    if unknown := np.flatnonzero(found == UNKNOWN).tolist():
        taken = set(found.tolist())
        free = {_dotted(text): at for at, text in enumerate(names.texts) if at not in taken}
        for at in unknown:
            found[at] = free.pop(_dotted(canonical(listed[at])), UNKNOWN)
    return found


def _dotted(test: str) -> str:
    """JUnit calls pytest's `tests/test_a.py::Case::test_b` by `tests.test_a.Case` and `test_b`."""
    path, bracket, parameters = test.partition("[")
    dotted = re.sub(r"(?:\.py)?::|[/\\#]", ".", path)
    return dotted + bracket + parameters


def _add_rows(draft: Draft, count: int, known: Array) -> None:
    added = len(draft.labels) - count
    draft.attributes = {key: [*one, *[""] * added] for key, one in draft.attributes.items()}
    if (table := draft.table) is not None:
        columns = [[*column, *[""] * added] for column in table.columns]
        columns[draft.roles.having("item")[0]][count:] = map(str, draft.labels[count:])
        draft.table = replace(table, columns=columns, lines=[*table.lines, *[0] * added])
    if (weights := draft.weights) is not None and len(known):
        longer = replace(weights, values=np.append(weights.values, [0] * added))
        draft.weights = with_mean(longer, known, range(count, count + added))
    else:
        draft.weights = None

"""How long each test took: as JSON, or as a JUnit report.

The items are sorted by name, so every machine reads the same graph whatever the entries' order.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any
from xml.etree.ElementTree import Element

from equicolor.errors import InputError
from equicolor.model.table import Place
from equicolor.model.wording import listing
from equicolor.reading.draft import Draft
from equicolor.reading.json_text import Members, Numeral
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import Problems, notice
from equicolor.reading.roles import meanings
from equicolor.reading.source import Source
from equicolor.reading.weight_cells import WeightCells
from equicolor.reading.xml_text import load_xml

# In order of preference.
_NAMES = "nodeid fullname fulltitle id test testname name path file filepath spec title item"
_TIMES = (
    "duration time seconds secs runtime elapsed durationms timems durationseconds timing weight ms"
)
_PHASES = ("setup", "call", "teardown")


def read_json_timings(source: Source, document: Any, options: ReadOptions) -> Draft:
    """An object from name to time, or a list of pairs or of records, perhaps inside an object."""
    place, entries = Place(source.name, "entry"), _entries(document)
    if entries is None:
        raise InputError(
            f"{source.name} is not node-link JSON, which has a list 'nodes' and one list 'edges' "
            "or 'links', nor timings, which give each name a number"
        )
    names, times = [], []
    with Problems(place) as problems:
        for number, (name, time) in enumerate(entries, 1):
            if type(time) is Members:
                time = _time_of(time)
            if not isinstance(name, str) or isinstance(time, list | bool):
                problems.add(number, "expected a name and its time")
            names.append(str(name))
            times.append(_plain(time) if isinstance(time, str) else "")
    # JSON's numbers have a point, whatever the language.
    decimal = "point" if all(type(time) is Numeral for _, time in entries) else options.decimal
    if type(document) is Members:
        for key, value in document:
            if type(value) is list and value and meanings.keeps_apart(key):
                notice(f"{source.name}: {key!r} was not used; give conflicts with --conflicts FILE")
    return draft_of_times(place, "JSON timings", names, times, options, decimal)


def are_timings(records: list[Members]) -> bool:
    """Whether records give times and no conflicts. Any others are the rows of a table."""
    keys = {key for record in records for key, _ in record}
    timed = any(_time_of(record) is not None for record in records[:200])
    return timed and not any(map(meanings.keeps_apart, keys))


def read_junit(source: Source, options: ReadOptions) -> Draft:
    root = load_xml(source, "a JUnit report")
    cases = list(_cases(root))
    if not cases and root.tag not in ("testsuite", "testsuites"):
        raise InputError(f"{source.name} has no <testcase>, so it is not a JUnit report")
    names, times = [], []
    for owner, case in cases:
        names.append("::".join(filter(None, (owner, case.get("name")))))
        skipped = case.find("skipped") is not None or case.get("status") in ("notrun", "skipped")
        times.append(_plain(case.get("time", "").strip()) or ("0" if skipped else ""))
    place = Place(source.name, "test case")
    draft = draft_of_times(place, "JUnit timings", names, times, options, options.decimal)
    cases_by_name = dict(zip(names, cases, strict=True))
    ordered = [cases_by_name[str(label)] for label in draft.labels]
    draft.attributes = {"classname": [owner for owner, _ in ordered]}
    if any(files := [case.get("file", "") for _, case in ordered]):
        draft.attributes["file"] = files
    return draft


def _cases(root: Element) -> Iterator[tuple[str, Element]]:
    """Each test case in the file's order, after its class, or else its file or its suite."""
    suites = {case: one.get("name", "") for one in root.iter("testsuite") for case in one}
    for case in root.iter("testcase"):
        yield case.get("classname") or case.get("file") or suites.get(case, ""), case


def _entries(document: Any, depth: int = 0) -> Sequence[tuple[Any, Any]] | None:
    if type(document) is not Members:
        listed = list(map(_entry, document)) if isinstance(document, list) else [None]
        found = [entry for entry in listed if entry is not None]
        return found if len(found) == len(listed) else None
    nested = [value for _, value in document if isinstance(value, list)]
    timed = (type(value) is Members and _time_of(value) is not None for value in nested)
    if not nested or (len(nested) == len(document) and all(timed)):
        return document
    inner = [
        entries
        for key, value in document
        if depth < 3 and isinstance(value, list) and _holds_tests(key)
        if (entries := _entries(value, depth + 1)) is not None
    ]
    return inner[0] if len(inner) == 1 else None


def _holds_tests(key: str) -> bool:
    words = ("test", "duration", "timing", "times", "spec", "result", "file", "item", "example")
    return any(word in key.casefold() for word in words)


def _entry(value: Any) -> tuple[Any, Any] | None:
    if type(value) is Members:
        name = _field(value, _NAMES)
        return None if name is None else (name, value)
    if not isinstance(value, list) or len(value) != 2:
        return None
    first, second = value
    if type(first) is Numeral:
        first, second = second, first
    return (first, second) if type(first) is str and type(second) is not Members else None


def _time_of(record: Members) -> Any:
    if (time := _field(record, _TIMES)) is not None:
        return time
    ends = [_field(record, key) for key in ("starttime", "endtime")]  # As Jest gives a file's.
    if all(type(end) is Numeral and _is_modest(end) for end in ends):
        return str(Decimal(ends[1]) - Decimal(ends[0]))
    phases = [
        _field(value, _TIMES) for key, value in record if key in _PHASES and type(value) is Members
    ]
    known = [Decimal(time) for time in phases if type(time) is Numeral and _is_modest(time)]
    return str(sum(known)) if known else None


def _field(record: Members, keys: str) -> Any:
    members = {key.casefold().replace("_", ""): value for key, value in record}
    return next((members[key] for key in keys.split() if isinstance(members.get(key), str)), None)


def _is_modest(number: str) -> bool:
    return number[-1:].isdigit() and len(number.lower().partition("e")[2]) <= 3


def _plain(time: str) -> str:
    """`1e-05` with no exponent, since plain decimals are read at array speed."""
    digits, minus, exponent = time.lower().partition("e-")
    small = minus and _is_modest(time) and f"{digits.replace('.', '', 1)}{exponent}".isdecimal()
    return f"{Decimal(time):f}" if small and digits.strip(".") and exponent else time


def draft_of_times(
    place: Place,
    kind: str,
    names: list[str],
    times: list[str],
    options: ReadOptions,
    decimal: str | None = "point",
) -> Draft:
    last = dict(zip(names, range(len(names)), strict=True))
    if "" in last:
        raise InputError(f"{place.at(last[''] + 1)}: the item has no name")
    if len(last) < len(names):
        twice = [name for name, count in Counter(names).items() if count > 1]
        verb = "is" if len(twice) == 1 else "are"
        notice(
            f"{place.name}: {listing(twice, 5)} {verb} listed twice or more; the last time counts"
        )
    labels = sorted(last)
    rows = list(map(last.__getitem__, labels))
    draft = Draft(place, kind, labels, match_case=True)
    if options.own_weights and labels:
        cells = WeightCells([times[row] for row in rows], labels, [row + 1 for row in rows], place)
        draft.weigh(cells.read(decimal, missing=options.missing), "the times")
    return draft

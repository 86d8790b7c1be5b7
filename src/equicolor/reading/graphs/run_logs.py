"""Timings in what a test runner prints: `pytest --durations`, `go test`, Jest, CTest and Maven."""

import re
from decimal import Decimal

from equicolor.errors import InputError
from equicolor.model.table import Place
from equicolor.reading.draft import Draft
from equicolor.reading.graphs.timings import draft_of_times
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import notice
from equicolor.reading.source import Source

_PYTEST = r"(\d{1,9}\.\d{1,9})s (setup|call|teardown) +(\S.*)"
_GO = r"(?:ok|FAIL)[\t ]+(\S+)[\t ]+(?:(\d+\.\d+)s|\(cached\)|\[\w+ failed\])"
_JEST = r" ?(?:PASS|FAIL) +(\S+\.[cm]?[jt]sx?)(?: \((\d+(?:\.\d+)?) ?s[,)]|[ \r]*$)"
_CTEST = r" *\d+/\d+ Test +#\d+: (\S+) .* (\d+\.\d+) sec"
_MAVEN = r"(?:\[\w+\] )?Tests run: .*Time elapsed: (\d+(?:\.\d+)?) s.* in (\S+)"
_CUT_SHORT = re.compile(r"slowest \d+ (?:test )?durations|durations < [\d.]+s hidden")

# Go pads "ok" to the width of "FAIL", which a table with a column of results does not.
OPENING = (
    rf"(?:.*\n)*?(?:=+ test session starts =|{_PYTEST}|(?=ok  ){_GO}|{_JEST}|{_CTEST}|{_MAVEN})"
)


def read_log(source: Source, options: ReadOptions) -> Draft:
    text = source.text()
    names, times = _pytest_times(text) or _listed_times(text) or ([], [])
    if not names:
        raise InputError(
            f"{source.name} has no timings; "
            "pytest prints them with --durations=0 -vv, or saves them with --junitxml"
        )
    if _CUT_SHORT.search(text) and options.items is None:
        notice(
            f"{source.name} may leave out the quickest tests, which would then be in no group; "
            "run pytest with --durations=0 -vv, or list every test with --items"
        )
    return draft_of_times(Place(source.name, "entry"), "log of timings", names, times, options)


def _pytest_times(text: str) -> tuple[list[str], list[str]] | None:
    """A test takes as long as its setup, its call and its teardown together."""
    totals: dict[str, Decimal] = {}
    last = {(name.strip(), phase): time for time, phase, name in _lines(_PYTEST, text)}
    for (name, _), time in last.items():
        totals[name] = totals.get(name, Decimal()) + Decimal(time)
    return (list(totals), [f"{total:f}" for total in totals.values()]) if totals else None


def _listed_times(text: str) -> tuple[list[str], list[str]] | None:
    """A package that was cached or did not build, or a quick file of Jest's, has a blank time."""
    found = _lines(_GO, text) or _lines(_JEST, text) or _lines(_CTEST, text)
    found = found or [(name, time) for time, name in _lines(_MAVEN, text)]
    return ([name for name, _ in found], [time for _, time in found]) if found else None


def _lines(pattern: str, text: str) -> list[tuple[str, ...]]:
    return re.findall(f"^{pattern}", text, re.MULTILINE)

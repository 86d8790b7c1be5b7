"""The library's messages as a planner should read them: of groups and flags."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from equicolor.errors import EquicolorError
from equicolor.planning.notices import reworded
from equicolor.reading.groups import Groups
from equicolor.settings import FIELDS, Settings

# Users' text is always quoted in a message, and stays as it is.
QUOTED = r"""(?<!\w)(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
# The library's word for each rule, and the settings that can make it.
_RULES = {
    "together": ["together_by"],
    "allowed": ["allowed_by"],
    "strata": ["stratify_by", "equal_sizes"],
    "min_size": ["min_size", "equal_sizes"],
    "max_size": ["max_size", "size", "equal_sizes"],
    "min_load": ["min_load"],
    "max_load": ["max_load"],
    "quotas": ["at_least", "at_most", "not_alone"],
}
# What a table of groups calls each limit.
_TABLED = {
    "min_size": "min size",
    "max_size": "max size",
    "min_load": "min load",
    "max_load": "capacity",
}
_PHRASES = {
    "exact=True": "--exact",
    "an exact search": "--exact",
    "time_limit=": "--time-limit ",
    "time_limit": "--time-limit",
    "longer time limit": "longer --time-limit",
    "alpha=math.inf": "--alpha inf",
    "alpha=": "--alpha ",
    "takes no eps": "takes no --eps",
    "takes no parts": "takes no --stratify-by",
    "parts (strata)": "--stratify-by",
}


def settings_behind(rule: str) -> list[str]:
    """Those that can make a field of `Constraints`."""
    return _RULES[rule]


def phrasing(settings: Settings, groups: Groups) -> Callable[[str], str]:
    """What says a sentence of the library's again."""
    chosen, phrases = settings.chosen(), dict(_PHRASES)
    for rule, names in _RULES.items():
        sources = [FIELDS[name].flag for name in names if name in chosen]
        if rule in _TABLED and chosen.keys() & {"groups_file", "groups_sheet"}:
            sources.append(f"{_TABLED[rule]} in the table of groups")
        if flags := " or ".join(sources):
            phrases |= {f"{rule} rule": f"{flags} rule", f"{rule}:": f"{flags}:"}
            if rule in _TABLED:
                phrases[rule] = flags
    known = "|".join(map(re.escape, sorted(phrases, key=len, reverse=True)))
    pattern = re.compile(rf"{QUOTED}|(?<![\w-])(?:{known})")
    return lambda text: pattern.sub(lambda one: phrases.get(one[0], one[0]), groups.restate(text))


@contextmanager
def rephrased(phrase: Callable[[str], str]) -> Iterator[None]:
    """Put the errors and the notices of a call to the library in a planner's words."""
    try:
        with reworded(phrase):
            yield
    except EquicolorError as error:
        error.args = (phrase(error.args[0]),)
        raise

"""What each group can or should take: its share, and limits on its size and its load."""

import math
import re
from collections.abc import Callable
from typing import Any, NamedTuple

from equicolor.errors import InputError
from equicolor.model.exact import Exact
from equicolor.model.origin import Origin
from equicolor.reading.groups import Groups
from equicolor.reading.problems import counted, quoted
from equicolor.reading.quantities import Notation, Scale, typed_quantity

# None, one number for all groups, or a list with one for each. `math.inf` is no most load.
Limit = Any

_NOUNS = {"shares": "share", "min_size": "size", "max_size": "size"}
_ROUND_THOUSANDS = re.compile(r"[^,]*\d(?:,\d{3})*,0\d\d(?:,\d{3})*(?!\d)[^,]*")


class Limits(NamedTuple):
    shares: Limit = None
    min_size: Limit = None
    max_size: Limit = None
    min_load: Limit = None
    max_load: Limit = None

    @property
    def k(self) -> int | None:
        """The number of groups that a list implies."""
        return next((len(limit) for limit in self if isinstance(limit, list)), None)

    def require_fit(self, groups: Groups) -> None:
        """Refuse a flag's list that does not pair off with the groups."""
        for name, limit in self._asdict().items():
            if not isinstance(limit, list):
                continue
            flag, noun = _flag(name), _NOUNS.get(name, "load")
            if len(limit) != groups.k:
                advice = "; commas part the list, so write 1500 or 1.5" * (noun == "load")
                lists = counted(len(limit), noun)
                raise InputError(f"{flag} lists {lists}, but k is {groups.k}{advice}")
            if not groups.ordered:
                raise InputError(
                    f"{flag} lists a {noun} for each group; give their order with --groups"
                )

    def and_also(self, other: "Limits") -> "Limits":
        """The limits that keep both."""
        if self.shares is not None and other.shares is not None:
            raise InputError("--shares cannot go with a table of groups that has shares")
        pairs = zip(self._fields, self, other, strict=True)
        return Limits(*(_both(own, its, max if "min" in name else min) for name, own, its in pairs))


def load_scale(origin: Origin) -> Scale:
    return Scale(origin.weight_unit, origin.heading("weight"), "the weights")


def typed_limits(origin: Origin, notation: Notation, **texts: str) -> Limits:
    """The limits that the flags of the same names give."""
    limits = {}
    for name, text in texts.items():
        flag = _flag(name)
        values: list[Any]
        if name == "shares":
            values = _shares(text, notation)
        elif name.endswith("size"):
            values = _sizes(text, flag)
        else:
            values = [_load(part, flag, notation, origin) for part in _parts(text, notation)]
        limits[name] = values if len(values) > 1 or name == "shares" else values[0]
    return Limits(**limits)


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _parts(text: str, notation: Notation) -> list[str]:
    """Commas part a list, unless semicolons do, or they are plainly inside one number."""
    whole = ";" in text or notation.decimal == "comma" or _ROUND_THOUSANDS.fullmatch(text)
    return text.split(";" if whole else ",")


def _sizes(text: str, flag: str) -> list[int]:
    parts = [part.strip() for part in re.split("[,;]", text)]
    if not all(re.fullmatch("[0-9]{1,18}", part) for part in parts):
        raise InputError(f"{flag} needs a whole number, or one for each group, not {quoted(text)}")
    return list(map(int, parts))


def _shares(text: str, notation: Notation) -> list[Exact]:
    """A ratio such as 2:1:1 will do too."""
    parts = _parts(text, notation)
    if len(parts) == 1:
        parts = text.split(":" if ":" in text else ",")
    if 0 < sum("%" in part for part in parts) < len(parts):
        raise InputError(f"--shares has % on only some of its numbers: {quoted(text)}")
    shares = []
    for place, part in enumerate(parts, 1):
        subject = f"in --shares, the share of group {place}"
        shares.append(typed_quantity(part, subject, notation, None))
        if not shares[-1]:
            raise InputError(f"{subject} is 0; leave out a group that is to get nothing")
    return shares


def _load(text: str, flag: str, notation: Notation, origin: Origin) -> Exact | float:
    if flag == "--max-load" and text.strip().casefold() == "inf":
        return math.inf
    return typed_quantity(text, flag, notation, load_scale(origin))


def _both(first: Limit, second: Limit, tighter: Callable[[Any, Any], Any]) -> Limit:
    if first is None or second is None:
        return second if first is None else first
    if isinstance(first, list):
        others = second if isinstance(second, list) else [second] * len(first)
        return list(map(tighter, first, others))
    return _both(second, first, tighter) if isinstance(second, list) else tighter(first, second)

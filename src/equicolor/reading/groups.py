"""What users call the colors: group numbers from 1, or names of their own."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property

from equicolor.errors import InputError
from equicolor.model.limits import color_count
from equicolor.model.wording import listing, nearest, with_names
from equicolor.reading.names import LIST_SEPARATORS, UNKNOWN, Names, canonical, split_at
from equicolor.reading.problems import counted, quoted

_NUMBER = re.compile(r"(?:group\s*)?([0-9]{1,18})(?:[.,]0+)?", re.IGNORECASE)


@dataclass(frozen=True)
class Groups:
    """How many groups there are, if that is known, and their names, if they have any.

    Names that were gathered from a plan's rows are not `ordered` as their author had them.
    """

    k: int | None = None
    names: tuple[str, ...] = ()
    ordered: bool = True

    def cell(self, color: int) -> int | str:
        """A color as a plan has it."""
        return self.names[color] if self.names else color + 1

    def title(self, color: int) -> str:
        """A color as a heading."""
        return self.names[color] if self.names else f"Group {color + 1}"

    def phrase(self, color: int) -> str:
        """A color in a sentence."""
        return f"group {self.cell(color) if color < len(self.names) else color + 1!r}"

    def restate(self, sentence: str) -> str:
        """A sentence of the library's, with groups in place of its colors."""
        return with_names(sentence, self.phrase)

    def find(self, cell: str) -> int:
        """The color that a cell means, or `UNKNOWN`."""
        if self.names:
            found = self.index.find(cell)
            return self._any_case.get(canonical(cell).casefold(), found) if found < 0 else found
        number = group_number(cell)
        return number - 1 if number and (self.k is None or number <= self.k) else UNKNOWN

    def listed(self, cell: str) -> dict[str, int]:
        """Each name in a cell that may list several groups, with its color or `UNKNOWN`."""
        if self.names:
            names = [cell] if self.find(cell) != UNKNOWN else self.index.split(cell)
        else:
            names = re.split(rf"[{LIST_SEPARATORS}&/>]|\b(?:and|or)\b|(?<=\d) +(?=\d)", cell)
        names = list(filter(None, map(str.strip, names))) or [cell]
        return {name: self.find(name) for name in names}

    def unknown(self, cell: str) -> str:
        """Why a cell means no group."""
        if self.names:
            closest = nearest(cell, self.names)
            advice = "" if closest is None else f"; the nearest is {quoted(closest)}"
            return f"{quoted(cell)} is not one of the groups {listing(self.names)}{advice}"
        if group_number(cell) is None:
            return f"{quoted(cell)} is not a group number; name the groups with --groups"
        return f"there is no group {cell}: they count from 1" + (f" to {self.k}" if self.k else "")

    @cached_property
    def index(self) -> Names:
        return Names(self.names, "group")

    @cached_property
    def _any_case(self) -> dict[str, int]:
        folded = {name.casefold(): color for color, name in enumerate(self.names)}
        return folded if len(folded) == len(self.names) else {}


def group_number(cell: str) -> int | None:
    """The number in `3`, `3.0` or `Group 3`."""
    match = _NUMBER.fullmatch(cell)
    return int(match[1]) if match else None


def given_groups(k: int | None, names: str | None) -> Groups:
    """The groups that `-k` and `--groups` describe."""
    k = None if k is None else color_count(k)
    if names is None:
        return Groups(k)
    listed = tuple(map(canonical, split_at(names, ",")))
    if not all(listed) or not listed or len(set(listed)) < len(listed):
        raise InputError(f"--groups needs distinct names between commas, not {quoted(names)}")
    if k is None and len(listed) == 1 and listed[0].isdigit():
        raise InputError(f"--groups takes names, such as Mon,Tue; for a count, use -k {listed[0]}")
    if k not in (None, len(listed)):
        raise InputError(f"-k is {k}, but --groups names {counted(len(listed), 'group')}")
    return Groups(len(listed), listed)

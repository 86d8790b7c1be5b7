"""Cells that were probably meant otherwise, each with its new text."""

from __future__ import annotations

import re
from ast import literal_eval
from collections import Counter
from collections.abc import Iterator, Sequence

from equicolor.planning.phrasing import QUOTED

_MOST_OFFERED = 5
_MOST_CATEGORIES = 12
_CLEARING = re.compile("leave the cell empty if there is none$|clear it in the spreadsheet$")
_UNKNOWN = re.compile(rf"unknown (\w+) ({QUOTED})")
_NEAREST = re.compile(rf"; the nearest is ({QUOTED})")
_AMBIGUOUS = re.compile(rf"({QUOTED}) is ambiguous, since it fits (.*)")


def respellings(message: str, cell: str, names: Sequence[str]) -> Iterator[tuple[str, str]]:
    """A button's label and the cell's text, for each way to settle the message."""
    if _CLEARING.search(message):
        yield "Empty the cell", ""
    if found := _AMBIGUOUS.search(message):
        typed, meant = literal_eval(found[1]), list(map(literal_eval, re.findall(QUOTED, found[2])))
    elif found := _UNKNOWN.search(message):
        typed = literal_eval(found[2])
        meant = _longer(typed, names) if found[1] == "item" else []
        meant.extend(map(literal_eval, _NEAREST.findall(message)))
    else:
        return
    parts = re.split(rf"(?<![^;,|/&\s]){re.escape(typed)}(?![^;,|/&\s])", cell)
    if len(parts) == 2:
        for name in list(dict.fromkeys(meant))[:_MOST_OFFERED]:
            yield f"Change it to “{name}”", name.join(parts)
        yield f"Remove “{typed}”", "; ".join(filter(None, (one.strip(";,|/& ") for one in parts)))


def _longer(typed: str, names: Sequence[str]) -> list[str]:
    """Alex may be Alexander, though other names are nearer letter by letter."""
    start = f" {typed.casefold()}"
    return [name for name in names if len(typed) > 2 and start in f" {name.casefold()}"]


def initials(cells: Sequence[str]) -> Iterator[tuple[list[int], str]]:
    """Where a column has both "G" and "Girl": the rows with the rarer one, and the other."""
    folded = [cell.casefold() for cell in cells]
    counts = Counter(folded)
    if len(counts) > _MOST_CATEGORIES:
        return
    for letter in (one for one in counts if len(one) == 1 and one.isalpha()):
        words = [one for one in counts if len(one) > 1 and one.isalpha() and one[0] == letter]
        if len(words) == 1:
            rare, usual = sorted([words[0], letter], key=counts.__getitem__)
            yield [row for row, one in enumerate(folded) if one == rare], cells[folded.index(usual)]

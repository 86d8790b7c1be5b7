"""Part the cells of a column into lists, where the values are not known beforehand."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain, islice

from equicolor.reading.names import split_at

NOTHING = {"-", "–", "—", "n/a", "none"}

_PLAIN = re.compile("[;|\n]")
_AND = re.compile("(?i)(?:^| )(?:and|&) ")
_CODE = re.compile(r"[^\W\d]*\d+[^\W\d]?")


def split_lists(cells: Sequence[str], commas: bool | None = None) -> list[list[str]] | None:
    """The values in each cell, or `None` if no cell has several.

    Names hold commas, slashes and spaces. Unless the caller knows whether `commas` separate, these
    do so only where the column as a whole shows it.
    """
    text = "\0".join(cells)
    if _PLAIN.search(text):
        return [list(filter(None, map(str.strip, _PLAIN.split(cell)))) for cell in cells]
    for mark, shows in ((",", _commas_separate), ("/", _recombines), (" ", _are_codes)):
        test = _are_codes if commas is False else shows
        if mark in text and ((commas and mark == ",") or test(_sample(cells, mark))):
            return [split_at(_unbracketed(cell), mark) for cell in cells]
    return None


def split_at_and(lists: list[list[str]]) -> list[list[str]]:
    """Part "Law and Art" where the other values show it to be two, unlike "Art and Design"."""
    counts = Counter(chain.from_iterable(lists))
    parted = {}
    for value, count in counts.items():
        parts = list(filter(None, _AND.split(value)))
        known = sum(part in counts for part in parts)
        if parts != [value] and (known == len(parts) or (known and count == 1)):
            parted[value] = parts
    return [[part for value in one for part in parted.get(value, [value])] for one in lists]


def _unbracketed(cell: str) -> str:
    """pandas writes a list as `['a', 'b']`."""
    return cell.strip("[]").replace("'", "") if cell.startswith("['") else cell


def _sample(cells: Sequence[str], mark: str) -> list[list[str]]:
    return [split_at(cell, mark) for cell in islice(filter(None, cells), 500)]


def _commas_separate(lists: list[list[str]]) -> bool:
    """Not so in "Smith, Jo", where every cell has two parts and each part keeps to its side."""
    pairs = [parts for parts in lists if len(parts) == 2]
    longer = sum(len(parts) > 2 for parts in lists)
    if 10 * longer > len(pairs) or _are_codes(lists):
        return True
    swapped = {parts[0] for parts in pairs} & {parts[1] for parts in pairs}
    return _recombines(lists) or 5 * len(swapped) > len(set(chain.from_iterable(pairs)))


def _recombines(lists: list[list[str]]) -> bool:
    """Whether a part of one cell is the whole of another."""
    alone = {parts[0] for parts in lists if len(parts) == 1}
    return any(alone.intersection(parts) for parts in lists if len(parts) > 1)


def _are_codes(lists: list[list[str]]) -> bool:
    several = [parts for parts in lists if len(parts) > 1]
    return bool(several) and all(
        all(map(_CODE.fullmatch, parts)) and len({part[0].isdigit() for part in parts}) == 1
        for parts in several
    )

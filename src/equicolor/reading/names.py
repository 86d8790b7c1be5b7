"""Match the names in one file with the items of another."""

import csv
import re
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import repeat

import numpy as np

from equicolor.model.arrays import Array
from equicolor.model.labels import Labels
from equicolor.model.table import Place
from equicolor.model.wording import nearest
from equicolor.reading.hashed import ABSENT, HashedNames, hashes_of
from equicolor.reading.problems import Problems, quoted

UNKNOWN = ABSENT
HASHED_FROM = 50_000
LIST_SEPARATORS = "\n;|,"

_INVISIBLE = str.maketrans({"\u200b": None, "\ufeff": None, "\xa0": " ", "\r": "\n"})
_NOBODY = {"-", "–", "—", "none", "n/a", "na", "null", "[]"}
_WHOLE_FLOAT = re.compile(r"(-?\d+)\.0+")
_FULL_WIDTH = re.compile("[\uff01-\uff5e]")


def canonical(name: str) -> str:
    """One spelling for names that look the same: composed accents, no invisible characters."""
    return unicodedata.normalize("NFC", name.replace("\r\n", "\n").translate(_INVISIBLE)).strip()


def all_canonical(cells: list[str]) -> list[str]:
    """`canonical` for a column of trimmed cells, quick where it has nothing to do."""
    text = "\n".join(cells)
    hidden = any(chr(code) in text for code in _INVISIBLE)
    if hidden or not unicodedata.is_normalized("NFC", text):
        return list(map(canonical, cells))
    return cells if set(map(type, cells)) <= {str} else list(map(str, cells))


def texts_of(labels: Labels) -> list[str]:
    """The names by which files refer to the labels."""
    return all_canonical([str(label).strip() for label in labels])


class Names:
    """The positions of some names, and advice on those that are not among them."""

    def __init__(self, texts: Sequence[str], noun: str = "item") -> None:
        self.texts = texts
        self.noun = noun
        hashed = HashedNames(texts) if len(texts) >= HASHED_FROM else None
        self._positions: HashedNames | dict[str, int]
        if hashed is not None and hashed.distinct:
            self._positions, self.distinct = hashed, True
        else:
            self._positions = dict(zip(texts, range(len(texts)), strict=True))
            self.distinct = len(self._positions) == len(texts)

    def find(self, name: str) -> int:
        """The position of `name`, or `UNKNOWN`. A spreadsheet's `12.0` is the name `12`."""
        if (position := self._positions.get(name, UNKNOWN)) != UNKNOWN:
            return position
        name = canonical(name)
        whole = _WHOLE_FLOAT.fullmatch(name)
        other = whole[1] if whole else f"{name}.0" if name.isdigit() else name
        return self._positions.get(name, self._positions.get(other, UNKNOWN))

    def require_distinct(self, place: Place, lines: Sequence[int], match_case: bool) -> None:
        with Problems(place) as problems:
            first: dict[str, int] = {}
            if not self.distinct or not all(self.texts):
                for row, (name, line) in enumerate(zip(self.texts, lines, strict=True)):
                    if not name:
                        problems.add(line, "the item has no name")
                    elif first.setdefault(name, row) != row:
                        at = f"{place.unit} {lines[first[name]]}"
                        problems.add(line, f"item {quoted(name)} is repeated; it is first on {at}")
            if not match_case:
                report_case_twins(self.texts, lines, place.unit, problems, self.distinct)

    def find_exactly(self, names: Sequence[str]) -> Array:
        """The position of each name as it is spelled, or `UNKNOWN`."""
        if isinstance(self._positions, HashedNames):
            return self._positions.get_all(names)
        return np.fromiter(map(self._positions.get, names, repeat(UNKNOWN)), np.int32, len(names))

    def split(self, cell: str, line: int = 0, problems: Problems | None = None) -> list[str]:
        """The names that a cell lists, by the reading that leaves the fewest unknown."""
        if self.find(cell) != UNKNOWN:
            parts = [part.strip() for part in re.split(f"[{LIST_SEPARATORS}]", cell)]
            if problems is not None and len(parts) > 1 and UNKNOWN not in map(self.find, parts):
                problems.add(
                    line,
                    f"{quoted(cell)} is both one {self.noun} and a list of {len(parts)}; "
                    "put each name that is meant in double quotes",
                )
            return [cell]
        if cell.casefold() in _NOBODY:
            return []
        readings = [split_at(cell, mark) for mark in LIST_SEPARATORS if mark in cell]
        readings.append(split_at(re.sub(f"[{LIST_SEPARATORS}]", "\n", cell), "\n"))
        readings.append(self._rejoined(cell.split(",")))
        for loose in (split_at(cell, " "), re.findall(r"[^\s,;|'\"\[\]]+", cell)):
            if loose and UNKNOWN not in map(self.find, loose):
                readings.append(loose)
        return min(readings, key=self._share_unknown)

    def unknown(self, name: str) -> str:
        """A sentence about a name that is not known, with the nearest one that is."""
        alike = nearest(caseless(canonical(name)), self.texts)
        advice = "" if alike is None else f"; the nearest is {quoted(alike)}"
        return f"unknown {self.noun} {quoted(name)}{advice}"

    def find_plain_lists(self, cells: Sequence[str]) -> tuple[Array, Array]:
        """Splits all cells at once. What this misses is `UNKNOWN`, and is left for `Mentions`."""
        rows = np.flatnonzero(np.fromiter(map(bool, cells), bool, len(cells))).astype(np.int32)
        filled = list(filter(None, cells))
        text, known = "\0".join(filled), "\0".join(self.texts)
        marks = [mark for mark in LIST_SEPARATORS if mark in text]
        if not marks and " " in text and " " not in known:
            marks = [" "]
        if not marks:
            return rows, self.find_exactly(filled)
        if marks[0] in known or text.count("\0") >= len(filled):
            return rows, np.full(len(rows), UNKNOWN, np.int32)
        mark = marks[0]
        counts = np.fromiter(map(str.count, filled, repeat(mark)), np.int64, len(filled))
        trimmed = text if mark == " " else text.replace(f"{mark} ", mark)
        parts = trimmed.replace("\0", mark).split(mark)
        return rows.repeat(counts + 1), self.find_exactly(parts)

    def _rejoined(self, parts: list[str]) -> list[str]:
        """Comma-separated names, some of which hold a comma themselves, as "Smith, Jo" does."""
        names, at = [], 0
        while at < len(parts):
            pair = ",".join(parts[at : at + 2]).strip()
            joins = self.find(parts[at].strip()) == UNKNOWN and self.find(pair) != UNKNOWN
            names.append(pair if joins else parts[at].strip())
            at += 2 if joins else 1
        return list(filter(None, names))

    def _share_unknown(self, names: list[str]) -> float:
        return sum(self.find(name) == UNKNOWN for name in names) / max(len(names), 1)


def has_case_twins(distinct: Iterable[str]) -> bool:
    """A quick test that never misses a pair, though equal hashes may raise a false alarm."""
    joined = "\0".join(distinct)
    folded = caseless(joined)
    return folded != joined and not np.diff(np.sort(hashes_of(folded.split("\0")))).all()


def caseless(text: str) -> str:
    """East Asian keyboards type Latin letters in full width, which is a case of its own."""
    if not text.isascii():
        text = _FULL_WIDTH.sub(lambda wide: chr(ord(wide[0]) - 0xFEE0), text)
    return text.casefold()


def report_case_twins(
    texts: Sequence[str],
    lines: Sequence[int],
    unit: str,
    problems: Problems,
    distinct: bool = False,
) -> None:
    """Report names that differ only in case, since one may be a slip for the other."""
    if not has_case_twins(texts if distinct else set(texts)):
        return
    first: dict[str, int] = {}
    reported = set()
    for row, text in enumerate(texts):
        twin = first.setdefault(caseless(text), row)
        if texts[twin] != text and text not in reported:
            reported.add(text)
            problems.add(
                lines[row],
                f"{quoted(text)} and {quoted(texts[twin])} ({unit} {lines[twin]}) differ only in "
                "case; spell them alike if they are the same, or pass --match-case if they are not",
                match_case=True,
            )


def split_at(cell: str, separator: str) -> list[str]:
    """Quotes protect a separator inside a name, as they do in CSV."""
    if '"' not in cell:
        return list(filter(None, map(str.strip, cell.split(separator))))
    if separator == "\n":
        cell, separator = cell.replace("\n", "\t"), "\t"
    try:
        parts = next(csv.reader([cell], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [cell]
    return list(filter(None, map(str.strip, parts))) or [cell]

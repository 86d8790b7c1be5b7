"""Find the items that cells name, as people type them: "Ben Cole and Dev", "1044" or "none"."""

import difflib
import re
from collections.abc import Sequence
from functools import partial

import numpy as np

from equicolor.model.arrays import Array
from equicolor.model.origin import Origin
from equicolor.model.table import Place
from equicolor.model.wording import listing
from equicolor.reading.aliases import Aliases
from equicolor.reading.cells.errors import fault_of
from equicolor.reading.names import UNKNOWN, Names
from equicolor.reading.problems import Problems, notice, quoted, remark

_JOINT = re.compile(
    r"([\n;|,/&+、，；]|(?<=\w\w)\.\s|(?<!\S)(?:and/or|and|or|nor|plus|vs?\.?|[-–]|<->|und|et|en|y|e|och|og)(?!\S))",
    re.IGNORECASE,
)
_NOBODY = re.compile(
    r"|n ?a|nan|nil|null|nope|nah|false|x|not applicable|not really|not sure|nothing\b.*|nein|non"
    r"|(?:no )?(?:none|nobody|no ?one|no body)(?: (?:really|at all|in particular|thanks|thank you"
    r"|that i (?:can think|know) of|so far|yet|known|specifically))*|keine?r?|niemand|aucune?"
    r"|personne|nadie|ningun[oa]|no(?: (?:thanks?|thank you|preferences?|conflicts?|clash(?:es)?"
    r"|issues?|problems?|restrictions?))?|(?:i )?(?:don ?t|do not) (?:mind|care|know)"
    r"|(?:any|every) ?(?:one|body)(?: s| is)?(?: fine| ok| okay)?|all good|any"
    r"|(?:i m |i am |i can |i ll )?(?:happy|fine|ok|good|work)(?: to work)? with (?:any|every)\w+"
)
_FILLER = (
    r"(?:yes|please|pls|maybe|perhaps|possibly|preferably|probably|definitely|also|just|only|not"
    r"|with|from|avoid|keep|away|apart|rather|work|i|i['’]d|would|prefer|to|thanks|sorry|both)"
)
_PADDING = re.compile(
    rf"^(?:{_FILLER}(?:[\s:!.–-]+|$))+|(?:[\s.!]+{_FILLER})+[.!]*$", re.IGNORECASE
)
_ASIDE = re.compile(r"\([^()]*\)|<[^<>]*>")
_MOST_JOINED = 4
_MOST_NAMESAKES = 4
_MOST_GUESSED = 20_000
_LONGEST_NAME = 300

# A mention, and the items that it may mean.
Reading = list[tuple[str, set[int]]]


class Mentions:
    """Looks a name up as it is spelled, and only then as something else that the item is called."""

    def __init__(self, names: Names, origin: Origin) -> None:
        self.names = names
        self._is_small = len(names.texts) <= _MOST_GUESSED
        self._aliases = Aliases(names.texts, origin)
        self._left_out = Aliases(origin.left_out, Origin())

    def find_lists(
        self, cells: Sequence[str], lines: Sequence[int], place: Place, column: str | None = None
    ) -> tuple[Array, Array]:
        """Every item that the cells name, each cell's in its order: the rows and the positions."""
        rows, found = self.names.find_plain_lists(cells)
        doubtful = np.zeros(len(cells), bool)
        doubtful[rows[found == UNKNOWN]] = True
        more: list[tuple[int, int]] = []
        guesses: dict[str, tuple[int, int]] = {}
        readings: dict[str, Reading] = {}
        with Problems(place, column) as problems:
            for row in np.flatnonzero(doubtful).tolist():
                if (cell := cells[row]) not in readings:
                    readings[cell] = self.read(cell, lines[row], problems)
                for text, items in readings[cell]:
                    if len(items) != 1:
                        problems.add(lines[row], partial(self._fault, text, items))
                        continue
                    more.append((row, min(items)))
                    if not self._whole(text):
                        guesses.setdefault(text, (lines[row], min(items)))
        self._point_out(guesses, place, column)
        kept, added = ~doubtful[rows], np.array(more, np.int32).reshape(-1, 2)
        return np.concatenate([rows[kept], added[:, 0]]), np.concatenate([found[kept], added[:, 1]])

    def read(self, cell: str, line: int = 0, problems: Problems | None = None) -> Reading:
        """What one cell mentions, by the reading that leaves the fewest names unknown."""
        plain = self.names.split(cell, line, problems)
        if plain and UNKNOWN not in (found := list(map(self.names.find, plain))):
            return [(text, {position}) for text, position in zip(plain, found, strict=True)]
        if fault_of(cell):
            return [(cell, set())]
        if self.means_nobody(cell):
            return []
        readings = [self._parted(cell)]
        if not all(items for _, items in readings[0]):
            readings.append(self._parted(_ASIDE.sub(" ", cell)))
            readings.append([(text, self._items(text)) for text in plain or [cell]])
            if all(map(self._items, words := cell.split())):
                readings.append([(word, self._items(word)) for word in words])
        best = min(readings, key=lambda one: sum(not items for _, items in one) if one else 0.5)
        return [(text, items) for text, items in best if items or not self._is_left_out(text)]

    def fits(self, cell: str) -> set[int]:
        """The items that a cell names, for a guess. Among very many, only exact names are tried."""
        if not cell or len(cell) > 20 * _LONGEST_NAME:
            return {self.names.find(cell[:_LONGEST_NAME].partition(";")[0])} - {UNKNOWN}
        if not self._is_small:
            return set(map(self.names.find, self.names.split(cell))) - {UNKNOWN}
        readings = self.read(cell)
        return set().union(*(items for _, items in readings if len(items) <= _MOST_NAMESAKES))

    def nearly(self, cell: str) -> bool:
        """Whether a cell may be a slip for an item's name."""
        if any(self._unaccented(text) for text in _JOINT.split(cell[:_LONGEST_NAME])):
            return True
        names = self.names.texts if self._is_small else ()
        return bool(difflib.get_close_matches(cell[:_LONGEST_NAME], names, 1, 0.7))

    def in_prose(self, text: str) -> set[int]:
        """The items whose names stand anywhere in a sentence."""
        words = re.findall(r"[\w'’-]+", text[:_LONGEST_NAME])
        runs = (" ".join(words[at : at + size]) for at in range(len(words)) for size in (1, 2, 3))
        return set().union(*(self._items(run) for run in runs if len(run) > 1 and self._is_small))

    def _parted(self, cell: str) -> Reading:
        """Part a cell at every joint, and join again what is one name, as "Art and Design" is."""
        pieces, reading, at = _JOINT.split(cell), [], 0
        while at < len(pieces):
            longest = min(at + 2 * _MOST_JOINED - 1, len(pieces))
            stops = (end for end in range(longest, at + 1, -2) if self._is_one(pieces[at:end]))
            stop = next(stops, at + 1)
            text, at = "".join(pieces[at:stop]).strip(" \t\n[]{}"), stop + 1
            if not self._items(text) and len(text) <= _LONGEST_NAME:
                text = _PADDING.sub("", text).strip()
            if not self.means_nobody(text):
                reading.append((text, self._items(text)))
        return reading

    def _is_one(self, pieces: list[str]) -> bool:
        exact = all(self.names.find(piece.strip()) != UNKNOWN for piece in pieces[::2])
        text = "".join(pieces).strip()
        return bool(self._whole(text)) and (not exact or self.names.find(text) != UNKNOWN)

    def _whole(self, text: str) -> set[int]:
        position = self.names.find(text)
        return self._aliases.whole(text) if position == UNKNOWN else {position}

    def _items(self, text: str) -> set[int]:
        return self._whole(text) or self._aliases.partial(text)

    def means_nobody(self, text: str) -> bool:
        """An item may be called "None" or "Na", and then that spelling is the item's."""
        if self.names.find(text) != UNKNOWN:
            return False
        if text == "0":
            return self.names.find("1") == UNKNOWN
        words = " ".join(re.findall(r"[^\W_]+", text[:_LONGEST_NAME].casefold()))
        return bool(_NOBODY.fullmatch(words)) and not (
            self._is_small and text.istitle() and self._items(text)
        )

    def _unaccented(self, text: str) -> set[int]:
        return self._aliases.unaccented(text) if self._is_small else set()

    def _is_left_out(self, text: str) -> bool:
        return bool(self._left_out.whole(text) or self._left_out.partial(text))

    def _fault(self, text: str, items: set[int]) -> str:
        if broken := fault_of(text):
            return f"the cell {broken}"
        if not items and len(alike := self._unaccented(text)) == 1:
            return (
                f"unknown {self.names.noun} {quoted(text)}; the nearest is "
                f"{quoted(self.names.texts[min(alike)])}, so type the accents as they are there"
            )
        if not items:
            return self.names.unknown(text)
        meant = listing([self.names.texts[at] for at in sorted(items)], 5)
        return f"{quoted(text)} is ambiguous, since it fits {meant}; write the one that is meant"

    def _point_out(
        self, guesses: dict[str, tuple[int, int]], place: Place, column: str | None
    ) -> None:
        if guesses:
            pairs = [f"{text!r} as {self.names.texts[at]!r}" for text, (_, at) in guesses.items()]
            shown = ", ".join(pairs[:5]) + f", and {len(pairs) - 5:,} more" * (len(pairs) > 5)
            line, _ = next(iter(guesses.values()))
            text = f"a part of a name was read as the only item that it fits: {shown}"
            notice(remark(place, text, line, column))

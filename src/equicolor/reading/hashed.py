"""Look up a million names at array speed, where a dictionary would miss the cache on each."""

from collections.abc import Sequence

import numpy as np

from equicolor.model.arrays import Array

ABSENT = -1


def hashes_of(texts: Sequence[str]) -> Array:
    return np.fromiter(map(hash, texts), np.int64, len(texts))


class HashedNames:
    """An open-addressing table of the names' hashes, filled and probed all at once.

    It is only usable if `distinct`. Then a listed name always finds its own position. `get_all`
    compares hashes alone, so it mistakes a stranger for one of n names with chance n / 2**64.
    """

    def __init__(self, texts: Sequence[str]) -> None:
        self._texts = texts
        self._hashes = hashes_of(texts)
        self._mask = (4 << len(texts).bit_length()) - 1
        self._slots = np.full(self._mask + 1, ABSENT, np.int32)
        self.distinct = True
        waiting, slots = np.arange(len(texts), dtype=np.int32), self._hashes & self._mask
        while len(waiting) and self.distinct:
            free = self._slots[slots] == ABSENT
            self._slots[slots[free]] = waiting[free]
            holders = self._slots[slots]
            lost = holders != waiting
            waiting, slots = waiting[lost], (slots[lost] + 1) & self._mask
            self.distinct = not (self._hashes[holders[lost]] == self._hashes[waiting]).any()

    def get(self, name: str, default: int) -> int:
        slot = hash(name) & self._mask
        while (position := int(self._slots[slot])) != ABSENT:
            if self._texts[position] == name:
                return position
            slot = (slot + 1) & self._mask
        return default

    def get_all(self, names: Sequence[str]) -> Array:
        """The position of each name, or `ABSENT`."""
        hashes = hashes_of(names)
        found: Array = self._slots[hashes & self._mask]
        waiting, step = np.flatnonzero((found != ABSENT) & (self._hashes[found] != hashes)), 0
        while len(waiting):
            step += 1
            found[waiting] = holders = self._slots[(hashes[waiting] + step) & self._mask]
            waiting = waiting[(holders != ABSENT) & (self._hashes[holders] != hashes[waiting])]
        return found

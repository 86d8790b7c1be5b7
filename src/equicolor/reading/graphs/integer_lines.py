"""Split text into lines of whole numbers, which is all that most graph formats hold."""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from equicolor.model.arrays import Array, offsets

LONGEST_NUMBER = 18
# Below this size, Python has finished before compiled code has loaded.
COMPILED_FROM = 1_500_000

_LINE = re.compile(
    rb"[ \t]*+(?:([A-Za-z])(?![^ \t]))?+"
    rb"((?:[ \t]*+(?:0|[1-9][0-9]{0,%d})(?![^ \t]))*+)[ \t]*+(.?)" % (LONGEST_NUMBER - 1)
)


@dataclass(frozen=True)
class IntegerLines:
    """Each line as an optional letter, then numbers, then whatever else it holds.

    Attributes:
        letters: The code of the lone letter that a line starts with, or 0.
        starts: Line `i` has the numbers `values[starts[i]:starts[i + 1]]`.
        values: Unsigned numbers with no leading zero, since `007` may be a name.
        rests: The first byte of what follows the numbers, or 0.
    """

    data: bytes
    letters: Array
    starts: Array
    values: Array
    rests: Array

    @cached_property
    def counts(self) -> Array:
        return np.diff(self.starts)

    @cached_property
    def bare(self) -> Array:
        """Whether a line starts with neither a letter nor a number."""
        bare: Array = (self.letters == 0) & (self.counts == 0)
        return bare

    def comments(self, marks: bytes) -> Array:
        """Whether a line starts with one of the marks."""
        comments: Array = self.bare & self.followed_by(marks)
        return comments

    def followed_by(self, marks: bytes) -> Array:
        """Whether one of the marks follows a line's numbers. A zero byte stands for the end."""
        wanted = np.zeros(256, bool)
        wanted[list(marks)] = True
        return wanted[self.rests]

    def pairs(self, chosen: Array) -> tuple[Array, Array]:
        """The first two numbers of the chosen lines."""
        first, stop = int(chosen.argmax()), len(chosen) - int(chosen[::-1].argmax())
        if chosen[first:stop].all() and (self.counts[first:stop] == 2).all():
            run = self.values[self.starts[first] : self.starts[stop]]
            return run[0::2], run[1::2]
        firsts = self.starts[:-1][chosen]
        return self.values[firsts], self.values[1:][firsts]

    def text(self, line: int) -> str:
        """The line with that index."""
        if line < 1000 and "_ends" not in vars(self):
            opening = self.data[:200_000].split(b"\n", line + 1)
            if len(opening) > line + 1:
                return opening[line].decode().strip()
        start = self._ends[line - 1] + 1 if line else 0
        return self.data[start : self._ends[line]].decode().strip()

    @cached_property
    def _ends(self) -> Array:
        return np.append(np.flatnonzero(np.frombuffer(self.data, np.uint8) == 10), len(self.data))


def scan_lines(data: bytes) -> IntegerLines:
    """The lines of UTF-8 text whose line ends are line feeds."""
    if len(data) >= COMPILED_FROM:
        from equicolor.reading.graphs.scanner import scan_compiled

        return IntegerLines(data, *scan_compiled(data))
    parts = [match.groups(b"") for line in data.split(b"\n") if (match := _LINE.match(line))]
    numbers = [part[1].split() for part in parts]
    return IntegerLines(
        data,
        letters=np.frombuffer(b"".join(part[0] or b"\0" for part in parts), np.uint8),
        starts=offsets(np.array(list(map(len, numbers)))),
        values=np.array([int(number) for line in numbers for number in line], np.int64),
        rests=np.frombuffer(b"".join(part[2] or b"\0" for part in parts), np.uint8),
    )

"""The compiled form of `integer_lines.scan_lines`, for big files."""

import numpy as np

from equicolor.compiling.kernels import inlined, kernel
from equicolor.model.arrays import Array
from equicolor.reading.graphs.integer_lines import LONGEST_NUMBER

_TAB, _LINE_FEED, _SPACE, _ZERO, _NINE, _A, _Z = b"\t\n 09az"
_LOWER_CASE_BIT = 32


def scan_compiled(data: bytes) -> tuple[Array, Array, Array, Array]:
    """The `letters`, `starts`, `values` and `rests` of `IntegerLines`."""
    text = np.frombuffer(data, np.uint8)
    lines, numbers = _count(text)
    letters, rests = np.zeros(lines, np.uint8), np.zeros(lines, np.uint8)
    # Touching fresh memory is much of the cost, so narrow numbers are tried first.
    for kind in (np.int32, np.int64):
        starts, values = np.zeros(lines + 1, kind), np.empty(numbers, kind)
        if max(_scan(text, letters, starts, values, rests), numbers) <= np.iinfo(kind).max:
            break
    return letters, starts, values[: starts[-1]], rests


@kernel
def _count(text: Array) -> tuple[int, int]:
    """The number of lines, and a bound on the number of numbers."""
    lines, numbers = 1, 1
    for at in range(len(text)):
        lines += text[at] == _LINE_FEED
    for at in range(len(text) - 1):
        numbers += (text[at] <= _SPACE) & (text[at + 1] >= _ZERO) & (text[at + 1] <= _NINE)
    return lines, numbers


@kernel
def _scan(text: Array, letters: Array, starts: Array, values: Array, rests: Array) -> int:
    """Fill the arrays, and return the largest number."""
    at, count, largest = 0, 0, 0
    for line in range(len(letters)):
        at = _past_blanks(text, at)
        if _A <= _byte(text, at) | _LOWER_CASE_BIT <= _Z and _ends_word(_byte(text, at + 1)):
            letters[line] = text[at]
            at = _past_blanks(text, at + 1)
        while True:
            end, value, byte = at, 0, _byte(text, at)
            while _ZERO <= byte <= _NINE:
                value = 10 * value + byte - _ZERO
                end += 1
                byte = _byte(text, end)
            padded = end - at > 1 and _byte(text, at) == _ZERO
            if not 0 < end - at <= LONGEST_NUMBER or padded or not _ends_word(byte):
                break
            values[count] = value
            count, largest = count + 1, max(largest, value)
            at = _past_blanks(text, end)
        starts[line + 1] = count
        if _byte(text, at) != _LINE_FEED:
            rests[line] = text[at]
        while _byte(text, at) != _LINE_FEED:
            at += 1
        at += 1
    return largest


@inlined
def _byte(text: Array, at: int) -> int:
    # An unsigned index spares the test for counting from the end.
    return int(text[np.uint64(at)]) if at < len(text) else _LINE_FEED


@inlined
def _past_blanks(text: Array, at: int) -> int:
    while _byte(text, at) == _SPACE or _byte(text, at) == _TAB:
        at += 1
    return at


@inlined
def _ends_word(byte: int) -> bool:
    return (byte == _SPACE) | (byte == _LINE_FEED) | (byte == _TAB)

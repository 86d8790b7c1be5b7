"""Messages about items and colors, which the command line can say again with group names."""

from __future__ import annotations

import difflib
import heapq
import inspect
import warnings
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

Label = TypeVar("Label", bound=Hashable)

_MOST_COMPARED = 2000


class Sentence(str):
    """Text made of strings and color numbers. As a `str`, it says "color 3" for the number 3."""

    parts: tuple[str | int, ...]

    def __new__(cls, *parts: str | int) -> Sentence:
        sentence = super().__new__(cls, _join(parts, "color {}".format))
        sentence.parts = parts
        return sentence


def with_names(text: str, name_of: Callable[[int], str]) -> str:
    """`text` with each color in it called `name_of(color)`."""
    return _join(text.parts, name_of) if isinstance(text, Sentence) else text


def listing(items: Sequence[Hashable], most: int = 12) -> str:
    """`'a', 'b' and 'c'`, cut short after `most` items."""
    shown = [repr(item) for item in items[:most]]
    if len(items) > most:
        shown.append(f"{len(items) - most:,} more")
    return joined(shown)


def joined(phrases: Sequence[str]) -> str:
    """`a, b and c`."""
    return " and ".join(filter(None, [", ".join(phrases[:-1]), *phrases[-1:]]))


def nearest(name: Hashable, known: Iterable[Label]) -> Label | None:
    """The known name that is spelled most like `name`, if any is alike."""
    wanted = str(name).casefold()[:100]
    by_text = {str(one).casefold(): one for one in known}
    alike = list(by_text)
    if len(alike) > _MOST_COMPARED:  # Shared pairs of letters are far quicker to count.
        pairs = {wanted[at : at + 2] for at in range(len(wanted))}
        alike = heapq.nlargest(_MOST_COMPARED, alike, lambda one: sum(map(one.__contains__, pairs)))
    matches = difflib.get_close_matches(wanted, alike, 1, 0.3)
    return by_text[matches[0]] if matches else None


def warn(message: str) -> None:
    """Warn at the caller's own line, however deep in the package the cause was found."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("equicolor."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def _join(parts: Sequence[str | int], name_of: Callable[[int], str]) -> str:
    return "".join(part if isinstance(part, str) else name_of(part) for part in parts)

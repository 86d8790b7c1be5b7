"""The other things that people call an item: its id, its address, or a part of its name."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cached_property

from equicolor.model.origin import Origin
from equicolor.reading.names import canonical, caseless
from equicolor.reading.roles import meanings

_NAMESAKE = re.compile(r" \(\d+\)$")
_STROKED = str.maketrans("øłđıØŁĐ", "oldiOLD")  # These have no accent to take off.
_WHOLE_FLOAT = re.compile(r"(?<=\d)\.0+$")


class Aliases:
    """The items that a spelling may mean. Each index is built when it is first needed."""

    def __init__(self, texts: Sequence[str], origin: Origin) -> None:
        self._texts, self._origin = texts, origin

    def whole(self, mention: str) -> set[int]:
        """The items of which this is the id, the address or the whole name, in either order."""
        key = self._key(mention)
        return self._labels.get(key) or self._others.get(key, set())

    def partial(self, mention: str) -> set[int]:
        """The people of whom this is the first name, alone or with the initial of the last.

        Failing that, those of whom it is the last name.
        """
        key = self._key(mention)
        return self._parts.get(key) or self._surnames.get(key, set())

    def unaccented(self, mention: str) -> set[int]:
        """The items that this would mean, were accents of no account."""
        return self._bare.get(_without_accents(self._key(mention)), set())

    @cached_property
    def _surnames(self) -> dict[str, set[int]]:
        return _index((self._key(last), at) for _, last, at in self._people if len(last) > 2)

    @cached_property
    def _bare(self) -> dict[str, set[int]]:
        return _index(
            (_without_accents(key), at)
            for index in (self._labels, self._others, self._parts, self._surnames)
            for key, items in index.items()
            for at in items
        )

    @cached_property
    def _labels(self) -> dict[str, set[int]]:
        return _index((self._key(text), at) for at, text in enumerate(self._texts))

    @cached_property
    def _others(self) -> dict[str, set[int]]:
        return _index((self._key(text), at) for text, at in self._other_spellings())

    @cached_property
    def _parts(self) -> dict[str, set[int]]:
        return _index(
            (self._key(text), at)
            for first, last, at in self._people
            for text in (first, first.split()[0], f"{first} {last[0]}", f"{first[0]} {last}")
        )

    def _other_spellings(self) -> Iterator[tuple[str, int]]:
        for cells in (self._texts, *self._keys()):
            yield from ((_NAMESAKE.sub("", cell), at) for at, cell in enumerate(cells) if cell)
        for first, last, at in self._people:
            yield from ((text, at) for text in (f"{first} {last}", f"{last} {first}"))
            yield f"{first.split()[0]} {last}", at

    @cached_property
    def _people(self) -> list[tuple[str, str, int]]:
        """Each first name and last name, with its item."""
        table, origin = self._origin.table, self._origin
        parts = meanings.name_parts(table) if table is not None else None
        if table is not None and parts:
            rows = zip(*(table.columns[at] for at in parts), strict=True)
            pairs = [(first, _NAMESAKE.sub("", last)) for first, last in rows]
            return [(first, last, at) for at, (first, last) in enumerate(pairs) if first and last]
        if meanings.names_things(origin.heading("item")):
            return []
        return [
            (first, last, at)
            for cells in (self._texts, *self._keys())
            for at, cell in enumerate(cells)
            for first, last in _first_and_last(_NAMESAKE.sub("", cell))
        ]

    def _keys(self) -> list[list[str]]:
        table, roles = self._origin.table, self._origin.roles
        return [] if table is None else [table.columns[at] for at in roles.having("key")]

    def _key(self, text: str) -> str:
        text = (
            _WHOLE_FLOAT.sub("", canonical(text))
            .replace("’", "'")
            .replace(",", " ")
            .replace(";", " ")
        )
        text = " ".join(text.split()).strip(" .!?\"'“”#@")
        return text if self._origin.match_case else caseless(text)


def _first_and_last(name: str) -> Iterator[tuple[str, str]]:
    """Each way to part a person's name, since "Ana de la Cruz" and "Mary Jo Lee" differ."""
    if re.search(r"[\d@/:]", name):
        return
    last, comma, first = map(str.strip, name.partition(","))
    if comma and first and last:
        yield first, last
    elif not comma and len(words := name.split()) <= 5:
        yield from ((" ".join(words[:at]), " ".join(words[at:])) for at in range(1, len(words)))


def _without_accents(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.translate(_STROKED))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _index(entries: Iterator[tuple[str, int]]) -> dict[str, set[int]]:
    index: dict[str, set[int]] = {}
    for key, position in entries:
        if key:
            index.setdefault(key, set()).add(position)
    return index

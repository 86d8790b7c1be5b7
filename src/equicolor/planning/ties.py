"""Keep two items together. The rule goes into a column, so that every saved plan has it."""

from __future__ import annotations

from dataclasses import replace
from itertools import count

from equicolor.errors import InputError
from equicolor.planning.corrections import corrected
from equicolor.planning.preview import Preview
from equicolor.reading.roles.headings import words
from equicolor.settings import Settings

_HEADING = "Same group"


def tied(preview: Preview, first: int, second: int) -> tuple[str, bytes, Settings]:
    """The file's name and content, and the settings, that keep these two rows in one group."""
    if preview.shown is None or not preview.shown.table.headed:
        raise InputError("this needs a table with headings; lock both cards in one group instead")
    table, settings = preview.shown.table, preview.settings
    if first == second or not all(0 <= row < len(table) for row in (first, second)):
        raise InputError("choose two different names to keep together")
    taken = set(map(words, table.headings))
    headings = (_HEADING if at == 1 else f"{_HEADING} {at}" for at in count(1))
    heading = next(
        one for one in headings if one in settings.together_by or words(one) not in taken
    )
    is_new = heading not in table.headings
    cells = [""] * len(table) if is_new else table.columns[table.headings.index(heading)]
    joined = {cells[first], cells[second]} - {""}
    unused = (mark for at in count(1) if (mark := f"Set {at}") not in cells)
    rows = [first, second, *(row for row, cell in enumerate(cells) if cell in joined)]
    texts = dict.fromkeys(rows, min(joined, default=next(unused)))
    name, content = corrected(preview, heading if is_new else table.headings.index(heading), texts)
    together_by = tuple(dict.fromkeys([*settings.together_by, heading]))
    return name, content, replace(settings, together_by=together_by)

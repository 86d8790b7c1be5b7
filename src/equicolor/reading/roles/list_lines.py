"""What stands around a name in a pasted line: a number or a bullet, and an amount."""

import re
from dataclasses import replace

from equicolor.model.table import Table
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import notice, remark
from equicolor.reading.roles import headings, meanings
from equicolor.reading.roles.rows import skipping

MARK = re.compile(
    r"(?:[-*•·–●▪◦] +)?(?:\[[ x]?\] +|☐ *)|[-*•·–●▪◦] +|[•·●▪◦]"
    r"|(?:[(#]?\d{1,6}(?:[.):]| ?[-–] )|\(?[a-z]\) |#\d{1,6} )\s*(?=[^\d\s])"
)
_BARE_NUMBER = re.compile(r"(\d{1,6}) +(?=\D)")
_AMOUNT = r"(\d[\d.,:]*(?: ?[a-z%]{1,5}|/(?:5|10|20|100))?)"
_WEIGHED = re.compile(rf"(.*?\S)(?:\s+[-–—]\s+|\s*[=,]\s*|:\s+|\s*\((?=.*\)$)){_AMOUNT}\)?")
_CRAMPED = re.compile(rf"(.*?[^\d\s])\s*[-–—:]\s*{_AMOUNT}")  # "Ana -7", among tidier lines.
_SPACED = re.compile(rf"(.*?\S)\s+{_AMOUNT}")
_OCCASION = re.compile(r"(?i)\d|[?!]|\b(?:\w{3,6}day|league|night|ratings|tryouts|training)\b")
_LEADING = re.compile(rf"{_AMOUNT}\s+(\D.*)")


def unnumbered(table: Table, notes: list[str]) -> Table:
    sample, mark = table.sample(0), MARK
    numbers = [int(bare[1]) for cell in sample if (bare := _BARE_NUMBER.match(cell))]
    if (
        len(numbers) > 1
        and numbers == list(range(1, len(numbers) + 1))
        and not table.share(0, MARK.match)
    ):
        mark = _BARE_NUMBER
    if table.share(0, mark.match) <= 0.5:
        return table
    found = list(map(mark.match, table.columns[0]))
    cells = [
        cell[one.end() :].strip() if one else cell
        for cell, one in zip(table.columns[0], found, strict=True)
    ]
    if (
        table.headed
        and not meanings.names_person(table.headings[0])
        and len(set(cells)) < len(cells)
        and headings.familiarity(table.headings)
    ):
        return table
    notes.append("the numbers or bullets before the names are dropped")
    unmarked = [row for row, one in enumerate(found) if one is None]
    return skipping(replace(table, columns=[cells]), unmarked, "for want of a number or a bullet")


def with_amounts(table: Table, options: ReadOptions) -> Table:
    """Part lines such as "Ana - 7" or "Ana (7)". "Maths 101" is one name, unless the user says."""
    sample = table.sample(0)
    for pattern, name, amount in ((_WEIGHED, 1, 2), (_SPACED, 1, 2), (_LEADING, 2, 1)):
        names = [found[name] for cell in sample if (found := pattern.fullmatch(cell))]
        if 2 * len(set(names)) <= len(sample) or len(names) < 2:
            continue
        paths = all(re.fullmatch(r"\S*(?:/|::)\S*", one) for one in names)
        if pattern is not _WEIGHED and not paths and options.weight_column is None:
            text = "each line was read as a name; if it holds a weight, pass --weight-column weight"
            notice(remark(table.place, text, weight_column="weight"))
            break
        loose = _CRAMPED if pattern is _WEIGHED else pattern
        parts = [(pattern.fullmatch(one) or loose.fullmatch(one), one) for one in table.columns[0]]
        names = [found[name] if found else cell for found, cell in parts]
        amounts = [found[amount] if found else "" for found, _ in parts]
        table = replace(table, headings=["name", "weight"], columns=[names, amounts], headed=True)
        titled = not amounts[0] and all(amounts[1:]) and _is_title(names[0], names[1:])
        return skipping(table, [0] * titled, "as a title")
    return table


def _is_title(line: str, names: list[str]) -> bool:
    """Whether the one line with no amount is unlike the names, and so no item that lacks one."""
    unlike = _OCCASION.search(line) and not any(map(_OCCASION.search, names[:200]))
    return " " in line and bool(unlike)

"""Quotas as the flags spell them: `COLUMN=VALUE:N`."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from equicolor.errors import InputError
from equicolor.model.columns import Named
from equicolor.model.constraints import Quota
from equicolor.model.wording import listing
from equicolor.reading.columns import Columns
from equicolor.reading.names import UNKNOWN, Names, canonical
from equicolor.reading.problems import notice, quoted

_COUNTED = re.compile(r"(.+):\s*([0-9]{1,18})\s*", re.DOTALL)


class TypedQuota(NamedTuple):
    """One flag. With no `value` it is about every value of its column."""

    flag: str
    column: str
    value: str | None
    number: int


def typed_quotas(
    at_least: Sequence[str], at_most: Sequence[str], not_alone: Sequence[str]
) -> list[TypedQuota]:
    flags = {"--at-least": at_least, "--at-most": at_most, "--not-alone": not_alone}
    return [_parsed(flag, text) for flag, texts in flags.items() for text in texts]


def read_quotas(typed: Sequence[TypedQuota], columns: Columns) -> list[Quota]:
    quotas = []
    for one in typed:
        values = columns.categories(one.column)
        category = None if one.value is None else _category(one, values, columns.match_case)
        least = one.number if one.flag == "--at-least" else 0
        most = one.number if one.flag == "--at-most" else None
        if category is not None or one.value is None:
            quotas.append(Quota(values, category, least, most, alone=one.flag != "--not-alone"))
    return quotas


def _parsed(flag: str, text: str) -> TypedQuota:
    counted = None if flag == "--not-alone" else _COUNTED.fullmatch(text)
    column, equals, value = (counted[1] if counted else text).partition("=")
    if (
        not column.strip()
        or (equals and not value.strip())
        or (flag != "--not-alone" and not counted)
    ):
        shape = "COLUMN or COLUMN=VALUE" if flag == "--not-alone" else "COLUMN=VALUE:N"
        example = "gender=girl" + ":2" * (flag != "--not-alone")
        raise InputError(f"{flag} needs {shape}, such as {example}, not {quoted(text)}")
    return TypedQuota(flag, column, canonical(value) or None, int(counted[2]) if counted else 0)


def _category(typed: TypedQuota, values: Named, match_case: bool) -> str | None:
    """The value as the column spells it. A misspelled one would rule nothing, so it is refused."""
    known = list(filter(None, dict.fromkeys(values.values)))
    spelling = str if match_case else str.casefold
    found = Names(list(map(spelling, known))).find(spelling(typed.value or ""))
    if found != UNKNOWN:
        return str(known[found])
    if not known and typed.flag != "--at-least":
        notice(f"column {quoted(values.name)} is empty, so {typed.flag} rules nothing out")
        return None
    unknown = Names(known, "value").unknown(typed.value or "")
    has = f"has {listing(known)}" if known else "is empty"
    raise InputError(f"{typed.flag} names an {unknown}. Column {quoted(values.name)} {has}")

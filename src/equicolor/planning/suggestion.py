"""First settings for a form. They guess more boldly than `read`, since the form shows them all."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from equicolor.model.origin import Origin
from equicolor.model.table import Table
from equicolor.planning.preview import preview
from equicolor.reading.aims import EVERY_COLUMN
from equicolor.reading.building.enrolments import HEAD_COUNT
from equicolor.reading.glance import Glance
from equicolor.reading.mentions import Mentions
from equicolor.reading.names import Names
from equicolor.reading.roles import headings, meanings
from equicolor.reading.roles.assign import names_in
from equicolor.reading.roles.weight_column import holds_amounts
from equicolor.settings import Settings

# People are grouped so that these are alike on average; nobody adds them up.
_ATTAINMENT = re.compile(r"\b(?:marks?|scores?|grades?|ratings?|skill|level|ability|age|gpa|elo)\b")
_NO_CATEGORY = re.compile(
    r"\b(?:notes?|comments?|remarks?|group|allowed|may join|together|family|twins?|siblings?)\b"
)
_MOST_CATEGORIES = 8


def suggested(name: str, files: Mapping[str, bytes], settings: Settings) -> Settings:
    """For a roster: balance the marks and the categories, and use the friends and the choices."""
    found = preview(name, settings, files).shown
    if found is None or not found.roles.having("item") or HEAD_COUNT in found.table.headings:
        return settings
    table, roles = found
    free = [
        at
        for at, heading in enumerate(table.headings)
        if roles[at].role in ("unused", "weight")
        and not headings.means(heading, headings.WEIGHT)
        and table.headings.count(heading) == 1
        and heading != EVERY_COLUMN
        and table.sample(at)
    ]
    friends = _friends(found, free)
    choices = [at for at in free if at not in friends and _is_choice(table.headings[at])]
    free = [at for at in free if at not in friends and at not in choices]
    amounts = [at for at in free if holds_amounts(table, at, gaps=True)]
    is_roster = (
        friends
        or choices
        or len(roles.having("item")) > 1
        or meanings.is_a(table.headings[roles.having("item")[0]], meanings.PERSON)
        or any(meanings.speaks_of(table.headings[at], _ATTAINMENT) for at in amounts)
    )
    if is_roster:
        balanced = [at for at in free if at in amounts or _is_category(table, at)]
    else:
        balanced = amounts if len(amounts) > 1 and not roles.having("weight") else []
    guesses = {"balance": balanced, "friends": friends, "choices": choices}
    named = {key: [table.headings[at] for at in columns] for key, columns in guesses.items()}
    settings = Settings.from_json(settings.to_json() | named)
    for by_name in _by_name(found, settings):
        if (read := preview(name, by_name, files)).graph and len(read.graph) == len(table):
            return by_name
    return settings


def _by_name(found: Glance, settings: Settings) -> Iterator[Settings]:
    """A card should show a person's name rather than the id beside it."""
    table, roles = found
    if not meanings.is_id(own := table.headings[roles.having("item")[0]]):
        return
    if meanings.name_parts(table):
        yield replace(settings, ignore_column=(*settings.ignore_column, own))
        return
    for heading in (table.headings[at] for at in roles.having("key")):
        if meanings.names_person(heading) and not meanings.is_id(heading):
            yield replace(settings, item_column=heading)


def _friends(found: Glance, free: list[int]) -> list[int]:
    table, roles = found
    headed = [at for at in free if meanings.befriends(table.headings[at])]
    if not headed:
        return []
    mentions = Mentions(Names(names_in(table, roles)), Origin(table=table, roles=roles))
    return [at for at in headed if table.share(at, mentions.fits) >= 0.3]


def _is_choice(heading: str) -> bool:
    measured = meanings.speaks_of(heading, meanings.MEASURE)
    return meanings.speaks_of(heading, meanings.CHOICES) and not measured


def _is_category(table: Table, column: int) -> bool:
    """A few values that recur. A column that is mostly empty must be a tick, such as `yes`."""
    cells = [cell.casefold() for cell in table.columns[column]]
    kinds, heading = set(cells), table.headings[column]
    if meanings.speaks_of(heading, _NO_CATEGORY) or meanings.refers(heading):
        return False
    if meanings.is_a(meanings.stem(heading), meanings.COURSE):
        return False
    most = _MOST_CATEGORIES if 5 * cells.count("") <= len(cells) else 2
    return len(kinds) > 1 and len(kinds - {""}) <= min(most, max(len(cells) // 3, 2))

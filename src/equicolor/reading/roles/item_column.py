"""Which column names the items, and which others they may be called by."""

import re

from equicolor.errors import InputError
from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.problems import notice, remark
from equicolor.reading.roles import headings, meanings

BY_HEADING = "its heading"

_YEAR = re.compile(r"(?:19|20)\d\d\b")


def item_columns(table: Table, unused: list[int]) -> tuple[list[int], str]:
    """The column among the unused ones, or the two of a first and a last name; and why."""
    free = [at for at in unused if not headings.means(table.headings[at], headings.WEIGHT)]
    free = [at for at in free if not meanings.refers(table.headings[at])] or free
    parts = meanings.name_parts(table)
    named = _by_heading(table, free)
    at, why = (named, BY_HEADING) if named is not None else _by_cells(table, free)
    if parts is not None and at in parts and set(parts) <= set(free):
        return list(parts), "a first and a last name"
    return [at], why


def key_columns(table: Table, unused: list[int]) -> list[int]:
    """The columns of ids, addresses and names, by which a cell may refer to an item."""

    def is_key(at: int) -> bool:
        heading, sample = table.headings[at], table.sample(at)
        if meanings.refers(heading) or 2 * len(set(sample)) <= len(sample):
            return False
        if table.share(at, looks_numeric) >= 0.5:
            return meanings.is_id(heading) and not headings.means(heading, headings.QUANTITY)
        named = meanings.names_person(heading) or headings.means(heading, headings.ITEM)
        return named or meanings.is_id(heading) or is_address(table, at)

    return list(filter(is_key, unused))


def is_address(table: Table, column: int) -> bool:
    """Whether a column holds each item's own e-mail address."""
    heading = table.headings[column]
    if table.share(column, lambda cell: cell.count("@") == 1 and " " not in cell) < 0.5:
        return False
    return meanings.is_own(heading, meanings.ADDRESS) or headings.words(heading) == "username"


def is_form(table: Table) -> bool:
    """Whether the table is a form's answers: it has the time of each, or asks questions."""
    return any(
        ("?" in one and one.count(" ") > 1) or meanings.is_a(one, meanings.TIMESTAMP)
        for one in table.headings
    )


def counts_rows(table: Table, column: int) -> bool:
    """Whether a column counts 1, 2, 3, as a numbered list does."""
    cells = [cell.rstrip(".)") for cell in table.sample(column)]
    return len(cells) > 1 and cells == list(map(str, range(1, len(cells) + 1)))


def _by_heading(table: Table, free: list[int]) -> int | None:
    exact = [at for at in free if headings.words(table.headings[at]) == "item"]
    if len(exact) > 1:
        raise InputError(f"{table.place.name} has {len(exact)} columns named 'item'; rename one")
    known = exact or [at for at in headings.meaning(table.headings, headings.ITEM) if at in free]
    if not exact and any(table.share(at, looks_numeric) <= 0.5 for at in free[:1]):
        known = [at for at in known if not _counts_things(table, at)]
    people = [at for at in free if table.headed and _holds_people(table, at)]
    if people and not exact and is_form(table):
        known = [at for at in known if not _is_about_answer(table.headings[at])]
    if len(known) == 1 and (exact or not people or known[0] in people):
        return known[0]
    if (distinct := next((at for at in known if _is_distinct(table, at)), None)) is not None:
        return distinct
    if not people or (known and known[0] < people[0] and meanings.is_id(table.headings[known[0]])):
        return next(iter(known), None)
    # A column of text before the people may name things that they own.
    first = next(at for at in free if table.share(at, looks_numeric) <= 0.5)
    serves = not known and first not in people and _is_distinct(table, first)
    return None if serves and not is_form(table) and not meanings.name_parts(table) else people[0]


def _counts_things(table: Table, column: int) -> bool:
    """Numbers under "Tests" or "Students" say how many there are."""
    return meanings.is_plural(table.headings[column]) and table.share(column, looks_numeric) == 1


def _is_about_answer(heading: str) -> bool:
    """In a form, a bare id numbers the answers, and a course is what one was asked about."""
    return headings.words(heading) == "id" or meanings.is_a(
        heading, meanings.COURSE, meanings.ACTIVITY
    )


def _holds_people(table: Table, column: int) -> bool:
    heading = table.headings[column]
    bare = headings.words(heading) in ("first", "last")
    parted = bare and column in (meanings.name_parts(table) or ())
    textual = table.sample(column) and table.share(column, looks_numeric) < 0.5
    return bool((meanings.names_person(heading) or parted) and textual)


def _is_distinct(table: Table, column: int) -> bool:
    cells = table.columns[column]
    return len(set(cells[:200])) == len(cells[:200]) and len(set(cells)) == len(cells)


def _starts_with_data(table: Table) -> bool:
    """Whether the first row is a name and an amount like the rest, unlike `Runner, 2024`."""
    if len(table.columns) != 2 or len(table) < 2:
        return False
    (name, *_), (number, *below) = (column[:200] for column in table.columns)
    if headings.familiarity([name]) or meanings.names_person(name) or not looks_numeric(number):
        return False
    return not _YEAR.match(number) or any(map(_YEAR.match, below))


def _by_cells(table: Table, free: list[int]) -> tuple[int, str]:
    textual = [at for at in free if table.share(at, looks_numeric) <= 0.5]
    if not free or not (textual or table.headed):
        raise InputError(
            f"{table.place.name} has no column named 'item'; its columns are "
            f"{listing(table.headings)}. Add a header row with 'item', choose a column with "
            "--item-column, or pass --format edgelist if each line is a pair of conflicting items"
        )
    listed = len(table.columns) == 2 and counts_rows(table, 0)
    if not table.headed and len(table.columns) > 1 and not listed and not _starts_with_data(table):
        text = (
            "this row is like those below, so it was read as an item and not as a header; "
            "if it is a header, name the items' column with --item-column"
        )
        notice(remark(table.place, text, table.lines[0]))
    if headings.SERIAL.fullmatch(headings.words(table.headings[free[0]])) or not textual:
        return free[0], "the first column"
    names = [at for at in textual if not meanings.is_a(table.headings[at], meanings.TIMESTAMP)]
    return (names or textual)[0], "the first column of text"

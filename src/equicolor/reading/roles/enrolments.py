"""Which columns of a table of enrolments hold the items, and which the students who take them."""

import re
from collections import Counter
from functools import partial
from typing import NamedTuple

from equicolor.errors import InputError
from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.cells.lists import split_lists
from equicolor.reading.cells.marks import CROSSES, is_mark
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import flag, notice, remark
from equicolor.reading.roles import headings, meanings
from equicolor.reading.roles.item_column import is_form

_SAMPLED_ROWS = 20_000
_WORKERS = re.compile(r"\b(?:staff|employee|worker|volunteer|people|children)")


class Enrolments(NamedTuple):
    """Items conflict when they share a resource.

    Attributes:
        resources: With none, each row is one.
        crossed: The item columns are headed by the items, and a cross enrols.
        in_parts: The resource columns are one student's first and last name.
    """

    items: list[int]
    resources: list[int]
    crossed: bool = False
    in_parts: bool = False


def find_enrolments(table: Table, options: ReadOptions) -> Enrolments | None:
    """The columns, if the user says that the table holds enrolments, or if it plainly does."""
    if options.resource_column is not None and not options.shared:
        return _as_chosen(table, options.resource_column, options.item_column)
    if not table.headed or options.shared or options.conflicts_column:
        return None
    named = {*options.apart_by, *options.rule_columns, *options.ignore_column}
    free = [
        at
        for at, one in enumerate(table.headings)
        if headings.words(one) not in map(headings.words, named)
    ]
    people = _people(table, free)
    courses = [at for at in free if meanings.is_a(table.headings[at], meanings.COURSE)]
    plain = bool(courses)
    courses = courses or [at for at in free if meanings.is_a(table.headings[at], meanings.ACTIVITY)]
    if options.item_column is not None:
        courses = [at for at in courses if at == headings.column_named(table, options.item_column)]
    if not courses:
        return None
    course = _finest(table, courses)
    takers = [at for at in free if meanings.PERSON.fullmatch(meanings.stem(table.headings[at]))]
    if plain and course == 0 and (wide := meanings.series(table, takers)):
        return Enrolments([course], wide)
    if not people or (
        is_form(table) and any("@" in cell for row in table.columns for cell in row[:5])
    ):
        return None
    if (listed := _listing(table, course, people, plain)) is not None:
        return listed
    student = _with_other_name(table, people[0])
    if _has_row_for_each_item(table, free, people[0], course):
        return None
    if _takes_several(table, student, course, 10 if plain else 3):
        return Enrolments([course], student, in_parts=len(student) > 1)
    return None


def doubt_enrolments(table: Table, item: int, unused: list[int]) -> bool:
    """Give a notice if a row for each student lists what may be the real items."""
    if meanings.names_things(table.headings[item]):
        return False
    crossed = _crossed(table, unused)
    columns = crossed if len(crossed) > 2 else _courses_side_by_side(table, unused)
    columns = columns or [at for at in unused if _lists_courses(table, at)][:1]
    if not columns:
        return False
    own, others = table.headings[item], [table.headings[at] for at in columns]
    text = (
        f"each {own!r} was read as an item, and {listing(others, 4)} not used; to group those "
        f"instead, so that none has two at once, pass {flag('resource_column', own)}"
    )
    if meanings.speaks_of(others[0], meanings.CHOICES):
        text += f"; if they are the groups that each would like, pass {flag('choices', *others)}"
    notice(remark(table.place, text, None, others[0], resource_column=own))
    return True


def with_continuations(table: Table, columns: list[int]) -> list[int]:
    """Also the columns with no heading that follow, into which a list has run on."""
    following = range(columns[-1] + 1, len(table.columns))
    stop = next((at for at in following if not headings.is_blank(table.headings[at])), None)
    return [*columns, *range(following.start, stop or following.stop)] if table.headed else columns


def joined_cells(table: Table, columns: list[int]) -> list[str]:
    """A name that may be in two columns."""
    first, *rest = (table.columns[at] for at in columns)
    return [" ".join(row).strip() for row in zip(first, *rest, strict=True)] if rest else first


def _with_other_name(table: Table, column: int) -> list[int]:
    parts = meanings.name_parts(table) or ()
    return list(parts) if column in parts else [column]


def _as_chosen(table: Table, resource_column: str, item_column: str | None) -> Enrolments:
    try:
        resource = headings.column_named(table, resource_column)
    except InputError as error:
        raise InputError(
            "--resource-column names a column of the input, "
            f"or of --shared, which is not given: {error}"
        ) from None
    every = range(len(table.columns))
    stem = meanings.stem(table.headings[resource])
    alike = [at for at in every if table.headed and meanings.stem(table.headings[at]) == stem]
    resources = with_continuations(table, alike or [resource]) if resource > 0 else [resource]
    if len(student := _with_other_name(table, resource)) > 1:
        resources = student
    chosen = partial(Enrolments, resources=resources, in_parts=len(student) > 1)
    free = [at for at in every if at not in resources]
    if item_column is not None:
        item = headings.column_named(table, item_column)
        return chosen(with_continuations(table, [item]))
    if len(crossed := _crossed(table, free, numbers=True)) > 1 and not _courses_side_by_side(
        table, free
    ):
        return chosen(crossed, crossed=True)
    items = _courses_side_by_side(table, free) or _item_candidates(table, free, resource)
    if not items:
        names = [table.headings[at] for at in free]
        text = f"choose the items with --item-column; the other columns: {listing(names) or 'none'}"
        raise InputError(remark(table.place, text, item_column=names))
    return chosen(with_continuations(table, items))


def _item_candidates(table: Table, free: list[int], resource: int) -> list[int]:
    if len(free) == 1 or not table.headed:
        return free
    for meaning in (meanings.COURSE, meanings.ACTIVITY):
        if found := [at for at in free if meanings.is_a(table.headings[at], meaning)]:
            return [_finest(table, found)]
    if not meanings.is_a(table.headings[resource], meanings.PERSON):
        known = [at for at in free if headings.means(table.headings[at], headings.ITEM)]
        if found := known or _people(table, free):
            return found[:1]
    textual = [at for at in free if table.share(at, looks_numeric) < 0.5]
    textual = [at for at in textual if at not in _people(table, free)]
    named = [at for at in textual if not headings.is_blank(table.headings[at])]
    if len(named) > 1 and _share_values(table, named):
        return named
    return named if len(named) == 1 else []


def _finest(table: Table, courses: list[int]) -> int:
    """Of a subject and its papers, the papers are what is sat."""
    return max(courses, key=lambda at: len(set(table.columns[at][:_SAMPLED_ROWS])))


def _people(table: Table, free: list[int]) -> list[int]:
    """The columns that say who the student is, with ids first, since two may share a name."""
    found = [
        at
        for at in free
        if meanings.is_a(heading := table.headings[at], meanings.PERSON)
        or meanings.names_person(heading)
        or meanings.is_own(heading, meanings.ADDRESS)
    ]
    found += [
        at
        for at in free
        if found
        and headings.words(table.headings[at]) == "id"
        and len(set(table.sample(at))) < len(table.sample(at))
    ]
    return sorted(found, key=lambda at: meanings.names_person(table.headings[at]))


def _listing(table: Table, course: int, people: list[int], plain: bool) -> Enrolments | None:
    """A row for each course with its students in a cell, or the other way round."""
    for at in (at for at in people if at > course and table.headings[at][-1:] in "sS"):
        takers = with_continuations(table, [at])
        if table.share(at, looks_numeric) < 1 and (
            split_lists(table.sample(at), plural=True) or takers[1:]
        ):
            return Enrolments([course], takers)
    columns = with_continuations(table, [course])
    only = len({*columns, *people}) == len(table.columns) and people[0] < course
    listed = _lists_courses(table, course) or (
        len(columns) > 1 and table.headings[course][-1:] in "sS"
    )
    # "Name" beside "Subjects" is as likely a roster, and `doubt_enrolments` offers the choice.
    sitting = (
        meanings.is_a(table.headings[people[0]], meanings.PERSON)
        or "exam" in table.headings[course].casefold()
    )
    if not (plain and only and listed and sitting):
        return None
    own, items = table.headings[people[0]], table.headings[course]
    text = (
        f"the items were taken from {items!r}, as with {flag('resource_column', own)}; "
        f"to group each {own!r} instead, pass {flag('item_column', own)}"
    )
    notice(remark(table.place, text, None, items, item_column=own))
    return Enrolments(columns, people[:1])


def _has_row_for_each_item(table: Table, free: list[int], person: int, course: int) -> bool:
    """As a list of exams with their staff has. An export of enrolments may number its rows too."""
    heading = table.headings[person]
    students = not meanings.speaks_of(heading, _WORKERS)
    numeric = table.share(person, looks_numeric) > 0.5 and not meanings.is_id(heading)
    if numeric and (not students or heading[-1:] in "sS"):  # A head count.
        return True
    for at in free:
        cells, title = table.columns[at][:_SAMPLED_ROWS], table.headings[at]
        if (at == course or headings.means(title, headings.ITEM)) and len(set(cells)) == len(cells):
            serial = headings.words(title) == "id"
            if not (students and (serial or (at == course and len(table.columns) == 2))):
                return True
    return False


def _takes_several(table: Table, student: list[int], course: int, one_in: int) -> bool:
    """Whether too many people have several courses for that to be two people of one name."""
    person = student[0]
    heading, step = table.headings[person], max(1, len(table) // _SAMPLED_ROWS)
    people, courses = joined_cells(table, student), table.columns[course]
    chosen = set(people[::step]) - {""}
    pairs = {pair for pair in zip(people, courses, strict=True) if pair[0] in chosen and pair[1]}
    counts = Counter(one for one, _ in pairs)
    several = sum(count > 1 for count in counts.values())
    if one_in > 3 and len(table.columns) == 2 and not meanings.names_person(heading):
        return several > 0
    return several >= (1 if one_in > 3 else 2) and several * one_in >= len(counts)


def _lists_courses(table: Table, at: int) -> bool:
    heading = table.headings[at]
    about = meanings.is_a(heading, meanings.COURSE) or meanings.is_a(heading, meanings.ACTIVITY)
    return about and split_lists(table.sample(at)) is not None


def _courses_side_by_side(table: Table, free: list[int]) -> list[int]:
    """A series such as "Subject 1" to "Subject 3"."""
    textual = [at for at in free if not meanings.refers(table.headings[at]) and table.headed]
    columns = meanings.series(
        table, [at for at in textual if not headings.is_blank(table.headings[at])]
    )
    if not columns:
        return []
    words = meanings.stem(table.headings[columns[0]]).split()
    about = any(
        one.fullmatch(word) for one in (meanings.COURSE, meanings.ACTIVITY) for word in words
    )
    numeric = any(table.share(at, is_mark) > 0.5 for at in columns)
    return columns if words and not numeric and (about or _share_values(table, columns)) else []


def _share_values(table: Table, columns: list[int]) -> bool:
    first, *rest = ({cell for cell in table.sample(at) if len(cell) > 2} for at in columns)
    return any(first & other for other in rest)


def _crossed(table: Table, free: list[int], numbers: bool = False) -> list[int]:
    """The columns of crosses; with `numbers`, also those of 1 and 0 or of yes and no."""

    def is_cross(cell: str) -> bool:
        if numbers:
            return is_mark(cell) and (cell in "01" or not looks_numeric(cell))
        return len(cell) == 1 and cell.casefold() in CROSSES - {"y"}

    filled = [at for at in free if all(map(is_cross, table.sample(at)))]
    return filled if any(map(table.sample, filled)) else []

"""Which columns of a table of enrolments hold the items, and which the students who take them."""

import re
from collections import Counter
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from equicolor.errors import InputError
from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import flag, notice, remark
from equicolor.reading.roles import headings, meanings, student_rows
from equicolor.reading.roles.item_column import is_address, is_form
from equicolor.reading.roles.student_rows import with_continuations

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
    every = range(len(table.columns))
    if is_form(table) and any(is_address(table, at) for at in every):
        return None
    used = {
        *map(headings.words, (*options.apart_by, *options.rule_columns, *options.ignore_column))
    }
    free = [at for at in every if headings.words(table.headings[at]) not in used]
    courses, people = _courses(table, free), people_columns(table, free)
    if options.item_column is not None:
        courses = [at for at in courses if at == headings.column_named(table, options.item_column)]
    if not courses:
        return None
    course = _finest(table, courses)
    if takers := _takers(table, course, free):
        return Enrolments([course], takers)
    if not people:
        return None
    if listed := _listed_courses(table, course, people):
        return Enrolments(listed, people[:1])
    student = with_other_name(table, people[0])
    if _has_row_for_each_item(table, free, people[0], course):
        return None
    several = _take_several(table, student, course)
    return Enrolments([course], student, in_parts=len(student) > 1) if several else None


def filled_down(table: Table) -> Table | None:
    """A report names a student or a course only in the first of its rows. This names it in all."""
    firsts, others = table.columns[0], list(range(1, len(table.columns)))
    if not firsts or not firsts[0] or 4 * firsts[:1000].count("") < len(firsts[:1000]):
        return None
    listed = people_columns(table, others) if _courses(table, [0]) else []
    listed += _courses(table, others) if people_columns(table, [0]) else []
    if not any(all(table.columns[at]) for at in listed):
        return None
    tops = list(accumulate((row * bool(cell) for row, cell in enumerate(firsts)), max))
    columns = [
        column
        if any(cell for cell, first in zip(column, firsts, strict=True) if not first)
        else [column[top] for top in tops]
        for column in table.columns
    ]
    return replace(table, columns=columns)


def _as_chosen(table: Table, resource_column: str, item_column: str | None) -> Enrolments:
    try:
        resource = headings.column_named(table, resource_column)
    except InputError as error:
        raise InputError(
            "--resource-column names a column of the input, "
            f"or of --shared, which is not given: {error}"
        ) from None
    student = with_other_name(table, resource)
    resources = student if student[1:] or resource == 0 else _with_series(table, resource)
    found = Enrolments([], resources, in_parts=len(student) > 1)
    free = [at for at in range(len(table.columns)) if at not in resources]
    if item_column is not None:
        items = _with_series(table, headings.column_named(table, item_column))
        return found._replace(items=[at for at in items if at in free] or items)
    series = student_rows.courses_side_by_side(table, free, sure=False)
    if not series and len(crossed := student_rows.crossed(table, free, numbers=True)) > 1:
        return found._replace(items=crossed, crossed=True)
    if items := series or _item_candidates(table, free, resource):
        return found._replace(items=[at for at in with_continuations(table, items) if at in free])
    names = [table.headings[at] for at in free]
    text = f"choose the items with --item-column; the other columns: {listing(names) or 'none'}"
    raise InputError(remark(table.place, text, item_column=names))


def _item_candidates(table: Table, free: list[int], resource: int) -> list[int]:
    if len(free) == 1 or not table.headed:
        return free
    people, courses = people_columns(table, free), _courses(table, free)
    if resource not in people_columns(table, [resource]):
        known = [at for at in free if headings.means(table.headings[at], headings.ITEM)]
        if found := courses or known or people:
            return [_finest(table, courses)] if courses else found[:1]
    textual = student_rows.may_be_courses(table, [at for at in free if at not in people])
    plain = courses and meanings.is_a(table.headings[courses[0]], meanings.COURSE)
    if not plain and _is_distinct(table, resource):  # A row for each student.
        return textual
    return [_finest(table, courses)] if courses else textual * (len(textual) == 1)


def _courses(table: Table, free: list[int]) -> list[int]:
    kinds = (meanings.COURSE, meanings.ACTIVITY)
    plain, loose = ([at for at in free if meanings.is_a(table.headings[at], one)] for one in kinds)
    return plain or loose


def _finest(table: Table, courses: list[int]) -> int:
    """Of a subject and its papers, the papers are what is sat."""
    return max(courses, key=lambda at: len(set(table.columns[at][:_SAMPLED_ROWS])))


def people_columns(table: Table, free: list[int]) -> list[int]:
    """The columns that say who the student is, with ids first, since two may share a name."""
    names = [at for at in free if meanings.names_person(table.headings[at])]
    ids = [
        at
        for at in free
        if meanings.is_a(table.headings[at], meanings.PERSON)
        or meanings.is_own(table.headings[at], meanings.ADDRESS)
        or (names and headings.words(table.headings[at]) == "id" and not _is_distinct(table, at))
    ]
    return [*(at for at in ids if at not in names), *names]


def _takers(table: Table, course: int, free: list[int]) -> list[int]:
    """In a row for each course, the columns that list its students."""
    people = [at for at in free if meanings.PERSON.fullmatch(meanings.stem(table.headings[at]))]
    people = [at for at in people if at > course]
    if course == 0 and (series := meanings.series(table, people)):
        return series
    for at in (at for at in people if meanings.is_plural(table.headings[at])):
        columns, lists = with_continuations(table, [at]), student_rows.listed(table, at)
        words = [cell for cell in table.sample(at) if not looks_numeric(cell)]
        if words and (columns[1:] or (lists and any(re.search("[,;| \n]", one) for one in words))):
            return columns
    return []


def _listed_courses(table: Table, course: int, people: list[int]) -> list[int]:
    """The columns of a student's exams, if the table has nothing else that a roster would."""
    columns = with_continuations(table, [course])
    own, items = table.headings[people[0]], table.headings[course]
    if len({*columns, *people}) < len(table.columns) or people[0] > course:
        return []
    if not (student_rows.listed(table, course) or (columns[1:] and meanings.is_plural(items))):
        return []
    # "Name" beside "Subjects" is as likely a roster, and a notice offers the choice.
    sitting = meanings.is_a(own, meanings.PERSON) or "exam" in items.casefold()
    if not sitting or not meanings.is_a(items, meanings.COURSE):
        return []
    text = (
        f"the items were taken from {items!r}, as with {flag('resource_column', own)}; "
        f"to group each {own!r} instead, pass {flag('item_column', own)}"
    )
    notice(remark(table.place, text, None, items, item_column=own))
    return columns


def _has_row_for_each_item(table: Table, free: list[int], person: int, course: int) -> bool:
    """As a list of exams with their staff has. An export of enrolments may number its rows too."""
    heading = table.headings[person]
    students = not meanings.speaks_of(heading, _WORKERS)
    numeric = table.share(person, looks_numeric) > 0.5 and not meanings.is_id(heading)
    if numeric and (not students or meanings.is_plural(heading)):  # A head count.
        return True
    named = [at for at in free if at == course or headings.means(table.headings[at], headings.ITEM)]
    if students:
        named = [at for at in named if headings.words(table.headings[at]) != "id"]
        named = [at for at in named if at != course or len(table.columns) > 2]
    return any(_is_distinct(table, at) for at in named)


def _take_several(table: Table, student: list[int], course: int) -> bool:
    """Whether too many people have several courses for that to be two people of one name."""
    people, courses = table.joined(student), table.columns[course]
    chosen = set(people[:: max(1, len(table) // _SAMPLED_ROWS)]) - {""}
    pairs = {pair for pair in zip(people, courses, strict=True) if pair[0] in chosen and pair[1]}
    counts = Counter(person for person, _ in pairs)
    several = sum(count > 1 for count in counts.values())
    if not meanings.is_a(table.headings[course], meanings.COURSE):
        return several >= max(2, len(counts) / 3)
    by_id = len(table.columns) == 2 and not meanings.names_person(table.headings[student[0]])
    return several >= (1 if by_id else max(1, len(counts) / 10))


def _is_distinct(table: Table, column: int) -> bool:
    cells = table.columns[column][:_SAMPLED_ROWS]
    return len(set(cells)) == len(cells)


def with_other_name(table: Table, column: int) -> list[int]:
    parts = meanings.name_parts(table) or ()
    return list(parts) if column in parts else [column]


def _with_series(table: Table, column: int) -> list[int]:
    """A column such as "Subject 1" stands for "Subject 2" too."""
    stems = list(map(meanings.stem, table.headings))
    alike = [at for at, stem in enumerate(stems) if stem and stem == stems[column]]
    return with_continuations(table, alike if table.headed and alike else [column])

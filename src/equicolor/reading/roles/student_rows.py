"""A row for each student: the columns that list what each one takes."""

import re

from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.cells.lists import split_lists
from equicolor.reading.cells.marks import CROSSES, is_mark, is_zero
from equicolor.reading.numbers import looks_numeric
from equicolor.reading.problems import flag, notice, remark
from equicolor.reading.roles import headings, meanings

_ABOUT_STUDENT = re.compile(r"\b(?:gender|sex|form|tutor|teacher|notes?|comments?|status|grade)\b")


def doubt_enrolments(table: Table, item: int, unused: list[int]) -> list[int]:
    """The columns that list what may be the real items, after a notice that says so."""
    if meanings.is_a(table.headings[item], meanings.COURSE):
        return _doubt_takers(table, unused)
    if meanings.names_things(table.headings[item]):
        return []
    crosses = crossed(table, unused)
    crosses = crosses if len(crosses) > 2 else _ticked_by_all(table, unused)
    columns = crosses if len(crosses) > 2 else courses_side_by_side(table, unused, sure=True)
    columns = columns or [at for at in unused if _is_about_courses(table, at) and listed(table, at)]
    if not columns:
        return []
    own, others = table.headings[item], [table.headings[at] for at in columns]
    text = (
        f"each {own!r} was read as an item, and {listing(others, 4)} not used; to group those "
        f"instead, so that none has two at once, pass {flag('resource_column', own)}"
    )
    if meanings.speaks_of(others[0], meanings.CHOICES):
        text += f"; if they are the groups that each would like, pass {flag('choices', *others)}"
    notice(remark(table.place, text, None, others[0], resource_column=own))
    return columns


def _ticked_by_all(table: Table, unused: list[int]) -> list[int]:
    """Columns of 1 or "yes" of which everyone has some, unlike a roster's needs and consents."""
    columns = [at for at in crossed(table, unused, numbers=True) if "?" not in table.headings[at]]
    rows = zip(*(table.columns[at][:200] for at in columns), strict=True)
    ticks = [sum(bool(cell) and not is_zero(cell) for cell in row) for row in rows]
    return columns if len(columns) > 2 and all(ticks) and sum(ticks) > len(ticks) else []


def _doubt_takers(table: Table, unused: list[int]) -> list[int]:
    """The other way round: a row for each course, with a list of students under any heading."""
    for at in unused:
        lists = split_lists(list(dict.fromkeys(table.sample(at))), commas=True) or []
        values = [value for one in lists for value in set(one)]
        if len(set(values)) < len(values) and table.share(at, looks_numeric) < 1:
            heading = table.headings[at]
            text = (
                f"column {heading!r} has lists, and was not used; if items that share a value "
                f"there conflict, pass {flag('resource_column', heading)}"
            )
            notice(remark(table.place, text, None, heading, resource_column=heading))
            return [at]
    return []


def courses_side_by_side(table: Table, free: list[int], *, sure: bool) -> list[int]:
    """A series such as "Subject 1" to "Subject 3", with any column that has the same values.

    To be `sure`, its headings must speak of courses, or its columns have values in common.
    """
    free = [at for at in free if table.headed and not headings.is_blank(table.headings[at])]
    free = [at for at in free if not meanings.refers(table.headings[at])]
    series = meanings.series(table, free)
    if not series or not meanings.stem(table.headings[series[0]]):
        return []
    about = _is_about_courses(table, series[0])
    marked = any(table.share(at, is_mark) > 0.5 for at in series)
    codes = about and not sure and not crossed(table, series, numbers=True)
    if (marked and not codes) or (sure and not about and not _shares(table, series[0], series[1:])):
        return []
    more = may_be_courses(table, [at for at in free if at not in series])
    return sorted([*series, *(at for at in more if _shares(table, at, series))])


def may_be_courses(table: Table, free: list[int]) -> list[int]:
    """The columns of words that say nothing of the student."""

    def may(at: int) -> bool:
        heading = table.headings[at]
        own = meanings.is_label(heading) or meanings.speaks_of(heading, _ABOUT_STUDENT)
        other = headings.is_blank(heading) or meanings.is_a(heading, meanings.TIMESTAMP)
        return not (own or other) and table.share(at, looks_numeric) < 0.5

    return list(filter(may, free))


def crossed(table: Table, free: list[int], numbers: bool = False) -> list[int]:
    """The columns of crosses; with `numbers`, also those of 1 and 0 or of yes and no."""

    def is_cross(cell: str) -> bool:
        if numbers:
            return is_mark(cell) and (cell in ("0", "1") or not looks_numeric(cell))
        return len(cell) == 1 and cell.casefold() in CROSSES - {"y"}

    free = [at for at in free if not headings.means(table.headings[at], headings.TOTAL)]
    filled = [at for at in free if all(map(is_cross, table.sample(at)))]
    return filled if any(map(table.sample, filled)) else []


def listed(table: Table, column: int) -> bool:
    """Whether a column's cells are lists. Under a singular heading, a comma may be in a title."""
    plural = meanings.is_plural(table.headings[column])
    return split_lists(table.sample(column), commas=plural) is not None


def with_continuations(table: Table, columns: list[int]) -> list[int]:
    """Also the columns with no heading that follow, into which a list has run on."""
    following = range(columns[-1] + 1, len(table.columns))
    stop = next((at for at in following if not headings.is_blank(table.headings[at])), None)
    return [*columns, *range(following.start, stop or following.stop)] if table.headed else columns


def _is_about_courses(table: Table, column: int) -> bool:
    words = meanings.stem(table.headings[column]).split()
    return any(meanings.is_a(word, meanings.COURSE, meanings.ACTIVITY) for word in words)


def _shares(table: Table, column: int, others: list[int]) -> bool:
    """Whether a column has a value that one of the others has, and that is no mere grade."""
    values = {cell for cell in table.sample(column) if len(cell) > 2}
    return any(values.intersection(table.sample(at)) for at in others)

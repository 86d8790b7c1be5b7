"""What a repeated name means: two people, one answer or test given twice, or else a fault."""

import difflib
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from equicolor.model.origin import Roles
from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.problems import Problems, flag, notice, quoted, remark
from equicolor.reading.roles import headings, meanings
from equicolor.reading.roles.assign import name_columns, names_in
from equicolor.reading.roles.item_column import is_address, is_form

_TEST = re.compile(r"::|(?:^|[/_.])(?:tests?|specs?)[/_.]")
_CODE = re.compile(
    rf"{_TEST.pattern}|^(?:[Tt]est|should)[A-Z_]|[a-z](?:Tests?|Spec|IT)$|^[a-z]+(?:\.\w+){{2,}}$"
)
_OWNER = re.compile("(?:test )?(?:class|suite|file|module|package) ?(?:name|path)?")


def last_answers(table: Table, roles: Roles) -> Table:
    """A form's answers with only the last from each address."""
    columns = range(len(table.columns)) if is_form(table) else ()
    address = next((at for at in columns if is_address(table, at)), None)
    if address is None:
        return table
    sent = _repeated([cell.casefold() if "@" in cell else "" for cell in table.columns[address]])
    names = names_in(table, roles) if sent else []
    people = [at for at in roles.having("key") if meanings.names_person(table.headings[at])]
    if not meanings.names_person(table.headings[roles.having("item")[0]]):
        names = table.columns[people[0]] if people else table.columns[address]
    replaced: list[int] = []
    for rows in sent.values():
        last: list[int] = []
        for row in reversed(rows):
            again = any(_one_person(names[row], names[later]) for later in last[:20])
            (replaced if again else last).append(row)
        if len(last) > 1:  # A parent may answer for two children.
            both = listing([names[row] for row in reversed(last)])
            text = (
                f"{both} were sent from one address, and all are kept; delete a row that is stale"
            )
            notice(remark(table.place, text, table.lines[last[0]]))
    return _dropping(table, replaced, names, "answered more than once from one address")


def settle_repeats(table: Table, roles: Roles, names: list[str]) -> Table:
    """The table in which people of one name differ, and a test has one row. Other repeats stay."""
    columns, repeated = name_columns(table, roles), _repeated(names)
    heading = table.headings[columns[0]]
    owner = _owner(table, columns[0])
    tests = meanings.is_a(heading, meanings.TEST) or (repeated and all(map(_TEST.search, repeated)))
    if tests or (owner is not None and _are_code(table, [columns[0], owner])):
        return _last_runs(table, columns[0], owner, names, repeated)
    listed = not table.headed and (len(table.columns) == 1 or 4 * len(repeated) <= len(table))
    people = len(columns) > 1 or listed or meanings.names_person(heading) or _lists_people(heading)
    if not repeated or not people or any(re.search(r"[\d@]", name) for name in repeated):
        return table
    _require_distinct_ids(table, roles, repeated)
    cells, taken = list(table.columns[columns[-1]]), set(names)
    for name, rows in repeated.items():
        numbers = (
            number for number in range(1, 2 * len(names)) if f"{name} ({number})" not in taken
        )
        for row, number in zip(rows, numbers, strict=False):
            cells[row] = f"{cells[row]} ({number})".strip()
    name, rows = next(iter(repeated.items()))
    text = (
        f"more than one row has the name {listing(list(repeated), 5)}; they are kept as different "
        f"people, such as {quoted(f'{name} (1)')} and {quoted(f'{name} (2)')} further down"
    )
    notice(
        remark(table.place, text + enrolment_advice(table, roles), table.lines[rows[1]], heading)
    )
    return _with_column(table, columns[-1], cells)


def enrolment_advice(table: Table, roles: Roles) -> str:
    """Where many names are repeated beside a column of words, the rows may be enrolments."""
    item = roles.having("item")[0]
    sample = table.sample(item)
    others = [
        at
        for at in roles.having("unused", "key")
        if meanings.is_id(table.headings[at])
        or meanings.is_a(table.headings[at], meanings.COURSE)
        or not table.share(at, str.isdigit)
    ]
    others.sort(key=lambda at: not meanings.is_a(table.headings[at], meanings.COURSE))
    if not others or len(sample) - len(set(sample)) < max(
        1 + (len(table.columns) > 2), len(sample) / 5
    ):
        return ""
    heading, other = table.headings[item], table.headings[others[0]]
    if meanings.names_things(heading) or meanings.is_a(heading, meanings.ACTIVITY):
        heading, other = other, heading
    choice = f" {flag('item_column', other)}" * (len(table.columns) > 2)
    return (
        f". If the items are in {other!r}, and conflict when they share a value of {heading!r}, "
        f"pass {flag('resource_column', heading)}{choice}"
    )


def _owner(table: Table, item: int) -> int | None:
    """The column of the class or the file that a test would be in."""
    owners = (
        at
        for at, one in enumerate(table.headings)
        if at != item and _OWNER.fullmatch(headings.words(one))
    )
    return next(owners, None)


def _are_code(table: Table, columns: list[int]) -> bool:
    """Pupils have a name and a class too, but not such as `testOk` or `com.acme.Cart`."""
    return any(table.share(at, _CODE.search) > 0.5 for at in columns)


def _last_runs(
    table: Table, item: int, owner: int | None, names: list[str], repeated: dict[str, list[int]]
) -> Table:
    """Tests of one name in two classes or files are two tests, and are called by both."""
    if owner is not None:
        names = list(names)
        for rows in repeated.values():
            for row in rows if len({table.columns[owner][row] for row in rows}) > 1 else ():
                names[row] = f"{table.columns[owner][row]}::{names[row]}"
        table = _with_column(table, item, names)
    earlier = [row for rows in _repeated(names).values() for row in rows[:-1]]
    return _dropping(table, earlier, names, "ran more than once")


def _with_column(table: Table, column: int, cells: list[str]) -> Table:
    return replace(table, columns=[*table.columns[:column], cells, *table.columns[column + 1 :]])


def _lists_people(heading: str) -> bool:
    return headings.words(heading) in ("names", "roster", "class list", "column 1")


def _repeated(cells: Sequence[str]) -> dict[str, list[int]]:
    rows: dict[str, list[int]] = {}
    for row, cell in enumerate(cells):
        rows.setdefault(cell, []).append(row)
    return {cell: found for cell, found in rows.items() if cell and len(found) > 1}


def _one_person(name: str, other: str) -> bool:
    """Whether two answers spell one name, as "Ben" and "Benjamin Cole" do."""
    words, others = (set(re.findall(r"\w+", one.casefold())) for one in (name, other))
    if words <= others or others <= words:
        return True
    first, second = (one.rpartition(",")[2].casefold().split()[:1] for one in (name, other))
    short, long = sorted(("".join(first), "".join(second)), key=len)
    return long.startswith(short) or difflib.SequenceMatcher(None, short, long).ratio() >= 0.7


def _dropping(table: Table, rows: list[int], names: list[str], what: str) -> Table:
    if not rows:
        return table
    named = listing(list(dict.fromkeys(names[row] for row in sorted(rows))), 5)
    notice(remark(table.place, f"{named} {what}; the last row counts", table.lines[min(rows)]))
    gone = set(rows)
    return table.where([row not in gone for row in range(len(table))])


def _require_distinct_ids(table: Table, roles: Roles, repeated: dict[str, list[int]]) -> None:
    """Two rows with one name and one id or address are one person, listed twice."""
    ids = [
        at
        for at in roles.having("key", "unused")
        if is_address(table, at)
        or (
            meanings.is_id(heading := table.headings[at])
            and (meanings.is_a(heading, meanings.PERSON) or headings.words(heading) == "id")
        )
    ]
    with Problems(table.place) as problems:
        for at, (name, rows) in product(ids, repeated.items()):
            for same in _repeated([table.columns[at][row] for row in rows]).values():
                first, second = (table.lines[rows[one]] for one in same[:2])
                fault = f"item {quoted(name)} is repeated, with the same {table.headings[at]!r}"
                problems.add(second, f"{fault}; it is first on {table.place.unit} {first}")

"""Notices for an items table that could be read, but perhaps not as its author meant."""

import re
from collections.abc import Sequence
from itertools import compress, count, islice

from equicolor.model.origin import Roles
from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.cells.errors import UNCOMPUTED, fault_of
from equicolor.reading.mentions import Mentions
from equicolor.reading.numbers import is_gap, looks_numeric
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import flag, notice, quoted, remark
from equicolor.reading.roles import headings, meanings
from equicolor.reading.roles.item_column import is_form
from equicolor.reading.roles.resources import doubt_resources
from equicolor.reading.roles.student_rows import doubt_enrolments
from equicolor.reading.roles.summary_rows import doubt_absent
from equicolor.reading.roles.weight_column import ONLY_AMOUNTS

_SUBTOTAL_OR_RULER = re.compile(r"\0(?i:sub[ -]?total\b|(?:grand )?totals?:?\0|:?---+:?\0)")


def point_out(table: Table, roles: Roles, mentions: Mentions, options: ReadOptions) -> None:
    item, unused = roles.having("item")[0], roles.having("unused")
    if roles[item].why.startswith("the first column") and not is_form(table):
        _doubt_header(table, options.wanted_headings)
    _doubt_rows(table, item, last_settled=options.last_row == "item")
    if not roles.having("weight") and options.own_weights and options.guess_weight:
        _doubt_no_weights(table, unused)
        _doubt_standing(table, unused)
    if (weight := roles.first("weight")) is not None and roles[weight].why == ONLY_AMOUNTS:
        _doubt_trait(table, table.headings[weight])
    doubt_absent(table, item, unused)
    explained: list[int] = []
    if not roles.having("conflicts", "marks", "shared") and not options.conflicts:
        _doubt_pairs(table, item)
        explained = [] if options.shared else doubt_enrolments(table, item, unused)
    doubt_resources(table, roles, explained, options)
    _doubt_unused(table, roles, mentions, explained)


def _doubt_header(table: Table, wanted: Sequence[str]) -> None:
    """Only a known heading, or a word above numbers, shows that the first row is a header."""
    numbers = (table.share(at, looks_numeric) > 0.5 for at in range(len(table.columns)))
    known = headings.familiarity(table.headings, wanted) or any(
        map(meanings.refers, table.headings)
    )
    if table.headed and len(table.columns) > 1 and not known and not any(numbers):
        notice(
            f"{table.place.name}: {listing(table.headings)} were read as the header; if they are "
            "not, add one with 'item', or pass --format edgelist if each line is a conflicting "
            "pair, --format sets if its items all conflict, or --format names if none do"
        )


def _doubt_rows(table: Table, item: int, last_settled: bool) -> None:
    """Subtotals and a footer would become items."""
    cells = table.columns[item]
    text, rows = "\0".join(["", *cells[: len(cells) - last_settled], ""]), []
    if found := _SUBTOTAL_OR_RULER.search(text):
        rows.append(text.count("\0", 0, found.start()))
    if not last_settled and _ends_in_footer(table):
        rows.append(len(table) - 1)
    for row in sorted(set(rows)):
        text = f"{quoted(cells[row])} was read as an item; if it is none, delete any such row"
        notice(remark(table.place, text, table.lines[row]))


def _ends_in_footer(table: Table) -> bool:
    """Whether the last row is one cell, under the table's only gap."""
    lines = table.lines
    if len(lines) < 3 or lines[-2] - lines[0] != len(lines) - 2 or lines[-1] <= lines[-2] + 1:
        return False
    return sum(bool(column[-1]) for column in table.columns) == 1


def _doubt_trait(table: Table, heading: str) -> None:
    if meanings.speaks_of(heading, meanings.TRAIT) and not meanings.speaks_of(
        heading.casefold().replace("level", ""), meanings.MEASURE
    ):
        text = (
            f"column {heading!r} was read as the weights, so its totals are evened out; "
            "for groups of equal size, pass --unweighted"
        )
        notice(remark(table.place, text, None, heading, unweighted=True))


def _doubt_no_weights(table: Table, unused: list[int]) -> None:
    """A column such as `hours` is passed over when most of its cells are no plain numbers."""
    for at in unused:
        heading, sample = table.headings[at], table.sample(at)
        quantity = headings.means(heading, headings.QUANTITY)
        if len(table) and quantity and not sample:
            text = "is empty; if it holds formulas, open and save the file in a spreadsheet"
            notice(remark(table.place, f"column {heading!r} {text}", None, heading))
        odd = next((cell for cell in sample if not looks_numeric(cell)), None)
        measured = quantity or meanings.is_a(heading, meanings.MEASURE)
        if odd and measured and table.share(at, re.compile(r"^\W*\d").search):
            mend = (
                "add --missing skip, zero or mean," if is_gap(odd) else "write them as 1.5 or 1:30"
            )
            text = (
                f"column {heading!r} was not used, since it has cells such as {quoted(odd)}; if it "
                f"holds the weights, {mend} and choose it with {flag('weight_column', heading)}"
            )
            notice(remark(table.place, text, None, heading, weight_column=heading))


def _doubt_standing(table: Table, unused: list[int]) -> None:
    """Ability in words or letters is no weight, but is usually there to be spread."""
    for at in unused:
        heading, sample = table.headings[at], table.sample(at)
        graded = 1 < len(set(sample)) < min(len(sample), 8) and not table.share(at, looks_numeric)
        if graded and meanings.speaks_of(heading, meanings.STANDING):
            text = (
                f"column {heading!r} has no numbers, and was not used; "
                f"to give each group its share of each value, pass {flag('mix', heading)}"
            )
            notice(remark(table.place, text, None, heading, mix=(heading,)))


def _doubt_pairs(table: Table, item: int) -> None:
    ends, own = headings.pair_ends(table.headings), table.headings[item]
    # Beside a column such as `job`, "from" and "to" are times or places.
    named = headings.means(own, headings.ITEM) and not headings.means(own, headings.SERIAL)
    if ends and not named:
        notice(
            f"{table.place.name}: each row was read as an item; if it is a conflict between "
            f"{listing([table.headings[end] for end in ends])}, put those columns first"
        )


def _doubt_unused(table: Table, roles: Roles, mentions: Mentions, explained: list[int]) -> None:
    """Each column that could change the plan, with the flag that would use it."""
    found: dict[str, list[str]] = {}
    for at in sorted(set(roles.having("unused", "key")) - set(explained))[:200]:
        if kind := _kind(table, at, mentions, is_key=roles[at].role == "key"):
            found.setdefault(kind, []).append(table.headings[at])
    headed = [
        one for one in roles.having("unused") if mentions.names.find(table.headings[one]) >= 0
    ]
    if 2 * len(headed) > max(len(table), 2):
        notice(
            f"{table.place.name}: the columns that are headed by items were not used; "
            "if they mark conflicts, fill them with crosses or numbers alone"
        )
    # Choosing a column of conflicts replaces the guess, so the advice has those in use too.
    used = list(dict.fromkeys(table.headings[at] for at in roles.having("conflicts")))
    for kind, columns in found.items():
        every = (*used, *columns)
        option, values = (
            (kind, tuple(columns))
            if kind in ("friends", "choices")
            else ("conflicts_column", every)
        )
        text = _ADVICE[kind].format(flag(option, *values), flag("friends", *columns))
        remedies = {option: values} if "{0}" in _ADVICE[kind] else {}
        notice(
            remark(
                table.place,
                f"{'each of the columns' if columns[1:] else 'column'} {listing(columns)} {text}",
                None,
                columns[0],
                **remedies,
            )
        )


_ADVICE = {
    "names": (
        "names other items but was not used; if they are conflicts, pass {0}; "
        "if they are to be together, {1}"
    ),
    "friends": "names friends and was not used; to give each item one of them, pass {0}",
    "choices": "was not used; if it has the groups that each item would like, pass {0}",
    "strangers": "was not used, since its cells name no items; mend them if they should",
    "remarks": (
        "has remarks on keeping items apart, which were not used; "
        "list those items in a column 'conflicts'"
    ),
    "formulas": (
        "was not used, and has formulas that were never computed; "
        "open and save the file in a spreadsheet"
    ),
    "errors": "was not used, and holds only error values",
}


def _kind(table: Table, at: int, mentions: Mentions, *, is_key: bool) -> str:
    heading, cells = table.headings[at], table.columns[at]
    rows = islice(compress(count(), cells), 200)
    answers = [row for row in rows if not mentions.means_nobody(cells[row])]
    if not answers or headings.means(heading, headings.GROUP):
        return ""
    if all(fault_of(cells[row]) for row in answers):
        return "formulas" if cells[answers[0]] == UNCOMPUTED else "errors"
    # A key names its own row, and is of interest only where it is not one after all.
    fits = (lambda cell: {mentions.names.find(cell)} - {-1}) if is_key else mentions.fits
    naming = sum(bool(found := fits(cells[row])) and row not in found for row in answers)
    # Small numbers are among the names whenever the items are numbered.
    if all(cells[row].isdigit() for row in answers) and not meanings.refers(heading):
        naming *= naming == len(answers) and all(len(cells[row]) > 3 for row in answers)
    if naming and meanings.befriends(heading):
        return "friends"
    if 2 * naming > len(answers) or (naming and meanings.keeps_apart(heading)):
        return "names"
    if meanings.keeps_apart(heading):
        return "strangers"
    ranked = at in meanings.ranks(table) and table.share(at, looks_numeric) < 0.5
    if ranked or meanings.speaks_of(heading, meanings.CHOICES):
        return "choices"
    remarks = (row for row in answers if " " in cells[row] and meanings.warns(cells[row]))
    return "remarks" if any(mentions.in_prose(cells[row]) - {row} for row in remarks) else ""

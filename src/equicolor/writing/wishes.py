"""Wishes in a planner's words: how many are met, and each one that is not."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from equicolor.model.arrays import Array, rows_of
from equicolor.model.edge_costs import Sharing
from equicolor.model.findings import Findings
from equicolor.model.unmet import Shortfall, Unmet
from equicolor.model.wording import listing
from equicolor.reading.groups import Groups
from equicolor.reading.roles.headings import words
from equicolor.writing.numbers import amount

_MOST_LISTED = 5
_REGULAR = "student pupil candidate teacher player member employee room machine resource row"
_NOUNS = [("person", "people"), ("child", "children"), *((n, f"{n}s") for n in _REGULAR.split())]


class UnmetLine(NamedTuple):
    """An unmet wish, a sentence about it, and its cost as text."""

    wish: Unmet
    text: str
    cost: str


def wish_sentences(findings: Findings) -> list[str]:
    """A sentence for each kind of wish that was made."""
    shortfall = findings.shortfall
    if shortfall is None:
        return []
    sentences = [*_clashes(findings), *_pairs(shortfall)]
    if seekers := len(shortfall.wishes.seekers):
        sentences.append(f"{_have(seekers - len(shortfall.seekers), seekers)} a friend.")
    if len(shortfall.paid):
        sentences.append(_choices(shortfall, findings.colors))
    if len(shortfall):
        wishes = "1 wish is" if len(shortfall) == 1 else f"{len(shortfall):,} wishes are"
        return [*sentences, f"{wishes} not met, at a cost of {amount(shortfall.cost, '')}."]
    return [*sentences, "Every wish is met."]


def unmet_lines(findings: Findings, groups: Groups, most: int | None) -> list[UnmetLine]:
    """The `most` dearest unmet wishes, or all."""
    lines = []
    for wish in findings.unmet(most):
        color = int(findings.colors[findings.request.graph._positions[wish.item]])
        reason = None if wish.reason is None else groups.restate(wish.reason)
        text = _unmet(wish, color, groups) + ("" if reason is None else f": {reason}")
        lines.append(UnmetLine(wish._replace(reason=reason), text, amount(wish.cost, "")))
    return lines


def _pairs(shortfall: Shortfall) -> Iterator[str]:
    wishes = shortfall.wishes
    for together, word in ((False, "apart"), (True, "together")):
        made = int(np.count_nonzero((wishes.together == together) & (wishes.pair_costs > 0)))
        if made:
            met = made - int(np.count_nonzero(wishes.together[shortfall.pairs] == together))
            wishes_made = "1 wish" if made == 1 else f"{made:,} wishes"
            yield f"Of {wishes_made} to be {word}, {met:,} {'is' if met == 1 else 'are'} met."


def _clashes(findings: Findings) -> Iterator[str]:
    """Where conflicts came from shared students or resources: how many of those are hit."""
    graph, colors, k = findings.request.graph, findings.colors, findings.request.k
    sharings = [source for source in graph._origin.costs if isinstance(source, Sharing)]
    for source in [] if graph.num_edges else sharings:
        placed = colors[source.members] >= 0
        rows = np.unique(source.sets[placed].astype(np.int64) << 32 | source.members[placed])
        cells, counts = np.unique((rows >> 32) * k + colors[rows & 0xFFFFFFFF], return_counts=True)
        hit = len(np.unique(cells[counts > 1] // k))
        one, many = _nouns(source.heading)
        yield {0: f"No {one} has", 1: f"1 {one} has"}.get(hit, f"{hit:,} {many} have") + " a clash."


def _nouns(heading: str) -> tuple[str, str]:
    """`student` and `students` for `Student ID`. Not every heading has a plural that we know."""
    for word in words(heading).split():
        for one, many in _NOUNS:
            if word in (one, many):
                return one, many
    column = f" of {heading!r}" if heading else " that items share"
    return f"value{column}", f"values{column}"


def _choices(shortfall: Shortfall, colors: Array) -> str:
    wishes, count = shortfall.wishes, len(shortfall.paid)
    rows = rows_of(wishes.choices_at)
    ranks = np.bincount(rows[wishes.choice_costs < shortfall.paid[rows]], minlength=count)
    ranks = ranks[rows[wishes.choices == colors[wishes.choosers][rows]]]
    first, second, third, lower = np.bincount(np.minimum(ranks, 3), minlength=4).tolist()
    others: Sequence[tuple[int, str]] = [
        (second, "their second"),
        (third, "their third"),
        (lower, "a lower one"),
        (count - len(ranks), "none that they listed"),
    ]
    rest = "".join(f", {number:,} {what}" for number, what in others if number)
    return f"{_have(first, count)} their first choice{rest}."


def _have(some: int, count: int) -> str:
    return f"{some:,} of {count:,} {'has' if some == 1 else 'have'}"


def _unmet(wish: Unmet, color: int, groups: Groups) -> str:
    place = "no group" if color < 0 else groups.phrase(color)
    if wish.kind == "apart":
        return f"{wish.item!r} and {wish.listed[0]!r} are both in {place}"
    if wish.kind == "together":
        return f"{wish.item!r} and {wish.listed[0]!r} are not together"
    if wish.kind == "with_any":
        others = "not with" if len(wish.listed) == 1 else "with none of"
        return f"{wish.item!r} is {others} {listing(wish.listed, _MOST_LISTED)}"
    best = wish.listed[0] if wish.listed else None
    if best == color:
        return f"{wish.item!r} is in {place}, which is the best that it lists"
    instead = f", not in {groups.phrase(best)}" if isinstance(best, int) else ""
    return f"{wish.item!r} is in {place}{instead}"

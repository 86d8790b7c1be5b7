"""Say what would give the wishes room, as a flag or an argument that the user can type."""

import math
import shlex

from equicolor.model.coloring import Coloring
from equicolor.model.exact import exact_text
from equicolor.model.findings import Findings
from equicolor.model.wording import joined, listing
from equicolor.reading.groups import Groups
from equicolor.reading.numbers import DURATION
from equicolor.reading.problems import counted
from equicolor.writing.measures import aim_title
from equicolor.writing.numbers import amount
from equicolor.writing.room import Room, find_room


def room_sentences(coloring: Coloring, groups: Groups) -> list[str]:
    """One point of the verdict, or none where no such change was found."""
    findings, room = coloring._findings, find_room(coloring)
    if room is None:
        return []
    aims = findings.request.aims
    causes = ["balance"] * room.upsets_balance
    causes += [f"the target for {aim_title(aims[place], place)!r}" for place in room.upset_aims]
    cause, verb = joined(causes), "keeps" if len(causes) == 1 else "keep"
    from_file = findings.request.graph._origin.kind and all(aims[at].name for at in room.within)
    remedy = _flags(findings, room) if from_file else _arguments(findings, room)
    if room.alpha is not None:  # Where alpha chose k, a larger one would choose another.
        remedy = f"with {counted(coloring.k, 'group')}, {remedy}"
    costs = f"from {amount(coloring.cost, '')} to {amount(room.cost, '')}"
    return [
        f"{cause[0].upper()}{cause[1:]} {verb} wishes unmet: {remedy} would give them room. "
        f"For one, {_change(findings, room, groups)} would cut the cost {costs}."
    ]


def _flags(findings: Findings, room: Room) -> str:
    flags = [] if room.alpha is None else [f"--alpha {exact_text(room.alpha)}"]
    aims, gaps = findings.request.aims, {}
    for place, gap in sorted(room.within.items(), key=lambda entry: entry[1]):
        aim = aims[place]
        # The flag sets every aim on that column, and must tighten none.
        widest = max(other.within_squared for other in aims if other.name == aim.name)
        gap = gap if gap**2 >= widest else gap * (math.isqrt(math.ceil(widest / gap**2)) + 1)
        gaps[aim.name] = (
            amount(math.ceil(gap), DURATION) if aim.unit == DURATION else exact_text(gap)
        )
    return " ".join(flags + [f"--within {shlex.quote(f'{name}={gaps[name]}')}" for name in gaps])


def _arguments(findings: Findings, room: Room) -> str:
    aims, arguments = findings.request.aims, []
    if room.alpha is not None:
        arguments.append(
            f"alpha={'math.inf' if room.alpha == math.inf else exact_text(room.alpha)}"
        )
    for place, gap in room.within.items():
        arguments.append(f"within={exact_text(gap)} for {aim_title(aims[place], place)!r}")
    return joined(arguments)


def _change(findings: Findings, room: Room, groups: Groups) -> str:
    items = [findings.request.graph.labels[vertex] for vertex in room.change]
    colors = set(room.change.values())
    if len(colors) > 1:
        return f"swapping {listing(items)}"
    return f"moving {listing(items, 4)} to {groups.phrase(colors.pop())}"

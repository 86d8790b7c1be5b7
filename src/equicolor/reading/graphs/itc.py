"""The exam track of the International Timetabling Competition of 2007: `.exam` files."""

import re

import numpy as np

from equicolor.errors import InputError
from equicolor.model.arrays import frozen
from equicolor.model.weights import Weights
from equicolor.reading.draft import Draft
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import Problems, counted, notice, quoted
from equicolor.reading.source import Source
from equicolor.reading.weight_cells import Measured

_SECTION = re.compile(r"\[\s*([A-Za-z ]+?)\s*(?::\s*([0-9]{1,18})\s*)?\]")
_NUMBER = re.compile("[0-9]{1,18}")
_UNUSED = {
    "periods": "period",
    "rooms": "room",
    "roomhardconstraints": "room constraint",
    "institutionalweightings": "weighting",
}

Lines = list[tuple[int, list[str]]]


def read_itc(source: Source, options: ReadOptions) -> Draft:
    sections = _sections(source)
    exams = sections["exams"]
    with Problems(source.place) as problems:
        for line, cells in exams:
            if wrong := [cell for cell in cells if not _NUMBER.fullmatch(cell)]:
                problems.add(line, f"expected a duration and students, not {quoted(wrong[0])}")
    students = [set(map(int, cells[1:])) for _, cells in exams]
    counts = np.array(list(map(len, students)), np.int64)
    draft = Draft(source.place, "ITC 2007 exam data", range(len(exams)))
    draft.attributes = {"duration": [int(cells[0]) for _, cells in exams]}
    if options.own_weights:
        draft.weigh(Measured(Weights(frozen(counts))), "the head counts")
    sitters = np.array([one for exam in students for one in exam], np.int64)
    members = np.arange(len(exams), dtype=np.int32).repeat(counts)
    draft.add_sharing(np.unique(sitters, return_inverse=True)[1], members, source.name, "student")
    draft.notes.append("exams, from 0, conflict when they share a student or have an EXCLUSION")

    pairs = _constraints(source, sections.get("periodhardconstraints", []), len(exams))
    apart = np.array(pairs.pop("EXCLUSION", []), np.int32).reshape(-1, 2)
    draft.arcs.append((apart[:, 0], apart[:, 1]))
    unused = ["the exams' durations"]
    unused += [
        counted(len(sections[key]), noun) for key, noun in _UNUSED.items() if sections.get(key)
    ]
    unused += [counted(len(listed), f"{kind} constraint") for kind, listed in pairs.items()]
    advice = ""
    if together := pairs.get("EXAM_COINCIDENCE"):
        draft.attributes["coincidence"] = _coinciding(together, len(exams))
        advice = "; --together-by coincidence keeps the coinciding exams in one group"
    notice(f"{source.name} also holds what is not used: {', '.join(unused)}{advice}")
    return draft


def _sections(source: Source) -> dict[str, Lines]:
    sections: dict[str, Lines] = {}
    current: Lines = []
    declared = None
    for line, text in enumerate(source.text().split("\n"), 1):
        if heading := _SECTION.fullmatch(text.strip(" \t,;")):
            name = heading[1].casefold().replace(" ", "")
            current = sections.setdefault(name, [])
            declared = heading[2] if name == "exams" else declared
        elif cells := re.findall(r"[^\s,;]+", text):
            current.append((line, cells))
    if "exams" not in sections:
        raise InputError(f"{source.name} has no section such as '[Exams:10]'")
    if declared is not None and int(declared) != (listed := len(sections["exams"])):
        raise InputError(
            f"{source.name} declares {int(declared):,} exams and lists {listed:,}"
            + ", so it is cut short" * (listed < int(declared))
        )
    return sections


def _constraints(source: Source, lines: Lines, count: int) -> dict[str, list[tuple[int, int]]]:
    pairs: dict[str, list[tuple[int, int]]] = {}
    with Problems(source.place) as problems:
        for line, cells in lines:
            if len(cells) != 3 or not all(map(_NUMBER.fullmatch, cells[::2])):
                problems.add(line, "expected two exams and a constraint, as in '0, EXCLUSION, 3'")
            elif (last := max(pair := (int(cells[0]), int(cells[2])))) >= count:
                problems.add(line, f"there is no exam {last}: the {count:,} exams count from 0")
            else:
                pairs.setdefault(cells[1].upper(), []).append(pair)
    return pairs


def _coinciding(pairs: list[tuple[int, int]], count: int) -> list[int | None]:
    """A number for each set of exams that must coincide."""
    from scipy.sparse import coo_array, csgraph

    firsts, seconds = np.array(pairs).T
    links = coo_array((np.ones(len(pairs)), (firsts, seconds)), shape=(count, count))
    sets = csgraph.connected_components(links, directed=False)[1]
    sizes = np.bincount(sets)
    return [number if sizes[number] > 1 else None for number in sets.tolist()]

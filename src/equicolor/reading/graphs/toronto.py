"""Toronto exam data: each student's exams in a `.stu` file, and head counts in a `.crs` file."""

import re
from functools import partial

import numpy as np

from equicolor.errors import InputError
from equicolor.reading.draft import Draft
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import Problems, notice, quoted
from equicolor.reading.source import Source
from equicolor.reading.weight_cells import WeightCells


def read_toronto(source: Source, options: ReadOptions) -> Draft:
    if source.ending == ".crs":
        students, courses = _beside(source, "stu"), source
    else:
        students, courses = source, _beside(source, "crs")
    exams: list[str] = []
    counts, lines = [], []
    positions: dict[str, int] = {}
    with Problems(courses.place) as problems:
        for line, text in enumerate(courses.text().split("\n"), 1):
            if len(cells := text.split()) not in (0, 2):
                problems.add(line, f"expected an exam and its head count, not {quoted(text)}")
            elif cells and positions.setdefault(_key(cells[0]), len(exams)) != len(exams):
                problems.add(line, f"item {quoted(cells[0])} is repeated")
            elif cells:
                exams.append(cells[0])
                counts.append(cells[1])
                lines.append(line)
    draft = Draft(source.place, "Toronto exam data", exams, files=[students.path, courses.path])
    if options.own_weights:
        cells_read = WeightCells(counts, exams, lines, courses.place).read(
            options.decimal, missing=options.missing
        )
        draft.weigh(cells_read, f"the head counts in {courses.name}")

    sitters, sittings = [], []
    with Problems(students.place) as problems:
        for line, text in enumerate(students.text().split("\n"), 1):
            for exam in text.split():
                if (position := positions.get(_key(exam))) is None:
                    problems.add(line, partial(draft.names.unknown, exam))
                else:
                    sitters.append(line)
                    sittings.append(position)
    expected = sum(int(count) for count in counts if re.fullmatch("[0-9]{1,18}", count))
    if len(sittings) < expected:
        notice(
            f"{students.name} lists {len(sittings):,} enrolments, but the head counts add up to "
            f"{expected:,}; if it is cut short, conflicts are missing"
        )
    draft.add_sharing(
        np.array(sitters, np.int64), np.array(sittings, np.int32), students.name, "student"
    )
    draft.notes.append("exams conflict when they share a student")
    return draft


def _key(exam: str) -> str:
    """Some copies of the data pad the numbers with zeros in only one of the two files."""
    return exam.lstrip("0") if exam.isdigit() else exam


def _beside(source: Source, ending: str) -> Source:
    stem = re.sub(r"\.(stu|crs)(\.gz)?$", "", source.name, flags=re.IGNORECASE)
    for name in (f"{stem}.{ending}", f"{stem}.{ending.upper()}", f"{stem}.{ending}.gz"):
        if (sibling := source.sibling(name)) is not None:
            return sibling
    raise InputError(f"{source.name} needs the file {stem}.{ending} beside it")

"""Invented data to try the page with."""

from importlib.resources import files
from typing import Any, NamedTuple

from equicolor.app.work import Work
from equicolor.errors import InputError


class Example(NamedTuple):
    title: str
    text: str
    settings: dict[str, Any]


EXAMPLES = {
    "pupils.csv": Example(
        "School classes",
        "36 pupils with marks, friends, and some to keep apart",
        {"groups": "Oak, Elm, Ash"},
    ),
    "workshops.csv": Example("Workshops", "24 students, each with a first and a second choice", {}),
    "exams.csv": Example(
        "Exam timetable", "12 exams, so that no student has two at once", {"k": 5}
    ),
}


def example_work(name: str) -> Work:
    if name not in EXAMPLES:
        raise InputError(f"there is no example {name!r}")
    content = files(__name__).joinpath(name).read_bytes()
    return Work().with_data(name, content).with_settings(EXAMPLES[name].settings)

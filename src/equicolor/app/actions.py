"""The changes that the page can ask for. Each function's parameters are its request's fields."""

import inspect
from collections.abc import Callable
from dataclasses import replace
from typing import Any, Literal, get_args, get_origin

from equicolor.app.desk import Desk, Kind
from equicolor.app.examples import example_work
from equicolor.errors import InputError


def example(desk: Desk, name: str) -> None:
    desk.keep(example_work(name))


def settings(desk: Desk, changes: dict[str, Any]) -> None:
    desk.keep(desk.work.with_settings(changes))


def role(desk: Desk, column: int, role: str) -> None:
    desk.keep(desk.work.with_role(column, role))


def cell(desk: Desk, row: int, column: int, text: str) -> None:
    desk.keep(desk.work.with_cells(column, {row: text}))


def cells(desk: Desk, rows: list[int], column: int, text: str) -> None:
    desk.keep(desk.work.with_cells(column, dict.fromkeys(rows, text)))


def use(desk: Desk, name: str, use: str) -> None:
    if name not in desk.work.data.files:
        raise InputError(f"the file {name!r} has not been added")
    desk.keep(desk.work.with_file(name, desk.work.data.files[name], use or None))


def remove(desk: Desk, name: str) -> None:
    desk.keep(desk.work.without_file(name))


def dismiss(desk: Desk) -> None:
    desk.work, desk.outcome = replace(desk.work, remarks=()), None


def search(desk: Desk, kind: Kind, changes: dict[str, Any], patient: bool) -> None:
    desk.keep(desk.work.with_settings(changes))
    desk.start(kind, patient=patient)


def move(desk: Desk, item: int, group: int) -> None:
    desk.keep(replace(desk.work, board=desk.work.plan.moved(item, group)))


def swap(desk: Desk, item: int, other: int) -> None:
    desk.keep(replace(desk.work, board=desk.work.plan.swapped(item, other)))


def tie(desk: Desk, item: int, other: int) -> None:
    desk.keep(desk.work.with_tie(item, other))


def lock(desk: Desk, items: list[int], locked: bool) -> None:
    desk.keep(replace(desk.work, board=desk.work.plan.with_locks(items, locked=locked)))


_ALL: list[Callable[..., None]] = [example, settings, role, cell, use, remove, dismiss, search]
_ALL += [cells, move, swap, tie, lock, Desk.undo, Desk.redo]
ACTIONS = {action.__name__: action for action in _ALL}


def perform(desk: Desk, name: str, fields: object) -> None:
    if name not in ACTIONS:
        raise InputError(f"there is no action {name!r}")
    _, *parameters = inspect.signature(ACTIONS[name]).parameters.values()
    if not isinstance(fields, dict) or fields.keys() != {one.name for one in parameters}:
        raise InputError(f"{name} takes the fields {[one.name for one in parameters]}")
    for one in parameters:
        if not _fits(fields[one.name], one.annotation):
            raise InputError(f"the field {one.name!r} of {name} has a wrong value")
    ACTIONS[name](desk, **fields)


def _fits(value: Any, annotation: Any) -> bool:
    kind = get_origin(annotation) or annotation
    if kind is Literal:
        return value in get_args(annotation)
    if type(value) is not kind:
        return False
    return kind is not list or all(_fits(one, *get_args(annotation)) for one in value)

"""Make a Click command from a function whose annotations describe its flags.

Typer does much the same, but it cannot share a set of flags between commands, and its imports
take a quarter of a small run.
"""

from __future__ import annotations

import inspect
from collections.abc import Callable
from typing import Any, NamedTuple, get_args, get_origin

import click
from click.core import ParameterSource

from equicolor.cli.running import reported
from equicolor.settings import FIELDS, Field


class Flag(NamedTuple):
    """`value` names what follows the flag, and is `None` for a switch."""

    spellings: str
    value: str | None
    help: str


class Argument(NamedTuple):
    name: str
    help: str


class Takes:
    """Stands for the flags of some sections of `Settings`. The parameter gets those given."""

    def __init__(self, *sections: str) -> None:
        self.fields = [field for field in FIELDS.values() if field.section in sections]


def as_command(name: str, function: Callable[..., None]) -> click.Command:
    """The function's parameters, in their order, are the command's."""
    parameters: list[click.Parameter] = []
    text = [inspect.getdoc(function) or ""]
    gathered: dict[str, list[Field]] = {}
    for parameter in inspect.signature(function, eval_str=True).parameters.values():
        note = get_args(parameter.annotation)[1]
        if isinstance(note, Takes):
            gathered[parameter.name] = note.fields
            parameters += map(_for_setting, note.fields)
        elif isinstance(note, Argument):
            parameters.append(click.Argument([parameter.name], metavar=note.name))
            text.append(f"{note.name}: {note.help}")
        else:
            parameters.append(_for_parameter(parameter, note))

    def run(**given: Any) -> None:
        source = click.get_current_context().get_parameter_source
        for name, fields in gathered.items():
            values = {field.name: given.pop(field.name) for field in fields}
            typed = (key for key in values if source(key) is ParameterSource.COMMANDLINE)
            given[name] = {key: values[key] for key in typed}
        with reported():
            function(**given)

    return click.Command(name, callback=run, params=parameters, help="\n\n".join(text))


def _for_setting(field: Field) -> click.Option:
    return _option(field.name, Flag(field.flag, field.value, field.help), field.kind, field.repeats)


def _for_parameter(parameter: inspect.Parameter, flag: Flag) -> click.Option:
    annotation = get_args(parameter.annotation)[0]
    kind, repeats = (get_args(annotation) or [annotation])[0], get_origin(annotation) is tuple
    if parameter.default is parameter.empty:
        return _option(parameter.name, flag, kind, repeats, required=True)
    return _option(parameter.name, flag, kind, repeats, default=parameter.default)


def _option(name: str, flag: Flag, kind: type, repeats: bool, **more: Any) -> click.Option:
    more |= {"is_flag": True} if kind is bool else {"type": kind, "multiple": repeats}
    return click.Option([*flag.spellings.split(), name], metavar=flag.value, help=flag.help, **more)

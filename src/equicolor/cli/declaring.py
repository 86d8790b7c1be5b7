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

_COMMON = "Options"
_COMMON_SETTINGS = {"k", "size", "groups", "balance", "apart_by", "together_by", "friends"}


class Flag(NamedTuple):
    """`value` names what follows the flag, and is `None` for a switch."""

    spellings: str
    value: str | None
    help: str
    heading: str = _COMMON


class Argument(NamedTuple):
    name: str
    help: str


class Takes:
    """Stands for the flags of some sections of `Settings`. The parameter gets those given."""

    def __init__(self, *sections: str) -> None:
        self.fields = [field for field in FIELDS.values() if field.section in sections]


class _Option(click.Option):
    """Click keeps the last of a repeated flag. Here values add up, or else must agree."""

    def __init__(self, name: str, flag: Flag, kind: type, repeats: bool, default: Any) -> None:
        self.heading, self._repeats, self._default = flag.heading, repeats, default
        more: dict[str, Any] = {"is_flag": True}
        if kind is not bool:
            required = default is inspect.Parameter.empty
            more = {"type": kind, "multiple": True, "required": required, "callback": self._settle}
        text = f"{flag.help} Repeatable." if repeats else flag.help
        super().__init__([*flag.spellings.split(), name], metavar=flag.value, help=text, **more)

    def _settle(self, _: click.Context, __: click.Parameter, given: tuple[Any, ...]) -> Any:
        values = tuple(dict.fromkeys(given))
        if self._repeats:
            return values
        if len(values) > 1:
            raise click.UsageError(
                f"{self.opts[0]} takes one value, but is given {values[0]!r} and {values[1]!r}."
            )
        return values[0] if values else self._default


class _Command(click.Command):
    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        rows: dict[str, list[tuple[str, str]]] = {_COMMON: []}
        for parameter in self.get_params(ctx):
            if isinstance(parameter, click.Option) and (row := parameter.get_help_record(ctx)):
                rows.setdefault(getattr(parameter, "heading", _COMMON), []).append(row)
        for heading, listed in rows.items():
            with formatter.section(heading):
                formatter.write_dl(listed)


def as_command(name: str, function: Callable[..., None]) -> click.Command:
    """The function's parameters, in their order, are the command's."""
    parameters: list[click.Parameter] = []
    text = [inspect.getdoc(function) or ""]
    gathered: dict[str, list[Field]] = {}
    for parameter in inspect.signature(function, eval_str=True).parameters.values():
        annotation, note = get_args(parameter.annotation)
        if isinstance(note, Takes):
            gathered[parameter.name] = note.fields
            parameters += map(_for_setting, note.fields)
        elif isinstance(note, Argument):
            required = parameter.default is inspect.Parameter.empty
            shown = note.name if required else f"[{note.name}]"
            parameters.append(click.Argument([parameter.name], required, metavar=shown))
            text.append(f"{note.name}: {note.help}")
        else:
            kind = (get_args(annotation) or [annotation])[0]
            repeats = get_origin(annotation) is tuple
            parameters.append(_Option(parameter.name, note, kind, repeats, parameter.default))

    def run(**given: Any) -> None:
        source = click.get_current_context().get_parameter_source
        for name, fields in gathered.items():
            values = {field.name: given.pop(field.name) for field in fields}
            typed = (key for key in values if source(key) is ParameterSource.COMMANDLINE)
            given[name] = {key: values[key] for key in typed}
        flags = {str(one.name): one.opts[0] for one in parameters if isinstance(one, _Option)}
        with reported(flags):
            function(**given)

    return _Command(name, callback=run, params=parameters, help="\n\n".join(text))


def _for_setting(field: Field) -> _Option:
    heading = _COMMON if field.name in _COMMON_SETTINGS else field.section
    flag = Flag(field.flag, field.value, field.help, heading)
    return _Option(field.name, flag, field.kind, field.repeats, field.default)

"""Tell the user what is wrong with a file, where, and which option would settle it."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from equicolor.errors import InputError
from equicolor.model.table import Place

MOST_SHOWN = 10


class Point(NamedTuple):
    """One fault or doubt as data, so that a form can show it at its cell.

    Attributes:
        source: The name of the file or the sheet.
        column: The heading of the column.
        remedies: Options of `read`, each with a value that would settle it.
    """

    text: str
    source: str = ""
    line: int | None = None
    column: str | None = None
    remedies: tuple[tuple[str, Any], ...] = ()


class Remark(str):
    """The message of an error or a notice, which knows its points."""

    points: tuple[Point, ...] = ()


class Unsettled(InputError):
    """The user must choose. With the options `meanwhile`, the rest can still be judged."""

    def __init__(self, message: str, **meanwhile: Any) -> None:
        super().__init__(message)
        self.meanwhile = meanwhile


def remark(
    place: Place, text: str, line: int | None = None, column: str | None = None, **remedies: Any
) -> Remark:
    """`text` after its place. Each remedy is an option, with a value or a list of choices."""
    offered = tuple(
        (option, value)
        for option, values in remedies.items()
        for value in (values if isinstance(values, list) else [values])
    )
    message = Remark(f"{place.name if line is None else place.at(line)}: {text}")
    message.points = (Point(text, place.name, line, column, offered),)
    return message


def points_of(problem: BaseException) -> tuple[Point, ...]:
    """The points of an error or a warning. One with no place is a single point."""
    message = problem.args[0] if problem.args else ""
    return message.points if isinstance(message, Remark) else (Point(str(problem)),)


def joined(
    errors: Sequence[InputError], separator: str = "\n", before: str = "", after: str = ""
) -> InputError:
    """Several errors as one."""
    message = Remark(before + separator.join(map(str, errors)) + after)
    message.points = tuple(point for error in errors for point in points_of(error))
    return InputError(message)


class Problems:
    """Collects the faults of one file, and raises them together when its `with` block ends.

    `column` is the heading of the column that is being read.
    """

    def __init__(self, place: Place, column: str | None = None) -> None:
        self._place = place
        self._shown: list[tuple[int, Remark]] = []
        self.column = column
        self.count = 0

    def add(self, line: int, fault: str | Callable[[], str], **remedies: Any) -> None:
        """Note a fault. One that is costly to word may be a callable, called only if shown."""
        self.count += 1
        if self.count <= MOST_SHOWN:
            text = fault if isinstance(fault, str) else fault()
            self._shown.append((line, remark(self._place, text, line, self.column, **remedies)))

    def __enter__(self) -> Problems:
        return self

    def __exit__(self, kind: object, *_: object) -> None:
        if kind is not None or not self.count:
            return
        heading = f"{self.count:,} problems:\n  " * (self.count > 1)
        rest = f"\n  and {self.count - MOST_SHOWN:,} more" * (self.count > MOST_SHOWN)
        faults = [InputError(fault) for _, fault in sorted(self._shown)]
        raise joined(faults, "\n  ", heading, rest)


@contextmanager
def located(where: str) -> Iterator[None]:
    """Add the place to an `InputError` from the model, which knows nothing of files."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{where}: {error}") from None


@contextmanager
def parsing(name: str, kind: str) -> Iterator[None]:
    """Report the failure of another library's parser, whatever it raises, as bad input."""
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in a Rust parser is no `Exception`.
        cause = str(error) or type(error).__name__
        raise InputError(f"{name} cannot be read as {kind}: {cause}") from error


def notice(message: str) -> None:
    """Warn of a reading that is probably right, but that the user should know about."""
    warnings.warn(message, stacklevel=2)


def quoted(text: object) -> str:
    """A user's text inside a message, cut short if it is long."""
    return repr(f"{text[:60]}...") if isinstance(text, str) and len(text) > 63 else repr(text)


def counted(count: int, noun: str) -> str:
    """`1 item` or `1,200 items`."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def flag(option: str, *values: str) -> str:
    """An option as it is typed on the command line, once for each value."""
    shown = (
        value if value.isalnum() else f"'{value}'" if '"' in value else f'"{value}"'
        for value in values
    )
    return " ".join(f"--{option.replace('_', '-')} {value}" for value in shown)

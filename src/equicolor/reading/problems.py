"""Tell the user what is wrong with a file, and where."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from equicolor.errors import InputError
from equicolor.model.table import Place

MOST_SHOWN = 10


class Problems:
    """Collects the faults of one file, and raises them together when its `with` block ends."""

    def __init__(self, place: Place) -> None:
        self._place = place
        self._shown: list[tuple[int, str]] = []
        self.count = 0

    def add(self, line: int, fault: str | Callable[[], str]) -> None:
        """Note a fault. One that is costly to word may be a callable, called only if shown."""
        self.count += 1
        if self.count <= MOST_SHOWN:
            self._shown.append((line, fault if isinstance(fault, str) else fault()))

    def __enter__(self) -> Problems:
        return self

    def __exit__(self, kind: object, *_: object) -> None:
        if kind is not None or not self.count:
            return
        faults = [f"{self._place.at(line)}: {fault}" for line, fault in sorted(self._shown)]
        if self.count > MOST_SHOWN:
            faults.append(f"and {self.count - MOST_SHOWN:,} more")
        heading = [f"{self.count:,} problems:"] if self.count > 1 else []
        raise InputError("\n  ".join(heading + faults))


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

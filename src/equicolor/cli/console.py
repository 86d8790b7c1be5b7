"""All that the commands print goes through here."""

from __future__ import annotations

import io
import os
import re
import shutil
import sys
from typing import TextIO

from equicolor.errors import InputError

_CONTROL = re.compile("[\0-\t\v-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def show(*lines: str) -> None:
    """Print the result, on standard output."""
    _print(sys.stdout, lines)


def show_verbatim(*lines: str) -> None:
    """Print names for another program, which needs them as they are, in UTF-8."""
    if not isinstance(sys.stdout, io.TextIOWrapper) or sys.stdout.isatty():
        show(*lines)
        return
    sys.stdout.reconfigure(encoding="utf-8")
    _write(sys.stdout, "".join(f"{one}\n" for one in lines))


def remark(*lines: str) -> None:
    """Print what is not the result, on standard error."""
    _print(sys.stderr, lines)


def notice(text: str) -> None:
    remark(f"notice: {text}")


def layout() -> tuple[int, str]:
    """The width of the screen, and the character to draw bars with."""
    encoding = getattr(sys.stdout, "encoding", None) or "ascii"
    return shutil.get_terminal_size().columns, "■".encode(encoding, "ignore").decode(
        encoding
    ) or "#"


def _print(stream: TextIO | None, lines: tuple[str, ...]) -> None:
    """A terminal would obey control characters in a user's text, so they are shown as escapes."""
    if stream is not None:
        text = "".join(f"{one}\n" for one in lines)
        _write(stream, _CONTROL.sub(lambda match: ascii(match[0])[1:-1], text))


def _write(stream: TextIO, text: str) -> None:
    encoding = stream.encoding or "utf-8"
    try:
        stream.write(text.encode(encoding, "backslashreplace").decode(encoding))
        stream.flush()
    except OSError as error:
        # Python flushes again at exit. A reader that has left is no reason to stop writing files.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        if not isinstance(error, BrokenPipeError) and stream is sys.stdout:
            raise InputError(f"cannot write to standard output: {error.strerror}") from None

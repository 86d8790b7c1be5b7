"""Write a file whole or not at all, and never over an input."""

import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from equicolor.errors import InputError
from equicolor.reading.source import PathLike


def require_writable(path: PathLike, inputs: Iterable[PathLike] = ()) -> None:
    """Refuse a path that `write_whole` could not write, or that is one of the inputs."""
    with _explained(path):
        target = Path(os.path.realpath(path))
        if target.exists():
            if any(os.path.exists(one) and target.samefile(one) for one in inputs):
                raise ValueError(
                    "it is an input file, and is never overwritten; choose another name"
                )
            if not target.is_file():
                raise ValueError("it is a folder" if target.is_dir() else "it is not a plain file")
            # This finds a read-only file, and on Windows one that a spreadsheet has open.
            target.open("r+b").close()
        elif not target.parent.is_dir():
            raise ValueError(f"there is no folder {os.path.dirname(path) or target.parent}")
        with _scratch_beside(target):
            pass


def write_whole(path: PathLike, content: bytes) -> None:
    """Replace the file in one step, so that a failure leaves the old one as it was."""
    target = Path(os.path.realpath(path))
    with _explained(path), _scratch_beside(target) as scratch:
        with scratch.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, scratch)
        os.replace(scratch, target)


@contextmanager
def _scratch_beside(target: Path) -> Iterator[Path]:
    # Unlike `tempfile`, this gives the permissions that any new file of the user's has.
    scratch = target.with_name(f".equicolor-{os.urandom(8).hex()}.tmp")
    scratch.touch(exist_ok=False)
    try:
        yield scratch
    finally:
        scratch.unlink(missing_ok=True)


@contextmanager
def _explained(path: PathLike) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"cannot write {os.fspath(path)}: {cause}") from None

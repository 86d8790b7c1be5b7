"""The one way from a path to bytes and text: standard input, gzip and encodings."""

import codecs
import gc
import gzip
import io
import os
import re
import sys
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from equicolor.errors import InputError
from equicolor.model.table import Place
from equicolor.reading.problems import notice, parsing

PathLike = str | os.PathLike[str]

MAX_BYTES = 16 << 30
MAX_EXPANSION = 200
ALWAYS_UNPACKED = 256 << 20

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_FENCE = "```"
_END_OF_FILE_PADDING = "\x1a\x00"


@dataclass(frozen=True)
class InMemory:
    """A file that is not on the disk. `beside` has the files that its format may call for."""

    name: str
    data: bytes = field(repr=False)
    beside: Mapping[str, bytes] = field(default_factory=dict, repr=False)


Readable = PathLike | InMemory


@dataclass(frozen=True)
class Source:
    """A file's unpacked content.

    Attributes:
        name: What messages call it.
        path: Where it is, so that no output replaces it.
        ending: Its lower-case suffix, without `.gz`.
    """

    name: str
    path: Path
    ending: str
    data: bytes
    given_encoding: str | None = None
    memory: InMemory | None = None

    @property
    def place(self) -> Place:
        return Place(self.name)

    @cached_property
    def encoding(self) -> str:
        for mark, encoding in _MARKS.items():
            if self.data.startswith(mark):
                return encoding
        return self.given_encoding or _unmarked_encoding(self)

    def text(self) -> str:
        """The content with every kind of line end as a line feed."""
        try:
            text = self.data.decode(self.encoding)
        except UnicodeError as error:
            line = self.data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise InputError(
                f"{self.place.at(line)}: this is not {self.encoding} text; "
                "save the file as UTF-8, or name its encoding with --encoding"
            ) from None
        text = text.lstrip("\ufeff").rstrip(_END_OF_FILE_PADDING)
        if "\r" in text:
            text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
        if "\0" in text:
            line = text.count("\n", 0, text.index("\0")) + 1
            raise InputError(f"{self.place.at(line)}: a zero byte, so this is not a text file")
        if text.startswith(_FENCE) and text.rstrip().endswith(f"\n{_FENCE}"):
            # Copied from a chat or a README. The first line end stays, to keep the lines' numbers.
            text = text[text.index("\n") : text.rindex(_FENCE)]
        return text

    def utf8(self) -> bytes:
        """`text()` as bytes, with no copy in the common case."""
        plain = self.encoding == "utf-8" and self.data.isascii() and self.data[:1] != b"`"
        if plain and not any(byte in self.data for byte in (b"\r", b"\0", b"\x1a")):
            return self.data
        return self.text().encode(errors="replace")

    def opening(self) -> str:
        """The start of the text, which is enough to tell its format."""
        start = self.data[:65536].decode(self.encoding, "replace")
        return start.replace("\r\n", "\n").replace("\r", "\n").strip("\ufeff \t\n")

    def sibling(self, name: str) -> "Source | None":
        """Another file from where this one came, if it is there."""
        if self.memory is None:
            return open_source(name, self.given_encoding) if Path(name).is_file() else None
        data = self.memory.beside.get(name)
        return None if data is None else open_source(InMemory(name, data), self.given_encoding)

    def archive(self) -> zipfile.ZipFile:
        """The content as a zip archive that unpacks to a size within the limit."""
        with parsing(self.name, "a workbook or an archive"):
            archive = zipfile.ZipFile(io.BytesIO(self.data))
        size = sum(member.file_size for member in archive.infolist())
        _require_unpackable(self.name, len(self.data), size)
        return archive


def open_source(path: Readable, encoding: str | None = None) -> Source:
    """Load a file, or standard input for `-`."""
    memory = path if isinstance(path, InMemory) else None
    name, location, data = (memory.name, Path(memory.name), memory.data) if memory else _load(path)
    if data.startswith(b"\x1f\x8b"):
        data = _gunzip(name, data)
    ending = Path(name.lower().removesuffix(".gz")).suffix
    return Source(name, location, ending, data, _known_encoding(encoding), memory)


def require_one_piped(*paths: Readable | None) -> None:
    if paths.count("-") > 1:
        raise InputError("only one file can come from standard input")


@contextmanager
def collector_paused() -> Iterator[None]:
    """The garbage collector would scan a million fresh rows again and again, to free none."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def _load(path: object) -> tuple[str, Path, bytes]:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file, not a {type(path).__name__}")
    piped = path == "-"
    name, location = ("standard input", "/dev/stdin") if piped else (os.fspath(path), path)
    try:
        return name, Path(location).absolute(), _standard_input() if piped else _file_content(name)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {name}: {getattr(error, 'strerror', 0) or error}") from None


def _standard_input() -> bytes:
    if sys.stdin is None:
        raise ValueError("it is closed")
    return sys.stdin.buffer.read() if hasattr(sys.stdin, "buffer") else sys.stdin.read().encode()


def _file_content(name: str) -> bytes:
    if os.stat(name).st_size > MAX_BYTES:
        raise ValueError(f"it is larger than the limit of {MAX_BYTES >> 30} GiB")
    return Path(name).read_bytes()


def _gunzip(name: str, packed: bytes) -> bytes:
    unpacked = io.BytesIO()
    with parsing(name, "a gzip file"), gzip.GzipFile(fileobj=io.BytesIO(packed)) as stream:
        while chunk := stream.read(1 << 24):
            unpacked.write(chunk)
            _require_unpackable(name, len(packed), unpacked.tell())
    return unpacked.getvalue()


def _require_unpackable(name: str, packed: int, unpacked: int) -> None:
    limit = min(MAX_BYTES, max(ALWAYS_UNPACKED, MAX_EXPANSION * packed))
    if unpacked > limit:
        raise InputError(
            f"{name} decompresses to more than {limit >> 20:,} MiB, the limit for its size"
        )


def _known_encoding(encoding: str | None) -> str | None:
    if encoding is None:
        return None
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        raise InputError(f"unknown encoding {encoding!r}; try utf-8, cp1250 or shift_jis") from None
    return codecs.lookup(encoding).name


def _unmarked_encoding(source: Source) -> str:
    start = source.data[:4096].rstrip(b"\0")
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) // 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        if not source.data.isascii():
            source.data.decode()
    except UnicodeDecodeError as error:
        where = source.place.at(len(source.data[: error.start + 1].splitlines()))
        lenient = source.data.decode(errors="replace")
        wrong = lenient.count("\ufffd")
        if len(lenient) - len(lenient.encode("ascii", "ignore")) >= 2 * wrong:
            raise InputError(
                f"{where}: the byte {source.data[error.start]:#x} is not UTF-8, though other text "
                "in the file is; retype it, or name the encoding with --encoding"
            ) from None
        around = source.data[max(0, error.start - 20) : error.start + 20]
        words = re.findall(r"[^\s,;]*[^\x00-\x7f][^\s,;]*", around.decode("cp1252", "replace"))
        notice(
            f"{where}: not UTF-8, so it was read as Windows-1252, giving {' '.join(words)!r}; "
            "if that looks wrong, name the encoding with --encoding"
        )
        return "cp1252"
    return "utf-8"

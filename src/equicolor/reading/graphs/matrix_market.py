"""Matrix Market files, through SciPy's reader."""

import io
import re
from inspect import signature
from typing import Any

from equicolor.errors import InputError
from equicolor.model.adjacency import entries_of
from equicolor.model.limits import require_size
from equicolor.reading.draft import Draft
from equicolor.reading.graphs.matrix import require_shape, with_entries
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import located, parsing
from equicolor.reading.source import Source

_KIND = "a Matrix Market file"
_HEAD = re.compile(rb"(.*)\n(?:[ \t]*(?:%.*)?\n)*")


def read_matrix_market(source: Source, options: ReadOptions) -> Draft:
    from scipy.io import mminfo, mmread

    # SciPy's parser can run past the end of a last line that has no line feed.
    data = source.utf8().lstrip()
    data = data if data.endswith(b"\n") else data + b"\n"
    data = _in_plain_spelling(data)
    with parsing(source.name, _KIND):
        rows, columns, entries, layout, _, symmetry = mminfo(io.BytesIO(data))
    require_shape(source.name, (rows, columns), options.columns)
    with located(source.name):
        require_size(edges=entries // 2)
    if symmetry != "general" and rows != columns:
        raise InputError(f"{source.name} is declared {symmetry}, but it is not square")
    if layout == "array" and symmetry != "general":
        entries = rows * (rows - 1 if symmetry == "skew-symmetric" else rows + 1) // 2
    if entries > data.count(b"\n") - 2:
        raise InputError(f"{source.name} declares {entries:,} entries, but it is cut short")
    # Newer SciPy warns unless it is told which kind to return, and older SciPy has no choice.
    kind: Any = {"spmatrix": False} if "spmatrix" in signature(mmread).parameters else {}
    try:
        with parsing(source.name, _KIND):
            matrix = mmread(io.BytesIO(data), **kind)
    except InputError as error:
        if line := re.search(r"Line (\d+): (?:Row|Column) index out of bounds", str(error)):
            raise InputError(
                f"{source.place.at(int(line[1]))}: the entry lies outside rows 1 to {rows:,} and "
                f"columns 1 to {columns:,}; this format counts from 1"
            ) from None
        raise
    draft = Draft(source.place, "Matrix Market matrix", range(1, columns + 1))
    return with_entries(draft, entries_of(matrix), options.columns)


def _in_plain_spelling(data: bytes) -> bytes:
    """The banner in SciPy's letter case, and numbers without Fortran's `+1.0` and `1.5D+00`."""
    head = _HEAD.match(data)
    assert head is not None  # The data ends with a line feed.
    banner, start = head[1].lower().replace(b"%matrixmarket", b"%MatrixMarket"), head.end()
    if banner == head[1] and all(data.find(sign, start) < 0 for sign in b"+dDqQ"):
        return data
    numbers = data[start:].translate(bytes.maketrans(b"dDqQE", b"eeeee"), b"+")
    return banner + data[len(banner) : start] + numbers

"""What a kernel is handed: numbers, arrays, records, and bundles of arrays.

Numba passes a tuple of arrays as seven words an array, at every call, and the compiler must then
clear them away again. For the search, which is many small steps over some thirty arrays, that
is most of the compile time. A `Bundle` is one word, and its arrays are bare spans.

Inside a kernel, a span has `len`, and indexing by one int or by two. A negative index does not
wrap, and every int is read as int64.
"""

from __future__ import annotations

import ctypes
import dataclasses
from collections import namedtuple
from functools import cache, cached_property
from typing import Any

import numpy as np


def record(*whole: str, **others: type) -> np.dtype[Any]:
    """A type whose fields are attributes, in kernels and out. Those in `whole` are int64."""
    fields = [*((name, np.int64) for name in whole), *others.items()]
    return np.dtype((np.record, np.dtype(fields, align=True)))


@dataclasses.dataclass(frozen=True, eq=False)
class Bundle:
    """The base of dataclasses whose fields are contiguous arrays of one or two dimensions."""

    @cached_property
    def _arrays(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in dataclasses.fields(self)}

    @cached_property
    def _kind(self) -> object:
        return type(self), *(array.dtype for array in self._arrays.values())

    @cached_property
    def _view(self) -> Bundle:
        view = object.__new__(type(self))
        for name, array in self._arrays.items():
            object.__setattr__(view, name, view_of(array))
        return view

    @cached_property
    def _numba_type_(self) -> Any:
        from equicolor.compiling.internals import BundleType

        return BundleType(type(self).__name__, self._arrays)

    @cached_property
    def _table(self) -> Any:
        """Each array's address, length and row width."""
        arrays = self._arrays.values()
        if not all(array.flags.c_contiguous for array in arrays):
            raise ValueError("a bundle's arrays must be contiguous")
        return np.array([(one.ctypes.data, len(one), one.shape[-1]) for one in arrays], np.uint64)

    @cached_property
    def _address(self) -> int:
        return int(self._table.ctypes.data)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), tuple(self._arrays.values())  # Addresses must not travel.


def kind_of(argument: Any) -> object:
    """All that compiled code takes for granted about an argument."""
    if isinstance(argument, np.ndarray):
        flags = argument.flags
        return argument.dtype, argument.ndim, flags.writeable, flags.c_contiguous
    if isinstance(argument, tuple):
        return tuple(map(kind_of, argument))
    if isinstance(argument, Bundle):
        return argument._kind
    return np.dtype(type(argument))  # So `int` and `np.int64` are one kind.


def size_of(argument: Any) -> int:
    """The entries of all its arrays."""
    if isinstance(argument, Bundle):
        argument = tuple(argument._arrays.values())
    return sum(map(size_of, argument)) if isinstance(argument, tuple) else np.size(argument)


def view_of(argument: Any) -> Any:
    """The same memory, read as Python's own numbers: NumPy's are slower, and overflow sooner."""
    if isinstance(argument, np.ndarray):
        if not argument.dtype.names:
            view: Any = argument.data
            # An array that came over a network may be unaligned, which Python reads only if recast.
            plain = len(view.format) == 1 or not argument.size
            return view if plain else view.cast("B").cast(argument.dtype.char, argument.shape)
        records = _structure(argument.dtype) * len(argument)
        read = records.from_buffer if argument.flags.writeable else records.from_buffer_copy
        return list(read(argument))
    if isinstance(argument, tuple):
        return tuple.__new__(type(argument), map(view_of, argument))
    if isinstance(argument, Bundle):
        return argument._view
    return argument.item() if isinstance(argument, np.generic) else argument


def unbundled(argument: Any) -> Any:
    """A bundle as a named tuple, which any Numba takes. The cache finds its class by name."""
    if not isinstance(argument, Bundle):
        return argument
    name = "_".join([type(argument).__name__.strip("_"), *argument._arrays])
    if name not in globals():
        globals()[name] = namedtuple(name, argument._arrays)
    return globals()[name](**argument._arrays)


@cache
def _structure(dtype: Any) -> Any:
    fields = [(name, np.ctypeslib.as_ctypes_type(dtype[name])) for name in dtype.names]
    return type("Record", (ctypes.Structure,), {"_fields_": fields})

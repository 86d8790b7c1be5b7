"""Hand a kernel many arrays through one pointer.

Numba passes a tuple of arrays as seven words an array, at every call, and the compiler must then
clear them away again. For the search, which is many small steps over some thirty arrays, that
is most of the compile time. A `Bundle` is one word, and its arrays are bare spans.

Inside a kernel, a span has `len`, and indexing by one int or by two. A negative index does not
wrap, and every int is read as int64. With `NUMBA_DISABLE_JIT=1` spans are the arrays themselves,
so that NumPy checks each index.
"""

from __future__ import annotations

import dataclasses
import operator
from functools import cached_property
from typing import Any

import numpy as np
from llvmlite import ir
from numba import from_dtype, types
from numba.core.typing.templates import (
    AbstractTemplate,
    AttributeTemplate,
    infer_getattr,
    infer_global,
)
from numba.extending import (
    NativeValue,
    lower_builtin,
    lower_getattr_generic,
    models,
    register_model,
    unbox,
)

Array = np.ndarray[Any, Any]

_WORD = ir.IntType(64)
_BYTE = ir.IntType(8)


def record(*whole: str, **others: type) -> np.dtype[Any]:
    """A type whose fields are attributes, in kernels and out. Those in `whole` are int64."""
    return np.dtype((np.record, [*((name, np.int64) for name in whole), *others.items()]))


@dataclasses.dataclass(frozen=True, eq=False)
class Bundle:
    """The base of dataclasses whose fields are contiguous arrays of one or two dimensions."""

    @cached_property
    def _arrays(self) -> dict[str, Array]:
        return {field.name: getattr(self, field.name) for field in dataclasses.fields(self)}

    @cached_property
    def _numba_type_(self) -> Any:
        spans = {name: _SpanType(from_dtype(array.dtype)) for name, array in self._arrays.items()}
        return _BundleType(type(self).__name__, tuple(spans.items()))

    @cached_property
    def _table(self) -> Array:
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


class _SpanType(types.Type):
    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        self.value_type = types.int64 if isinstance(dtype, types.Integer) else dtype
        super().__init__(f"span({dtype})")

    @property
    def mangling_args(self) -> tuple[str, tuple[Any, ...]]:
        return "span", (self.dtype,)


class _BundleType(types.Type):
    def __init__(self, name: str, spans: tuple[tuple[str, _SpanType], ...]) -> None:
        self.title, self.spans = name, dict(spans)
        super().__init__(f"{name}{spans}")

    @property
    def mangling_args(self) -> tuple[str, tuple[Any, ...]]:
        return self.title, tuple(self.spans.values())


@register_model(_SpanType)
@register_model(_BundleType)
class _TableModel(models.PrimitiveModel):
    """Both point into the table: a bundle at its start, and a span at its own row."""

    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, _WORD.as_pointer())


@unbox(_BundleType)
def _unbox_bundle(_: Any, bundle: Any, unboxer: Any) -> Any:
    address = unboxer.pyapi.object_getattr_string(bundle, "_address")
    word = unboxer.pyapi.long_as_ulonglong(address)
    unboxer.pyapi.decref(address)
    return NativeValue(unboxer.builder.inttoptr(word, _WORD.as_pointer()))


@infer_getattr
class _FieldTyping(AttributeTemplate):
    key = _BundleType

    def generic_resolve(self, bundle: _BundleType, name: str) -> Any:
        return bundle.spans.get(name)


@infer_global(len)
class _LengthTyping(AbstractTemplate):
    def generic(self, arguments: Any, _: Any) -> Any:
        return types.int64(*arguments) if isinstance(arguments[0], _SpanType) else None


@infer_global(operator.getitem)
@infer_global(operator.setitem)
class _IndexTyping(AbstractTemplate):
    def generic(self, arguments: Any, _: Any) -> Any:
        span, index, *stored = arguments
        if not isinstance(span, _SpanType):
            return None
        index = (
            types.UniTuple(types.int64, 2) if isinstance(index, types.BaseTuple) else types.int64
        )
        return types.none(span, index, span.dtype) if stored else span.value_type(span, index)


@lower_getattr_generic(_BundleType)
def _field(_: Any, builder: Any, bundle: _BundleType, table: Any, name: str) -> Any:
    return builder.gep(table, [_WORD(3 * list(bundle.spans).index(name))], inbounds=True)


@lower_builtin(len, _SpanType)
def _length(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
    return _entry(builder, arguments[0], 1)


@lower_builtin(operator.getitem, _SpanType, types.Any)
def _read(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    span = signature.args[0]
    stored = context.unpack_value(builder, span.dtype, _element(context, builder, span, *arguments))
    return context.cast(builder, stored, span.dtype, span.value_type)


@lower_builtin(operator.setitem, _SpanType, types.Any, types.Any)
def _write(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    span, (row, index, value) = signature.args[0], arguments
    context.pack_value(builder, span.dtype, value, _element(context, builder, span, row, index))
    return context.get_dummy_value()


def _entry(builder: Any, row: Any, column: int) -> Any:
    entry = builder.load(builder.gep(row, [_WORD(column)], inbounds=True))
    # The table never changes, so its loads may leave any loop.
    entry.set_metadata("invariant.load", builder.module.add_metadata([]))
    return entry


def _element(context: Any, builder: Any, span: _SpanType, row: Any, index: Any) -> Any:
    if index.type != _WORD:
        start = builder.mul(builder.extract_value(index, 0), _entry(builder, row, 2))
        index = builder.add(start, builder.extract_value(index, 1))
    first = builder.inttoptr(
        _entry(builder, row, 0), context.get_data_type(span.dtype).as_pointer()
    )
    return builder.gep(first, [index], inbounds=True)

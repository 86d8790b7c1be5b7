"""Every use of Numba's private parts. If one fails, `compiler` does without them."""

from __future__ import annotations

import operator
from pathlib import Path
from typing import Any

from llvmlite import ir
from numba import extending, from_dtype, types
from numba.core import caching, cgutils
from numba.core.typing import templates

_WORD = ir.IntType(64)


def enable_caching(dispatcher: Any) -> None:
    """Numba's cache, but for two things."""
    pattern = f"*.{dispatcher.py_func.__qualname__}-*.nbc"

    class Locator:
        def ensure_cache_path(self: Any) -> None:
            """Numba would pass over a read-only folder, as in a container, that has the kernel."""
            if not any(Path(self.get_cache_path()).glob(pattern)):
                super().ensure_cache_path()  # type: ignore[misc]

    class Files(caching.CompileResultCacheImpl):
        _locator_classes = tuple(
            type(one.__name__, (Locator, one), {}) for one in caching.CacheImpl._locator_classes
        )

    class Cache(caching.FunctionCache):
        _impl_class = Files
        # Numba would first set up its whole compiler. Code that cannot allocate needs none of it.
        load_overload = caching.FunctionCache._load_overload

    dispatcher._cache = Cache(dispatcher.py_func)


def ignore_constants(step: Any) -> None:
    """Numba would otherwise compile a step once more for each constant that is passed to it."""
    resolve = step.get_call_template
    step.get_call_template = lambda kinds, named: resolve(tuple(map(types.unliteral, kinds)), named)


@extending.intrinsic
def prefetch(typing_context: Any, array: Any, index: Any) -> Any:
    """LLVM's prefetch of `array[index]`. It is only a hint, so any index is safe."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(array)(context, builder, arguments[0]).data
        address = builder.bitcast(builder.gep(data, [arguments[1]]), cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, *[cgutils.int32_t] * 3])
        hint = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        # For reading, into every level of the cache, as data.
        builder.call(hint, [address, *map(cgutils.int32_t, (0, 3, 1))])
        return context.get_dummy_value()

    return types.void(array, index), generate


class _SpanType(types.Type):
    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        self.value_type = types.int64 if isinstance(dtype, types.Integer) else dtype
        super().__init__(f"span({dtype})")

    @property
    def mangling_args(self) -> tuple[str, tuple[Any, ...]]:
        return "span", (self.dtype,)


class BundleType(types.Type):
    def __init__(self, name: str, arrays: dict[str, Any]) -> None:
        self.title = name
        self.spans = {field: _SpanType(from_dtype(one.dtype)) for field, one in arrays.items()}
        super().__init__(f"{name}{self.spans}")

    @property
    def mangling_args(self) -> tuple[str, tuple[Any, ...]]:
        return self.title, tuple(self.spans.values())


@extending.register_model(_SpanType)
@extending.register_model(BundleType)
class _TableModel(extending.models.PrimitiveModel):
    """Both point into the table: a bundle at its start, and a span at its own row."""

    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, _WORD.as_pointer())


@extending.unbox(BundleType)
def _unbox_bundle(_: Any, bundle: Any, unboxer: Any) -> Any:
    address = unboxer.pyapi.object_getattr_string(bundle, "_address")
    word = unboxer.pyapi.long_as_ulonglong(address)
    unboxer.pyapi.decref(address)
    return extending.NativeValue(unboxer.builder.inttoptr(word, _WORD.as_pointer()))


@templates.infer_getattr
class _FieldTyping(templates.AttributeTemplate):
    key = BundleType

    def generic_resolve(self, bundle: BundleType, name: str) -> Any:
        return bundle.spans.get(name)


@templates.infer_global(len)
class _LengthTyping(templates.AbstractTemplate):
    def generic(self, arguments: Any, _: Any) -> Any:
        return types.int64(*arguments) if isinstance(arguments[0], _SpanType) else None


@templates.infer_global(operator.getitem)
@templates.infer_global(operator.setitem)
class _IndexTyping(templates.AbstractTemplate):
    def generic(self, arguments: Any, _: Any) -> Any:
        span, index, *stored = arguments
        if not isinstance(span, _SpanType):
            return None
        index = (
            types.UniTuple(types.int64, 2) if isinstance(index, types.BaseTuple) else types.int64
        )
        return types.none(span, index, span.dtype) if stored else span.value_type(span, index)


@extending.lower_getattr_generic(BundleType)
def _field(_: Any, builder: Any, bundle: BundleType, table: Any, name: str) -> Any:
    return builder.gep(table, [_WORD(3 * list(bundle.spans).index(name))], inbounds=True)


@extending.lower_builtin(len, _SpanType)
def _length(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
    return _entry(builder, arguments[0], 1)


@extending.lower_builtin(operator.getitem, _SpanType, types.Any)
def _read(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    span = signature.args[0]
    stored = context.unpack_value(builder, span.dtype, _element(context, builder, span, *arguments))
    return context.cast(builder, stored, span.dtype, span.value_type)


@extending.lower_builtin(operator.setitem, _SpanType, types.Any, types.Any)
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

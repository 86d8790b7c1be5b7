"""Compile a kernel or load it from Numba's cache, whatever state that cache is in."""

from __future__ import annotations

import importlib
import sys
import warnings
import zlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Any

import numba
from llvmlite.binding import get_host_cpu_name

from equicolor.compiling.bundles import kind_of, unbundled
from equicolor.compiling.clock import on_compiling
from equicolor.compiling.prefetch import prefetch

# Whose cache to use, and whether to compile with `internals`. A failure with Numba's own cache
# clears the kernel's files, which may be damaged, and so those two are tried twice.
_TRIES = [("ours", True), *[("numba", True)] * 2, *[("numba", False)] * 2]

unsaved: list[str] = []  # The kernels that this process compiled and could not keep.


def variant(kernel: Any, arguments: Any, only_cached: bool) -> Callable[..., Any] | None:
    """The kernel, compiled for such arguments. With `only_cached`, `None` if that means a wait."""
    if numba.config.DISABLE_JIT:
        return None
    errors: list[Exception] = []
    for store, tuned in _TRIES:
        files: list[Path] = []
        try:
            given = arguments if tuned else tuple(map(unbundled, arguments))
            dispatcher = _dispatcher(kernel, kind_of(given), store, tuned)
            files = _files(dispatcher)
            if not any(file.suffix == ".nbc" for file in files):
                if only_cached:
                    return None
                _prune(dispatcher)
                for tell in on_compiling:
                    tell()
            _compile(dispatcher, given)
        except Exception as error:
            errors.append(error)
            _remove(files if store == "numba" else [])
            continue
        if tuned:
            return dispatcher  # type: ignore[no-any-return]
        warnings.warn(f"Numba {numba.__version__} needs slower code: {errors[0]!r}", stacklevel=1)
        return lambda *values, run=dispatcher: run(*map(unbundled, values))
    raise errors[0]


def _dispatcher(kernel: Any, kind: object, store: str, tuned: bool) -> Any:
    """Numba names a cache file after the function, and checks only that function's source file.

    So the name tells all the source apart. It also gives each variant files of its own, which
    processes that compile different ones at once would otherwise mix up.
    """
    function = _copy(kernel.function, _namespace(kernel.function.__module__, tuned))
    source = kernel.fingerprint, numba.__version__
    target = kind, tuned, sys.version_info[:2], numba.config.CPU_NAME or get_host_cpu_name()
    for part in (source, target):
        function.__qualname__ += f"_{zlib.crc32(repr(part).encode()):08x}"
    dispatcher = _jit(function)
    with suppress(RuntimeError):  # No source or no writable folder, so nothing is cached.
        if store == "numba":
            return _jit(function, cache=True)
        _internals().enable_caching(dispatcher)
    return dispatcher


def _compile(dispatcher: Any, arguments: Any) -> None:
    try:
        dispatcher.compile(tuple(map(numba.typeof, arguments)))
    except OSError:
        if not dispatcher.signatures:  # Otherwise only the saving failed, as on a full disk.
            raise
    if not any(file.suffix == ".nbc" for file in _files(dispatcher)):
        unsaved.append(dispatcher.__name__)


@cache
def _namespace(module: str, tuned: bool) -> dict[str, Any]:
    """A module's names as compiled code sees them, with each step in its compiled form."""
    names = dict(vars(sys.modules[module]))
    for name, step in names.items():
        if not isinstance(step, FunctionType) or "step_options" not in vars(step):
            continue
        if step is prefetch and tuned:
            names[name] = _internals().prefetch
        elif step.__module__ != module:
            names[name] = _namespace(step.__module__, tuned)[step.__name__]
        else:
            names[name] = _jit(_copy(step, names), **vars(step)["step_options"])
            if tuned:
                _internals().ignore_constants(names[name])
    return names


def _internals() -> Any:
    return importlib.import_module("equicolor.compiling.internals")


def _copy(function: Any, names: dict[str, Any]) -> FunctionType:
    return FunctionType(function.__code__, names, argdefs=function.__defaults__)


def _jit(function: FunctionType, **options: object) -> Any:
    options |= {"no_cfunc_wrapper": True, "_nrt": False}
    return numba.njit(function, nogil=True, error_model="numpy", **options)


def _files(dispatcher: Any, pattern: str | None = None) -> list[Path]:
    folder, own = dispatcher.stats.cache_path, f"*.{dispatcher.py_func.__qualname__}-*.nb[ic]"
    return list(Path(folder).glob(pattern or own)) if folder else []


def _prune(dispatcher: Any) -> None:
    """Remove what was compiled from other versions of this module, or from one that is gone."""
    function = dispatcher.py_func
    source, version = Path(function.__code__.co_filename), function.__qualname__.split("_")[-2]
    for file in _files(dispatcher, "*.nb[ic]*"):
        origin = source.with_stem(file.name.partition(".")[0])
        if not origin.exists() or (origin == source and version not in file.name):
            _remove([file])


def _remove(files: Iterable[Path]) -> None:
    for file in files:
        with suppress(OSError):
            file.unlink()

"""The cache of compiled kernels: empty, damaged, read-only, full and stale."""

import errno
import functools
import os
import sys
import tempfile
import types
from pathlib import Path

import numba
import numpy as np
import pytest

from equicolor.compiling import compiler, kernels
from equicolor.compiling.bundles import record
from equicolor.compiling.clock import Clock, listed, on_compiling, running

SOURCE = """
from dataclasses import dataclass
from equicolor.compiling.bundles import Bundle
from equicolor.compiling.kernels import inlined, kernel
from equicolor.compiling.prefetch import prefetch

@dataclass(frozen=True, eq=False)
class Pair(Bundle):
    left: object
    right: object

@inlined
def product(pair, at):
    return pair.left[at] * pair.right[at].value

@kernel
def total(pair, order):
    result = {}
    for turn in range(len(order)):
        prefetch(order, turn + 1)
        result += product(pair, order[turn])
    return result
"""


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setattr(compiler, "unsaved", [])
    monkeypatch.setattr(kernels, "ways", [])
    monkeypatch.setattr("equicolor.compiling.clock.ways", kernels.ways)
    return tmp_path / "cache"


@pytest.fixture
def load(cache, tmp_path, monkeypatch):
    """Imports the module afresh, as a new process would. Returns a call of its kernel."""

    def load(start=0, name="toy"):
        path = tmp_path / f"{name}.py"
        path.write_text(SOURCE.format(start))
        module = types.ModuleType(name)
        module.__file__ = str(path)
        monkeypatch.setitem(sys.modules, name, module)
        # Only this test forgets what the process knows.
        for owner, memo in ((compiler, "_namespace"), (kernels, "_fingerprint")):
            monkeypatch.setattr(owner, memo, functools.cache(getattr(owner, memo).__wrapped__))
        monkeypatch.setattr(kernels.Kernel, "interpreted_seconds", 0.0)
        exec(compile(path.read_text(), path, "exec"), vars(module))
        pair = module.Pair(np.array([2, 3]), np.array([(5,), (7,)], record("value")))

        def call(entries=2):
            waits = []
            with listed(lambda: waits.append(1), on_compiling):
                assert module.total(pair, np.arange(entries) % 2) == start + 31 * (entries // 2)
            ready = any(module.total._variants.values())
            return "compiled" if waits else "loaded" if ready else "interpreted"

        return call

    return load


def files(cache):
    return sorted(path for path in cache.rglob("*") if path.is_file())


def compiled(call):
    with running("compiled"):
        return call()


def test_a_small_call_compiles_nothing_but_uses_what_is_cached(load, cache):
    assert load()() == "interpreted"
    assert files(cache) == []
    assert compiled(load()) == "compiled"
    assert load()() == "loaded"


def test_large_arrays_are_never_interpreted(load):
    assert load()(1_000_000) == "compiled"


def test_compiled_code_takes_over_once_interpreting_has_cost_enough(load, monkeypatch):
    seconds = iter(range(100))
    monkeypatch.setattr(kernels, "time", types.SimpleNamespace(thread_time=lambda: next(seconds)))
    call = load()
    assert [call() for _ in range(7)] == [*["interpreted"] * 5, "compiled", "loaded"]


def test_a_time_limit_compiles_at_once_and_its_clock_spares_the_wait(load, monkeypatch):
    now = [0]
    monkeypatch.setattr("equicolor.compiling.clock._waits", (0.0, np.inf))
    fake = types.SimpleNamespace(monotonic=lambda: now[0])
    monkeypatch.setattr("equicolor.compiling.clock.time", fake)
    clock, readings = Clock(limited=True), []

    def take_long():
        now[0] += 100
        readings.append(clock.seconds)

    now[0] += 2
    with clock.sparing_compilation(), listed(take_long, on_compiling):
        assert load()() == "compiled"
    now[0] += 3
    assert [*readings, clock.seconds] == [2, 5]


@pytest.mark.parametrize("suffix", [".nbc", ".nbi"])
@pytest.mark.parametrize("damage", [lambda data: data[: len(data) // 2], lambda data: b""])
def test_a_damaged_file_is_rebuilt(load, cache, suffix, damage):
    compiled(load())
    (path,) = cache.rglob(f"*{suffix}")
    path.write_bytes(damage(path.read_bytes()))
    assert compiled(load()) == "compiled"
    assert compiled(load()) == "loaded"


def refuse_writing(monkeypatch, folder):
    """Permissions would not stop root."""

    def guarded(function):
        def guard(*arguments, **options):
            if str(folder) in str([arguments, options]):
                raise OSError(errno.EROFS, "Read-only file system")
            return function(*arguments, **options)

        return guard

    for owner, name in ((tempfile, "TemporaryFile"), (os, "replace"), (Path, "unlink")):
        monkeypatch.setattr(owner, name, guarded(getattr(owner, name)))


def test_a_read_only_cache_is_read(load, cache, monkeypatch):
    compiled(load())
    refuse_writing(monkeypatch, cache)
    assert compiled(load()) == "loaded"


def test_a_damaged_read_only_cache_is_passed_over(load, cache, monkeypatch):
    compiled(load())
    for path in files(cache):
        path.write_bytes(path.read_bytes()[:40])
    refuse_writing(monkeypatch, cache)
    assert compiled(load()) == "compiled"
    assert compiled(load()) == "loaded"  # From the next folder that can be written.


def test_a_full_disk_costs_only_the_cache(load, cache, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "replace", full)
    assert compiled(load()) == "compiled"
    assert (files(cache), len(compiler.unsaved)) == ([], 1)


def test_files_of_other_versions_and_of_lost_modules_are_removed(load, cache, tmp_path):
    for name in ("toy", "kept", "lost"):
        compiled(load(name=name))
    (tmp_path / "lost.py").unlink()
    assert compiled(load(start=100)) == "compiled"
    assert [path.name.split(".")[0] for path in files(cache)] == ["kept", "kept", "toy", "toy"]


def test_a_numba_with_other_internals_compiles_and_caches_in_the_public_way(load, monkeypatch):
    monkeypatch.setitem(sys.modules, "equicolor.compiling.internals", None)
    for outcome in ("compiled", "loaded"):
        with pytest.warns(UserWarning, match="needs slower code"):
            assert compiled(load()) == outcome

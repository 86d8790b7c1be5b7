"""`equicolor compile` leaves no kernel for a later call to wait for."""

import importlib
import inspect
import pkgutil

import numpy as np
import scipy.sparse

import equicolor as ec
from equicolor.compiling import compiler
from equicolor.compiling.bundles import kind_of
from equicolor.compiling.clock import running
from equicolor.compiling.kernels import Kernel


def declared_kernels():
    names = [found.name for found in pkgutil.walk_packages(ec.__path__, "equicolor.")]
    modules = [importlib.import_module(name) for name in names if not name.endswith("__main__")]
    return {one for module in modules for one in vars(module).values() if isinstance(one, Kernel)}


def ordinary_calls():
    graph = ec.instances.random_graph(30, 3)
    matrix = scipy.sparse.csr_array((np.ones(len(graph.indices)), graph.indices, graph.indptr))
    rules = ec.Constraints(together=[(0, 1)], max_size=8, strata=np.arange(30) % 3)
    for options in ({}, {"constraints": rules}, {"weights": [0] * 30}, {"weights": [0.1] * 30}):
        ec.color(graph, 5, time_limit=0.02, **options)
        ec.color(matrix, 200, time_limit=0.02, **options)
        ec.fewest_colors(graph, time_limit=0.02, **options)
    ec.color(graph, 5, previous=dict.fromkeys(range(9), 0), time_limit=0.02)
    for method in (ec.theory.two_eq1, ec.theory.round_robin, ec.theory.strong):
        method(graph, 30, strict=False)


def test_every_kernel_is_compiled_for_every_kind_of_arguments(run, monkeypatch):
    call, kinds, absent = Kernel.__call__, set(), set()

    def noted(self, *arguments):
        kinds.add((self, self.function.__name__, kind_of(arguments)))
        absent.update((self, at, one is None) for at, one in enumerate(arguments))
        return call(self, *arguments)

    monkeypatch.setattr(Kernel, "__call__", noted)
    assert run("compile").stdout == "Everything is compiled for this machine.\n"
    compiled = set(kinds)
    for kernel in declared_kernels():
        for at, parameter in enumerate(inspect.signature(kernel.function).parameters.values()):
            for is_none in {False, "| None" in str(parameter.annotation)}:
                assert (kernel, at, is_none) in absent, (kernel.function, parameter, is_none)
    ordinary_calls()
    assert kinds == compiled


def test_it_fails_where_nothing_can_be_kept(run, monkeypatch):
    monkeypatch.setattr(compiler, "unsaved", [])
    monkeypatch.setattr(
        "equicolor.rehearsals.rehearsals", lambda: [lambda: compiler.unsaved.append("one")]
    )
    assert "set NUMBA_CACHE_DIR to a writable folder" in run("compile", 2).stderr


def test_it_does_not_claim_to_have_compiled_where_that_is_switched_off(run):
    with running("python"):
        assert "forbids compiling" in run("compile", 2).stderr

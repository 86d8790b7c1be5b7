"""A kernel does the same, bit for bit, as Python and compiled."""

import dataclasses
import math
import random

import numpy as np
import pytest

import equicolor as ec
from equicolor.compiling.bundles import Bundle, record, view_of
from equicolor.compiling.clock import running
from equicolor.compiling.kernels import Kernel
from equicolor.search.local import budget, lanes, race
from equicolor.search.local.chance import below
from equicolor.theory.methods import run_method

WEIGHTS = [
    lambda chance: 1,
    lambda chance: chance.randrange(100),
    lambda chance: chance.random(),
    lambda chance: chance.randrange(1 << 54),
    lambda chance: 1 << chance.randrange(90),
    lambda chance: chance.randrange(1000) * (chance.random() < 0.15),  # A class may weigh 0.
]


def arrays_in(argument):
    if isinstance(argument, Bundle):
        argument = tuple(getattr(argument, field.name) for field in dataclasses.fields(argument))
    if isinstance(argument, tuple):
        return [array for part in argument for array in arrays_in(part)]
    return [argument] if isinstance(argument, np.ndarray) and argument.flags.writeable else []


@pytest.fixture
def compared(monkeypatch):
    """Makes each kernel call twice from the same memory. Holds the names of those called."""
    call, names = Kernel.__call__, set()

    def both(self, *arguments):
        arrays = arrays_in(arguments)
        before, outcomes = [array.copy() for array in arrays], []
        for way in ("python", "compiled"):
            for array, old in zip(arrays, before, strict=True):
                array[...] = old
            with running(way):
                result = call(self, *arguments)
            outcomes.append([result, *(array.tobytes() for array in arrays)])
        unlike = [at for at, pair in enumerate(zip(*outcomes, strict=True)) if pair[0] != pair[1]]
        assert not unlike, f"{self.function.__name__} differs in its result (0) or arrays {unlike}"
        names.add(self.function.__name__)
        return result

    monkeypatch.setattr(Kernel, "__call__", both)
    return names


def test_the_search(compared, monkeypatch):
    monkeypatch.setattr(budget, "_DEEP_WORK", 60_000)
    monkeypatch.setattr(race, "_FIRST_ROUND", 4_000)
    monkeypatch.setattr(race, "_WORK_ON_TIES", 4_000)
    monkeypatch.setattr(lanes, "_SHORTEST_WALK", 2_000)
    monkeypatch.setattr(lanes, "_PASSES_OF_FIRST_WALK", 0)
    monkeypatch.setattr(lanes, "_FIRST_ANNEALING", 0)
    for seed in range(78):
        chance = random.Random(seed)
        n, k = chance.randrange(17, 50), chance.randrange(3, 9)
        graph = ec.instances.random_graph(n, chance.uniform(0, 1.5 * k), seed=seed)
        weights = [WEIGHTS[seed % len(WEIGHTS)](chance) for _ in range(n)]
        marks = [chance.choice([chance.random(), chance.randrange(9)]) for _ in range(n)]
        pairs = [chance.sample(range(n), 2) for _ in range(2 * n)]
        options = [
            {},
            {},
            {"constraints": ec.Constraints(allowed={2: 0, 3: (1, 2)})},
            {"constraints": ec.Constraints(max_size=math.ceil(n / k), strata=np.arange(n) % 3)},
            {"previous": {vertex: chance.randrange(k) for vertex in range(n - 3)}},
            {"aims": [ec.Mean(marks), ec.Std(marks), ec.Mix(np.arange(n) % 3)]},
            {"aims": [ec.Total(marks)], "shares": np.arange(k) + 1},
            {"minimize": "peak", "constraints": ec.Constraints(max_load=sum(weights) * 2 // k + 1)},
            {"wishes": ec.Wishes(apart=pairs[:n], together=pairs[n:], colors={0: [1], 1: [2, 0]})},
            {"wishes": ec.Wishes(with_any={one: [other] for one, other in pairs})},
            {"constraints": ec.Constraints(quotas=[ec.Quota(np.arange(n) % 5, alone=False)])},
            {"minimize": "peak"},
            {"aims": [ec.Mean(np.roll(marks, step)) for step in range(8)]},
        ][seed % 13]
        try:
            ec.color(graph, k, weights=weights, seed=seed, workers=1, **options)
        except ec.NoColoringError:
            continue
    ec.fewest_colors(graph, workers=1)
    assert {
        "repair",
        "anneal",
        "level",
        "resplit",
        "trade",
        "refill",
        "_place",
        "_saturate",
        "_first_fit",
    } <= compared


@pytest.mark.parametrize("method", ["hajnal_szemeredi", "strong", "round_robin"])
def test_the_constructions(compared, method):
    for seed in range(10):
        weights = "equal" if method == "hajnal_szemeredi" else "heavy-tailed"
        graph = ec.instances.regular_graph(60, 3, weights=weights, seed=seed)
        run_method(method, graph, {"hajnal_szemeredi": 4, "strong": 9}.get(method, 60))
    assert compared


def test_the_random_numbers_are_those_of_mmix():
    (holder,), state = view_of(np.array([(7,)], record(random=np.uint64))), 7
    for _ in range(100):
        state = (state * 6364136223846793005 + 1442695040888963407) % 2**64
        assert below(holder, 1000) == (state >> 32) * 1000 >> 32


@pytest.mark.parametrize("shape", [(6,), (2, 3), (0, 3)])
@pytest.mark.parametrize("kind", [np.int32, np.int64, np.float64])
def test_an_unaligned_array_is_read_and_written_in_place(shape, kind):
    array = np.ndarray(shape, kind, bytearray(49), offset=1)
    view = view_of(array)
    for number, index in enumerate(np.ndindex(shape)):
        view[index] += number
    assert len(view) == len(array)
    assert array.ravel().tolist() == list(range(array.size))

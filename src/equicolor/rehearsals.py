"""What `equicolor compile` runs, so that no later call waits for the compiler."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import equicolor as ec
from equicolor.checker.clashes import has_clash
from equicolor.model.arrays import compact_color_type
from equicolor.model.compressed import copy_if_canonical
from equicolor.model.radix import sorted_rows
from equicolor.model.request import bind_request
from equicolor.reading.graphs.scanner import scan_compiled
from equicolor.search.construct.draining import drain
from equicolor.search.construct.rearranging import Table
from equicolor.search.construct.resuming import count_compiled
from equicolor.search.construct.saturation import color_first_fit
from equicolor.search.translate.request import translate
from equicolor.theory.steps.probes import few_colors


def rehearsals() -> list[Callable[[], object]]:
    """Calls that between them reach every kernel, with every kind of arguments."""
    graph = ec.instances.regular_graph(200, 8)
    indptr, indices, fine = graph.indptr, graph.indices, np.arange(200) ** 0.5
    calls: list[Callable[[], Any]] = []
    for rules in (None, ec.Constraints(allowed={0: 0})):
        color = partial(ec.color, graph, constraints=rules)
        calls.append(partial(color, 6, weights=fine))  # No bound is met, so each search runs.
        calls += [partial(color, k, time_limit=0) for k in (1 << 7, 1 << 15)]
    calls.append(partial(ec.color, graph, 6, aims=[ec.Mean(fine)]))
    calls.append(partial(ec.color, graph, 6, aims=[ec.Mean(fine**power) for power in range(9)]))
    calls.append(partial(ec.color, graph, 40, weights=fine, minimize="peak"))
    bins = ec.Constraints(max_load=6)
    calls.append(
        partial(ec.color, ec.Graph.from_edges([], 5, [3, 3, 2, 2, 2]), 2, constraints=bins)
    )
    for k in (1, 1 << 7, 1 << 15):
        colors = np.zeros(200, compact_color_type(k))
        calls += [partial(scan, indptr, indices, colors) for scan in (has_clash, count_compiled)]
        calls.append(partial(color_first_fit, indptr, indices, k))
    lopsided = translate(bind_request(ec.Graph.from_edges([], 4), 2))
    for kind in (np.int8, np.int16, np.int32):
        calls.append(partial(drain, lopsided, np.zeros(4, kind), np.array([4, 0])))
    pair = ec.Graph.from_edges([(0, 1)], 20_000)
    calls.append(partial(ec.color, pair, 2, previous=dict.fromkeys(range(20_000), 0)))
    table = Table(lopsided, np.array([0, 0, 0, 1]), np.array([3, 1]), 0)
    calls += [table.match, table.nudge]
    for columns in (indices, indices.astype(np.int32), indices.astype(np.int64)):
        calls.append(partial(copy_if_canonical, indptr, columns))
    uneven = ec.Graph.from_edges([(0, 5), (1, 5)], range(6))  # Dealing leaves it uneven.
    return [
        *calls,
        lambda: ec.fewest_colors(graph, time_limit=0),
        lambda: [sorted_rows(count, indices, indices) for count in (200, 1 << 17)],
        lambda: scan_compiled(b"1 10000000000\n"),
        lambda: ec.theory.hajnal_szemeredi(graph, 9, strict=False),
        lambda: ec.theory.strong(graph, 24),
        lambda: ec.theory.randomized(graph, 9, 0.01, strict=False),
        lambda: ec.theory.partition_equitable(uneven, 3, [0] * 6, strict=False),
        lambda: ec.theory.components(ec.instances.regular_graph(6000, 1), 2),
        lambda: ec.theory.paths(ec.instances.regular_graph(12_000, 1), 3),
        lambda: ec.theory.soft_conflicts(ec.Graph.from_edges([], 200), 2, ec.Wishes(apart=graph)),
        lambda: few_colors(ec.instances.random_graph(60_000, 17)),
        lambda: few_colors(ec.instances.regular_graph(6000, 1)),
    ]

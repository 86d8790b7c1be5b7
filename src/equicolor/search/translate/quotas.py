"""Turn rules and a previous plan into the `PackedRules` that kernels read."""

from __future__ import annotations

import math
from itertools import chain

import numpy as np

from equicolor.model.arrays import Array, group_by, offsets
from equicolor.model.graph import Graph
from equicolor.model.rules import Rules
from equicolor.search.problem import PackedRules
from equicolor.search.translate.contradictions import common_choices, refuse_contradictions


def pack_rules(
    graph: Graph, k: int, rules: Rules, vertex_of: Array, previous: Array | None
) -> tuple[PackedRules, list[Array]]:
    """The packed rules, and the small strata, which are better kept apart as cliques.

    Each array of small strata has a row of items for every stratum of one size.
    """
    count = int(vertex_of.max(initial=-1)) + 1
    choices = common_choices(graph, rules, vertex_of)
    refuse_contradictions(graph, k, rules, vertex_of, choices)
    quota_of, totals, apart = _split_strata(rules, k, len(graph))
    fewest, most = (np.repeat(limit[:, None], k, 1) for limit in (totals // k, -(-totals // k)))
    holders, quotas = vertex_of[quota_of >= 0], quota_of[quota_of >= 0]
    if rules.min_size is not None or rules.max_size is not None:
        holders = np.concatenate([holders, vertex_of])
        quotas = np.concatenate([quotas, np.full(len(graph), len(totals))])
        fewest = np.vstack([fewest, np.zeros(k, int) if rules.min_size is None else rules.min_size])
        most = np.vstack(
            [most, np.full(k, len(graph)) if rules.max_size is None else rules.max_size]
        )
    holders_at, holder_rows = _count_pairs(quotas, holders, len(fewest))
    homed = (
        np.empty(0, int) if previous is None else np.flatnonzero((previous >= 0) & (previous < k))
    )
    homes = homed if previous is None else previous[homed]
    lists = [choices.get(vertex, ()) for vertex in range(count)]
    packed = PackedRules(
        offsets(np.fromiter(map(len, lists), np.int64, count)),
        np.fromiter(chain.from_iterable(lists), np.int64),
        *_count_pairs(holders, quotas, count),
        holders_at,
        holder_rows[:, 0].copy(),
        *_count_pairs(vertex_of[homed], homes, count),
        fewest.astype(np.int64),
        most.astype(np.int64),
    )
    return packed, apart


def _split_strata(rules: Rules, k: int, items: int) -> tuple[Array, Array, list[Array]]:
    """Each item's quota or -1, each quota's number of items, and the small strata."""
    if rules.strata is None:
        return np.full(items, -1), np.empty(0, np.int64), []
    starts, members = group_by(rules.strata.codes + 1, len(rules.strata.names) + 1)
    starts, sizes = starts[1:-1], np.diff(starts)[1:]
    # A stratum of at most k items has at most one in a class. Its clique costs size² and its
    # quota costs k.
    small = sizes <= min(k, max(8, math.isqrt(k)))
    apart = [
        members[starts[sizes == size, None] + np.arange(size)]
        for size in np.unique(sizes[small & (sizes > 1)])
    ]
    numbers = np.append(np.where(small, -1, np.cumsum(~small) - 1), -1)
    return numbers[rules.strata.codes], sizes[~small], apart


def _count_pairs(rows: Array, keys: Array, count: int) -> tuple[Array, Array]:
    """CSR lists of each row's distinct keys, each beside the number of times it occurs."""
    pairs, times = np.unique(rows.astype(np.int64) << 32 | keys, return_counts=True)
    starts = offsets(np.bincount(pairs >> 32, minlength=count))
    return starts, np.column_stack([pairs & 0xFFFFFFFF, times]).astype(np.int64)

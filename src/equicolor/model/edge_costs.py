"""What each conflict of a graph that was read would cost if it were only a wish."""

from typing import NamedTuple

import numpy as np

from equicolor.model.arrays import Array
from equicolor.model.weights import Weights, read_weights


class Sharing(NamedTuple):
    """`members[i]` has the resource numbered `sets[i]`. Each one that two items share costs 1."""

    sets: Array
    members: Array
    heading: str = ""  # What the input calls a resource, such as "student".


class Counted(NamedTuple):
    """Pairs with a count. A pair that is listed twice, as a whole grid has it, counts once."""

    tails: Array
    heads: Array
    counts: Weights


def edge_costs(
    sources: tuple[Sharing | Counted, ...], count: int, tails: Array, heads: Array
) -> Weights | None:
    """The sum over the sources for each edge, in sorted order, and 1 where they give nothing."""
    if not sources or not len(tails):
        return None
    keys, total = tails.astype(np.int64) * count + heads, np.zeros(len(tails), np.int64)
    for source in sources:
        ends, costs = _shared(source, count) if isinstance(source, Sharing) else _counted(source)
        wanted = np.minimum(*ends).astype(np.int64) * count + np.maximum(*ends)
        edges = keys.searchsorted(wanted).clip(max=len(keys) - 1)
        present, part = keys[edges] == wanted, np.zeros(len(keys), costs.dtype)
        np.maximum.at(part, edges[present], costs[present])
        total = total + part
    return read_weights(np.where(total == 0, 1, total), range(len(total)))


def _shared(source: Sharing, count: int) -> tuple[tuple[Array, Array], Array]:
    from scipy import sparse

    shape = (int(source.sets.max(initial=0)) + 1, count)
    entries = np.ones(len(source.sets), bool), (source.sets, source.members)
    having = sparse.csr_array(entries, shape=shape)
    incidence = having.astype(np.int64)  # As truth values first, so a repeated row counts once.
    both = sparse.triu(incidence.T @ incidence, 1, format="coo")
    return (both.row, both.col), both.data


def _counted(source: Counted) -> tuple[tuple[Array, Array], Array]:
    values = source.counts.values
    small = source.counts.unit == 1 and values.dtype == np.int64 and values.max(initial=0) < 1 << 48
    return source[:2], values if small else np.array(source.counts.tolist(), object)

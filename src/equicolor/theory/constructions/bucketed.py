"""Nearly EQ1 for any weights, from a number of colors that depends only on ε and Δ.

The heaviest vertices form blocks of k, and the others fall in buckets of nearly equal weight.
A little weight is deferred, until the buckets' sizes are multiples of k and grow geometrically.
That keeps η small, so blocks and buckets can be spread evenly. The deferred vertices go in last.
"""

import math
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from equicolor.checker import certify_request
from equicolor.model.arrays import Array, offsets
from equicolor.model.coloring import Coloring
from equicolor.model.request import Request
from equicolor.model.weights import Weights
from equicolor.theory import catalogue
from equicolor.theory.steps.arguments import read_problem, require
from equicolor.theory.steps.augmenting import spread_parts
from equicolor.theory.steps.blocks import Blocks, in_blocks
from equicolor.theory.steps.dealing import fill_up
from equicolor.theory.steps.epsilon import ln_above, read_eps

_NEAR_AN_EDGE = 1e-6  # In buckets; far above the error of the logarithms.


def bucketed(graph: Any, k: int, eps: Any, *, weights: Any = None, strict: bool = True) -> Coloring:
    """A coloring with α ≤ 1+3ε, for ε ≤ 0.1 and k ≥ 4(1+1/ε)²(ln(1/ε)+4)Δ.

    `eps=None` takes the best ε for k. The cost is that of a sort and of `partition_equitable`.

    >>> import equicolor as ec
    >>> pairs = ec.instances.regular_graph(10_000, 1)
    >>> ec.theory.bucketed(pairs, 3051, 0.1).guarantee.alpha
    Fraction(13, 10)

    Barman and Viswanathan, "Equitable Colorings of Vertex-Weighted Graphs", section 6.
    """
    graph, k, weights = read_problem(graph, k, weights)
    promise = catalogue.bucketed(graph, k, read_eps(eps))
    guarantee = require(promise, strict)
    colors, _ = spread_parts(
        graph, k, bucket_and_defer(weights, k, catalogue.eps_of(promise)).parts
    )
    fill_up(graph, k, weights, colors)
    return certify_request(Request(graph, k, weights), colors, guarantee)


class Bucketing(NamedTuple):
    """The parts to spread, and how many vertices each kind of deferral kept out of them."""

    parts: Blocks
    remainders: int = 0
    outgrown: int = 0


def bucket_and_defer(weights: Weights, k: int, eps: Fraction) -> Bucketing:
    """The blocks and the surviving buckets. Vertices of weight zero are in neither."""
    order = weights.heaviest_first[: np.count_nonzero(weights.values)]
    in_front = k * math.ceil(1 / eps**2)
    blocks = in_blocks(order[:in_front], k)
    if len(order) <= in_front:
        return Bucketing(blocks)

    rest = order[in_front:]
    numbers, firsts, sizes = np.unique(
        bucket_numbers(weights.values[rest], eps), return_index=True, return_counts=True
    )
    whole = sizes - sizes % k
    kept = _survivors(numbers.tolist(), whole.tolist(), eps)
    buckets = [rest[firsts[bucket] : firsts[bucket] + whole[bucket]] for bucket in kept]
    parts = Blocks(
        np.concatenate([blocks.vertices, *buckets]), offsets(np.append(blocks.sizes, whole[kept]))
    )
    return Bucketing(parts, int((sizes - whole).sum()), int(whole.sum() - whole[kept].sum()))


def bucket_numbers(falling: Array, eps: Fraction) -> Array:
    """For each positive weight, the largest j at which it is at most the first over (1+ε)^j."""
    if falling.dtype == object:
        logs = np.array([math.log(w.numerator) - math.log(w.denominator) for w in falling])
    else:
        logs = np.log(falling)
    depths = (logs[0] - logs) / math.log1p(eps)
    numbers: Array = np.floor(depths).astype(np.int64)

    doubtful = np.flatnonzero(np.abs(depths - np.rint(depths)) < _NEAR_AN_EDGE)
    distinct, firsts, which = np.unique(falling[doubtful], return_index=True, return_inverse=True)
    edges = np.rint(depths[doubtful[firsts]]).astype(np.int64).tolist()
    top = Fraction(falling.item(0))
    settled = [
        edge - (Fraction(weight) * (1 + eps) ** edge > top)
        for weight, edge in zip(distinct.tolist(), edges, strict=True)
    ]
    numbers[doubtful] = np.array(settled)[which]
    return numbers


def _survivors(numbers: list[int], sizes: list[int], eps: Fraction) -> list[int]:
    """The buckets that outgrow, by 1+ε a stride, every survivor a whole number of strides before.

    The others weigh next to nothing beside that survivor. The last one sets the hardest test.
    """
    stride = math.ceil((1 + 1 / eps) * ln_above(1 / eps) + 1)
    last: dict[int, int] = {}
    kept = []
    for bucket, (number, size) in enumerate(zip(numbers, sizes, strict=True)):
        before = last.get(number % stride)
        if size and (
            before is None
            or size > (1 + eps) ** ((number - numbers[before]) // stride) * sizes[before]
        ):
            last[number % stride] = bucket
            kept.append(bucket)
    return kept

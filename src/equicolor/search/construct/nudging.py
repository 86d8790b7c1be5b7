"""Close small gaps between many classes, by swapping vertices of nearly the same weight."""

from __future__ import annotations

import numpy as np

from equicolor.compiling.kernels import inlined, kernel
from equicolor.model.arrays import Array
from equicolor.search.problem import Problem

_VERTICES_AT_ONCE = 1 << 18  # Ctrl-C is seen between two calls of a kernel.


def nudge(problem: Problem, rising: Array, kinds: Array, colors: Array, loads: Array) -> None:
    """One pass over `rising`, in which each of the `kinds` is a run that is sorted by weight."""
    level = int(np.partition(loads, problem.k // 2)[problem.k // 2])
    row = rising, kinds, problem.weight[rising], colors[rising]
    for start in range(0, len(rising), _VERTICES_AT_ONCE):
        span = start, min(start + _VERTICES_AT_ONCE, len(rising))
        _nudge(problem.indptr, problem.indices, colors, loads, level, *row, *span)


@kernel
def _nudge(
    indptr: Array,
    indices: Array,
    colors: Array,
    loads: Array,
    level: int,
    vertices: Array,
    kinds: Array,
    weights: Array,
    classes: Array,
    start: int,
    stop: int,
) -> None:
    """A heavy class looks down the row and a light one up, in ever longer strides."""
    for here in range(start, stop):
        own = classes[here]
        excess = loads[own] - level
        sign, stride, best, most = 1 if excess > 0 else -1, 1, here, 0.0
        while excess and 0 <= here - sign * stride < len(vertices):
            there = here - sign * stride
            shift = sign * (weights[here] - weights[there])
            if shift > 2 * abs(excess) or kinds[there] != kinds[here]:
                break
            # Half of what the sum of the loads' squares would fall by.
            gain = float(shift) * float(sign * (loads[own] - loads[classes[there]]) - shift)
            if gain > most and may_swap(indptr, indices, colors, vertices[here], vertices[there]):
                best, most = there, gain
            stride += 1 + stride // 2
        other = classes[best]
        if best != here:
            colors[vertices[here]], colors[vertices[best]] = other, own
            classes[here], classes[best] = other, own
            loads[own] += weights[best] - weights[here]
            loads[other] += weights[here] - weights[best]


@inlined
def may_swap(indptr: Array, indices: Array, colors: Array, one: int, other: int) -> bool:
    """Whether neither vertex has a neighbor of the other's color."""
    meetings = 0
    for vertex, color in ((one, colors[other]), (other, colors[one])):
        for at in range(indptr[vertex], indptr[vertex + 1]):
            meetings += colors[np.uint32(indices[np.uint64(at)])] == color
        if meetings:
            return False
    return True

"""Questions that kernels ask about a problem."""

from __future__ import annotations

from equicolor.compiling.kernels import inlined
from equicolor.model.arrays import Array
from equicolor.search.problem import PackedGraph, PackedRules


@inlined
def locate(ascending: Array, start: int, stop: int, value: int) -> int:
    """The position of `value` in `ascending[start:stop]`, or -1."""
    length = stop - start
    while length > 1:
        half = length >> 1
        start += half if ascending[start + half] <= value else 0
        length -= half
    return start if length == 1 and ascending[start] == value else -1


@inlined
def bit_is_set(graph: PackedGraph, vertex: int, other: int) -> bool:
    return bool((graph.bits[vertex, other >> 3] >> (other & 7)) & 1)


@inlined
def stretch_of(rules: PackedRules | None, color: int) -> int:
    return 1 if rules is None else int(rules.stretch[color])


@inlined
def may_take(rules: PackedRules | None, vertex: int, color: int) -> bool:
    if rules is None:
        return True
    start, stop = rules.choices_at[vertex], rules.choices_at[vertex + 1]
    return bool(start == stop or locate(rules.choices, start, stop, color) >= 0)


@inlined
def amount_of(starts: Array, rows: Array, vertex: int, key: int) -> int:
    """The amount beside `key` in a vertex's homes or likes, or 0."""
    amount = 0
    for at in range(starts[vertex], starts[vertex + 1]):
        if rows[at, 0] == key:
            amount += rows[at, 1]
    return amount


@inlined
def displaced_by(rules: PackedRules, vertex: int, source: int, target: int) -> int:
    """How many more items are away from their previous color after this move."""
    leaving = amount_of(rules.homes_at, rules.homes, vertex, source)
    return leaving - amount_of(rules.homes_at, rules.homes, vertex, target)

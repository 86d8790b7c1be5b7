"""What a move does to one vertex's own affairs: its previous color, its likes and its company."""

from __future__ import annotations

from equicolor.compiling.kernels import inlined
from equicolor.search.local.lookups import amount_of
from equicolor.search.local.state import State
from equicolor.search.problem import PackedRules

# The faults of wishes are numbered in blocks: one for each vertex twice, then one for each wish.
LIKES, LINKS, COMPANY = range(3)


@inlined
def wish_fault(state: State, block: int, number: int) -> int:
    return len(state.color) * (block + 1) + (len(state.amounts) + 1) * len(state.classes) + number


@inlined
def forgone(rules: PackedRules, vertex: int, source: int, target: int) -> int:
    """How much more the vertex's wishes for colors cost after this move."""
    saved = amount_of(rules.likes_at, rules.likes, vertex, source)
    return saved - amount_of(rules.likes_at, rules.likes, vertex, target)


@inlined
def regret(rules: PackedRules, vertex: int, color: int) -> int:
    """How much more they cost in this color than in its best."""
    most = 0
    for at in range(rules.likes_at[vertex], rules.likes_at[vertex + 1]):
        most = max(most, rules.likes[at, 1])
    return most - amount_of(rules.likes_at, rules.likes, vertex, color)


@inlined
def is_lonely(rules: PackedRules, state: State, wish: int) -> bool:
    """Whether a `with_any` wish is unmet."""
    color, lonely = state.color[rules.company[rules.company_at[wish]]], True
    for at in range(rules.company_at[wish] + 1, rules.company_at[wish + 1]):
        lonely &= state.color[rules.company[at]] != color
    return lonely

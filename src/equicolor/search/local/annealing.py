"""Balance a valid coloring by annealing over flips of Kempe chains, so that it stays valid.

A lone vertex is a chain, so moves and swaps are single and paired flips. The energy is the sum
of each class's squared distance from the goal's window. It knows nothing of aims, shares
and wishes.
"""

from __future__ import annotations

from typing import Any

from equicolor.compiling.kernels import inlined, kernel, pasted, subkernel
from equicolor.model.arrays import Array
from equicolor.search.local.chains import Chains, apply_flips, find_chains, flip
from equicolor.search.local.chance import below, exponential
from equicolor.search.local.goal import REACHED, aim, excess, keep_if_best, slide
from equicolor.search.local.state import State
from equicolor.search.local.windows import breach
from equicolor.search.problem import PackedGraph, PackedRules

_TRIES_A_CHAIN = 3


@kernel
def anneal(
    graph: PackedGraph,
    rules: PackedRules | None,
    state: State,
    space: Chains,
    goals: Array,
    best: Array,
    even_prices: Array,
    heat: float,
    cooling: float,
    until: int,
) -> None:
    """Search until the tally's work reaches `until`, while `heat` falls by the factor `cooling`."""
    goal, tally = goals[0], state.tally[0]
    aim(rules, state, goal)
    start = next_look = tally.work
    while tally.work < until and goal.focus != REACHED:
        now = heat * cooling ** ((tally.work - start) / (until - start))
        left, right = choose_pair(goal, state)
        count = find_chains(graph, rules, state, space, left, right)
        _stir(rules, state, space, goal, left, right, count, now * now)
        apply_flips(graph, rules, state, space, count, left + right)
        # Looking for a record costs a pass over the classes, or all vertices, so it is paced.
        if tally.work >= min(next_look, until):
            before = tally.work
            keep_if_best(rules, state, goal, best)
            if below(tally, 8) == 0:
                slide(rules, state, goal, even_prices, 0)
            next_look = tally.work + 4 * (tally.work - before)


@subkernel
def choose_pair(goal: Any, state: State) -> tuple[int, int]:
    """A class that tends to lie outside the window, and one that tends to be its opposite."""
    classes, tally = state.classes, state.tally[0]
    k = len(classes)
    most_looks = min(k, 1 + 2 * len(state.color) // k)
    left, worst = 0, -1
    for _ in range(1 + below(tally, 2) * below(tally, most_looks)):
        color = below(tally, k)
        outside = excess(goal, classes[color].load, classes[color].top)
        if outside > worst:
            left, worst = color, outside
    right, widest = 0, -1
    for _ in range(1 + (below(tally, 4) == 0) * below(tally, most_looks)):
        color = (left + 1 + below(tally, k - 1)) % k
        if abs(classes[color].load - classes[left].load) > widest:
            right, widest = color, abs(classes[color].load - classes[left].load)
    return left, right


@pasted
def _stir(
    rules: PackedRules | None,
    state: State,
    space: Chains,
    goal: Any,
    left: int,
    right: int,
    count: int,
    temperature: float,
) -> None:
    """Flip chains on paper, one or two at a time, by the Metropolis rule."""
    tally, chains = state.tally[0], space.chains
    load, total = state.classes[left].load, state.classes[left].load + state.classes[right].load
    tops = state.classes[left].top, state.classes[right].top
    highest = max(tops)
    energy = _energy(goal, load, total, tops)
    tries = min(_TRIES_A_CHAIN * count, count * count)
    if rules is None and count == 1:
        tries = 0  # The two classes would only trade names.
    ceiling = energy + temperature * exponential(tally)
    for _ in range(tries):
        one, two = 1 + below(tally, count), 1 + below(tally, count)
        two = two if two != one and below(tally, 4) else 0
        new_load = load - chains[one].shift - (chains[two].shift if two else 0)
        if _energy(goal, new_load, total, (highest, highest)) > ceiling:
            continue
        tally.work += 25
        new_tops = _flip_two(chains, count, one, two, tops)
        new_energy = _energy(goal, new_load, total, new_tops)
        if new_energy <= ceiling and _keeps_rules(rules, state, space, left, right, one, two):
            load, tops, energy = new_load, new_tops, new_energy
            ceiling = energy + temperature * exponential(tally)
        else:
            _flip_two(chains, 0, one, two, tops)
    tally.work += 8 * tries


@inlined
def _energy(goal: Any, load: int, total: int, tops: tuple[int, int]) -> float:
    left, right = float(excess(goal, load, tops[0])), float(excess(goal, total - load, tops[1]))
    return left * left + right * right


@inlined
def _flip_two(
    chains: Array, count: int, one: int, two: int, tops: tuple[int, int]
) -> tuple[int, int]:
    """Flip chain `one`, and `two` unless it is 0. Returns each side's heaviest item."""
    left_top, right_top = tops
    lost = False
    for index in (one, two):
        if index:
            chain = chains[index]
            lost |= chain.left_top == tops[0] or chain.right_top == tops[1]
            flip(chain)
            left_top, right_top = max(left_top, chain.left_top), max(right_top, chain.right_top)
    if lost:
        # Nothing else is above the old figures, so the first chains that match them end the scan.
        left_top = max(chains[one].left_top, chains[two].left_top)
        right_top = max(chains[one].right_top, chains[two].right_top)
        for index in range(count + 1):
            left_top = max(left_top, chains[index].left_top)
            right_top = max(right_top, chains[index].right_top)
            if left_top >= tops[0] and right_top >= tops[1]:
                break
    return left_top, right_top


@inlined
def _keeps_rules(
    rules: PackedRules | None,
    state: State,
    space: Chains,
    left: int,
    right: int,
    one: int,
    two: int,
) -> bool:
    """Whether the two flips just made keep every rule. If so, they are added to `carried`."""
    if rules is None:
        return True
    _carry(rules, state, space, left, right, one, two, 1)
    if _carry(rules, state, space, left, right, one, two, 0):
        return True
    _carry(rules, state, space, left, right, one, two, -1)
    return False


@subkernel
def _carry(
    rules: PackedRules,
    state: State,
    space: Chains,
    left: int,
    right: int,
    one: int,
    two: int,
    times: int,
) -> bool:
    """Add `times` the chains' amounts to `carried`. Returns whether their rules hold."""
    holds = True
    for index in (one, two):
        chain = space.chains[index]
        for place in range(chain.start, chain.stop if index else chain.start):
            vertex = space.vertices[place]
            rightward = (state.color[vertex] == left) == (chain.flipped == 1)
            for at in range(rules.entries_at[vertex], rules.entries_at[vertex + 1]):
                gauge = rules.entries[at]
                space.carried[gauge] += rules.amounts[at] * (times if rightward else -times)
                for color, sign in ((left, -1), (right, 1)):
                    amount = state.amounts[gauge, color] + sign * space.carried[gauge]
                    holds &= breach(rules, state.windows[gauge], gauge, color, amount) == 0
                state.tally[0].work += 5
    return holds

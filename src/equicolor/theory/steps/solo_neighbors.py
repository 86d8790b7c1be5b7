"""The hard half of Kierstead–Kostochka: even out the sizes when no path of classes does.

One class is a vertex too *large* and one a vertex too *small*. A class has an arc to another if
one of its vertices has no neighbor there. It is *accessible* if arcs lead from it to the small
class, and *terminal* if every other accessible class has a way there that avoids it. A vertex
outside the accessible classes has a neighbor in each of them. Where it has just one in a terminal
class, those two are *solo neighbors*. Counting edges shows that one of two cases holds, and each
settles some classes for good and leaves the same problem on the others.

Kierstead, Kostochka, Mydlarz and Szemerédi, "A fast algorithm for equitable coloring".
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from equicolor.model.arrays import Array, offsets
from equicolor.theory.steps.arguments import stuck

_UNREACHED = -1


class _Moves(NamedTuple):
    """What can move where among the unsettled classes, before a step changes anything."""

    colors: Array
    movable: Array  # By vertex and class.
    arcs: Array  # By class and class.
    small: int
    large: int

    def ways_to_small(self, avoiding: int | None = None) -> Array:
        """Each accessible class's next class on a shortest way to the small one."""
        return _search_tree(self.arcs.T, self.small, avoiding)

    def shift(self, path: list[int], colors: Array) -> None:
        """Move one vertex along each arc of `path`."""
        for source, target in pairwise(path):
            colors[np.argmax(self.movable[:, target] & (self.colors == source))] = target


def restore_sizes(tails: Array, heads: Array, colors: Array, k: int) -> list[str]:
    """Make all classes of `colors` equal in size, and name the case of each step.

    `tails` (ascending) and `heads` hold each edge in both directions.
    """
    unsettled = np.ones(k, bool)
    cases: list[str] = []
    while np.ptp(sizes := np.bincount(colors, minlength=k)):
        moves = _survey(tails, heads, colors, unsettled, sizes)
        onward = moves.ways_to_small()
        accessible = onward != _UNREACHED
        if accessible[moves.large]:
            moves.shift(_path(onward, moves.large), colors)
            return [*cases, "path"]
        unsettled &= ~accessible
        outer, inner = _solo_edges(tails, heads, colors, unsettled, _terminal(moves, onward))
        free = np.flatnonzero(moves.movable[:, accessible].sum(axis=1)[inner])
        if len(free):
            _move_solo_neighbor(moves, accessible, outer[free[0]], inner[free[0]], colors)
            cases.append("movable solo neighbor")
        else:
            reopened = _trade_for_two(moves, tails, heads, outer, inner, unsettled, colors)
            unsettled[reopened] = True
            cases.append("shared solo neighbor")
    return cases


def _move_solo_neighbor(
    moves: _Moves, accessible: Array, outer: int, inner: int, colors: Array
) -> None:
    """Case 1: `inner` leaves toward the small class, and `outer` takes its place."""
    home = moves.colors[inner]
    target = int(np.argmax(moves.movable[inner] & accessible))
    moves.shift(_path(moves.ways_to_small(avoiding=home), target), colors)
    colors[inner], colors[outer] = target, home


def _trade_for_two(
    moves: _Moves,
    tails: Array,
    heads: Array,
    outer: Array,
    inner: Array,
    unsettled: Array,
    colors: Array,
) -> int:
    """Case 2: a vertex is the solo neighbor of two non-adjacent ones, and trades with the first.

    Its class becomes the small one, and is returned. The second can now move there.
    """
    backward = _search_tree(moves.arcs, moves.large)
    independent = _maximal_independent_set(tails, heads, moves, backward != _UNREACHED)
    shared = np.bincount(inner[independent[outer]], minlength=len(colors))
    if shared.max() < 2:
        raise stuck(len(unsettled), "cannot even out the class sizes")
    hub = int(shared.argmax())
    first = outer[independent[outer] & (inner == hub)][0]
    home = int(moves.colors[hub])
    moves.shift(_path(moves.ways_to_small(), home), colors)
    moves.shift(_path(backward, moves.colors[first])[::-1], colors)
    colors[first] = home
    # The hub has a neighbor in every other accessible class, so too few are left to block these.
    allowed = np.setdiff1d(np.flatnonzero(unsettled), colors[heads[tails == hub]])
    if not len(allowed):
        raise stuck(len(unsettled), "cannot even out the class sizes")
    colors[hub] = allowed[0]
    return home


def _survey(tails: Array, heads: Array, colors: Array, unsettled: Array, sizes: Array) -> _Moves:
    movable = np.outer(unsettled[colors], unsettled)
    movable[tails, colors[heads]] = False
    movable[np.arange(len(colors)), colors] = False
    arcs = np.array([movable[colors == color].any(axis=0) for color in range(len(sizes))])
    return _Moves(colors.copy(), movable, arcs, int(sizes.argmin()), int(sizes.argmax()))


def _terminal(moves: _Moves, onward: Array) -> Array:
    terminal: Array = onward != _UNREACHED
    others = np.count_nonzero(terminal) - 1
    terminal[moves.small] = False
    for color in np.intersect1d(onward, np.flatnonzero(terminal)):  # The leaves need no test.
        terminal[color] = np.count_nonzero(moves.ways_to_small(color) != _UNREACHED) == others
    return terminal


def _solo_edges(
    tails: Array, heads: Array, colors: Array, inaccessible: Array, terminal: Array
) -> tuple[Array, Array]:
    """The pairs of a vertex in an inaccessible class and its only neighbor in a terminal one."""
    crossing = inaccessible[colors[tails]] & terminal[colors[heads]]
    outer, inner = tails[crossing], heads[crossing]
    keys = outer.astype(np.int64) * len(terminal) + colors[inner]
    _, places, counts = np.unique(keys, return_index=True, return_counts=True)
    return outer[places[counts == 1]], inner[places[counts == 1]]


def _maximal_independent_set(tails: Array, heads: Array, moves: _Moves, classes: Array) -> Array:
    """A mask of the large class, extended greedily within `classes`."""
    starts = offsets(np.bincount(tails, minlength=len(moves.colors)))
    chosen: Array = moves.colors == moves.large
    for vertex in np.flatnonzero(classes[moves.colors] & ~chosen):
        chosen[vertex] = not chosen[heads[starts[vertex] : starts[vertex + 1]]].any()
    return chosen


def _search_tree(arcs: Array, root: int, avoiding: int | None = None) -> Array:
    """Each class's parent in a breadth-first search from `root`, which is its own parent."""
    parents = np.full(len(arcs), _UNREACHED)
    parents[root] = root
    allowed = np.arange(len(arcs)) != avoiding
    frontier = np.array([root])
    while len(frontier):
        outgoing = arcs[frontier]
        found = np.flatnonzero(outgoing.any(axis=0) & allowed & (parents == _UNREACHED))
        parents[found] = frontier[outgoing[:, found].argmax(axis=0)]
        frontier = found
    return parents


def _path(parents: Array, color: int) -> list[int]:
    """The classes from `color` up to the root."""
    path = [int(color)]
    while parents[path[-1]] != path[-1]:
        path.append(int(parents[path[-1]]))
    return path

"""Use each color once in a block of k. Haxell's alternating tree frees one for a stuck vertex.

Each finished block has a *holder* of the color, and a *pick* that will hold it afterwards: at
first the holder. The picks stay independent. A vertex of the block is *eligible* as its pick if
the holder could take that vertex's color in exchange, and at least k−Δ ≥ 2Δ are. The picks
adjacent to a vertex are its *blockers*.

The tree is a stack of vertices with their blockers, rooted at the stuck vertex. With b blockers
on it, their blocks have 2Δb eligible vertices, and fewer than that are adjacent to the stack. So
it can always grow, until a vertex with no blockers replaces one. The blocker counts, read from
the root, then fall lexicographically, so the root is freed in the end.

A short block is padded with isolated vertices that are not stored: `~c` is the one with color c.

After Aharoni, Berger and Ziv, "Independent systems of representatives in weighted graphs".
"""

from typing import NamedTuple

import numpy as np

from equicolor.compiling.kernels import kernel, subkernel
from equicolor.model.arrays import Array
from equicolor.model.graph import Graph
from equicolor.theory.steps.arguments import no_colors, stuck_at
from equicolor.theory.steps.blocks import Blocks
from equicolor.theory.steps.dealing import NONE, Whole, mark_neighbors, new_marks
from equicolor.theory.steps.lookahead import look_ahead

_NO_CANDIDATE = 1 << 30


class _Tree(NamedTuple):
    """The coloring so far, and room for one repair at a time."""

    indptr: Array
    indices: Array
    order: Array
    starts: Array
    colors: Array
    block_of: Array
    holder: Array  # By block; NONE until the repair meets the block.
    pick: Array
    met: Array  # The blocks that have a holder.
    stack: Array
    blockers: Array  # Level d's are blockers[ends[d]:ends[d + 1]].
    ends: Array
    cover: Array  # By vertex: its neighbors on the stack, blockers included.
    marks: Array
    counters: Array


_MET, _STAMP = range(2)


def color_strongly(graph: Graph, k: int, blocks: Blocks) -> tuple[Array, int]:
    """Colors that differ within each block, and the most levels that a repair's tree had."""
    colors, count = no_colors(graph), len(blocks.sizes)
    order = blocks.vertices.astype(np.int32)
    block_of = np.empty(len(graph), np.int32)
    block_of[order] = np.arange(count, dtype=np.int32).repeat(blocks.sizes)
    holder, pick, met, stack, blockers, ends = np.full((6, count + 3), NONE, np.int64)
    tree = _Tree(
        graph.indptr, graph.indices, order, blocks.starts, colors, block_of,
        holder, pick, met, stack, blockers, ends,
        np.zeros(len(graph), np.int32), new_marks(k), np.zeros(2, np.int64),
    )  # fmt: skip
    vertex, levels = _color_blocks(tree, np.arange(k, dtype=np.int32), new_marks(k))
    if vertex != NONE:
        raise stuck_at(graph, k, vertex)
    return colors, levels


@kernel
def _color_blocks(tree: _Tree, ring: Array, marks: Array) -> tuple[int, int]:
    """Returns the vertex for which no room could be made or `NONE`, and the most levels.

    A block's unused colors lie in `ring` from the current turn on. The next block carries on
    from there, so short blocks cost nothing extra and do not pile up in the same classes.
    """
    k, deepest = len(ring), 0
    for block in range(len(tree.starts) - 1):
        for turn in range(tree.starts[block], tree.starts[block + 1]):
            vertex, unused = tree.order[turn], k - (turn - tree.starts[block])
            look_ahead(tree.indptr, tree.indices, tree.colors, tree.order, turn)
            mark_neighbors(tree.indptr, tree.indices, tree.colors, vertex, marks, turn)
            first, skipped = turn % k, 0
            while skipped < unused and marks[ring[(first + skipped) % k]] == turn:
                skipped += 1
            if skipped < unused:
                free = (first + skipped) % k
                ring[first], ring[free] = ring[free], ring[first]
            else:
                levels = _make_room(tree, vertex, ring[first])
                if levels == NONE:
                    return int(vertex), deepest
                deepest = max(deepest, levels)
            tree.colors[vertex] = ring[first]
    return NONE, deepest


@subkernel
def _make_room(tree: _Tree, root: int, color: int) -> int:
    """Recolor finished blocks until no neighbor of `root` has `color`.

    Returns the most levels that the tree had above its root, or `NONE` if it could not grow.
    """
    tree.ends[0] = 0
    top: Whole = np.int64(0)
    deepest = top
    _push(tree, top, np.int64(root), color)
    while tree.ends[1] > 0:
        vertex, block = _least_blocked(tree, top, color)
        if block == NONE:
            return NONE
        top += 1
        deepest = max(deepest, top)
        _push(tree, top, vertex, color)
        while top > 0 and tree.ends[top + 1] == tree.ends[top]:
            top = _replace_pick(tree, top, block)
            block = tree.block_of[tree.stack[top]]
    _cover(tree, np.int64(root), np.int64(-1))
    _exchange_colors(tree, color)
    return int(deepest)


@subkernel
def _is_pick(tree: _Tree, vertex: int, color: int) -> bool:
    block = tree.block_of[vertex]
    if tree.holder[block] == NONE:
        return bool(tree.colors[vertex] == color)
    return bool(tree.pick[block] == vertex)


@subkernel
def _cover(tree: _Tree, vertex: Whole, change: Whole) -> None:
    if vertex >= 0:
        for entry in range(tree.indptr[vertex], tree.indptr[vertex + 1]):
            tree.cover[tree.indices[entry]] += change


@subkernel
def _push(tree: _Tree, level: Whole, vertex: Whole, color: int) -> None:
    tree.stack[level] = vertex
    end = tree.ends[level]
    _cover(tree, vertex, np.int64(1))
    if vertex >= 0:
        for entry in range(tree.indptr[vertex], tree.indptr[vertex + 1]):
            neighbor = tree.indices[entry]
            if _is_pick(tree, neighbor, color):
                tree.blockers[end] = neighbor
                _cover(tree, tree.blockers[end], np.int64(1))
                end += 1
                block = tree.block_of[neighbor]
                if tree.holder[block] == NONE:
                    tree.holder[block] = tree.pick[block] = neighbor
                    tree.met[tree.counters[_MET]] = block
                    tree.counters[_MET] += 1
    tree.ends[level + 1] = end


@subkernel
def _least_blocked(tree: _Tree, top: Whole, color: int) -> tuple[int, int]:
    """An eligible vertex away from the stack with the fewest blockers, and its block."""
    best, best_block, fewest = NONE, NONE, _NO_CANDIDATE
    for place in range(tree.ends[top + 1]):
        block = tree.block_of[tree.blockers[place]]
        tree.counters[_STAMP] += 1
        stamp = tree.counters[_STAMP]
        mark_neighbors(
            tree.indptr, tree.indices, tree.colors, tree.holder[block], tree.marks, stamp
        )
        for turn in range(tree.starts[block], tree.starts[block + 1]):
            vertex = tree.order[turn]
            # Whatever is on the stack has a neighbor there, so it is covered as well.
            if tree.marks[tree.colors[vertex]] != stamp and not tree.cover[vertex]:
                blockers = 0
                for entry in range(tree.indptr[vertex], tree.indptr[vertex + 1]):
                    blockers += _is_pick(tree, tree.indices[entry], color)
                if blockers == 0:
                    return vertex, block
                if blockers < fewest:
                    best, best_block, fewest = vertex, block, blockers
            tree.marks[tree.colors[vertex]] = stamp
        for spare in range(len(tree.marks) - 1):
            if tree.marks[spare] != stamp:
                return ~spare, block
    return best, best_block


@subkernel
def _replace_pick(tree: _Tree, top: Whole, block: int) -> Whole:
    """Make the top vertex its block's pick. Returns the level that the old pick blocked."""
    old = tree.pick[block]
    tree.pick[block] = tree.stack[top]
    while True:
        _cover(tree, tree.stack[top], np.int64(-1))
        top -= 1
        start, stop = tree.ends[top], tree.ends[top + 1]
        for place in range(start, stop):
            if tree.blockers[place] == old:
                _cover(tree, old, np.int64(-1))
                tree.blockers[place] = tree.blockers[stop - 1]
                tree.ends[top + 1] -= 1
                return top
        for place in range(start, stop):
            _cover(tree, tree.blockers[place], np.int64(-1))


@subkernel
def _exchange_colors(tree: _Tree, color: int) -> None:
    """Swap each holder's color with its pick's. The holders are independent, so none clash."""
    for place in range(tree.counters[_MET]):
        block = tree.met[place]
        holder, pick = tree.holder[block], tree.pick[block]
        tree.colors[holder] = tree.colors[pick] if pick >= 0 else ~pick
        if pick >= 0:
            tree.colors[pick] = color
        tree.holder[block] = NONE
    tree.counters[_MET] = 0

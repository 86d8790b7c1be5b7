"""EQ1 and even parts from 3Δ colors, by using each color at most once in each block of k."""

from __future__ import annotations

from typing import Any

import numpy as np

from equicolor.checker import certify
from equicolor.compiling.kernels import kernel
from equicolor.model.arrays import Array
from equicolor.model.coloring import Coloring
from equicolor.model.graph import Graph
from equicolor.model.rules import Rules
from equicolor.theory import catalogue
from equicolor.theory.alternating_tree import Tree, make_room, new_tree
from equicolor.theory.arguments import no_colors, read_problem, require, stuck_at
from equicolor.theory.blocks import Blocks, by_key, in_blocks, read_parts
from equicolor.theory.dealing import NONE, mark_neighbors, new_marks
from equicolor.theory.lookahead import look_ahead


def strong(graph: Any, k: int, *, weights: Any = None, strict: bool = True) -> Coloring:
    """An EQ1 coloring, for k ≥ 3Δ and any weights.

    Each class takes one of the k heaviest vertices, one of the next k, and so on. Without its
    first vertex, it is then no heavier than any other. It takes O(m + n log n) time plus the
    repairs, which are short in practice but have no known polynomial bound.

    >>> import equicolor as ec
    >>> ec.theory.strong(ec.instances.lower_bound(3), 9).is_eq1
    True

    Haxell, "On the strong chromatic number"; Haviv, "Fair Allocation under Conflict Constraints
    via Strong Colorability".
    """
    graph, k, weights = read_problem(graph, k, weights)
    guarantee = require(catalogue.strong(graph, k), strict)
    colors, _ = color_strongly(graph, k, in_blocks(weights.heaviest_first, k))
    return certify(graph, k, weights, colors, guarantee=guarantee)


def strong_partition(graph: Any, k: int, parts: Any, *, strict: bool = True) -> Coloring:
    """A coloring that spreads every part over the classes to within one, for k ≥ 3Δ.

    `parts` gives each vertex a label, as a sequence, a mapping or an attribute's name; a blank
    one belongs to no part. The cost and the sources are those of `strong`.

    >>> import equicolor as ec
    >>> pairs = ec.Graph.from_edges([(0, 3), (1, 4), (2, 5)])
    >>> classes = ec.theory.strong_partition(pairs, 3, list("aaabbb")).classes
    >>> [["aaabbb"[vertex] for vertex in members] for members in classes]
    [['a', 'b'], ['a', 'b'], ['a', 'b']]
    """
    graph, k, weights = read_problem(graph, k)
    strata = read_parts(parts, graph)
    guarantee = require(catalogue.strong_partition(graph, k), strict)
    # The blanks become one more part, which costs no colors.
    blocks = by_key(np.arange(len(graph)), strata.codes + 1).cut(k)
    colors, _ = color_strongly(graph, k, blocks)
    return certify(graph, k, weights, colors, Rules(strata=strata), guarantee)


def color_strongly(graph: Graph, k: int, blocks: Blocks) -> tuple[Array, int]:
    """Colors that differ within each block, and the most levels that a repair's tree had."""
    colors = no_colors(graph)
    tree = new_tree(graph, k, blocks, colors)
    vertex, levels = _color_blocks(tree, np.arange(k, dtype=np.int32), new_marks(k))
    if vertex != NONE:
        raise stuck_at(graph, k, vertex)
    return colors, levels


@kernel
def _color_blocks(tree: Tree, ring: Array, marks: Array) -> tuple[int, int]:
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
                levels = make_room(tree, vertex, ring[first])
                if levels == NONE:
                    return int(vertex), deepest
                deepest = max(deepest, levels)
            tree.colors[vertex] = ring[first]
    return NONE, deepest

"""A tournament tree: the smallest of many changing keys, with no unpredictable branch.

Leaves fill the second half of `tree`, and `tree[1]` is the smallest. A key carries its leaf's
number in its low bits.
"""

from __future__ import annotations

import numpy as np

from equicolor.compiling.kernels import inlined
from equicolor.model.arrays import Array

ABSENT = np.iinfo(np.int64).max


def leaf_bits(count: int) -> int:
    return max(count - 1, 1).bit_length()


def build_tree(keys: Array) -> Array:
    """The tree of `keys`, which must leave room for `leaf_bits`."""
    bits = leaf_bits(len(keys))
    leaves = 1 << bits
    tree = np.full(2 * leaves, ABSENT, np.int64)
    tree[leaves : leaves + len(keys)] = (keys << bits) | np.arange(len(keys))
    while leaves := leaves // 2:
        tree[leaves : 2 * leaves] = tree[2 * leaves : 4 * leaves].reshape(-1, 2).min(axis=1)
    return tree


@inlined
def set_key(tree: Array, leaf: int, key: int) -> None:
    node = len(tree) // 2 + leaf
    tree[node] = key
    while node > 1:
        key = min(key, tree[node ^ 1])
        node >>= 1
        tree[node] = key


@inlined
def lower_key(tree: Array, leaf: int, key: int) -> None:
    """`set_key` for a key that falls, which seldom reaches far up."""
    node = len(tree) // 2 + leaf
    while node and key < tree[node]:
        tree[node] = key
        node >>= 1

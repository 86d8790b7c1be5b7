"""Sort millions of arcs into CSR rows by radix, in linear time."""

from __future__ import annotations

import numpy as np

from equicolor.compiling.kernels import kernel, over_rows, subkernel
from equicolor.model.arrays import Array, offsets

_BLOCK_ENTRIES = 1 << 15  # A block of rows is sorted while it is in the cache.
_MOST_BLOCK_BITS = 11
_DIGIT_BITS = 11
_DIGIT_MASK = (1 << _DIGIT_BITS) - 1


def sorted_rows(count: int, tails: Array, heads: Array) -> tuple[Array, Array]:
    """`indptr` and `indices` of the arcs and their reverses, without loops or repeats."""
    tails, heads = (np.require(ends, np.int32, ["C", "W"]) for ends in (tails, heads))
    column_bits = max(count - 1, 1).bit_length()
    block_bits = min((2 * len(tails) // _BLOCK_ENTRIES).bit_length(), _MOST_BLOCK_BITS, column_bits)
    row_bits = column_bits - block_bits
    sizes = np.zeros(1 << block_bits, np.int64)
    _count_blocks(tails, heads, row_bits, sizes)
    starts = offsets(sizes)
    # A key is a row within its block, then a column.
    keys = np.empty(starts[-1], np.uint32 if row_bits + column_bits <= 32 else np.int64)
    _fill_blocks(tails, heads, row_bits, column_bits, starts[:-1].copy(), keys)
    degrees = np.zeros(count, np.int64)

    def sort(first: int, stop: int) -> None:
        spare = np.empty(sizes[first:stop].max(initial=0), keys.dtype)
        counts = np.empty(_DIGIT_MASK + 1, np.int64)
        _sort_blocks(
            keys, starts, sizes, degrees, spare, counts, row_bits, column_bits, first, stop
        )

    over_rows(sort, starts)
    blocks = [keys[start : start + size] for start, size in zip(starts, sizes, strict=False)]
    return offsets(degrees), np.concatenate(blocks, dtype=np.int32, casting="unsafe")


@kernel
def _count_blocks(tails: Array, heads: Array, row_bits: int, sizes: Array) -> None:
    for arc in range(len(tails)):
        if tails[arc] != heads[arc]:
            sizes[tails[arc] >> row_bits] += 1
            sizes[heads[arc] >> row_bits] += 1


@kernel
def _fill_blocks(
    tails: Array, heads: Array, row_bits: int, column_bits: int, ends: Array, keys: Array
) -> None:
    row_mask = (1 << row_bits) - 1
    for arc in range(len(tails)):
        tail, head = tails[arc], heads[arc]
        if tail != head:
            keys[ends[tail >> row_bits]] = (tail & row_mask) << column_bits | head
            ends[tail >> row_bits] += 1
            keys[ends[head >> row_bits]] = (head & row_mask) << column_bits | tail
            ends[head >> row_bits] += 1


@kernel
def _sort_blocks(
    keys: Array,
    starts: Array,
    sizes: Array,
    degrees: Array,
    spare: Array,
    counts: Array,
    row_bits: int,
    column_bits: int,
    first: int,
    stop: int,
) -> None:
    """Leave each block's distinct columns at its start, and their number in `sizes`."""
    for block in range(first, stop):
        own = keys[starts[block] : starts[block + 1]]
        ordered, other = own, spare[: len(own)]
        for shift in range(0, row_bits + column_bits, _DIGIT_BITS):
            _sort_by_digit(ordered, other, counts, shift)
            ordered, other = other, ordered
        kept, previous = 0, -1
        for key in ordered:
            if key != previous:
                own[kept] = key & ((1 << column_bits) - 1)
                degrees[(block << row_bits) + (key >> column_bits)] += 1
                kept, previous = kept + 1, key
        sizes[block] = kept


@subkernel
def _sort_by_digit(keys: Array, ordered: Array, counts: Array, shift: int) -> None:
    for digit in range(len(counts)):
        counts[digit] = 0
    for key in keys:
        counts[(key >> shift) & _DIGIT_MASK] += 1
    total = 0
    for digit in range(len(counts)):
        counts[digit], total = total, total + counts[digit]
    for key in keys:
        digit = (key >> shift) & _DIGIT_MASK
        ordered[np.uint64(counts[digit])] = key
        counts[digit] += 1

"""Random numbers for kernels. The state is a field of the caller's record, so lanes share none."""

from __future__ import annotations

from typing import Any

import numpy as np

from equicolor.compiling.kernels import inlined

# The multiplier of Knuth's MMIX generator, of which only the high half is used.
_MULTIPLIER = np.uint64(6364136223846793005)
_INCREMENT = np.uint64(1442695040888963407)
_HALF = np.uint64(32)


@inlined
def below(holder: Any, bound: int) -> int:
    """A random int in `range(bound)`, for a bound of at most 2**31."""
    holder.random = holder.random * _MULTIPLIER + _INCREMENT
    drawn: Any = np.int64(holder.random >> _HALF)
    return int((drawn * bound) >> 32)


@inlined
def exponential(holder: Any) -> float:
    """A random number with mean 1: the rise in energy that one step of annealing may take."""
    return float(-np.log((below(holder, 1 << 30) + 1) / (1 << 30)))

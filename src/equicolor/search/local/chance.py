"""Random numbers for kernels. The state is a field of the caller's record, so lanes share none."""

from __future__ import annotations

import math
from typing import Any

from equicolor.compiling.kernels import inlined

# Knuth's MMIX generator, of which only the high half is used. Its constants are negated, since
# Numba takes only an int from 2**63 up as unsigned, and signed arithmetic may not overflow.
_MULTIPLIER, _INCREMENT = 2**64 - 6364136223846793005, 2**64 - 1442695040888963407


@inlined
def below(holder: Any, bound: int) -> int:
    """A random int in `range(bound)`, for a bound of at most 2**31."""
    holder.random = -(holder.random * _MULTIPLIER + _INCREMENT)  # The field keeps 64 bits.
    return int(((holder.random >> 32) * bound) >> 32)


@inlined
def exponential(holder: Any) -> float:
    """A random number with mean 1: the rise in energy that one step of annealing may take."""
    return -math.log((below(holder, 1 << 30) + 1) / (1 << 30))

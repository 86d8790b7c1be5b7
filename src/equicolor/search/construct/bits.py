"""Sets of up to `WIDTH` classes as the bits of one word.

Gathering the neighbors' classes in a register is several times faster than marking them in an
array, where each store waits for the color that gives its address.
"""

from __future__ import annotations

import numpy as np

from equicolor.compiling.kernels import inlined
from equicolor.model.arrays import Array, frozen

WIDTH = 62
_MODULUS = 67  # Each power of two in a word leaves another remainder.

PLACES = np.zeros(_MODULUS, np.int8)
PLACES[(1 << np.arange(WIDTH + 1, dtype=np.int64)) % _MODULUS] = np.arange(WIDTH + 1)
frozen(PLACES)


@inlined
def lowest_bit(word: int, places: Array) -> int:
    """The place of the lowest 1 in a positive word. `places` is `PLACES`."""
    return int(places[np.uint64(word & -word) % np.uint64(_MODULUS)])

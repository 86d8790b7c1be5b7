"""Count each category in each class, in memory that does not grow with their product."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from equicolor.model.arrays import Array
from equicolor.model.columns import Strata


class Cells(NamedTuple):
    """The counts that are not 0, by category and then by color."""

    categories: Array
    colors: Array
    counts: Array


def count_cells(strata: Strata, colors: Array, k: int) -> Cells:
    counted = (strata.codes >= 0) & (colors >= 0)
    cells = strata.codes[counted].astype(np.int64) * k + colors[counted]
    if len(strata.names) * k <= len(cells):
        table = np.bincount(cells)
        cells = np.flatnonzero(table)
        counts = table[cells]
    else:
        cells, counts = np.unique(cells, return_counts=True)
    return Cells(cells // k, cells % k, counts)


def count_ranges(
    strata: Strata, colors: Array, k: int, shares: Sequence[Fraction] | None = None
) -> tuple[Array, Array]:
    """For each category, the least and the most count / share that a class has."""
    categories, classes, counts = count_cells(strata, colors, k)
    if shares is not None:
        counts = counts.astype(object) / np.array(shares, object)[classes]
    most = np.zeros(len(strata.names), counts.dtype)
    np.maximum.at(most, categories, counts)
    fewest = np.where(np.bincount(categories, minlength=len(most)) == k, most, 0)
    np.minimum.at(fewest, categories, counts)
    return fewest, most

import math
from collections import Counter
from fractions import Fraction

import oracle
from theory_cases import (
    at_threshold,
    cases,
    families,
    part_labels,
)

from equicolor import theory


@families
def test_partition_equitable_at_its_threshold(family):
    for delta, case in cases(family, count=lambda delta: 90 * delta):
        for parts in part_labels(case):
            sizes = sorted(Counter(part for part in parts if part is not None).values())
            eta = max(Fraction(sum(sizes[: t + 1]), size) for t, size in enumerate(sizes))
            k = math.ceil((4 * eta + 2) * delta)
            coloring = at_threshold(theory.partition_equitable, case, k, parts)
            assert oracle.spreads_parts_evenly(coloring.colors.tolist(), parts, k)

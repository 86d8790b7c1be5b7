import oracle
from theory_cases import at_threshold, cases, families, part_labels

from equicolor import theory


@families
def test_strong_partition_at_its_threshold(family):
    for delta, case in cases(family, count=lambda delta: 31 * delta):
        nearly_full = [vertex // max(3 * delta - 1, 1) for vertex in range(case.n)]
        for parts in [*part_labels(case), nearly_full]:
            coloring = at_threshold(theory.strong_partition, case, 3 * delta, parts)
            assert oracle.spreads_parts_evenly(coloring.colors.tolist(), parts, 3 * delta)

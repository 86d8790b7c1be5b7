from collections import Counter

import numpy as np
import oracle
from theory_cases import Case

from equicolor.theory.steps.augmenting import spread_parts
from equicolor.theory.steps.blocks import in_blocks


def test_augmenting_paths_take_several_steps_under_the_hypothesis():
    longest = Counter()
    for seed in range(300):
        case = Case("regular", 1, 24, 2 * seed)
        colors, steps = spread_parts(case.graph, 6, in_blocks(np.arange(case.n), case.n))
        assert oracle.is_proper(colors, case.edges, 6)
        assert oracle.spreads_parts_evenly(colors, [0] * case.n, 6)
        longest[steps] += 1
    assert longest[2] > 0

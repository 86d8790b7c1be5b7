import itertools
from collections import Counter

import numpy as np
import oracle
from theory_cases import Case

from equicolor.theory.steps.blocks import in_blocks
from equicolor.theory.steps.strong_coloring import color_strongly


def test_strong_repairs_with_trees_of_several_levels():
    deepest = Counter()
    for delta, seed in itertools.product((1, 2), range(150)):
        case, k = Case("regular", delta, 60, 2 * seed), 3 * delta
        colors, levels = color_strongly(case.graph, k, in_blocks(np.arange(case.n), k))
        assert oracle.is_proper(colors, case.edges, k)
        assert oracle.spreads_parts_evenly(colors, [v // k for v in range(case.n)], k)
        deepest[levels] += 1
    assert deepest[2] > 0
    assert max(deepest) > 2

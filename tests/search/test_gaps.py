"""The least gap that whole numbers allow."""

from collections import Counter
from fractions import Fraction
from itertools import product

from hypothesis import given
from hypothesis import strategies as st

from equicolor.search.bounding.gaps import extremes, least_gap

STEPS = st.sampled_from([1, 2, 3, 5, Fraction(1, 2), Fraction(1, 3)])


@given(st.integers(-9, 9), st.lists(STEPS, min_size=2, max_size=3))
def test_it_is_that_of_the_best_split(total, steps):
    splits = ((*some, total - sum(some)) for some in product(range(-11, 12), repeat=len(steps) - 1))
    figures = [[part * step for part, step in zip(one, steps, strict=True)] for one in splits]
    assert least_gap(total, Counter(steps)) == min(max(one) - min(one) for one in figures)
    assert extremes(total, Counter(steps)) == (max(map(min, figures)), min(map(max, figures)))

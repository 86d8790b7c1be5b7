"""Find the wishes that a coloring does not meet."""

from __future__ import annotations

import numpy as np

from equicolor.model.arrays import Array, compact_color_type, rows_of
from equicolor.model.unmet import Shortfall
from equicolor.model.wish_list import WishList


def find_unmet(wishes: WishList, colors: Array, k: int) -> Shortfall:
    """An uncolored vertex shares a color with no other, and has none of those that it lists."""
    colors = colors.astype(compact_color_type(k))
    first, second = colors[wishes.pairs[:, 0]], colors[wishes.pairs[:, 1]]
    broken = np.flatnonzero(((first == second) & (first >= 0)) != wishes.together)

    rows = rows_of(wishes.company_at)
    own = colors[wishes.seekers][rows]
    lonely = np.ones(len(wishes.seekers), bool)
    lonely[rows[(colors[wishes.company] == own) & (own >= 0)]] = False

    rows = rows_of(wishes.choices_at)
    taken = wishes.choices == colors[wishes.choosers][rows]
    paid = np.full(len(wishes.choosers), wishes.unlisted_cost, wishes.choice_costs.dtype)
    paid[rows[taken]] = wishes.choice_costs[taken]
    return Shortfall(wishes, broken[wishes.pair_costs[broken] > 0], np.flatnonzero(lonely), paid)

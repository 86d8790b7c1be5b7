"""Meet the wishes for colors as well as the sizes allow, leaving all else aside.

That is an assignment of items to seats. Its cost bounds that of any coloring, and where nothing
else stands in the way it is the best coloring.
"""

from __future__ import annotations

import numpy as np

from equicolor.model.arrays import Array, rows_of
from equicolor.search.bounding.gaps import size_window
from equicolor.search.problem import Problem
from equicolor.search.score import best_likes

_MOST_CELLS, _CELLS_A_SECOND = 30_000_000, 5_000_000
_LARGEST_EXACT_FLOAT = 1 << 50


def best_assignment(
    problem: Problem, is_eq1: bool, order: Array, seconds: float
) -> tuple[int, Array] | None:
    """The least cost and a coloring that has it, or `None` where this says nothing or is too slow.

    The `order` of the vertices chooses among ties.
    """
    rules, count = problem.rules, problem.count
    if rules is None or not len(rules.likes) or problem.vertex_of is not None:
        return None
    fewest, most = size_window(problem, is_eq1)
    most = np.minimum(most, count - fewest.sum() + fewest)
    regrets, seats = best_likes(rules), int(most.sum())
    barred = 2 * int(regrets.sum()) + 1
    most_cells = min(_MOST_CELLS, _CELLS_A_SECOND * max(seconds, 0.1))
    is_solvable = (fewest <= most).all() and count <= seats
    if not is_solvable or count * seats > most_cells or barred * count > _LARGEST_EXACT_FLOAT:
        return None
    from scipy.optimize import linear_sum_assignment

    table = regrets.astype(float)[:, None].repeat(problem.k, axis=1)
    table[rows_of(rules.likes_at), rules.likes[:, 0].astype(int)] -= rules.likes[:, 1].astype(float)
    allowed = (np.diff(rules.choices_at) == 0)[:, None].repeat(problem.k, axis=1)
    allowed[rows_of(rules.choices_at), rules.choices] = True
    colors = np.arange(problem.k).repeat(most)
    is_spare = np.arange(seats) - (np.cumsum(most) - most)[colors] >= fewest[colors]
    # A spare seat costs more than all wishes, so the seats that must be filled go first.
    prices = np.where(allowed, table, 2 * barred)[order][:, colors] + barred * is_spare
    taken, vertices = np.empty(count, np.intp), np.arange(count)
    taken[order] = linear_sum_assignment(prices)[1]
    colors = colors[taken]
    if not allowed[vertices, colors].all() or (~is_spare[taken]).sum() < fewest.sum():
        return None
    return int(rules.wish_costs[0]["least_cost"]) + int(table[vertices, colors].sum()), colors

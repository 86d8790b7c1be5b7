"""Each gauge's window: how far a class lies outside it, and how an aim's is tightened.

Aims are compared by gap / within, the largest first. So to beat the best coloring, one aim must
get below its ratio, while the larger ones are held and the smaller ones stay below it too.
"""

from __future__ import annotations

import math
from typing import Any

from equicolor.compiling.kernels import inlined, subkernel
from equicolor.search.local.state import State
from equicolor.search.problem import AIMS, EVENNESS, MEAN, RULES, STD, TOTAL, PackedRules

_TOLERANCE = 1e-10  # Ratios that differ by less are ties.
_STRICTLY = 1 - 10 * _TOLERANCE


@inlined
def figure_of(window: Any, amount: int, count: int, squares: float, stretch: int) -> float:
    """A class's figure, from its sums. Only a sum has one for a count of 0."""
    if window.kind <= TOTAL:
        return float(amount) * stretch
    mean = float(amount) / count
    if window.kind == MEAN:
        return mean
    variance = squares / count - mean * mean
    return math.sqrt(variance) if variance > 1e-12 * window.center * window.center else 0.0


@inlined
def breach(rules: PackedRules, window: Any, gauge: int, color: int, amount: int) -> int:
    """How far a sum lies outside a rule's window."""
    outside = max(rules.fewest[gauge, color] - amount, amount - rules.most[gauge, color], 0)
    return int(max(outside, window.lonely if amount == 1 else 0))


@inlined
def gauge_cost(
    rules: PackedRules,
    state: State,
    gauge: int,
    color: int,
    amount: int,
    count: int,
    squares: float,
) -> float:
    """What a class would cost at a price of 1, with so much added to its sums."""
    window = state.windows[gauge]
    amount += state.amounts[gauge, color]
    if window.row == RULES:
        outside = float(breach(rules, window, gauge, color, amount))
    else:
        count += state.counts[gauge, color]
        if count == 0 and window.kind > TOTAL:
            return 0.0
        squares += state.squares[gauge, color]
        figure = figure_of(window, amount, count, squares, rules.stretch[color])
        outside = max(window.low - figure, figure - window.high)
    if outside <= window.blur:
        return 0.0
    return float(outside * window.per_unit + window.per_class * window.fineness)


@inlined
def class_figure(rules: PackedRules, state: State, gauge: int, color: int) -> float:
    """NaN for a class that has none."""
    window, count = state.windows[gauge], state.counts[gauge, color]
    if count == 0 and window.kind > TOTAL:
        return math.nan
    sums = state.amounts[gauge, color], count, state.squares[gauge, color]
    return figure_of(window, sums[0], sums[1], sums[2], rules.stretch[color])


@inlined
def place(window: Any, low: float) -> None:
    """Put the window as near to `low` as it can be while it holds the center."""
    if window.kind <= TOTAL:
        least, most = window.center - window.width, window.center
        low = min(max(_floor(low + 0.5), -_floor(1e-9 - least)), _floor(most + 1e-9))
    elif window.kind != STD:
        low = min(max(low, window.center - window.width), window.center)
    window.low, window.high = low, low + window.width


@subkernel
def measure_gaps(rules: PackedRules, state: State, spread: float) -> None:
    """Leave the present gaps in `trial`."""
    for gauge in range(len(rules.fewest), len(state.windows)):
        window = state.windows[gauge]
        window.trial = spread
        if window.row != EVENNESS:
            least, most = _extremes(rules, state, gauge)
            window.trial = most - least if most - least > window.blur else 0.0


@subkernel
def compare_row(state: State, row: int) -> int:
    """-1 if the trial gaps are better than the best's in this row, 1 if worse, and else 0."""
    ceiling = math.inf
    while True:
        level = 1 + _TOLERANCE if row != EVENNESS else 0.0
        least, surplus = level, 0
        for gauge in range(len(state.windows)):
            window = state.windows[gauge]
            if _is_in(window, row):
                for ratio in (window.trial / window.within, window.gap / window.within):
                    level = max(level, ratio) if ratio < ceiling else level
        if level == least:
            return 0
        ceiling = level * (1 - _TOLERANCE)
        for gauge in range(len(state.windows)):
            window = state.windows[gauge]
            if _is_in(window, row):
                surplus += int(window.trial / window.within >= ceiling)
                surplus -= int(window.gap / window.within >= ceiling)
        state.tally[0].work += 3 * len(state.windows)
        if surplus:
            return 1 if surplus > 0 else -1


@subkernel
def is_open(state: State, row: int) -> bool:
    """Whether some aim of this row could be better."""
    found = False
    for gauge in range(len(state.windows)):
        found |= _is_short(state.windows[gauge], row)
    return found


@subkernel
def aim_windows(rules: PackedRules, state: State, goal: Any) -> float:
    """Set each aim's window. Returns the width for the loads, or -1 if no aim bears on them."""
    level, chosen = _choose_level(state, goal.focus, goal.pick)
    width = -1.0
    for gauge in range(len(rules.fewest), len(state.windows)):
        window, width = state.windows[gauge], math.inf
        if window.row < goal.focus:
            width = max(window.gap, window.within) if goal.focus <= EVENNESS else window.gap
        elif window.row <= AIMS and goal.slack == 0:
            width = _enough(window, window.row)
        if _is_in(window, goal.focus):
            least, aimed = _enough(window, goal.focus), window.gap
            is_chosen = gauge == chosen or (chosen < 0 and _is_short(window, goal.focus))
            if is_chosen or window.gap / window.within < level * (1 - _TOLERANCE):
                below = level * window.within * _STRICTLY - 3 * window.blur
                aimed = least + (below - least) * goal.slack
            width = min(width, max(aimed, least))
        if window.row != EVENNESS:
            _resize(rules, state, gauge, width)
    return width if width < 0 or state.windows[len(state.windows) - 1].row == EVENNESS else -1.0


@inlined
def _choose_level(state: State, row: int, pick: int) -> tuple[float, int]:
    """The ratio to get below, and the one aim that must; -1 for all that have that ratio."""
    level, chosen, short = 0.0, -1, 0
    for gauge in range(len(state.windows)):
        short += int(_is_short(state.windows[gauge], row))
    pick = pick % short if pick >= 0 and short else -1
    for gauge in range(len(state.windows)):
        window = state.windows[gauge]
        if _is_short(window, row) and chosen < 0:
            level = max(level, window.gap / window.within)
            if pick == 0:
                level, chosen = window.gap / window.within, gauge
            pick -= 1
    return level, chosen


@inlined
def _resize(rules: PackedRules, state: State, gauge: int, width: float) -> None:
    window = state.windows[gauge]
    width = _floor(width * (1 + _TOLERANCE)) if window.kind <= TOTAL else width
    if width == window.width:
        return
    window.width, window.low, window.high = width, -math.inf, math.inf
    window.fineness = min(max(width, window.grain) / window.step, 1.0)
    if width < math.inf:
        least, most = _extremes(rules, state, gauge)
        lean = (least + most) / 2 - window.center
        if most - least > width and window.kind != STD:
            lean *= width / (most - least)
        place(window, window.center + lean - width / 2)


@subkernel
def _extremes(rules: PackedRules, state: State, gauge: int) -> tuple[float, float]:
    least, most = math.inf, -math.inf
    for color in range(len(state.classes)):
        figure = class_figure(rules, state, gauge, color)
        if figure == figure:
            least, most = min(least, figure), max(most, figure)
    state.tally[0].work += 2 * len(state.classes)
    return least, most


@inlined
def _is_in(window: Any, row: int) -> bool:
    return bool(window.row == row or (row == EVENNESS and window.row == AIMS))


@inlined
def _enough(window: Any, row: int) -> float:
    """The gap below which an aim cannot be better in this row."""
    return float(window.floor if row == EVENNESS else max(window.floor, window.within))


@inlined
def _is_short(window: Any, row: int) -> bool:
    least = _enough(window, row) * (1 + _TOLERANCE) + window.blur
    return bool(_is_in(window, row) and window.gap > least)


@inlined
def _floor(value: float) -> float:
    return value if abs(value) > 1e15 else float(math.floor(value))

"""What explaining a failure may cost. It is counted in steps, so that a seed gives one answer."""

from __future__ import annotations

from dataclasses import replace

from equicolor.search.effort import Effort

STEPS_A_SECOND = 8_000_000
_OVERTIME, _LEAST_OVERTIME = 0.05, 0.5  # A share of the time limit, and seconds.


class Budget:
    """So many steps, which also count against the budget that they are a `part` of."""

    def __init__(self, steps: float, effort: Effort, whole: Budget | None = None) -> None:
        self._left, self._effort, self._whole = steps, effort, whole

    def part(self, steps: float) -> Budget:
        return Budget(steps, self._effort, self)

    def spend(self, steps: int) -> bool:
        """Returns whether it may go on. It also heeds the time limit and a stop."""
        self._left -= steps
        goes_on = self._effort.seconds_left > 0 if self._whole is None else self._whole.spend(steps)
        return goes_on and self._left >= 0


def with_overtime(effort: Effort) -> Effort:
    """A search that fails has used all its time, so the explanation gets a little more."""
    if effort.deadline is None:
        return effort
    return replace(effort, deadline=effort.deadline + overtime(effort.deadline))


def overtime(time_limit: float) -> float:
    return max(_OVERTIME * time_limit, _LEAST_OVERTIME)

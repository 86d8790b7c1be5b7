"""Settle the order of preference a row at a time, and keep the bounds that are shown on the way.

Each figure is settled by asking for a coloring that is as good in all before it and better in it,
until there is none. It is then held where the best coloring has it.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from equicolor.search.best import Best
from equicolor.search.effort import Effort
from equicolor.search.exact import solver
from equicolor.search.exact.arithmetic import Linear
from equicolor.search.exact.figures import Figures, Term, hold, press
from equicolor.search.exact.formulation import Formulation
from equicolor.search.exact.patterns import is_too_low
from equicolor.search.problem import AIMS, ALPHA, CATEGORIES, COST, EVENNESS, MOVES
from equicolor.search.score import Rank

# Shares of the time that is left.
_TIME_FOR_A_SIDE, _TIME_FOR_PATTERNS, _TIME_WITHOUT_PROGRESS = 0.1, 0.6, 0.3


class Proof:
    """It improves `best`, tightens its bounds, and marks it if nothing is better."""

    def __init__(self, best: Best, effort: Effort, formulation: Formulation) -> None:
        self._best, self._effort, self._formulation = best, effort, formulation
        self._problem = problem = formulation.problem
        self._is_plain = not (problem.aims or problem.has_homes or problem.has_wishes)
        self._is_known = best.is_proved  # Then only a re-plan's `optimal` is left to decide.

    def run(self) -> None:
        best, formulation = self._best, self._formulation
        if best.only_fair:
            formulation.limit_alpha(self._problem.alpha)
            best.exhausted = self._try(formulation).is_impossible
            return
        if not self._settle_alpha():
            return
        formulation.limit_alpha(self._rank.alpha)
        if not self._is_known:
            self._bound_loads()
        figures = Figures(formulation)
        if not all(self._settle(row, figures.terms(row, self._rank)) for row in (CATEGORIES, AIMS)):
            return
        later = {row: figures.terms(row, self._rank) for row in (MOVES, COST, EVENNESS)}
        free = formulation.copy() if later[MOVES] else None
        if all(self._settle(row, terms) for row, terms in later.items()):
            best.exhausted = True
            best.is_unbeaten = free is not None and all(
                self._is_unbeaten(free, row, later[row]) for row in (COST, EVENNESS)
            )

    @property
    def _rank(self) -> Rank:
        assert self._best.rank is not None
        return self._best.rank

    def _settle_alpha(self) -> bool:
        """Returns whether there is a coloring, and none is fairer."""
        best = self._best
        while not (best.is_fair or self._is_known):
            fairer = self._formulation.copy()
            if best.rank is not None:
                fairer.limit_alpha(best.rank.alpha, strictly=True)
            outcome = self._try(fairer)
            if outcome.is_impossible and best.rank is not None:
                best.tighten(alpha=best.rank.alpha)
            elif outcome.colors is None:
                best.exhausted = outcome.is_impossible
                return False
        return True

    def _bound_loads(self) -> None:
        """Bound the lightest and the heaviest load apart, which is far easier than the spread.

        The model holds only α so far, so the bounds hold for all colorings as fair as the best.
        """
        best, problem, before = self._best, self._problem, self._best.bounds
        if not problem.is_peak:
            self._bound_lightest()
        self._bound_heaviest()
        lightest, heaviest = self._formulation.lightest, self._formulation.heaviest
        self._formulation.model.require(lightest * -1 + best.bounds.lightest)
        self._formulation.model.require(heaviest - best.bounds.heaviest)
        if best.bounds == before and self._is_plain and not problem.is_peak:
            # The search is then likelier to reach the bound than CP-SAT is to raise it.
            self._effort = self._share(_TIME_WITHOUT_PROGRESS)

    def _bound_lightest(self) -> None:
        best, problem, ceiling = self._best, self._problem, self._best.bounds.lightest
        assert best.score is not None
        shortfall = self._formulation.lightest * -1 + ceiling
        ceiling -= self._glance_at(shortfall, ceiling - best.score.lightest)[0]
        best.tighten(lightest=ceiling)
        if problem.stretch is None and problem.k > 1:  # The other classes hold the rest.
            rest = int(problem.weight.sum()) - ceiling
            best.tighten(heaviest=max(best.bounds.heaviest, -(-rest // (problem.k - 1))))

    def _bound_heaviest(self) -> None:
        best, formulation, floor = self._best, self._formulation, self._best.bounds.heaviest
        assert best.score is not None
        shown, is_final = self._glance_at(formulation.heaviest - floor, best.score.heaviest - floor)
        best.tighten(heaviest=floor + shown)
        if not is_final and self._problem.stretch is None and best.colors is not None:
            effort = self._share(_TIME_FOR_PATTERNS)
            if is_too_low(formulation, best.score.heaviest - 1, best.colors, effort):
                best.tighten(heaviest=best.score.heaviest)

    def _glance_at(self, value: Linear, known: int) -> tuple[int, bool]:
        """A lower bound on a value from 0 to `known`, and whether CP-SAT could finish."""
        if not known:
            return 0, True
        trial = self._formulation.copy()
        caps = press(trial.model, [Term(value)], known, 0)
        outcome = solver.run(trial, self._best.colors, self._share(_TIME_FOR_A_SIDE), glance=True)
        if outcome.colors is not None:
            self._best.offer(outcome.colors)
        return _shown(outcome, caps), outcome.is_final

    def _share(self, share: float) -> Effort:
        effort = self._effort
        if effort.deadline is None:
            return effort
        return replace(effort, deadline=effort.clock.seconds + share * effort.seconds_left)

    def _settle(self, row: int, terms: list[Term]) -> bool:
        """Lower the largest figure, then the next. Returns false if the time ran out."""
        for place in range(len(terms)):
            while not self._is_known and (value := self._value(row, place)) > self._floor(
                row, place
            ):
                trial = self._formulation.copy()
                caps = press(trial.model, terms, value, place)
                outcome = self._try(trial)
                if len(terms) == 1 and terms[0].target is None:
                    self._keep_bound(row, least := _shown(outcome, caps))
                    if least == self._value(row, place):
                        break
                if outcome.is_impossible:
                    break
                if not outcome.is_final:
                    return False
            self._hold(self._formulation, row, terms, place)
        return True

    def _is_unbeaten(self, free: Formulation, row: int, terms: list[Term]) -> bool:
        """Whether more moves would gain nothing. It decides no plan, so the work is limited."""
        for place in range(len(terms)):
            if (value := self._value(row, place)) > self._floor(row, place):
                trial = free.copy()
                press(trial.model, terms, value, place)
                trial.model.sat.clear_objective()
                if not solver.run(trial, None, self._effort, glance=True).is_impossible:
                    return False
            self._hold(free, row, terms, place)
        return True

    def _try(self, trial: Formulation) -> solver.Outcome:
        """Any coloring that `trial` allows must be better than the best."""
        before = self._best.rank
        outcome = solver.run(trial, self._best.colors, self._effort)
        if outcome.colors is not None:
            self._best.offer(outcome.colors)
            if self._best.rank == before:
                raise AssertionError("a bug in equicolor took a coloring for a better one")
        return outcome

    def _hold(self, formulation: Formulation, row: int, terms: list[Term], place: int) -> None:
        value = self._value(row, place)
        if not place or value < self._value(row, place - 1):
            hold(formulation.model, terms, value, place)

    def _value(self, row: int, place: int) -> Any:
        return _figure(self._rank, row, place)

    def _floor(self, row: int, place: int) -> Any:
        """The bounds on the measures rest on those on the categories being met."""
        best = self._best
        floor = best.floor
        if row > CATEGORIES and self._rank.categories != floor.categories:
            floor = best.bounds._replace(ratios=(0,) * len(best.bounds.ratios)).rank(self._problem)
        return _figure(floor, row, place)

    def _keep_bound(self, row: int, least: int) -> None:
        """A bound on the cost must hold for any moves, and one on loads for any later row."""
        best, problem = self._best, self._problem
        if row == MOVES:
            best.tighten(moved=max(least, best.bounds.moved))
        elif row == COST and not problem.has_homes:
            best.tighten(cost=max(least, best.bounds.cost))
        elif row == EVENNESS and self._is_plain and problem.is_peak:
            best.tighten(heaviest=max(least, best.bounds.heaviest))


def _figure(rank: Rank, row: int, place: int) -> Any:
    figures: Any = rank[row - ALPHA]
    return figures[place] if isinstance(figures, tuple) else figures


def _shown(outcome: solver.Outcome, caps: Sequence[int]) -> int:
    """What a run has shown of one term, which was at most so much at each level."""
    ruled_out = len(caps) if outcome.is_impossible else min(outcome.bound, len(caps))
    return caps[ruled_out - 1] + 1 if ruled_out else 0

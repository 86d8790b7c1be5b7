"""Settle the order of preference a row at a time, and keep the bounds that are shown on the way.

Each figure is settled by asking for a coloring that is as good in all before it and better in it,
until there is none. It is then held where the best coloring has it.
"""

from __future__ import annotations

from typing import Any

from equicolor.search.best import Best
from equicolor.search.effort import Effort
from equicolor.search.exact import solver
from equicolor.search.exact.figures import Figures, Term, hold, press
from equicolor.search.exact.formulation import Formulation
from equicolor.search.problem import AIMS, ALPHA, CATEGORIES, COST, EVENNESS, MOVES
from equicolor.search.score import Rank

_WORK_ON_A_GLANCE = 3.0


class Proof:
    """It improves `best`, tightens its bounds, and marks it if nothing is better."""

    def __init__(self, best: Best, effort: Effort, formulation: Formulation) -> None:
        self._best, self._effort, self._formulation = best, effort, formulation
        self._problem = formulation.problem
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

    def _settle(self, row: int, terms: list[Term]) -> bool:
        """Lower the largest figure, then the next. Returns false if the time ran out."""
        for place in range(len(terms)):
            while not self._is_known and (value := self._value(row, place)) > self._floor(
                row, place
            ):
                trial = self._formulation.copy()
                levels = press(trial.model, terms, value, place)
                outcome = self._try(trial)
                if len(terms) == 1 and terms[0].target is None:
                    self._keep_bound(row, least := _least(outcome, value, levels))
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
                if not solver.run(trial, None, self._effort, _WORK_ON_A_GLANCE).is_impossible:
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
        is_plain = not (problem.aims or problem.has_homes or problem.has_wishes)
        if row == MOVES:
            best.tighten(moved=max(least, best.bounds.moved))
        elif row == COST and not problem.has_homes:
            best.tighten(cost=max(least, best.bounds.cost))
        elif row == EVENNESS and is_plain and problem.is_peak:
            best.tighten(heaviest=max(least, best.bounds.heaviest))


def _figure(rank: Rank, row: int, place: int) -> Any:
    figures: Any = rank[row - ALPHA]
    return figures[place] if isinstance(figures, tuple) else figures


def _least(outcome: solver.Outcome, known: int, levels: int) -> int:
    """What a run has shown of one term that was pressed below `known`."""
    if outcome.is_impossible:
        return known
    return min((outcome.bound - 1) * (known - 1) // levels + 1, known) if outcome.bound else 0

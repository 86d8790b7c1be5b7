"""Find a case with no plan, and leave out of it whatever is not needed."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from equicolor.errors import Rule
from equicolor.model.arrays import Array, rows_of
from equicolor.model.request import Request
from equicolor.search.failure.backtracking import Outcome
from equicolor.search.failure.budget import Budget
from equicolor.search.failure.cases import Case, case_of, narrowed
from equicolor.search.failure.placing import MOST_ITEMS, Placer

_STEPS_ON_ONE_CASE = 400_000
_MOST_PEELINGS = 10
_AGAINST_MORE_COLORS = {"min_size", "min_load", "strata"}


class Shrinker:
    """For one request. A case has no plan if it has none at any of `ks`, which ascend."""

    def __init__(self, request: Request, ks: Sequence[int], budget: Budget) -> None:
        self._request, self._ks, self._budget = request, ks, budget
        self._placer = Placer(request)

    def refuted(self, case: Case, budget: Budget) -> Case | None:
        """A part of the case that is shown to have no plan."""
        core = self._decide(case, budget).core
        return None if core is None else narrowed(self._request.rules, sorted(core), case.rules)

    def troubled(self, most: int) -> Case:
        """The items that gave the most trouble so far."""
        items = [item for item, _ in self._placer.trouble.most_common(most)]
        return case_of(self._request.rules, items) if items else Case((), ())

    def shrink(self, case: Case) -> tuple[Case, bool]:
        """A part of a case with no plan that has none either, and whether all of it is needed.

        Runs of members are left out at once, and the runs are halved until they are single.
        """
        if _is_plainly_minimal(self._request, case, self._ks[-1]):
            return case, True
        case = self.refuted(case, self._budget.part(_STEPS_ON_ONE_CASE)) or case
        members = self._members(case)
        runs: list[list[Any]] = [[one] for one in members if _is_limit(one)]
        others = [one for one in members if not _is_limit(one)]
        runs += [[one for one in others if isinstance(one, kind)] for kind in (Rule, int)]
        is_minimal, present = True, set(members)
        while runs:
            if not (run := [one for one in runs.pop(0) if one in present]):
                continue
            if not self._budget.spend(len(present)):
                return case, False
            rest = self._without(case, set(run))
            outcome = self._decide(rest, self._budget.part(_STEPS_ON_ONE_CASE))
            if outcome.core is not None:
                case = narrowed(self._request.rules, sorted(outcome.core), rest.rules)
                present = set(self._members(case))
            elif len(run) > 1:
                runs += [run[: len(run) // 2], run[len(run) // 2 :]]
            elif outcome.colors is None:
                is_minimal = False
        return case, is_minimal

    def _members(self, case: Case) -> list[Any]:
        return [*case.rules, *case.items]

    def _without(self, case: Case, members: set[Any]) -> Case:
        items, rules = ([one for one in some if one not in members] for some in case)
        return narrowed(self._request.rules, items, rules)  # type: ignore[arg-type]

    def _decide(self, case: Case, budget: Budget) -> Outcome:
        core: set[int] = set()
        for k in self._ks[-1:] if self._gains_by_colors(case) else self._ks:
            outcome = self._placer.place(case, k, budget)
            if outcome.core is None:
                return outcome
            core |= outcome.core
        return Outcome(core=frozenset(core))

    def _gains_by_colors(self, case: Case) -> bool:
        quotas: Any = self._request.rules.quotas
        return not any(
            name in _AGAINST_MORE_COLORS or (name == "quotas" and quotas[key].least)
            for name, key in case.rules
        )


def hardest_part(request: Request, k: int) -> Case:
    """The whole request, or as many of its most hemmed-in items as a case may have."""
    graph, rules = request.graph, request.rules
    if len(graph) <= MOST_ITEMS:
        return case_of(rules, range(len(graph)))
    ruled = np.zeros(len(graph), np.int64)
    ruled[[item for items in rules.together for item in items]] = k
    ruled[list(rules.allowed)] = [k + max(k - len(one), 0) for one in rules.allowed.values()]
    if rules.max_load is not None:
        ruled[request.weights.heaviest_first[: MOST_ITEMS // 4]] = k
    tails, heads = rows_of(graph.indptr), graph.indices
    pressure = ruled + np.diff(graph.indptr)
    for _ in range(_MOST_PEELINGS):  # An item with fewer than k neighbors always finds a color.
        stays = (pressure[tails] >= k) & (pressure[heads] >= k)
        if stays.all():
            break
        tails, heads = tails[stays], heads[stays]
        pressure = ruled + np.bincount(tails, minlength=len(graph))
    hardest = np.argsort(-pressure, kind="stable")[:MOST_ITEMS]
    return case_of(rules, hardest[pressure[hardest] >= k].tolist())


def _is_limit(member: Any) -> bool:
    return isinstance(member, Rule) and member.name not in ("together", "allowed")


def _is_plainly_minimal(request: Request, case: Case, k: int) -> bool:
    """A clique of k + 1, or an odd ring with no chord, however large. `case` has no plan."""
    if case.rules or not (len(case.items) == k + 1 or k == 2):
        return False
    return len(case.items) == k + 1 or _is_one_ring(request, np.array(case.items))


def _is_one_ring(request: Request, items: Array) -> bool:
    from scipy.sparse import csgraph, csr_array

    graph = request.graph
    arrays = np.ones(len(graph.indices), bool), graph.indices, graph.indptr
    within = csr_array(arrays, (len(graph), len(graph)))[items][:, items]
    return bool(
        (np.diff(within.indptr) == 2).all() and csgraph.connected_components(within)[0] == 1
    )

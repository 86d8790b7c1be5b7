"""The sentences that name a case and the ways forward."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from equicolor.errors import NoColoringError, Rule, Way
from equicolor.model.request import Request
from equicolor.model.wording import Sentence, joined, listing
from equicolor.search.failure.cases import LIMITS, Case

_MOST_ITEMS = 30


def extended(message: str, *sentences: str) -> str:
    """More sentences after a message, which keeps its colors for the command line to name."""
    if not (more := " ".join(filter(None, sentences))):
        return message
    parts = message.parts if isinstance(message, Sentence) else (message,)
    return Sentence(*parts, (" " if message.endswith(".") else ". ") + more)


def case_sentence(request: Request, case: Case, error: NoColoringError) -> str:
    """Nothing where the error's own cause has said it all."""
    labels = error.items
    if not labels or (error.clique and not case.rules):
        return ""
    if error.proved and len(labels) <= _MOST_ITEMS and _names_all(error.reason, labels):
        return ""
    items, rules = listing(labels, _MOST_ITEMS), _rule_phrases(request, case)
    if not error.proved:
        return f"The hardest to place are {items}."
    if len(labels) == len(request.graph) and not error.minimal:
        return ""
    these = "This item" if len(labels) == 1 else f"These {len(labels):,} items"
    under = joined(["their conflicts"] * _has_conflict(request, case) + rules)
    needed = ", though any fewer can" * (error.minimal and len(labels) > 1)
    return f"{these} cannot be placed under {under}{needed}: {items}."


def way_sentence(way: Way) -> str:
    if way.k is not None:
        return f"k = {way.k:,} works."
    if way.alpha is not None:
        return "alpha=math.inf works."
    changes = ["with the conflicts as wishes"] * way.soft
    changes += [f"without {joined(list(map(_subscripted, way.drop)))}"] * bool(way.drop)
    return f"There is a plan {' and '.join(changes)}."


def _subscripted(rule: Rule) -> str:
    if rule.key is not None:
        return f"{rule.name}[{rule.key!r}]"
    return rule.name if rule.name in (*LIMITS, "quotas") else f"the {rule.name} rule"


def _names_all(message: str, labels: Sequence[Hashable]) -> bool:
    """Numbers could be any of the message's figures."""
    return all(isinstance(label, str) and repr(label) in message for label in labels)


def _rule_phrases(request: Request, case: Case) -> list[str]:
    def phrase(name: str, key: object) -> str:
        if name != "quotas" or not isinstance(key, int):
            return name if name in LIMITS else f"the {name} rule"
        title = request.rules.quotas[key].name
        return "a quota" if title is None else f"the quota on {title!r}"

    return list(dict.fromkeys(phrase(*rule) for rule in case.rules))


def _has_conflict(request: Request, case: Case) -> bool:
    graph, items = request.graph, set(case.items)
    rows = (graph.indices[graph.indptr[item] : graph.indptr[item + 1]] for item in case.items)
    return any(not items.isdisjoint(row.tolist()) for row in rows)

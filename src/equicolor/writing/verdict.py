"""How good a plan is, in plain words."""

import math
from collections.abc import Iterator
from fractions import Fraction

from equicolor.model.coloring import Coloring
from equicolor.model.exact import short_text, simplest
from equicolor.model.findings import Findings
from equicolor.model.request import Request
from equicolor.model.results import Report, findings_of
from equicolor.model.wording import joined, listing
from equicolor.reading.groups import Groups
from equicolor.reading.problems import counted
from equicolor.writing.hint import room_sentences
from equicolor.writing.measures import aim_title, is_met
from equicolor.writing.numbers import amount, ratio_text
from equicolor.writing.wishes import wish_sentences


def describe_coloring(coloring: Coloring, groups: Groups) -> list[str]:
    """The verdict on a result, a sentence or two for each point."""
    findings, request = coloring._findings, coloring._findings.request
    return [
        *_kept(request),
        _fairness(coloring, request),
        *_loads(coloring, request, groups, with_peak=request.minimize == "peak"),
        *_aims(findings),
        *wish_sentences(findings),
        *room_sentences(coloring, groups),
        _optimal(request) if coloring.optimal else _best_found(coloring, request),
        *["It is proved that fewer groups will not do."] * coloring.k_is_minimal,
        *_guarantee(coloring, request),
    ]


def describe_report(report: Report, groups: Groups) -> list[str]:
    """The verdict on anyone's plan, leaving its faults aside."""
    findings = findings_of(report)
    sentences = [_fairness(report, findings.request)]
    if not report.is_eq1:
        heavy, light = map(groups.phrase, report.alpha_pair)
        sentences.append(f"The least fair pair is {heavy} against {light}.")
    sentences += _loads(report, findings.request, groups, with_peak=bool(report.spread))
    return [*sentences, *_aims(findings), *wish_sentences(findings)]


def has_only_soft_conflicts(request: Request) -> bool:
    """Conflicts that were made wishes have left the graph, so no view may call them kept."""
    return request.wishes is not None and not request.graph.num_edges


def _kept(request: Request) -> list[str]:
    if has_only_soft_conflicts(request):
        return ["Every rule is kept."] * bool(request.rules)
    rules = ", and every rule is kept" * bool(request.rules)
    return [f"No conflicting items share a group{rules}."]


def _fairness(result: Coloring | Report, request: Request) -> str:
    shared = "for its share, " * (request.shares is not None)
    if result.alpha == 1:
        return f"Fair (EQ1): {shared}no group outweighs another by more than its own heaviest item."
    if result.alpha == math.inf:
        return (
            "Not EQ1 (alpha is infinite): one group weighs nothing, "
            "while another has weight even without its heaviest item."
        )
    allowed = result.alpha <= request.alpha < math.inf
    return (
        f"Not EQ1: {shared}{'and ' * bool(shared)}without its heaviest item, a group still weighs "
        f"alpha = {ratio_text(result.alpha)} times the lightest group."
    ) + f" That is within the {short_text(request.alpha)} that was asked for." * allowed


def _loads(
    result: Coloring | Report, request: Request, groups: Groups, *, with_peak: bool
) -> Iterator[str]:
    unit = request.graph._origin.weight_unit
    least, most, spread = (
        amount(one, unit) for one in (result.peak - result.spread, result.peak, result.spread)
    )
    if request.shares is None and result.spread:
        yield f"Loads run from {least} to {most}, a spread of {spread}."
    elif request.shares is None:
        yield f"Every group has a load of {most}, a spread of 0."
    elif result.spread:
        yield f"Scaled to an average share, loads run from {least} to {most}, a spread of {spread}."
    else:
        yield "Every group's load is in proportion to its share, a spread of 0."
    if with_peak:
        loads = result.loads
        if request.shares is not None:
            loads = [load / share for load, share in zip(loads, request.shares, strict=True)]
        scaled = " for its share" * (request.shares is not None)
        heaviest = groups.phrase(loads.index(result.peak))
        yield f"The peak, which is the largest load{scaled}, is {most}, in {heaviest}."
    yield from _capacities(result, request, groups)


def _capacities(result: Coloring | Report, request: Request, groups: Groups) -> Iterator[str]:
    limits, unit = request.rules.max_load, request.graph._origin.weight_unit
    if limits is None:
        return
    capped = [color for color in range(request.k) if color not in request.rules.uncapped]
    spare = {color: simplest(Fraction(limits[color] - result.loads[color])) for color in capped}
    fullest = min(capped, key=spare.__getitem__)
    name, limit = groups.phrase(fullest), amount(limits[fullest], unit)
    if spare[fullest] < 0:
        over = sum(room < 0 for room in spare.values())
        yield (
            f"{counted(over, 'group')} {'is' if over == 1 else 'are'} over capacity: "
            f"{name} has {amount(-spare[fullest], unit)} more than its {limit}."
        )
    else:
        room = f"has {amount(spare[fullest], unit)} to spare of" if spare[fullest] else "is full at"
        yield f"Every group is within its capacity; {name} {room} {limit}."


def _aims(findings: Findings) -> Iterator[str]:
    aims = findings.request.aims
    missed = [
        aim_title(aim, place)
        for place, (aim, found) in enumerate(zip(aims, findings.aims, strict=True))
        if not is_met(aim, found)
    ]
    if missed:
        others = " Every other aim is within its own." * (len(missed) < len(aims))
        yield f"The target is missed for {listing(missed)}.{others}"
    elif aims:
        yield "Every aim is within its target."


def _optimal(request: Request) -> str:
    plans = f"no plan with {counted(request.k, 'group')}"
    evenness = "the peak" if request.minimize == "peak" else "evenness"
    if request.aims or request.wishes is not None:
        order = ["balance"] * (request.alpha < math.inf) + ["the aims"] * bool(request.aims)
        order += ["the wishes"] * (request.wishes is not None)
        return f"This is optimal: {plans} is better, counting {', then '.join([*order, evenness])}."
    if request.minimize == "peak":
        fair = "" if request.alpha == math.inf else " that is as fair"
        return f"This is optimal: {plans}{fair} has a lower peak."
    if request.alpha > 1:
        fair = "" if request.alpha == math.inf else " that is fair enough"
        return f"This is optimal: {plans}{fair} has a smaller spread."
    return f"This is optimal: {plans} is more even."


def _best_found(coloring: Coloring, request: Request) -> str:
    floor = ""
    if coloring.cost_bound:
        floor = f"; no plan as fair has a cost below {amount(coloring.cost_bound, '')}"
    elif coloring.spread_bound and not request.aims and request.wishes is None:
        bound = amount(coloring.spread_bound, request.graph._origin.weight_unit)
        floor = f"; no plan as fair has a spread below {bound}" * (request.minimize == "spread")
    return f"This is the best found{floor}."


def _guarantee(coloring: Coloring, request: Request) -> Iterator[str]:
    guarantee, rules = coloring.guarantee, request.rules
    if guarantee is None:
        has_limits = rules.min_load is not None or rules.max_load is not None
        causes = ["rules"] * (rules.beyond_loads) + ["capacities"] * has_limits
        causes += ["unequal shares"] * (request.shares is not None)
        if causes:
            yield f"The {joined(causes)} void the guarantees, so none was promised in advance."
    elif guarantee.method == "soft_conflicts":
        yield (
            f"Guarantee: EQ1, with at most 1/{request.k:,} of the wishes' total cost unmet, for "
            "any such wishes (method soft_conflicts). It does not promise to keep any pair apart."
        )
    else:
        promise = "a valid plan"
        if guarantee.alpha is not None:
            promise = (
                "EQ1" if guarantee.alpha == 1 else f"alpha at most {short_text(guarantee.alpha)}"
            )
        yield f"Guarantee: {promise} for any such input (method {guarantee.method})."

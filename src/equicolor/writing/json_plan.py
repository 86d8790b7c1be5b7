"""Plans and reports as JSON. Exact numbers are strings, so that no reader rounds them."""

import json
import math
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

from equicolor.model.coloring import Coloring
from equicolor.model.exact import Exact, exact_text, root_of
from equicolor.model.results import Guarantee, Report
from equicolor.reading.groups import Groups
from equicolor.reading.plans.layout import FORMAT
from equicolor.writing.measures import category_counts, is_met
from equicolor.writing.summary import Summary, summarize

Record = Mapping[str, Any]  # The settings that made a plan, and its locked items.

_MOST_COUNTS = 1_000_000
_LINE_FOR_EACH = ("aims", "unmet")


def plan_json(coloring: Coloring, groups: Groups, record: Record | None = None) -> str:
    cells = list(map(groups.cell, range(coloring.k)))
    assigned = map(cells.__getitem__, coloring.colors.tolist())
    further = _further_fields(summarize(coloring, groups))
    if "cost" in further:
        further["cost_bound"] = exact_text(coloring.cost_bound)
    return _dump(
        k=coloring.k,
        groups=cells,
        assignment=dict(zip(map(str, coloring._graph.labels), assigned, strict=True)),
        loads=list(map(exact_text, coloring.loads)),
        alpha=exact_text(coloring.alpha),
        spread=exact_text(coloring.spread),
        spread_bound=exact_text(coloring.spread_bound),
        eq1=coloring.is_eq1,
        optimal=bool(coloring.optimal),
        k_is_minimal=bool(coloring.k_is_minimal),
        moved=None if coloring.moved is None else list(map(str, coloring.moved)),
        guarantee=_guarantee(coloring.guarantee),
        **further,
        **(record or {}),
    )


def report_json(report: Report, groups: Groups) -> str:
    return _dump(
        k=len(report.loads),
        groups=list(map(groups.cell, range(len(report.loads)))),
        valid=report.valid,
        conflicts=[list(map(str, pair)) for pair in report.conflicts],
        violations=report.violations,
        loads=list(map(exact_text, report.loads)),
        alpha=exact_text(report.alpha),
        alpha_pair=list(map(groups.cell, report.alpha_pair)),
        eqx_alpha=exact_text(report.eqx_alpha),
        spread=exact_text(report.spread),
        eq1=report.is_eq1,
        **_further_fields(summarize(report, groups)),
    )


def _further_fields(summary: Summary) -> dict[str, Any]:
    """The fields of shares, capacities, aims and wishes, each only where the plan has them."""
    request, result, colors = summary.request, summary.result, range(summary.request.k)
    fields: dict[str, Any] = {}
    for name, given, figure in (
        ("shares", request.shares, summary.share),
        ("min_load", request.rules.min_load, summary.least_load),
        ("max_load", request.rules.max_load, summary.capacity),
    ):
        if given is not None:
            fields[name] = [_text(figure(color)) for color in colors]
    if fields or request.minimize == "peak":
        fields["peak"] = exact_text(result.peak)
    if request.aims:
        fields["aims"] = [_aim(summary, place) for place in range(len(request.aims))]
        fields["gaps"] = [aim["gap"] for aim in fields["aims"]]
    if request.wishes is not None:
        names: dict[bool, Callable[[Any], Any]] = {True: summary.groups.cell, False: str}
        fields["unmet"] = [
            {
                "kind": wish.kind,
                "item": str(wish.item),
                "listed": list(map(names[wish.kind == "colors"], wish.listed)),
                "cost": exact_text(wish.cost),
                "reason": wish.reason and summary.groups.restate(wish.reason),
            }
            for wish in result.unmet
        ]
        fields["cost"] = exact_text(result.cost)
    return fields


def _aim(summary: Summary, place: int) -> dict[str, Any]:
    aim, found = summary.request.aims[place], summary.findings.aims[place]
    text = _root_text if aim.kind == "std" else _text
    fields: dict[str, Any] = {
        "kind": aim.kind,
        "name": aim.name,
        "gap": repr(found.gap) if isinstance(found.gap, float) else exact_text(found.gap),
        "within": _root_text(aim.within_squared),
        "met": is_met(aim, found),
        "figures": None if aim.kind == "mix" else list(map(text, found.figures)),
        "categories": [],
    }
    if aim.categories is not None:
        names = aim.categories.names
        few = len(names) * summary.request.k <= _MOST_COUNTS
        counts = category_counts(summary.findings, place, range(len(names)))
        for name, gap in zip(names, found.category_gaps, strict=True):
            row = next(counts) if few else None
            fields["categories"].append({"name": str(name), "gap": exact_text(gap), "counts": row})
    return fields


def _text(value: Exact | None) -> str | None:
    return None if value is None else exact_text(value)


def _root_text(square: Exact | None) -> str | None:
    """Exact where the root is rational, and otherwise to 17 digits."""
    if square is None:
        return None
    root = Fraction(math.isqrt(square.numerator), math.isqrt(square.denominator))
    return exact_text(root) if root**2 == square else f"{root_of(square):.17g}"


def _guarantee(guarantee: Guarantee | None) -> dict[str, str | None] | None:
    if guarantee is None:
        return None
    alpha = None if guarantee.alpha is None else exact_text(guarantee.alpha)
    return {"method": guarantee.method, "alpha": alpha, "source": guarantee.source}


def _dump(**fields: Any) -> str:
    """ASCII, which any terminal or pipe carries, with a line for each field and each item."""
    lines = [f'  "format": {FORMAT}']
    for name, value in fields.items():
        # Unlike `indent`, separators keep the encoder that is written in C.
        if name == "assignment" and value:
            items = json.dumps(value, separators=(",\n    ", ": "))[1:-1]
            lines.append(f'  "{name}": {{\n    {items}\n  }}')
        elif name in _LINE_FOR_EACH and value:
            entries = ",\n    ".join(map(json.dumps, value))
            lines.append(f'  "{name}": [\n    {entries}\n  ]')
        else:
            lines.append(f'  "{name}": {json.dumps(value)}')
    return "{\n" + ",\n".join(lines) + "\n}"

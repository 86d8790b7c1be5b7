"""Plans and reports as JSON. Exact numbers are strings, so that no reader rounds them."""

import json
from typing import Any

from equicolor.model.coloring import Coloring
from equicolor.model.exact import exact_text
from equicolor.model.results import Guarantee, Report
from equicolor.reading.groups import Groups
from equicolor.reading.plans.layout import FORMAT


def plan_json(coloring: Coloring, groups: Groups) -> str:
    cells = list(map(groups.cell, range(coloring.k)))
    assigned = map(cells.__getitem__, coloring.colors.tolist())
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
    )


def render_json(coloring: Coloring, groups: Groups, ending: str) -> bytes:
    return f"{plan_json(coloring, groups)}\n".encode()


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
        else:
            lines.append(f'  "{name}": {json.dumps(value)}')
    return "{\n" + ",\n".join(lines) + "\n}"

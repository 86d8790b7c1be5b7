"""`equicolor check`: judge a plan, whoever made it."""

from typing import Annotated

from equicolor.cli.console import layout, remark, show
from equicolor.cli.declaring import Argument, Flag
from equicolor.cli.flags import (
    GroupNames,
    InputFlags,
    InputPath,
    Json,
    RuleFlags,
    Text,
    speaking_of,
)
from equicolor.cli.running import NO_PLAN
from equicolor.errors import InputError


def command(
    path: InputPath,
    plan_path: Annotated[str, Argument("PLAN", "A plan as CSV, xlsx or JSON.")],
    *,
    k: Annotated[
        int | None, Flag("-k", "K", "The number of groups; by default the plan's.")
    ] = None,
    names: GroupNames = None,
    alpha: Annotated[
        Text, Flag("--alpha", "A", "Fail if the plan's alpha is above this; 1 asks for EQ1.")
    ] = None,
    as_json: Json = False,
    reading: InputFlags,
    rules: RuleFlags,
) -> None:
    """Check PLAN against the items, conflicts and rules of INPUT."""
    from equicolor.model.exact import as_typed
    from equicolor.reading.groups import given_groups
    from equicolor.reading.plans.matching import read_plan
    from equicolor.reading.source import require_one_piped
    from equicolor.writing.json_plan import report_json
    from equicolor.writing.terminal import report_lines
    from equicolor.writing.verdict import ratio_text

    given, limit = given_groups(k, names), as_typed("inf" if alpha is None else alpha, "--alpha")
    if limit < 1:
        raise InputError(f"--alpha must be at least 1, not {alpha}")
    require_one_piped(path, plan_path)
    graph = reading.read(path, as_json=as_json, rule_columns=rules.columns)
    plan = read_plan(plan_path, graph, given, reading.encoding)
    with speaking_of(plan.groups):
        report = plan.judge(rules.read(graph, plan.groups, reading.match_case))
    if as_json:
        show(report_json(report, plan.groups))
    else:
        show(*report_lines(report, graph, plan.colors(), plan.groups, *layout()))
    if report.alpha > limit:
        remark(f"The plan's alpha, {ratio_text(report.alpha)}, is above --alpha {alpha}.")
    if report.alpha > limit or not report.valid:
        raise SystemExit(NO_PLAN)

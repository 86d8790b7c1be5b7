"""`equicolor check`: judge a plan, whoever made it."""

from typing import Annotated

from equicolor.cli.console import layout, remark, show
from equicolor.cli.declaring import Argument, Flag, Takes
from equicolor.cli.flags import Chosen, InputPath, Json, Like, Without, reading_aloud, settings_from
from equicolor.cli.running import NO_PLAN
from equicolor.errors import InputError
from equicolor.settings import AIMS, GROUPS, INPUT, RULES, WISHES, Text

_SECTIONS = (GROUPS, AIMS, RULES, WISHES, INPUT)


def command(
    path: InputPath,
    plan_path: Annotated[str, Argument("PLAN", "A plan as CSV, xlsx or JSON.")],
    *,
    chosen: Annotated[Chosen, Takes(*_SECTIONS)],
    alpha: Annotated[
        Text, Flag("--alpha", "A", "Fail if the plan's alpha is above this; 1 asks for EQ1.")
    ] = None,
    as_json: Json = False,
    like: Like = None,
    without: Without = (),
) -> None:
    """Check PLAN against the items, conflicts and rules of INPUT.

    The groups are the plan's, unless a flag gives them.
    """
    from equicolor.model.exact import as_typed
    from equicolor.planning.inputs import Inputs
    from equicolor.planning.job import prepare_check
    from equicolor.writing.json_plan import report_json
    from equicolor.writing.numbers import ratio_text
    from equicolor.writing.terminal import report_lines

    limit = as_typed("inf" if alpha is None else alpha, "--alpha")
    if limit < 1:
        raise InputError(f"--alpha must be at least 1, not {alpha}")
    inputs = Inputs(
        path, settings_from(chosen, like, without, _SECTIONS), other_files=(plan_path, like)
    )
    with reading_aloud(inputs, aside=as_json) as notes:
        job, plan = prepare_check(inputs, plan_path)
        notes += job.criteria.notes
    report = job.check_saved(plan)
    if as_json:
        show(report_json(report, plan.groups))
    else:
        show(*report_lines(report, plan.groups, *layout()))
    if report.alpha > limit:
        remark(f"The plan's alpha, {ratio_text(report.alpha)}, is above --alpha {alpha}.")
    if report.alpha > limit or not report.valid:
        raise SystemExit(NO_PLAN)

"""`equicolor color`: make a plan."""

from typing import TYPE_CHECKING, Annotated

from equicolor.cli.console import layout, notice, remark, show, show_verbatim
from equicolor.cli.declaring import Flag, Takes
from equicolor.cli.flags import Chosen, InputPath, Json, Like, Without, reading_aloud, settings_from
from equicolor.cli.running import INTERRUPTED
from equicolor.cli.waiting import explaining_compiles, progress_line
from equicolor.errors import InputError, NoColoringError, SearchInterrupted
from equicolor.settings import AIMS, GROUPS, INPUT, RULES, SEARCH, WISHES, Text, Texts

if TYPE_CHECKING:
    from equicolor.model.coloring import Coloring
    from equicolor.planning.job import Job

_SECTIONS = (GROUPS, AIMS, RULES, WISHES, SEARCH, INPUT)


def command(
    path: InputPath,
    *,
    chosen: Annotated[Chosen, Takes(*_SECTIONS)],
    outputs: Annotated[
        Texts, Flag("-o --output", "FILE", "Write the plan: .csv, .tsv, .xlsx, .json or .html.")
    ] = (),
    as_json: Json = False,
    only: Annotated[
        Text, Flag("--only", "GROUP", "Print one group's items, one a line, and nothing else.")
    ] = None,
    like: Like = None,
    without: Without = (),
) -> None:
    """Split the items of INPUT into balanced groups.

    Unless a flag gives their number, the groups are the fewest that are EQ1.
    """
    from equicolor.planning.inputs import Inputs
    from equicolor.planning.job import prepare
    from equicolor.planning.shard import require_shard
    from equicolor.writing.write import require_plan_path

    if only is not None and as_json:
        raise InputError("--only and --json both fill standard output; write the plan with -o")
    inputs = Inputs(path, settings_from(chosen, like, without, _SECTIONS), other_files=[like])
    if only is None:
        with reading_aloud(inputs, aside=as_json) as notes:
            job = prepare(inputs)
            notes += job.criteria.notes
    else:
        require_shard(job := prepare(inputs), only)
    read = [*map(str, job.grouping.files), *filter(None, [like])]
    for output in outputs:
        require_plan_path(output, job.graph, job.groups.k, read)
    try:
        with explaining_compiles(), progress_line() as progress:
            coloring = job.solve(progress)
    except NoColoringError as error:
        from equicolor.planning.failure import explain

        lines = explain(error, job, inputs).lines()
        lines += ["A flag that --like brings is left out with --without."] * (like is not None)
        error.args = ("\n".join(lines),)
        raise
    except SearchInterrupted as interruption:
        if interruption.best is None or only is not None:
            raise
        remark("interrupted: this is the best plan so far")
        _deliver(interruption.best, job, outputs, as_json, None)
        raise SystemExit(INTERRUPTED) from None
    _deliver(coloring, job, outputs, as_json, only)


def _deliver(coloring: "Coloring", job: "Job", outputs: Texts, as_json: bool, only: Text) -> None:
    """Write every file that can be written, and print the plan even if one cannot."""
    from equicolor.planning.remembered import record_of
    from equicolor.planning.shard import shard_of
    from equicolor.writing.json_plan import plan_json
    from equicolor.writing.terminal import MOST_BARS, MOST_LISTED_ITEMS, coloring_lines
    from equicolor.writing.write import write_plan

    groups, record = job.groups, record_of(job.graph, job.settings)
    written, failures = [], []
    for output in outputs:
        try:
            write_plan(coloring, output, groups, record)
            written.append(f"Wrote {output}")
        except InputError as error:
            failures.append(str(error))
    if only is not None:
        show_verbatim(*shard_of(job, coloring, only))
    elif as_json:
        show(plan_json(coloring, groups, record))
        remark(*written)
    else:
        few = len(coloring.colors) <= MOST_LISTED_ITEMS and coloring.k <= MOST_BARS
        show(*coloring_lines(coloring, groups, *layout(), with_items=few and not written), *written)
        if not few and not outputs:
            notice("the items are too many to list; add -o plan.csv to keep the plan")
    if failures:
        raise InputError("\n".join(failures))

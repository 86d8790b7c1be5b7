"""`equicolor color`: make a plan."""

from typing import TYPE_CHECKING, Annotated

from equicolor.cli.console import layout, notice, remark, show
from equicolor.cli.declaring import Flag, Takes
from equicolor.cli.flags import Chosen, InputPath, Json, read_aloud
from equicolor.cli.running import INTERRUPTED
from equicolor.cli.waiting import explaining_compiles, progress_line
from equicolor.errors import InputError, SearchInterrupted
from equicolor.settings import GROUPS, INPUT, RULES, SEARCH, Settings, Texts

if TYPE_CHECKING:
    from equicolor.model.coloring import Coloring
    from equicolor.reading.groups import Groups


def command(
    path: InputPath,
    *,
    chosen: Annotated[Chosen, Takes(GROUPS, RULES, SEARCH, INPUT)],
    outputs: Annotated[
        Texts, Flag("-o --output", "FILE", "Write the plan: .csv, .tsv, .xlsx, .json or .html.")
    ] = (),
    as_json: Json = False,
) -> None:
    """Split the items of INPUT into balanced groups.

    Unless a flag gives their number, the groups are the fewest that are EQ1.
    """
    from equicolor.planning.job import prepare
    from equicolor.writing.write import require_plan_path

    settings = Settings(**chosen)
    job = prepare(read_aloud(path, settings, aside=as_json), settings)
    for output in outputs:
        require_plan_path(output, job.graph, job.groups.k, job.further_files)
    try:
        with explaining_compiles(), progress_line() as progress:
            coloring = job.solve(progress)
    except SearchInterrupted as interruption:
        if interruption.best is None:
            raise
        remark("interrupted: this is the best plan so far")
        _deliver(interruption.best, job.groups, outputs, as_json)
        raise SystemExit(INTERRUPTED) from None
    _deliver(coloring, job.groups, outputs, as_json)


def _deliver(coloring: "Coloring", groups: "Groups", outputs: Texts, as_json: bool) -> None:
    """Write every file that can be written, and print the plan even if one cannot."""
    from equicolor.writing.json_plan import plan_json
    from equicolor.writing.terminal import MOST_BARS, MOST_LISTED_ITEMS, coloring_lines
    from equicolor.writing.write import write_plan

    written, failures = [], []
    for output in outputs:
        try:
            write_plan(coloring, output, groups)
            written.append(f"Wrote {output}")
        except InputError as error:
            failures.append(str(error))
    if as_json:
        show(plan_json(coloring, groups))
        remark(*written)
    else:
        few = len(coloring.colors) <= MOST_LISTED_ITEMS and coloring.k <= MOST_BARS
        show(*coloring_lines(coloring, groups, *layout(), with_items=few and not written), *written)
        if not few and not outputs:
            notice("the items are too many to list; add -o plan.csv to keep the plan")
    if failures:
        raise InputError("\n".join(failures))

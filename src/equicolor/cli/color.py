"""`equicolor color`: make a plan."""

import dataclasses
from collections.abc import Hashable
from typing import TYPE_CHECKING, Annotated, Any

from equicolor.cli.console import layout, notice, remark, show
from equicolor.cli.declaring import Flag
from equicolor.cli.flags import (
    GroupNames,
    InputFlags,
    InputPath,
    Json,
    RuleFlags,
    Text,
    Texts,
    speaking_of,
)
from equicolor.cli.running import INTERRUPTED
from equicolor.cli.waiting import explaining_compiles, progress_line
from equicolor.errors import InputError, SearchInterrupted

if TYPE_CHECKING:
    from equicolor.model.coloring import Coloring
    from equicolor.model.constraints import Constraints
    from equicolor.model.graph import Graph
    from equicolor.reading.groups import Groups


@dataclasses.dataclass(frozen=True)
class SearchFlags:
    """How to look for a plan."""

    previous: Annotated[
        Text, Flag("--previous", "PLAN", "Start from this plan, and move few items.")
    ] = None
    alpha: Annotated[
        Text,
        Flag("--alpha", "A", "Without -k, the alpha to reach: 1 (EQ1) by default, inf for any."),
    ] = None
    time_limit: Annotated[
        float | None, Flag("--time-limit", "SECONDS", "Search until optimal or for this long.")
    ] = None
    seed: Annotated[int, Flag("--seed", "N", "Another seed may give another plan.")] = 0
    workers: Annotated[int | None, Flag("--workers", "N", "The cores to use; all by default.")] = (
        None
    )
    exact: Annotated[bool, Flag("--exact", None, "Prove the best plan with CP-SAT.")] = False
    method: Annotated[
        Text,
        Flag("--method", "NAME", "Run one construction that 'guarantees' lists, with no search."),
    ] = None
    eps: Annotated[Text, Flag("--eps", "E", "The epsilon of a --method that has one.")] = None

    def require_consistent(self, counted: bool, rules: RuleFlags) -> None:
        """Refuse a flag that would be ignored. `counted` is whether the user gave k."""
        if self.alpha is not None and (counted or self.previous):
            raise InputError("--alpha chooses k, so it cannot go with -k, --groups or --previous")
        if self.method is None:
            if self.eps is not None:
                raise InputError("--eps belongs to --method, which is not given")
            return
        if not counted:
            raise InputError("--method needs -k or --groups")
        timed = self.time_limit is not None
        searching = {"previous": self.previous, "exact": self.exact, "time_limit": timed}
        searching |= vars(rules)
        for name, value in searching.items():
            if value and name != "stratify_by":
                raise InputError(
                    f"--method runs no search, so it cannot go with --{name.replace('_', '-')}"
                )


def command(
    path: InputPath,
    *,
    k: Annotated[
        int | None, Flag("-k", "K", "The number of groups; by default the fewest that are EQ1.")
    ] = None,
    names: GroupNames = None,
    outputs: Annotated[
        Texts, Flag("-o --output", "FILE", "Write the plan: .csv, .tsv, .xlsx, .json or .html.")
    ] = None,
    as_json: Json = False,
    reading: InputFlags,
    rules: RuleFlags,
    search: SearchFlags,
) -> None:
    """Split the items of INPUT into balanced groups."""
    from equicolor.reading.groups import given_groups
    from equicolor.reading.source import require_one_piped
    from equicolor.writing.write import require_plan_path

    require_one_piped(path, search.previous)
    groups = given_groups(k, names)
    search.require_consistent(groups.k is not None, rules)
    graph = reading.read(path, as_json=as_json, rule_columns=rules.columns)
    previous, other_inputs = None, []
    if search.previous is not None:
        from equicolor.reading.plans.matching import read_plan

        plan = read_plan(search.previous, graph, groups, reading.encoding)
        groups, previous, other_inputs = plan.groups, plan.as_previous(), [plan.path]
    constraints = rules.read(graph, groups, reading.match_case)
    for output in outputs or ():
        require_plan_path(output, graph, groups.k, other_inputs)
    if groups.k is not None and groups.k > len(graph):
        notice(
            f"there are more groups ({groups.k:,}) than items ({len(graph):,}), so some stay empty"
        )

    try:
        with speaking_of(groups), explaining_compiles():
            coloring = _solve(graph, groups.k, constraints, previous, search)
    except SearchInterrupted as interruption:
        if interruption.best is None:
            raise
        remark("interrupted: this is the best plan so far")
        _deliver(interruption.best, groups, outputs or [], as_json)
        raise SystemExit(INTERRUPTED) from None
    if groups.k is None and not coloring.k_is_minimal:
        notice(f"{coloring.k:,} groups are the fewest found; fewer are not ruled out")
    _deliver(coloring, groups, outputs or [], as_json)


def _solve(
    graph: "Graph",
    k: int | None,
    constraints: "Constraints | None",
    previous: dict[Hashable, int] | None,
    search: SearchFlags,
) -> "Coloring":
    if search.method is not None and k is not None:
        from equicolor.theory.methods import run_method

        parts = None if constraints is None else constraints.strata
        return run_method(search.method, graph, k, eps=search.eps, seed=search.seed, parts=parts)

    from equicolor.solve import color, fewest_colors

    with progress_line() as progress:
        options: dict[str, Any] = {
            "constraints": constraints,
            "exact": search.exact,
            "seed": search.seed,
            "time_limit": search.time_limit,
            "workers": search.workers,
            "progress": progress,
        }
        if k is not None:
            return color(graph, k, previous=previous, **options)
        if search.alpha is not None:
            options["alpha"] = search.alpha
        return fewest_colors(graph, **options)


def _deliver(coloring: "Coloring", groups: "Groups", outputs: list[str], as_json: bool) -> None:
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

"""`equicolor guarantees`: what the theory promises for an input."""

import json
import textwrap
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

from equicolor.cli.console import layout, show
from equicolor.cli.declaring import Flag, Takes
from equicolor.cli.flags import Chosen, InputPath, Json, read_aloud
from equicolor.settings import INPUT, Settings

if TYPE_CHECKING:
    from equicolor.model.results import Guarantee

_OTHER_PROMISES = {
    "strong_partition": "even parts",
    "partition_equitable": "even parts",
    "fill": "even additions",
    "load_floor": "a least load",
}
_LIMIT = (
    "With fewer than 3Δ/2 groups, some inputs have no plan with alpha below √2 (about 1.414), "
    "whatever the method; 'equicolor generate lower-bound' writes one."
)


def command(
    path: InputPath,
    *,
    k: Annotated[int | None, Flag("-k", "K", "The number of groups to ask about.")] = None,
    as_json: Json = False,
    chosen: Annotated[Chosen, Takes(INPUT)],
) -> None:
    """List what each method promises for INPUT, and from how many groups."""
    from equicolor.model.exact import exact_text
    from equicolor.theory.catalogue import guarantees

    graph = read_aloud(path, Settings(**chosen), aside=as_json)
    listed = guarantees(graph, k)
    if as_json:
        rows = [
            {**vars(one), "alpha": None if one.alpha is None else exact_text(one.alpha)}
            for one in listed
        ]
        fields = {"format": 1, "k": k, "max_degree": graph.max_degree, "guarantees": rows}
        show(json.dumps(fields, indent=2))
        return
    width = max(layout()[0], 80)
    degree = f"Δ, the most conflicts that any item has, is {graph.max_degree:,}."
    closing = [] if k is None else [_verdict(listed, k)]
    show(degree, "", *_table(listed, k, width), "")
    show(*(textwrap.fill(paragraph, width) for paragraph in [*closing, _LIMIT]))


def _table(listed: "list[Guarantee]", k: int | None, width: int) -> Iterator[str]:
    rows = [("method", "promise", "from k", "" if k is None else "applies", "why")]
    for one in listed:
        applies = "" if k is None else "yes" if one.applies else "no"
        least = "never" if one.min_k is None else f"{one.min_k:,}"
        rows.append((one.method, _promise(one), least, applies, one.reason))
    sizes = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for method, promise, least, applies, reason in rows:
        cells = [method.ljust(sizes[0]), promise.ljust(sizes[1]), least.rjust(sizes[2])]
        start = "  ".join([*cells, *filter(None, [applies.ljust(sizes[3])]), ""])
        room = max(width, len(start) + 25)
        yield textwrap.fill(reason, room, initial_indent=start, subsequent_indent=" " * len(start))


def _promise(guarantee: "Guarantee") -> str:
    from equicolor.model.exact import short_text

    if guarantee.alpha is None:
        return _OTHER_PROMISES[guarantee.method]
    return "EQ1" if guarantee.alpha == 1 else f"alpha ≤ {short_text(guarantee.alpha)}"


def _verdict(listed: "list[Guarantee]", k: int) -> str:
    applying = [one for one in listed if one.applies and one.alpha is not None]
    if not applying:
        return f"Nothing is promised for k = {k:,}, though 'equicolor color' may still find a plan."
    best = min(applying, key=lambda one: one.alpha or 0)
    return f"For k = {k:,}, 'equicolor color' promises {_promise(best)}, by {best.method}."

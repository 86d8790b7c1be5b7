"""Inputs, plans and reports as lines of plain text."""

import textwrap
from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction

import numpy as np
from rich.cells import cell_len, set_cell_size

from equicolor.model.arrays import Array
from equicolor.model.coloring import Coloring
from equicolor.model.exact import Exact
from equicolor.model.graph import Graph
from equicolor.model.results import Report
from equicolor.model.wording import listing
from equicolor.reading.groups import Groups
from equicolor.reading.problems import counted
from equicolor.writing.verdict import amount, describe_coloring, describe_report, extremes

MOST_BARS = 100
MOST_LISTED_ITEMS = 200
MOST_FAULTS = 20

_LONGEST_TITLE = 24
_LONGEST_BAR = 40
_NAME_GAP = "\0"  # Stands for the spaces inside a name while lines are wrapped.


def input_lines(graph: Graph) -> list[str]:
    """How the input was read."""
    origin = graph._origin
    sizes = f"{counted(len(graph), 'item')} and {counted(graph.num_edges, 'conflict')}"
    notes = list(origin.notes)
    if not (encoding := origin.dialect.encoding or "utf-8").startswith("utf-8"):
        notes.append(f"text in {encoding}")
    return [
        f"Read {sizes} from {origin.place.name} ({origin.kind})",
        *(f"  {one}" for one in notes),
    ]


def coloring_lines(
    coloring: Coloring, groups: Groups, width: int, block: str, *, with_items: bool
) -> Iterator[str]:
    """A bar for each group, perhaps with its items, then the verdict."""
    unit = coloring._graph._origin.weight_unit
    bars = _bars(coloring.loads, coloring.colors, groups, unit, width, block)
    for color, bar in bars:
        yield bar
        if with_items and color is not None:
            yield from _wrapped(coloring.classes[color], width)
    yield ""
    yield from describe_coloring(coloring)
    if coloring.moved is not None:
        moved = f": {listing(coloring.moved, MOST_FAULTS)}" if coloring.moved else ""
        yield f"{counted(len(coloring.moved), 'item')} moved from the previous plan{moved}."


def report_lines(
    report: Report, graph: Graph, colors: Array, groups: Groups, width: int, block: str
) -> Iterator[str]:
    """A bar for each group, what is wrong with the plan, and how even it is."""
    unit = graph._origin.weight_unit
    yield from (bar for _, bar in _bars(report.loads, colors, groups, unit, width, block))
    yield ""
    if report.valid:
        yield "The plan is valid: every item has a group, and no conflict or rule is broken."
    else:
        yield "The plan is invalid:"
        for first, second in report.conflicts[:MOST_FAULTS]:
            group = groups.phrase(int(colors[graph._positions[first]]))
            yield f"  {first!r} and {second!r} conflict, but both are in {group}"
        yield from _rest(report.conflicts, "more conflict")
        yield from (f"  {violation}" for violation in report.violations[:MOST_FAULTS])
        yield from _rest(report.violations, "more violation")
        yield "Leaving those faults aside:"
    yield from describe_report(report, groups, unit)


def _bars(
    loads: list[Exact], colors: Array, groups: Groups, unit: str, width: int, block: str
) -> Iterator[tuple[int | None, str]]:
    sizes = np.bincount(colors[colors >= 0], minlength=len(loads))
    shown = extremes(loads, MOST_BARS)
    titles = [_one_line(groups.title(color)) for color in shown]
    figures = [amount(loads[color], unit) for color in shown]
    title_width = min(max(map(cell_len, titles)), _LONGEST_TITLE)
    figure_width, heaviest = max(map(len, figures)), max(loads)
    room = max(10, min(_LONGEST_BAR, width - title_width - figure_width - 22))
    for at, color in enumerate(shown):
        if len(shown) < len(loads) and at == len(shown) // 2:
            yield None, f"... {counted(len(loads) - len(shown), 'group')} with loads in between"
        bar = block * round(Fraction(loads[color]) * room / heaviest) if heaviest else ""
        title, size = set_cell_size(titles[at], title_width), counted(int(sizes[color]), "item")
        yield color, f"{title}  {bar:<{room}}  {figures[at]:>{figure_width}}  ({size})"


def _wrapped(labels: Sequence[Hashable], width: int) -> list[str]:
    names = [_one_line(str(label)) for label in labels]
    separator = "; " if any("," in name for name in names) else ", "
    text = separator.join(name.replace(" ", _NAME_GAP) for name in names)
    lines = textwrap.wrap(
        text, max(min(width, 100) - 4, 20), break_long_words=False, break_on_hyphens=False
    )
    return [f"    {line.replace(_NAME_GAP, ' ')}" for line in lines]


def _one_line(text: str) -> str:
    return " ".join(text.replace(_NAME_GAP, " ").split())


def _rest(faults: Sequence[object], noun: str) -> list[str]:
    hidden = len(faults) - MOST_FAULTS
    return [f"  and {counted(hidden, noun)}; --json lists them all"] if hidden > 0 else []

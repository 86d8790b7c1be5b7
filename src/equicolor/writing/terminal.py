"""Inputs, plans and reports as lines of plain text."""

import textwrap
from collections.abc import Hashable, Iterator, Sequence

from rich.cells import cell_len, set_cell_size

from equicolor.model.coloring import Coloring
from equicolor.model.graph import Graph
from equicolor.model.results import Report
from equicolor.model.wording import listing
from equicolor.reading.groups import Groups
from equicolor.reading.problems import counted
from equicolor.writing.measures import MeasureColumn
from equicolor.writing.summary import Summary, summarize
from equicolor.writing.verdict import has_only_soft_conflicts

MOST_BARS = 100
MOST_LISTED_ITEMS = 200
MOST_FAULTS = 20
MOST_MEASURED_GROUPS = 40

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
    """A bar for each group, perhaps with its items; the measures and unmet wishes; the verdict."""
    summary = summarize(coloring, groups)
    for color, bar in _bars(summary, width, block):
        yield bar
        if with_items and color is not None:
            yield from _wrapped(coloring.classes[color], width)
    yield ""
    yield from _measures(summary, width)
    yield from _unmet(summary)
    yield from summary.verdict
    if coloring.moved is not None:
        moved = f": {listing(coloring.moved, MOST_FAULTS)}" if coloring.moved else ""
        yield f"{counted(len(coloring.moved), 'item')} moved from the previous plan{moved}."


def report_lines(report: Report, groups: Groups, width: int, block: str) -> Iterator[str]:
    """The same for anyone's plan, with what is wrong with it."""
    summary = summarize(report, groups)
    yield from (bar for _, bar in _bars(summary, width, block))
    yield ""
    yield from _measures(summary, width)
    yield from _unmet(summary)
    if report.valid:
        hard = "rule" if has_only_soft_conflicts(summary.request) else "conflict or rule"
        yield f"The plan is valid: every item has a group, and no {hard} is broken."
    else:
        yield "The plan is invalid:"
        yield from (f"  {fault}" for fault in summary.faults(MOST_FAULTS))
        yield "Leaving those faults aside:"
    yield from summary.verdict


def _bars(summary: Summary, width: int, block: str) -> Iterator[tuple[int | None, str]]:
    """Dots stand for the capacity that a group has to spare."""
    shown, loads = summary.extremes(MOST_BARS), summary.loads
    titles = _padded([summary.groups.title(color) for color in shown])
    figures = [summary.load_text(color) for color in shown]
    limits = ["".join(f", {limit}" for limit in summary.limits(color)) for color in shown]
    figure_width, full = max(map(len, figures)), summary.full_load(shown)
    taken = cell_len(titles[0]) + figure_width + max(map(len, limits)) + 22
    room = max(10, min(_LONGEST_BAR, width - taken))
    for at, color in enumerate(shown):
        if len(shown) < len(loads) and at == len(shown) // 2:
            yield None, f"... {counted(len(loads) - len(shown), 'group')} with loads in between"
        capacity = min(round((summary.capacity(color) or 0) * room / full), room)
        bar = (block * round(loads[color] * room / full)).ljust(capacity, ".")
        size = counted(summary.sizes[color], "item") + limits[at]
        yield color, f"{titles[at]}  {bar:<{room}}  {figures[at]:>{figure_width}}  ({size})"


def _measures(summary: Summary, width: int) -> Iterator[str]:
    """The table of groups by measures, in as many parts as the screen needs."""
    if not summary.columns:
        return
    rows = summary.measure_rows(summary.columns, MOST_MEASURED_GROUPS)
    titles = _padded(["", *(title for title, _ in rows), "gap", "target", "within?"])
    lines = titles
    for at, column in enumerate(summary.columns):
        cells = _cells(column, [colors[at] for _, colors in rows])
        if lines is not titles and cell_len(lines[0] + cells[0]) > width:
            yield from (*lines, "")
            lines = titles
        lines = [line + cell for line, cell in zip(lines, cells, strict=True)]
    yield from (*lines, *summary.table_notes, "")


def _cells(column: MeasureColumn, colors: Sequence[int]) -> list[str]:
    cells = [_one_line(column.heading), *map(column.cell, colors)]
    cells += [column.gap_text, column.target_text, "yes" if column.is_within else "NO"]
    widest = max(map(cell_len, cells))
    return [" " * (widest + 2 - cell_len(cell)) + cell for cell in cells]


def _unmet(summary: Summary) -> Iterator[str]:
    if summary.unmet_count:
        yield "Unmet wishes, dearest first:"
        yield from (f"  {line.text} (cost {line.cost})" for line in summary.unmet(MOST_FAULTS))
        if summary.unmet_count > MOST_FAULTS:
            yield f"  and {summary.unmet_count - MOST_FAULTS:,} more; --json lists them all"
        yield ""


def _padded(titles: Sequence[str]) -> list[str]:
    titles = list(map(_one_line, titles))
    widest = min(max(map(cell_len, titles)), _LONGEST_TITLE)
    return [set_cell_size(title, widest) for title in titles]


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

"""Read a table, a graph or a matrix, with any further files of weights and conflicts."""

from collections.abc import Iterable
from typing import Literal

import numpy as np

from equicolor.errors import InputError
from equicolor.model.graph import Graph
from equicolor.reading.building.conflict_file import add_conflict_file
from equicolor.reading.building.enrolments import add_shared
from equicolor.reading.building.item_list import keep_listed
from equicolor.reading.building.weight_file import add_weights
from equicolor.reading.categories import column_from
from equicolor.reading.draft import Draft
from equicolor.reading.formats import choose_format
from equicolor.reading.options import ReadOptions
from equicolor.reading.roles.sheets import SHARED, side_grid
from equicolor.reading.source import (
    PathLike,
    Readable,
    Source,
    collector_paused,
    open_source,
    require_one_piped,
)


def read(
    path: PathLike,
    *,
    format: str | None = None,
    weights: PathLike | None = None,
    conflicts: PathLike | Iterable[PathLike] | None = None,
    shared: PathLike | Iterable[PathLike] | None = None,
    apart_by: str | Iterable[str] | None = None,
    item_column: str | None = None,
    weight_column: str | None = None,
    conflicts_column: str | Iterable[str] | None = None,
    resource_column: str | None = None,
    unweighted: bool = False,
    sheet: str | None = None,
    conflicts_sheet: str | Iterable[str] | None = None,
    columns: bool = False,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    last_row: Literal["item", "total"] | None = None,
    match_case: bool = False,
    missing: Literal["skip", "zero", "mean"] | None = None,
    ignore_column: str | Iterable[str] | None = None,
    items: PathLike | None = None,
) -> Graph:
    """Read items, weights and conflicts from a file, in time linear in its size.

    Each argument is also a flag of the command line, and messages call it by that name:
    `--weight-column` is `weight_column`. A reading that may be wrong gives a warning.

    Args:
        path: A table, a graph or a matrix, perhaps gzipped; `"-"` is standard input.
        format: csv, workbook, dimacs, edgelist, metis, toronto, mtx, npz, graphml, gml, json,
            junit, log, itc, names, neighbors or sets. By default the ending or content decides.
        weights: A file with a weight on each line, in the items' order, or with item and weight.
        conflicts: One or more files with a pair of conflicting items in each row.
        shared: One or more files with rows of item and resource. Items that share one conflict.
        apart_by: One or more columns. Items with the same value conflict.
        item_column: The column or node attribute with the items' names.
        weight_column: The column or node attribute with the weights.
        conflicts_column: One or more columns that list each item's conflicts.
        resource_column: The column with the resource or the student: in `shared` if that is
            given, and otherwise in `path`, which is then read as enrolments.
        unweighted: Ignore any weights, so that every item weighs 1.
        sheet: The sheet with the items.
        conflicts_sheet: One or more sheets with conflicts.
        columns: Take a matrix's columns as the items. They conflict when they share a row.
        decimal: The sign that marks decimals, where the numbers leave it open.
        encoding: The encoding of text that has no byte-order mark.
        last_row: Whether a table's last row is an item, or a total to be skipped.
        match_case: Accept names that differ only in letter case as different.
        missing: Leave out an item whose weight is blank, or give it 0 or the mean.
        ignore_column: One or more columns for which no role is to be guessed.
        items: A file with the items that exist now, one a line. The others are left out, and new
            ones get the mean weight.

    Raises:
        InputError: If a file is unreadable, wrong or ambiguous. It names the place and the remedy.

    >>> import pathlib, tempfile
    >>> import equicolor as ec
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "jobs.csv")
    ...     _ = path.write_text("Job;Hours;Conflicts\\nweld;1,5;paint\\npaint;2;\\n")
    ...     graph = ec.read(path)
    >>> graph.labels, graph.weights, list(graph.edges())
    (('weld', 'paint'), (Fraction(3, 2), 2), [('weld', 'paint')])
    """
    given = {name: value for name, value in locals().items() if value is not None}
    return read_with(given.pop("path", None), ReadOptions(**given))


def read_with(path: Readable, options: ReadOptions) -> Graph:
    """`read`, with its options in one value."""
    require_one_piped(path, options.weights, options.items, *options.conflicts, *options.shared)
    with collector_paused():
        draft = _read_main_file(path, options)

        def further(path: Readable) -> Source:
            source = open_source(path, options.encoding)
            draft.files.append(source.path)
            return source

        if options.weights is not None:
            add_weights(draft, further(options.weights), options)
        if options.items is not None:
            keep_listed(draft, further(options.items))
        for conflicts in options.conflicts:
            add_conflict_file(draft, further(conflicts), options)
        for shared in options.shared:
            add_shared(draft, side_grid(further(shared), SHARED), options)
        for column in options.apart_by:
            _keep_apart(draft, column, options.match_case)
        if options.decimal is not None:
            draft.decimal_mark = "." if options.decimal == "point" else ","
        return draft.finish()


def _read_main_file(path: Readable, options: ReadOptions) -> Draft:
    source = open_source(path, options.encoding)
    if not source.data or source.data.isspace():
        raise InputError(f"{source.name} is empty")
    draft = choose_format(source, options).read(source, options)
    draft.files.append(source.path)
    draft.match_case = draft.match_case or options.match_case
    return draft


def _keep_apart(draft: Draft, column: str, match_case: bool) -> None:
    categories = column_from(draft.origin, draft.attributes, column)
    codes = categories.codes(match_case)
    categories.doubt_names(draft.names.texts)
    members = np.flatnonzero(codes >= 0)
    draft.add_sharing(codes[members], members, f"--apart-by {column}", heading=None)
    draft.notes.append(f"items with the same {column!r} conflict")

"""Which reader a file needs."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from equicolor.errors import InputError
from equicolor.model.wording import listing
from equicolor.reading.cells.workbook import ZIP_MARK, is_workbook
from equicolor.reading.draft import Draft
from equicolor.reading.graphs import run_logs
from equicolor.reading.graphs.dimacs import read_dimacs
from equicolor.reading.graphs.edge_list import read_edge_list
from equicolor.reading.graphs.itc import read_itc
from equicolor.reading.graphs.matrix_market import read_matrix_market
from equicolor.reading.graphs.metis import read_metis
from equicolor.reading.graphs.networkx_formats import read_gml, read_graphml
from equicolor.reading.graphs.node_link import read_json
from equicolor.reading.graphs.npz import read_npz
from equicolor.reading.graphs.timings import read_junit
from equicolor.reading.graphs.toronto import read_toronto
from equicolor.reading.options import ReadOptions
from equicolor.reading.roles.square import is_spaced_square
from equicolor.reading.source import Source
from equicolor.reading.tables import read_csv, read_workbook


class Format(NamedTuple):
    """A reader, its files' endings, the options that only it takes, and how its text starts."""

    read: Callable[[Source, ReadOptions], Draft]
    endings: str
    options: tuple[str, ...] = ()
    opening: str | None = None


def _read_any_table(source: Source, options: ReadOptions) -> Draft:
    """A shape of table that the user has named, in a workbook or in text."""
    options = replace(options, format=options.format or "neighbors")
    return (read_workbook if is_workbook(source) else read_csv)(source, options)


_NODES = ("item_column", "weight_column")
_TABLE = (*_NODES, "conflicts_column", "ignore_column", "resource_column", "last_row")
_WORKBOOK = (*_TABLE, "sheet", "conflicts_sheet")

FORMATS = {
    "csv": Format(read_csv, ".csv .tsv .tab", _TABLE),
    "names": Format(_read_any_table, "", _WORKBOOK),
    "neighbors": Format(_read_any_table, ".adjlist", ("sheet", "resource_column")),
    "sets": Format(_read_any_table, "", ("sheet",)),
    "workbook": Format(read_workbook, "", _WORKBOOK),
    "mtx": Format(read_matrix_market, ".mtx .mm", ("columns",), "(?i)%%MatrixMarket"),
    "npz": Format(read_npz, ".npz", ("columns",)),
    "dimacs": Format(read_dimacs, ".col .dimacs .clq", (), r"(?:c.*\n|\n)*+p\s+(?:edge|col)"),
    "metis": Format(read_metis, ".graph .metis", ("weight_column",)),
    "toronto": Format(read_toronto, ".stu .crs"),
    "json": Format(read_json, ".json", _TABLE, r'\{\s*["}]|\[\s*(?:[\[{]\s*["\d]|\]\s*$)'),
    "itc": Format(read_itc, ".exam", (), r"(?i)(?:.*\n){0,5}\[\s*exams\s*:\s*\d+\s*\]"),
    "graphml": Format(read_graphml, ".graphml", _NODES, r"(?=<)(?s:.*)<graphml"),
    "junit": Format(read_junit, "", (), r"(?=<)(?s:.*)<(?:\w+:)?test(?:suite|case)"),
    "gml": Format(read_gml, ".gml", _NODES, r"(?:(?:#|Creator|Version).*\n)*+graph\s*\["),
    "log": Format(run_logs.read_log, "", (), run_logs.OPENING),
    "edgelist": Format(
        read_edge_list, ".edges .edgelist .el", (), r"(?:[#%].*\n|\n)*+[0-9]+[ \t]+[0-9]+(?!\S)"
    ),
}
_ALIASES = {"tsv": "csv", "xlsx": "workbook", "xls": "workbook", "ods": "workbook"}


def choose_format(source: Source, options: ReadOptions) -> Format:
    """The format that the user named, else the one that the ending or the content shows."""
    name = _detect(source) if options.format is None else options.format
    chosen = FORMATS.get(_ALIASES.get(name, name))
    if chosen is None:
        raise InputError(f"unknown format {name!r}; the formats are {listing(list(FORMATS))}")
    # With --weights, --weight-column is about that file.
    usable = chosen.options + (("weight_column",) if options.weights is not None else ())
    usable += ("resource_column",) if options.shared else ()
    for option in (*_WORKBOOK, "columns"):
        if getattr(options, option) and option not in usable:
            raise InputError(
                f"--{option.replace('_', '-')} does not apply to {source.name}, "
                f"which is read as {name}; --format names another format"
            )
    return chosen


def _detect(source: Source) -> str:
    if is_workbook(source):
        zipped = source.data.startswith(ZIP_MARK)
        arrays = zipped and any(name.endswith(".npy") for name in source.archive().namelist())
        return "npz" if arrays else "workbook"
    for name, candidate in FORMATS.items():
        if source.ending in candidate.endings.split():
            return name
    opening = source.opening()
    for name, candidate in FORMATS.items():
        if candidate.opening and re.match(candidate.opening, opening):
            return "csv" if name == "edgelist" and is_spaced_square(source) else name
    if opening.startswith("<"):
        raise InputError(f"{source.name} holds HTML or XML, not a table; save it as xlsx or CSV")
    return "csv"

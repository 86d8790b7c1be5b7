"""METIS graphs: a header, then a line of weights and neighbors for each vertex."""

import re

import numpy as np

from equicolor.errors import InputError
from equicolor.model.arrays import frozen, offsets, rows_of
from equicolor.model.weights import Weights
from equicolor.reading.draft import Draft
from equicolor.reading.graphs.integer_lines import scan_lines
from equicolor.reading.graphs.numbered import declared_size, report_strays
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import Problems, quoted
from equicolor.reading.source import Source
from equicolor.reading.weight_cells import Measured

_HEADER = re.compile(r"([0-9]+)\s+([0-9]+)(?:\s+([01]{1,3})(?:\s+([0-9]{1,4}))?)?")


def read_metis(source: Source, options: ReadOptions) -> Draft:
    lines, place = scan_lines(source.utf8().removesuffix(b"\n")), source.place
    content = np.flatnonzero(~lines.comments(b"%"))
    filled = content[~lines.comments(b"\0")[content]]
    if not len(filled):
        raise InputError(f"{source.name} is empty")
    where, header = place.at(filled[0] + 1), _HEADER.fullmatch(lines.text(filled[0]))
    if header is None:
        raise InputError(f"{where}: expected the METIS header 'VERTICES EDGES [FORMAT [WEIGHTS]]'")
    count, edges = declared_size(header[1], header[2], where)
    sized, weighted, edge_weighted = map(int, (header[3] or "").zfill(3))
    weight_count = weighted * max(int(header[4] or 1), 1)
    leading, stride = sized + weight_count, 1 + edge_weighted

    # A blank line is a vertex with no neighbors.
    rows = content[content > filled[0]][:count]
    if len(rows) < count:
        raise InputError(
            f"{where}: the header declares {count:,} vertices and the file lists {len(rows):,}, "
            "so it is cut short"
        )
    degrees, unpaired = np.divmod(lines.counts[rows] - leading, stride)
    with Problems(place) as problems:
        for line in filled[filled > (rows[-1] if count else filled[0])][:1].tolist():
            problems.add(line + 1, f"the header declares only {count:,} vertices")
        wrong = (
            (lines.letters[rows] != 0) | (lines.rests[rows] != 0) | (degrees < 0) | (unpaired != 0)
        )
        for line in rows[wrong].tolist():
            expected = "the whole numbers that the header's format calls for"
            problems.add(line + 1, f"expected {expected}, not {quoted(lines.text(line))}")
    starts = offsets(degrees)
    tails = rows_of(starts)
    firsts = lines.starts[rows] + leading - stride * starts[:-1]
    heads = lines.values[firsts.repeat(degrees) + stride * np.arange(len(tails))]
    with Problems(place) as problems:
        report_strays(heads, count, lambda: rows[tails], problems)
    if len(heads) != 2 * edges:
        raise InputError(
            f"{where}: the header declares {edges:,} edges, which need {2 * edges:,} neighbors, "
            f"and the file lists {len(heads):,}"
            + (", so it is cut short or the header is wrong" * (len(heads) < 2 * edges))
        )

    draft = Draft(place, "METIS graph", range(1, count + 1), arcs=[(tails, heads - 1)])
    if weight_count and options.own_weights:
        choice = _chosen_weight(weight_count, options, where)
        values = lines.values[lines.starts[rows] + sized + choice - 1]
        draft.weigh(Measured(Weights(frozen(values.astype(np.int64)))), f"vertex weight {choice}")
    return draft


def _chosen_weight(count: int, options: ReadOptions, where: str) -> int:
    choice = options.weight_column or ("1" if count == 1 else "")
    if choice not in map(str, range(1, count + 1)):
        raise InputError(
            f"{where}: each vertex has weights 1 to {count}; choose one with --weight-column"
        )
    return int(choice)

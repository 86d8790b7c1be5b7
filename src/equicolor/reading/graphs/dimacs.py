"""DIMACS graphs: a `p edge` or `p col` header, `e` lines for edges and `n` lines for weights."""

import re
from dataclasses import replace

import numpy as np

from equicolor.errors import InputError
from equicolor.model.arrays import Array, frozen
from equicolor.model.table import Place
from equicolor.model.weights import Weights, read_weights
from equicolor.reading.draft import Draft
from equicolor.reading.graphs.integer_lines import IntegerLines, scan_lines
from equicolor.reading.graphs.numbered import declared_size, report_strays
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import Problems, counted, notice, quoted
from equicolor.reading.source import Source
from equicolor.reading.weight_cells import Measured, WeightCells

_HEADER = re.compile(r"p\s+(?:edges?|col)\s+([0-9]+)\s+([0-9]+)", re.IGNORECASE)
_EDGE = re.compile(r"e\s+([0-9]{1,18})\s+([0-9]{1,18})(?:\s+[-+.0-9e]+)?", re.IGNORECASE)
_WEIGHT = re.compile(r"n\s+([0-9]{1,18})\s+(\S+)", re.IGNORECASE)
# By its letter, whether a line is a comment, geometry or a parameter of the generator.
_IGNORED = np.isin(np.arange(256), list(b"cCdDvVxX"))


def read_dimacs(source: Source, options: ReadOptions) -> Draft:
    lines, place = scan_lines(source.utf8()), source.place
    header, count, declared = _header(lines, place)
    plain = (lines.counts == 2) & (lines.rests == 0)
    edges, weights = plain & (lines.letters == ord("e")), plain & (lines.letters == ord("n"))
    other = ~(edges | weights | _IGNORED[lines.letters] | lines.comments(b"\0c#%"))
    other[header] = False
    with Problems(place) as problems:
        odd_edges, odd_weights = _odd_lines(lines, other, problems)
        tails, heads = lines.pairs(edges)
        if len(odd_edges):
            tails, heads = np.append(tails, odd_edges[:, 1]), np.append(heads, odd_edges[:, 2])
        for ends in (tails, heads):
            report_strays(
                ends, count, lambda: np.append(np.flatnonzero(edges), odd_edges[:, 0]), problems
            )
    draft = Draft(place, "DIMACS graph", range(1, count + 1))
    draft.arcs.append((_from_zero(tails), _from_zero(heads)))
    _require_declared_edges(*draft.arcs[0], declared, place.at(header + 1))
    if options.own_weights and (odd_weights or weights.any()):
        draft.weigh(_weights(lines, weights, odd_weights, draft, options), "the 'n' lines")
    return draft


def _from_zero(vertices: Array) -> Array:
    return np.subtract(vertices, 1, dtype=np.int32, casting="unsafe")


def _header(lines: IntegerLines, place: Place) -> tuple[int, int, int]:
    found = np.flatnonzero((lines.letters == ord("p")) | (lines.letters == ord("P")))
    if not len(found):
        raise InputError(f"{place.name} has no DIMACS header, such as 'p edge 10 25'")
    line = int(found[0])
    header = _HEADER.fullmatch(lines.text(line))
    if header is None:
        raise InputError(
            f"{place.at(line + 1)}: expected 'p edge N M', not {quoted(lines.text(line))}"
        )
    return line, *declared_size(header[1], header[2], place.at(line + 1))


def _odd_lines(
    lines: IntegerLines, chosen: Array, problems: Problems
) -> tuple[Array, list[tuple[int, int, str]]]:
    """The edges and weights that are not two plain numbers, each after its line's index."""
    edges, weights = [], []
    for line in np.flatnonzero(chosen).tolist():
        text = lines.text(line)
        if edge := _EDGE.fullmatch(text):
            edges.append((line, int(edge[1]), int(edge[2])))
        elif weight := _WEIGHT.fullmatch(text):
            weights.append((line, int(weight[1]), weight[2]))
        elif text:
            expected = "'e VERTEX VERTEX' or 'n VERTEX WEIGHT'"
            problems.add(line + 1, f"expected {expected}, not {quoted(text)}")
    return np.array(edges, np.int64).reshape(-1, 3), weights


def _require_declared_edges(tails: Array, heads: Array, declared: int, where: str) -> None:
    listed = len(tails)
    if listed == declared:
        return
    mismatch = f"{where}: the header declares {declared:,} edges and the file lists {listed:,}"
    if listed > declared:
        if listed != 2 * declared:
            notice(f"{mismatch}; all were read")
        return
    # Half the count is ordinary, unless it is the first half of a file that lists edges both ways.
    keys = np.minimum(tails, heads).astype(np.int64) << 32 | np.maximum(tails, heads)
    if 2 * listed != declared or len(np.unique(keys)) < listed:
        raise InputError(f"{mismatch}, so it is cut short")


def _weights(
    lines: IntegerLines,
    plain: Array,
    odd: list[tuple[int, int, str]],
    draft: Draft,
    options: ReadOptions,
) -> Measured:
    count, place = len(draft.labels), draft.place
    vertices, values = lines.pairs(plain)
    vertices = np.append(vertices, np.array([weight[1] for weight in odd], np.int64))
    at = np.append(np.flatnonzero(plain), np.array([weight[0] for weight in odd], np.int64))
    order = np.lexsort((at, vertices))
    with Problems(place) as problems:
        report_strays(vertices, count, lambda: at, problems)
        for repeat in order[1:][np.diff(vertices[order]) == 0].tolist():
            problems.add(int(at[repeat]) + 1, f"vertex {vertices[repeat]} has a second weight")
    given = Measured(Weights(values.astype(np.int64)))
    if odd:
        texts = [*map(str, values.tolist()), *(weight[2] for weight in odd)]
        cells = WeightCells(texts, vertices.tolist(), (at + 1).tolist(), place)
        given = cells.read(options.decimal)
    if len(vertices) == count:
        return given._replace(
            weights=replace(given.weights, values=frozen(given.weights.values[order]))
        )
    draft.notes.append(f"{counted(count - len(vertices), 'item')} with no 'n' line: weight 1")
    every = np.ones(count, object if odd else np.int64)
    every[vertices - 1] = given.weights.tolist()
    return given._replace(weights=read_weights(every, draft.labels))

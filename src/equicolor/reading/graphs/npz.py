"""Sparse matrices saved by `scipy.sparse.save_npz`."""

from __future__ import annotations

import io

import numpy as np

from equicolor.model.adjacency import entries_of
from equicolor.reading.draft import Draft, Origin
from equicolor.reading.graphs.matrix import draft_of_entries, require_shape
from equicolor.reading.options import ReadOptions
from equicolor.reading.problems import parsing
from equicolor.reading.source import Source


def read_npz(source: Source, options: ReadOptions) -> Draft:
    from scipy import sparse

    archive = source.archive()
    with parsing(source.name, "a matrix saved by scipy.sparse.save_npz"):
        if "shape.npy" in archive.namelist():
            shape = np.load(io.BytesIO(archive.read("shape.npy")))
            require_shape(source.name, tuple(shape.tolist()), options.columns)
        matrix = sparse.load_npz(io.BytesIO(source.data))
        if hasattr(matrix, "check_format"):
            matrix.check_format(full_check=True)  # Loading alone does not look at the indices.
        entries = entries_of(matrix)
    origin = Origin(source.place, "SciPy sparse matrix")
    return draft_of_entries(origin, range(matrix.shape[1]), entries, options.columns)

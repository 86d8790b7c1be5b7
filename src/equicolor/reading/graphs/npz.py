"""Sparse matrices saved by `scipy.sparse.save_npz`."""

import io

import numpy as np

from equicolor.model.adjacency import entries_of
from equicolor.reading.draft import Draft
from equicolor.reading.graphs.matrix import require_shape, with_entries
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
    draft = Draft(source.place, "SciPy sparse matrix", range(matrix.shape[1]))
    return with_entries(draft, entries, options.columns)

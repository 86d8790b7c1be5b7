"""A matrix's pattern as conflicts, for both matrix formats."""

from equicolor.errors import InputError
from equicolor.model.arrays import Array
from equicolor.model.limits import require_size
from equicolor.reading.draft import Draft
from equicolor.reading.problems import located


def require_shape(name: str, shape: tuple[int, ...], columns: bool) -> None:
    """Refuse a shape that is too large, or that the chosen reading does not fit."""
    if len(shape) != 2:
        raise InputError(f"{name} holds an array of shape {shape}, not a matrix")
    with located(name):
        require_size(max(shape))
    if shape[0] != shape[1] and not columns:
        raise InputError(
            f"{name} is {shape[0]:,} by {shape[1]:,}, and an adjacency matrix is square; "
            "pass --columns to group its columns, which conflict when they share a row"
        )


def with_entries(draft: Draft, entries: tuple[Array, Array], columns: bool) -> Draft:
    """The graph of the stored entries, given as rows and columns from 0."""
    (tails, heads), first = entries, draft.labels[0] if draft.labels else 0
    if columns:
        draft.add_sharing(tails, heads, draft.place.name, "row")
        draft.notes.append(f"items are columns, from {first}, that conflict if they share a row")
    else:
        proper = tails != heads
        draft.arcs.append((tails[proper], heads[proper]))
        draft.notes.append(f"items are rows, from {first}; each stored entry is a conflict")
    return draft

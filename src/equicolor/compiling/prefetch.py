"""`prefetch(array, index)`, for kernels that read a large array in a random order."""

from equicolor.compiling.kernels import inlined


@inlined
def prefetch(array: object, index: int) -> None:
    """Only a hint, so any index is safe. The compiler puts `internals.prefetch` in its place."""

"""All that knows how Numba compiles and caches."""

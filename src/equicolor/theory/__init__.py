"""The constructions that come with a proof, one function each, with no polishing.

Each raises `NotApplicableError` where its hypothesis fails. All but `soft_conflicts` also take
`strict=False`, to run anyway and return `guarantee=None` or raise `NoColoringError`.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from equicolor.theory.constructions.bucketed import bucketed
    from equicolor.theory.constructions.components import components
    from equicolor.theory.constructions.distinct_weights import distinct_weights
    from equicolor.theory.constructions.fill import fill
    from equicolor.theory.constructions.hajnal_szemeredi import hajnal_szemeredi
    from equicolor.theory.constructions.load_floor import load_floor
    from equicolor.theory.constructions.low_weight import low_weight
    from equicolor.theory.constructions.partition_equitable import partition_equitable
    from equicolor.theory.constructions.paths import paths
    from equicolor.theory.constructions.randomized import randomized
    from equicolor.theory.constructions.round_robin import round_robin
    from equicolor.theory.constructions.soft_conflicts import soft_conflicts
    from equicolor.theory.constructions.strong import strong
    from equicolor.theory.constructions.strong_partition import strong_partition
    from equicolor.theory.constructions.subadditive import subadditive
    from equicolor.theory.constructions.two_eq1 import two_eq1

__all__ = [
    "bucketed",
    "components",
    "distinct_weights",
    "fill",
    "hajnal_szemeredi",
    "load_floor",
    "low_weight",
    "partition_equitable",
    "paths",
    "randomized",
    "round_robin",
    "soft_conflicts",
    "strong",
    "strong_partition",
    "subadditive",
    "two_eq1",
]

if not TYPE_CHECKING:  # Names load on first use, so that the catalogue does not wait for Numba.

    def __getattr__(name: str) -> object:
        if name in __all__:
            return getattr(_import_module(f"{__name__}.constructions.{name}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)

"""Equitable coloring of vertex-weighted graphs, with exact verdicts and guarantees."""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from equicolor import instances, theory
    from equicolor.checker import check
    from equicolor.errors import (
        EquicolorError,
        InputError,
        NoColoringError,
        NotApplicableError,
        SearchInterrupted,
    )
    from equicolor.model.aims import Mean, Mix, Std, Total
    from equicolor.model.coloring import Coloring
    from equicolor.model.constraints import Constraints, Quota
    from equicolor.model.graph import Graph
    from equicolor.model.results import Guarantee, Progress, Report
    from equicolor.model.wishes import Wishes
    from equicolor.reading.read import read
    from equicolor.solve import color, fewest_colors
    from equicolor.theory.catalogue import guarantees
    from equicolor.theory.tails import TailBound, tail_bound

__version__ = "1.0.0"

__all__ = [
    "Coloring",
    "Constraints",
    "EquicolorError",
    "Graph",
    "Guarantee",
    "InputError",
    "Mean",
    "Mix",
    "NoColoringError",
    "NotApplicableError",
    "Progress",
    "Quota",
    "Report",
    "SearchInterrupted",
    "Std",
    "TailBound",
    "Total",
    "Wishes",
    "check",
    "color",
    "fewest_colors",
    "guarantees",
    "instances",
    "read",
    "tail_bound",
    "theory",
]

# Names load on first use, so that `equicolor --help` waits for neither NumPy nor Numba.
_HOMES = {
    "Coloring": "model.coloring",
    "Constraints": "model.constraints",
    "EquicolorError": "errors",
    "Graph": "model.graph",
    "Guarantee": "model.results",
    "InputError": "errors",
    "Mean": "model.aims",
    "Mix": "model.aims",
    "NoColoringError": "errors",
    "NotApplicableError": "errors",
    "Progress": "model.results",
    "Quota": "model.constraints",
    "Report": "model.results",
    "SearchInterrupted": "errors",
    "Std": "model.aims",
    "TailBound": "theory.tails",
    "Total": "model.aims",
    "Wishes": "model.wishes",
    "check": "checker",
    "color": "solve",
    "fewest_colors": "solve",
    "guarantees": "theory.catalogue",
    "read": "reading.read",
    "tail_bound": "theory.tails",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name in _HOMES:
            return getattr(_import_module(f"{__name__}.{_HOMES[name]}"), name)
        if name in __all__:
            return _import_module(f"{__name__}.{name}")
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

"""The exceptions that equicolor raises."""

from collections.abc import Hashable
from typing import Any


class EquicolorError(Exception):
    """The base of every error that equicolor raises."""


class InputError(EquicolorError, ValueError):
    """An argument or a file is wrong. The message names the cause and the place."""


class NoColoringError(EquicolorError):
    """No coloring was found.

    Attributes:
        proved: Whether it is proved that none exists.
        clique: Items that all conflict with each other, where they are the reason.
        working_k: A number of colors for which a coloring was found, if any.
    """

    def __init__(
        self,
        message: str,
        *,
        proved: bool = False,
        clique: tuple[Hashable, ...] | None = None,
        working_k: int | None = None,
    ) -> None:
        super().__init__(message)
        self.proved = proved
        self.clique = clique
        self.working_k = working_k


class ContradictionError(NoColoringError, InputError):
    """The rules contradict each other: both a fault in the input and a proof of impossibility."""

    def __init__(self, message: str) -> None:
        super().__init__(message, proved=True)


class NotApplicableError(EquicolorError):
    """A theorem's hypothesis fails. The message says what would meet it."""


class SearchInterrupted(KeyboardInterrupt):
    """Ctrl-C stopped a search. It is no `Exception`, so it still ends a program by default.

    Attributes:
        best: The best checked `Coloring` so far, or `None` if there was none yet.
    """

    def __init__(self, best: Any = None) -> None:
        super().__init__()
        self.best = best

"""The exceptions that equicolor raises."""

from collections.abc import Hashable
from typing import Any, NamedTuple, Self


class EquicolorError(Exception):
    """The base of every error that equicolor raises."""


class InputError(EquicolorError, ValueError):
    """An argument or a file is wrong. The message names the cause and the place."""


class Rule(NamedTuple):
    """A part of a `Constraints`: `getattr(constraints, name)[key]`, or all of that field.

    `key` is a position in `together` or `quotas`, an item in `allowed`, or `None` for the whole.
    """

    name: str
    key: Hashable = None


class Way(NamedTuple):
    """A change to a failed call, with which a plan was found.

    Attributes:
        k: Another number of colors.
        soft: Whether the conflicts become wishes.
        drop: The rules to leave out.
        alpha: Another `alpha` for `fewest_colors`.
    """

    k: int | None = None
    soft: bool = False
    drop: tuple[Rule, ...] = ()
    alpha: float | None = None


class NoColoringError(EquicolorError):
    """No coloring was found.

    Attributes:
        proved: Whether it is proved that none exists.
        reason: The message, less the ways forward.
        items, rules: If `proved`, these items cannot be placed under these rules and their own
            conflicts, wherever the other items go. Otherwise they are where a search got stuck.
        minimal: Whether each of those items and rules is shown to be needed for that.
        clique: Items that all conflict with each other, where they are the reason.
        ways: Changes that each lead to a plan.
        working_k: A number of colors for which a coloring was found with every rule, if any.
    """

    _cause: tuple[Any, tuple[str, ...]] | None = None

    def __init__(
        self,
        message: str,
        *,
        proved: bool = False,
        clique: tuple[Hashable, ...] | None = None,
        working_k: int | None = None,
    ) -> None:
        super().__init__(message)
        self.proved, self.reason = proved, message
        self.items: tuple[Hashable, ...] = ()
        self.rules: tuple[Rule, ...] = ()
        self.minimal = False
        self.clique = clique
        self.ways: tuple[Way, ...] = ()
        self.working_k = working_k

    def _blaming(self, items: Any, *rules: str) -> Self:
        """Note the vertices and the fields of `Constraints` that the proof rests on."""
        self._cause = items, rules
        return self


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

"""Plain records that calls hand back."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import InitVar, dataclass, field
from functools import cached_property

from equicolor.model.exact import Exact, Ratio
from equicolor.model.findings import Findings
from equicolor.model.unmet import Unmet


@dataclass(frozen=True)
class Report:
    """The checker's exact verdict on a coloring.

    Attributes:
        conflicts: The pairs of conflicting items that share a color.
        violations: A sentence for each missing or out-of-range color and each broken rule.
        loads: Each class's total weight.
        alpha: The smallest α ≥ 1 for which no class, less its heaviest item, outweighs α times
            the lightest class. It is `math.inf` if there is none.
        eqx_alpha: The same, with each class's lightest item removed.
        spread: The largest load minus the smallest.
        alpha_pair: The classes that set α: the heaviest after the removal, and the lightest.
        peak: The largest load.
        gaps: The gap of each aim, in their order.
        cost: The total cost of the unmet wishes.

    With shares, α, the spread and the peak are those of load / share. `loads` stays plain.
    """

    conflicts: list[tuple[Hashable, Hashable]]
    violations: list[str]
    loads: list[Exact] = field(repr=False)
    alpha: Ratio
    eqx_alpha: Ratio
    spread: Exact
    alpha_pair: tuple[int, int]
    peak: Exact = 0
    gaps: list[Exact | float] = field(default_factory=list)
    cost: Exact = 0
    _findings: InitVar[Findings | None] = None  # No field, so that `asdict` gives plain figures.

    def __post_init__(self, _findings: Findings | None) -> None:
        vars(self)["_findings"] = _findings

    @cached_property
    def unmet(self) -> list[Unmet]:
        """The wishes that are not met, dearest first."""
        return findings_of(self).unmet()

    @property
    def valid(self) -> bool:
        """Whether every item has a color, no conflict shares one, and no rule is broken."""
        return not self.conflicts and not self.violations

    @property
    def is_eq1(self) -> bool:
        """Whether α is 1."""
        return self.alpha == 1


def findings_of(report: Report) -> Findings:
    findings: Findings = vars(report)["_findings"]
    return findings


@dataclass(frozen=True)
class Guarantee:
    """What one construction promises for an input.

    Attributes:
        method: The name of its function in `equicolor.theory`.
        alpha: The α that it never exceeds; `None` where the promise is not about weight.
        min_k: The smallest k at which it applies; `None` if there is none.
        applies: Whether it applies at the k that was asked about.
        reason: Why it does or does not.
        source: Where it is proved.
    """

    method: str
    alpha: Exact | None
    min_k: int | None
    applies: bool
    reason: str
    source: str


@dataclass(frozen=True)
class Progress:
    """The best coloring so far, as given to a `progress` callable.

    Attributes:
        k: Its number of colors.
        alpha: Its α.
        spread: Its spread.
        spread_bound: A proven lower bound on the spread.
        seconds: The time since the call began.
    """

    k: int
    alpha: Ratio
    spread: Exact
    spread_bound: Exact
    seconds: float

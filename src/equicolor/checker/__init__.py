"""The exact judge. It shares no logic with the solvers."""

from equicolor.checker.verdict import certify_request, check, judge

__all__ = ["certify_request", "check", "judge"]

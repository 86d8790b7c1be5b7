"""How a saved plan is laid out: what its writers and its reader must agree on."""

import re

from equicolor.reading.roles.headings import words

FORMAT = 1
GROUP = "group"
PLAN_SHEET, SUMMARY_SHEET = "Plan", "Summary"
SUMMARY_HEADINGS = [GROUP, "items", "load"]
UNMET_SHEET = "Unmet wishes"
SETTINGS_SHEET, SETTINGS_HEADINGS = "Settings", ["setting", "value"]

# A text that already starts with apostrophes gets one more, so that reading back is exact.
FORMULA = re.compile(r"'*\s*[=+\-@＝＋－＠]|[\t\r]")


def beside(heading: str, own: str) -> str:
    """An input's heading, set apart if the plan adds a column of the same name."""
    return f"input {heading}" if words(heading) == own else heading


def unescape(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and FORMULA.match(cell) else cell

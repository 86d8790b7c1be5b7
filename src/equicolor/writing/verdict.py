"""How good a plan is, in plain words. The terminal, the page and the workbook all say these."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction

from equicolor.model.coloring import Coloring
from equicolor.model.exact import Exact, Ratio, exact_text, short_text
from equicolor.model.results import Report
from equicolor.reading.groups import Groups
from equicolor.reading.numbers import DURATION
from equicolor.reading.problems import counted


def amount(value: Exact, unit: str) -> str:
    """A weight or a load for people to read, in the unit that it was typed with."""
    if unit == DURATION and (60 * value).denominator == 1 and value < 10**12:
        minutes, seconds = divmod(int(60 * value), 60)
        return f"{minutes // 60}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
    number = re.sub(r"^[0-9]{5,}", lambda whole: f"{int(whole[0]):,}", short_text(value))
    return f"{number} {'min' if unit == DURATION else unit}".strip()


def describe_coloring(coloring: Coloring) -> list[str]:
    """The verdict on a result, a sentence or two for each point."""
    unit = coloring._graph._origin.weight_unit
    kept = "No conflicting items share a group" + (", and every rule is kept" * coloring._ruled)
    sentences = [f"{kept}.", _fairness(coloring.alpha), _spread(coloring.loads, unit)]
    if coloring.optimal:
        sentences.append(
            f"This is optimal: no plan with {counted(coloring.k, 'group')} is more even."
        )
    else:
        bound = amount(coloring.spread_bound, unit)
        floor = f"; no plan as fair has a spread below {bound}" if coloring.spread_bound else ""
        sentences.append(f"This is the best found{floor}.")
    if coloring.k_is_minimal:
        sentences.append("It is proved that fewer groups will not do.")
    if (guarantee := coloring.guarantee) is not None:
        promise = "a valid plan" if guarantee.alpha is None else _promise(guarantee.alpha)
        sentences.append(f"Guarantee: {promise} for any such input (method {guarantee.method}).")
    elif coloring._ruled:
        sentences.append("The rules void the guarantees, so none was promised in advance.")
    return sentences


def describe_report(report: Report, groups: Groups, unit: str) -> list[str]:
    """The verdict on the balance of anyone's plan."""
    sentences = [_fairness(report.alpha), _spread(report.loads, unit)]
    if not report.is_eq1:
        heavy, light = map(groups.phrase, report.alpha_pair)
        sentences.insert(1, f"The least fair pair is {heavy} against {light}.")
    return sentences


def ratio_text(alpha: Ratio) -> str:
    """α, never rounded to look like 1."""
    text = short_text(alpha)
    if text.rstrip("0") in ("~1.", "~1"):
        return f"1 + {short_text(Fraction(alpha) - 1)}"
    exact = exact_text(alpha)
    return f"{exact} ({text})" if text != exact and len(exact) <= 16 else text


def extremes(loads: Sequence[Exact], most: int) -> list[int]:
    """Every color in order; of more than `most`, the heaviest and the lightest, heaviest first."""
    if len(loads) <= most:
        return list(range(len(loads)))
    order = sorted(range(len(loads)), key=loads.__getitem__, reverse=True)
    return order[: most // 10] + order[-(most // 10) :]


def _fairness(alpha: Ratio) -> str:
    if alpha == 1:
        return "Fair (EQ1): no group outweighs another by more than its own heaviest item."
    if alpha == math.inf:
        return (
            "Not EQ1 (alpha is infinite): one group weighs nothing, "
            "while another has weight even without its heaviest item."
        )
    return (
        "Not EQ1: without its heaviest item, a group still weighs "
        f"alpha = {ratio_text(alpha)} times the lightest group."
    )


def _spread(loads: list[Exact], unit: str) -> str:
    least, most = min(loads), max(loads)
    if least == most:
        return f"Every group has a load of {amount(least, unit)}, a spread of 0."
    return (
        f"Loads run from {amount(least, unit)} to {amount(most, unit)}, "
        f"a spread of {amount(most - least, unit)}."
    )


def _promise(alpha: Exact) -> str:
    return "EQ1" if alpha == 1 else f"alpha at most {short_text(alpha)}"

"""`equicolor tail-bound`: bound the deviation of a sum of partly dependent variables."""

import json
import math
from dataclasses import replace
from typing import Annotated

from equicolor.cli.console import show
from equicolor.cli.declaring import Flag, Takes
from equicolor.cli.flags import Chosen, InputPath, Json, read_aloud
from equicolor.errors import InputError
from equicolor.settings import INPUT, Settings

_EVENTS = {"upper": "X - E[X] >= {}", "lower": "E[X] - X >= {}", "two-sided": "|X - E[X]| >= {}"}
_BOUNDS = {
    "paper": "the closed form of Barman and Viswanathan",
    "union": "a union bound over a 2-EQ1 coloring",
    "janson": "Janson's bound on a coloring with few colors",
    "best": "the smallest of these",
}


def command(
    path: InputPath,
    *,
    t: Annotated[str, Flag("-t", "T", "The deviation from the mean, above 0.")],
    lower: Annotated[
        str, Flag("--lower", "NUMBER|COLUMN", "Each variable's least value; 0 by default.")
    ] = "0",
    upper: Annotated[
        str, Flag("--upper", "NUMBER|COLUMN", "Each variable's greatest value; 1 by default.")
    ] = "1",
    side: Annotated[
        str, Flag("--side", "SIDE", "upper (the default), lower or two-sided.")
    ] = "upper",
    as_json: Json = False,
    chosen: Annotated[Chosen, Takes(INPUT)],
) -> None:
    """Bound the chance that a sum of partly dependent variables is T or more from its mean.

    INPUT's items are the variables and its conflicts are their dependencies. Any variables with no
    conflict among them must be mutually independent; independence in pairs is not enough.
    """
    from equicolor.model.exact import to_exact
    from equicolor.reading.categories import column_of
    from equicolor.theory.tails import tail_bound

    columns = tuple(limit for limit in (lower, upper) if not _is_number(limit))
    settings = replace(Settings(**chosen), unweighted=True)
    graph = read_aloud(path, settings, aside=as_json, other_columns=columns)
    lows, highs = (
        column_of(graph, limit).cells if limit in columns else to_exact(limit)
        for limit in (lower, upper)
    )
    bound = tail_bound(graph, lows, highs, t, side=side)
    logs = {name: getattr(bound, f"log_{name}") for name in _BOUNDS}
    if as_json:
        texts = {name: _probability_text(log) for name, log in logs.items()}
        show(json.dumps({"format": 1, "side": side, "t": t, **texts}, indent=2))
        return
    show(f"For the sum X, the probability that {_EVENTS[side].format(t)} is at most:")
    for name, log in logs.items():
        show(f"  {name:<6}  {_probability_text(log):<12}  {_BOUNDS[name]}")
    show("This holds if any items with no conflict among them are mutually independent.")


def _is_number(text: str) -> bool:
    from equicolor.model.exact import to_exact

    try:
        to_exact(text)
    except InputError:
        return False
    return True


def _probability_text(log: float) -> str:
    """The probability with the natural logarithm `log`, rounded up to four digits."""
    if log == -math.inf:
        return "0"
    # Any larger bound is valid too, and below this a float has no digits left for the mantissa.
    exponent, fraction = divmod(max(log / math.log(10), -1e9), 1)
    digits = math.ceil(10 ** (3 + fraction))
    if exponent >= -4:
        return f"{digits * 10 ** (exponent - 3):.4g}"
    return f"{digits / 1000:.4g}e{int(exponent)}"

"""The definitions, written naively with fractions. Nothing here uses equicolor."""

import itertools
import math
from collections import Counter
from fractions import Fraction
from typing import NamedTuple


class Aim(NamedTuple):
    """`kind` is "Total", "Mean", "Std" or "Mix". A missing value is `None`."""

    kind: str
    values: list
    within: object = None


class Key(NamedTuple):
    """The rows of the order of preference: the plan with the smaller key is the better.

    Every ratio is squared, which keeps their order and keeps them exact.
    """

    alpha: object
    mixes: list
    aims: list
    moved: int
    cost: object
    evenness: list

    def without_moves(self):
        """The rows that `optimal` speaks of."""
        return self._replace(moved=0)


def class_weights(colors, weights, k):
    classes = [[] for _ in range(k)]
    for color, weight in zip(colors, weights, strict=True):
        classes[color].append(Fraction(weight))
    return classes


def loads(colors, weights, k):
    return [sum(members) for members in class_weights(colors, weights, k)]


def scaled_shares(shares, k):
    shares = [Fraction(str(share)) for share in shares or [1] * k]
    return [share * k / sum(shares) for share in shares]


def per_share(figures, shares):
    if shares is None:
        return figures
    scaled = scaled_shares(shares, len(figures))
    return [figure / share for figure, share in zip(figures, scaled, strict=True)]


def spread(colors, weights, k, shares=None):
    totals = per_share(loads(colors, weights, k), shares)
    return max(totals) - min(totals)


def peak(colors, weights, k, shares=None):
    return max(per_share(loads(colors, weights, k), shares))


def alpha(colors, weights, k, removed=max, shares=None):
    """α, or EQX α with `removed=min`."""
    classes = class_weights(colors, weights, k)
    surplus = max(per_share([sum(one) - removed(one, default=0) for one in classes], shares))
    least = min(per_share([sum(members) for members in classes], shares))
    if surplus == 0:
        return 1
    return math.inf if least == 0 else max(1, surplus / least)


def is_proper(colors, edges, k):
    in_range = all(0 <= color < k for color in colors)
    return in_range and all(colors[u] != colors[v] for u, v in edges)


def spreads_parts_evenly(colors, parts, k):
    counts = Counter(zip(parts, colors, strict=True))
    rows = [[counts[part, color] for color in range(k)] for part in set(parts) - {None}]
    return all(max(row) - min(row) <= 1 for row in rows)


def counts_of(category, colors, values, k):
    members = [color for color, value in zip(colors, values, strict=True) if value == category]
    return [members.count(color) for color in range(k)]


def categories_in(values):
    return [value for value in dict.fromkeys(values) if value is not None]


def keeps_quota(colors, k, values, of=None, least=0, most=None, alone=True):
    categories = categories_in(values) if of is None else [of]
    counts = [count for one in categories for count in counts_of(one, colors, values, k)]
    return all(
        count >= least and (most is None or count <= most) and (alone or count != 1)
        for count in counts
    )


def within_limits(figures, least, most):
    """A limit is `None`, one number, or a list with one for each class."""
    least = least if isinstance(least, list) else [least] * len(figures)
    most = most if isinstance(most, list) else [most] * len(figures)
    return all(
        (low is None or figure >= low) and (high is None or figure <= high)
        for figure, low, high in zip(figures, least, most, strict=True)
    )


def obeys(
    colors,
    k,
    together=(),
    allowed=None,
    min_size=None,
    max_size=None,
    strata=None,
    quotas=(),
    min_load=None,
    max_load=None,
    weights=None,
):
    """Each quota is a dict of `Quota`'s arguments. The limits on loads need `weights`."""
    sizes = [list(colors).count(color) for color in range(k)]
    unlimited = min_load is None and max_load is None
    return (
        all(len({colors[item] for item in items}) <= 1 for items in together)
        and all(colors[item] in choices for item, choices in (allowed or {}).items())
        and within_limits(sizes, min_size, max_size)
        and (strata is None or spreads_parts_evenly(colors, strata, k))
        and all(keeps_quota(colors, k, **quota) for quota in quotas)
        and (unlimited or within_limits(loads(colors, weights, k), min_load, max_load))
    )


def colorings(n, edges, k, **rules):
    """Every valid coloring."""
    for colors in itertools.product(range(k), repeat=n):
        if is_proper(colors, edges, k) and obeys(colors, k, **rules):
            yield colors


def optimum(edges, weights, k, **rules):
    """The best (α, spread), or None if there is no valid coloring."""
    every = colorings(len(weights), edges, k, weights=weights, **rules)
    return min(((alpha(c, weights, k), spread(c, weights, k)) for c in every), default=None)


def mean(values):
    return sum(values) / len(values)


def variance(values):
    center = mean(values)
    return mean([(value - center) ** 2 for value in values])


def root(value):
    """Exact where it is rational, and otherwise right to 80 places."""
    value = Fraction(value)
    top = math.isqrt(value.numerator * value.denominator * 10**160)
    return Fraction(top, value.denominator * 10**80)


def category_gaps(colors, values, k, shares=None):
    rows = (per_share(counts_of(one, colors, values, k), shares) for one in categories_in(values))
    return [max(row) - min(row) for row in rows]


def gap(colors, aim, k, shares=None):
    if aim.kind == "Mix":
        return max(category_gaps(colors, aim.values, k, shares), default=0)
    known = [pair for pair in zip(colors, aim.values, strict=True) if pair[1] is not None]
    classes = class_weights([color for color, _ in known], [value for _, value in known], k)
    if aim.kind == "Total":
        figures = per_share([sum(members) for members in classes], shares)
    elif aim.kind == "Mean":
        figures = [mean(members) for members in classes if members]
    else:
        figures = [root(variance(members)) for members in classes if members]
    return max(figures, default=0) - min(figures, default=0)


def within_squared(aim, k, shares=None):
    if aim.within is not None:
        return Fraction(str(aim.within)) ** 2
    least_share = min(scaled_shares(shares, k))
    if aim.kind == "Mix":
        return 1 / least_share**2
    values = [Fraction(value) for value in aim.values if value is not None]
    if aim.kind == "Total":
        return (max(map(abs, values), default=0) / least_share) ** 2
    return variance(values) / 100 if values else 0


def squared_ratio(gap, within_squared):
    return gap**2 / Fraction(within_squared) if gap else 0


def mix_ratios(colors, aims, k, shares=None):
    """Row 2: each category of a mix, and the items that have a value in a mean that some lack."""
    ratios = []
    for aim in aims:
        if aim.kind in ("Mean", "Std") and None in aim.values:
            aim = Aim("Mix", [None if value is None else "known" for value in aim.values])
        if aim.kind == "Mix":
            gaps, target = (
                category_gaps(colors, aim.values, k, shares),
                within_squared(aim, k, shares),
            )
            ratios += [squared_ratio(one, target) for one in gaps]
    return ratios


def aim_ratios(colors, aims, k, shares=None):
    """Row 3. A standard deviation's is rounded to 40 places, so that equal roots tie."""
    ratios = []
    for aim in aims:
        if aim.kind != "Mix":
            ratio = squared_ratio(gap(colors, aim, k, shares), within_squared(aim, k, shares))
            ratios.append(round(Fraction(ratio), 40) if aim.kind == "Std" else ratio)
    return ratios


def unmet(colors, wishes):
    """The kind, first item and cost of each wish that costs something.

    `wishes` is `None`, or a dict of the arguments of `Wishes`.
    """
    wishes = wishes or {}
    found = []
    for kind in ("apart", "together"):
        pairs = wishes.get(kind, ())
        for (u, v), price in pairs.items() if isinstance(pairs, dict) else ((p, 1) for p in pairs):
            if (colors[u] == colors[v]) == (kind == "apart"):
                found.append((kind, u, Fraction(price)))
    for item, others in wishes.get("with_any", {}).items():
        if others and all(colors[other] != colors[item] for other in others):
            found.append(("with_any", item, 1))
    prices = {
        item: listed if isinstance(listed, dict) else {one: listed.index(one) for one in listed}
        for item, listed in wishes.get("colors", {}).items()
        if listed
    }
    dearest = max((Fraction(price) for one in prices.values() for price in one.values()), default=0)
    for item, listed in prices.items():
        found.append(("colors", item, Fraction(listed.get(colors[item], dearest + 1))))
    return [wish for wish in found if wish[2]]


def cost(colors, wishes):
    return sum(price for _, _, price in unmet(colors, wishes))


def has_a_wish(wishes):
    wishes = wishes or {}
    lists = [*wishes.get("with_any", {}).values(), *wishes.get("colors", {}).values()]
    return any([wishes.get("apart"), wishes.get("together"), *lists])


def key(
    colors,
    weights,
    k,
    aims=(),
    wishes=None,
    shares=None,
    minimize="spread",
    enough=None,
    previous=None,
):
    """A valid plan's place in the order of preference. `enough` is the argument `alpha`."""
    if enough is None:
        only_peak = minimize == "peak" and not aims and not has_a_wish(wishes) and previous is None
        enough = math.inf if only_peak else 1
    ratios = aim_ratios(colors, aims, k, shares)
    unevenness = (peak if minimize == "peak" else spread)(colors, weights, k, shares)
    heaviest = Fraction(max(weights, default=0))
    return Key(
        alpha=max(alpha(colors, weights, k, shares=shares), enough),
        mixes=sorted((max(one, 1) for one in mix_ratios(colors, aims, k, shares)), reverse=True),
        aims=sorted((max(one, 1) for one in ratios), reverse=True),
        moved=sum(colors[item] != color for item, color in (previous or {}).items()),
        cost=cost(colors, wishes),
        evenness=sorted([squared_ratio(unevenness, heaviest**2), *ratios], reverse=True),
    )

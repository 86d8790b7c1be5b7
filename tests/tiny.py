"""Hypothesis strategies for inputs small enough for brute force."""

import math
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

import oracle
import pytest
from hypothesis import strategies as st
from weight_lists import weight_lists

import equicolor as ec


class Tiny(NamedTuple):
    edges: list
    weights: list
    k: int
    rules: dict

    @property
    def graph(self):
        return ec.Graph.from_edges(self.edges, len(self.weights), self.weights)

    def color(self, **options):
        return ec.color(self.graph, self.k, constraints=ec.Constraints(**self.rules), **options)

    def colorings(self):
        return oracle.colorings(len(self.weights), self.edges, self.k, **self.rules)

    def optimum(self):
        return oracle.optimum(self.edges, self.weights, self.k, **self.rules)

    def judge(self, plan):
        """The oracle's α and spread for a plan, which must be valid and report the same."""
        colors = plan.colors.tolist()
        assert oracle.is_proper(colors, self.edges, self.k)
        assert oracle.obeys(colors, self.k, **self.rules)
        figures = tuple(of(colors, self.weights, self.k) for of in (oracle.alpha, oracle.spread))
        assert (plan.alpha, plan.spread) == figures
        return figures


def small_weights(count):
    kinds = st.sampled_from([st.integers(0, 3), st.integers(1, 40), st.sampled_from([1, 7, 50])])
    return kinds.flatmap(lambda kind: st.lists(kind, min_size=count, max_size=count))


@st.composite
def inputs(draw, *, ruled=False, any_weights=False):
    k = draw(st.sampled_from([2, 3, 3, 4, 1]))
    n = draw(st.integers(2, {1: 3, 2: 8, 3: 6, 4: 5}[k]))
    pairs = st.sampled_from(list(combinations(range(n), 2)))
    edges = draw(st.lists(pairs, max_size=n if ruled else 2 * n, unique=True))
    weights = draw((weight_lists if any_weights else small_weights)(n))
    return Tiny(edges, weights, k, draw(_rules(n, k)) if ruled else {})


def _rules(n, k):
    return st.fixed_dictionaries({}, optional=_rule_kinds(n, k))


def _rule_kinds(n, k):
    items, colors = st.integers(0, n - 1), st.integers(0, k - 1)

    def sizes(low, high):
        return st.integers(low, high) | st.lists(st.integers(low, high), min_size=k, max_size=k)

    return {
        "together": st.lists(st.sets(items, min_size=2, max_size=3), min_size=1, max_size=2),
        "allowed": st.dictionaries(items, st.sets(colors, min_size=1), min_size=1, max_size=3),
        "min_size": sizes(0, -(-n // k)),
        "max_size": sizes(n // k, n),
        "strata": st.lists(st.sampled_from(["a", "b", None]), min_size=n, max_size=n),
    }


class Mixed(NamedTuple):
    """An input with any of the rules, aims, wishes and options, in the oracle's plain forms."""

    edges: list
    weights: list
    k: int
    rules: dict
    aims: tuple = ()
    wishes: dict | None = None
    shares: list | None = None
    minimize: str = "spread"
    alpha: object = None
    previous: dict | None = None

    @property
    def graph(self):
        return ec.Graph.from_edges(self.edges, len(self.weights), self.weights)

    @property
    def criteria(self):
        """The arguments that `color`, `fewest_colors` and `check` all take."""
        quotas = [ec.Quota(**quota) for quota in self.rules.get("quotas", ())]
        aims = [
            getattr(ec, kind)(values, *([] if within is None else [within]))
            for kind, values, within in self.aims
        ]
        return {
            "constraints": ec.Constraints(**{**self.rules, "quotas": quotas}),
            "aims": aims,
            "wishes": None if self.wishes is None else ec.Wishes(**self.wishes),
        }

    def color(self, **options):
        names = ("shares", "minimize", "alpha", "previous")
        own = {name: getattr(self, name) for name in names}
        return ec.color(self.graph, self.k, **self.criteria, **own, **options)

    def check(self, colors):
        return ec.check(self.graph, colors, self.k, **self.criteria, shares=self.shares)

    def is_valid(self, colors):
        obeys = oracle.obeys(colors, self.k, weights=self.weights, **self.rules)
        return oracle.is_proper(colors, self.edges, self.k) and obeys

    def colorings(self):
        count = len(self.weights)
        return oracle.colorings(count, self.edges, self.k, weights=self.weights, **self.rules)

    def key(self, colors):
        options = (self.aims, self.wishes, self.shares, self.minimize, self.alpha, self.previous)
        return oracle.key(colors, self.weights, self.k, *options)

    def assert_figures(self, result, colors):
        """A `Coloring` or a `Report` must give the oracle's figures for `colors`."""
        plain, shares = (colors, self.weights, self.k), self.shares
        assert result.loads == oracle.loads(*plain)
        assert result.alpha == oracle.alpha(*plain, shares=shares)
        assert result.spread == oracle.spread(*plain, shares)
        assert result.peak == oracle.peak(*plain, shares)
        assert result.cost == oracle.cost(colors, self.wishes)
        for aim, found in zip(self.aims, result.gaps, strict=True):
            gap = oracle.gap(colors, aim, self.k, shares)
            assert found == (pytest.approx(float(gap), rel=1e-12) if aim.kind == "Std" else gap)

    def judge(self, plan):
        """The oracle's key for a plan, which must be valid and report the oracle's figures."""
        colors = plan.colors.tolist()
        assert self.is_valid(colors)
        self.assert_figures(plan, colors)
        return self.key(colors)


RULES = ("together", "allowed", "min_size", "max_size", "strata", "quotas", "min_load", "max_load")
OPTIONS = ("aims", "wishes", "shares", "minimize", "alpha", "previous")
AIM_KINDS = ("Total", "Mean", "Std", "Mix")


@st.composite
def mixed_inputs(draw, *, always=(), never=(), kinds=AIM_KINDS):
    """`always` and `never` hold names from `RULES` and `OPTIONS`; `kinds` are those of the aims.

    Rules are drawn sparingly, so that most inputs have a plan.
    """
    k = draw(st.sampled_from([2, 3, 2, 3, 4, 1]))
    n = draw(st.integers(2, {1: 3, 2: 7, 3: 5, 4: 4}[k]))
    pairs = st.sampled_from(list(combinations(range(n), 2)))
    edges = draw(st.lists(pairs, max_size=n // 2 + 1 if k > 1 else 0, unique=True))
    weights = draw(st.just([1] * n) | small_weights(n))
    parts = {**_rule_kinds(n, k), **_limits(n, k, weights), **_options(n, k, kinds)}

    def some(names, most):
        free = [name for name in names if name not in (*always, *never)]
        chosen = draw(st.lists(st.sampled_from(free), max_size=most, unique=True)) if free else []
        return {name: draw(parts[name]) for name in names if name in (*always, *chosen)}

    return Mixed(edges, weights, k, some(RULES, 2), **some(OPTIONS, 4))


def _each(kind, count):
    return st.lists(kind, min_size=count, max_size=count)


def _categories(n):
    return _each(st.sampled_from(["a", "b", "a", "b", "c", None]), n)


def _limits(n, k, weights):
    def limit(low, high):
        return st.integers(low, high) | _each(st.integers(low, high), k)

    def quota(values):
        of = st.sampled_from([None, *oracle.categories_in(values)])
        limits = {"least": st.integers(0, 1), "most": st.integers(1, 3), "alone": st.just(False)}
        return st.fixed_dictionaries({"values": st.just(values), "of": of}, optional=limits)

    total = sum(weights)
    return {
        "quotas": st.lists(_categories(n).flatmap(quota), min_size=1, max_size=2),
        "min_load": limit(0, total // k),
        "max_load": limit(total // k, total // k + max(weights) + 1),
    }


def _options(n, k, kinds):
    shares = st.sampled_from([1, 2, 3, 0.5])
    return {
        "aims": st.lists(
            st.sampled_from(kinds).flatmap(lambda one: _aim(one, n)), min_size=1, max_size=3
        ),
        "wishes": _wishes(n, k),
        "shares": _each(shares, k),
        "minimize": st.just("peak"),
        "alpha": st.sampled_from([1, Fraction(3, 2), 3, math.inf]),
        "previous": st.dictionaries(st.integers(0, n - 1), st.integers(0, k - 1), min_size=1),
    }


def _aim(kind, n):
    if kind == "Mix":
        return st.builds(oracle.Aim, st.just(kind), _categories(n), st.sampled_from([None, 2, 0.5]))
    number = st.sampled_from(
        [
            st.integers(0, 9),
            st.integers(-20, 20),
            st.integers(0, 5) | st.none(),
            st.sampled_from([0.1, 0.25, 1.7, -2.5]),
        ]
    )
    values = number.flatmap(lambda one: _each(one, n))
    return st.builds(
        oracle.Aim, st.just(kind), values, st.sampled_from([None, None, 1, 0.5, 4, 100])
    )


def _wishes(n, k):
    items, colors = st.integers(0, n - 1), st.integers(0, k - 1)
    pair = st.sampled_from(list(combinations(range(n), 2)))
    price = st.sampled_from([1, 2, 5, 0, 0.5, Fraction(1, 3)])
    pairs = st.lists(pair, max_size=4, unique=True) | st.dictionaries(pair, price, max_size=4)
    with_any = st.dictionaries(items, st.sets(items, max_size=3), max_size=4).map(
        lambda lists: {item: sorted(others - {item}) for item, others in lists.items()}
    )
    choices = st.lists(colors, max_size=3, unique=True) | st.dictionaries(colors, price)
    kinds = {
        "apart": pairs,
        "together": pairs,
        "with_any": with_any,
        "colors": st.dictionaries(items, choices, max_size=4),
    }
    names = st.lists(st.sampled_from(list(kinds)), min_size=1, unique=True)
    return names.flatmap(lambda some: st.fixed_dictionaries({name: kinds[name] for name in some}))

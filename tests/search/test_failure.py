"""Every explanation that is called proved, and every way forward, against brute force."""

import itertools
import math
import pickle
import random
import threading

import networkx as nx
import oracle
import pytest
import tiny
from hypothesis import given, settings
from hypothesis import strategies as st

import equicolor as ec
from equicolor import solve
from equicolor.model.request import bind_request
from equicolor.search.effort import read_effort, stopping_on
from equicolor.search.failure import explaining
from equicolor.search.failure.budget import Budget
from equicolor.search.failure.placing import backtracked

LIMITS = ("min_size", "max_size", "min_load", "max_load")


def failure(call, *arguments, **options):
    with pytest.raises(ec.NoColoringError) as caught:
        call(*arguments, **options)
    return caught.value


def only(rules, named):
    """The rules that are named, in the oracle's form."""
    kept = {name: rules[name] for name, key in named if key is None}
    for name, key in named:
        if key is not None and name == "allowed":
            kept.setdefault(name, {})[key] = rules[name][key]
        elif key is not None:
            kept.setdefault(name, []).append(rules[name][key])
    return kept


def without(rules, dropped):
    def keys(name):
        if name in ("together", "quotas"):
            return range(len(rules[name]))
        return rules[name] if name == "allowed" else [None]

    kept = (name for name in rules if (name, None) not in dropped)
    return only(
        rules, [(one, key) for one in kept for key in keys(one) if (one, key) not in dropped]
    )


def has_plan(given, alpha=math.inf):
    colorings = given.colorings()
    return any(oracle.alpha(colors, given.weights, given.k) <= alpha for colors in colorings)


def can_be_filled(sums, total, fits):
    """Whether the rest of `total` can be added to the sums so that each fits its class."""
    reached = {0}
    for color, held in enumerate(sums):
        ends = [end for end in range(held, total + 1) if fits(color, end)]
        reached = {one + end for one in reached for end in ends if one + end <= total}
    return total in reached


def can_be_placed(given, items, named):
    """The claim, as the docs give it: each limit may use the other items as suits it best."""
    rules, k, count = only(given.rules, named), given.k, len(given.weights)

    def between(least, most):
        sides = [[one] * k if isinstance(one, int | float) else one for one in (least, most)]
        return lambda color, end: sides[0][color] <= end <= sides[1][color]

    def members(values, category):
        return [int(value == category) for value in values]

    limits = [
        (amounts, between(rules.get(f"min_{noun}", 0), rules.get(f"max_{noun}", math.inf)))
        for noun, amounts in (("size", [1] * count), ("load", given.weights))
        if {f"min_{noun}", f"max_{noun}"} & rules.keys()
    ]
    for category in oracle.categories_in(rules.get("strata", [])):
        amounts = members(rules["strata"], category)
        limits.append((amounts, between(sum(amounts) // k, -(-sum(amounts) // k))))
    for quota in rules.get("quotas", []):
        window = between(quota.get("least", 0), quota.get("most", math.inf))

        def fits(color, end, window=window, quota=quota):
            return window(color, end) and (end != 1 or quota.get("alone", True))

        every = oracle.categories_in(quota["values"])
        for category in every if quota["of"] is None else [quota["of"]]:
            limits.append((members(quota["values"], category), fits))

    def holds(placed):
        def sums(amounts):
            return [sum(amounts[at] for at in items if placed[at] == one) for one in range(k)]

        return (
            all(placed[u] != placed[v] for u, v in given.edges if u in placed and v in placed)
            and all(len({placed[at] for at in one if at in placed}) < 2 for one in sets)
            and all(placed[at] in one for at, one in allowed.items() if at in placed)
            and all(can_be_filled(sums(amounts), sum(amounts), fits) for amounts, fits in limits)
        )

    sets, allowed = rules.get("together", []), rules.get("allowed", {})
    every = itertools.product(range(k), repeat=len(items))
    return any(holds(dict(zip(items, colors, strict=True))) for colors in every)


def assert_explained(given, error, ks):
    def is_placed(items, rules):
        return any(can_be_placed(given._replace(k=k), items, rules) for k in ks)

    assert error.proved
    assert error.minimal
    if error.items:
        assert not is_placed(error.items, error.rules)
    else:
        bare = given._replace(edges=[], rules=only(given.rules, error.rules))
        assert not any(has_plan(bare._replace(k=k)) for k in ks)
    for item in error.items:
        assert is_placed([one for one in error.items if one != item], error.rules)
    for rule in error.rules:
        assert is_placed(error.items, [one for one in error.rules if one != rule])


def followed(given, way):
    edges, rules = [] if way.soft else given.edges, without(given.rules, way.drop)
    return given._replace(k=way.k or given.k, edges=edges, rules=rules)


@st.composite
def tight_inputs(draw, **options):
    """Inputs with enough rules and conflicts that many have no plan."""
    always = draw(st.lists(st.sampled_from(tiny.RULES), max_size=2))
    drawn = draw(tiny.mixed_inputs(always=always, **options))
    pairs = list(itertools.combinations(range(len(drawn.weights)), 2))
    more = draw(st.lists(st.sampled_from(pairs), max_size=len(drawn.weights)))
    return drawn._replace(edges=sorted({*drawn.edges, *more}))


@settings(max_examples=300)
@given(tight_inputs(never=["aims"]), st.booleans())
def test_a_failure_is_explained_and_its_ways_lead_to_plans(given, enumerates):
    request = bind_request(given.graph, given.k, constraints=given.criteria["constraints"])
    colors, is_refuted = backtracked(request, Budget(math.inf, read_effort(0, None, 1, None, None)))
    assert is_refuted != has_plan(given)
    if not is_refuted:
        assert given.is_valid(colors.tolist())
        return
    with pytest.MonkeyPatch.context() as patch:
        if not enumerates:
            patch.setattr(solve, "try_everything", lambda *_: None)
        error = failure(given.color)
    assert_explained(given, error, [given.k])
    assert error.ways
    assert error.working_k == error.ways[0].k
    for way in error.ways:
        changed = followed(given, way)
        assert changed.is_valid(changed.color().colors.tolist())
    lists = [given.shares, *map(given.rules.get, LIMITS)]
    if not any(isinstance(one, list) for one in lists) and given.k < 3:
        assert error.working_k or not has_plan(given._replace(k=given.k + 1))


@settings(max_examples=120)
@given(tight_inputs(never=tiny.OPTIONS), st.sampled_from([1, math.inf]))
def test_a_failure_at_every_k_is_explained(given, alpha):
    count = len(given.weights)
    rules = {
        name: max(one) if name in LIMITS and isinstance(one, list) else one
        for name, one in given.rules.items()
    }
    if count > 4:  # Too many values of k for brute force.
        return
    given = given._replace(rules=rules)

    def fewest(given, alpha):
        return ec.fewest_colors(given.graph, alpha=alpha, **given.criteria)

    try:
        fewest(given, alpha)
    except ec.NoColoringError as caught:
        error = caught
    else:
        return
    ks = range(1, count + 1 + given.k * ("allowed" in rules))
    assert not any(has_plan(given._replace(k=k), alpha) for k in ks)
    if not any(has_plan(given._replace(k=k)) for k in ks):
        assert_explained(given, error, ks)
    else:
        assert (len(error.items), error.minimal) == (count, False)
    assert error.ways
    for way in error.ways:
        changed = followed(given, way)
        plan = fewest(changed, way.alpha or alpha)
        assert changed._replace(k=plan.k).is_valid(plan.colors.tolist())


def test_a_cause_is_found_among_thousands_of_items(monkeypatch):
    monkeypatch.setattr(solve, "race", lambda *_: None)
    graph = nx.disjoint_union(nx.gnm_random_graph(5000, 5000, seed=1), nx.mycielski_graph(4))
    error = failure(ec.color, graph, 3)
    assert (error.proved, error.minimal, error.clique) == (True, True, None)
    assert error.items == tuple(range(5000, 5011))
    assert error.working_k == 4


def test_a_ring_is_named_without_its_chords_or_what_hangs_on_it():
    graph = nx.cycle_graph(20_001)
    graph.add_edges_from((at, -1 - at) for at in range(100))
    error = failure(ec.color, graph, 2)
    assert (sorted(error.items), error.minimal) == (list(range(20_001)), True)
    graph = nx.cycle_graph(41)
    graph.add_edge(19, 23)
    assert failure(ec.color, graph, 2).items == (19, 20, 21, 22, 23)


def test_heavy_items_are_named_and_light_ones_are_not():
    graph = ec.Graph.from_edges([], 43, [0.01] * 40 + [6, 6.5, 7])
    error = failure(ec.color, graph, 2, constraints=ec.Constraints(max_load=11, min_size=3))
    assert (error.items, error.rules, error.minimal) == ((40, 41, 42), (("max_load", None),), True)
    assert [(way.k, way.drop) for way in error.ways] == [(3, ()), (None, error.rules)]


def test_rules_have_the_callers_positions_and_fewer_groups_can_be_the_way():
    values = list("aaaabb")
    quotas = [ec.Quota(values), ec.Quota([None] * 6, most=1), ec.Quota(values, "b", least=1)]
    rules = ec.Constraints(together=[["u"], ["u", "v"], ["y", "z"]], quotas=quotas)
    graph = ec.Graph.from_edges([], "uvwxyz")
    error = failure(ec.color, graph, 2, constraints=rules)
    assert (error.items, error.rules) == (("y", "z"), (("together", 2), ("quotas", 2)))
    assert error.working_k == 1
    assert [way.drop for way in error.ways[1:]] == [(rule,) for rule in error.rules]


def test_several_changes_are_offered_where_no_single_one_is_enough():
    rules = ec.Constraints(together=[[0, 1]], max_size=[1, 1], allowed={2: 0})
    error = failure(ec.color, nx.path_graph(4), 2, constraints=rules)
    assert [way.drop for way in error.ways] == [(("together", None), ("max_size", None))]
    assert isinstance(error, ec.InputError)


def test_without_a_proof_nothing_is_called_needed(monkeypatch):
    monkeypatch.setattr(solve, "race", lambda *_: None)
    error = failure(ec.color, nx.mycielski_graph(7), 6)
    assert "hardest" in error.reason
    assert (error.proved, error.minimal, error.working_k) == (False, False, 7)
    assert "cannot" not in str(error)


def test_a_plan_that_only_backtracking_finds_is_returned(monkeypatch):
    monkeypatch.setattr(solve, "race", lambda *_: None)
    monkeypatch.setattr(solve, "try_everything", lambda *_: None)
    graph = ec.Graph.from_edges([], 6, [3, 3, 2, 2, 1, 1])
    plan = ec.color(graph, 2, constraints=ec.Constraints(max_load=6, together=[[4, 5]]))
    assert plan.loads == [6, 6]


def test_the_facts_survive_pickling():
    rules = ec.Constraints(allowed={0: 1, 1: 1})
    error = failure(ec.color, nx.path_graph(3), 2, constraints=rules)
    copy = pickle.loads(pickle.dumps(error))
    assert (type(copy), str(copy), vars(copy)) == (type(error), str(error), vars(error))
    assert copy.rules == (("allowed", 0), ("allowed", 1))


def test_a_small_input_with_no_plan_needs_no_local_search(monkeypatch):
    monkeypatch.setattr(solve, "race", lambda *_: pytest.fail("it searched"))
    chance = random.Random(1)
    allowed = {item: chance.sample(range(4), 2) for item in range(60)}
    graph = nx.gnm_random_graph(60, 240, seed=1)
    error = failure(ec.color, graph, 4, constraints=ec.Constraints(allowed=allowed))
    assert error.minimal
    lists = itertools.product(*(allowed[item] for item in error.items))
    edges = [tuple(map(error.items.index, edge)) for edge in graph.subgraph(error.items).edges]
    assert not any(oracle.is_proper(colors, edges, 4) for colors in lists)


@pytest.mark.parametrize(("limit", "needed"), [({"max_size": 20}, 61), ({"min_size": 15}, 66)])
def test_too_many_items_with_the_same_few_choices_are_counted(limit, needed):
    allowed = {item: [item % 3, (item + 1) % 3] for item in range(70)}
    rules = ec.Constraints(allowed=allowed, **limit)
    error = failure(ec.color, nx.empty_graph(80), 4, constraints=rules)
    assert (error.proved, error.minimal, len(error.items)) == (True, True, needed)


def test_the_attempts_of_fewest_colors_are_not_explained(monkeypatch):
    monkeypatch.setattr(explaining, "_explain", lambda *_: pytest.fail("it explained"))
    rules = ec.Constraints(together=[[0, 3]])
    assert ec.fewest_colors(nx.path_graph(30), constraints=rules).k == 3


def test_a_stop_is_heeded_while_explaining():
    stop = threading.Event()
    stop.set()
    with stopping_on(stop), pytest.raises(ec.SearchInterrupted):
        ec.color(nx.path_graph(4), 2, constraints=ec.Constraints(max_size=1))

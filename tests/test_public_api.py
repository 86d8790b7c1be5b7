"""The released interface. Add to these tables freely; removing or changing a line breaks users."""

import inspect
import json
import re
from pathlib import Path

import pytest
from click.testing import CliRunner

import equicolor as ec
from equicolor.app.actions import ACTIONS
from equicolor.app.routes import application
from equicolor.cli import app
from equicolor.planning.remembered import record_of
from equicolor.settings import FIELDS, Settings

SEARCH = "exact=False, seed=0, time_limit=None, workers=None, executor=None, progress=None"
SIGNATURES = {
    "color": (
        "graph, k, *, weights=None, constraints=None, previous=None, aims=(), wishes=None, "
        f"shares=None, minimize='spread', alpha=None, {SEARCH}"
    ),
    "fewest_colors": (
        f"graph, *, weights=None, alpha=1, constraints=None, aims=(), wishes=None, {SEARCH}"
    ),
    "check": (
        "graph, colors, k=None, *, weights=None, constraints=None, aims=(), wishes=None, "
        "shares=None"
    ),
    "guarantees": "graph, k=None, *, weights=None",
    "tail_bound": "graph, lower, upper, t, *, side='upper'",
    "read": (
        "path, *, format=None, weights=None, conflicts=None, shared=None, apart_by=None, "
        "item_column=None, weight_column=None, conflicts_column=None, resource_column=None, "
        "unweighted=False, sheet=None, conflicts_sheet=None, columns=False, decimal=None, "
        "encoding=None, last_row=None, match_case=False, missing=None, ignore_column=None, "
        "items=None"
    ),
    "Constraints": (
        "*, together=None, allowed=None, min_size=None, max_size=None, strata=None, quotas=(), "
        "min_load=None, max_load=None"
    ),
    "Quota": "values, of=None, least=0, most=None, alone=True",
    "Total": "values, within=None",
    "Mean": "values, within=None",
    "Std": "values, within=None",
    "Mix": "values, within=1",
    "Wishes": "apart=None, together=None, with_any=None, colors=None",
    "Graph.from_edges": "edges, vertices=None, weights=None",
    "Graph.from_cliques": "sets, vertices=None, weights=None",
    "Graph.from_columns": "matrix, weights=None",
    "Graph.line_graph": "self, weights=None",
    "Graph.square": "self",
    "Graph.edges": "self",
    "Coloring.to_dict": "self",
    "Coloring.write": "self, path",
    "theory.two_eq1": "graph, k, *, weights=None, strict=True",
    "theory.strong": "graph, k, *, weights=None, strict=True",
    "theory.components": "graph, k, *, weights=None, strict=True",
    "theory.distinct_weights": "graph, k, *, weights=None, strict=True",
    "theory.round_robin": "graph, k, *, weights=None, strict=True",
    "theory.bucketed": "graph, k, eps, *, weights=None, strict=True",
    "theory.low_weight": "graph, k, eps, *, weights=None, base=None, strict=True",
    "theory.randomized": "graph, k, eps, *, weights=None, seed=0, strict=True",
    "theory.fill": "graph, k, partial, *, weights=None, strict=True",
    "theory.hajnal_szemeredi": "graph, k, *, strict=True",
    "theory.partition_equitable": "graph, k, parts, *, strict=True",
    "theory.strong_partition": "graph, k, parts, *, strict=True",
    "theory.subadditive": "graph, k, value, *, strict=True",
    "theory.soft_conflicts": "graph, k, wishes, *, weights=None",
    "theory.paths": "graph, k, *, weights=None, strict=True",
    "theory.load_floor": "graph, k, *, weights=None, seed=0, strict=True",
    "instances.lower_bound": "delta",
    "instances.eqx_path": "n, alpha",
    "instances.random_graph": "n, degree, *, weights='uniform', seed=0",
    "instances.regular_graph": "n, degree, *, weights='uniform', seed=0",
}

ATTRIBUTES = {
    "Graph": (
        "from_edges from_cliques from_columns line_graph edges labels weights attributes "
        "num_vertices num_edges max_degree indptr indices square"
    ),
    "Constraints": "together allowed min_size max_size strata quotas min_load max_load",
    "Quota": "values of least most alone",
    "Total": "values within",
    "Mean": "values within",
    "Std": "values within",
    "Mix": "values within",
    "Wishes": "apart together with_any colors",
    "Coloring": (
        "k colors classes to_dict loads alpha spread is_eq1 spread_bound optimal k_is_minimal "
        "moved guarantee write gaps peak cost cost_bound unmet"
    ),
    "Report": (
        "valid conflicts violations loads alpha eqx_alpha spread is_eq1 alpha_pair gaps peak cost "
        "unmet"
    ),
    "Guarantee": "method alpha min_k applies reason source",
    "Progress": "k alpha spread spread_bound seconds",
    "TailBound": "paper union janson best log_paper log_union log_janson log_best",
}

# The named tuples that these attributes list, with their fields in order.
TUPLES = {"unmet": "kind item listed cost reason", "rules": "name key", "ways": "k soft drop alpha"}

# Each error's bases, and the attributes that it adds.
ERRORS = {
    "EquicolorError": ("Exception", ""),
    "InputError": ("EquicolorError ValueError", ""),
    "NoColoringError": (
        "EquicolorError",
        "proved clique working_k reason items rules minimal ways",
    ),
    "NotApplicableError": ("EquicolorError", ""),
    "SearchInterrupted": ("KeyboardInterrupt", "best"),
}

# A flag that takes a value ends in "=".
READING = (
    "--json --format= --weights= --conflicts= --shared= --apart-by= --item-column= "
    "--weight-column= --conflicts-column= --resource-column= --unweighted --sheet= "
    "--conflicts-sheet= --columns --decimal= --encoding= --last-row= --match-case "
    "--distance= --ignore-column= --missing= --items="
)
RULES = (
    "--groups= --together-by= --allowed-by= --stratify-by= --min-size= --max-size= --equal-sizes "
    "--size= --groups-file= --groups-sheet= --shares= --min-load= --max-load= --at-least= "
    "--at-most= --not-alone= --balance= --total= --mean= --std= --mix= --within= --friends= "
    "--prefer-with= --prefer-apart= --choices= --soft --like= --without="
)
COMMANDS = {
    "color": (
        f"INPUT -k= -o= --output= {READING} {RULES} --previous= --alpha= --time-limit= --seed= "
        "--workers= --exact --method= --eps= --minimize= --only="
    ),
    "check": f"INPUT PLAN -k= --alpha= {READING} {RULES}",
    "guarantees": f"INPUT -k= {READING}",
    "tail-bound": f"INPUT -t= --lower= --upper= --side= {READING}",
    "generate": "NAME -n= --delta= --alpha= --degree= --weights= --seed= -o= --output=",
    "compile": "",
    "app": "[INPUT] --port= --no-browser",
}

JSON_FIELDS = {
    "color items.csv -k 2": (
        "format k groups assignment loads alpha spread spread_bound eq1 optimal k_is_minimal "
        "moved guarantee guarantee.method guarantee.alpha guarantee.source "
        "settings conflict_count"
    ),
    "check items.csv plan.csv": (
        "format k groups valid conflicts violations loads alpha alpha_pair eqx_alpha spread eq1"
    ),
    "guarantees items.csv -k 2": (
        "format k max_degree guarantees guarantees.method guarantees.alpha guarantees.min_k "
        "guarantees.applies guarantees.reason guarantees.source"
    ),
    "tail-bound items.csv -t 1": "format side t paper union janson best",
}

# What each flag adds to the fields of `color` and `check`.
FURTHER_JSON_FIELDS = {
    "--shares 2,1": "shares peak",
    "--min-load 1": "min_load peak",
    "--max-load 2": "max_load peak",
    "--mix kind": (
        "gaps aims aims.kind aims.name aims.gap aims.within aims.met aims.figures aims.categories "
        "aims.categories.name aims.categories.gap aims.categories.counts"
    ),
    "--friends friend": "cost unmet unmet.kind unmet.item unmet.listed unmet.cost unmet.reason",
}

# The keys of a saved plan's settings, by what they hold when they are not given.
SETTINGS = {
    None: (
        "k size groups groups_file groups_sheet shares min_size max_size min_load max_load "
        "previous alpha minimize time_limit workers method eps weights item_column weight_column "
        "resource_column missing items sheet format decimal encoding last_row"
    ),
    (): (
        "balance total mean std mix within together_by allowed_by stratify_by at_least at_most "
        "not_alone friends prefer_with prefer_apart choices conflicts shared apart_by "
        "conflicts_column ignore_column conflicts_sheet"
    ),
    0: "seed equal_sizes soft exact unweighted columns match_case",
    1: "distance",
}

# Private to the page, so these may change with its scripts. None should appear unnoticed.
ROUTES = {
    "GET": (
        "/ /static/{name} /about /desks/{desk} /desks/{desk}/items /desks/{desk}/data "
        "/desks/{desk}/prospects/{item:int}/{first:int} /desks/{desk}/plan.{ending}"
    ),
    "POST": (
        "/desks /desks/{desk}/stop /desks/{desk}/{revision:int}/upload "
        "/desks/{desk}/{revision:int}/{action}"
    ),
}
PAGE_ACTIONS = (
    "example settings role cell cells use remove dismiss search move swap lock tie undo redo"
)


def find(name):
    found = ec
    for part in name.split("."):
        found = getattr(found, part)
    return found


def public(names):
    return {name for name in names if not name.startswith("_")}


def test_the_names():
    top = {name.partition(".")[0] for name in [*SIGNATURES, *ATTRIBUTES, *ERRORS]}
    assert set(ec.__all__) == public(dir(ec)) == top
    for module in ("theory", "instances"):
        pinned = {name for name in SIGNATURES if name.startswith(f"{module}.")}
        assert {f"{module}.{name}" for name in find(module).__all__} == pinned
        assert public(dir(find(module))) == set(find(module).__all__)


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_signature(name):
    parameters = inspect.signature(find(name)).parameters.values()
    bare = inspect.Signature([one.replace(annotation=one.empty) for one in parameters])
    assert str(bare) == f"({SIGNATURES[name]})"


@pytest.mark.parametrize("name", ATTRIBUTES)
def test_the_attributes_of_a_class(name):
    kind = find(name)
    annotated = [field for base in kind.__mro__ for field in inspect.get_annotations(base)]
    assert public([*dir(kind), *annotated]) == set(ATTRIBUTES[name].split())


def test_the_fields_of_the_tuples_in_results_and_errors():
    pair = ec.Graph.from_edges([("a", "b")])
    (wish,) = ec.check(pair, [0, 1], 2, wishes=ec.Wishes(together=[("a", "b")])).unmet
    with pytest.raises(ec.NoColoringError) as caught:
        ec.color(pair, 2, constraints=ec.Constraints(together=[["a", "b"]]))
    found = {"unmet": wish, "rules": caught.value.rules[0], "ways": caught.value.ways[0]}
    assert {name: " ".join(one._fields) for name, one in found.items()} == TUPLES


@pytest.mark.parametrize("name", ERRORS)
def test_an_error(name):
    bases, attributes = ERRORS[name]
    assert [base.__name__ for base in find(name).__bases__] == bases.split()
    assert set(vars(find(name)(None))) == set(attributes.split())


def test_the_reference_has_every_name_argument_and_attribute():
    page = (Path(__file__).parents[1] / "docs" / "python.md").read_text("utf-8")
    shown = set(re.findall(r"\w+", " ".join(re.findall(r"`+([^`]+)`+", page))))
    tables = [*SIGNATURES.items(), *ATTRIBUTES.items(), *((n, a) for n, (_, a) in ERRORS.items())]
    wanted = set(re.findall(r"\w+", " ".join(" ".join(row) for row in tables)))
    assert wanted - shown == {"self"}


def spellings(command):
    for parameter in command.params:
        if parameter.param_type_name == "argument":
            yield parameter.metavar
        else:
            ending = "" if parameter.is_flag else "="
            yield from (flag + ending for flag in [*parameter.opts, *parameter.secondary_opts])


def test_the_commands():
    program = app
    assert (set(program.commands), list(spellings(program))) == (set(COMMANDS), ["--version"])


@pytest.mark.parametrize("name", COMMANDS)
def test_the_flags_of_a_command(name):
    found, pinned = list(spellings(app.commands[name])), COMMANDS[name].split()
    assert sorted(found) == sorted(pinned)
    assert list(filter(str.isupper, found)) == list(filter(str.isupper, pinned))


@pytest.fixture
def printed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("items.csv").write_text("item,weight,conflicts,kind,friend\na,1,b,x,b\nb,2,,x,\n")
    Path("plan.csv").write_text("item,group\na,1\nb,2\n")

    def run(line):
        result = CliRunner().invoke(app, [*line.split(), "--json"])
        assert result.exit_code == 0, result.output
        return json.JSONDecoder().raw_decode(result.stdout, result.stdout.index("{"))[0]

    return run


def fields_of(value):
    """Nested fields have dots. The keys of `assignment` and `settings` depend on the input."""
    if isinstance(value, list):
        return set().union(*map(fields_of, value))
    if not isinstance(value, dict):
        return set()
    nested = value.keys() - {"assignment", "settings"}
    return {*value, *(f"{name}.{inner}" for name in nested for inner in fields_of(value[name]))}


@pytest.mark.parametrize("line", JSON_FIELDS)
def test_the_json_fields_of_a_command(line, printed):
    document = printed(line)
    assert (document["format"], fields_of(document)) == (1, set(JSON_FIELDS[line].split()))


@pytest.mark.parametrize("line", ["color items.csv -k 2", "check items.csv plan.csv"])
@pytest.mark.parametrize("flag", FURTHER_JSON_FIELDS)
def test_the_json_fields_that_a_flag_adds(line, flag, printed):
    pinned = set(FURTHER_JSON_FIELDS[flag].split())
    if "cost" in pinned and line.startswith("color"):
        pinned.add("cost_bound")
    assert fields_of(printed(f"{line} {flag}")) - set(JSON_FIELDS[line].split()) == pinned


def test_the_least_peak_adds_its_json_field(printed):
    line = "color items.csv -k 2"
    assert fields_of(printed(f"{line} --minimize peak")) - fields_of(printed(line)) == {"peak"}


def test_the_keys_of_saved_settings_and_their_defaults():
    pinned = {name: default for default, names in SETTINGS.items() for name in names.split()}
    assert {name: field.default for name, field in FIELDS.items()} == pinned


def test_the_record_of_a_plan_with_locked_items():
    record = record_of(ec.Graph.from_edges([("a", "b")]), Settings(k=2), locked=["a"])
    assert record == {"settings": {"k": 2}, "conflict_count": 1, "locked": ["a"]}


def test_the_routes_and_actions_of_the_page():
    routes = application(None).routes
    found = {(method, route.path) for route in routes for method in route.methods - {"HEAD"}}
    assert found == {(method, path) for method, paths in ROUTES.items() for path in paths.split()}
    assert set(ACTIONS) == set(PAGE_ACTIONS.split())

"""The released interface. Add to these tables freely; removing or changing a line breaks users."""

import inspect
import json
import re
from pathlib import Path

import pytest
from click.testing import CliRunner

import equicolor as ec
from equicolor.cli import app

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


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_signature(name):
    parameters = inspect.signature(find(name)).parameters.values()
    bare = inspect.Signature([one.replace(annotation=one.empty) for one in parameters])
    assert str(bare) == f"({SIGNATURES[name]})"


@pytest.mark.parametrize("name", ATTRIBUTES)
def test_the_attributes_of_a_class(name):
    kind = find(name)
    assert public([*dir(kind), *inspect.get_annotations(kind)]) == set(ATTRIBUTES[name].split())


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


@pytest.mark.parametrize("line", JSON_FIELDS)
def test_the_json_fields_of_a_command(line, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("items.csv").write_text("item,weight,conflicts\na,1,b\nb,2,\n")
    Path("plan.csv").write_text("item,group\na,1\nb,2\n")
    result = CliRunner().invoke(app, [*line.split(), "--json"])
    assert result.exit_code == 0, result.output
    printed = json.JSONDecoder().raw_decode(result.stdout, result.stdout.index("{"))[0]
    fields = set(printed)
    fields |= {f"guarantee.{name}" for name in printed.get("guarantee", ())}
    fields |= {f"guarantees.{name}" for one in printed.get("guarantees", ()) for name in one}
    assert (printed["format"], fields) == (1, set(JSON_FIELDS[line].split()))

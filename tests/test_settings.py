"""Settings convert to and from JSON, whoever wrote it."""

import json
import shlex
from pathlib import Path

import pytest

import equicolor as ec
from equicolor.cli import app
from equicolor.settings import FIELDS, Settings

SAMPLES = {str: "-é \"x'", int: 7, float: 0.5, bool: True}


def every_setting():
    values = {name: SAMPLES[field.kind] for name, field in FIELDS.items()}
    return {name: (one, "b") if FIELDS[name].repeats else one for name, one in values.items()}


def test_every_setting_survives_json():
    settings = Settings(**every_setting())
    document = json.loads(json.dumps(settings.to_json()))
    assert set(document) == set(vars(settings))
    assert Settings.from_json(document) == settings


def test_defaults_are_left_out():
    assert Settings(k=3, seed=0, time_limit=0, conflicts=()).to_json() == {"k": 3, "time_limit": 0}
    assert Settings.from_json({"seed": None, "apart_by": "crew"}) == Settings(apart_by=("crew",))


@pytest.mark.parametrize(
    ("document", "message"),
    [
        ([], "must be a JSON object"),
        ({"colour": 1}, "no setting 'colour'"),
        ({"k": "3"}, "'k' must be a whole number, not '3'"),
        ({"k": True}, "'k' must be a whole number"),
        ({"exact": 1}, "'exact' must be true or false"),
        ({"sheet": ["a"]}, "'sheet' must be text"),
        ({"apart_by": ["a", None]}, "'apart_by' must be text"),
    ],
)
def test_wrong_json_is_explained(document, message):
    with pytest.raises(ec.InputError, match=message):
        Settings.from_json(document)


@pytest.mark.parametrize("name", ["it's $HOME.csv", "-a.csv"])
def test_the_command_line_gives_the_same_settings(name):
    settings = Settings(**every_setting())
    program, command, *words = shlex.split(settings.command_line(name))
    parsed = app.commands[command].make_context(command, words).params
    assert (program, Path(parsed["path"])) == ("equicolor", Path(name))
    assert Settings(**{key: parsed[key] for key in FIELDS}) == settings

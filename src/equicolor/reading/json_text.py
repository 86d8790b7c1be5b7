"""JSON with nothing lost: exact decimals, and no repeated key passed over."""

import json
import re
from decimal import Decimal
from typing import Any

from equicolor.errors import InputError
from equicolor.reading.problems import parsing, quoted
from equicolor.reading.source import Source

_RECORD_LINES = re.compile(r"\{.*\}[ \r]*\n\s*\{")  # JSON Lines.


class Members(list[tuple[str, Any]]):
    """An object's keys and values as they are listed, with any that are repeated."""


class Numeral(str):
    """A number as it was written."""


def load_as_written(source: Source) -> Any:
    """Any JSON value, with `Members` for its objects and a `Numeral` for each number."""
    with parsing(source.name, "JSON"):
        numbers: Any = dict.fromkeys(("parse_int", "parse_float", "parse_constant"), Numeral)
        decoder, text = json.JSONDecoder(object_pairs_hook=Members, **numbers), source.text()
        if _RECORD_LINES.match(text):
            text = "[" + ",\n".join(line for line in text.split("\n") if line.strip()) + "]"
        return decoder.decode(text)


def load_json(source: Source) -> dict[str, Any]:
    """The object that a file holds."""

    def distinct(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        members = dict(pairs)
        if len(members) < len(pairs):
            last = {key: at for at, (key, _) in enumerate(pairs)}
            repeated = next(key for at, (key, _) in enumerate(pairs) if last[key] != at)
            raise InputError(f"{source.name}: the key {quoted(repeated)} is repeated")
        return members

    with parsing(source.name, "JSON"):
        document = json.loads(source.text(), parse_float=Decimal, object_pairs_hook=distinct)
    if not isinstance(document, dict):
        raise InputError(f"{source.name} must hold a JSON object, not a {type(document).__name__}")
    return document

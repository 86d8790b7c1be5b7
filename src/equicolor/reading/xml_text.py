"""XML whose entities can neither reach outside the file nor swell it."""

import re
from contextlib import suppress
from xml.etree import ElementTree
from xml.parsers import expat

from equicolor.errors import InputError
from equicolor.reading.problems import parsing, quoted
from equicolor.reading.source import Source

LONGEST_ENTITY = 200


class _PrologEnds(Exception):
    pass


def load_xml(source: Source, kind: str) -> ElementTree.Element:
    """The root of a file, with no namespace in its tags but those of yEd, which NetworkX reads."""
    declared = re.match(rb"<\?xml[^>]*encoding=[\"'](?!utf)", source.data, re.IGNORECASE)
    data = source.data if declared else re.sub(rb"^\s*<\?xml[^>]*>", b"", source.utf8())
    return parse_xml(data, source.name, kind)


def parse_xml(data: bytes, name: str, kind: str) -> ElementTree.Element:
    with parsing(name, kind):
        _require_plain_entities(data, name)
        root = ElementTree.fromstring(data)
    for element in root.iter():
        if "yworks.com" not in element.tag:
            element.tag = element.tag.rpartition("}")[2]
    return root


def _require_plain_entities(data: bytes, name: str) -> None:
    def declared(entity: str, value: str | None) -> None:
        if value is None or len(value) > LONGEST_ENTITY or re.search("[&%][^#;\\s]+;|<", value):
            raise InputError(
                f"{name} declares the XML entity {quoted(entity)}, and the limit for one is "
                f"{LONGEST_ENTITY} characters of plain text: no file, address or other entity"
            )

    def stop(*_: object) -> None:
        raise _PrologEnds

    parser = expat.ParserCreate()
    parser.EntityDeclHandler = lambda entity, _, value, *__: declared(entity, value)
    # An attribute's default is copied into every element, as an entity would be.
    parser.AttlistDeclHandler = lambda _, key, __, default, ___: declared(key, default or "")
    parser.StartElementHandler = stop
    with suppress(_PrologEnds):
        parser.Parse(data, True)

"""The headings that say what a column or a sheet holds."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from equicolor.errors import InputError
from equicolor.model.table import Table
from equicolor.model.wording import listing
from equicolor.reading.names import canonical

_THINGS = (
    "item|name|id|label|key|code|title|node|vertex|job|task|exam|course|module|student|pupil|child"
    "|person|people|employee|member|player|guest|participant|product|sample|test|chore|event"
)
ITEM = re.compile(rf"(?:{_THINGS})s?|(?:{_THINGS}|full|first)(?:name|id|code)")
WEIGHT = re.compile("weights?")
QUANTITY = re.compile("(?:hour|minute|day|duration|cost|price|load|effort|score|point)s?|mass|size")
CONFLICTS = re.compile(
    r"(?:conflicts?|conflicting|clash(?:es)?|incompatible)(?:with|items?|list)?\d*"
    r"|notwith|apartfrom|keepapart(?:from)?"
)
GROUP = re.compile("group|colou?r")
SERIAL = re.compile(r"|.*\bid|id\b.*|no|nr|number|index|row|unnamed \d+")
PAIR_ENDS = (
    re.compile(rf"source|src|from|u|first|left|(?:{_THINGS})(?:1|a)"),
    re.compile(rf"target|dst|to|v|second|right|(?:{_THINGS})(?:2|b)"),
)
TOTAL = re.compile(
    r"(?:grand|sub|overall)?(?:totals?|sum)|summe|gesamt(?:summe)?|insgesamt|totaal|totale|totalt"
    r"|somme|suma|soma|summa|razem|celkem|toplam|итого|всего|合計|合计|总计|합계"
)


@lru_cache(1024)
def words(heading: str) -> str:
    """A heading in lower case, without its punctuation or a unit in brackets."""
    bare = re.sub(r"[(\[][^(\[]*[)\]]$", "", canonical(heading[:200]))
    return " ".join(re.findall(r"[^\W_]+", re.sub("(?<=[a-z])(?=I[Dd]$)", " ", bare).casefold()))


def means(heading: str, meaning: re.Pattern[str]) -> bool:
    return meaning.fullmatch(words(heading).replace(" ", "")) is not None


def meaning(headings: Sequence[str], pattern: re.Pattern[str]) -> list[int]:
    """The positions of the headings with that meaning."""
    return [at for at, heading in enumerate(headings) if means(heading, pattern)]


def pair_ends(headings: Sequence[str]) -> list[int]:
    """The positions of headings such as `source` and `target`, if there are both."""
    ends = [meaning(headings, end) for end in PAIR_ENDS]
    return [end[0] for end in ends] if all(ends) else []


def is_blank(heading: str) -> bool:
    """Whether a column had no heading, and is called by its number."""
    return re.fullmatch(r"column \d+|Unnamed: \d+", heading) is not None


def familiarity(cells: Sequence[str], wanted: Iterable[str] = ()) -> int:
    """How many kinds of known heading, or headings that the user named, are among the cells."""
    cells = cells[:200]
    keys = [words(cell).replace(" ", "") for cell in cells]
    kinds = sum(any(map(kind.fullmatch, keys)) for kind in (ITEM, WEIGHT, CONFLICTS, GROUP))
    pair = all(any(map(end.fullmatch, keys)) for end in PAIR_ENDS)
    return kinds + 2 * pair + 2 * len(set(map(_folded, wanted)) & set(map(_folded, cells)))


def named(headings: Sequence[str], name: str, where: str, noun: str = "column") -> int:
    """The position of the one heading that the user means by `name`, in any letter case."""
    for spelling in (str, _folded, words):
        matches = [at for at, one in enumerate(headings) if spelling(one) == spelling(name)]
        if len(matches) == 1 and spelling(name):
            return matches[0]
        if matches and spelling(name):
            raise InputError(f"{where} has {len(matches)} {noun}s named {name!r}; rename one")
    present = f"its {noun}s are {listing(headings, 30)}" if headings else f"it has no {noun}s"
    raise InputError(f"{where} has no {noun} {name!r}; {present}")


def column_named(table: Table, name: str) -> int:
    return named(table.headings, name, table.place.name)


def _folded(heading: str) -> str:
    return canonical(heading).casefold()

"""What a heading in a person's own words, or a form's question, is about.

These are hints. Where a wrong guess would change the plan, the cells must agree with them.
"""

import re
from collections.abc import Sequence
from functools import lru_cache

from equicolor.model.table import Table
from equicolor.reading.roles.headings import CONFLICTS, QUANTITY, SERIAL, means, words


def _any_of(choices: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{choices})\b")


_PEOPLE = (
    "(?:student|pupil|learner|kid|person|employee|member|player|athlete|guest|participant|attendee"
    "|camper|candidate|volunteer|worker|runner|swimmer|taker|sitter|user|schüler|teilnehmer|élève"
    "|étudiant|alumno|estudiante|spieler|joueur)s?|child|children|people|staff|who|matri[ck]\\w*|sid"
)
_COURSES = (
    "(?:course|exam|examination|module|subject|paper|assessment|kurs|prüfung|fach|modul|cours"
    "|matière|examen|asignatura|curso)s?|crn"
)
_ID = "id|code|no|nr|num|number|ref|key|uid|upn|netid|username|login"
_ROLLS = "(?:roll|reg|registration|adm|admission)"
PERSON = re.compile(rf"(?:{_PEOPLE})(?: ?s?(?:{_ID}|name|full name|e ?mail))*|{_ROLLS} (?:{_ID})")
COURSE = re.compile(
    rf"(?:(?:enroll?ed|registered|chosen) )?(?:{_COURSES})(?: ?(?:{_ID}|name|title)s?)?"
    r"(?: (?:taken|chosen|enroll?ed|registered|list))?"
)
# A roster has these too, so they mean enrolments only where many people have several.
ACTIVITY = re.compile(
    r"(?:class|classes|activity|activities|(?:unit|section|session|workshop|elective|option|event"
    rf"|club|lecture|talk)s?)(?: ?(?:{_ID}|name|title)s?)?"
)
TEST = re.compile(r"(?:test|spec)s?(?: ?(?:case|name|id|file|class))*|node ?id")
TIMESTAMP = re.compile(
    r"time ?stamp|(?:start|completion|submission|response|submit) (?:time|date)|zeitstempel"
    r"|(?:date |time )?submitted(?: at| on)?|horodateur|marca temporal|tijdstempel"
)
ADDRESS = _any_of("e ?mail|mail|courriel|correo")
CHOICES = _any_of(r"choices?\d*|preferences?\d*|preferred (?:group|slot|day|session|team|class)s?")
RESOURCE = _any_of("resources?|locks?|mutex(?:es)?|port")
# What an exam, a course or a talk needs to itself while it runs.
STAFF_OR_ROOM = re.compile(
    r"(?:\w+ )?(?:(?:instructor|teacher|lecturer|professor|prof|tutor|invigilator|proctor|examiner"
    r"|convenor|convener|speaker|presenter|trainer|(?:class)?room|venue|hall|lab|location)s?|staff"
    rf"|taught by|dozent|lehrer|raum|enseignant|salle|profesor|aula)(?: (?:{_ID}|name))?"
)
MEASURE = _any_of(
    "(?:weight|rating|score|mark|point|skill|level|hour|minute|second|duration|time|cost|price|load"
    "|size|count|total|amount|student|pupil|candidate|seat|enroll?ment)s?|capacity|ability|bytes"
    "|headcount|qty|quantity|elo|entries|shared|common|overlap|n"
)
# Numbers that describe a person, and that may or may not be what is to be evened out.
TRAIT = _any_of("ages?|aged|grade|gr|years?|yrs?|form|stage|semester|alter|âge|edad|klasse")
STANDING = _any_of("tier|level|ability|skill|rating|attainment")
PRESENCE = _any_of("attending|available|coming|playing|present|active|enabled|rsvp|going")

_OTHERS = _any_of(
    "(?:parent|guardian|mother|father|carer|teacher|tutor|coach|manager|supervisor|contact|emergency"
    "|lecturer|instructor|team|class|group|school|project|company|host|room|file|sheet)s?"
)
_NAME = _any_of("(?:full|nick|display)?name|nom|nombre|naam|navn|namn")
_FIRST = _any_of("(?:first|given|fore|christian|f) ?names?|vorname|prénom|prenom|voornaam")
_LAST = _any_of("(?:last|family|sur|second|l) ?names?|nachname|familienname|apellidos?|achternaam")
_LABEL = (
    f"{_ID}|room|classroom|shirt|jersey|kit|bib|squad|phone|telephone|tel|mobile|cell|fax|whatsapp"
    "|contact|ext|extension|zip|zipcode|postcode|pin|locker|seat|desk|table|floor|badge|office|dorm"
    "|homeroom|port|crn|bed|lane|building|bus|cabin|year|born|yob"
    "|dob|date|class|section|team|house|period|raum|zimmer|telefon|salle|(?:room|phone|shirt)no"
)
_APART = _any_of(
    r"(?:conflict|clash|incompatib|avoid|separat|seperat|exclu[ds]|enem[yi]|rival|konflikt|conflit"
    r"|getrennt|sépar|incompat|évit|evit|unverträglich)\w*|apart|away from|split|no go"
    r"|anti ?affinity|(?:problem|issue|trouble|argue|fight|struggle)s? (?:\w+ )?with"
    r"|bad (?:combination|mix|match)\w*|(?:badly|poorly|worst|hard|difficult)(?: \w+){0,2} with"
    r"|(?:nicht|niet|pas|no|não|non) (?:\w+ ){0,2}(?:mit|met|avec|con|com|neben)"
    r"|donot(?:pair|place|group)\w*|notwith|different (?:\w+ )?(?:from|to|than)|t stand"
    r"|dislikes?|neighbou?rs|adjacent|adjacency|blocklist|blacklist|vetoe?s?"
)
_NOT = r"\b(?:not|never|no|cannot|[a-z]+n t|can t|(?:do|ca|wo|must|should|does)nt)\b"
_WITH = r"(?:with|together|same|next to|near|alongside|beside|pair(?:ed)?|overlap|mix|get along)"
_NOT_WITH = re.compile(rf"{_NOT}(?: (?!who|which|mind)\w+){{0,6}} {_WITH}\b|\bleast\b.* with\b")
_FRICTION = _any_of(r"(?:fight|fought|argu|bull[yi]|distract|disrupt)\w*|(?:fell|falls?) out")
_NOT_APART = re.compile(rf"{_NOT}(?: \w+){{0,2}} (?:se?p[ae]rat|apart|split|mind)")
_FRIENDS = _any_of(
    r"(?:friend|budd[yi]|partner|teammate|roommate|freund|amig)\w*|amis?|together|with|likes?"
)
_ABOUT = _any_of("(?:reason|note|comment|detail|count|type)s?|why|how many|number of")
_NOT_ITEMS = _any_of("(?:day|date|time|period|slot|room|group|team|food|week|shift)s?")
_RANK = re.compile(r"first|second|third|fourth|fifth|last|\d(?:st|nd|rd|th)")
_SERIES = re.compile(r"\d+(?:st|nd|rd|th)?|\b(?:[a-f]|one|two|three|first|second|third|other)\b")


def is_a(heading: str, *meanings: re.Pattern[str]) -> bool:
    """Whether the whole heading has one of the meanings, as "Student ID" is a `PERSON`."""
    return any(meaning.fullmatch(_spaced(heading)) for meaning in meanings)


def is_plural(heading: str) -> bool:
    return (
        re.search(r"(?:[^s\s]s|taken|chosen|enroll?ed|list|roster)$", _spaced(heading)) is not None
    )


def speaks_of(heading: str, meaning: re.Pattern[str]) -> bool:
    return meaning.search(_spaced(heading)) is not None


def keeps_apart(heading: str) -> bool:
    """Such as "Avoid 1", "Do not place with" or "Who would you rather not work with?"."""
    text = _spaced(heading)
    if means(heading, CONFLICTS):
        return True
    if _ABOUT.search(text) or _NOT_APART.search(text) or re.search(r"\bwith or\b|or not\b", text):
        return False
    if _NOT_ITEMS.search(text) and not re.search(r"\b(?:with|as|from|who|anyone|same)\b", text):
        return False
    return bool(_APART.search(text) or _NOT_WITH.search(text))


def warns(sentence: str) -> bool:
    """Whether a remark in a cell may ask for two items to be kept apart."""
    text = words(sentence)
    return any(pattern.search(text) for pattern in (_APART, _NOT_WITH, _FRICTION))


def befriends(heading: str) -> bool:
    """Such as "Friend 1", "Do not separate from" or "Who would you like to work with?"."""
    text = _spaced(heading)
    against = _APART.search(text) or _NOT_WITH.search(text)
    return bool(_NOT_APART.search(text) or (_FRIENDS.search(text) and not against))


def refers(heading: str) -> bool:
    """Whether a column would name other items than its row's."""
    return keeps_apart(heading) or befriends(heading)


def is_own(heading: str, meaning: re.Pattern[str]) -> bool:
    """Whether a heading asks for the item's own name or address, and not for its teacher's."""
    return speaks_of(heading, meaning) and not speaks_of(heading, _OTHERS) and not refers(heading)


def names_person(heading: str) -> bool:
    """Such as "Pupil", "Name" or "What is your full name?", but not "Student ID" or "Job name"."""
    if is_id(heading) or speaks_of(heading, ADDRESS) or names_things(heading):
        return False
    return is_a(heading, PERSON) or any(is_own(heading, one) for one in (_NAME, _FIRST, _LAST))


def names_things(heading: str) -> bool:
    things = rf"(?:{_COURSES}|(?:job|task|product|sample|test|chore|event|node)s?)(?: \w+)?"
    return re.fullmatch(things, _spaced(heading)) is not None


def is_id(heading: str) -> bool:
    """Such as "No" or "Student number", but not "Number of students"."""
    serial = SERIAL.fullmatch(words(heading))
    return bool(serial or re.search(rf"\b(?:{_ID})$", _spaced(heading)))


def is_label(heading: str) -> bool:
    """Whether the numbers under a heading stand for something, as a room's or a shirt's do."""
    text = _spaced(heading)
    if means(heading, QUANTITY) or re.search(r"\b(?:per|how many|(?:number|no) of)\b", text):
        return False
    if re.search(r"\b(?:shirt|tshirt|jersey|kit|shoe|boot) size", text):
        return True
    if re.search(r"\b(?:which|what)\b", text):
        return not MEASURE.search(text) and bool(re.search(rf"\b(?:{_LABEL})\b", text))
    ending = re.search(
        rf"\b(?:{_LABEL}|(?:year|grade) (?:group|level|of birth)|date of birth)(?: \d)?$", text
    )
    if ending and MEASURE.search(text[: ending.start()]):  # "Points last year", but "Seat no".
        return bool(re.search(rf"\b(?:{_ID}|phone|mobile|room)$", text))
    return bool(ending)


def name_parts(table: Table) -> tuple[int, int] | None:
    """The columns of the first and of the last name, if a name is in two."""
    texts = list(map(_spaced, table.headings[:200]))

    def headed(*choices: str) -> list[int]:
        return [at for at, text in enumerate(texts) if text in choices]

    first = [at for at, text in enumerate(texts) if is_own(text, _FIRST)]
    last = [at for at, text in enumerate(texts) if is_own(text, _LAST)]
    # A bare "First" or "Last" is a name only beside the other part, and not among ranks.
    bare = first or headed("first"), last or headed("last")
    if all(bare) and not ranks(table):
        first, last = bare
    if not (first or last):
        return None
    plain = headed("name", "nom", "nombre", "naam")  # It is the part that has no column.
    first, last = first or plain, last or plain
    if not (first and last):
        return None
    given, family = first[0], last[0]
    pairs = list(zip(table.columns[given][:50], table.columns[family][:50], strict=True))
    # Beside a surname to sort by, "Name" may be the whole name.
    whole = sum(bool(one and other) and (one in other or other in one) for one, other in pairs)
    return None if 2 * whole > len(pairs) or given == family else (given, family)


def ranks(table: Table) -> list[int]:
    """The columns "First", "Second" and so on, if the table has both of those."""
    texts = list(map(_spaced, table.headings[:200]))
    found = [at for at, text in enumerate(texts) if _RANK.fullmatch(text)]
    return found if {"first", "second"} <= set(texts) or {"1st", "2nd"} <= set(texts) else []


def stem(heading: str) -> str:
    """A heading without what tells it from the others of its series: "Subject 2" is "subject"."""
    return " ".join(_SERIES.sub(" ", _spaced(heading)).split())


def series(table: Table, columns: Sequence[int]) -> list[int]:
    """The longest series among the columns, such as "Subject 1" to "Subject 3", if there is one."""
    by_stem: dict[str, list[int]] = {}
    for at in columns:
        by_stem.setdefault(stem(table.headings[at]), []).append(at)
    longest = max(by_stem.values(), key=len, default=[])
    return longest if len(longest) > 1 else []


@lru_cache(1024)
def _spaced(heading: str) -> str:
    """The words, with camelCase taken apart and without an aside in brackets."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", re.sub(r"(?<=.)\([^()]*\)", " ", heading[:300]))
    return words(text.replace("#", " no "))

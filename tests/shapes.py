"""Invented tables in the shapes that people's files have, each with what it must be read as.

A table is written with `|` between its cells, so that the tests can save it in every way. What is
expected is `item=weight` between commas, and conflicts as `one-other`.
"""

from fractions import Fraction
from typing import NamedTuple


class Shape(NamedTuple):
    text: str
    items: str
    conflicts: str = ""
    says: str = ""  # A pattern for the notices. With none, there must be no notice.
    options: dict = {}  # noqa: RUF012
    files: dict = {}  # noqa: RUF012

    def expected(self):
        entries = [item.partition("=") for item in self.items.split(",")]
        weights = {name.strip(): Fraction(weight or 1) for name, _, weight in entries}
        pairs = [pair.strip().split("-") for pair in self.conflicts.split(",") if pair]
        return weights, {tuple(sorted(pair)) for pair in pairs}


FOUR = "Ana,Ben,Cy,Di"
FULL = "Ana Ruiz,Ben Cole,Cy Park,Di Shah"
EXAMS = "Art=2,Law=2,Maths=3"
SITTING = "Art-Maths,Law-Maths"
KNOWN = "name\nAna\nBen\nCy\nDi"


def under(heading):
    return Shape(f"Name|{heading}\nAna|Ben\nBen|\nCy|Di\nDi|", FOUR, "Ana-Ben,Cy-Di")


def typed(cell, conflicts, says=""):
    rows = "7|Ana Ruiz|a@x.org|{}\n8|Ben Cole|ben@x.org|\n9|Cy Park|cy@x.org|\n10|Di Shah|d@x.org|"
    pairs = ",".join(f"Ana Ruiz-{name}" for name in conflicts.split(",") if name)
    return Shape(f"No|Pupil|E-mail|Keep apart\n{rows.format(cell)}", FULL, pairs, says)


def pairs_in(text, conflicts, says=""):
    return Shape(KNOWN, FOUR, conflicts, says, files={"conflicts": text})


def sharing_in(text, **options):
    exams = "exam|size\nArt|2\nLaw|2\nMaths|3"
    return Shape(exams, EXAMS, SITTING, options=options, files={"shared": text})


def labelled(heading, cells="101 102 214 305"):
    rows = zip(FOUR.split(","), cells.split(), strict=True)
    return Shape(f"name|{heading}\n" + "\n".join(map("|".join, rows)), FOUR)


BOTH = "Ben Cole,Di Shah"
WORDINGS = [
    "Avoid",
    "Do not place with",
    "Don't sit next to",
    "Can't be with",
    "Cannot work with",
    "Must not be in the same group as",
    "Separate from",
    "Keep away from",
    "Not at the same time as",
    "doNotPair",
    "never_with",
    "Who would you prefer NOT to be grouped with? (optional)",
    "Anyone you'd like to avoid?",
    "Doesn't get on with",
    "Nicht mit",
    "Neighbours",
]
APART = {
    **{heading: under(heading) for heading in WORDINGS},
    "several columns": Shape(
        "Name|Mark|Avoid 1|Avoid 2|Clashes\nAna|1|Ben|Cy|\nBen|2|||Di\nCy|3|||\nDi|4|||",
        "Ana=1,Ben=2,Cy=3,Di=4",
        "Ana-Ben,Ana-Cy,Ben-Di",
    ),
    "chosen columns": Shape(
        "Name|History|Parents\nAna|Ben|\nBen||\nCy||Di\nDi||",
        FOUR,
        "Ana-Ben,Cy-Di",
        options={"conflicts_column": ["history", "parents"]},
    ),
    "ignored column": under("Avoid")._replace(conflicts="", options={"ignore_column": "avoid"}),
    "another column of names": Shape(
        "Name|Conflicts|History\nAna|Ben|\nBen||\nCy||di\nDi||",
        FOUR,
        "Ana-Ben",
        "(?i)'History' names other items.*--conflicts-column Conflicts --conflicts-column History",
    ),
    **{
        heading: under(heading)._replace(conflicts="", says="--friends")
        for heading in ("Friend 1", "Do not separate from", "Who would you like to work with?")
    },
    "friends by number": Shape("id|buddy\n1|2\n2|3\n3|1", "1,2,3", says="--friends"),
    "choices": Shape("Name|First choice\nAna|Red\nBen|Blue", "Ana,Ben", says="--choices"),
    "foods": Shape("Name|Foods to avoid\nAna|nuts\nBen|", "Ana,Ben"),
    "remark": Shape(
        "Name|Notes\nAna|keep away from Ben please\nBen|left-handed", "Ana,Ben", says="remarks"
    ),
    "and": typed("Ben Cole and Di Shah", BOTH),
    "ampersand": typed("ben cole & DI SHAH.", BOTH),
    "slash": typed("Ben Cole/Di Shah", BOTH),
    "comma and": typed("Ben Cole, Cy Park, and Di Shah", f"{BOTH},Cy Park"),
    "last, first": typed("Cole, Ben; Shah, Di", BOTH),
    "last, first twice": typed("Cole, Ben, Shah, Di", BOTH),
    "id and address": typed("8, D@x.org", BOTH),
    "first names": typed("Ben and Di S.", BOTH, "'Ben' as 'Ben Cole'"),
    "asides": typed("Yes, Ben Cole (they argue, a lot) and maybe Di Shah", BOTH),
    **{cell: typed(cell, "") for cell in ("None", "N/A", "no one", "Nope!", "--", "No preference")},
    "an item called None": Shape("name|avoid\nAna|None\nNone|n/a", "Ana,None", "Ana-None"),
    "and inside a name": Shape(
        "exam|clashes\nArt and Design|\nLaw|Art and Design and R&D\nR&D|",
        "Art and Design,Law,R&D",
        "Art and Design-Law,Law-R&D",
    ),
    "spilled": Shape(
        "Name|Avoid\nAna|Ben|Cy|Di\nBen\nCy|Di\nDi", FOUR, "Ana-Ben,Ana-Cy,Ana-Di,Cy-Di"
    ),
    "spilled under blanks": Shape(
        "Name|Avoid||\nAna|Ben|Cy|Di\nBen|||\nCy|||\nDi|||", FOUR, "Ana-Ben,Ana-Cy,Ana-Di"
    ),
    "a pair a row": Shape(
        "Pupil|Keep apart from\nAna|Ben\nAna|Cy\nDi|Cy", FOUR, "Ana-Ben,Ana-Cy,Cy-Di"
    ),
    "pairs with a count": Shape(
        "Subject 1|Subject 2|In common\nAna|Ben|3\nAna|Cy|0\nCy|Di|1", FOUR, "Ana-Ben,Cy-Di"
    ),
    "pairs with yes or no": Shape(
        "First exam|Second exam|Clash?\nAna|Ben|yes\nAna|Cy|no\nCy|Di|Y", FOUR, "Ana-Ben,Cy-Di"
    ),
    "pairs of anything": Shape("Lot A|Lot B|Overlap\nAna|Ben|3\nCy|Di|0", FOUR, "Ana-Ben"),
    "two rows, both filled": Shape(
        "Name|Avoid\nAna Ruiz|Cole, Ben\nBen Cole|n/a", "Ana Ruiz,Ben Cole", "Ana Ruiz-Ben Cole"
    ),
    "pairs with no header": Shape(
        "Ana|Ben|2\nBen|Cy|0\nCy|Di|5", FOUR, "Ana-Ben,Cy-Di", "two items that conflict"
    ),
    "sets alone": Shape("Ana|Ben|Cy\nCy|Di", FOUR, "Ana-Ben,Ana-Cy,Ben-Cy,Cy-Di", "all conflict"),
    "sets by flag": Shape("Ana|Ben\nCy|Di", FOUR, "Ana-Ben,Cy-Di", options={"format": "sets"}),
    "sets under a series": Shape(
        "Item 1|Item 2|Item 3\nAna|Ben|Cy\nDi|Cy|", FOUR, "Ana-Ben,Ana-Cy,Ben-Cy,Cy-Di"
    ),
    "neighbors in cells": Shape(
        "Ana|Ben|Cy\nBen|Ana\nCy|Ana\nDi", FOUR, "Ana-Ben,Ana-Cy", "--format sets"
    ),
    "grid of crosses": Shape(
        "Pupil|Ana|Ben|Cy|Di\nAna|-|X||\nBen|X|-||\nCy|||-|✓\nDi|||✓|-", FOUR, "Ana-Ben,Cy-Di"
    ),
    "grid with sizes on its diagonal": Shape(
        "|Ana|Ben|Cy|Di\nAna|9|2|0|0\nBen|2|8|0|0\nCy|0|0|7|1\nDi|0|0|1|6", FOUR, "Ana-Ben,Cy-Di"
    ),
    "grid weighed by its diagonal": Shape(
        "|Ana|Ben|Cy\nAna|9|2|0\nBen|2|8|0\nCy|0|0|7",
        "Ana=9,Ben=8,Cy=7",
        "Ana-Ben",
        options={"weight_column": "diagonal"},
    ),
    "pairs after their count, with a total": Shape(
        "Count|Exam A|Exam B\n3|Ana|Ben\n0|Cy|Di\n3|Total|", FOUR, "Ana-Ben"
    ),
    "a count that is not known": Shape("From|To|Count\nAna|Ben|n/a\nCy|Di|0", FOUR, "Ana-Ben"),
    "grid with weights": Shape(
        "Exam|Students|Ana|Ben|Cy\nAna|5||1|\nBen|6|1||\nCy|7|||", "Ana=5,Ben=6,Cy=7", "Ana-Ben"
    ),
    "grid with totals": Shape(
        "|Ana|Ben|Cy|Total\nAna|0|2|0|2\nBen|2|0|0|2\nCy|0|0|0|0\nTotal|2|2|0|4",
        "Ana,Ben,Cy",
        "Ana-Ben",
    ),
    "lower half": Shape("|Ana|Ben|Cy\nBen|4\nCy|0|0\nDi|0|0|1", FOUR, "Ana-Ben,Cy-Di"),
    "upper half": Shape("|Ben|Cy|Di\nAna|x||\nBen|||\nCy|||x", FOUR, "Ana-Ben,Cy-Di"),
    "grid with no corner": Shape(
        "Ana|Ben|Cy\nAna|0|1|0\nBen|1|0|0\nCy|0|0|0", "Ana,Ben,Cy", "Ana-Ben"
    ),
    "grid with no side": Shape("Ana|Ben|Cy\n0|1|0\n1|0|0\n0|0|0", "Ana,Ben,Cy", "Ana-Ben"),
    "numbered grid": Shape("|1|2|3\n1|0|1|0\n2|1|0|1\n3|0|1|0", "1,2,3", "1-2,2-3"),
    "bare grid": Shape("0|1|0\n1|0|1\n0|1|0", "1,2,3", "1-2,2-3"),
    "file of sets": pairs_in("Di|Cy\nAna|Ben|Cy", "Ana-Ben,Ana-Cy,Ben-Cy,Cy-Di"),
    "file of named sets": pairs_in(
        "Why|Pupil 1|Pupil 2|Pupil 3\ntriplets|Ana|Ben|Cy\nrow|Cy|Di|",
        "Ana-Ben,Ana-Cy,Ben-Cy,Cy-Di",
    ),
    "file of sets in cells": pairs_in(
        "Reason|Keep apart\ntwins|Ana and Ben\nrow|Ben, Cy & Di", "Ana-Ben,Ben-Cy,Ben-Di,Cy-Di"
    ),
    "file of counts": pairs_in("Ana|Ben|2\nBen|Cy|0", "Ana-Ben"),
    "file of neighbors": pairs_in("Name|Avoid\nAna|Ben|Cy\nDi", "Ana-Ben,Ana-Cy"),
    "file of mutual neighbors": pairs_in("Ana|Ben|Cy\nBen|Ana\nCy|Ana", "Ana-Ben,Ana-Cy"),
    "file with a grid": pairs_in("|Ana|Ben|Di\nAna||3|0\nBen|||1\nDi|||", "Ana-Ben,Ben-Di"),
}

ENROLMENTS = {
    "a row each": Shape(
        "Student|Exam\nJo|Maths\nJo|Art\nKim|Law\nKim|Maths\nLu|Maths\nLu|Maths\nMo|Art\nNed|Law",
        EXAMS,
        SITTING,
    ),
    "a registrar's export": Shape(
        "Module Code|Module Title|Credits|Candidate No|Name\n"
        "Maths|Algebra|10|1|Jo\nArt|Drawing|20|1|Jo\nLaw|Torts|10|2|Jo\nMaths|Algebra|10|2|Jo\n"
        "Maths|Algebra|10|3|Lu\nArt|Drawing|20|4|Mo\nLaw|Torts|10|5|Ned",
        EXAMS,
        SITTING,
    ),
    "papers of a subject": Shape(
        "Surname|Forename|Subject|Paper\nLi|Jo|A|Maths\nLi|Jo|B|Art\nLi|Al|B|Law\nLi|Al|A|Maths\n"
        "Wu|Jo|A|Maths\nNg|Mo|B|Art\nOx|Al|B|Law",
        EXAMS,
        SITTING,
    ),
    "unknown headings": Shape(
        "Kto|Co\n1|Maths\n1|Art\n2|Law\n2|Maths\n3|Maths\n4|Art\n5|Law",
        EXAMS,
        SITTING,
        options={"resource_column": "Kto"},
    ),
    "a row for each student": Shape(
        "ID|Name|Option A|Option B\n"
        "1|Jo|Maths|Art\n2|Jo|Law|Maths\n3|Lu|Maths|-\n4|Mo|Art|\n5|N||Law",
        EXAMS,
        SITTING,
        options={"resource_column": "id"},
    ),
    "a row for each student, unasked": Shape(
        "Pupil|Exam1|Exam2\nAna|Art|Law\nBen|Law|", "Ana,Ben", says="(?i)--resource-column Pupil"
    ),
    "crosses for each student": Shape(
        "Pupil|Art|Law|Maths\nJo|x||x\nKim||x|x\nLu|||x\nMo|x||\nNed||x|",
        EXAMS,
        SITTING,
        options={"resource_column": "pupil"},
    ),
    "lists of exams": Shape(
        "Student|Exams\nJo|Maths, Art\nKim|Law, Maths\nLu|Maths\nMo|Art\nNed|Law",
        EXAMS,
        SITTING,
        "--item-column Student",
    ),
    "lists of students": Shape(
        "Exam|Students\nArt|s1 s4\nLaw|s2 s5\nMaths|s1 s2 s3", EXAMS, SITTING
    ),
    "students that spill": Shape(
        "Exam|Students\nArt|Jo|Mo\nLaw|Kim|Ned\nMaths|Jo|Kim|Lu", EXAMS, SITTING
    ),
    "a roster with one course each": Shape(
        "Student|Course\nAna|Art\nBen|Art\nCy|Law\nDi|Law", FOUR
    ),
    "option blocks": Shape(
        "Pupil|Gender|Block A|Block B\n"
        "Jo|F|Maths|Art\nKim|M|Maths|Law\nLu|F|Maths|\nMo|M||Art\nNed|M||Law",
        EXAMS,
        SITTING,
        options={"resource_column": "Pupil"},
    ),
    "kinds of subject": Shape(
        "Pupil|Science|Elective\nJo|Maths|Art\nKim|Maths|Law\nLu|Maths|\nMo||Art\nNed||Law",
        EXAMS,
        SITTING,
        options={"resource_column": "Pupil"},
    ),
    "a slash in a title": Shape(
        "Student|Course\n1|Art/Law\n1|Art\n2|Law", "Art/Law,Art,Law", "Art-Art/Law"
    ),
    "a student who withdrew": Shape(
        "Student|Exam|Status\n1|Art|ok\n1|Law|Withdrawn\n2|Art|ok",
        "Art=2,Law",
        "Art-Law",
        "'Withdrawn'",
    ),
    "exams joined by and": Shape(
        "Student|Subjects\nJo|Maths and Art\nKim|Law & Maths\nLu|Maths\nMo|Art\nNed|Law",
        EXAMS,
        SITTING,
        "read as 'Maths' and 'Art'",
        {"resource_column": "student"},
    ),
    "students under any heading": Shape(
        "Course|Sat by\nArt|Jo, Al\nLaw|Jo, Mo", "Art,Law", says="--resource-column"
    ),
    "exams and their staff": Shape("Exam|Staff\nArt|2\nLaw|2\nMaths|3", EXAMS),
    "projects": Shape("Title|Student|Course\nAna|Jo|Art\nBen|Jo|Law", "Ana,Ben"),
    "file with a row for each student": sharing_in(
        "Who|Paper 1|Paper 2\nJo|Maths|Art\nKim|Law|Maths"
    ),
    "file with no students' names": sharing_in("Maths|Art\nLaw|Maths"),
    "file with lists of exams": sharing_in("student|exams\nJo|maths and art\nKim|Law/Maths"),
    "file with lists of students": sharing_in(
        "exam|who\nMaths|Jo, Kim, Lu\nArt|Jo, Mo\nLaw|Kim, Ned"
    ),
    "file with two students each": sharing_in(
        "exam|takers\nMaths|Jo, Kim\nArt|Jo, Mo\nLaw|Al, Kim"
    ),
    "file with surnames first": sharing_in(
        "exam|who\nMaths|Li, Jo\nArt|Li, Jo\nLaw|Li, Al\nMaths|Li, Al"
    ),
    "file with students side by side": sharing_in("Maths|Jo|Kim\nArt|Jo\nLaw|Kim"),
    "file with crosses": sharing_in("student|Art|Law|Maths\nJo|1|0|1\nKim|0|1|1"),
    "file with names and ids": sharing_in(
        "Student ID|Name|Exam\n1|Jo|Art\n1|Jo|Maths\n2|Jo|Law\n2|Jo|Maths"
    ),
}

ITEMS = {
    "form": Shape(
        "Timestamp|Email Address|Your name|Which course are you in?\n"
        "1/9/2025 10:02|a@x.org|Ana|Art\n1/9/2025 10:04|b@x.org|Ben|Law",
        "Ana,Ben",
    ),
    "form that numbers its answers": Shape(
        "ID|Start time|Email|Name|What's your full name?|Skill (1-5)\n"
        "1|9/1/25|anonymous||Ana|4\n2|9/1/25|anonymous||Ben|2",
        "Ana=4,Ben=2",
    ),
    "form sent twice": Shape(
        "Timestamp|Email|Name|Level|Anyone to avoid?\n"
        "1/9 10:02|a@x.org|Ana R|1|Ben\n1/9 10:04|b@x.org|Ben|2|\n1/9 10:05|c@x.org|Cy|3|\n"
        "2/9 08:00|A@x.org|Ana|5|Cy",
        "Ana=5,Ben=2,Cy=3",
        "Ana-Cy",
        "the last row counts",
    ),
    "form for two children": Shape(
        "Timestamp|Email|Child's name\n1/9 10:02|a@x.org|Ana Ruiz\n1/9 10:04|a@x.org|Leo Ruiz",
        "Ana Ruiz,Leo Ruiz",
        says="from one address, and all are kept",
    ),
    "forename and surname": Shape(
        "Surname|Forename|Avoid\nRuiz|Ana|Cole, Ben\nCole|Ben|\nPark|Cy|Di Shah\nShah|Di|",
        FULL,
        "Ana Ruiz-Ben Cole,Cy Park-Di Shah",
    ),
    "first and last": Shape("First|Last|Mark\nAna|Ruiz|3\nBen|Cole|4", "Ana Ruiz=3,Ben Cole=4"),
    "a first and a second that are no names": Shape(
        "name|first|second|avoid\nAna Ruiz|Art|Law|ben\nBen Cole|Law|Art|",
        "Ana Ruiz,Ben Cole",
        "Ana Ruiz-Ben Cole",
        "as 'Ben Cole'",
    ),
    "name and surname": Shape("Name|Surname\nAna|Ruiz\nBen|Cole", "Ana Ruiz,Ben Cole"),
    "a surname to sort by": Shape(
        "Name|Surname\nAna Ruiz|Ruiz\nBen Cole|Cole", "Ana Ruiz,Ben Cole"
    ),
    "two names beside an id": Shape(
        "Student ID|first_name|last_name|avoid\n11|Ana|Ruiz|Ben Cole\n12|Ben|Cole|",
        "11,12",
        "11-12",
    ),
    "namesakes": Shape(
        "No|Name|Mark|Avoid\n1|Sam|7|\n2|Ana|5|3\n3|Sam|3|",
        "Sam (1)=7,Ana=5,Sam (2)=3",
        "Ana-Sam (2)",
        "'Sam'.*different people",
    ),
    "namesakes in two columns": Shape(
        "First name|Last name|Class\nSam|Li|7A\nSam|Li|7B\nAna|Ruiz|7A",
        "Sam Li (1),Sam Li (2),Ana Ruiz",
        says="different people",
    ),
    "a test run twice": Shape(
        "test|seconds\nt1|9\nt2|1\nt1|4", "t1=4,t2=1", says="last row counts"
    ),
    "tests of one name": Shape("class|test|time\nA|x|1\nB|x|2\nA|y|3", "A::x=1,B::x=2,y=3"),
    "marked headings": Shape(
        "Player|Rating\nForwards:|\nAna|7\n--- Backs ---|\nBen|5\n|ask the coach",
        "Ana=7,Ben=5",
        says="'Forwards:', '--- Backs ---' and 'ask the coach'",
    ),
    "plain headings": Shape(
        "Player|Rating|Avoid\nSubs||\nAna|7|Cy\nSubs||\nBen|5|Ana\nCy|n/a|",
        "Ana=7,Ben=5",
        "Ana-Ben",
        "(?s)'Subs'.*left out.*'Cy'",
        {"missing": "skip"},
    ),
    "headings among no weights": Shape(
        "Name|Side|Foot\nBacks||\nAna|L|L\nBen|R|L", "Backs,Ana,Ben", says="'Backs'.*--missing skip"
    ),
    "headings among no weights, skipped": Shape(
        "Name|Side|Foot\nBacks||\nAna|L|L\nBen|R|L", "Ana,Ben", "", "'Backs'", {"missing": "skip"}
    ),
    "numbered rows never used": Shape("No|Name|Mark\n1|Ana|3\n2|Ben|4\n3||\n4||", "Ana=3,Ben=4"),
    "side by side": Shape("Name|Mark|Name|Mark\nAna|1|Cy|3\nBen|2||", "Ana=1,Ben=2,Cy=3"),
    "side by side with titles": Shape(
        "Girls|Rating||Boys|Rating\nAna|1||Ben|2\nDi|4||Cy|3", "Ana=1,Ben=2,Cy=3,Di=4"
    ),
    "side by side, one with notes": Shape(
        "Name|Mark|Notes||Name|Mark\nAna|1|new||Cy|3\nBen|2||||", "Ana=1,Ben=2,Cy=3"
    ),
    "classes side by side": Shape("Class 1|Class 2\nAna|Cy\nBen|Di", FOUR),
    "numbered with no header": Shape("1|Ana\n2|Ben\n3|Cy\n4|Di", FOUR),
}

WEIGHTS = {
    **{
        heading: labelled(heading)
        for heading in ("Room", "Shirt #", "Jersey number", "Year", "Locker No.", "Which room?")
    },
    "phone": labelled("Parent", "5551230001 5551230002 5551230003 5551230004"),
    "a label beside a weight": Shape("name|shirt|skill\nAna|10|3\nBen|7|4", "Ana=3,Ben=4"),
    **{
        heading: Shape(f"name|{heading}\nAna|3\nBen|4", "Ana=3,Ben=4")
        for heading in ("Room size", "Number of pupils", "Points last year", "Hours per class")
    },
    "zero": Shape("name|mark\nAna|3\nBen|-", "Ana=3,Ben=0", "", "given 0", {"missing": "zero"}),
    "mean": Shape(
        "name|mark\nAna|1\nBen|\nCy|2\nDi|2",
        "Ana=1,Ben=5/3,Cy=2,Di=2",
        "",
        "'Ben'",
        {"missing": "mean"},
    ),
    "an error in an unused column": Shape("name|mark|x\nAna|1|a\nBen|2|#N/A", "Ana=1,Ben=2"),
}

SHAPES = APART | ENROLMENTS | ITEMS | WEIGHTS

# Text that was typed or pasted, and so has no cells.
TYPED = {
    "names": Shape("Ana Ruiz\nBen Cole\n\nCy Park\nDi Shah\n", FULL),
    "first names": Shape("Ana\nBen\nCy\nDi", FOUR, says="'Ana' was read as an item"),
    "under a heading": Shape("Year 7 class list\nAna\nBen\nCy\nDi", FOUR),
    "a name like a heading": Shape("Jo Page\nAna Ruiz\nBen Cole", "Jo Page,Ana Ruiz,Ben Cole"),
    "under a name and a gap": Shape("Red Lions\n\nAna\nBen\nCy\nDi", FOUR, says="--format names"),
    "under a colon": Shape("Coming on Friday:\nAna\nBen\nCy\nDi", FOUR),
    "under a gap": Shape("Autumn trip\n\nAna\nBen\nCy\nDi", FOUR),
    "numbered": Shape("Red Lions\n1. Ana\n2. Ben\n3) Cy\n10.Di", FOUR),
    "numbered bare": Shape("1 Ana Ruiz\n2 Ben Cole\n3 Cy Park\n4 Di Shah", FULL),
    "bullets": Shape("Names\n- Ana\n- Ben\n• Cy\n* Di", FOUR),
    "in one line": Shape("Ana, Ben, Cy, Di", FOUR, says="'Ana' was read as an item"),
    "with sections": Shape("Girls:\nAna\nDi\n\nBoys:\nBen\nCy", FOUR, says="'Boys:'"),
    "with bare sections": Shape(
        "Forwards\nAna Ruiz\nBen Cole\n\nDefenders\nCy Park\nDi Shah", FULL, says="'Defenders'"
    ),
    "twice": Shape("Sam Li\nAna Ruiz\nSam Li", "Sam Li (1),Ana Ruiz,Sam Li (2)", says="'Sam Li'"),
    "with ratings": Shape("Ana Ruiz - 7\nBen Cole (5)\nCy: 2.5", "Ana Ruiz=7,Ben Cole=5,Cy=2.5"),
    "with ratings after a space": Shape(
        "Ana 7\nBen 5", "Ana=7,Ben=5", options={"weight_column": "weight"}
    ),
    "numbered things": Shape("Player 1\nPlayer 2\nPlayer 3", "Player 1,Player 2,Player 3"),
    "neighbors": Shape("Clashes\n\nAna: Ben, Cy\nBen: Ana\nCy: none\nDi:", FOUR, "Ana-Ben,Ana-Cy"),
    "neighbors after arrows": Shape(
        "Ana -> Ben and Cy\nBen -> Di\nCy ->", FOUR, "Ana-Ben,Ana-Cy,Ben-Di"
    ),
    "neighbors after dashes": Shape(
        "Ana - Ben, Cy\nBen - Ana\nCy - Ana\nDi", FOUR, "Ana-Ben,Ana-Cy"
    ),
    "paths and times": Shape("t/a.py 1.5\nt/b.py 3", "t/a.py=1.5,t/b.py=3"),
    "a matrix": Shape("0 1 0\n1 0 1\n0 1 0", "1,2,3", "1-2,2-3"),
    "a grid": Shape(
        "    Ana Ben Cy\nAna  0  1  0\nBen  1  0  0\nCy   0  0  0", "Ana,Ben,Cy", "Ana-Ben"
    ),
    "numbered neighbors": Shape("1: 2 3\n2: 1\n3: 1\n4:", "1,2,3,4", "1-2,1-3"),
    "students and their exams": Shape(
        "Jo: Maths, Art\nKim: Law, Maths\nLu: Maths\nMo: Art\nNed: Law",
        EXAMS,
        SITTING,
        options={"resource_column": "item"},
    ),
    "a file of neighbors": pairs_in("Ana: Ben, Cy\nDi: Cy", "Ana-Ben,Ana-Cy,Cy-Di"),
    "a file of typed sets": Shape(
        "Ana Ruiz\nBen Cole\nCy Park\nDi Shah",
        FULL,
        "Ana Ruiz-Ben Cole,Cy Park-Di Shah",
        files={"conflicts": "Ana Ruiz and Ben Cole\nCy Park & Di Shah"},
    ),
}

import random
import re
import shlex

import pytest
from files import as_csv, content, read_noting, refusal, save, save_workbook
from shapes import SHAPES, TYPED

import equicolor as ec
from equicolor.reading.groups import Groups
from equicolor.reading.plans.matching import read_plan


def rows_of(text):
    return [line.split("|") for line in text.split("\n")]


def titled(rows):
    width = max(map(len, rows))
    return [["Autumn term", *[""] * (width - 1)], [], *rows]


def typed_numbers(rows):
    return [[int(cell) if cell.isdigit() else cell for cell in row] for row in rows]


SAVED = {
    "commas": lambda rows, path: save(path, as_csv(rows)),
    "excel": lambda rows, path: save(
        path, as_csv(rows, delimiter=";", lineterminator="\r\n").encode("utf-8-sig")
    ),
    "tabs": lambda rows, path: save(path, as_csv(rows, delimiter="\t").encode("utf-16")),
    "title": lambda rows, path: save(path, as_csv(titled(rows))),
    "capitals": lambda rows, path: save(path, as_csv(rows).upper()),
    "xlsx": lambda rows, path: save_workbook(path.with_suffix(".xlsx"), {"S": typed_numbers(rows)}),
}


def judge(shape, write, folder, fold=str):
    files = {flag: write(text, folder / f"{flag}.csv") for flag, text in shape.files.items()}
    graph, said = read_noting(write(shape.text, folder / "input.txt"), **shape.options, **files)
    weights, edges = shape.expected()
    assert content(graph) == (
        {fold(name): weight for name, weight in weights.items()},
        {tuple(sorted(map(fold, edge))) for edge in edges},
    )
    assert re.search(shape.says, said, re.IGNORECASE) if shape.says else not said
    return graph


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize("name", SHAPES)
def test_a_shape_reads_the_same_however_it_is_saved(tmp_path, name, saved):
    fold = str.upper if saved == "capitals" else str
    judge(SHAPES[name], lambda text, path: SAVED[saved](rows_of(text), path), tmp_path, fold)


@pytest.mark.parametrize(("ending", "encoding"), [("\n", "utf-8"), ("\r\n", "utf-16")])
@pytest.mark.parametrize("name", TYPED)
def test_typed_text(tmp_path, name, ending, encoding):
    def write(text, path):
        return save(path, text.replace("\n", ending).encode(encoding))

    judge(TYPED[name], write, tmp_path)


@pytest.mark.parametrize("start", ["", "Name\n", "1. "])
def test_a_list_of_surnames_first(tmp_path, start):
    text = "Ruiz, Ana\nCole, Ben\nde la Cruz, Cy"
    text = start + (text.replace("\n", "\n2. ") if start == "1. " else text)
    graph, _ = read_noting(save(tmp_path / "a.txt", text))
    assert graph.labels == ("Ruiz, Ana", "Cole, Ben", "de la Cruz, Cy")


@pytest.mark.parametrize("ending", ["csv", "xlsx", "json"])
@pytest.mark.parametrize(
    "name",
    ["namesakes", "namesakes in two columns", "a registrar's export", "lower half", "side by side"],
)
def test_the_plan_of_a_shape_reads_back(tmp_path, name, ending):
    graph = judge(SHAPES[name], lambda text, path: save(path, as_csv(rows_of(text))), tmp_path)
    coloring = ec.color(graph, 2)
    coloring.write(path := tmp_path / f"plan.{ending}")
    assert read_plan(path, graph, Groups(2)).as_previous() == coloring.to_dict()


def test_a_plan_that_calls_the_items_by_their_first_names_still_opens(tmp_path):
    graph = ec.read(save(tmp_path / "a.csv", "First name,Last name\nAna,Ruiz\nBen,Cole\n"))
    plan = read_plan(save(tmp_path / "p.json", '{"Ben": 1, "Ana": 2}'), graph, Groups(2))
    assert plan.as_previous() == {"Ana Ruiz": 1, "Ben Cole": 0}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "name|avoid\nSam Li|\nSam Wu|\nAna|Sam",
            "line 4: 'Sam' is ambiguous.*'Sam Li' and 'Sam Wu'",
        ),
        ("name|avoid\nSam|\nSam|\nAna|sam", "'sam' is ambiguous"),
        ("name|avoid\nAna|Ben and Zed\nBen|", "line 2: unknown item 'Zed'"),
        ("name|avoid 1|avoid 2\nAna|Ben|Cyy\nBen||\nCy||", "unknown item 'Cyy'"),
        ("name|avoid\nAna|Ben|Cyy\nBen\nCy", "unknown item 'Cyy'"),
        ("id|mark\ns1|3\ns1|4", "'s1' is repeated"),
        ("student|mark\ns1|3\ns1|4", "'s1' is repeated"),
        ("job|hours\nweld|3\nweld|4", "'weld' is repeated"),
        ("name|id\nSam|1\nSam|1", "repeated, with the same 'id'"),
        ("email|mark\na@x.org|1\na@x.org|2", "is repeated"),
        ("name|mark\nAna|1\nBen|", "line 3.*'Ben' is missing; --missing skip"),
        ("name|mark\nAna|#DIV/0!\nBen|2", "line 2.*#DIV/0!, an error value"),
        ("name|rating\nAna|#N/A\nBen|#N/A", "line 2.*#N/A, an error value"),
        ("name|mark\n#REF!|1\nBen|2", "line 2.*#REF!, an error value"),
        ("name|avoid\nAna|#N/A\nBen|", "line 2.*#N/A, an error value"),
        ("student|exam\n1|Art\n1|Law\n#NV|Art", "line 4.*#NV, an error value"),
        ("|Ana|Ben|Cy\nAna||x|maybe\nBen|x||x\nCy||x|", "line 2.*'Cy' is 'maybe'"),
        ("|Ana|Bne|Cy\nAna||x|x\nBen|x||\nCy|x||", "unknown item 'Bne'"),
        ("name|a|b\nAna|1|2", "--balance"),
    ],
)
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_what_cannot_be_read_rightly_is_refused(tmp_path, text, message):
    assert re.search(message, refusal(save(tmp_path / "a.csv", as_csv(rows_of(text)))))


def test_a_slip_in_a_set_is_not_taken_for_a_remark(tmp_path):
    people = save(tmp_path / "a.csv", "name\nAna\nBen\nCleo\n")
    assert "'Cloe'" in refusal(people, conflicts=save(tmp_path / "b.csv", "Ana,Ben,Cloe\n"))


@pytest.mark.parametrize(
    ("text", "items", "conflicts"),
    [
        ("Name|Conflicts|Bad history\nAna|Ben|\nBen||\nCy||Ana", 3, 2),
        ("Pupil name|Exam 1|Exam 2\nAna|Art|Law\nBen|Law|Maths", 3, 2),
        ("Kto|Co\nJo|Art\nJo|Law\nKim|Law\nKim|Maths", 3, 2),
        ("s1|Art\ns1|Law\ns2|Law\ns2|Maths", 3, 2),
        ("Teilnehmende\nAna\nBen", 2, 0),
    ],
)
def test_the_advice_in_a_message_leads_to_the_right_reading(tmp_path, text, items, conflicts):
    path = save(tmp_path / "a.csv", as_csv(rows_of(text)))
    try:
        said = read_noting(path)[1]
    except ec.InputError as error:
        said = str(error)
    words, options = shlex.split(re.search(r"pass (--[^;\n]*)", said)[1]), {}
    for flag, value in zip(words[::2], words[1::2], strict=True):
        options.setdefault(flag[2:].replace("-", "_"), []).append(value)
    options = {key: one if key == "conflicts_column" else one[0] for key, one in options.items()}
    graph, _ = read_noting(path, **options)
    assert (len(graph), graph.num_edges) == (items, conflicts)


DAMAGE = [
    "",
    "",
    "|",
    "\n",
    "0",
    "1",
    "-",
    ":",
    ",",
    " ",
    '"',
    "#N/A",
    "x",
    "(",
    "Ana",
    "Total",
    "?",
]


def damaged(text, draw):
    pieces = re.findall(r"[^|\n]+|.|\n", text)
    for _ in range(draw.randint(1, 4)):
        at = draw.randrange(len(pieces) + 1)
        pieces[at : at + draw.choice([0, 1, 1, 2, 6])] = [draw.choice([*DAMAGE, *pieces[:4]])]
    return "".join(pieces).replace("|", ",")


def test_a_damaged_shape_is_read_or_refused(tmp_path):
    draw, outcomes = random.Random(0), set()
    for shape in [*SHAPES.values(), *TYPED.values()] * 8:
        texts = {"path": shape.text, **shape.files}
        victim = list(texts)[-1]
        texts = {key: text.replace("|", ",") for key, text in texts.items()} | {
            victim: damaged(texts[victim], draw)
        }
        files = {key: save(tmp_path / key, text) for key, text in texts.items()}
        try:
            outcomes.add(len(read_noting(**files, **shape.options)[0]) >= 0)
        except ec.InputError:
            outcomes.add(False)
    assert outcomes == {True, False}

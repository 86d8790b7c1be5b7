"""Readings that follow from the cells, each beside the look-alike that must stay as it is."""

import warnings

import pytest
from files import read_quietly, refusal, save, save_workbook

import equicolor as ec

TAKERS = {"Art": ["Ana", "Ben"], "Law": ["Ben", "Cy", "Di"], "Music": ["Di", "Ed"]}
CLASHES = {frozenset(("Art", "Law")), frozenset(("Law", "Music"))}


def clashes(graph):
    return set(map(frozenset, graph.edges()))


def heard(path, **options):
    """The graph or the error, and all that was said."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            result = ec.read(path, **options)
        except ec.InputError as error:
            result = error
    return result, "\n".join(str(one.message) for one in caught)


@pytest.mark.parametrize(
    "sheet",
    [
        lambda title, names: [[name] for name in names],
        lambda title, names: [["Student"], *([name] for name in names)],
        lambda title, names: [[f"{title} entries"], [], *([name] for name in names)],
        lambda title, names: [["Student ID", "Name"], *([ord(one[0]), "Sam"] for one in names)],
        lambda title, names: [["First name", "Surname"], *(["Jo", one] for one in names)],
        lambda title, names: [["Name", "Mark"], *([one, 5] for one in names), ["Total", 9]],
    ],
)
def test_a_sheet_for_each_course(tmp_path, sheet):
    path = save_workbook(tmp_path / "a.xlsx", {key: sheet(key, one) for key, one in TAKERS.items()})
    graph, said = heard(path)
    assert (graph.labels, graph.weights, clashes(graph)) == (tuple(TAKERS), (2, 3, 2), CLASHES)
    assert "each sheet was read as an item" in said
    assert clashes(read_quietly(path, resource_column="student")) == CLASHES


@pytest.mark.parametrize(
    ("lists", "edges"),
    [
        ({"Autumn": ["Ana", "Ben", "Cy"], "Spring": ["Ana", "Ben", "Cy", "Di"]}, 1),
        ({"Oak": ["Ana", "Ben"], "Elm": ["Cy", "Di"]}, 0),
        ({"Week 1": ["Ana", "Ben"], "Week 2": ["Ben", "Cy"]}, 1),
        ({"2023": ["Ana", "Ben"], "2024": ["Ben", "Cy"]}, 1),
    ],
)
def test_sheets_that_may_be_no_courses_need_the_flag(tmp_path, lists, edges):
    sheets = {title: [["Name"], *([one] for one in names)] for title, names in lists.items()}
    path = save_workbook(tmp_path / "a.xlsx", sheets)
    assert "--sheet. If each lists those who take a course, pass --resource-column" in refusal(path)
    graph = read_quietly(path, resource_column="student")
    assert (graph.labels, graph.num_edges) == (tuple(lists), edges)


def test_sheets_of_enrolments_are_no_courses(tmp_path):
    rows = [["Student", "Exam"], ["Ana", "Art"], ["Ana", "Law"]]
    path = save_workbook(tmp_path / "a.xlsx", {"North": rows, "South": rows})
    assert refusal(path, resource_column="Student").endswith("--sheet")


@pytest.mark.parametrize("heading", ["Instructor", "Teacher", "Room", "Lead examiner", "Tutor ID"])
@pytest.mark.parametrize(
    "text",
    [
        'Course,Students,{}\nArt,5,"Ng, J"\nLaw,6,"Ng, J"\nMusic,7,"Roy, B"\n',
        "Exam,Conflicts,{}\nArt,,x1\nLaw,Music,x1\nMusic,,x2\n",
        "Student,Exam,{}\ns1,Art,x1\ns2,Law,x1\ns2,Music,x2\ns3,Music,x2\n",
    ],
)
def test_staff_and_rooms_are_offered(tmp_path, heading, text):
    path = save(tmp_path / "a.csv", text.format(heading))
    said = heard(path)[1]
    assert "--apart-by" in said
    assert heading in said
    assert frozenset(("Art", "Law")) in clashes(read_quietly(path, apart_by=heading))


@pytest.mark.parametrize(
    "text",
    ["Pupil,Teacher\nAna,Ng\nBen,Ng\nCy,Roy\n", "Exam,Teacher\nArt,TBA\nLaw,TBA\nMusic,Roy\n"],
)
def test_teachers_that_keep_nothing_apart(tmp_path, text):
    assert read_quietly(save(tmp_path / "a.csv", text)).num_edges == 0


@pytest.mark.parametrize(
    ("heading", "one", "other", "name"),
    [
        ("classname", "Cart", "User", "testOk"),
        ("Class", "CartTest", "UserTest", "works"),
        ("suite", "com.acme.Cart", "com.acme.User", "saves"),
        ("file", "cart.spec.ts", "user.spec.ts", "renders"),
    ],
)
def test_a_test_in_two_classes(tmp_path, heading, one, other, name):
    text = f"{heading},name,time\n{one},{name},1\n{other},{name},2\n{other},testZ,4\n"
    graph = read_quietly(save(tmp_path / "a.csv", text))
    assert graph.labels == (f"{one}::{name}", f"{other}::{name}", "testZ")


def test_a_pupil_in_two_classes_is_no_test(tmp_path):
    graph, _ = heard(save(tmp_path / "a.csv", "Name,Class\nSam,7A\nSam,7B\nTess,7B\n"))
    assert graph.labels == ("Sam (1)", "Sam (2)", "Tess")


@pytest.mark.parametrize(
    "text",
    ["Ana,7\nBen,5\nCy,6\n", "Ana;1950\nBen;2010\nCy;900\n", "Ana (not with Ben)\nBen\nCy\n"],
)
def test_a_first_row_that_is_plainly_an_item(tmp_path, text):
    assert read_quietly(save(tmp_path / "a.txt", text)).labels == ("Ana", "Ben", "Cy")


def test_a_year_may_be_a_heading(tmp_path):
    assert "not as a header" in heard(save(tmp_path / "a.csv", "Town,2024\nAyr,5\nEly,6\n"))[1]


def test_ticks_with_totals_name_every_flag_at_once(tmp_path):
    text = "Name,Art,Law,Music,Total\nAna,Y,,,1\nBen,Y,Y,,2\nDi,,Y,Y,2\nTotal,2,2,1,5\n"
    path = save(tmp_path / "a.csv", text)
    error, said = heard(path)
    assert "--last-row total" in str(error)
    assert "--weight-column" not in str(error)
    assert "--resource-column Name" in said
    assert clashes(read_quietly(path, last_row="total", resource_column="Name")) == CLASHES


@pytest.mark.parametrize(
    ("text", "weights"),
    [
        ("Player,Bat,Bowl,Overall\nA,1,2,3\nB,4,1,5\nC,2,2,4\nD,5,3,8\n", (3, 5, 4, 8)),
        ("Player,Rating,Bat,Bowl\nA,2,1,3\nB,3,5,1\nC,2,2,2\nD,4,5,3\n", (2, 3, 2, 4)),
        ("Spec,Retries,Duration\na.ts,0,1m 12s\nb.ts,1,45s\n", (72, 45)),
    ],
)
def test_the_plain_weights_among_several_columns(tmp_path, text, weights):
    graph, said = heard(save(tmp_path / "a.csv", text))
    assert graph.weights == weights
    assert "choose another with --weight-column" in said


def test_a_column_that_is_nearly_a_sum_is_not_taken(tmp_path):
    text = "Player,Bat,Bowl,Overall\nA,1,2,3\nB,4,1,5\nC,2,2,4\nD,5,3,9\n"
    assert "several columns may be the weights" in refusal(save(tmp_path / "a.csv", text))

"""What the server answers, from the data to the download."""

import csv
import io
import json
import shlex

import openpyxl
import oracle
import pytest
from click.testing import CliRunner
from served import APART, NAMES, ROSTER, Tab, large_roster

from equicolor.app.examples import EXAMPLES
from equicolor.cli import app


def roles(state):
    table = state["data"]["table"]
    return dict(zip(table["headings"], table["roles"], strict=True))


def take_remedy(tab, label):
    remedies = [one for point in tab.state["data"]["points"] for one in point["remedies"]]
    remedy = next(one for one in remedies if one["label"] == label)
    assert tab.act(remedy["action"], **remedy["fields"]).status == 200
    return tab.state["data"]


def workbook(**sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for title, text in sheets.items():
        sheet = book.create_sheet(title)
        for row in csv.reader(io.StringIO(text)):
            sheet.append([int(cell) if cell.isdigit() else cell for cell in row])
    book.save(content)
    return content.getvalue()


@pytest.fixture
def planned(tab):
    tab.upload("roster.csv", ROSTER)
    tab.search(groups="Oak,Elm,Ash")
    return tab


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_is_ready_with_no_doubt(tab, name):
    data = tab.act("example", name=name).json()["data"]
    assert (data["ready"], data["points"], data["groups"] > 1) == (True, [], True)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (ROSTER, ["item_column", "balance", "balance", "friends", "conflicts_column"]),
        (
            "job,hours,area\na,1,x\nb,2,x\nc,3,y\n",
            ["item_column", "weight_column", "ignore_column"],
        ),
        ("job,hours,cost\na,1,5\nb,2,6\nc,3,7\n", ["item_column", "balance", "balance"]),
        ("ID,Name,Mark\n11,Al,1\n12,Bo,2\n", ["ignore_column", "item_column", "balance"]),
        (
            "ID,First name,Last name,Mark\n11,Al,Xu,1\n12,Bo,Yi,2\n",
            ["ignore_column", "item_column", "item_column", "balance"],
        ),
        ("name,score\na,1\nb,2\nc,3\n", ["item_column", "balance"]),
        ("pupil,first choice\na,Art\nb,Gym\nc,Art\n", ["item_column", "choices"]),
    ],
)
def test_the_first_roles(tab, text, expected):
    state = tab.upload("table.csv", text)
    assert (list(roles(state).values()), state["data"]["ready"]) == (expected, True)


def test_a_new_role_leaves_the_other_columns_as_they_are(tab):
    text = "job,hours,area,conflicts,also\na,1,x,b,\nb,2,x,,c\nc,3,y,,\n"
    expected = roles(tab.upload("jobs.csv", text))
    for column, role in [
        (2, "balance"),
        (4, "conflicts_column"),
        (3, "ignore_column"),
        (1, "balance"),
        (1, "ignore_column"),
        (2, "together_by"),
        (1, "weight_column"),
    ]:
        tab.act("role", column=column, role=role)
        expected[list(expected)[column]] = role
        assert roles(tab.state) == expected
    assert tab.state["data"]["conflicts"] == 1


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
@pytest.mark.parametrize(
    ("right", "wrong", "row", "column"),
    [("Cal; Hal", "Cal; Hall", 3, 3), ("Hal,Ada", "Hal,Adda", 5, 4)],
)
def test_a_slip_shows_at_its_cell_and_a_click_corrects_it(tab, ending, right, wrong, row, column):
    expected = tab.upload("roster.csv", ROSTER)["data"]["table"]
    text = ROSTER.replace(right, wrong)
    tab = Tab(tab.server)
    tab.upload(f"roster.{ending}", text if ending == "csv" else workbook(Pupils=text))
    (point,) = tab.state["data"]["points"]
    assert (point["fault"], point["row"], point["column"]) == (True, row, column)
    data = take_remedy(tab, f"Change it to “{right[-3:]}”")
    assert (data["name"], data["table"]) == (f"roster (corrected).{ending}", expected)
    assert Tab(tab.server).upload(data["name"], tab.get("/data").body)["data"]["table"] == expected


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ('Year 5\r\n\r\nname,note\r\nZoë,"a\r\nb"\r\nAl,x\r\nBo,y', "cp1252"),
        ('sep=;\nname;note\nZoë;"a\nb"\nAl;x\nBo;y\n', "utf-8"),
        ('name\tnote\nZoë\t"a\nb"\n\nAl\tx\nBo\ty\n', "utf-16"),
    ],
)
def test_an_edit_changes_only_its_cell(tab, text, encoding):
    tab.upload("a.csv", text.encode(encoding))
    expected = [["Zoë", "a\nb"], ["Al", "x"], ["Bo", "y"]]
    for row in (1, 0, 2):
        tab.act("cell", row=row, column=1, text=f'{row}; "so", there')
        expected[row][1] = f'{row}; "so", there'
        assert [one["cells"] for one in tab.state["data"]["table"]["rows"]] == expected


@pytest.mark.parametrize(
    ("content", "label", "count"),
    [
        ("job,hours\na,1\nb,\nc,3\n", "Leave out rows with no weight", 2),
        ("job,hours\na,1\nA,2\nc,3\n", "They are different names", 3),
        (ROSTER.replace("62", "abs"), "Empty the cell", 9),
        (workbook(One=ROSTER, Two="Pupil,Mark\nJo,1\nKit,2\n"), "Use the sheet “One”", 9),
    ],
    ids=["blank", "case", "word", "sheets"],
)
def test_a_remedy_settles_its_error(tab, content, label, count):
    assert not tab.upload("table", content)["data"]["ready"]
    data = take_remedy(tab, label)
    assert (data["ready"], data["count"]) == (True, count)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("Zoe", "Zoë Moore"), ("Jack", "Jack Cole"), ("Jack", "Jack Day"), ("Alex", "Alexander Fox")],
)
def test_a_name_that_fits_none_or_several_offers_those_that_may_be_meant(tab, typed, meant):
    others = "".join(f"{one},\n" for one in ["Zoë Moore", "Jack Cole", "Jack Day", "Alexander Fox"])
    state = tab.upload("a.csv", f"Pupil,Keep apart\nTed Allen,{typed}; Zoë Moore\n{others}")
    assert state["data"]["points"][0]["where"] == "Row 2 (Ted Allen), Keep apart"
    data = take_remedy(tab, f"Change it to “{meant}”")
    assert (data["ready"], data["table"]["rows"][0]["cells"][1]) == (True, f"{meant}; Zoë Moore")


def with_column(heading, cells):
    lines = zip(ROSTER.splitlines(), [heading, *cells], strict=True)
    return "".join(f"{line},{cell}\n" for line, cell in lines)


def test_classes_named_with_a_number_are_mixed_and_amounts_are_averaged(tab):
    tab.upload("a.csv", with_column("Current class", ["3 Oak", "3 Elm", "4 Oak"] * 3))
    for role in ("balance", "ignore_column", "balance"):
        assert tab.state["data"]["points"] == []
        tab.act("role", column=5, role=role)
    assert "Current class: 3 Elm" in str(tab.search(k=3)["board"]["measures"]["columns"])
    fresh = Tab(tab.server)
    fresh.upload("a.csv", with_column("Height", ["120 cm", "125 cm", "130 cm"] * 3))
    assert "mean Height" in str(fresh.search(k=3)["board"]["measures"]["columns"])


def test_a_category_in_two_spellings_is_made_one_with_a_click(tab):
    tab.upload("a.csv", ROSTER.replace("Bea,girl", "Bea,G").replace("Ivy,girl", "Ivy,g"))
    data = take_remedy(tab, "Change every “G” to “girl”")
    assert (data["points"], tab.get("/data").body.decode("utf-8-sig")) == ([], ROSTER)


def test_a_search_does_not_repeat_the_doubts_of_the_reading(tab):
    assert tab.upload("a.csv", ROSTER.replace("62", "n/a"))["data"]["points"]
    tab.search(k=3)
    tab.act("lock", items=[0], locked=True)
    assert tab.search("mend")["outcome"]["notices"] == []


@pytest.mark.parametrize(
    "content",
    [ROSTER, f"Year 3\n\n{ROSTER}", workbook(Pupils=f"Year 3\n\n{ROSTER}")],
    ids=["csv", "titled", "xlsx"],
)
def test_items_kept_together_stay_so_in_every_search_and_in_a_saved_plan(tab, content):
    tab.upload("roster", content)
    tab.search(k=3)
    for item, other in [(1, 7), (3, 4), (8, 7)]:
        colors = tab.act("tie", item=item, other=other).json()["board"]["colors"]
        assert colors[item] == colors[other]
    assert (tab.state["outdated"], tab.state["data"]["points"]) == (False, [])
    tab.act("tie", item=0, other=3)
    tab.search("mend")
    later = Tab(tab.server)
    later.upload("plan.xlsx", tab.get("/plan.xlsx").body)
    colors = later.search("shuffle")["board"]["colors"]
    assert colors[1] == colors[7] == colors[8]
    assert colors[0] == colors[3] == colors[4]
    assert oracle.is_proper(colors, APART, 3)
    board = later.act("tie", item=1, other=4).json()["board"]
    assert [sorted(fault["items"]) for fault in board["faults"]] == [[0, 1, 3, 4, 7, 8]]


def test_a_list_without_headings_says_how_to_keep_two_together(tab):
    tab.upload("a.txt", "\n".join(NAMES))
    tab.search(k=3)
    assert "lock both" in tab.act("tie", item=0, other=1).json()["error"]


def test_cards_show_names_where_the_cells_use_ids(tab):
    tab.upload("a.csv", "ID,First name,Last name,Avoid\n11,Al,Xu,12\n12,Bo,Yi,\n")
    tab.search(k=2)
    assert tab.get("/items").json()["names"] == ["Al Xu (11)", "Bo Yi (12)"]


def test_allowed_groups_offer_their_names(tab):
    tab.upload("a.csv", "name,rooms\nAda,Oak\nBea,Elm; Oak\nCal,\n")
    tab.act("role", column=1, role="allowed_by")
    assert take_remedy(tab, "Name the groups Elm, Oak")["groups"] == 2


def test_a_graph_is_listed_and_planned(tab):
    state = tab.upload("path.col", "p edge 3 2\ne 1 2\ne 2 3\n")
    assert [row["cells"][1] for row in state["data"]["table"]["rows"]] == ["1", "2", "1"]
    assert oracle.is_proper(tab.search()["board"]["colors"], [(0, 1), (1, 2)], 2)


def test_a_further_file_counts_on_the_board_until_it_is_removed(planned):
    colors = planned.state["board"]["colors"]
    pair = [item for item, color in enumerate(colors) if color == 0][:2]
    text = f"first,second\n{NAMES[pair[0]]},{NAMES[pair[1]]}\n"
    board = planned.upload("pairs.csv", text, "conflicts")["board"]
    assert (board["colors"], [fault["items"] for fault in board["faults"]]) == (colors, [pair])
    assert planned.act("remove", name="pairs.csv").json()["board"]["faults"] == []


def test_where_a_card_may_go_is_what_the_oracle_says(planned):
    colors = planned.act("settings", changes={"max_size": "3"}).json()["board"]["colors"]
    for item in range(9):
        for group, prospect in planned.get(f"/prospects/{item}/0").json().items():
            moved = [*colors[:item], int(group), *colors[item + 1 :]]
            fitting = "free" if oracle.obeys(moved, 3, max_size=3) else "limit"
            assert prospect["verdict"] == (
                fitting if oracle.is_proper(moved, APART, 3) else "barred"
            )


def test_leaving_a_group_that_is_too_large_breaks_no_rule(tab):
    tab.upload("a.txt", "\n".join(NAMES[:6]))
    tab.search(k=3, max_size="3")
    for item in range(6):
        tab.act("move", item=item, group=0)
    assert tab.get("/prospects/0/0").json()["1"]["verdict"] == "free"


@pytest.mark.parametrize(
    ("changes", "item", "marked"),
    [
        ({"together_by": "tie"}, 0, [0, 1]),
        ({"allowed_by": "only"}, 0, [0]),
        ({"at_most": "tie=t:1"}, 0, [0, 1]),
        ({"stratify_by": "tie"}, 0, [0, 1]),
        ({"max_size": "2"}, 0, []),
    ],
)
def test_a_broken_rule_names_its_cards(tab, changes, item, marked):
    tab.upload("a.csv", "job,tie,only\na,t,1\nb,t,\nc,,\nd,,\n")
    colors = tab.search(k=2, unweighted=True, **changes)["board"]["colors"]
    (fault,) = tab.act("move", item=item, group=1 - colors[item]).json()["board"]["faults"]
    assert fault["items"] == marked
    assert marked or fault["group"] == 1 - colors[item]


def test_mending_keeps_the_locks_and_moves_the_fewest(tab):
    tab.upload("a.csv", "job,conflicts\na,b\nb,\nc,\nd,\ne,\nf,\n")
    colors = tab.search(k=2)["board"]["colors"]
    tab.act("move", item=0, group=colors[1])
    broken = tab.act("lock", items=[0], locked=True).json()["board"]["colors"]
    assert tab.act("move", item=0, group=colors[0]).status == 400
    state = tab.search("mend")
    assert state["board"]["colors"] == [broken[0], colors[0], *colors[2:]]
    assert (state["outcome"]["moved"], state["board"]["locked"]) == ([1], [0])


def test_locks_that_cannot_hold_offer_to_unlock(planned):
    planned.act("move", item=0, group=planned.state["board"]["colors"][2])
    before = planned.act("lock", items=[0, 2], locked=True).json()["board"]
    state = planned.search("mend")
    assert state["board"] == before
    assert any(way["unlock"] for way in state["outcome"]["failure"]["ways"])


def test_shuffling_gives_other_groups(tab):
    tab.upload("a.txt", "\n".join(NAMES))
    first = tab.search(k=3)["board"]["colors"]
    assert any(tab.search("shuffle")["board"]["colors"] != first for _ in range(3))


def test_a_stopped_search_keeps_its_best(tab):
    tab.upload("roster.csv", large_roster(30))
    tab.start(k=3, time_limit=600)
    tab.until(lambda state: state["search"]["best"])
    assert tab.act("undo").status == 409
    tab.server.ask(f"{tab.path}/stop", b"")
    state = tab.until(lambda state: not state["search"])
    assert state["outcome"]["stopped"]
    assert oracle.is_proper(state["board"]["colors"], [], 3)


def test_the_command_gives_the_same_plan(planned, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "roster.csv").write_text(ROSTER)
    result = CliRunner().invoke(
        app, [*shlex.split(planned.state["board"]["command"])[1:], "--json"]
    )
    assert json.loads(result.stdout) == planned.get("/plan.json").json()


def test_a_plan_that_breaks_a_rule_is_saved_only_as_csv(planned):
    planned.act("move", item=0, group=planned.state["board"]["colors"][2])
    assert [planned.get(f"/plan.{one}").status for one in ("xlsx", "json")] == [400, 400]
    rows = list(csv.DictReader(io.StringIO(planned.get("/plan.csv").body.decode())))
    assert rows[0]["group"] == rows[2]["group"]


def test_a_reopened_plan_says_what_it_lacks_unless_that_is_at_hand(tab):
    tab.upload("roster.csv", ROSTER)
    tab.upload("pairs.csv", "first,second\nGia,Ivy\n", "conflicts")
    colors = tab.search(k=3)["board"]["colors"]
    plan = tab.get("/plan.xlsx").body
    fresh = Tab(tab.server).upload("plan.xlsx", plan)
    assert (fresh["board"]["colors"], fresh["data"]["conflicts"]) == (colors, 3)
    assert "pairs.csv" in fresh["remarks"][0]
    for name, content in [("plan.xlsx", plan), ("plan.json", tab.get("/plan.json").body)]:
        same = tab.upload(name, content)
        assert (same["board"]["colors"], same["data"]["conflicts"], same["remarks"]) == (
            colors,
            4,
            [],
        )


def test_a_new_edition_of_the_data_keeps_the_settings_and_can_keep_the_groups(planned):
    before = planned.state
    state = planned.upload("roster2.csv", ROSTER + "Jon,boy,66,Dan,\n")
    assert (state["outdated"], state["data"]["settings"]) == (True, before["data"]["settings"])
    planned.act("settings", changes={"balance": [], "unweighted": True})
    assert planned.search("mend")["board"]["colors"][:9] == before["board"]["colors"]


def test_other_data_start_afresh_and_undo_goes_back(planned):
    before = planned.state["board"]
    assert planned.upload("jobs.csv", "job,hours\na,1\nb,2\n")["board"] is None
    assert planned.act("undo").json()["board"] == before
    assert planned.act("redo").json()["data"]["name"] == "jobs.csv"

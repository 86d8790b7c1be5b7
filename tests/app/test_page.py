"""The page, in Chromium."""

import csv
import io
import re

import openpyxl
import oracle
from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect
from served import APART, NAMES, ROSTER, Tab, large_roster, served

PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def choose(page, name, content):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.locator(".dropzone input").set_input_files(file)


def make_groups(page, k):
    press(page, "Next")
    page.get_by_role("spinbutton", name="Number of groups").fill(str(k))
    press(page, "Make groups")


def planned(page, text=ROSTER):
    choose(page, "roster.csv", text.encode())
    make_groups(page, 3)
    expect(page.locator(".card").first).to_be_visible()
    return page


def colors_on(page, names=NAMES):
    columns = page.locator(".column").evaluate_all(
        "all => all.map(one => [...one.querySelectorAll('.name bdi')].map(n => n.textContent))"
    )
    return [next(at for at, column in enumerate(columns) if name in column) for name in names]


def expect_in(page, item, color):
    expect(page.locator(f".column[data-group='{color}'] #card-{item}")).to_be_visible()


def downloaded(page, name):
    with page.expect_download() as download:
        press(page, name)
    return download.value.path().read_bytes()


def printed(page):
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    text = page.locator("body").inner_text()
    page.emulate_media(media="screen")
    return text


def drag_by_finger(page, source, target):
    """The page is made tall enough to need no scrolling."""
    page.set_viewport_size({"width": 360, "height": 2000})
    touch = page.context.new_cdp_session(page)
    boxes = [page.locator(one).bounding_box() for one in (source, target)]
    start, end = ({"x": one["x"] + 15, "y": one["y"] + 15} for one in boxes)
    for kind, points in [("Start", [start]), ("Move", [end]), ("End", [])]:
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
        if kind == "Move":  # A finger that is lifted in flight flings, and a tap only stops that.
            page.wait_for_timeout(100)


def assert_accessible(page):
    """Loading axe, and sending its whole report back, take longer than its checks."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE_SCRIPT)
    check = """async () => {
        const { violations } = await axe.run({ resultTypes: ["violations"] });
        return violations.map(one => [one.id, one.nodes[0].html]);
    }"""
    assert page.evaluate(check) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]


def test_all_five_steps_and_back_again(open_page):
    page = open_page()
    page.get_by_label("paste cells").fill(
        ROSTER.replace(",", "\t").replace("Ada; Eve", "Ada; Evee")
    )
    assert_accessible(page)
    press(page, "Use these cells")

    expect(page.get_by_label("Role of Mark")).to_have_value("balance")
    page.get_by_label("Role of Gender").select_option(label="Spread evenly")
    expect(page.locator("#role-help-1")).to_contain_text("strictly")
    assert_accessible(page)
    page.locator("#cell-1-3").get_by_role("button", name="Change it to “Eve”").click()
    expect(page.locator("#cell-1-3")).to_have_text("Ada; Eve")

    press(page, "Next")
    page.get_by_role("textbox", name="Names of the groups").fill("Oak, Elm, Ash")
    page.get_by_text("More rules and options").click()
    assert_accessible(page)
    press(page, "Make groups")

    expect(page.locator(".verdict")).to_contain_text("very rule is kept")
    first = colors_on(page)
    page.locator("#card-0").drag_to(page.locator("#card-2"), steps=3)
    expect(page.locator(".card.broken bdi")).to_contain_text(["Ada", "Cal"])
    expect(page.locator(".verdict")).to_contain_text("'Ada' and 'Cal' must be kept apart")
    press(page, "Undo")
    expect_in(page, 0, first[0])
    press(page, "Redo")
    expect_in(page, 0, first[2])
    press(page, "Lock Ada")
    page.locator("#card-5").click()
    expect(page.locator(f".drop[data-group='{first[2]}']")).to_contain_text("must be kept apart")
    assert_accessible(page)
    press(page, "Mend")
    expect(page.locator(".verdict")).to_contain_text("very rule is kept")
    colors = colors_on(page)
    assert colors[0] == first[2]

    press(page, "Print & save")
    assert "81" not in printed(page)
    page.get_by_label("Mark").check()
    assert re.search(r"Oak.*Elm.*Ash", text := printed(page), re.DOTALL)
    assert all(name in text for name in [*NAMES, "81"])
    assert "Download" not in text
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.get_by_text("command line").click()
    assert_accessible(page)
    press(page, "Copy the command")
    assert "--stratify-by Gender" in page.evaluate("navigator.clipboard.readText()")
    plan = downloaded(page, "Excel workbook")
    _, *rows = openpyxl.load_workbook(io.BytesIO(plan))["Plan"].values
    groups = {row[0]: ["Oak", "Elm", "Ash"].index(row[-1]) for row in rows}
    assert [groups[name] for name in NAMES] == colors
    assert oracle.is_proper(colors, APART, 3)
    assert oracle.spreads_parts_evenly(
        colors, [row.split(",")[1] for row in ROSTER.split("\n")[1:-1]], 3
    )
    assert oracle.alpha(colors, [1] * 9, 3) == 1

    later = open_page()
    expect(later.locator(".dropzone")).to_be_visible()
    later.evaluate(
        """bytes => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([new Uint8Array(bytes)], "plan.xlsx"));
            document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
        }""",
        list(plan),
    )
    expect(later.locator(".card.locked bdi")).to_have_text(["Ada"])
    assert colors_on(later) == colors
    later.locator("#to-check").click()
    expect(later.get_by_label("Role of Gender")).to_have_value("stratify_by")


def test_a_cell_is_typed_twins_are_kept_together_and_lists_go_by_last_name(open_page):
    page = open_page()
    rows = "Al,Young,Zed\nBo,Okafor,\nCy,Okafor,\nDi,Van Adams,Bo\n"
    choose(page, "a.csv", f"Forename,Surname,Keep apart\n{rows}".encode())
    press(page, "Edit the cell")
    page.keyboard.type("Cy\n")
    expect(page.locator("#cell-0-2")).to_have_text("Cy")
    expect(page.locator(".notes summary")).to_contain_text("Short names were matched")
    make_groups(page, 2)
    page.locator("#card-1").click()
    page.locator("#partner").press_sequentially("cy\n")
    expect(page.locator("#news")).to_contain_text("Bo Okafor now stays with Cy Okafor")
    home = colors_on(page, ["Cy Okafor"])[0]
    page.locator("#card-1").click()
    page.locator(f".drop[data-group='{1 - home}']").click()
    expect(page.locator(".card.broken bdi")).to_contain_text(["Okafor", "Okafor"])
    press(page, "Mend")
    expect(page.locator(".note.aside")).to_contain_text("Moved Bo Okafor to")
    press(page, "Print & save")
    assert re.search(r"Al Young\s+2\s+Di Van Adams", printed(page))
    page.get_by_label("In order of last name").check()
    assert re.search(r"Di Van Adams\s+2\s+Al Young", printed(page))


def test_a_failure_explains_itself_and_a_button_leads_on(open_page):
    page = open_page(color_scheme="dark")
    choose(page, "roster.csv", ROSTER.encode())
    make_groups(page, 2)
    expect(page.locator(".failure")).to_contain_text(re.compile("impossible.*Ada.*Cal.*Finn"))
    assert_accessible(page)
    press(page, "Use 3 groups")
    expect(page.locator(".column")).to_have_count(3)
    assert oracle.is_proper(colors_on(page), APART, 3)


def test_a_search_shows_its_progress_across_a_reload_and_can_be_stopped(open_page):
    page = open_page()
    choose(page, "roster.csv", large_roster(30).encode())
    press(page, "Next")
    page.get_by_text("More rules and options").click()
    page.get_by_label("Time limit").fill("600")
    page.get_by_role("spinbutton", name="Number of groups").fill("3")
    press(page, "Make groups")
    expect(page.locator(".running")).to_contain_text("Best so far: 3 groups")
    page.reload()
    press(page, "Stop and keep the best")
    expect(page.locator(".card")).to_have_count(30)


def test_a_reload_loses_nothing_and_tabs_do_not_overwrite_each_other(open_page, server):
    page = planned(open_page())
    first = colors_on(page)
    twin, other = page.context.new_page(), page.context.new_page()
    twin.goto(page.url)
    expect_in(twin, 1, first[1])
    other.goto(server.address)
    press(other, "Workshops")
    expect(other.get_by_label("Role of First choice")).to_be_visible()

    for tab, step in [(page, 1), (twin, 2)]:
        tab.bring_to_front()  # Behind another, it draws once a second and each click waits.
        tab.locator("#card-1").click()
        tab.locator(f".drop[data-group='{(first[1] + step) % 3}']").click()
        expect_in(tab, 1, (first[1] + 1) % 3)
    expect(twin.locator("#trouble")).to_contain_text("Another tab has changed")
    page.bring_to_front()
    page.reload()
    expect_in(page, 1, (first[1] + 1) % 3)
    press(page, "Undo")
    expect_in(page, 1, first[1])


def test_the_keyboard_alone(open_page):
    page = open_page()
    keys = page.keyboard

    def tab_to(selector):
        expect(page.locator(selector).first).to_be_visible()
        for _ in range(40):
            keys.press("Tab")
            if page.evaluate("one => document.activeElement.matches(one)", selector):
                return
        raise AssertionError(f"Tab never reaches {selector}")

    tab_to("#pasted")
    keys.insert_text(ROSTER)
    for selector in (".paste button", ".heading button"):
        tab_to(selector)
        keys.press("Enter")
    tab_to("#groups-k")
    keys.type("3\n")
    tab_to(".finder input")
    before = colors_on(page)
    item = before.index(0)
    keys.type(f"{NAMES[item].lower()}\n")
    expect(page.locator(f"#card-{item}")).to_be_focused()
    for key in ("Enter", "ArrowRight", "ArrowRight", "Enter"):
        keys.press(key)
    expect_in(page, item, 2)
    expect(page.locator(f"#card-{item}")).to_be_focused()
    for key in ("Space", "ArrowLeft", "ArrowDown", "Enter"):
        keys.press(key)
    expect_in(page, item, 1)
    expect_in(page, before.index(1), 2)
    expect(page.locator(f"#card-{item}")).to_be_focused()
    keys.press("l")
    expect(page.locator(".card.locked bdi")).to_have_text([NAMES[item]])
    for _ in range(3):
        keys.press("Control+z")
    expect_in(page, item, 0)
    tab_to(".heading button")
    keys.press("Enter")
    tab_to(".download button")
    with page.expect_download() as download:
        keys.press("Enter")
    assert download.value.suggested_filename == "pasted-groups.xlsx"


def test_names_full_of_markup_stay_text(open_page):
    names = [
        "<img src=x onerror=alert(1)>",
        "</script><b>bold",
        "\"'><svg onload=alert(2)>",
        "=1+1",
    ]
    text = io.StringIO()
    rows = [[name, "<i>x</i>" if at % 2 else "<u>y", ""] for at, name in enumerate(names)]
    rows[0][2] = names[1]
    csv.writer(text).writerows([["name", "<h1>kind", "conflicts"], *rows])
    page = open_page()
    injected = page.locator("main img, main b, main i, main u, main script, [onload], main h1 ~ h1")
    choose(page, "<b>.csv", text.getvalue().encode())
    expect(page.locator("#cell-2-0")).to_have_text(names[2])
    expect(injected).to_have_count(0)
    press(page, "Next")
    page.get_by_role("textbox", name="Names of the groups").fill("<b>one, <img src=y>")
    press(page, "Make groups")
    expect(page.locator(".column h2")).to_have_text(["<b>one", "<img src=y>"])
    colors = colors_on(page, names)
    page.locator("#card-0").click()
    expect(page.locator(".target .drop")).to_contain_text(names[1])
    expect(injected).to_have_count(0)
    press(page, "Print & save")
    assert all(name in printed(page) for name in names)
    expect(injected).to_have_count(0)
    rows = list(csv.DictReader(io.StringIO(downloaded(page, "CSV").decode())))
    assert [row["name"] for row in rows] == [*names[:3], "'=1+1"]
    assert [int(row["group"] != "<b>one") for row in rows] == colors
    assert oracle.is_proper(colors, [(0, 1)], 2)


def test_a_finger_on_a_phone_and_then_a_stopped_server(open_page):
    with served() as own:
        page = planned(open_page(own, color_scheme="dark", **PHONE))
        target = (colors_on(page)[1] + 1) % 3
        page.locator("#card-1").tap()
        expect(page.locator(f"#place-{target}")).to_contain_text("Breaks no rule")
        assert_accessible(page)
        page.locator(f"#place-{target}").tap()
        expect_in(page, 1, target)
        target = 1 if target != 1 else 2
        drag_by_finger(page, ".card[data-item='1'] .grip", f".column[data-group='{target}']")
        expect_in(page, 1, target)
    colors = colors_on(page)
    page.get_by_role("button", name="Lock Bea").tap()
    expect(page.locator("#trouble")).to_contain_text("not answering")
    assert colors_on(page) == colors
    page.locator("#to-finish").tap()
    assert "Bea" in printed(page)


def test_a_name_is_found_and_moved_on_a_board_too_large_to_show(open_page, server):
    tab = Tab(server)
    tab.upload("items.txt", "\n".join(f"Item {at}" for at in range(3000)))
    colors = tab.search(k=50)["board"]["colors"]
    item = max(at for at, color in enumerate(colors) if color == 49)
    page = open_page()
    page.get_by_role("link", name="items.txt, in 50 groups").click()
    expect(page.locator(".column")).to_have_count(40)
    assert page.locator(".card").count() <= 1200
    page.locator(".finder input").fill(f"item {item}")
    page.keyboard.press("Enter")
    page.keyboard.press("Enter")
    page.locator("#earlier").click()
    page.locator(".drop[data-group='0']").click()
    expect_in(page, item, 0)

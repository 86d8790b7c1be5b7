"""Each refusal, against a server that these tests start on loopback."""

import http.client
import socket

import pytest
from served import ROSTER, Tab


@pytest.fixture(scope="module")
def planned(server):
    tab = Tab(server)
    tab.upload("roster.csv", ROSTER)
    tab.search(k=3)
    return tab


@pytest.mark.parametrize("path", ["/", "/about", "/static/main.js", "/?key=", "/?key=wr%C3%B6ng"])
def test_a_request_without_the_key_is_refused(server, path):
    for headers in ({}, {"Cookie": f"equicolor-{server.port}=wrong"}):
        answer = server.ask(path, headers=headers)
        assert (answer.status, answer.headers["Set-Cookie"]) == (403, None)


def test_no_change_is_made_without_the_key(server, tab):
    assert server.ask(f"{tab.path}/0/upload?name=a.csv", ROSTER, headers={}).status == 403
    assert tab.get("").json()["data"] is None


def test_the_key_sets_a_cookie_that_stands_for_it(server):
    cookie = server.ask(f"/?key={server.key}", headers={}).headers["Set-Cookie"]
    value, *attributes = cookie.split("; ")
    assert {"HttpOnly", "SameSite=Strict"} <= set(attributes)
    assert server.ask("/about", headers={"Cookie": value}).status == 200


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "school.example"},
        {"Host": "localhost:PORT"},
        {"Host": "127.0.0.1:1"},
        {"Origin": "http://school.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "same-site", "Sec-Fetch-Mode": "no-cors"},
    ],
)
def test_another_host_or_origin_is_refused_even_with_the_key(server, headers):
    headers = {name: text.replace("PORT", str(server.port)) for name, text in headers.items()}
    assert server.ask(f"/?key={server.key}", headers=server.cookie | headers).status == 403
    assert server.ask("/desks", b"", server.cookie | headers).status == 403


def test_its_own_origin_is_let_in(server):
    assert (
        server.ask("/desks", b"", server.cookie | {"Origin": f"http://{server.host}"}).status == 200
    )


@pytest.mark.parametrize("path", ["/", "/about", "/nothing"])
def test_every_answer_has_the_policy_and_is_never_stored(server, path):
    headers = server.ask(path).headers
    assert "default-src 'none'" in headers["Content-Security-Policy"]
    assert "unsafe" not in headers["Content-Security-Policy"]
    assert headers["Cache-Control"] == "no-store"


@pytest.mark.parametrize("path", ["/static/../routes.py", "/static/..%2Froutes.py", "/static/.."])
def test_only_the_pages_own_files_are_served(server, path):
    assert server.ask(path).status == 404


@pytest.mark.parametrize("setting", ["conflicts", "weights", "previous", "groups_file", "shared"])
def test_a_setting_never_names_a_file_on_the_disk(tab, tmp_path, setting):
    (path := tmp_path / "pairs.csv").write_text("Ada,Bea\n")
    tab.upload("roster.csv", ROSTER)
    tab.act("settings", changes={setting: str(path)})
    assert "has not been added" in tab.state["data"]["points"][0]["text"]


def test_an_example_is_no_path_and_an_upload_has_no_folder(tab):
    assert tab.act("example", name="../routes.py").status == 400
    assert tab.upload("../..\\up/roster.csv", ROSTER)["data"]["name"] == "roster.csv"


@pytest.mark.parametrize("declared", [True, False])
def test_an_upload_past_the_limit_is_refused_before_it_ends(server, tab, declared):
    limit = server.ask("/about").json()["mostUploaded"]
    length = f"Content-Length: {limit + 1}" if declared else "Transfer-Encoding: chunked"
    head = f"POST {tab.path}/0/upload?name=a.csv&key={server.key} HTTP/1.1\r\nHost: {server.host}"
    with socket.create_connection(("127.0.0.1", server.port), timeout=60) as connection:
        connection.sendall(f"{head}\r\n{length}\r\n\r\n".encode())
        if not declared:
            connection.sendall(b"%x\r\n" % (2 * limit) + b"a" * (limit + 1))
        response = http.client.HTTPResponse(connection)
        response.begin()
        assert (response.status, b"limit of 50 MB" in response.read()) == (413, True)
    assert tab.get("").json()["revision"] == 0


@pytest.mark.parametrize(
    ("action", "body"),
    [
        ("move", b"{"),
        ("move", b"[]"),
        ("move", b'{"item": 0}'),
        ("move", b'{"item": "0", "group": 1}'),
        ("move", b'{"item": -1, "group": 1}'),
        ("move", b'{"item": 0, "group": 3}'),
        ("swap", b'{"item": 0, "other": 9}'),
        ("tie", b'{"item": 0, "other": 9}'),
        ("tie", b'{"item": 1, "other": 1}'),
        ("cells", b'{"rows": [0, -1], "column": 1, "text": ""}'),
        ("lock", b'{"items": [0.5], "locked": true}'),
        ("role", b'{"column": 5, "role": "balance"}'),
        ("role", b'{"column": 1, "role": "previous"}'),
        ("cell", b'{"row": 9, "column": 0, "text": ""}'),
        ("settings", b'{"changes": {"k": "three"}}'),
        ("settings", b'{"changes": {"output": "plan.csv"}}'),
        ("search", b'{"kind": "other", "changes": {}, "patient": false}'),
        ("keep", b"{}"),
    ],
)
def test_a_wrong_request_gets_a_reason_and_changes_nothing(planned, action, body):
    tab, before = planned, planned.state
    answer = tab.post(action, body)
    assert (answer.status, bool(answer.json()["error"]), tab.state) == (400, True, before)

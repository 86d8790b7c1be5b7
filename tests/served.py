"""`equicolor app` as a process on loopback, a client for it, and a roster to give it."""

import csv
import http.client
import io
import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager
from typing import NamedTuple
from urllib.parse import quote, urlsplit

ROSTER = """Pupil,Gender,Mark,Friends,Keep apart
Ada,girl,81,Bea,Cal
Bea,girl,55,Ada; Eve,
Cal,boy,62,Dan,Finn
Dan,boy,74,Cal; Hal,
Eve,girl,68,Gia,
Finn,boy,49,Hal,Ada
Gia,girl,71,Eve,
Hal,boy,77,Finn,
Ivy,girl,60,Gia; Bea,
"""
NAMES = [row["Pupil"] for row in csv.DictReader(io.StringIO(ROSTER))]
APART = [(0, 2), (2, 5), (0, 5)]


class Answer(NamedTuple):
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    def json(self):
        return json.loads(self.body)


class Server:
    def __init__(self, process):
        self.process, self.address = process, process.stdout.readline().strip()
        assert self.address.startswith("http://127.0.0.1:"), "the server did not start"
        parts = urlsplit(self.address)
        self.host, self.port, self.key = parts.netloc, parts.port, parts.query.removeprefix("key=")
        self.cookie = {"Cookie": f"equicolor-{self.port}={self.key}"}

    def ask(self, path, body=None, headers=None):
        connection = http.client.HTTPConnection(self.host, timeout=120)
        try:
            method = "GET" if body is None else "POST"
            connection.request(method, path, body, self.cookie if headers is None else headers)
            response = connection.getresponse()
            return Answer(response.status, response.headers, response.read())
        finally:
            connection.close()


class Tab:
    """Asks what the page would ask."""

    def __init__(self, server):
        self.server, self.path = server, f"/desks/{server.ask('/desks', b'').json()['desk']}"
        self.state = self.get("").json()

    def get(self, rest):
        return self.server.ask(self.path + rest)

    def post(self, action, body):
        answer = self.server.ask(f"{self.path}/{self.state['revision']}/{action}", body)
        self.state = answer.json() if answer.status == 200 else self.get("").json()
        return answer

    def act(self, action, /, **fields):
        return self.post(action, json.dumps(fields).encode())

    def upload(self, name, content, use=None):
        content = content.encode() if isinstance(content, str) else content
        answer = self.post(
            f"upload?name={quote(name)}" + f"&use={use}" * (use is not None), content
        )
        assert answer.status == 200, answer.body
        return self.state

    def until(self, is_reached):
        for _ in range(4000):
            if is_reached(self.state):
                return self.state
            time.sleep(0.03)
            self.state = self.get("").json()
        raise AssertionError(self.state)

    def start(self, kind="anew", **changes):
        answer = self.act("search", kind=kind, changes=changes, patient=False)
        assert answer.status == 200, answer.body

    def search(self, kind="anew", **changes):
        self.start(kind, **changes)
        return self.until(lambda state: not state["search"])


@contextmanager
def served(*arguments, cwd=None, **environment):
    """The kernels are interpreted, since these inputs are tiny and nothing should be compiled."""
    with subprocess.Popen(
        [sys.executable, "-m", "equicolor", "app", "--no-browser", *arguments],
        stdout=subprocess.PIPE,
        text=True,
        cwd=cwd,
        env=os.environ | {"EQUICOLOR_KERNELS": "python"} | environment,
    ) as process:
        try:
            yield Server(process)
        finally:
            process.terminate()


def large_roster(count):
    rows = (
        f"P{at},{'FM'[at * at % 7 % 2]},{at * 37 % 61 + 30},P{(at * 7 + 3) % count}\n"
        for at in range(count)
    )
    return "Pupil,Gender,Mark,Friends\n" + "".join(rows)

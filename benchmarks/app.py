"""The page in Chromium: a move and a held card on large boards, and Ctrl-C during a search."""

from __future__ import annotations

import os
import random
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.timing import Row, row, timed

_BROWSERS = ["chromium", "chromium-browser", "google-chrome"]
_TRIES = 15

# Milliseconds from a click until the page shows its result and has been painted.
_CLICK = """async ([pressed, awaited]) => {
    const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    await frame();
    const start = performance.now();
    document.querySelector(pressed).click();
    while (!document.querySelector(awaited)) await new Promise((done) => setTimeout(done, 2));
    await frame();
    return performance.now() - start;
}"""
_ANSWERS = """() => performance.getEntriesByType("resource")
    .filter((one) => one.name.endsWith("/move")).map((one) => one.duration)"""


def run(_: Path) -> list[Row]:
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, _BROWSERS)), None)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        return [
            *_moves(browser, 2_000, 8, most_answered=100, most_shown=500),
            *_moves(browser, 2_000, 80, most_answered=100, most_shown=500),
            *_moves(browser, 20_000, 800, most_answered=500, most_shown=1000),
            _ending(browser),
        ]


def _moves(browser: Browser, count: int, k: int, most_answered: int, most_shown: int) -> list[Row]:
    held, shown = [], []
    with _searching(browser, count, k) as (_, page):
        page.locator(".card").first.wait_for()
        for _ in range(_TRIES):
            card = page.locator("[data-group='0'] .face").first.get_attribute("id")
            held.append(page.evaluate(_CLICK, [f"#{card}", ".drop[data-verdict=free]"]))
            shown.append(
                page.evaluate(_CLICK, [".drop[data-group='1']", f"[data-group='1'] #{card}"])
            )
        answered = page.evaluate(_ANSWERS)
    figures = [
        ("a move is answered", answered, most_answered),
        ("a move is drawn", shown, most_shown),
        ("a held card shows where it may go", held, most_shown),
    ]
    return [
        row(
            f"{count:,} pupils in {k} groups: {what}",
            f"{statistics.median(times):.0f} ms",
            f"at most {most:,} ms",
            statistics.median(times) <= most,
        )
        for what, times, most in figures
    ]


def _ending(browser: Browser) -> Row:
    with (
        tempfile.TemporaryDirectory() as cache,
        _searching(browser, 2_000, 80, NUMBA_CACHE_DIR=cache) as (server, page),
    ):
        page.get_by_text("Setting up the fast search").wait_for()
        _, seconds = timed(lambda: (server.send_signal(signal.SIGINT), server.wait()))
    return row("Ctrl-C while a search is compiled", f"{seconds:.2f} s", "at most 2 s", seconds <= 2)


@contextmanager
def _searching(
    browser: Browser, count: int, k: int, **environment: str
) -> Iterator[tuple[subprocess.Popen[str], Page]]:
    command = [sys.executable, "-m", "equicolor", "app", "--no-browser"]
    options = {"stdout": subprocess.PIPE, "text": True, "env": os.environ | environment}
    with subprocess.Popen(command, **options) as server, browser.new_page() as page:
        try:
            page.set_default_timeout(600_000)
            page.goto(server.stdout.readline())
            file = {"name": "pupils.csv", "mimeType": "text/csv", "buffer": _roster(count)}
            page.locator(".dropzone input").set_input_files(file)
            page.get_by_role("button", name="Next").click()
            page.locator("#groups-k").fill(str(k))
            page.locator("#make").click()
            yield server, page
        finally:
            server.terminate()


def _roster(count: int) -> bytes:
    """Two marks, two categories, three friends each, and one pupil in five with a conflict."""
    chance, lines = random.Random(0), ["Pupil,Gender,Support,Reading,Maths,Friends,Keep apart"]
    for at in range(count):
        *friends, foe = (f"Pupil {(at + step) % count}" for step in chance.sample(range(1, 30), 4))
        kinds = [chance.choice(["girl", "boy"]), "yes" if chance.random() < 0.15 else "no"]
        marks = [str(chance.randint(30, 99)) for _ in range(2)]
        lines.append(
            ",".join([f"Pupil {at}", *kinds, *marks, "; ".join(friends), foe * (at % 5 == 0)])
        )
    return "\n".join(lines).encode()

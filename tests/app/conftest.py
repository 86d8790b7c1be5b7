import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright
from served import Tab, served

BROWSERS = ["chromium", "chromium-browser", "google-chrome"]
PATIENCE = 60_000


@pytest.fixture(scope="session")
def server():
    with served() as running:
        yield running


@pytest.fixture
def tab(server):
    return Tab(server)


# Playwright keeps an event loop running in this thread, so it must not outlast its module.
@pytest.fixture(scope="module")
def browser():
    """The system's Chromium, or else Playwright's own. With neither, the tests fail."""
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)), None)
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])
        yield launched
        launched.close()


@pytest.fixture
def open_page(browser, server):
    """Any script error, breach of the security policy or request to elsewhere fails the test."""
    contexts, faults = [], []

    def opened(at=server, **options):
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.set_default_timeout(PATIENCE)
        own = (f"http://{at.host}/", f"blob:http://{at.host}/")
        page.on("pageerror", faults.append)
        page.on("dialog", faults.append)
        page.on("console", lambda line: "Content Security" in line.text and faults.append(line))
        page.on("request", lambda asked: asked.url.startswith(own) or faults.append(asked.url))
        page.goto(at.address)
        return page

    yield opened
    for context in contexts:
        context.close()
    assert faults == []

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright
from served import Tab, served

BROWSERS = ["chromium", "chromium-browser", "google-chrome"]
PATIENCE = 60_000
# Chromium would draw its own toolbar as a page, and start processes that no test uses.
UNUSED = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,SpareRendererForSitePerProcess"
FLAGS = ["--disable-gpu", "--process-per-site", f"--disable-features={UNUSED},RenderDocument"]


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
        launched = playwright.chromium.launch(executable_path=path, args=FLAGS)
        yield launched
        launched.close()


@pytest.fixture(scope="module")
def window(browser):
    """A window is dear, so a blank tab keeps this one open. Each tab has work of its own."""
    context = browser.new_context()
    context.new_page()
    return context


@pytest.fixture
def open_page(browser, window, server):
    """Any script error, breach of the security policy or request to elsewhere fails the test."""
    contexts, faults = [], []

    def opened(at=server, color_scheme="light", **device):
        if device:
            contexts.append(browser.new_context(**device))
        page = (contexts[-1] if device else window).new_page()
        page.emulate_media(color_scheme=color_scheme, reduced_motion="reduce")
        page.set_default_timeout(PATIENCE)
        own = (f"http://{at.host}/", f"blob:http://{at.host}/")
        for event in ("pageerror", "dialog"):
            page.on(event, lambda fault: faults.append(fault))  # Playwright 1.57 takes no built-in.
        page.on("console", lambda line: "Content Security" in line.text and faults.append(line))
        page.on("request", lambda asked: asked.url.startswith(own) or faults.append(asked.url))
        page.goto(at.address)
        return page

    yield opened
    for one in [*contexts, *window.pages[1:]]:
        one.close()
    window.clear_cookies()
    assert faults == []

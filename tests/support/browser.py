"""A real browser for the tests: the Chromium on PATH, which scripts/test installs.

Import both fixtures into a test module: `from support.browser import browser, page  # noqa: F401`.
"""

import shutil

import pytest
from playwright.sync_api import sync_playwright

PHONE, DESKTOP = {"width": 360, "height": 740}, {"width": 1280, "height": 800}
_NAMES = ("chromium", "chromium-browser", "google-chrome")
_OFFLINE = (
    *("--disable-gpu", "--disable-quic", "--no-first-run"),
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
)


def launch(playwright):
    found = next(filter(None, map(shutil.which, _NAMES)), None)
    if not found:
        pytest.fail("These tests need Chromium on PATH. scripts/test installs it.", pytrace=False)
    return playwright.chromium.launch(executable_path=found, args=_OFFLINE)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        chromium = launch(playwright)
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser):
    """A fresh tab. An uncaught error in a page's script fails the test."""
    context, errors = browser.new_context(viewport=DESKTOP), []
    tab = context.new_page()
    tab.on("pageerror", errors.append)
    yield tab
    context.close()
    assert not errors

"""Chromium, under Playwright."""

from contextlib import contextmanager

from playwright.sync_api import sync_playwright

from support.tools import program


@contextmanager
def chromium():
    path = program("chromium")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        yield browser
        browser.close()

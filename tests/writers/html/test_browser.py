import shutil

import pytest
from playwright.sync_api import sync_playwright
from support import example_report

from pipebasis.writers.html.page import html_of

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("browser")]


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    path = tmp_path_factory.mktemp("html") / "report.html"
    path.write_text(html_of(example_report("n05a/rev-a.toml")), encoding="utf-8")
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "these tests need Chromium on the PATH; leave them out with -m 'not slow'"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        page = browser.new_context(offline=True).new_page()
        events = []
        page.on("request", lambda request: events.append(request.url))
        page.on("console", lambda message: events.append(message.text))
        page.goto(path.as_uri())
        yield page, [event for event in events if not event.startswith("data:")], path
        browser.close()


@pytest.fixture
def page(opened):
    opened[0].set_viewport_size({"width": 1400, "height": 900})
    return opened[0]


def test_it_is_one_offline_file_with_its_fonts(opened):
    page, events, path = opened
    assert events == [path.as_uri()]
    loaded = page.evaluate(
        "document.fonts.ready.then(all => [...all].filter(f => f.status == 'loaded').map(f => f.family))"
    )
    assert {"Source Sans 3", "Maths", "Maths Three"} <= {family.strip('"') for family in loaded}


def test_a_summary_row_leads_to_its_working_and_a_number_to_its_line_of_the_basis(page):
    page.locator("#summary").get_by_role("link", name="Hoop stress in bends").click()
    assert page.locator(":target").inner_text().endswith("Hoop stress in bends")
    page.locator('[id="check.wall"] > .step').get_by_role("link", name="169.6\u00a0MPa").first.click()
    assert "Hoop stress" in page.locator(":target").inner_text()
    page.locator(":target").get_by_role("link", name="11.11\u00a0MPa").click()
    page.locator(":target").get_by_role("link", name="process.design_pressure").click()
    assert page.locator(":target").inner_text().split()[-3:] == ["111.1", "barg)", "64"]


def test_every_situation_unfolds(page):
    chapter = page.locator('[id="check.stability"]')
    assert chapter.locator("details summary .status").count() == 6
    working = page.locator('[id="check.stability.in.tie_in.flooded"]')
    assert not working.is_visible()
    chapter.locator("tr", has_text="tie_in").get_by_role("link", name="flooded").click()
    assert working.is_visible()
    assert "1.729" in working.locator(".banner").inner_text()


@pytest.mark.parametrize("width", [380, 800, 1400])
def test_the_page_never_scrolls_sideways(page, width):
    page.set_viewport_size({"width": width, "height": 900})
    assert page.evaluate("document.documentElement.scrollWidth") <= width

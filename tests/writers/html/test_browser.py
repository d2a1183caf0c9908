import io

import pypdf
import pytest
from support import example_report
from support.browser import chromium
from support.fonts import font_with
from support.pages import report
from support.small import small_basis

import pipebasis
from pipebasis.resources import TEMPLATES
from pipebasis.writers.html.page import html_file

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("browser")]

LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 360, "height": 640}
FRONT = """
[document]
title = "Mechanical design of the export pipeline from the platform to the landfall, with its spools"
company = "Example Engineering"
client = "Example Energy"
project = "Example field"
introduction = "Words of the author."
"""


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="module")
def opened(browser, tmp_path_factory):
    path = tmp_path_factory.mktemp("html") / "report.html"
    path.write_bytes(html_file(example_report("n05a/rev-a.toml")))
    page = browser.new_context(offline=True).new_page()
    events = []
    page.on("request", lambda request: events.append(request.url))
    page.on("console", lambda message: events.append(message.text))
    page.goto(path.as_uri())
    return page, [event for event in events if not event.startswith("data:")], path


@pytest.fixture
def page(opened):
    opened[0].set_viewport_size({"width": 1400, "height": 900})
    return opened[0]


@pytest.fixture
def small(browser, tmp_path):
    """Opens a small report, which departs from its basis."""
    page = browser.new_page()

    def show(size=LAPTOP, text=FRONT, house=None):
        (tmp_path / "house").mkdir()
        for name, source in (house or {}).items():
            (tmp_path / "house" / name).write_text(source, encoding="utf-8")
        settings = {"concrete.thickness": "70 mm"} | ({"report.templates": "house"} if house else {})
        results = pipebasis.run(pipebasis.load(small_basis(tmp_path, text, revisions="AB"), settings))
        (tmp_path / "report.html").write_bytes(html_file(report(results)))
        page.set_viewport_size(size)
        page.goto((tmp_path / "report.html").as_uri())
        return page

    yield show
    page.close()


def in_view(page, locator):
    box = locator.bounding_box()
    return box["y"] >= 0 and box["y"] + box["height"] <= page.viewport_size["height"]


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
    page.locator(":target").get_by_role("link", name="111.1\u00a0barg").click()
    page.locator(":target").get_by_role("link", name="process.design_pressure").click()
    assert page.locator(":target").locator("xpath=ancestor-or-self::tr").inner_text().split()[3:6] == [
        "111.1",
        "barg",
        "64",
    ]


def test_every_situation_unfolds(page):
    chapter = page.locator('[id="check.stability"]')
    assert chapter.locator("details summary .status").count() == 6
    working = page.locator('[id="check.stability.in.tie_in.flooded"]')
    assert not working.is_visible()
    chapter.locator("tr", has_text="Tie-in").get_by_role("link", name="Laid flooded").click()
    assert working.is_visible()
    assert "1.729" in working.locator(".banner").inner_text()


@pytest.mark.parametrize("width", [380, 800, 1400])
def test_the_page_never_scrolls_sideways(page, width):
    page.set_viewport_size({"width": width, "height": 900})
    assert page.evaluate("document.documentElement.scrollWidth") <= width


@pytest.mark.parametrize("size", [LAPTOP, PHONE], ids=["laptop", "phone"])
def test_it_opens_on_the_verdict_and_loses_nothing_of_the_cover(small, size):
    page = small(size)
    for first in (".title-block", ".facts", ".cover .banner", ".banner.large .verdict"):
        assert in_view(page, page.locator(first))
    assert not page.locator(".contents").is_visible()
    text = page.locator("main").inner_text()
    for words in ("Example Engineering", "Example Energy", "Issued for review", "Words of the author.", "How to read"):
        assert words in text
    assert "70 mm" in page.locator(".banner.large").inner_text()
    assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]


def test_a_phone_has_a_way_to_the_chapters(small):
    page = small(PHONE)
    page.evaluate("scrollTo(0, 700)")
    page.get_by_role("link", name="Chapters").click()
    page.get_by_role("link", name="Close").click()
    assert (page.locator("nav").is_visible(), page.evaluate("scrollY")) == (False, 700)
    page.get_by_role("link", name="Chapters").click()
    page.locator("nav").get_by_role("link", name="Design data").click()
    assert not page.locator("nav").is_visible()
    assert in_view(page, page.locator("#design-data h1"))


def test_a_browser_prints_the_cover_and_the_contents_first(small):
    cover, contents, summary = (sheet.extract_text() for sheet in pypdf.PdfReader(io.BytesIO(small().pdf())).pages[:3])
    assert "Issued for review" in cover and "70 mm" in cover and "Summary" not in cover
    assert "Contents" in contents and "Design data" in contents
    assert "Pass" in summary
    assert not any(words in cover + contents + summary for words in ("About this report", "Chapters"))


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("cover.html", '<section class="cover" style="height:2000px"><p>Ours</p></section>'),
        ("contents.html", '<p style="height:2000px">Ours</p>'),
        ("base.html", '<style>{% include "style.css" %}</style><p>Ours</p>{% block body %}{% endblock %}'),
        ("running.html", "<p>Ours</p>"),
    ],
)
def test_a_house_template_shows_and_the_verdict_still_comes_first(small, name, source):
    page = small(house={name: source})
    assert page.get_by_text("Ours", exact=True).is_visible()
    assert in_view(page, page.locator(".banner.large .verdict"))
    assert in_view(page, page.locator(".title-block"))


@pytest.mark.parametrize("name", ["base.html", "screen.css"])
def test_the_contents_stay_where_a_house_may_have_no_list_at_the_side(small, name):
    page = small(PHONE, house={name: (TEMPLATES / name).read_text(encoding="utf-8")})
    assert page.locator(".contents").is_visible()


def test_a_house_report_keeps_its_own_order(small):
    body = '{% include "cover.html" %}{% include "contents.html" %}'
    page = small(house={"report.html": '{% extends "base.html" %}{% block body %}' + body + "{% endblock %}"})
    assert page.locator(".revisions").bounding_box()["y"] < page.locator(".contents").bounding_box()["y"]


def test_every_letter_is_drawn_in_a_font_of_the_page(small, tmp_path):
    (tmp_path / "own.ttf").write_bytes(font_with("해저"))
    page = small(text='document.title = "Łódź Трубопровод 해저"\nreport.fonts = ["own.ttf"]')
    page.evaluate("document.fonts.ready")
    tools = page.context.new_cdp_session(page)
    tools.send("DOM.enable")
    tools.send("CSS.enable")
    root = tools.send("DOM.getDocument")["root"]["nodeId"]
    title = tools.send("DOM.querySelector", {"nodeId": root, "selector": ".title"})
    used = tools.send("CSS.getPlatformFontsForNode", title)["fonts"]
    assert {font["familyName"] for font in used} == {"Pipebasis Sans Bold", "Declared 1"}

"""The command itself, with its page open in Chromium."""

import queue
import re
import signal
import subprocess
import sys
import threading

import pytest
from playwright.sync_api import expect
from support.browser import chromium
from support.small import small_basis

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("browser")]

PATIENCE = 120  # seconds, on a busy machine
NOTICE = "#pipebasis-notice"
FAILING = 'concrete.thickness = "1 mm"\npipe.wall_thickness = "6 mm"'
NOTE_EACH_PAGE = f"""() => {{
  const notice = () => document.querySelector("{NOTICE}");
  const text = (folds) => [...document.querySelectorAll(folds)].map((fold) => fold.textContent).join();
  Object.assign(window, {{ pages: [], first: notice().dataset.edition }});
  new MutationObserver(() => {{
    if (notice().dataset.edition !== first) pages.push([text("details[open]"), text("details:not([open])")]);
  }}).observe(document.body, {{ subtree: true, childList: true, attributes: true }});
}}"""


class Watching:
    def __init__(self, folder, text, options):
        self.folder, self._lines = folder, queue.Queue()
        self.process = subprocess.Popen(
            [sys.executable, "-m", "pipebasis", "build", small_basis(folder, text).name, "--watch", *options],
            cwd=folder,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            text=True,
            # A background job inherits Ctrl-C ignored.
            preexec_fn=None if sys.platform == "win32" else lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        threading.Thread(target=lambda: [self._lines.put(line) for line in self.process.stderr], daemon=True).start()

    def messages(self):
        """Those of the next build, once it has ended."""
        lines = iter(lambda: self._lines.get(timeout=PATIENCE), "")
        return "".join(iter(lambda: "" if (line := next(lines)).startswith("Watching") else line, ""))

    def address(self):
        return re.search(r"http://127\.0\.0\.1:\d+/", self.messages())[0]

    def save(self, text):
        (self.folder / "basis.toml").write_text(f'extends = "signed-basis.toml"\n{text}', encoding="utf-8")


@pytest.fixture
def watch(tmp_path):
    started = []

    def start(text="", *options):
        started.append(Watching(tmp_path, text, options))
        return started[-1]

    yield start
    for one in started:
        one.process.kill()
        one.process.wait()


@pytest.fixture(scope="module")
def browser():
    expect.set_options(timeout=PATIENCE * 1000)
    with chromium() as launched:
        yield launched


@pytest.fixture
def page(browser):
    with browser.new_page(viewport={"width": 1366, "height": 500}) as page:
        yield page


def test_it_writes_the_files_at_any_save_and_survives_a_bad_edit(watch, tmp_path):
    watching, report = watch(), tmp_path / "outputs" / "report.html"
    watching.messages()
    first, parent = report.read_bytes(), tmp_path / "starter.toml"
    text = parent.read_text(encoding="utf-8")
    parent.write_text(text.replace('"60 mm"', '"60 mmm"'), encoding="utf-8")
    assert "concrete.thickness" in watching.messages() and report.read_bytes() == first
    parent.write_text(text.replace('"60 mm"', '"61.25 mm"'), encoding="utf-8")
    watching.messages()
    written = report.read_text(encoding="utf-8")
    assert "61.25 mm" in written
    assert "<script" not in written and "script-src" not in written and "default-src 'none'" in written
    if sys.platform != "win32":
        watching.process.send_signal(signal.SIGINT)
        assert watching.process.wait(PATIENCE) == 0


def test_a_save_reaches_the_page_in_the_same_place(watch, page):
    watching, complaints = watch(), []
    page.on("console", lambda message: complaints.append(message.text))
    page.goto(watching.address())
    page.add_style_tag(content="* { overflow-anchor: none }")
    page.locator("summary").first.click()
    step = page.locator("details[open] .step").nth(2)
    step.evaluate("step => step.scrollIntoView()")
    before, scrolled = step.bounding_box()["y"], page.evaluate("scrollY")

    # A chapter of comments makes the page be replaced from the top, where the browser holds no place by itself.
    watching.save(
        'concrete.thickness = "61.25 mm"\n[document]\nintroduction = "' + r"More.\n\n" * 30 + '"\n'
        'comments = { columns = ["comment", "reply"], rows = [["Why?", "Because."]] }'
    )
    expect(page.locator("details[open]")).to_contain_text("61.25")
    assert page.locator("details[open]").count() == 1
    assert step.bounding_box()["y"] == pytest.approx(before, abs=1)  # scrolling is by whole pixels
    assert page.evaluate("scrollY") > scrolled + 500
    expect(page.locator(NOTICE)).to_be_hidden()
    assert complaints == []


def test_an_open_fold_is_never_held_back_and_no_fold_keeps_the_numbers_of_an_earlier_save(watch, page):
    second = 'checks.second.method = "stability.vertical"\n'
    watching = watch(second + 'concrete.thickness = "61.25 mm"')
    page.goto(watching.address())
    page.locator('a[href^="#check.second"][href*=".in."]').first.click()
    page.evaluate(NOTE_EACH_PAGE)
    watching.save(second + 'concrete.thickness = "62.75 mm"')
    page.wait_for_selector(f"{NOTICE}.current:not([data-edition='{page.evaluate('first')}'])", state="attached")
    pages = page.evaluate("pages")
    assert all("62.75" in opened and "61.25" not in opened + closed for opened, closed in pages)
    assert "62.75" in pages[-1][1] and "follows in a moment" not in pages[-1][1]


def test_problems_show_as_text_over_a_report_marked_stale(watch, page):
    watching = watch()
    page.goto(watching.address())
    watching.save('concrete.thickness = "<img src=x> mm"')
    expect(page.locator(NOTICE)).to_contain_text("basis.toml:2: concrete.thickness")
    for _ in ("as it changed", "as it is loaded"):
        assert "<img src=x> mm" in page.locator(NOTICE).inner_text() and page.locator("img").count() == 0
        assert "stale" in page.locator(NOTICE).inner_text() and page.title().startswith("Stale")
        assert "Pass" in page.locator(".large .verdict").inner_text()
        page.reload()
    watching.save(FAILING)
    expect(page.locator(NOTICE)).to_be_hidden()
    assert "Fail" in page.locator(".large .verdict").inner_text() and not page.title().startswith("Stale")


def test_a_basis_that_never_loaded_shows_its_problems_and_then_its_report(watch, page):
    watching = watch("[pipe", "--format", "json")
    page.goto(watching.address())
    assert re.search(r"no report yet.*basis\.toml:2", page.locator(NOTICE).inner_text(), re.DOTALL)
    watching.save("")
    expect(page.locator(".large .verdict")).to_contain_text("Pass")
    watching.messages()
    assert [path.name for path in (watching.folder / "outputs").iterdir()] == ["results.json"]


def test_the_page_says_when_the_watch_has_stopped_and_follows_the_next(watch, page):
    watching = watch()
    page.goto(address := watching.address())
    watching.process.kill()
    expect(page.locator(NOTICE)).to_contain_text(re.compile("stopped.*stale"))
    assert page.title().startswith("Stale")
    watch(FAILING, "--port", address.split(":")[-1].strip("/"))
    expect(page.locator(NOTICE)).to_be_hidden()
    assert "Fail" in page.locator(".large .verdict").inner_text()

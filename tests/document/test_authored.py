"""The author's chapters and remarks, from the basis to each format."""

import base64
import io
import re
import shutil
from dataclasses import replace

import pytest
from PIL import Image
from support import ROOT, command, line, pdfs, word
from support.files import write
from support.markup import parse
from support.small import members, small_basis
from support.tools import pango

import pipebasis
from pipebasis.document.chapters.authored import REWRITTEN
from pipebasis.document.report import report_of
from pipebasis.document.tree import blocks as b
from pipebasis.document.tree import text as t
from pipebasis.document.tree.plain_text import plain
from pipebasis.study.fingerprint import fingerprint
from pipebasis.writers.html.page import html_of
from pipebasis.writers.pdf import pdf_of
from pipebasis.writers.word import docx_of

CHECKS = """
[checks.wall]
method = "wall.dnv-st-f101"
bending_moment = "50 kN.m"
[checks.ends]
method = "expansion.ends"
allowable_movement = "1 mm"
coating_factor = 0.6
"""
SVG = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 400 100"><script>alert(1)</script>'
    '<text y="20">Seabed</text><image href="layout.png" width="9" height="9"/></svg>'
)
FIELD = """# Field

{@layout} and {@loads} are in {@field}, {@deep} too. <b>Text</b>
![Layout of the {=pipe.outer_diameter} line](layout.png){#layout width=50%}

## Loads

Table: Loads in brief {#loads}

| Item | Value |
|---|--:|
| Pressure | {=process.design_pressure} |

### Deep {#deep}

- See {@wall/burst} and {@wall: governing result}.

![Trench](trench.svg)
"""


def png(size=(300, 100), colour="red"):
    Image.new("RGB", size, colour).save(buffer := io.BytesIO(), "PNG")
    return buffer.getvalue()


def basis_with(folder, text, settings=None):
    write(folder, line.BASIS + CHECKS, "line.toml")
    return pipebasis.load(write(folder, f'extends = "line.toml"\n{text}'), settings)


def chapter(name, markdown="Words.", **keys):
    more = "".join(f"{key} = {value!r}\n" for key, value in keys.items())
    return f"[text.{name}]\ntitle = '{name.title()}'\n{more}markdown = '''\n{markdown}'''\n"


def report(basis, only=("wall",), diff=None, **options):
    return report_of(pipebasis.run(basis, only), {}, diff, **options)


def blocks_of(document, anchor):
    return next(one for one in document.chapters if one.anchor == anchor).blocks


def said(folder, markdown, settings=None, only=(), more=""):
    document = report(basis_with(folder, more + chapter("own", markdown), settings), only)
    return [plain(block.blocks[0].text) for block in blocks_of(document, "text.own")]


def refused(folder, text, only=("wall",)):
    with pytest.raises(pipebasis.BasisError) as caught:
        pipebasis.run(basis_with(folder, text), only)
    return caught.value.problems


def with_field(folder, more=""):
    write(folder, png(), "words/layout.png")
    write(folder, SVG, "words/trench.svg")
    write(folder, FIELD, "words/field.md")
    return f'{more}[text.field]\ntitle = "Field"\nfile = "words/field.md"\nbefore = "summary"\n'


@pytest.fixture
def field(tmp_path):
    """Only the author's chapter is set, which is quick."""
    document = report(basis_with(tmp_path, with_field(tmp_path)))
    return replace(document, chapters=document.chapters[:1])


def test_chapters_stand_where_they_are_placed_though_a_neighbour_is_absent(tmp_path):
    text = (
        chapter("last")
        + chapter("second", after="first")
        + chapter("first", after="summary")
        + chapter("third", after="summary")
        + chapter("lead", before="first")
        + chapter("history", after="changes")
        + chapter("ending", before="ends")
        + chapter("scope", before="design-data")
    )
    chapters = report(basis_with(tmp_path, text)).chapters
    order = "summary lead first second third history open-items scope design-data check.wall ending last references"
    anchors = [one.anchor.removeprefix("text.") for one in chapters]
    assert [anchor for anchor in anchors if anchor in order.split()] == order.split()
    assert [one.number for one in chapters] == [str(n) for n in range(1, len(chapters) + 1)]


def test_a_text_goes_into_the_documents_of_its_neighbour_unless_it_names_its_own(tmp_path):
    text = (
        chapter("scope", before="design-data")
        + chapter("more", after="scope")
        + chapter("conclusions", after="summary")
        + chapter("note", after="wall", documents=["basis"])
    )
    basis = basis_with(tmp_path, text)

    def texts(document):
        return [one.title for one in report(basis, document=document).chapters if one.anchor.startswith("text.")]

    assert texts("basis") == ["Scope", "More", "Note"]
    assert texts("summary") == ["Conclusions", "Scope", "More"]
    assert texts("calculation") == ["Conclusions", "Scope", "More"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (chapter("a", before="design_data"), 'Did you mean "design-data"'),
        (chapter("a", before="wall", after="summary"), "before is given too"),
        (chapter("a", after="b") + chapter("b", before="a"), "in a circle: a, b, a"),
        (chapter("a", after="a"), "in a circle: a, a"),
        (chapter("wall"), "name of another chapter"),
        (chapter("a", file="a.md"), "markdown is given too"),
        (chapter("a", documents=["sumary"]), 'Did you mean "summary"'),
        ("[text.a]\ntitle = 'A'", "it has no text"),
        ("[text.a]\ntitle = 'A'\nfile = 'gone.md'", "cannot read"),
        *(
            (chapter("a", markdown), words)
            for markdown, words in {
                "{=pipe.outer_diamter}": 'Did you mean "pipe.outer_diameter"',
                "{=outer_diameter}": 'Did you mean "pipe.outer_diameter"',
                "{=sections.a.pipe.ovalty}": 'Did you mean "sections.a.pipe.ovality"',
                "{=wall.a.op.burst}": '"wall/a/op/burst"',
                "{=wal/a/op/burst}": 'Did you mean "wall"',
                "{=wall/a/op/brust}": 'Did you mean "burst"',
                "{=wall/a/requird_wall}": 'Did you mean "required_wall"',
                "{=ends/b/op/movement}": '"b" is no section',  # though that check is not run
                "{=wall/a/op/burst/other}": "no such result",
                "{=text.a.markdown}": "Only a single value",
                "{=}": "there is no check",
                "{=pipe.ovality": "has no } on its line",
                "{@desgn-data}": 'Did you mean "design-data"',
                "{@wall/brust}": 'Did you mean "burst"',
                "# See {@wall}": "holds no reference",
                "Words {#label}": "labels nothing",
                "# A {#wall}": "names another chapter",
                "![A](https://example.com/a.png)": "fetches nothing",
                "![A](/a.png)": "fetches nothing",
                r"![A](C:\a.png)": "fetches nothing",
                "![A](field layout.png)": "between < and >",
                "![A](gone.png)": "cannot read",
                "![A](line.toml)": "not a whole PNG",
                "![](a.png)": "no caption",
            }.items()
        ),
    ],
)
def test_a_fault_is_named(tmp_path, text, words):
    assert words in refused(tmp_path, text)[0].message


def test_a_fault_has_its_very_line(tmp_path):
    inline = '[text.a]\ntitle = "A"\nmarkdown = """\n\n`{=x.y}` One\\n\\n\\n two \\\n  three\n\n- four\n  {=x.y}\n"""\n'
    write(tmp_path, "\r\n\r\nOne\r\n\r\n| a |\r\n|---|\r\n| b |\r\n| {=x.y} |\r\n".encode("utf-16"), "b.md")
    remarks = "[checks.wall]\nremarks = '''One\n{=x.y}'''\n"
    problems = refused(tmp_path, f"{inline}[text.b]\ntitle = 'B'\nfile = 'b.md'\n{remarks}")
    places = [(re.split(r"[/\\]", one.file)[-1], one.line) for one in problems]
    assert places == [("b.md", 8), ("basis.toml", 10), ("basis.toml", 17)]


@pytest.mark.parametrize("arguments", [["check"], ["build", "--format", "json,html"]])
def test_a_missing_outcome_stops_the_command_and_nothing_is_written(tmp_path, monkeypatch, arguments):
    monkeypatch.chdir(tmp_path)
    basis_with(tmp_path, chapter("a", "{=wall/a/least_wall}"))
    done = command(*arguments, "basis.toml", "--only", "wall")
    assert (done.exit_code, "basis.toml:5" in done.output, (tmp_path / "outputs").exists()) == (2, True, False)


def test_inputs_are_in_the_units_of_the_report(tmp_path):
    data = '[data.pipe]\nmill = "*Not* {=markup}"\n[sections.a.pipe]\novality = { value = "2 %", status = "hold" }\n'
    markdown = "{=pipe.corrosion_allowance}, {=sections.a.pipe.ovality}, {=data.pipe.mill}, \\{=a} `{=b}`"
    assert said(tmp_path, markdown, only=["wall"], more=data) == ["3 mm, 2 % hold, *Not* {=markup}, {=a} {=b}"]
    us = {"report.units": "US", "pipe.corrosion_allowance": "3.175 mm"}
    assert said(tmp_path, "    {=sections.a.pipe.corrosion_allowance}", us, ["wall"]) == ["0.125 in"]


def test_a_section_does_not_take_a_value_of_the_line_that_it_replaces(tmp_path):
    bore, both = (
        {"sections.a.pipe.inner_diameter": "250 mm"},
        "{=sections.a.pipe.outer_diameter} {=pipe.outer_diameter}",
    )
    assert said(tmp_path, both, bore, ["wall"]) == ["278.6 mm 323.9 mm"]  # with two walls of 14.3 mm
    text = '[sections.a.material]\ngrade = "X52"\n' + chapter("a", "{=sections.a.material.yield_strength}")
    assert "states no such value" in refused(tmp_path, text)[0].message


def test_results_print_with_what_they_come_to(tmp_path):
    names = ("wall/a/op/burst", "wall/a/required_wall", "ends", "ends/status", "verdict", "wall/burst/where")
    burst, wall, ends, *rest = said(tmp_path, "\n\n".join(f"{{={name}}}" for name in names))
    results = pipebasis.run(basis_with(tmp_path, ""))
    assert burst == f"{results['wall/a/op/burst'].utilisation:.3f}"
    # It is rounded up, in its fourth figure.
    assert 0 <= float(wall.split()[0]) - 1000 * results.outcome("wall", "a", "required_wall").value < 0.01
    assert re.fullmatch(r"[0-9.]+ \(✗\sFail\)", ends)
    assert rest == ["✗\u00a0Fail", "Fail", "A; Op"]


def test_what_has_no_result_is_never_a_bare_number(tmp_path):
    markdown = "{=wall/a/op/combined}\n\n{=wall/a/required_wall_all_criteria}\n\n{=ends}\n\n{=verdict}"
    thin = {"pipe.outer_diameter": "1200 mm"}  # D/t is beyond the 45 of the standard
    buckling, wall, *rest = said(tmp_path, markdown, thin, ["wall"])
    assert (buckling, wall) == ("▲\u00a0Out of range", "not found")
    assert rest == ["(check not run)", "Fail (of the checks that were run)"]


def test_an_outcome_says_that_criteria_are_left_out(tmp_path):
    (wall,) = said(tmp_path, "{=wall/required_wall_all_criteria}", {"checks.wall.criteria": ["burst"]}, ["wall"])
    assert wall.endswith("mm (not for every criterion)")


def test_an_introduction_keeps_what_is_no_live_value(tmp_path):
    written = "{=pipe.ovality} {=nothing} {=open {@a} {#b} ![A](gone.png)"
    (prose,) = report(basis_with(tmp_path, "", {"document.introduction": written})).introduction
    assert plain(prose.text) == "1 % {=nothing} {=open {@a} {#b} !A"


def test_a_file_means_what_its_text_does_and_a_picture_counts_in_the_hash(tmp_path):
    words = "Café\n\n![A](a.png)"
    write(tmp_path, png(), "a.png")
    write(tmp_path, words.replace("\n", "\r\n").encode("cp1252"), "a.md")
    in_file = "[text.a]\ntitle = 'A'\nfile = 'a.md'\nencoding = 'windows-1252'\n"
    first = basis_with(tmp_path, chapter("a", words)).input_hash
    assert basis_with(tmp_path, in_file).input_hash == first
    write(tmp_path, png(colour="blue"), "a.png")
    assert basis_with(tmp_path, in_file).input_hash != first


def test_an_overlay_changes_one_key_of_a_chapter_in_a_file(tmp_path):
    basis_with(tmp_path, with_field(tmp_path))
    later = pipebasis.load(write(tmp_path, "extends = '../basis.toml'\ntext.field.title = 'New'", "later/b.toml"))
    assert (later.text["field"].title.value, later.text["field"].markdown.value) == ("New", FIELD.strip())


def test_a_package_holds_the_files_of_a_text(tmp_path, quick_pdf):
    write(tmp_path, png(), "a.png")
    write(tmp_path, "![A](a.png)", "a.md")
    package = pipebasis.issue(small_basis(tmp_path, "[text.a]\ntitle = 'A'\nfile = 'a.md'"), tmp_path / "a.zip")
    assert {"a.md", "a.png"} <= {name.rpartition("/")[2] for name in members(package)}
    assert pipebasis.verify(package).intact


def test_headings_figures_and_tables_are_numbered_and_referred_to(tmp_path):
    document = report(basis_with(tmp_path, with_field(tmp_path)))
    opening, layout, loads, table, deep, items, trench = blocks_of(document, "text.field")
    assert plain(opening.blocks[0].text).strip() == (
        "Figure 1-1 and Table 1-1 are in Chapter 1, Section 1.1.1 too. <b>Text</b>"
    )
    assert [(one.number, one.title) for one in (layout.caption, loads, table.caption, deep, trench.caption)] == [
        *(("1-1", "Layout of the 323.9 mm line"), ("1.1", "Loads"), ("1-1", "Loads in brief")),
        *(("1.1.1", "Deep"), ("1-2", "Trench")),
    ]
    assert (layout.share, layout.shape, trench.share, trench.shape) == (0.5, 3, 1, 4)
    wall = next(one.number for one in document.chapters if one.anchor == "check.wall")
    assert re.fullmatch(rf"See Section {wall}\.\d+ and Table {wall}-1\.", plain(items.blocks[0].items[0][0].text))
    page = html_of(document, screen=False)
    links = set(re.findall(r'href="#([^"]*)"', page[page.index('id="text.field"') : page.index('id="summary"')]))
    assert len(links) == 7
    assert all(f'id="{anchor}"' in page for anchor in links)


def test_a_reference_to_what_a_build_lacks_gives_its_title(tmp_path):
    other = chapter("other", "# Route {#route}", documents=["basis"])
    assert said(tmp_path, "{@route}, {@changes}", only=["wall"], more=other) == [
        "“Route” (not in this document), “Changes” (not in this document)"
    ]


def test_words_that_no_title_holds_are_refused(tmp_path):
    with pytest.raises(pipebasis.BasisError, match=r"basis.toml:5.*no title holds these words"):
        said(tmp_path, "{@wall: the moon}")


def test_a_tall_picture_fits_the_page(tmp_path):
    write(tmp_path, png((1000, 4000)), "a.png")
    (picture,) = blocks_of(report(basis_with(tmp_path, chapter("a", "![A](a.png)"))), "text.a")
    assert 170 * picture.share / picture.shape < 230  # mm: the width of the text, and its height on Letter


def test_remarks_follow_the_opening_of_their_chapter_and_are_paperwork(tmp_path):
    bare, remarked = (basis_with(tmp_path, text) for text in ("", "checks.wall.remarks = 'At {=pipe.ovality}.'"))
    blocks = blocks_of(report(remarked), "check.wall")
    (n,) = (n for n, block in enumerate(blocks) if isinstance(block, b.Passage))
    assert plain(blocks[n].blocks[0].text) == "Remarks. At 1 %."
    assert {type(block) for block in blocks[:n]} == {b.Prose}
    assert fingerprint(bare) == fingerprint(remarked)
    assert not [given for given in pipebasis.run(remarked).unused_inputs if "remarks" in given.key]


def test_a_bar_marks_what_reads_differently(tmp_path):
    def revision(name, ovality, *paragraphs):
        (tmp_path / name).mkdir()
        text = "checks.wall.remarks = 'At {=pipe.ovality}.'\n" + chapter("a", "\n\n".join(paragraphs))
        return pipebasis.run(basis_with(tmp_path / name, text, {"pipe.ovality": ovality}), ["wall"])

    old = revision("old", "1 %", "Same words.", "Old.", "Kept.", "{=pipe.ovality}", "Kept too.", "Gone.", "End.")
    new = revision("new", "2 %", "Same\nwords.", "New.", "Kept.", "{=pipe.ovality}", "Kept too.", "End.")
    document = report_of(new, {}, pipebasis.diff(old, new))
    assert [one.about == REWRITTEN for one in blocks_of(document, "text.a")] == [False, True, False, True, False, True]
    barred = [one.text.strip() for one in parse(html_of(document)).all("markdown") if "revised" in one.classes]
    assert barred == ["Remarks. At 2 %.", "New.", "2 %", "End."]


def test_abbreviations_are_the_authors_and_those_that_are_printed(tmp_path):
    own = '[document.abbreviations]\n"U/C" = "Unity check"\nKP = "Kilometre post"\nLAT = ""\n'
    table = report(basis_with(tmp_path, own + chapter("a", "No VIV at LAT, and no MAOPS."))).abbreviations
    cells = [plain(cell.content) for row in table.rows for cell in row.cells]
    listed = dict(zip(cells[::2], cells[1::2], strict=True))
    assert [listed.get(name) for name in ("U/C", "KP", "VIV", "LAT", "MAOP")] == [
        *("Unity check", "Kilometre post", "Vortex-induced vibration", None, None)
    ]


SHOWN = ("Figure 1-1 and Table 1-1", "<b>Text</b>", "Layout of the 323.9 mm line", "Loads in brief", "See Section")


def test_html_holds_an_svg_only_as_an_image_that_names_no_file(field):
    page = html_of(field)
    (svg,) = re.findall(r'<img src="data:image/svg\+xml;base64,([^"]*)"', page)
    assert "<script" not in page
    assert b"layout.png" not in base64.b64decode(svg)
    assert all(words in parse(page).text for words in (*SHOWN, "Lowest astronomical tide"))


def test_released_house_templates_print_it_all(tmp_path):
    shutil.copytree(ROOT / "tests" / "frozen" / "house", tmp_path / "house")
    write(tmp_path, "<div>{{ introduction }}</div>", "house/contents.html")
    page = parse(html_of(report(basis_with(tmp_path, with_field(tmp_path, "report.templates = 'house'\n")))))
    assert all(words in page.text for words in (*SHOWN, "Lowest astronomical tide"))
    assert [image.attributes["alt"] for image in page.all("img")] == ["Layout of the 323.9 mm line", "Trench"]


def tracked(document):
    words = t.spaced(t.Styled("deleted", "was"), t.Styled("inserted", "is"))
    document.chapters[0].add(b.Passage([b.Prose(words)], REWRITTEN))
    assert plain(words) == "[-was-] {+is+}"
    return replace(document, revised=frozenset([REWRITTEN]))


@pytest.mark.parametrize("engine", ["typst", pytest.param("weasyprint", marks=pytest.mark.slow)])
def test_the_pdf_has_the_pictures_and_bookmarks(field, engine):
    if engine == "weasyprint":
        pango()
    data = pdf_of(replace(tracked(field), look=replace(field.look, pdf_engine=engine)))
    text = pdfs.squeezed(data)
    assert all(words.replace(" ", "") in text for words in (*SHOWN, "Lowest astronomical tide", "Seabed", "was is"))
    assert (
        len({one.data for page in pdfs.reader(data).pages for one in page.images}) == 1
    )  # and none from inside the SVG
    assert re.search(r"1\.1\s+Loads.*1\.1\.1\s+Deep", str(pdfs.reader(data).outline))
    assert not pdfs.outside_the_margins(data)


def test_word_has_the_pictures_as_pixels(field, tmp_path):
    data = docx_of(tracked(field))
    assert all(words in word.body_words(data) for words in (*SHOWN, "Lowest astronomical tide"))
    assert [name.rpartition(".")[2] for name in word.parts(data) if "media/" in name] == ["png", "png"]
    (paragraph,) = (one for one in word.opened(data).paragraphs if one.text == "was is")
    assert (paragraph.runs[0].font.strike, paragraph.runs[-1].font.underline) == (True, True)
    assert not word.faults(data, tmp_path)

import io
import json
from pathlib import Path

import openpyxl
import pypdf
import pytest
from support import command
from support.markup import parse
from support.pages import report
from support.small import small_basis
from support.tools import pango

import pipebasis
from pipebasis.writers.html.page import html_of
from pipebasis.writers.pdf import pdf_of

HOSTILE = ["<script>alert(1)</script>", "{{ 6 * 7 }}", "$x_1$", "=SUM(A1)", '"><img src=x onerror=a>', "![a](logo.png)"]


def housed(folder, name, text):
    (folder / "house").mkdir()
    (folder / "house" / name).write_text(text)
    return small_basis(folder, '[report]\ntemplates = "house"')


def test_logo_colours_and_a_template_of_ones_own(tmp_path):
    (tmp_path / "logo.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
    basis = housed(tmp_path, "cover.html", '<img src="{{ logo }}"><p>Ours: {{ document.number }}</p>')
    settings = {"report.logo": "logo.svg", "report.primary_colour": "#7A1020"}
    html = html_of(report(pipebasis.run(pipebasis.load(basis, settings)), draft=True))
    assert all(text in html for text in ("Ours: PRJ-CAL-001", "data:image/svg+xml", "#7a1020", "Design data", "DRAFT"))
    assert "#12355b" not in html


@pytest.mark.parametrize(
    "template",
    [
        "{{ document.__class__.__mro__ }}",
        "{% include '../LICENSE' %}",
        "{{ chapters[-2].blocks[-1].blocks.__self__.run }}",
        "{% if %}",
        "{{ nothing }}",
    ],
)
def test_a_template_that_fails_or_reaches_out_is_bad_input(tmp_path, template):
    result = command(
        "build", housed(tmp_path, "cover.html", f"\n{template}"), "-o", tmp_path / "out", "--format", "html"
    )
    assert (result.exit_code, (tmp_path / "out").exists()) == (2, False)
    assert "report.templates: line 2 of cover.html fails" in result.stderr


@pytest.mark.parametrize(("key", "value"), [("templates", "absent"), ("accent_colour", "red; background: url(x)")])
def test_bad_style_is_refused(tmp_path, key, value):
    with pytest.raises(pipebasis.BasisError, match=f"report.{key}"):
        pipebasis.load(small_basis(tmp_path), {f"report.{key}": value})


@pytest.mark.slow
def test_the_pdf_takes_nothing_from_outside(tmp_path):
    pango()
    (tmp_path / "secret.css").write_text('body::before { content: "SECRET" }')
    url = (tmp_path / "secret.css").as_uri()
    page = f'<link rel="stylesheet" href="{url}"><link rel="attachment" href="{url}">Page'
    reader = pypdf.PdfReader(io.BytesIO(pdf_of(report(pipebasis.run(housed(tmp_path, "report.html", page))))))
    assert (reader.pages[0].extract_text(), dict(reader.attachments)) == ("Page", {})


@pytest.mark.parametrize("text", HOSTILE)
def test_users_text_stays_text_in_every_output(tmp_path, text):
    quoted = json.dumps(text)
    hostile = f"""
        references.a = {quoted}
        pipe.wall_thickness = {{ value = "15 mm", status = "hold", source = {quoted}, note = {quoted} }}
        checks.flotation.title = {quoted}
        sections.field.title = {quoted}
        waivers.w = {{ hold = "pipe.wall_thickness", reason = {quoted}, approver = {quoted} }}
        studies.s = {{ title = {quoted}, vary = ["concrete.thickness=40,50 mm"] }}
        [document]
        title = {quoted}
        client = {quoted}
        company = {quoted}
        introduction = {quoted}
        revisions = [{{ id = {quoted}, prepared = {quoted} }}]
        comments = {{ columns = ["comment", "reply"], rows = [[{quoted}, {quoted}]] }}
    """
    old, results = small_basis(tmp_path / "a"), pipebasis.run(small_basis(tmp_path / "b", hostile))
    written = pipebasis.render(results, tmp_path, ["html", "xlsx"], previous=old)
    written += pipebasis.render(pipebasis.diff(old, results), tmp_path, "html")
    for page in (parse(path.read_text(encoding="utf-8")) for path in written if path.suffix == ".html"):
        assert not page.all("script") and not page.all("img")
        assert text in page.text
        assert any(text in label.text for figure in page.all("svg") for label in figure.all("text"))
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "results.xlsx") for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if cell.value == text} == {"s"}


def test_a_locked_template_is_not_passed_over_for_the_built_in_one(tmp_path, monkeypatch):
    basis, opened = housed(tmp_path, "cover.html", "Ours"), Path.open
    (tmp_path / "house" / "house.css").write_text("")

    def locked(path, *arguments, **options):
        if path.name == "cover.html":
            raise PermissionError(13, "Permission denied")
        return opened(path, *arguments, **options)

    monkeypatch.setattr(Path, "open", locked)
    with pytest.raises(pipebasis.BasisError, match=r"cannot read .*cover.html: Permission denied"):
        pipebasis.load(basis)

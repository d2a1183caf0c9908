"""The summary: it fits two pages, and never reads better than the results."""

import re
from dataclasses import replace

import pytest
from support import example
from support.markup import parse
from support.pages import print_html, report
from support.pdfs import page_texts
from support.small import small_basis
from support.tools import pango

import pipebasis
from pipebasis.document.figures.strips import strips_of
from pipebasis.document.links import without_dead_links
from pipebasis.document.report import report_of
from pipebasis.document.stretches import joined_where_alike, sections_of
from pipebasis.document.tree.blocks import Figure
from pipebasis.writers.html.page import html_of
from pipebasis.writers.pdf import pdf_of

DEPTHS = 'min_depth = "20 m"\nmax_depth = "30 m"\nsoil = "seabed"\n'
FLOATS = 'concrete.thickness = "0 mm"\npipe.wall_thickness = "7 mm"\n'
WAIVER = 'utilisation = 9\nreason = "It is laid flooded"\napprover = "Authority"\n'
# One section of each standing. They have gaps between them, a landfall, a very short one, and one with no KP.
MIXED = f"""
checks.flotation.sections = ["field", "light", "excused", "hot", "shore_pull"]
sections.field.title = "Field, from the <platform> to the crossing of the old export cable & beyond"
[checks.protection]
method = "cp.iso15589"
sections = ["field", "hot"]
cases = ["operation"]
anode = {{ alloy = "aluminium", density = "2700 kg/m3", thickness = "50 mm", length = "400 mm", gap = "50 mm" }}
[sections.light]
from = "6 km"
to = "6.002 km"
{DEPTHS}{FLOATS}
[sections.excused]
from = "7 km"
to = "9 km"
{DEPTHS}{FLOATS}
[sections.hot]
from = "9 km"
to = "11 km"
{DEPTHS}process.design_temperature = "90 °C"
[sections.shore_pull]
from = "11 km"
to = "13 km"
soil = "seabed"
cover = "2 m"
depth = {{ columns = ["KP [km]", "depth [m]"], rows = [[11, 25], [12, 12], [12.8, 1], [13, -4]] }}
[sections.riser_base]
{DEPTHS}
[waivers.flooded]
result = "flotation/excused/installation/flotation"
{WAIVER}"""


def route(count, own=lambda n: ""):
    """After the starter's own section, which ends at KP 5."""
    return "".join(f'[sections.s{n}]\nfrom = "{5 + n} km"\nto = "{6 + n} km"\n{DEPTHS}{own(n)}' for n in range(count))


def crowded():
    """Too many of everything: checks, sections that differ, failures, waivers, holds and criteria left out."""
    checks = "".join(
        f'[checks.c{n}]\nmethod = "stability.vertical"\ncases = ["installation"]\ncriteria = ["flotation"]\n'
        f'title = "Flotation of the line as it is laid by vessel number {n}"\nsections = ["s{n}"]\n'
        for n in range(30)
    )
    waivers = "".join(f'[waivers.w{n}]\nresult = "c{n}/s{n}/installation/flotation"\n{WAIVER}' for n in range(0, 27, 3))

    def own(n):
        held = f'concrete.thickness = {{ value = "{50 + n} mm", status = "hold" }}\n'
        return f'title = "Stretch {n}, between two crossings of cables"\n{held if n % 3 else FLOATS}'

    return route(30, own) + checks + waivers


def run(folder, text, only=(), **settings):
    return pipebasis.run(pipebasis.load(small_basis(folder, text), settings), only)


def chapters(results):
    """The words of each, by its anchor."""
    found = parse(print_html(results)).all("chapter")
    return {one.attributes["id"]: " ".join(one.text.split()) for one in found}


def summary_pages(results, engine):
    document = report_of(results, {}, document="summary")
    opening = [replace(one, new_page=True) for one in document.chapters if one.anchor in ("summary", "results")]
    look = replace(document.look, pdf_engine=engine)
    pages = page_texts(pdf_of(without_dead_links(replace(document, chapters=opening, look=look))))
    first, after = (
        max(n for n, page in enumerate(pages) if title in page)
        for title in ("1 Summary", f"{opening[1].number} Results {opening[1].number}.1")
    )
    return after - first


@pytest.fixture(scope="module")
def mixed(tmp_path_factory):
    return run(tmp_path_factory.mktemp("mixed"), MIXED)


def test_each_section_has_its_standing(mixed):
    assert {one.sections[0]: one.standing for one in sections_of(mixed)} == {
        **{"field": "pass", "light": "fail", "excused": "waived"},
        **{"hot": "unfinished", "shore_pull": "partly", "riser_base": "unchecked"},
    }


def test_a_section_with_no_result_has_no_utilisation_to_draw(mixed):
    pieces = strips_of(sections_of(mixed), mixed.basis).pieces
    assert [piece.standing for piece in pieces if "utilisation" not in piece.values] == ["unfinished", "unchecked"]
    assert [piece.seabed for piece in pieces if piece.seabed] == [([11, 12, 12.8, 13], [25, 12, 1, -4])]


def test_the_chart_keys_what_it_marks_and_keeps_titles_as_text(mixed):
    (svg,) = (one.drawing.svg for one in report_of(mixed, {}).chapters[0].blocks if isinstance(one, Figure))
    words = re.findall(r">([^<]+)</text>", svg)
    assert {"Fails", "Waived", "No result", "Not checked", "Limit 1", "No KP given"} <= set(words)
    assert any(word.startswith("Field, from the &lt;platform&gt;") for word in words)


def test_the_summary_shows_every_standing_and_no_name(mixed):
    summary = chapters(mixed)["summary"]
    for words in (
        "✗ Fail",
        "● Waived",
        "Out of range",
        "Partly checked",
        "Not checked",
        "It is laid flooded",
        "Shore pull",
    ):
        assert words in summary
    assert not re.search(r"shore_pull|riser_base|stability\.vertical|flotation/", summary)


def test_the_need_beside_a_size_is_the_greatest_of_the_checks():
    results = example("n05a/rev-a.toml")
    midline = sections_of(results)[1]
    concretes = [
        results.outcome(name, "midline", "required_concrete").value for name in ("vertical_stability", "stability")
    ]
    spans = [results.outcome(name, "midline", "allowable_span").value for name in ("span", "bar_buckling")]
    assert (midline.gravest("concrete").value, midline.gravest("span").value) == (max(concretes), min(spans))


def test_neighbours_join_only_if_they_meet_and_are_built_and_stand_alike(tmp_path):
    own = {2: 'concrete.thickness = "70 mm"\n', 4: FLOATS}
    text = route(7, lambda n: own.get(n, "")).replace('from = "11 km"', 'from = "11.5 km"')
    joined = joined_where_alike(sections_of(run(tmp_path, text)))
    assert [one.sections for one in joined] == [("field", "s0", "s1"), ("s2",), ("s3",), ("s4",), ("s5",), ("s6",)]
    assert (joined[0].kps, joined[0].depths) == ((0, 7000), (20, 70))


def test_one_failure_on_a_long_route_keeps_its_row(tmp_path):
    results = run(tmp_path, route(40, lambda n: FLOATS if n == 33 else f'concrete.thickness = "{61 + n} mm"\n'))
    found = chapters(results)
    assert re.search(r"S33 \|[^✓]*✗.Fail", found["summary"].partition("The selected design")[2])
    assert re.search(r"cut to the worst \d+ of 41 sections. Of the others, \d+ pass\.", found["summary"])
    assert all(f"S{n} |" in found["results"] for n in range(40))


def test_what_is_cut_is_counted_and_given_in_the_next_chapter(tmp_path):
    found = chapters(run(tmp_path, crowded()))
    for words in ("9 are waived", "9 waivers are in force", "20 inputs are on hold", "of 31 checks", "Left out of"):
        assert words in found["summary"]
    assert all(f"vessel number {n} |" in found["results"] for n in range(30))


def test_departures_and_holds_are_named_by_title(tmp_path):
    held = 'concrete.density = { value = "3040 kg/m3", status = "hold" }'
    summary = chapters(
        run(tmp_path, f'{held}\nchecks.flotation.title = "Buoyancy"', ["flotation"], **{"concrete.thickness": "70 mm"})
    )["summary"]
    assert "Only these checks were run: Buoyancy." in summary
    assert "Concrete thickness = 70 mm" in summary and "On hold: Concrete density." in summary


def test_us_units_reach_the_table_and_the_chart(tmp_path):
    results = run(tmp_path, 'report.units = "US"')
    (piece,) = strips_of(sections_of(results), results.basis).pieces
    assert piece.depths == pytest.approx((60 / 0.3048, 70 / 0.3048))
    assert "12.75" in chapters(results)["summary"]


def test_studies_name_inputs_by_title(tmp_path):
    text = (
        'sections.field.concrete.thickness = { value = "60 mm", status = "assumed" }\nstudies.doubts.tornado = true\n'
        'studies.weight_coat = { vary = ["sections.field.concrete.thickness=40..80 mm"], cases = ["installation"] }'
    )
    (studies,) = (one for one in parse(html_of(report(run(tmp_path, text)))).all("chapter") if "Each study" in one.text)
    assert "Weight coat" in studies.text and studies.text.count("Concrete thickness (Field)") >= 3
    assert not re.search(r"concrete\.thickness|wall_thickness|weight_coat|Utilisation: flotation", studies.text)


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["typst", "weasyprint"])
@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.parametrize("text", [MIXED, crowded(), route(300, lambda n: FLOATS * (n % 7 == 0))], ids=len)
def test_the_summary_fits_two_pages(tmp_path, text, paper, engine):
    if engine == "weasyprint":
        pango()
    assert summary_pages(run(tmp_path, f'report.paper = "{paper}"\n{text}'), engine) == 2


@pytest.mark.slow
@pytest.mark.parametrize("name", ["n05a/rev-a.toml", "n05a/rev-b.toml", "n05a/detailed.toml"])
def test_the_summary_of_an_example_fits_two_pages(name):
    assert summary_pages(example(name), "typst") <= 2

import pytest
from support import BASES, N05A, STARTER, overlay
from support.markup import chapters, parse, text_of
from support.pages import print_html

import pipebasis
from pipebasis.document.chapters import situations


def long_route(folder, count):
    sections = "".join(
        f'[sections.s{n}]\nfrom = "{n} km"\nto = "{n + 1} km"\nmin_depth = "{3 + n / 100} m"\nmax_depth = "30 m"\n'
        'metocean = "platform"\nsoil = "seabed"\ncover = { value = "1 m", status = "assumed" }\n'
        for n in range(count)
    )
    check = '[checks.span]\nmethod = "span.nen3656"\ncases = ["flooded"]\nwave_theory = "airy"\nspan = "15 m"\n'
    return print_html(pipebasis.run(overlay(folder, f'remove = ["sections", "checks"]\n{check}{sections}', N05A)))


def test_only_the_route_and_the_table_of_situations_grow_with_the_sections(tmp_path):
    pages = [long_route(tmp_path, count) for count in (35, 50)]
    fewer, more = ({name: len(parse(html).all("tr")) for name, html in chapters(page).items()} for page in pages)
    assert {name: more[name] - fewer[name] for name in more if more[name] > fewer[name]} == {
        "design-data": 15,
        "check.span": 15,
    }
    page = parse(pages[0])
    ids = {element.attributes.get("id") for element in page.walk()}
    assert {link.attributes["href"][1:] for link in page.all("a") if "href" in link.attributes} <= ids


def test_sections_with_as_many_anodes_share_a_row_of_the_sum(tmp_path):
    sections = "".join(f'[sections.s{n}]\nfrom = "{n} km"\nto = "{n + 1} km"\n' for n in range(31))
    basis = overlay(tmp_path, f'remove = ["sections"]\n{sections}', STARTER)
    page = print_html(pipebasis.run(basis, ["anodes"]))
    assert "Sections | Together\n4 | 31 | 124" in text_of(page)  # 1 km at no more than 300 m
    assert STARTER.parent.as_posix() not in page


@pytest.mark.parametrize(("span", "verdict", "listed"), [("15 m", "pass", 1), ("100 m", "fail", 2)])
def test_of_very_many_situations_more_are_listed_where_they_fail(monkeypatch, span, verdict, listed):
    monkeypatch.setattr(situations, "_MOST_LISTED", 2)
    monkeypatch.setattr(situations, "_WORST_LISTED", 1)
    results = pipebasis.run(pipebasis.load(N05A, {"checks.bar_buckling.span": span}), ["bar_buckling"])
    assert [result.status for result in results] == [verdict] * 3
    assert f"the worst {listed} of 3 situations" in text_of(print_html(results))


def test_a_long_route_still_has_the_sea_that_governs_when_it_is_drawn(tmp_path):
    sections = "".join(
        f'[sections.s{n}]\nmin_depth = "21 m"\nmax_depth = "21 m"\nmetocean = "ch4000"\nsoil = "seabed"\n'
        for n in range(60)
    )
    checks = (
        '[checks.flotation]\nmethod = "stability.vertical"\n[checks.movement]\nmethod = "stability.dynamic"\n'
        'sea = "regular"\nallowed_displacement = "2 m"\nsections = ["s0"]\ncases = ["storm_1yr"]\n'
    )
    text = f'remove = ["sections", "checks"]\n{checks}{sections}'
    results = pipebasis.run(overlay(tmp_path, text, BASES / "richards-bay" / "basis.toml"))
    assert len(results.checks["flotation"].worked) > 200
    titles = [exhibit.title for exhibit in results.checks["movement"].exhibits]
    assert "Position of the pipe through the governing sea: S0; Storm 1yr" in titles


def test_the_situation_that_governs_is_listed_before_those_near_1_by_construction(tmp_path, monkeypatch):
    monkeypatch.setattr(situations, "_MOST_LISTED", 2)
    monkeypatch.setattr(situations, "_WORST_LISTED", 1)
    thin = 'min_depth = "70 m"\nmax_depth = "80 m"\nsafety_class = "medium"\nmetocean = "field"\nsoil = "seabed"\n'
    text = f'[sections.thin]\n{thin}pipe.wall_thickness = "15 mm"\n'
    results = pipebasis.run(overlay(tmp_path, text, BASES / "starter-dnv" / "basis.toml"), ["wall"])
    headline, highest = results.checks["wall"].headline, max(results, key=lambda result: result.utilisation or 0)
    assert (results.verdict, headline.section, highest.criterion) == ("pass", "thin", "test_margin")
    page = print_html(results)
    assert (
        f"Thin | {headline.case.capitalize()} | "
        in text_of(page).partition("The worst situations")[2].partition("worst 1 of")[0]
    )
    assert "Every section in every case" not in page

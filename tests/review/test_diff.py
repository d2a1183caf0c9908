import json
import shutil
import subprocess

import pytest
from support import BASES, N05A, command, overlay
from support.markup import chapters, parse, text_of
from support.snapshots import Json, Text
from support.tools import program

import pipebasis
from pipebasis import __version__
from pipebasis.document.change_note import change_note_of
from pipebasis.writers.html.page import html_of
from pipebasis.writers.terminal.diff import diff_text

HOOP = "wall/platform/operation_corroded/hoop"


@pytest.fixture
def copy(tmp_path):
    for file in (N05A, *N05A.parent.glob("*-waves.csv"), *N05A.parent.glob("*-currents.csv")):
        shutil.copy(file, tmp_path)
    return tmp_path / N05A.name


def edit(path, *pairs):
    text = path.read_text(encoding="utf-8")
    for old, new in pairs:
        assert old in text
        text = text.replace(old, new)
    path.write_text(text, encoding="utf-8")
    return path


def changes(diff):
    return [(change.key, change.kind) for change in diff.inputs]


def move(diff, result_id):
    return next(found for found in diff.results if found.id == result_id)


def test_units_order_comments_and_layout_do_not_count(copy):
    storms = '{ waves = "100 yr", current = "10 yr" }', '{ waves = "10 yr", current = "100 yr" }'
    edit(
        copy,
        ('"508 mm"', '"20 in"'),
        ('design_temperature = "50 °C"', '# a comment\n\ndesign_temperature="122 °F"'),
        ('["installation", "flooded"]', '["flooded", "installation"]'),
        (", ".join(storms), ", ".join(reversed(storms))),
        ("[[10, 5e7], [30, 5e5],", "[[30, 5e5], [10, 5e7],"),
    )
    heading, *rows = (copy.parent / "platform-waves.csv").read_text().splitlines()
    (copy.parent / "platform-waves.csv").write_text("\n".join([heading, *reversed(rows)]))
    result = command("diff", N05A, copy)
    assert result.exit_code == 0 and "the same" in result.stdout


def test_status_source_and_text_show_but_move_nothing(copy):
    edit(
        copy,
        ('status = "hold", note = "Schedule 60, to be confirmed"', 'note = "Ordered"'),
        ("Example client", "Operator"),
    )
    diff = pipebasis.diff(N05A, copy)
    assert changes(diff) == [("pipe.wall_thickness", "annotated"), ("document.client", "changed")]
    assert diff.inputs[0].details[0] == "status: hold → confirmed"
    assert (diff.results, command("diff", N05A, copy).exit_code) == ((), 1)


def test_tables_compare_by_row_and_cell(copy):
    edit(copy.parent / "platform-waves.csv", ("1,NW,6.5,9.9,12.4,7.3,11.4,", "1,NW,6.5,9.9,12.4,7.3,11.9,"))
    edit(copy, ("[80, 2000]]", "[80, 2000], [90, 10]]"))
    diff = pipebasis.diff(N05A, copy)
    assert [change.details for change in diff.inputs] == [
        ("row return_period 1 yr, from NW: Hmax 11.4 m → 11.9 m",),
        ("row added: stress_range 90 MPa, cycles 10",),
    ]
    assert [cause.key for cause in move(diff, "stability/platform/flooded/lateral").causes] == [
        "metocean.platform.waves"
    ]


def test_renamed_added_and_removed_things_are_named_as_such(copy):
    edit(
        copy,
        ("[sections.platform]", "[sections.riser_base]"),
        ('sections = ["platform"]', 'sections = ["riser_base"]'),
        ("[cases.flooded]", "[cases.wet]"),
        ('"flooded"', '"wet"'),
        ("[checks.wall]", "[checks.walls]"),
        ('"111.1 barg"', '"100 barg"'),
    )
    new = overlay(copy.parent, 'remove = ["checks.bar_buckling"]\n[cases.idle]\nphase = "test"', copy)
    diff = pipebasis.diff(N05A, new)
    assert changes(diff) == [
        *(("sections.riser_base", "renamed"), ("cases.wet", "renamed"), ("checks.walls", "renamed")),
        *(("process.design_pressure", "changed"), ("cases.idle", "added"), ("checks.bar_buckling", "removed")),
    ]
    assert move(diff, "walls/riser_base/operation_corroded/hoop").change == pytest.approx(
        -0.64763 * 11.1 / 111.1, rel=1e-4
    )
    assert {found.id.partition("/")[0] for found in diff.results if not (found.old and found.new)} == {"bar_buckling"}


def test_causes_and_their_interaction_match_the_closed_form(tmp_path):
    text = (
        '[process]\ndesign_pressure = "166.65 barg"\n[material]\nyield_strength_hot = "300 '
        'MPa"\n[coating]\ndensity = "950 kg/m3"'
    )
    diff = pipebasis.diff(N05A, overlay(tmp_path, text))
    hoop, u = move(diff, HOOP), 0.64763  # hoop utilisation goes as pressure over strength: 1.5 times, and 1.2 times
    shares = {cause.key: cause.change for cause in hoop.causes}
    assert shares == pytest.approx(
        {"process.design_pressure": 0.5 * u, "material.yield_strength_hot": 0.2 * u}, rel=1e-4
    )
    assert hoop.interaction == pytest.approx(0.1 * u, rel=1e-4)
    turned = [found.status_changed for found in diff.results]
    assert turned[0] and turned == sorted(turned, reverse=True)


def test_a_change_that_needs_another_is_still_a_cause(tmp_path):
    text = '[soils.gravel]\ntype = "gravel"\nfriction = 0.9\n[sections.midline]\nsoil = "gravel"'
    lateral = move(pipebasis.diff(N05A, overlay(tmp_path, text)), "stability/midline/flooded/lateral")
    assert ([cause.key for cause in lateral.causes], lateral.interaction) == (["sections.midline.soil"], 0)


def test_a_sections_new_override_reads_as_a_change_from_the_lines_value(tmp_path):
    (change,) = pipebasis.diff(N05A, overlay(tmp_path, '[sections.midline.concrete]\nthickness = "90 mm"')).inputs
    assert (change.key, change.old, change.new) == ("sections.midline.concrete.thickness", "40 mm", "90 mm")


def test_a_basis_at_a_git_revision_brings_its_own_tables_and_parent(copy, monkeypatch):
    folder = copy.parent
    (folder / "b").mkdir()
    (folder / "b" / "basis.toml").write_text('extends = "../rev-a.toml"')
    for step in (["init"], ["add", "."], ["-c", "user.name=t", "-c", "user.email=t@example.org", "commit", "-m", "A"]):
        subprocess.run([program("git"), *step], cwd=folder, check=True, capture_output=True)
    edit(folder / "tie-in-currents.csv", ("1,E,1,0.89", "1,E,1,0.99"))
    monkeypatch.chdir(folder / "b")
    for old in ("HEAD:b/basis.toml", "HEAD:./basis.toml"):
        assert changes(pipebasis.diff(old, "basis.toml")) == [("metocean.tie_in.currents", "changed")]
    for old, cause in (
        ("HEAD~5:b/basis.toml", "not a revision"),
        ("HEAD:b/other.toml", "no such file at that revision"),
    ):
        result = command("diff", old, "basis.toml")
        assert (result.exit_code, result.stdout) == (2, "") and cause in result.stderr


def test_a_report_with_a_previous_revision_has_its_chapter_and_bars(tmp_path):
    new = overlay(tmp_path, '[pipe]\nbend_radius = "3 m"')
    command("build", new, "--previous", N05A, "--only", "wall", "--format", "html", "-o", tmp_path)
    found = chapters((tmp_path / "report.html").read_text(encoding="utf-8"))
    assert "3 Changes since revision A" in text_of(found["changes"])
    (row,) = parse(found["design-data"]).all("revised")
    assert "Minimum bend radius" in row.text
    barred = " ".join(row.text for row in parse(found["check.wall"]).all("revised"))
    assert "Hoop stress in bends" in barred and "Collapse" not in barred


def test_the_two_example_revisions(snapshot):
    diff = pipebasis.diff(N05A, BASES / "n05a" / "rev-b.toml")
    for found in diff.results:
        if found.change is not None:
            assert sum(cause.change or 0 for cause in found.causes) + found.interaction == pytest.approx(found.change)
    assert diff_text(diff) + "\n" == snapshot(name="terminal", extension_class=Text)
    note = "".join(chapters(html_of(change_note_of(diff), screen=False)).values())
    assert text_of(note).replace(__version__, "VERSION") == snapshot(name="note", extension_class=Text)
    data = json.loads(diff.to_json().replace(__version__, "VERSION"))
    data["results"].sort(key=lambda found: found["id"])
    assert json.dumps(data).replace('{"id"', '\n{"id"').replace('{"key"', '\n{"key"') + "\n" == snapshot(
        name="data", extension_class=Json
    )

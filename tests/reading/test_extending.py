"""A list in `extends`: a company's and a site's files behind one basis."""

import pytest
from support import command
from support.files import HEAD, load, refused, write
from support.small import small_basis

import pipebasis
from pipebasis.cli.watching import saves
from pipebasis.reading import limits

COMPANY = f'{HEAD}[pipe]\nwall_thickness = "10 mm"\novality = "1 %"\ncorrosion_allowance = "3 mm"\n'


def saved(folder, **files):
    for name, text in files.items():
        write(folder, text, f"{name}.toml")


def pipe(basis):
    return {key.partition(".")[2]: given.written for key, given in basis.inputs.items() if key.startswith("pipe.")}


def test_later_files_win_and_the_main_one_last(tmp_path):
    saved(tmp_path, company=COMPANY, site='[pipe]\nwall_thickness = "12 mm"\novality = "2 %"')
    basis = load(tmp_path, 'extends = ["company.toml", "site.toml"]\npipe.ovality = "3 %"')
    assert pipe(basis) == {"wall_thickness": "12 mm", "ovality": "3 %", "corrosion_allowance": "3 mm"}
    assert (basis.inputs["pipe.wall_thickness"].file, basis.inputs["pipe.wall_thickness"].line) == ("site.toml", 2)
    assert pipe(load(tmp_path, 'extends = ["site.toml", "company.toml"]'))["wall_thickness"] == "10 mm"


@pytest.mark.parametrize("spelling", ["company.toml", "./Company.TOML"])
def test_a_shared_file_undoes_nothing(tmp_path, spelling):
    sour = 'extends = "company.toml"\nremove = ["pipe.ovality"]\npipe.corrosion_allowance = "6 mm"'
    saved(tmp_path, company=COMPANY, sour=sour, site=f'extends = "{spelling}"\npipe.wall_thickness = "12 mm"')
    basis = load(tmp_path, 'extends = ["sour.toml", "site.toml"]')
    assert pipe(basis) == {"wall_thickness": "12 mm", "corrosion_allowance": "6 mm"}


def test_remove_reaches_every_earlier_file_and_two_may_remove_one_key(tmp_path):
    lean = 'extends = "company.toml"\nremove = ["pipe.ovality"]\n'
    saved(tmp_path, company=COMPANY, a=lean, b=lean, site='remove = ["pipe.wall_thickness"]')
    assert pipe(load(tmp_path, 'extends = ["a.toml", "b.toml", "site.toml"]')) == {"corrosion_allowance": "3 mm"}
    assert "not in the file" in refused(tmp_path, 'extends = ["a.toml"]\nremove = ["pipe.ovality"]')[0].message


def test_each_name_may_be_a_windows_path(tmp_path):
    write(tmp_path, COMPANY, "base/new.toml")
    write(tmp_path, 'pipe.ovality = "2 %"', "base/tie.toml")
    text = 'extends = [\n  "base\\new.toml",  # the "firm\'s"\n  “base\\tie.toml”,\n]\n'
    assert pipe(load(tmp_path, text))["ovality"] == "2 %"


@pytest.mark.parametrize(
    ("listed", "cause"),
    [
        ("[]", "write a file name"),
        ('["company.toml", 1]', "write a file name"),
        ('["company.toml", "none.toml"]', "cannot read"),
        ('["company.toml", "company.toml"]', "listed twice"),
        ('["site.toml", "company.toml"]', "Take company.toml out"),
        ('["ab.toml", "ba.toml"]', "the same order"),
        ('["company.toml", "back.toml"]', "in a circle: basis.toml → back.toml → basis.toml"),
        ('["site.toml", "../line/company.toml"]', "by one path"),
    ],
)
def test_a_list_with_no_one_meaning_is_refused(tmp_path, listed, cause):
    folder = tmp_path / "line"
    saved(folder, company=COMPANY, site='extends = "company.toml"', back='extends = ["basis.toml"]', a="#a", b="#b")
    saved(folder, ab='extends = ["a.toml", "b.toml"]', ba='extends = ["b.toml", "a.toml"]')
    (problem,) = refused(folder, f"extends = {listed}")
    assert problem.key == "extends" and cause in problem.message


def test_the_limit_counts_every_file(tmp_path):
    names = [f"{n}.toml" for n in range(limits.DEEPEST_EXTENDS + 1)]
    for name in names:
        write(tmp_path, HEAD, name)
    assert load(tmp_path, f"extends = {names[1:]}").document.title.value == "T"
    assert "more than 20 files" in refused(tmp_path, f"extends = {names}")[0].message


def test_a_package_a_diff_and_the_watch_have_every_file(tmp_path, quick_pdf):
    small_basis(tmp_path / "company")
    site = write(tmp_path, 'concrete.thickness = "70 mm"', "line/site.toml")
    basis = write(tmp_path, 'extends = ["../company/basis.toml", "site.toml"]', "line/basis.toml")
    package = pipebasis.issue(basis, tmp_path / "a.zip")
    loaders = saves(basis, {})
    assert next(loaders).load().concrete.thickness.value == 0.07
    site.write_text('concrete.thickness = "100 mm"')
    assert next(loaders).load().concrete.thickness.value == 0.1
    assert command("verify", package).exit_code == 0
    assert [(one.key, one.new) for one in pipebasis.diff(package, basis).inputs] == [("concrete.thickness", "100 mm")]

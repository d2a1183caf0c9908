"""The package, installed away from the checkout, as on a machine with no Pango and no program but Python.

It borrows the dependencies of this environment, so that it needs no network.
"""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import docx
import pypdf
import pytest
from support import ROOT
from support.tools import program

pytestmark = pytest.mark.slow

# Every process of the environment runs this as it starts, workers too.
WITHOUT_PANGO = """
import pathlib, sys
import cffi

def refuse(ffi, name, *flags):
    raise OSError(f"cannot load library {name!r}")

class Witness:
    def find_spec(self, name, *_):
        if name == "weasyprint":
            pathlib.Path(sys.prefix, "weasyprint-was-imported").touch()

cffi.FFI.dlopen = refuse
sys.meta_path.insert(0, Witness())
"""


def call(*arguments, cwd=None, status=0, **variables):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"} | variables
    done = subprocess.run(
        list(map(str, arguments)), cwd=cwd, env=environment | {"PYTHONUTF8": "1"}, capture_output=True, encoding="utf-8"
    )
    assert done.returncode == status, done.stderr
    return done


def install(source, folder):
    """Gives the new environment's paths."""
    copy, home = folder / "copy", folder / "venv"
    for name in ("src", "templates", "bases"):
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore", ".gitattributes"):
        shutil.copy(ROOT / name, copy)
    call(sys.executable, "-m", "venv", "--without-pip", home)
    paths = {name: Path(path) for name, path in sysconfig.get_paths(vars={"base": home, "platbase": home}).items()}
    borrowing = f"import sys; sys.path.append({sysconfig.get_path('purelib')!a}); import without_pango"
    (paths["purelib"] / "dependencies.pth").write_text(borrowing, encoding="ascii")
    (paths["purelib"] / "without_pango.py").write_text(WITHOUT_PANGO, encoding="ascii")
    pip = (paths["scripts"] / "python", "-m", "pip")
    offline = ("--no-deps", "--no-build-isolation", "--no-index", "--disable-pip-version-check")
    if source == "wheel":
        call(*pip, "wheel", *offline, "-w", folder, copy)
        requirement = next(folder.glob("*.whl"))
    else:
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
        for step in (["init"], ["add", "."], [*identity, "commit", "-m", "All"]):
            call(program("git"), *step, cwd=copy)
        requirement = f"git+{copy.as_uri()}"
    call(*pip, "install", *offline, "--ignore-installed", requirement)
    copy.rename(folder / "gone")  # Windows will not delete git's read-only files
    return paths


def files_in(folder):
    return {path.relative_to(folder) for path in folder.rglob("*") if path.is_file() and path.suffix != ".pyc"}


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_it_makes_pdf_and_word_with_no_system_package(tmp_path, source):
    paths, work = install(source, tmp_path), tmp_path / "work"
    witness = tmp_path / "venv" / "weasyprint-was-imported"
    work.mkdir()

    def installed(name, *arguments, status=0):
        bare = {"PATH": str(paths["scripts"])}
        return call(paths["scripts"] / name, *arguments, cwd=work, status=status, **bare)

    templates = installed("python", "-c", "from pipebasis.resources import TEMPLATES; print(TEMPLATES)").stdout.strip()
    assert Path(templates) == (paths["purelib"] / "pipebasis" / "templates").resolve()
    shipped = files_in(Path(templates))
    assert {".typ", ".ttf"} <= {path.suffix for path in shipped}
    assert shipped == files_in(ROOT / "templates")
    installed("python", "-c", "from pipebasis.validation.influence import table; table()")

    installed("pipebasis", "init", "line")
    build = ("pipebasis", "build", "line/basis.toml", "--strict", "--only", "flotation")
    installed(*build)
    assert sorted(path.name for path in (work / "outputs").iterdir()) == ["report.html", "report.pdf", "results.json"]
    installed(*build, "--format", "docx")
    assert any("Flotation" in page.extract_text() for page in pypdf.PdfReader(work / "outputs" / "report.pdf").pages)
    assert any("Flotation" in line.text for line in docx.Document(work / "outputs" / "report.docx").paragraphs)
    assert not witness.exists()

    # Which shows that Pango is out of reach here, and that an import would have been seen.
    assert "Pango" in installed(*build, "--set", "report.pdf_engine=weasyprint", status=3).stderr
    assert witness.exists()

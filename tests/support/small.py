"""A basis that is quick to report on and fit to issue."""

import hashlib
import json
import zipfile

from support import STARTER

SIGNED = 'date = 2026-03-31, purpose = "Issued for review", prepared = "P", checked = "C", approved = "A"'


def small_basis(folder, text="", name="basis.toml", revisions="A", number="PRJ-CAL-001"):
    """The starter with only its flotation check, under `text`."""
    folder.mkdir(exist_ok=True, parents=True)
    (folder / "starter.toml").write_bytes(STARTER.read_bytes())
    listed = ", ".join(f'{{ id = "{revision}", {SIGNED} }}' for revision in revisions)
    (folder / f"signed-{name}").write_text(
        'extends = "starter.toml"\n'
        'remove = ["checks.wall", "checks.stability", "checks.span", "checks.anodes", "metocean", '
        '"sections.field.metocean"]\n'
        f'[document]\nnumber = "{number}"\nrevisions = [{listed}]\n'
    )
    (folder / name).write_text(f'extends = "signed-{name}"\n{text}', encoding="utf-8")
    return folder / name


def members(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rehashed(contents):
    manifest = json.loads(contents["manifest.json"])
    manifest["files"] = {name: hashlib.sha256(contents[name]).hexdigest() for name in manifest["files"]}
    return contents | {"manifest.json": json.dumps(manifest)}


def packed(path, contents):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in contents.items():
            archive.writestr(name, data)
    return path

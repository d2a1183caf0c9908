"""The search for the computer's fonts."""

from pipebasis.writers import installed_fonts as module


def test_fonts_are_found_in_folders_within_folders_with_plain_faces_first(tmp_path, monkeypatch):
    (tmp_path / "noto").mkdir()
    for name in ("Noto-Bold.ttf", "Noto-Regular.OTF", "LastResort.otf", "fonts.dir"):
        (tmp_path / "noto" / name).touch()
    monkeypatch.setenv("FONTS_HERE", str(tmp_path))
    monkeypatch.setitem(module._FOLDERS, module.sys.platform, ("$FONTS_HERE", str(tmp_path / "absent")))
    found = [path.name for path in module.installed_fonts() if tmp_path in path.parents]
    assert found == ["Noto-Regular.OTF", "Noto-Bold.ttf"]

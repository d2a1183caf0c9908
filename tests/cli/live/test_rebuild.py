"""What one build tells the page."""

import re
import shutil

import pytest
from support.markup import parse
from support.small import small_basis

import pipebasis
from pipebasis.cli.live.board import Board
from pipebasis.cli.live.served_page import notice_html
from pipebasis.cli.live.watch import Watch
from pipebasis.cli.rebuilding import Outdated
from pipebasis.cli.watching import Save

STUDY = 'studies.s.vary = ["concrete.thickness=40,50 mm"]'
SECOND_CHECK = 'checks.second.method = "stability.vertical"'


class Recording(Board):
    def __init__(self):
        super().__init__()
        self.history = []

    def post(self, *arguments, **options):
        super().post(*arguments, **options)
        self.history.append(self._posted)

    @property
    def notice(self):
        return " ".join(parse(notice_html(self.now())).text.split())


@pytest.fixture
def board():
    return Recording()


def rebuild(basis, board, previous=None, opened=()):
    save = Save(basis, {})
    board.begin(save.is_outdated)
    board.note_opened(opened)
    Watch(basis, {}, (), previous, basis.parent / "out", ["html", "json"]).rebuild(save, board)


def test_the_report_comes_before_its_studies_and_the_files_are_those_of_any_build(tmp_path, board):
    basis, old = small_basis(tmp_path, STUDY), small_basis(tmp_path / "old", 'concrete.thickness = "70 mm"')
    rebuild(basis, board, str(old))
    assert [posted.state for posted in board.history] == ["building", "pending", "current"]
    _, early, whole = board.history
    assert "pending" in notice_html(early) and "stale" not in notice_html(early)
    assert " is varied: " not in early.html and " is varied: " in whole.html
    for path in pipebasis.render(pipebasis.run(basis), tmp_path / "plain", ["html", "json"], previous=old):
        assert (tmp_path / "out" / path.name).read_bytes() == path.read_bytes()


def folds_of(posted):
    """By anchor, the HTML of each."""
    return dict(re.findall(r'</summary><div id="([^"]+)">(.*?)</details>', posted.html, re.DOTALL))


@pytest.mark.parametrize("study", ["", STUDY])
def test_the_first_page_after_a_save_works_only_the_folds_of_a_chapter_with_one_open(tmp_path, board, study):
    two = f"{study}\n{SECOND_CHECK}"
    rebuild(small_basis(tmp_path, two), board)
    opened = list(folds_of(board.now()))[-1]
    board.history.clear()
    rebuild(basis := small_basis(tmp_path, f'concrete.thickness = "61.25 mm"\n{two}'), board, opened=[opened])
    assert [posted.state for posted in board.history] == ["building", *["pending"] * (1 + bool(study)), "current"]
    first, *later = map(folds_of, board.history[1:])
    assert all(folds == later[-1] for folds in later) and list(first) == list(later[-1])
    near = {anchor for anchor in first if anchor.split(".")[1] == opened.split(".")[1]}
    assert {anchor for anchor in first if first[anchor] == later[-1][anchor]} == near != set(first)
    assert all("follows in a moment" in first[anchor] for anchor in set(first) - near)
    (plain,) = pipebasis.render(pipebasis.run(basis), tmp_path / "plain", ["html"])
    assert (tmp_path / "out" / "report.html").read_bytes() == plain.read_bytes()


def test_a_file_caught_between_two_writes_is_not_called_faulty(tmp_path, board, monkeypatch, capsys):
    basis = small_basis(tmp_path)
    whole = basis.read_bytes()
    basis.write_bytes(whole[:12])
    monkeypatch.setattr("pipebasis.cli.watching.time.sleep", lambda _: basis.write_bytes(whole))
    with pytest.raises(Outdated):
        rebuild(basis, board)
    assert (board.now().state, capsys.readouterr().err) == ("building", "")


def test_a_file_replaced_by_one_of_the_same_date_and_size_is_a_save(tmp_path, board):
    rebuild(basis := small_basis(tmp_path, 'pipe.wall_thickness = "19 mm"'), board)
    (other := tmp_path / "other.toml").write_bytes(basis.read_bytes().replace(b"19 mm", b"09 mm"))
    shutil.copystat(basis, other)
    other.replace(basis)
    assert "stale" in board.notice


def test_a_locked_file_is_read_once_it_is_free(tmp_path, board, monkeypatch):
    def locked(*_):
        raise PermissionError(13, "Permission denied")

    basis = small_basis(tmp_path)
    with monkeypatch.context() as patched:
        patched.setattr("pathlib.Path.open", locked)
        rebuild(basis, board)
        assert board.now().state == "refused"
    assert board.now().state == "building"


def test_a_report_is_stale_from_the_moment_of_the_next_save(tmp_path, board):
    rebuild(basis := small_basis(tmp_path), board)
    assert board.notice == ""
    basis.write_text(basis.read_text() + "\n# saved again")
    assert board.notice.startswith("Rebuilding… The report below is stale")


def test_a_save_during_a_build_abandons_it(tmp_path, board, monkeypatch):
    basis, run = small_basis(tmp_path), pipebasis.api.run

    def run_and_save(*arguments):
        results = run(*arguments)
        basis.write_text(basis.read_text() + "\n# saved again")
        return results

    monkeypatch.setattr("pipebasis.api.run", run_and_save)
    with pytest.raises(Outdated):
        rebuild(basis, board)
    assert (board.now().state, (tmp_path / "out").exists()) == ("building", False)


def test_a_file_that_cannot_be_written_is_named_over_the_new_report(tmp_path, board, capsys):
    (tmp_path / "out" / "report.html").mkdir(parents=True)
    rebuild(small_basis(tmp_path), board)
    assert "Summary" in board.now().html
    assert "cannot write" in board.notice and "stale" not in board.notice
    assert "cannot write" in capsys.readouterr().err


def test_a_fault_of_the_program_is_told_in_both_places(tmp_path, board, capsys, monkeypatch):
    rebuild(basis := small_basis(tmp_path), board)
    monkeypatch.setattr("pipebasis.api.run", lambda *_: 1 / 0)
    rebuild(basis, board)
    assert "ZeroDivisionError" in board.notice and "stale" in board.notice
    assert "Traceback" in capsys.readouterr().err

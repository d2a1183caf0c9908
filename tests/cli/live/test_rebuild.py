"""What one build tells the page."""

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


def rebuild(basis, board, previous=None):
    save = Save(basis, {})
    board.begin(save.is_outdated)
    Watch(basis, {}, (), previous, basis.parent / "out", ["html", "json"]).rebuild(save, board)


def test_the_report_comes_before_its_studies_and_the_files_are_those_of_any_build(tmp_path, board):
    basis, old = small_basis(tmp_path, STUDY), small_basis(tmp_path / "old", 'concrete.thickness = "70 mm"')
    rebuild(basis, board, str(old))
    assert [posted.state for posted in board.history] == ["building", "pending", "current"]
    _, early, whole = board.history
    assert "pending" in notice_html(early) and "stale" not in notice_html(early)
    assert "Varied" not in early.html and "Varied" in whole.html
    for path in pipebasis.render(pipebasis.run(basis), tmp_path / "plain", ["html", "json"], previous=old):
        assert (tmp_path / "out" / path.name).read_bytes() == path.read_bytes()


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

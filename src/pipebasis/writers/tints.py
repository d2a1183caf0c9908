"""The colours of verdicts, flags and bars in the PDF and Word. An ink is the name of one of the look's colours."""

from pipebasis.document.tree.document import COLOURS

_STATUS_INKS = {"pass": "good", "fail": "bad", "not_applicable": "muted"}
_BANNER_GROUNDS = {"pass": "#edf6f1", "fail": "#fceeed"}
_FLAGS = {
    **dict.fromkeys(("hold", "confirmation lapsed"), ("bad", "#fbe7e5")),
    **dict.fromkeys(("override", "set", "assumption", "author's own", "outside analysis"), ("primary", "#e2ecf6")),
    "not used": ("muted", "#eef0f3"),
}
_BAR_FILLS = {"fail": COLOURS["bad"], "waived": "#c8912b"}


def status_ink(status: str) -> str:
    return _STATUS_INKS.get(status, "open")


def banner_ground(status: str) -> str:
    return _BANNER_GROUNDS.get(status, "#fdf6e7")


def flag_ink_and_ground(words: str) -> tuple[str, str]:
    return _FLAGS.get(words, ("open", "#fcf1d9"))


def bar_fill(status: str) -> str:
    return _BAR_FILLS.get(status, "#5b9a7c")

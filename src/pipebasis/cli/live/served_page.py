"""The report as it is served: with a notice of its standing, and the script that keeps both up to date."""

import base64
import hashlib
import re
from functools import cache

from pipebasis.cli.live.board import Posted
from pipebasis.resources import TEMPLATES
from pipebasis.writers.html.page import CONTENT_POLICY, FETCH_NOTHING
from pipebasis.writers.html.templates import environment

_NO_REPORT = (
    f'<!DOCTYPE html><html lang="en"><head>{FETCH_NOTHING}<meta charset="utf-8"><link rel="icon" href="data:,">'
    '<meta name="viewport" content="width=device-width, initial-scale=1"><title>pipebasis</title></head><body></body>'
)
_BODY = re.compile(r"<body\b[^>]*>", re.IGNORECASE)


def page_html(posted: Posted) -> str:
    """The policy comes as a header here, in place of the file's own, which allows no script."""
    before, _, after = (posted.html or _NO_REPORT).partition(FETCH_NOTHING)
    body = _BODY.search(after)  # a house template need not have one
    start = body.end() if body else 0
    head = f"<style>{_shipped('live.css')}</style><script>{_shipped('live.js')}</script>"
    return "".join((before, head, after[:start], notice_html(posted), after[start:]))


def notice_html(posted: Posted) -> str:
    return environment().get_template("screen/notice.html").render(posted=posted)


@cache
def policy() -> str:
    """That of the file, but for this one script, which may ask this server for news."""
    digest = base64.b64encode(hashlib.sha256(_shipped("live.js").encode()).digest()).decode()
    return f"{CONTENT_POLICY}; script-src 'sha256-{digest}'; connect-src 'self'"


@cache
def _shipped(name: str) -> str:
    return (TEMPLATES / "screen" / name).read_text(encoding="utf-8")

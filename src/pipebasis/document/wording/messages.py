"""The engine's messages, as a client should read them.

A message tells the author what to type, so it holds keys, TOML and names. A report has titles in their place.
"""

import re
from collections.abc import Callable
from functools import partial

from pipebasis.basis.editing import spec_at
from pipebasis.basis.model import Basis
from pipebasis.basis.titles import title_of, words_of
from pipebasis.document.wording.names import holder_title, result_title
from pipebasis.document.wording.own_words import HIDDEN, sparing_own_words
from pipebasis.methods import families, method_named, title_of_check
from pipebasis.reading.overlays import SETTING

_NAME = r"[^\W\d][\w-]*"
_KEY = rf"{_NAME}(?:\[\d+\])?(?:\.[\w-]+(?:\[\d+\])?)*"
_QUOTED = r'(?<!\w)"[^"]*"'  # after a number, the mark stands for inches
_VALUE = rf"{_QUOTED}|true|false|-?\d+(?:\.\d+)?|\[[^\]]*\]|\{{[^}}]*\}}"
_FILE = rf"[\w./\\-]+\.(?i:toml|csv|tsv|txt|xlsx|xlsm|md)\b|{HIDDEN}\d+{HIDDEN}"
_PARTS = re.compile(
    rf"(?P<kept>`[^`]*`|“[^”]*”)|(?P<quoted>{_QUOTED})|(?P<file>{_FILE})(?::(?P<line>\d+))?"
    rf"|(?P<verb>\b(?:[Ww]rite|[Uu]se) )?\b(?P<set>(?=[a-z]{{3}}){_KEY}) = (?P<value>{_VALUE})"
    rf"(?P<stated> \((?={_FILE}|{SETTING}))?|(?P<setting>{SETTING}\b)"
    rf"|\[(?P<table>[a-z_]+(?:\.[\w-]+)*)\]|(?P<id>[\w-]+(?:/[\w*-]+){{2,}})|(?<![\w.])(?P<key>{_KEY})"
)
_IN_FULL = {"min": "minimum", "least": "minimum", "max": "maximum"}
_TRUTHS = {"true": "yes", "false": "no"}
_HOLDERS = {"section": "sections", "case": "cases", "check": "checks"}
_TABLES = (*_HOLDERS.values(), "metocean", "soils")


def for_the_client(message: str, basis: Basis) -> str:
    worded = _worded(message, basis)
    return worded if worded == message else sparing_own_words(message, basis, partial(_worded, basis=basis))


def _worded(message: str, basis: Basis) -> str:
    message = re.sub(r"(?<=\bor )(true|false)(?= if\b)", lambda found: _TRUTHS[found[1]], message)
    return _PARTS.sub(partial(_part, basis=basis), message)


def _part(found: re.Match[str], basis: Basis) -> str:
    if quoted := found["quoted"]:
        return _in_quotes(quoted[1:-1], _holder_before(found), basis)
    if found["setting"]:
        return "set for this run"
    if found["line"]:
        return f"{found['file']}, line {found['line']}"
    if key := found["set"]:
        name, value = _set_key(key, basis), _value(found["value"], basis)
        return f"{name} ({value.strip('“”')}; " if found["stated"] else _setting(found["verb"], name, value)
    if table := found["table"]:
        return _key(table, basis) if table.partition(".")[0] in basis.specs() else found[0]
    if result_id := found["id"]:
        return f"“{result_title(result_id, basis)}”" if result_id.partition("/")[0] in basis.checks else result_id
    if key := found["key"]:
        return _name(key, _holder_before(found), basis) or _key(key, basis)
    return found[0]


def _holder_before(found: re.Match[str]) -> str | None:
    before = found.string[max(0, found.start() - 12) : found.start()].lower().split()
    return _HOLDERS.get(before[-1] if before else "")


def _in_quotes(words: str, table: str | None, basis: Basis) -> str:
    title = _name(words, table, basis) or words
    return title if title.startswith("“") else f"“{title}”"


def _setting(verb: str | None, name: str, value: str) -> str:
    return f"{'Set' if verb[0].isupper() else 'set'} {name} to {value}" if verb else f"{name} set to {value}"


def _value(written: str, basis: Basis) -> str:
    if written[0] in "[{":
        return f"({_worded(written[1:-1].strip(), basis).replace(' set to ', ': ')})"
    return _in_quotes(written[1:-1], None, basis) if written[0] == '"' else _TRUTHS.get(written, written)


def _name(word: str, table: str | None, basis: Basis) -> str:
    """A plain word, such as "test", is taken for a name only after "case" or the like."""
    for holder in [table] if table else _TABLES if "_" in word else ():
        if word in getattr(basis, holder):
            return f"“{title_of_check(word, basis)}”" if holder == "checks" else basis.titles.of(holder, word)
    return ""


def _key(key: str, basis: Basis) -> str:
    if "." in key and (title := _first(key, basis, _input_title, _method_title, _option_title)):
        return title
    is_ours = "_" in key or key.partition(".")[0] in basis.specs()  # unlike a unit, such as ohm.m
    if is_ours and re.fullmatch(r"[a-z]{2,}(?:\[\d+\])?(?:[._][a-z0-9]+(?:\[\d+\])?)+", key):
        return " ".join(_IN_FULL.get(word, word) for word in words_of(re.sub(r"[.\[\]]+", "_", key)).split())
    return key


def _set_key(key: str, basis: Basis) -> str:
    """A key such as `cap_thick_wall` is no noun, so only its title will do."""
    return ("_" in key and _option_title(key, basis)) or _key(key, basis)


def _first(key: str, basis: Basis, *finders: Callable[[str, Basis], str]) -> str:
    return next(filter(None, (find(key, basis) for find in finders)), "")


def _input_title(key: str, basis: Basis) -> str:
    table, *rest = key.split(".")
    if table not in basis.specs():
        return ""
    holder = holder_title(key, basis)
    if holder and len(rest) == 1:
        return f"“{holder}”"
    field = basis.inputs.get(key) or spec_at(basis, key)
    title = field.title if field else title_of(rest[-1])
    return f"“{title}” ({holder})" if holder else f"“{title}”"


def _method_title(key: str, basis: Basis) -> str:
    try:
        return f"“{method_named(key).title}”" if key.partition(".")[0] in families() else ""
    except KeyError:
        return ""


def _option_title(key: str, basis: Basis) -> str:
    return next((f"“{spec.title}”" for name in basis.checks if (spec := spec_at(basis, f"checks.{name}.{key}"))), "")

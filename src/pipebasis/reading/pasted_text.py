"""Mends TOML that has been through Word, a PDF or Windows Explorer. Lines keep their numbers."""

import re

from pipebasis.reading.limits import DEEPEST_NESTING

_ENDS_A_VALUE = r"(?=[^\S\n]*(?:[,}\]#=\n.]|\Z))"
_PIECES = re.compile(
    "|".join(
        (
            r"""(?P<key>\b(?:file|extends|logo|logo\s*=\s*\{\s*value)[^\S\n]*=[^\S\n]*)["“](?P<path>[^"“”\n]*\\[^"“”\n]*)["”]""",
            r'''(?P<kept>\#.*|"""(?:\\[\s\S]|[^\\])*?"{3,5}|\'\'\'[\s\S]*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*')''',
            r"[“”]{3}(?P<long>[^“”]*)[“”]{3}",
            rf'[“”„"](?P<double>.{{0,2000}}?)[“”"]{_ENDS_A_VALUE}',
            rf"[‘’‚'](?P<single>.{{0,2000}}?)[‘’']{_ENDS_A_VALUE}",
            r"(?P<other>[^\x00-\x7f])",
        )
    )
)
_PLAIN = {**dict.fromkeys("−–‑", "-"), **dict.fromkeys("\u200b\u200c\u200d\u2060\ufeff\u00ad", "")}
_HINTS = (
    (r"=\s*[+-]?[0-9]+,[0-9]+\s*(#.*)?$", "Write decimals with a point."),
    (r"=\s*(True|False|TRUE|FALSE)\b", "Write true or false in lower case."),
    (r'"[^"]*\\', "In double quotes, write a backslash twice."),
    (r'=\s*"[^"]*[0-9]""', 'Write inches as "20 in".'),
    (r"""=\s*[^\s"'\[{][^"'#]*[A-Za-z%°]""", 'Text, and a quantity with its unit, go in quotes: "20 mm".'),
)


def mended(text: str) -> str:
    """What is inside plain quotes or a comment is left alone, except for the backslashes of a file's name."""
    return _PIECES.sub(_mend, text)


def _mend(piece: re.Match[str]) -> str:
    if piece["path"]:
        # "data\tie-in.csv" is TOML, but with a tab in it. Escapes are meant only if all are \\ or \uXXXX.
        escaped = "\\" not in re.sub(r"\\\\|\\u[0-9a-fA-F]{4}", "", piece["path"])
        path = piece["path"] if escaped else piece["path"].replace("\\", "/")
        return f'{mended(piece["key"])}"{path}"'
    if piece["long"] is not None:
        return f'"""{piece["long"]}"""'
    if piece["double"] is not None:
        return '"{}"'.format(re.sub(r'\\?"', r'\\"', piece["double"]))
    if piece["single"] is not None:
        return f"'{piece['single']}'"
    return piece["kept"] or (" " if piece[0].isspace() else _PLAIN.get(piece[0], piece[0]))


def too_deep(text: str) -> int | None:
    """The first line with too many open brackets, or too many parts to a key: found before a parser labours on it."""
    bare = _PIECES.sub(lambda piece: "x" + "\n" * piece[0].count("\n"), text)
    depth = 0
    for mark in re.finditer(rf"[\[\]{{}}]|(?:\.[\w \t-]++){{{DEEPEST_NESTING}}}", bare):
        depth += 1 if mark[0] in "[{" else -1
        if depth > DEEPEST_NESTING or len(mark[0]) > 1:
            return bare.count("\n", 0, mark.start()) + 1
    return None


def hint(line: str) -> str:
    """The likely cause of a line that is not TOML."""
    return next((advice for pattern, advice in _HINTS if re.search(pattern, line[:500])), "")

"""From bytes to text, without guessing at a code page."""

import codecs
import re

_MARKS = (
    *((mark, "utf-32") for mark in (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)),  # first: one starts as UTF-16's does
    *((mark, "utf-16") for mark in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)),
    (codecs.BOM_UTF8, "utf-8"),
)
# Signs that the European Windows code pages share, and those that can only be signs where they stand in a quantity.
_SURE_SIGNS = re.compile(
    rb"[\x85\x91-\x97\xa0\xb0\xb1\xb5\xb7]|(?<=[mnts])[\xb2\xb3](?![A-Za-z])|(?<=[0-9 \[(/])\xba(?=[CF])"
    rb"|\xa7(?= ?[0-9])|(?<=[0-9])\xba|(?<=[0-9 ])\xd7(?= ?10)"
)
_PLAIN_LINE = re.compile(rb"(?!\xff\xfe|\xfe\xff)[^\0]{8}")
_UTF_16_LINE = re.compile(rb"(?:[ -~]\0){3}\r\0\n\0")


def decode(data: bytes, declared: str | None = None) -> str:
    """With lines that end in \\n. Raises `ValueError`, whose message goes on from the file's name."""
    if (appended := _UTF_16_LINE.search(data) if b"\0" in data else None) and _PLAIN_LINE.match(data):
        line = data.count(b"\n", 0, appended.start()) + 1
        raise ValueError(
            f"turns to UTF-16 at line {line}, as when PowerShell's >> adds to a file; "
            "delete from there on, and add the text in an editor"
        )
    encoding = _encoding(data, _code_page(declared) if declared is not None else None)
    try:
        text = data.decode(encoding)
    except UnicodeError as error:
        raise ValueError(f"is not whole {encoding.upper()} text; save it again as UTF-8") from error
    if "\0" in text:
        raise ValueError("is not a text file")
    return re.sub(r"\r\r?\n|\r", "\n", text.lstrip("\ufeff").rstrip("\x1a"))


def _code_page(name: str) -> str:
    if re.fullmatch(r"(?i)utf-?(8|16)|(cp|windows-?)[0-9]{3,4}|latin-?[0-9]|iso-?8859-[0-9]{1,2}|mac-?roman", name):
        try:
            return codecs.lookup(name.lower().replace("windows-", "cp").replace("windows", "cp")).name
        except LookupError:
            pass
    raise ValueError(f'has encoding = "{name}", which is not a known code page; write, for example, "windows-1252"')


def _encoding(data: bytes, declared: str | None) -> str:
    if marked := next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None):
        return marked
    even, odd = data[0:200:2].count(0), data[1:200:2].count(0)
    if max(even, odd) > len(data[:200]) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        pass
    else:
        return "utf-8"  # whatever is declared: the file has been saved again since
    if declared:
        return declared
    if doubtful := re.search(rb"[\x80-\xff]", _SURE_SIGNS.sub(b" ", data)):
        line = data.count(b"\n", 0, doubtful.start()) + 1
        raise ValueError(
            f"is not UTF-8, and line {line} holds a letter that depends on the code page; save the file as UTF-8, "
            'or name its code page, as in encoding = "windows-1252"'
        )
    return "cp1252"

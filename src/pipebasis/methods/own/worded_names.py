"""A name such as `wall_loss_per_year`, which is printed as words and not as a letter with subscripts."""

import re

_GREEK = "alpha|beta|gamma|delta|epsilon|zeta|theta|kappa|lambda|sigma|omega|rho|eta|tau|phi|chi|psi"
_WORDS = re.compile(rf"(?!(?i:{_GREEK})(?:_|$))(?:[A-Za-z][a-z]{{3,}}(?:_|$)|[a-z]{{3}}_[a-z]{{4}})")


def is_words(name: str) -> bool:
    return _WORDS.match(name) is not None or (name.count("_") > 2 and len(re.findall("_[a-z]{4}", name)) > 1)


def in_words(name: str) -> str:
    """A number or a letter at its end is a subscript."""
    words = [word for word in name.split("_") if word]
    mark = f"_{words.pop()}" if words[1:] and (len(words[-1]) == 1 or words[-1].isdigit()) else ""
    return "\u00a0".join(words) + mark

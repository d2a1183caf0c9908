"""Writes the pages that come from the program's own models. Run it after changing a key, a method or a case."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from pipebasis.basis.line import Line
from pipebasis.basis.model import Basis
from pipebasis.basis.route import CheckOptions
from pipebasis.document.key_catalogue import Key, keys_of
from pipebasis.methods import all_methods
from pipebasis.methods.own.on_arrays import ONE_BY_ONE
from pipebasis.methods.own.survey import MOST_COST, MOST_POINTS
from pipebasis.situations.offered import GROUPS
from pipebasis.validation import case_modules, influence_page
from pipebasis.validation.comparison import Comparison
from pipebasis.validation.manual import manual
from pipebasis.writers.markdown import markdown_table

NOTICE = "<!-- Written by docs/generate.py. -->"


def _table(keys: Iterable[Key]) -> str:
    return markdown_table(("Key", "Default", "Meaning"), ((f"`{key.name}`", key.default, key.meaning) for key in keys))


def keys_page() -> str:
    tables: dict[str, list[Key]] = {}
    for key in keys_of(Basis):
        names = key.name.split(".")
        if names[0] != "checks" and not (names[0] == "sections" and names[2] in Line.specs()):
            depth = 2 if names[1:2] == ["NAME"] else 1
            own = Key(".".join(names[depth:]) or "NAME", key.meaning, key.default)
            tables.setdefault(".".join(names[:depth]), []).append(own)
    tables["checks.NAME"] = list(keys_of(CheckOptions))
    opening = (
        "A key with no default is needed only if a listed check uses it. A section may hold its own "
        f"tables ({', '.join(Line.specs())}), to override any of their keys. "
        "[Writing a basis](../basis.md) has the rules, "
        "and [the methods](methods.md) have further options."
    )
    return (
        "\n\n".join(
            [
                NOTICE,
                "# Keys of the basis",
                opening,
                *(f"## `[{name}]`\n\n{_table(keys)}" for name, keys in tables.items()),
            ]
        )
        + "\n"
    )


def methods_page() -> str:
    parts = [
        NOTICE,
        "# Methods and their options",
        "What each covers and leaves out is in the [validation manual](../validation.md).",
    ]
    for name, method in all_methods().items():
        criteria = ", ".join(f"`{key}` ({criterion.title})" for key, criterion in method.criteria.items())
        parts += [
            f"## `{name}`",
            f"{method.title}. Criteria: {criteria or 'those written in the basis'}.",
            _table(keys_of(method.options, without=CheckOptions)),
        ]
    return "\n\n".join(parts) + "\n"


def situation_page() -> str:
    opening = Path(__file__).with_name("situation.in").read_text(encoding="utf-8").strip()
    parts = [NOTICE, opening.format(cost=MOST_COST, points=MOST_POINTS, one=ONE_BY_ONE)]
    for title, group in GROUPS.items():
        rows = (
            (f"`situation.{name}`", one.kind.name if one.kind else "flag", one.meaning) for name, one in group.items()
        )
        parts += [f"## {title}", markdown_table(("Name", "Quantity", "Meaning"), rows)]
    return "\n\n".join(parts) + "\n"


def validation_page(comparisons: Sequence[Comparison]) -> str:
    rerun = (
        "`pipebasis validate` reruns every case on your own installation, and writes this record with your versions."
    )
    influence = "The [influence table](reference/influence.md) says which way each input moves each result."
    return f"{NOTICE}\n\n# Validation manual\n\n{rerun}\n{influence}\n\n{manual(comparisons)}"


def pages(comparisons: Sequence[Comparison]) -> dict[str, str]:
    return {
        "reference/keys.md": keys_page(),
        "reference/methods.md": methods_page(),
        "reference/situation.md": situation_page(),
        "reference/influence.md": f"{NOTICE}\n\n# Influence table\n\n{influence_page.page()}",
        "validation.md": validation_page(comparisons),
    }


if __name__ == "__main__":
    for path, text in pages([comparison for run in case_modules().values() for comparison in run()]).items():
        (Path(__file__).parent / path).write_text(text, encoding="utf-8", newline="\n")

"""What holds for the report of every basis under bases/."""

import json

import pytest
from support import EXAMPLES, example, example_report, with_example
from support.calculator import disagreements
from support.markup import chapters, parse, text_of
from support.snapshots import Html, Json, Text

from pipebasis import __version__
from pipebasis.writers.html.page import html_of
from pipebasis.writers.terminal.summary import summary_text

MAIN = "n05a/rev-a.toml"
each_example = pytest.mark.parametrize(
    "name", [*map(with_example, EXAMPLES)], ids=lambda name: name.removesuffix(".toml").replace("/", "-")
)


@each_example
def test_report(name, snapshot):
    """The main example locks the markup, chapter by chapter. The others lock what the pages say."""
    found = chapters(html_of(example_report(name), screen=False).replace(__version__, "VERSION"))
    if name != MAIN:
        assert text_of("".join(found.values())) == snapshot(extension_class=Text)
        return
    for chapter, html in found.items():
        assert html == snapshot(name=chapter, extension_class=Html)


@each_example
def test_terminal_summary(name, snapshot):
    assert summary_text(example(name)) + "\n" == snapshot(extension_class=Text)


def test_results_file(snapshot):
    results = json.loads(example(MAIN).to_json())
    assert results.pop("tool") == {"name": "pipebasis", "version": __version__}
    lists = {key: results.pop(key) for key in ("results", "outcomes", "open_items", "warnings")}
    lines = (f'"{key}": [\n' + ",\n".join(map(json.dumps, items)) + "\n]" for key, items in lists.items())
    assert json.dumps(results)[:-1] + ",\n" + ",\n".join(lines) + "}\n" == snapshot(extension_class=Json)


@pytest.mark.parametrize(("name", "units"), [*(with_example(name, "SI") for name in EXAMPLES), (MAIN, "US")])
def test_every_substitution_works_out_and_every_link_has_a_target(name, units):
    page = parse(html_of(example_report(name, units)))
    lines = {line.text: line for line in page.all("eq")}
    found = [faults for line in lines.values() if (faults := disagreements(line)) is not None]
    assert len(found) > 20
    assert [fault for faults in found for fault in faults] == []

    ids = [element.attributes["id"] for element in page.walk() if "id" in element.attributes]
    assert len(ids) == len(set(ids))
    assert {link.attributes["href"][1:] for link in page.all("a") if link.attributes["href"][0] == "#"} <= set(ids)

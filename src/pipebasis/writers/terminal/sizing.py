"""What sizing found, as plain text."""

from collections.abc import Iterator
from dataclasses import asdict

from pipebasis.calc import kinds as k
from pipebasis.document.wording.sizing import analysis_notes, block_text, what_governs
from pipebasis.engine.tally import tally
from pipebasis.study.sizing import Sized
from pipebasis.study.take_off import take_off
from pipebasis.writers.terminal.layout import aligned, paragraph


def sizing_text(sized: Sized) -> str:
    rows = [
        (size.section or "", size.title if size.section else size.key or "", size.value, what_governs(size))
        for size in sized.sizes
    ]
    head = ("Section", "Sized", "Least", "What governs: one step less")
    if not any(size.section for size in sized.sizes):
        head, rows = ("", "Key", "Found", "What governs: one step further"), rows
    blocks = [
        list(aligned([head, *rows], right=(2,))) if rows else [],
        [paragraph(block_text(block)) for block in sized.blocks],
        [paragraph(note) for note in analysis_notes(sized)],
    ]
    if any(size.title == "Cover" and size.one_less is None for size in sized.sizes):
        blocks += [["The checks ask for no more cover than the least tried. For protection, set sizing.min_cover."]]
    if not sized.blocks:
        blocks += [
            list(_take_off_lines(sized)),
            [paragraph(line) for line in _test_pressures(sized)],
            [f"With these values the verdict is {sized.results.verdict.upper()}. {tally(sized.results)}"],
        ]
    return "\n\n".join("\n".join(block) for block in blocks if block)


def _test_pressures(sized: Sized) -> Iterator[str]:
    for outcome in sized.results.outcomes:
        if outcome.name.endswith("_test_pressure") and outcome.value:
            pressure = sized.basis.display.value(outcome.value, k.PRESSURE, rounding="up")
            yield f"{outcome.aim.title}: {pressure}. {outcome.message}"


def _take_off_lines(sized: Sized) -> Iterator[str]:
    show = sized.basis.display
    heavy = ("t", 1000.0) if show.system == "SI" else ("short ton", k.MASS.shown["US"].to_si(2000))
    columns = {
        "length": (show.unit(k.LENGTH), show.unit_of(k.LENGTH).to_si(1), 0),
        "steel": (*heavy, 1),
        "concrete": (*heavy, 1),
    }
    columns |= {"anodes": ("", 1.0, 0), "anode_mass": (*heavy, 2)}
    found = [asdict(line) for line in take_off(sized.results)]
    totals = {
        name: None if any(line[name] is None for line in found) else sum(line[name] for line in found)
        for name in columns
    }
    rows = [
        (
            line["section"],
            *(
                "–" if line[name] is None else f"{line[name] / scale:.{places}f}"
                for name, (_, scale, places) in columns.items()
            ),
            "",
        )
        for line in [*found, {"section": "Total", **totals}]
    ]
    titles = (
        f"{name.replace('_', ' ').capitalize()}{f' [{unit}]' if unit else ''}" for name, (unit, *_) in columns.items()
    )
    return aligned([("Take-off", *titles, ""), *rows], right=range(1, 6))

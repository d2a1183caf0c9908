"""The matrix of load cases: what each states, and what its phase implies where it is silent."""

from collections.abc import Mapping, Sequence

from pipebasis.basis.route import Case
from pipebasis.calc.terms import Input, Term
from pipebasis.document.design_data.entries import Entries, Given, Record, about, in_parts, is_remarked, targets
from pipebasis.document.design_data.matrix import MOST_SIDE_BY_SIDE, Part, parts_of
from pipebasis.document.tables import row, table_of
from pipebasis.document.tree.blocks import Cell, Chapter, Row
from pipebasis.document.tree.text import Styled, Text, inline, spaced, stacked, symbol
from pipebasis.engine.silences import Implied, implied_in

_LABELS = {
    "title": "Title",
    "phase": "Phase",
    "content": "Contents",
    "buried": "Buried",
    "trenched": "In the open trench",
    "pressure": "Pressure",
    "temperature": "Temperature",
    "piggyback_pressure": "Piggyback's pressure",
    "piggyback_temperature": "Piggyback's temperature",
    "absorption": "Water absorption reached",
    "corrosion": "Corrosion",
    "corrosion_in_weight": "Corrosion, for weight",
    "growth": "Marine growth",
}
_ALWAYS = ("phase", "content", "buried", "pressure", "temperature", "corrosion", "growth")
_IF_SILENT = {"buried": "no", "trenched": "no", "corrosion_in_weight": "as above"}
_NOTE = (
    "What is in italics follows from the phase. Where two states are named, both are tried and the worse governs. "
    "Corrosion is a share of the allowance, and marine growth of its thickness."
)


def add_load_cases(record: Record, chapter: Chapter, inputs: Sequence[Given]) -> None:
    for n, parts in enumerate(in_parts(parts_of(record, "cases", inputs), MOST_SIDE_BY_SIDE)):
        entries = Entries(record)
        implied = {part.name: implied_in(record.basis, part.name) for part in parts}
        stated = {key for part in parts for key in part.values}
        keys = [key for key in Case.specs() if key != "storms" and (key in _ALWAYS or key in stated)]
        rows = [_row(entries, key, parts, implied) for key in keys]
        storms = [[given for key, given in part.values.items() if key.startswith("storms")] for part in parts]
        if any(storms):
            cells = (_storms(entries, given) for given in storms)
            rows.append(row("Waves + current", *cells, about=about(one for each in storms for one in each)))
        traces = (
            record.trace([*p.unseen, *(p.values[key] for key in keys if key in p.values), *own], p.unseen, right=False)
            for p, own in zip(parts, storms, strict=True)
        )
        rows.append(row(Cell("Lines", "key"), *traces, about=about(one for part in parts for one in part.unseen)))
        caption = chapter.caption("Table", "Load cases, continued" if n else "Load cases")
        head = ("Case", *(part.title for part in parts))
        chapter.add(table_of(caption, head, rows, note=entries.note(_NOTE), role="dense"))


def _row(entries: Entries, key: str, parts: Sequence[Part], implied: Mapping[str, Mapping[str, list[Implied]]]) -> Row:
    cells: list[Text] = []
    behind: list[Given] = []
    for part in parts:
        answers = implied[part.name].get(key, [])
        if given := part.values.get(key):
            open_somewhere = "; ".join(one.words for one in answers if one.words) if key == "buried" else ""
            cells.append(spaced(entries.value(given), _italic(open_somewhere)))
            behind.append(given)
            continue
        words = _IF_SILENT.get(key) or _words(entries.record, answers)
        cells.append(_italic(words) or "–")
        behind += [term.origin for one in answers for term in one.values if isinstance(term.origin, Input)]
    spec = Case.specs()[key][1]
    return row(spaced(_LABELS.get(key, spec.title), symbol(getattr(spec, "symbol", ""))), *cells, about=about(behind))


def _words(record: Record, answers: Sequence[Implied]) -> str:
    def values(terms: Sequence[Term]) -> str:
        return " and ".join(str(record.basis.display(term)).replace(" ", "\u00a0") for term in terms)

    texts = list(dict.fromkeys(", ".join(filter(None, (one.words, values(one.values)))) for one in answers))
    if len(texts) > 1:
        return f"{'; or '.join(dict.fromkeys(one.words for one in answers))}, by section"
    return texts[0] if texts else ""


def _italic(words: str) -> Text:
    return Styled("emphasis", words) if words else ""


def _storms(entries: Entries, inputs: Sequence[Given]) -> Text:
    """A storm to a line. The list itself is an input only if it has remarks."""
    by_storm: dict[str, list[Text]] = {}
    whole: Text = ""
    for given in inputs:
        if storm := given.key.partition("storms[")[2].partition("]")[0]:
            by_storm.setdefault(storm, []).append(entries.value(given))
        else:
            whole = inline(targets([given]), entries.marks(given) if is_remarked(given) else "")
    lines = [spaced(waves, "+", current) for waves, current in by_storm.values()]
    return spaced(stacked(*lines) if lines else "–", whole)

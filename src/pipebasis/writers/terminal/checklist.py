"""What `formulas` prints."""

from pipebasis.calc.phrases import counted
from pipebasis.document.citing import flag_words
from pipebasis.engine.checklist import slips
from pipebasis.engine.results import Results
from pipebasis.writers.terminal.layout import aligned, paragraph


def checklist_summary(results: Results) -> str:
    formulas = results.formulas
    confirmed, mechanics = sum(bool(used.standing.cited) for used in formulas), sum(u.is_mechanics for u in formulas)
    in_use = counted(len(formulas), "formula, table or default", "formulas, tables and defaults")
    rows = [(used.id, used.owner_name, flag_words(used.standing)) for used in results.open_formulas]
    rows += [
        (code.key, code.name, f"{len(code.pending)} to be confirmed for the edition {code.edition}")
        for code in results.codes
        if code.state == "open"
    ]
    authors = f" The author's own: {own}." if (own := sum(used.is_authors for used in formulas)) else ""
    blocks = [
        [paragraph(f"In use: {in_use}. Plain mechanics: {mechanics}.{authors} Confirmed: {confirmed}.")],
        ["Open items", *aligned(rows, indent=2)] if rows else ["No formula or edition is open."],
        [paragraph(f"Warning: {slip}") for slip in slips(results.basis, formulas)],
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block)

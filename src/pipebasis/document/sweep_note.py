"""The page of a sweep that is run on its own."""

from pipebasis.document.chapters.exhibits import add_exhibits
from pipebasis.document.front_matter import note_of
from pipebasis.document.sweep_exhibits import outcome_exhibits, utilisation_exhibits
from pipebasis.document.tree.blocks import Chapter, Prose
from pipebasis.document.tree.document import Document
from pipebasis.document.wording.sweep import sweep_tally, what_is_varied
from pipebasis.study.sweeping import Sweep


def sweep_note_of(sweep: Sweep) -> Document:
    basis = sweep.results.basis
    tag = f"{basis.document.number.value}: {basis.document.title.value}"
    chapter = Chapter("", "Sweep", "sweep", tag, new_page=False)
    chapter.add(Prose(f"{what_is_varied(sweep)} {sweep_tally(sweep, titled=True)}"))
    add_exhibits(chapter, [*utilisation_exhibits(sweep), *outcome_exhibits(sweep)], basis.display)
    return note_of(chapter, basis)

"""The studies that the basis lists."""

from collections.abc import Mapping

from pipebasis.basis.studies import Study
from pipebasis.calc.exhibits import Exhibit
from pipebasis.document.chapters.exhibits import add_exhibits
from pipebasis.document.sweep_exhibits import outcome_exhibits, utilisation_exhibits
from pipebasis.document.tornado_exhibits import tornado_exhibits
from pipebasis.document.tree.blocks import Chapter, Prose
from pipebasis.document.wording.sweep import what_is_varied
from pipebasis.engine.results import Results
from pipebasis.study.parts import Studied
from pipebasis.study.sweeping import Sweep
from pipebasis.study.tornado import Tornado


def studies_chapter(results: Results, studies: Mapping[str, Studied], chapter: Chapter) -> None:
    chapter.add(
        Prose(
            "Each study runs the checks again with some inputs changed. The studies inform the design, "
            "and do not enter its verdict."
        )
    )
    for name, study in results.basis.studies.items():
        chapter.heading(results.basis.titles.of("studies", name))
        if isinstance(studied := studies[name], Sweep):
            chapter.add(Prose(what_is_varied(studied), "lead small"))
        if exhibits := study_exhibits(studied, study, results):
            add_exhibits(chapter, exhibits, results.basis.display)
        else:
            chapter.add(Prose("There is nothing to show: none of the checks that were run has such a result."))


def study_exhibits(studied: Studied, study: Study, results: Results) -> list[Exhibit]:
    if studied is None:
        return []
    if isinstance(studied, Tornado):
        return list(tornado_exhibits(studied, study, results))
    return list(outcome_exhibits(studied) if study.outcomes.value else utilisation_exhibits(studied))

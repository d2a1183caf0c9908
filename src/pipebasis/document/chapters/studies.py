"""The studies that the basis lists."""

from pipebasis.document.blocks import Chapter, Prose
from pipebasis.engine.results import Results
from pipebasis.study.studies import study_exhibits


def studies_chapter(results: Results, chapter: Chapter) -> None:
    from pipebasis.document.chapters.exhibits import add_exhibits

    chapter.add(
        Prose(
            "Each study runs the checks again with some inputs changed. The studies inform the design, "
            "and do not enter its verdict."
        )
    )
    for name, study in results.basis.studies.items():
        chapter.heading(study.title.value if study.title else name)
        if study.vary:
            chapter.add(
                Prose(f"Varied: {'; '.join(text.replace('=', ' = ', 1) for text in study.vary.value)}.", "lead small")
            )
        if exhibits := study_exhibits(results, study):
            add_exhibits(chapter, exhibits, results.basis.display)
        else:
            chapter.add(Prose("There is nothing to show: none of the checks that were run has such a result."))

"""The documents that one run can give. It is light, since the command line reads it."""

from pipebasis.reading.problems import suggest

CALCULATION, SUMMARY, BASIS = "calculation", "summary", "basis"
WITH_RESULTS, EVERY = (CALCULATION, SUMMARY), (CALCULATION, SUMMARY, BASIS)
FILE_STEMS = {CALCULATION: "report", SUMMARY: "summary", BASIS: "basis"}


def require_document(name: str) -> None:
    if name not in EVERY:
        raise ValueError(f'"{name}" is not a document. {suggest(name, EVERY)}')

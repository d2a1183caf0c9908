"""Results as rows for a data frame: flat, in SI, of plain scalars, and with the same keys in every row."""

from collections.abc import Sequence

from pipebasis.calc.kinds import Kind
from pipebasis.calc.result import Outcome, Result

Row = dict[str, str | float | None]


def heading(name: str, kind: Kind) -> str:
    return f"{name} [{kind.si or '-'}]"


def number(value: float | None) -> float | None:
    """Never one of numpy's, and never −0."""
    return None if value is None else float(value) + 0.0


def result_rows(results: Sequence[Result], *, values: bool) -> list[Row]:
    extras = [_values(result) if values else {} for result in results]
    blank: Row = dict.fromkeys(name for extra in extras for name in extra)
    return [_result_row(result) | blank | extra for result, extra in zip(results, extras, strict=True)]


def _result_row(result: Result) -> Row:
    compared = result.demand or result.capacity
    return {
        "id": result.id,
        "check": result.check,
        "method": result.method,
        "section": result.section,
        "case": result.case,
        "criterion": result.criterion,
        "item": result.item or None,
        "state": result.state or None,
        "status": result.status,
        "utilisation": number(result.utilisation),
        "demand": number(result.demand.value) if result.demand else None,
        "capacity": number(result.capacity.value) if result.capacity else None,
        "unit": compared.unit if compared else None,
        "waived_status": result.waived_status,
        "waiver": result.waiver,
        "message": result.message,
        "remedy": result.remedy,
    }


def _values(result: Result) -> Row:
    """The unit is in the heading, since two methods may give one name to unlike things."""
    named = {f"governing {name}": term for name, term in result.governing.items()} | dict(result.values)
    return {heading(name, term.kind): number(term.value) for name, term in named.items()}


def outcome_row(outcome: Outcome) -> Row:
    return {
        "check": outcome.check,
        "section": outcome.section,
        "case": outcome.case,
        "name": outcome.name,
        "value": number(outcome.value),
        "provided": number(outcome.provided.value) if outcome.provided else None,
        "unit": outcome.unit,
        "message": outcome.message,
    }

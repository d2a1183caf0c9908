"""An own check's calculation as it is written, whatever of it a run has reached."""

from typing import TYPE_CHECKING, NoReturn
from weakref import WeakKeyDictionary

from pipebasis.calc.terms import Unsupported
from pipebasis.engine.check_run import CheckRun
from pipebasis.engine.marks import OWN
from pipebasis.situations.situation import Situation

if TYPE_CHECKING:
    from pipebasis.methods.own.statement import Statement

_KEPT: "WeakKeyDictionary[CheckRun, Statement]" = WeakKeyDictionary()


def statement_of(run: CheckRun) -> "Statement | None":
    """None for any other method."""
    if run.worked and run.method.name == OWN and run not in _KEPT:
        _KEPT[run] = _statement(run)
    return _KEPT.get(run)


def _statement(run: CheckRun) -> "Statement":
    from pipebasis.methods.own.check import OwnCheck  # these import pint
    from pipebasis.methods.own.statement import Statement

    options, s = run.worked[0].options, run.worked[0].situation
    apart = Situation(s.basis, s.section, s.case)  # so that nothing read here counts as used
    return Statement(options, OwnCheck(options, _not_worked).proved(run.name, apart), apart)


def _not_worked(name: str, s: Situation) -> NoReturn:
    raise Unsupported(name)

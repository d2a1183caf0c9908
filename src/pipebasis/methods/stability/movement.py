"""Adds up the lateral movement of a section, over its cases and over the checks that estimate it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Annotated, Any, ClassVar

from pipebasis.basis.line import OptionalTerm
from pipebasis.basis.model import Basis
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import total
from pipebasis.calc.citations import derived, project_choice
from pipebasis.calc.phrases import listed
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Found, Term, constant
from pipebasis.codes.dnv_f109 import generalised
from pipebasis.methods import title_of_check
from pipebasis.methods.method import Criterion, Method, Worked
from pipebasis.methods.stability.irregular_sea import StormOptions
from pipebasis.methods.stability.lateral import allowance
from pipebasis.reading.fields import Quantity
from pipebasis.situations.situation import Situation

TOTAL = "total_displacement"
CRITERION = Criterion("Displacement over all cases")

TEN = constant(
    "Y_Σ",
    "Displacement allowed over all cases, in diameters",
    10.0,
    k.NUMBER,
    generalised.METHOD.named("dnv_f109.total_displacement"),
)
_NO_ESTIMATE = ("stability.e305-simplified", "stability.e305-generalised", "stability.scandinavian")
_NO_MOVEMENT = ("stability.f109-absolute", "stability.force-balance")


class MovementOptions(StormOptions):
    """Of a method that estimates how far the pipe moves."""

    criterion: ClassVar[str]  # of the case alone
    allowed_displacement: Term
    allowed_total_displacement: Annotated[
        OptionalTerm,
        Quantity(
            k.NUMBER, "Y_Σ", "Displacement allowed over all cases (diameters, or a length)", 10, also=k.LENGTH, above=0
        ),
    ] = None

    @property
    def estimates(self) -> bool:
        """Whether the movement is that of a whole storm."""
        return True

    def one_case(self, sheet: Sheet, s: Situation) -> Callable[[], Term | None]:
        """Enters the case's own result, and gives a way to its movement. That is None if it is not known."""
        raise NotImplementedError


@dataclass(frozen=True)
class _Share:
    case: str
    check: str
    moved: Term | None
    diameter: Term | None
    state: str = ""
    needs_weight: bool = False  # it has no estimate because the pipe is too light for the method


def cases_moved(s: Situation) -> dict[str, list[str]]:
    """The cases in which some check lets the section move, each with the checks that estimate how far."""
    found = {}
    for name, case in s.basis.cases.items():
        if not case.storms or (case.buried.value and (cover := s.get("section.cover")) and cover.value > 0):
            continue
        checks = {
            key: one for key, one in s.basis.checks.items() if one.takes_section(s.section) and one.takes_case(name)
        }
        methods = {one.method.value for one in checks.values() if one.takes_criteria("lateral")}
        estimating = [key for key, one in checks.items() if isinstance(one, MovementOptions) and one.estimates]
        if estimating or (methods.intersection(_NO_ESTIMATE) and methods.isdisjoint(_NO_MOVEMENT)):
            found[name] = estimating
    return found


def fill(sheet: Sheet, s: Situation, options: MovementOptions) -> None:
    """Every check gives the whole sum, in the last of its cases, so that none can pass when it is run alone."""
    alone = replace(sheet, criteria=(options.criterion,))  # it shares the results and the warnings
    estimate: Callable[[], Term | None] = _not_known
    with alone.attempting():
        estimate = options.one_case(alone, s)
    if not sheet.wants(TOTAL):
        return
    cases = cases_moved(s)
    own = [case for case, checks in cases.items() if sheet.check in checks]
    if not own or (len(cases) < 2 and not options.allowed_total_displacement):
        sheet.not_applicable("The pipe moves in no more than one case.", TOTAL)
    elif s.case != own[-1]:
        sheet.not_applicable(f"The sum is given in case “{s.basis.titles.case(own[-1])}”.", TOTAL)
    elif sheet.results[options.criterion].status == "not_applicable":
        sheet.not_applicable("The pipe is buried.", TOTAL)
    else:
        shares = [_Share(s.case, sheet.check, estimate(), s.bundle.diameter)]
        for case, check in _others(s, sheet.check):
            if s.trials and check != sheet.check and not _may_pass(s.basis, options, shares):
                break  # the trial is lost, and another check may be slow
            shares.append(_share(s, case, check))
        _enter(sheet, s.basis, options, sorted(shares, key=lambda share: list(cases).index(share.case)))


def _not_known() -> None:
    return None


def rests_on_weight(worked: Worked[Any]) -> bool:
    """Whether weight can settle the sum. It cannot where a case lacks an estimate for another reason."""
    if worked.worst(TOTAL).status == "not_applicable":
        return False
    shares = (_share(worked.situation, *other) for other in _others(worked.situation, worked.sheet.check))
    return all(share.moved or share.needs_weight for share in shares)


def _others(s: Situation, own: str) -> list[tuple[str, str]]:
    """The other pairs of case and check, with this check's first. A case that none estimates has no name for it."""
    pairs = [(case, check) for case, checks in cases_moved(s).items() for check in checks or [""]]
    return sorted((pair for pair in pairs if pair != (s.case, own)), key=lambda pair: pair[1] != own)


def _may_pass(basis: Basis, options: MovementOptions, shares: list[_Share]) -> bool:
    known = all(share.moved for share in shares)
    return known and sum(term.value for term in _by_case(basis, shares)) <= _allowed(options, shares).value


def _enter(sheet: Sheet, basis: Basis, options: MovementOptions, shares: list[_Share]) -> None:
    allowed = _allowed(options, shares)
    unknown = [share for share in shares if not share.moved]
    if parts := _by_case(basis, shares):
        whole = total("y_Σ", "Displacement over all cases", parts)
        if unknown:
            lacking = listed([*dict.fromkeys(f"“{basis.titles.case(share.case)}”" for share in unknown)])
            origin = Found(f"It may be more, since an estimate is lacking for {lacking}.", (whole,), _ADDED)
            whole = Term("y_min", "Minimum displacement over all cases", whole.value, k.LENGTH, origin)
        sheet.compare(TOTAL, whole, allowed)
    for share in unknown:
        case = basis.titles.case(share.case)
        reason = (
            f"“{title_of_check(share.check, basis)}” gives no displacement for case “{case}”. Settle its result there."
            if share.check
            else f"Case “{case}” is checked only by a method that lets the pipe move an unknown distance. Add it "
            "to the cases of this check."
        )
        sheet.not_evaluated(TOTAL, reason, allowed)


def _by_case(basis: Basis, shares: list[_Share]) -> list[Term]:
    """The greatest displacement of each case that has one."""
    greatest: dict[str, Term] = {}
    for share in shares:
        case, moved = share.case, share.moved
        if moved and (case not in greatest or moved.value > greatest[case].value):
            number = [*greatest, case].index(case) + 1
            state = f", with the pipe {share.state}" if share.state else ""
            check, label = title_of_check(share.check, basis), f"Displacement, {basis.titles.case(case)}"
            origin = Found(f"By “{check}”, where the pipe moves most{state}.", (moved,), _ADDED)
            greatest[case] = Term(f"y_{number}", label, moved.value, k.LENGTH, origin)
    return list(greatest.values())


def _allowed(options: MovementOptions, shares: list[_Share]) -> Term:
    least = min(filter(None, (share.diameter for share in shares)), key=lambda term: term.value)
    origin = Found("The minimum of those cases.", (least,), derived("geometry"))
    D = Term("D_Σ", "Total diameter", least.value, least.kind, origin)
    given = options.allowed_total_displacement
    limits = (allowance(one, D) for one in ([given] if given else [TEN, options.allowed_displacement]))
    return max((one["allowed_displacement"] for one in limits), key=lambda term: term.value)


def _share(s: Situation, case: str, check: str) -> _Share:
    """In the worst state of that case, whatever the state of this one."""
    key = (TOTAL, case, check, *((name, term.value) for name, term in s.trials.items()))
    if check and key not in s.kept:
        worked = _ALONE.work(check, s.in_case(case), s.basis.checks[check])
        result = worked.worst()
        moved = None if worked.situation.problems else result.demand
        s.kept[key] = _Share(case, check, moved, result.values.get("diameter"), result.state, result.status == "fail")
    share: _Share = s.kept.get(key, _Share(case, check, None, None))
    return share


def _alone(sheet: Sheet, s: Situation, options: MovementOptions) -> None:
    own = replace(sheet, criteria=(options.criterion,), results={})
    moved = options.one_case(own, s)()
    if own.results[options.criterion].status == "not_applicable":
        sheet.not_applicable("The pipe is buried.")
    elif moved:
        sheet.compare(TOTAL, moved, _UNBOUNDED, values={"diameter": s.bundle.diameter})
    elif own.results[options.criterion].status == "fail":
        sheet.no_capacity(TOTAL, "", None)
    else:
        sheet.not_evaluated(TOTAL, "", None)


# As a method, so that the state that moves most is found as every worst state is.
_UNBOUNDED = constant("y_max", "No limit", 1e9, k.LENGTH, derived())
_ALONE: Method[Any] = Method("stability.movement", "", "", "", "", {TOTAL: CRITERION}, MovementOptions, _alone)


_ADDED = project_choice(
    "Every case of a section moves the pipe the same way, so their displacements add. Checks of one case are "
    "alternatives, of which the maximum counts."
).named("displacement.sum_over_cases", "Displacement summed over the cases", _enter, _by_case)

"""What the client's account of a diff calls each thing: by the title that it has in its own revision."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from pipebasis.basis.editing import part_at, spec_at
from pipebasis.basis.model import Basis
from pipebasis.basis.titles import title_of, words_of
from pipebasis.calc.terms import Input
from pipebasis.methods import declared_by, method_named, title_of_check
from pipebasis.methods.fatigue.miner_sum import ALL_CHECKS
from pipebasis.methods.own.calculation import step_title
from pipebasis.methods.own.called import called_in
from pipebasis.methods.own.options import OwnCriterion, OwnStep
from pipebasis.reading.estimates import Estimated
from pipebasis.reading.fields import Choice
from pipebasis.reading.tables import Heading
from pipebasis.review.comparison import Diff, OutcomeMove
from pipebasis.review.confirmation_changes import KEY as CONFIRMATIONS
from pipebasis.review.input_changes import Change, InputChanges
from pipebasis.review.own_formulas import inner, is_formula, own_at
from pipebasis.review.renames import new_id

_TITLED = ("sections", "cases", "metocean", "soils", "studies")
_REFERS_TO = {"sections": "sections", "cases": "cases", "metocean": "metocean", "soil": "soils", "backfill": "soils"}
# Titles that speak to the author.
_PLAINER = {("studies", "vary"): "Swept", ("waivers", "result"): "Accepts", ("waivers", "hold"): "Accepts the hold on"}
_OF_A_CRITERION = {"valid": "Range of validity", "applies": "Condition for applying"}
_OWN_WORDS = ("title", "reason", "approver", "remarks")


@dataclass(frozen=True)
class DiffTitles:
    diff: Diff

    @cached_property
    def revisions(self) -> tuple[str, str]:
        old, new = (side.basis.document.revision for side in (self.diff.old, self.diff.new))
        return (f"Rev. {old}", f"Rev. {new}") if old and new and old != new else ("Before", "After")

    @cached_property
    def changes(self) -> list[Change]:
        """The inputs of the diff, with titles for the names and keys in their values and details."""
        diff = self.diff
        worded = {
            (one.key, one.kind): one
            for one in _ForTheClient(diff.old_renamed, diff.new.basis, self)
            if one.key != CONFIRMATIONS
        }
        return [
            self._rename(one) if one.kind == "renamed" else worded.get((one.key, one.kind), one) for one in diff.inputs
        ]

    def _rename(self, change: Change) -> Change:
        table, old = change.key.partition(".")[0], self.diff.old.basis
        if inner(change.key):  # in an own calculation, where it is the symbol that changes
            return replace(change, old=f"“{change.old}” to “{change.new}”")
        was = title_of_check(change.old, old) if table == "checks" else old.titles.of(table, change.old)
        now = self.part(table, change.new)
        return replace(change, title=change.title.replace("Metocean", "Metocean data"), old=was, new=now)

    def basis_with(self, key: str, *, old: bool = False) -> Basis:
        """The revision asked for, unless only the other has the key."""
        first, second = (self.diff.old_renamed, self.diff.new.basis)[:: 1 if old else -1]
        return first if part_at(first, key) is not None or part_at(second, key) is None else second

    def method(self, check: str, *, old: bool = False) -> str:
        basis = self.basis_with(key := f"checks.{check}", old=old)
        title, own = method_named(basis.checks[check].method.value).title, own_at(basis, key)
        return f"{title}, {words_of(own.calculation.value)}" if own and own.calculation else title

    def check(self, name: str, *, old: bool = False) -> str:
        """A title of the author's may outlast the method, or be shared, and then it does not say enough."""
        basis = self.basis_with(f"checks.{name}", old=old)
        if name not in basis.checks:
            return title_of(name)
        title = title_of_check(name, basis)
        if name in self.diff.other_method and title != (method := self.method(name, old=old)):
            return f"{title} ({method})"
        shared = any(other != name and title_of_check(other, basis) == title for other in basis.checks)
        return f"{title} ({name.replace('_', ' ')})" if shared else title

    def criterion(self, check: str, name: str, *, old: bool = False) -> str:
        options = self.basis_with(f"checks.{check}", old=old).checks.get(check)
        found = declared_by(options).criteria.get(name) if options else None
        return found.title if found else title_of(name)

    def part(self, table: str, name: str) -> str:
        if table == "checks":
            return self.check(name)
        basis = self.basis_with(f"{table}.{name}")
        if table in _TITLED:
            return basis.titles.of(table, name)
        part = part_at(basis, f"{table}.{name}")
        if isinstance(part, OwnStep | OwnCriterion):
            return step_title(name, part)
        own = part.get("title") if isinstance(part, dict) else getattr(part, "title", None)
        return str(own.value) if isinstance(own, Input) and own.value else title_of(name)

    def place(self, result_id: str) -> str:
        _, section, case, _, *item = result_id.split("/", 4)
        items = ("all checks" if one == ALL_CHECKS else one for one in item)
        return "; ".join((self.part("sections", section), self.part("cases", case), *items))

    def result(self, result_id: str, *, old: bool = False) -> str:
        check, _, _, criterion, *_ = result_id.split("/")
        title, what = self.check(check, old=old), self.criterion(check, criterion, old=old)
        return f"“{title if what.casefold() in title.casefold() else f'{title}: {what}'}” ({self.place(result_id)})"

    def aims(self, move: OutcomeMove) -> tuple[str, str]:
        """What each revision calls a design outcome."""
        runs = (
            run for run in self.diff.old.results.checks.values() if new_id(self.diff.renames, run.name) == move.check
        )
        found = (one for run in runs for one in run.outcomes if self.diff.new_outcome(run.name, one.name) == move.name)
        was = next((one.aim for one in found), move.aim)
        return was.title, move.aim.title

    def holders(self, key: str) -> list[str]:
        """The named parts that a key lies in, or is: a section, a check, a layer, a waiver."""
        basis, names = self.basis_with(key), key.partition("[")[0].split(".")
        return list(self._holders(basis, names))

    def _holders(self, basis: Basis, names: list[str]) -> Iterator[str]:
        for n in range(1, len(names)):
            table = ".".join(names[:n])
            if not isinstance(part_at(basis, table), dict):
                continue
            if table in ("codes", "document.abbreviations", "references"):
                yield names[n].replace("_", " ")
            elif not _has_its_own_title(table):
                yield self.part(table, names[n])

    def input(self, key: str, title: str = "") -> str:
        if not title:
            given = self.diff.new.basis.inputs.get(key) or self.diff.old_renamed.inputs.get(key)
            spec = spec_at(self.basis_with(key), key)
            title = given.title if given else spec.title if spec else title_of(key.rpartition(".")[2])
        title = _PLAINER.get((key.partition(".")[0], key.rpartition(".")[2]), title)
        if is_formula(self.basis_with(key), key):
            title = _OF_A_CRITERION.get(key.rpartition(".")[2], title)
        holders = "; ".join(self.holders(key))
        return f"{title} ({holders})" if holders else title

    def change(self, change: Change) -> str:
        if self.is_method(change):
            return "Method of a check"
        if change.kind == "renamed" and _has_its_own_title(change.key.rpartition(".")[0]):
            return self.input(change.key)
        if self.is_whole(change) and (holders := self.holders(change.key)):
            *outer, own = holders
            return f"{change.title} “{own}”" + f" ({'; '.join(outer)})" * bool(outer)
        return self.input(change.key, change.title)

    def is_method(self, change: Change) -> bool:
        return change.kind == "changed" and change.key.removeprefix("checks.") in self.diff.other_method

    def is_formula(self, change: Change) -> bool:
        """One formula of the author's, or one list of conditions, that now says something else."""
        return change.may_move_results and is_formula(self.basis_with(change.key), change.key)

    def own_part(self, key: str) -> str:
        """The step or criterion of an own calculation that a key lies in, with its check."""
        check, *parts = self.holders(key)
        return f"“{parts[0]}” of “{check}”" if parts else f"“{check}”"

    def is_whole(self, change: Change) -> bool:
        """It is of a named part, such as a section, and not of a value in one."""
        basis = self.basis_with(change.key)
        return change.key not in basis.inputs and isinstance(part_at(basis, change.key.rpartition(".")[0]), dict)

    @cached_property
    def _by_key(self) -> dict[str, Change]:
        return {change.key: change for change in self.changes if change.kind != "renamed"}

    def cause(self, key: str) -> str:
        change = self._by_key[key]
        return self.input(key, "Method") if self.is_method(change) else self.change(change)

    def waived(self, subject: str, *, hold: bool) -> str:
        """What a waiver names, where any part may be a wildcard."""
        if hold:
            wild = " ".join(title_of(part) for part in subject.split(".") if part != "*").replace("*", "…")
            return f"every input under “{wild or 'the basis'}”" if "*" in subject else self.input(subject)
        if "*" not in subject and subject.count("/") >= 3:
            return self.result(subject)
        check, section, case, criterion, *items = (*subject.split("/"), *["*"] * (3 - subject.count("/")))
        named = (
            (check, "check", self.check(check)),
            (criterion, "criterion", self.criterion(check, criterion)),
            (section, "section", self.part("sections", section)),
            (case, "case", self.part("cases", case)),
        )
        words = (f"every {noun}" if name == "*" else title.replace("*", "…") for name, noun, title in named)
        return "; ".join((*words, *items))


def _has_its_own_title(table: str) -> bool:
    """Of the items in a table: a datum, or an input, table or example of an own calculation."""
    names = table.split(".")
    return (names[0], len(names)) == ("data", 2) or (
        names[0] == "checks" and names[2:] in (["inputs"], ["tables"], ["examples"])
    )


@dataclass(frozen=True)
class _ForTheClient(InputChanges):
    titles: DiffTitles

    def label(self, given: Input[Any], table: str) -> str:
        between = self.titles.holders(given.key)[len(self.titles.holders(table)) :]
        names = given.key.split(".")
        if isinstance(spec_at(self.titles.basis_with(table), table), Estimated):
            return names[-1] * (given.key != table)
        title = _PLAINER.get((names[0], names[-1]), given.title)
        return f"{title} ({'; '.join(between)}):" if between else f"{title}:"

    def is_listed(self, basis: Basis, key: str) -> bool:
        """A formula is typeset elsewhere, with its units."""
        is_typeset = is_formula(basis, key) or (own_at(basis, key) and inner(key).split(".")[2:3] == ["empirical"])
        return super().is_listed(basis, key) and not is_typeset

    def name_in_formula(self, name: str, key: str) -> str:
        basis = self.new if name in part_at(self.new, key) else self.old
        own = own_at(basis, key)
        return called_in(basis, own, name).title if own else name

    def column(self, heading: Heading) -> str:
        return heading.title

    def text(self, given: Input[Any]) -> str:
        names = given.value if isinstance(given.value, tuple) else (given.value,)
        if not given.kind and all(isinstance(name, str) for name in names):
            titles = [self._named(given, name) for name in names]
            if titles != list(names):
                return ("; " if any("," in title for title in titles) else ", ").join(titles)
        return super().text(given)

    def _named(self, given: Input[Any], name: str) -> str:
        """The title of what a value refers to, or else the value."""
        titles, old = self.titles, given is self.old.inputs.get(given.key)
        basis = self.old if old else self.new
        table, *rest = given.key.split(".")
        match table, rest:
            case "checks", [check, "method"]:
                return titles.method(check, old=old)
            case "checks", [check, "calculation"] if check in titles.diff.other_method:
                return titles.method(check, old=old)
            case "checks", [_, _, _, *_] if own_at(basis, given.key):  # the author's words name no other part
                return name
            case "checks", [check, "criteria"]:
                return titles.criterion(check, name, old=old)
            case "sections" | "checks" | "studies", [_, field] if field in _REFERS_TO:
                return titles.part(_REFERS_TO[field], name)
            case "checks" | "studies", [_, *_, field] if field not in _OWN_WORDS and name in basis.checks:
                return name if isinstance(spec_at(basis, given.key), Choice) else titles.check(name, old=old)
            case "studies", [_, "vary"]:
                key, _, values = name.partition("=")
                span, _, count = values.strip().partition(":")
                return f"{titles.input(key.strip())}, {span.replace('..', ' to ')}" + f" in {count} values" * bool(
                    count
                )
            case "waivers", [_, "result" | "hold" as field]:
                return titles.waived(name, hold=field == "hold")
            case "waivers", [_, "utilisation"]:
                return name.replace("_", " ")
        return name.replace("_", " ") if isinstance(spec_at(basis, given.key), Choice) else name

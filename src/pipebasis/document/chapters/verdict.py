"""The banners that open the summary: the verdict, with all that qualifies it, and the waivers."""

from collections.abc import Mapping

from pipebasis.calc.display import utilisation_text
from pipebasis.calc.phrases import counted, listed, shortened
from pipebasis.document import anchors
from pipebasis.document.citing import confirming_tally
from pipebasis.document.tree.blocks import Banner
from pipebasis.document.tree.text import Badge, Link, Text, spaced, strong
from pipebasis.document.wording.authors import is_formula
from pipebasis.document.wording.messages import for_the_client
from pipebasis.document.wording.names import input_title, place
from pipebasis.document.wording.results import grouped_warnings
from pipebasis.engine.results import Results
from pipebasis.engine.tally import open_tally, tally
from pipebasis.engine.waiving import Ruling
from pipebasis.methods import title_of_check

_VERDICTS = {
    "pass": ("✓ Pass", "The design meets every criterion that was checked."),
    "fail": ("✗ Fail", "The design does not meet every criterion."),
    "incomplete": ("▲ Incomplete", "Nothing fails, but the design is not shown to pass."),
}
_WAIVED, _LAPSED = Badge("waived", "● Waived"), Badge("fail", "✗ Waiver lapsed")
_MOST_NAMED = 4
_LONGEST_DEPARTURE = 160  # letters


def verdict_banner(results: Results, *, brief: bool) -> Banner:
    basis, (label, meaning) = results.basis, _VERDICTS[results.verdict]
    waived = [ruling for ruling in results.waivers if ruling.state == "in_force"]
    if results.verdict == "pass" and waived:
        label += f", with {counted(len(waived), 'waiver')}"
        if any(result.waiver for result in results):
            meaning = "The design meets every criterion that was checked, except those that are waived below."
    departs = departures_by_title(results)
    if brief and departs:
        more = f" The cover lists {counted(len(departs) - 1, 'more departure')}." if departs[1:] else ""
        departs = [shortened(departs[0], _LONGEST_DEPARTURE) + more]
    lines: list[Text] = [f"{meaning} {tally(results)}", *departs]
    warned = len(grouped_warnings(results.warnings))
    held = [input_title(given, basis) for given in results.open_items if given.status == "hold"]
    cautions = spaced(
        open_tally(results),
        confirming_tally(results),
        f"There {'is' if warned == 1 else 'are'} {counted(warned, 'warning')}." if warned else "",
    )
    lines += [spaced(cautions, Link(anchors.OPEN_ITEMS, "See the open items."))] if cautions else []
    lines += [spaced(strong("On hold:"), f"{listed(held, _MOST_NAMED)}.")] if held and not brief else []
    return Banner(results.verdict, label, lines, large=True)


def departures_by_title(results: Results) -> list[str]:
    """How this run differs from the basis as it is filed."""
    basis = results.basis
    only = "; ".join(title_of_check(name, basis) for name in results.only)
    lines = [f"Only these checks were run: {only}."] if only else []
    for key, value in basis.settings.items():
        title = input_title(basis.inputs[key], basis) if key in basis.inputs else for_the_client(key, basis)
        whole = is_formula(key) or (isinstance(value, Mapping) and "value" not in value)
        lines.append(f"Set for this run: {title}" + ("" if whole else f" = {_words(value)}"))
    return lines


def _words(value: object) -> str:
    if isinstance(value, Mapping):
        return _words(value["value"]) if "value" in value else "a table"
    return ", ".join(map(_words, value)) if isinstance(value, list | tuple) else str(value)


def waiver_banners(results: Results, most: int) -> list[Banner]:
    """Those that have lapsed come first. Past `most`, they are counted."""
    rulings = [ruling for state in ("lapsed", "in_force") for ruling in results.waivers if ruling.state == state]
    banners = [_waiver_banner(ruling, results) for ruling in rulings[:most]]
    if rest := rulings[most:]:
        lapsed = sum(ruling.state == "lapsed" for ruling in rest)
        noun = "further waiver" if banners else "waiver"
        counts = (lapsed, "has lapsed", "have lapsed"), (len(rest) - lapsed, "is in force", "are in force")
        said = listed([counted(n, f"{noun} {one}", f"{noun}s {many}") for n, one, many in counts if n])
        label = _LAPSED if lapsed else _WAIVED
        line = spaced(strong(f"{said}."), Link(anchors.WAIVERS, "The open items give each, with its reason."))
        banners.append(Banner(label.status, label, [line]))
    return banners


def _waiver_banner(ruling: Ruling, results: Results) -> Banner:
    basis = results.basis
    remark = for_the_client(ruling.remark, basis)
    covered = [_covered(one, ruling, results) for one in ruling.covers[:_MOST_NAMED]]
    covered += [counted(more, "other")] if (more := len(ruling.covers) - len(covered)) else []
    if ruling.state == "lapsed":
        what = remark
    elif ruling.accepted == "hold":
        what = f"The hold on {listed(covered)} is accepted."
    else:
        how = "as" if isinstance(ruling.accepted, str) else "at"
        what = f"{listed(covered)} {'are' if covered[1:] else 'is'} accepted {how} {ruling.accepted_text}."
    lines: list[Text] = [strong(what), f"{ruling.reason} (Approved by {ruling.approver}.)"]
    lines += [remark] if remark and remark != what else []
    label = _LAPSED if ruling.state == "lapsed" else _WAIVED
    return Banner(label.status, label, lines, about=f"waivers.{ruling.name}")


def _covered(one: str, ruling: Ruling, results: Results) -> str:
    basis = results.basis
    if ruling.accepted == "hold":
        return input_title(basis.inputs[one], basis)
    result = results[one]
    run = results.checks[result.check]
    stands = f" at {utilisation_text(result.utilisation)}" if result.utilisation and ruling.is_wild else ""
    return f"{run.title}: {run.method.criteria[result.criterion].title} ({place(result, basis)}){stands}"

"""The fatigue life of a free span to DNV-RP-F105."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.exhibits import Axis, Chart, Exhibit, Rule, Series
from pipebasis.calc.maths import unit
from pipebasis.calc.replay import Array, Replay
from pipebasis.calc.result import Result
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Computed, Term
from pipebasis.methods.charts import given_rule
from pipebasis.methods.method import Criterion, Method, Worked, governing
from pipebasis.methods.span.allowable_span import (
    ALLOWABLE_SPAN,
    NO_SPAN_PASSES,
    has_spans,
    lacks_spans,
    remedy_with_supports,
    with_survey,
)
from pipebasis.methods.span.f105_model.beam import Buckled
from pipebasis.methods.span.f105_model.damage import CRITERIA, Options, Phase
from pipebasis.methods.span.f105_model.length_search import SOUND, SpansToCheck
from pipebasis.methods.span.f105_model.life import Life, found_allowable
from pipebasis.methods.span.span_listing import Spans
from pipebasis.situations.situation import Situation

_WORDS = {"inline": "In line", "crossflow": "Cross-flow"}
_LONGEST_LIFE = unit(1e6, "yr")


def fill(sheet: Sheet, s: Situation, options: Options) -> None:
    if options.spans_from and not options.spans_case:
        why = "Damage is summed over the cases, so each span must keep one length: name the case to take it from."
        s.refuse(f"checks.{sheet.check}.spans_case", f"missing. {why}")
    if not has_spans(sheet, s, options):
        return
    sheet.steered_by(options.ends, options.sag, options.definition)
    asked, phase = SpansToCheck.of(s, sheet.check, options), Phase(sheet, s, options)
    life = Life(phase)
    life.enter(asked)
    if any(earlier.s.phase == "operation" and earlier.s.case not in options.exposure for earlier in life.before):
        sheet.warn("The damage of an earlier case is added for a whole design life. Give each case its exposure.")
    _warn_of_second_mode(phase, asked)


def _warn_of_second_mode(phase: Phase, asked: SpansToCheck) -> None:
    n, variant = int(np.argmax(np.nan_to_num(asked.lengths))), phase.variants[0]
    try:
        V, onset, alpha = variant.replayed(
            lambda cell: [cell.values["inline"]["reduced_velocity"], cell.curves.inline_onset, cell.flow_ratio],
            asked.lengths[n],
            asked.gaps[n],
        )
    except Buckled:
        return
    if ((V / phase.options.mode_ratio.value > onset) & (alpha > 0.5)).any():
        phase.sheet.warn("The fastest flows reach the onset of the second in-line mode, which this check leaves out.")


def _life(worked: Worked[Options]) -> tuple[Life, SpansToCheck]:
    phase = Phase(worked.sheet, worked.situation, worked.options)
    return Life(phase), SpansToCheck.of(worked.situation, worked.sheet.check, worked.options)


def _allowables(worked: Worked[Options], _: Spans | None = None) -> Array:
    """For each surveyed span: the lesser of those at the two nearest of three gaps, or its own length if it passes."""
    life, asked = _life(worked)
    nodes = np.unique(np.quantile(asked.gaps, (0, 0.5, 1), method="nearest"))
    at_nodes = life.allowable(nodes, coarse=True)
    sides = (at_nodes[np.searchsorted(nodes, asked.gaps, "right") - 1], at_nodes[np.searchsorted(nodes, asked.gaps)])
    troubled = {result.item for result in worked.results() if result.status != "pass"}
    assert asked.spans
    passing = np.array([name not in troubled for name in asked.spans.names])
    return np.asarray(np.maximum(np.minimum(*sides), np.where(passing, asked.lengths, 0)))


def design(worked: Worked[Options]) -> None:
    if lacks_spans(worked):
        return
    sheet, (life, asked) = worked.sheet, _life(worked)
    if asked.spans:
        allowable = _allowables(worked)
        found = found_allowable(float(allowable.min()), asked.spans.source, "This is the least over the spans' gaps.")
        remedy_with_supports(worked, asked.spans, allowable)
    else:
        found = life.allowable_term(asked.terms(0)[1]) if asked.length else worked.worst().capacity
        sheet.remedy(f"Spans no longer than {sheet.show(found, 'down')}." if found else NO_SPAN_PASSES)
    given = asked.terms(int(np.argmax(np.nan_to_num(asked.lengths))))[0]
    sheet.outcome(ALLOWABLE_SPAN, found, given, None if found else "No length passes within the formulas' range.")


def illustrate(run: Sequence[Worked[Options]]) -> Iterator[Exhibit]:
    worked = governing(run)
    life, asked = _life(worked)
    lead = worked.worst()
    span, gap, _ = asked.terms(asked.spans.names.index(lead.item) if asked.spans and lead.item else 0)
    if allowable := life.allowable_term(gap):
        yield _life_against_span(life, gap, allowable, span, lead)
    for criterion in CRITERIA:
        in_full = [(w, r) for w in run for r in w.results(criterion) if "amplitude" in r.values]
        if in_full:
            yield _response(*max(in_full, key=lambda found: found[1].gravity))


def _life_against_span(life: Life, gap: Term, allowable: Term, span: Term | None, lead: Result) -> Chart:
    phase, ends = life.phase, [allowable.value, *([span.value] if span else [])]
    lengths = np.linspace(0.6 * min(ends), 1.4 * max(ends), 50)
    found = life.assess(lengths, np.full_like(lengths, gap.value))
    with np.errstate(divide="ignore"):
        lives = phase.allowable_damage.value * phase.exposure.value / found.damage
    lives = np.where((found.state == SOUND) & found.known & (lives < 1e3 * _LONGEST_LIFE), lives, np.nan)
    drawn = lives[np.isfinite(lives)]
    top = min(2 * drawn.max(), max(_LONGEST_LIFE, 10 * drawn.min())) if drawn.size else 0
    return Chart(
        f"Factored fatigue life against span, section {lead.section}, case {lead.case}",
        Axis("Span", k.LENGTH),
        Axis("Factored life", k.LIFE, log=True, top=max(top, 10 * phase.exposure.value)),
        tuple(Series(_WORDS[name], lengths.tolist(), lives[c].tolist()) for c, name in enumerate(CRITERIA)),
        (Rule("Exposure", "y", phase.exposure.value), *given_rule(span, lead.item or "Given")),
        "Lives are reduced for the damage of earlier cases. A curve is missing where the span does not move in that "
        "direction, and ends with the formulas' range.",
    )


def _response(worked: Worked[Options], result: Result) -> Chart:
    """The response model, with the part of it that the long-term sea reaches."""
    phase, values, name = _life(worked)[0].phase, result.values, result.criterion
    at = {key: term.value for key, term in result.governing.items()}
    variant = next(
        v for v in phase.variants if at == {"depth": v.depth.value, **{n: t.value for n, t in v.pipe.contents.items()}}
    )

    def ends(cell: Any) -> list[Term]:
        return [cell.values[name]["reduced_velocity"]]

    [reached] = variant.replayed(ends, values["span"].value, values["gap"].value)
    V, amplitude = values["reduced_velocity"], values["amplitude"]
    assert isinstance(amplitude.origin, Computed)
    model = Replay([amplitude], [V])
    whole = np.linspace(0, max(5.0 if name == "inline" else 17.0, 1.05 * reached.max()), 341)
    within = np.linspace(reached.min(), reached.max(), 12)
    return Chart(
        f"{_WORDS[name]}: the response model and the operating range, section {result.section}, case {result.case}",
        Axis("Design reduced velocity", k.NUMBER),
        Axis("Amplitude over diameter", k.NUMBER),
        (
            Series("Response model", whole.tolist(), model({V: whole})(amplitude).tolist()),
            Series("Operating range", within.tolist(), model({V: within})(amplitude).tolist(), "points"),
        ),
        (Rule("Fastest flow", "x", float(reached.max())),),
        "The points run from the slowest to the fastest flow that span "
        f"{result.item or worked.sheet.show(values['span'])} "
        "meets. The model is drawn for the sea state and current that do most damage.",
    )


METHOD = Method(
    name="span.f105-fatigue",
    title="Fatigue of free spans",
    purpose=(
        "Vortex shedding makes a span vibrate, in line with the flow and across it, and waves bend it directly. The "
        "response models of DNV-RP-F105 (2006) give the stress range from vibration, and a stress spectrum gives that "
        "from waves. Damage is summed over every sea state of the scatter and every speed of the current, which acts "
        "square to the pipe and along with the waves. The check's cases follow one another, and each inherits the "
        "damage of those before it. The factored life must cover the exposure."
    ),
    leaves_out="Higher modes, interacting spans, hydrodynamic damping, and damage from laying or operating cycles.",
    verification=(
        "Agrees with closed forms for one sea state and one current, and the damage from waves with a time-domain "
        "simulation counted by rainflow, within 10 %. No published fatigue life was compared, "
        "and DNV-RP-F105 was not opened."
    ),
    criteria={"inline": Criterion("In-line fatigue"), "crossflow": Criterion("Cross-flow fatigue")},
    options=Options,
    fill=fill,
    design=design,
    illustrate=with_survey(illustrate, _allowables),
)

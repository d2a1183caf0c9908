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
from pipebasis.methods.method import ABRUPT, Criterion, Method, Worked, governing
from pipebasis.methods.span.allowable_span import (
    ALLOWABLE_SPAN,
    lacks_spans,
    no_span_passes,
    remedy_with_supports,
    where_spanning,
    with_survey,
)
from pipebasis.methods.span.f105_model.damage import CRITERIA, Options
from pipebasis.methods.span.f105_model.history import short_of_the_life, whole_life
from pipebasis.methods.span.f105_model.length_search import SOUND
from pipebasis.methods.span.f105_model.life import Life, found_allowable
from pipebasis.methods.span.new_pipe import also_when_new
from pipebasis.methods.span.span_listing import Spans
from pipebasis.situations.situation import Situation

_WORDS = {"inline": "In-line", "crossflow": "Cross-flow"}
_LONGEST_LIFE = unit(1e6, "yr")


def fill(sheet: Sheet, s: Situation, options: Options) -> None:
    if options.spans_from and not options.spans_case:
        why = "Damage is summed over the cases, so each span must keep one length: name the case to take it from."
        s.refuse(f"checks.{sheet.check}.spans_case", f"missing. {why}")
    where_spanning(_fill_life)(sheet, s, options)


def _fill_life(sheet: Sheet, s: Situation, options: Options) -> None:
    sheet.steered_by(options.ends, options.sag, options.definition)
    life = Life.of(sheet, s, options)
    life.enter()
    for result in life.phase.sheet.results.values():
        sheet.not_evaluated(result.criterion, result.message or "", None)
    if doubt := short_of_the_life(s, options):
        for criterion in CRITERIA:
            sheet.not_evaluated(criterion, doubt, None)
    for warning in life.phase.variants[0].pipe.uncredited():
        sheet.warn(warning)
    if any(whole_life(s, one.phase.options, one.phase.s.case) for one in life.before):
        sheet.warn("The damage of an earlier case is added for a whole design life. Give each case its exposure.")


def _life(worked: Worked[Options]) -> Life:
    return Life.of(worked.sheet, worked.situation, worked.options)


def _allowables(worked: Worked[Options], spans: Spans) -> Array:
    """For each of many spans. One that passes is allowed its own length at least."""
    troubled = {result.item for result in worked.results() if result.status != "pass"}
    passing = np.array([name not in troubled for name in spans.names])
    return np.asarray(np.maximum(_life(worked).allowables(), np.where(passing, spans.lengths, 0)))


def design(worked: Worked[Options]) -> None:
    if worked.situation.buried or lacks_spans(worked):
        return
    sheet, life = worked.sheet, _life(worked)
    asked = life.asked
    if asked.spans:
        allowable = _allowables(worked, asked.spans)
        found = found_allowable(float(allowable.min()), asked.spans.source, "This is the minimum over the spans' gaps.")
        remedy_with_supports(worked, asked.spans, allowable)
    else:
        found = life.allowable_term(asked.terms(0)[1])
        sheet.remedy(f"Spans no longer than {sheet.show(found, 'down')}." if found else no_span_passes(worked))
    if not found and life.spent_elsewhere():
        sheet.remedy("No length passes with the damage that the span brings from another check. Settle that one first.")
    given = asked.terms(int(np.argmax(np.nan_to_num(asked.lengths))))[0]
    sheet.outcome(ALLOWABLE_SPAN, found, given, None if found else "No length passes within the formulas' range.")


def illustrate(run: Sequence[Worked[Options]]) -> Iterator[Exhibit]:
    worked = governing(run)
    life, lead = _life(worked), worked.worst()
    spans = life.asked.spans
    span, gap, _ = life.asked.terms(spans.names.index(lead.item) if spans and lead.item else 0)
    if allowable := life.allowable_term(gap):
        yield _life_against_span(life, gap, allowable, span, lead)
    for criterion in CRITERIA:
        in_full = [(w, r) for one in run for w in one.states for r in w.results(criterion) if "amplitude" in r.values]
        if in_full:
            yield _response(*max(in_full, key=lambda found: found[1].gravity))


def _life_against_span(life: Life, gap: Term, allowable: Term, span: Term | None, lead: Result) -> Chart:
    phase, ends = life.phase, [allowable.value, *([span.value] if span else [])]
    lengths = np.linspace(0.6 * min(ends), 1.4 * max(ends), 50)
    gaps = np.full_like(lengths, gap.value)
    (state, rates), earlier = phase.assess(lengths, gaps), life.assess(lengths, gaps).earlier.values()
    damage = rates[: len(CRITERIA)] * phase.exposure.value + sum(toll[: len(CRITERIA)] for toll in earlier)
    with np.errstate(divide="ignore"):
        lives = phase.allowable_damage.value * phase.exposure.value / damage
    lives = np.where((state == SOUND) & (lives < 1e3 * _LONGEST_LIFE), lives, np.nan)
    drawn = lives[np.isfinite(lives)]
    top = min(2 * drawn.max(), max(_LONGEST_LIFE, 10 * drawn.min())) if drawn.size else 0
    return Chart(
        f"Factored fatigue life against span: {phase.s.place}",
        Axis("Span", k.LENGTH),
        Axis("Factored life", k.LIFE, log=True, top=max(top, 10 * phase.exposure.value)),
        tuple(Series(_WORDS[name], lengths.tolist(), lives[c].tolist()) for c, name in enumerate(CRITERIA)),
        (Rule("Exposure", "y", phase.exposure.value), *given_rule(span, lead.item or "Given")),
        "Lives are reduced for the damage of earlier cases. A curve is missing where the span does not move in that "
        "direction, and ends with the formulas' range. A span has the shortest life of any length up to its own.",
    )


def _response(worked: Worked[Options], result: Result) -> Chart:
    """The response model, with the part of it that the long-term sea reaches."""
    phase, values, name = _life(worked).phase, result.values, result.criterion
    c, at = CRITERIA.index(name), (np.array([values["span"].value]), np.array([values["gap"].value]))
    variant = max(phase.variants, key=lambda variant: variant.values(*at)[c, 0])

    def ends(cell: Any) -> list[Term]:
        return [cell.values[name]["reduced_velocity"]]

    [reached] = variant.replayed(ends, values["span"].value, values["gap"].value)
    V, amplitude = values["reduced_velocity"], values["amplitude"]
    assert isinstance(amplitude.origin, Computed)
    model = Replay([amplitude], [V])
    whole = np.linspace(0, max(5.0 if name == "inline" else 17.0, 1.05 * reached.max()), 341)
    within = np.linspace(reached.min(), reached.max(), 12)
    return Chart(
        f"{_WORDS[name]} VIV response model and operating range: {worked.situation.place}",
        Axis("Design reduced velocity", k.NUMBER),
        Axis("Amplitude over diameter", k.NUMBER),
        (
            Series("Response model", whole.tolist(), model({V: whole})(amplitude).tolist()),
            Series("Operating range", within.tolist(), model({V: within})(amplitude).tolist(), "points"),
        ),
        (Rule("Maximum flow", "x", float(reached.max())),),
        "The points run from the minimum to the maximum flow that span "
        f"{result.item or worked.sheet.show(values['span'])} "
        "meets. The model is drawn for the sea state and current that do most damage.",
    )


METHOD = Method(
    name="span.f105-fatigue",
    title="Fatigue of free spans",
    purpose=(
        "A span undergoes vortex-induced vibration (VIV), in line with the flow and across it, and waves bend it "
        "directly. The response models of DNV-RP-F105 (2006) give the stress range from VIV, and a stress spectrum "
        "gives that from waves. Damage is summed over every sea state of the scatter and every speed of the current, "
        "which acts normal to the pipe and along with the waves. Every length up to the span's is tried, and the "
        "worst governs. The cases follow one another, and each inherits the damage of those before it, in this check "
        "or in another. The factored life must cover the exposure."
    ),
    leaves_out=(
        "Hydrodynamic damping, and damage from laying or operating cycles. A span is out of range if its second mode "
        "starts, or if the harmonics of drag could use up its life."
    ),
    verification=(
        "Agrees with closed forms for one sea state and one current, and the damage from waves with a time-domain "
        "simulation counted by rainflow, within 10 %. Not checked against the text of DNV-RP-F105, or against a "
        "published fatigue life."
    ),
    criteria={"inline": Criterion("In-line fatigue"), "crossflow": Criterion("Cross-flow fatigue")},
    options=Options,
    fill=fill,
    design=also_when_new(design),
    illustrate=with_survey(illustrate, _allowables),
    wave_power=ABRUPT,  # damage sets in
    tries_new_pipe=True,
)

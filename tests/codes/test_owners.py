"""A standard is named without a flag only where a source says that it holds the thing."""

import pytest

from pipebasis.calc.citations import NAMED, Evidence
from pipebasis.codes.nen3656 import containment, implosion, span, stability
from pipebasis.methods import methods


@pytest.mark.parametrize(
    "formula", [implosion.collapse, implosion.interaction, containment.shakedown_strain, containment.mill_pressure]
)
def test_what_a_design_to_nen_3656_merely_uses_is_to_be_confirmed(formula):
    assert formula.citation.evidence is Evidence.UNCONFIRMED


def test_common_practice_has_no_owner():
    methods()
    practice = (stability.BALANCE, span.STATIC, NAMED["nen3656_span.frequency_factor"], NAMED["wave_fatigue.current"])
    assert [citation.label for citation in practice] == [""] * 4


def test_the_allowable_damage_is_from_the_pipeline_standard():
    methods()
    owner = NAMED["fatigue.allowable_damage"].publication  # Enersea §5.4 cites its reference [2]
    assert (owner.short, owner.edition) == ("DNV-OS-F101", "2013")

"""What a profile and a shore approach do to the situations that every method reads."""

import math

import pytest
from support.stability import BURIED, EXACT, PIGGYBACK, check, depth, profile, waves

import pipebasis

SHORE = EXACT | {"sections.a.shoaling": True, "sections.a.heading": "0 deg", "sections.a.shore_normal": "0 deg"}


def test_a_profile_is_cut_at_the_ends_of_its_section(situation):
    s = situation(
        profile("depth", "m", [[4, 50], [0, 10], [2, 20]]) | {"sections.a.from": "1 km", "sections.a.to": "3 km"}
    )
    assert (s["section.min_depth"].value, s["section.max_depth"].value) == (15, 35)
    assert [sea.governing["kp"].value for sea in s.seas("maximum")] == [3000, 1000]


def test_a_temperature_profile_holds_in_operation_unless_the_case_has_its_own(situation):
    cooling = profile("temperature", "°C", [[0, 50], [5, 20]])
    assert situation(cooling).temperature is None
    assert situation(cooling | BURIED).temperature_rise.value == pytest.approx(40)
    assert situation(cooling | BURIED | {"cases.laid.temperature": "15 °C"}).temperature_rise.value == pytest.approx(5)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        (profile("depth", "m", [[0, 9], [1, 9]]) | depth(9), "one or the other"),
        (profile("depth", "m", [[0, 9], [1, 9]]) | {"sections.a.to": "2 km"}, "leaves out sections.a.to"),
        (profile("depth", "m", [[0, 9], [0, 8]]), "repeats the KP"),
        (profile("temperature", "°C", [[0, 90], [1, 9]]), "hotter than"),
        ({"sections.a.shore_normal": "0 deg"}, "refraction needs"),
        ({"sections.a.trench_depth": "1 m"}, "no case lies in this trench"),
        ({"cases.laid.trenched": True}, "no section has a trench"),
        ({"concrete.cutback": "7 m", "pipe.joint_length": "12 m"}, "leaves nothing"),
        ({"concrete.cutback": "0.3 m", "pipe.joint_length": "12 m"}, "infill_density"),
        (PIGGYBACK | {"piggyback.wall_thickness": "50 mm"}, "no bore"),
        ({"ballast.block_mass": "1 t"}, "ballast.spacing"),
    ],
)
def test_bad_input_is_refused_with_its_cause(tmp_path, settings, words):
    with pytest.raises(pipebasis.BasisError, match=words):
        check(tmp_path, "stability.vertical", settings)


def test_refraction_follows_snell_and_conserves_energy_flux(situation):
    (sea,) = situation(SHORE | waves((50, 1, 10)) | depth(8)).seas("significant")
    (offshore,) = situation(waves((50, 1, 10)) | depth(60)).seas("significant")

    def shoreward_flux(wave, angle):
        kh = wave.number.value * wave.depth.value
        return wave.height.value**2 / wave.number.value * (1 + 2 * kh / math.sinh(2 * kh)) * math.cos(angle)

    # The pipe runs straight out to sea, so the share that is square to it is the sine of the wave's angle.
    angle, start = math.asin(sea.wave.share.value), math.radians(50)
    assert sea.wave.number.value * math.sin(angle) == pytest.approx(offshore.wave.number.value * math.sin(start))
    assert shoreward_flux(sea.wave, angle) == pytest.approx(shoreward_flux(offshore.wave, start))


def test_a_pipe_along_the_shore_meets_refracted_waves_more_squarely(situation):
    settings = SHORE | waves((310, 1, 10)) | depth(8)
    across, along = (
        situation(settings | {"sections.a.heading": f"{to} deg"}).seas("significant")[0].wave.share.value
        for to in (0, 90)
    )
    assert along == pytest.approx(math.sqrt(1 - across**2))
    assert along > math.cos(math.radians(50))


@pytest.mark.parametrize(("bearing", "h"), [(130, 8), (90, 8), (80, 200)])
def test_waves_from_the_land_or_seaward_of_their_data_are_not_refracted(situation, bearing, h):
    (sea,) = situation(SHORE | waves((bearing, 1, 10)) | depth(h)).seas("significant")
    assert sea.wave.share.value == pytest.approx(math.sin(math.radians(bearing)))

"""What must hold of every method. `exceptions.toml` says where it cannot, and why."""

from support import alterations
from support.trials import Trial, faults


def test_another_row_direction_or_sounding_never_lowers_a_utilisation(method):
    assert faults("rows", alterations.with_more_rows(method), Trial.relief_or_refusal) == []


def test_another_storm_or_case_never_lowers_a_utilisation(method):
    assert faults("states", alterations.with_more_states(method), Trial.relief_or_refusal) == []


def test_leaving_out_optional_data_never_lowers_a_utilisation(method):
    assert faults("omissions", alterations.with_less_data(method), Trial.relief) == []


def test_a_stated_heading_never_exceeds_none(method):
    assert faults("headings", alterations.with_no_heading(method), Trial.relief_or_refusal) == []


def test_shifting_kp_changes_no_utilisation(method):
    assert faults("shifts", alterations.shifted(method), Trial.difference) == []


def test_splitting_a_section_or_a_check_changes_no_utilisation(method):
    assert faults("splits", alterations.split(method), Trial.difference) == []


def test_a_slip_of_sign_or_of_a_thousand_never_lowers_a_utilisation_in_silence(method):
    assert faults("slips", alterations.slipped(method), Trial.silent_relief) == []

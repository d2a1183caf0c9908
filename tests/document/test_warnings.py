from pipebasis.document.wording.results import grouped_warnings
from pipebasis.engine.check_run import Notice


def test_a_cause_is_given_once_with_every_place_and_the_numbers_of_the_first():
    notices = [Notice(f"The wave breaks at {n}.5 m.", "stability", f"s{n}", "storm") for n in range(3)]
    notices.append(Notice("There is no current.", "span", "s0", "storm"))
    (where, text), other = grouped_warnings(notices)
    assert where == "stability; s0, s1 and s2; storm"
    assert text.startswith("The wave breaks at 0.5 m. These numbers are for stability; s0; storm.")
    assert other == ("span; s0; storm", "There is no current.")


def test_warnings_on_two_inputs_stay_apart():
    assert len(grouped_warnings([Notice(f"sections.s{n}.cover is unusual.") for n in range(2)])) == 2

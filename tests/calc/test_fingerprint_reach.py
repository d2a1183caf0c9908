"""A procedure's fingerprint covers what its arguments work out for it."""

from pipebasis.calc.fingerprints import fingerprint


class Wave:
    @property
    def steepness(self):
        return 0.14

    @property
    def crest(self):
        return 0.6


def breaks(wave: Wave):
    return wave.steepness > 0.1


def test_it_moves_with_a_property_that_it_reads_and_with_no_other(monkeypatch):
    def other(self):
        return 0.15

    before = fingerprint(breaks)
    monkeypatch.setattr(Wave, "crest", property(other))
    assert fingerprint(breaks) == before
    monkeypatch.setattr(Wave, "steepness", property(other))
    assert fingerprint(breaks) != before

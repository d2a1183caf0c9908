"""NEN 3656:2015. The section numbers at a source are that source's, not the standard's."""

from pipebasis.calc.citations import Citation, unconfirmed
from pipebasis.physics.publications import NEN_3656
from pipebasis.physics.sources import ENERSEA


def as_applied(what: str, place: str, erratum: str = "") -> Citation:
    """For what a design to NEN 3656 prints, without saying that the standard has it."""
    return unconfirmed(
        f"Not checked against the text of NEN 3656: {what}.",
        NEN_3656,
        ENERSEA.at(place),
        erratum=f"Enersea prints this in a design to NEN 3656, and does not say where it is from. {erratum}".strip(),
    )

"""The margin against flotation of DNV-RP-F109."""

from pipebasis.calc.citations import owned_by
from pipebasis.physics.publications import DNV_F109
from pipebasis.physics.sources import MELINDA

FLOTATION = owned_by(DNV_F109, "vertical stability", MELINDA)
WEIGHT_FACTOR = 1.1

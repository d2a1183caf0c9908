"""DNV-RP-F105 (2006): an isolated free span, in its first mode. Wave loading follows the 2017 edition."""

from pipebasis.calc.citations import owned_by
from pipebasis.physics.publications import DNV_F105, DNV_F105_2017
from pipebasis.physics.sources import FREESPAN, OFFSHOREANALYSES

F105 = owned_by(DNV_F105, "", OFFSHOREANALYSES)
F105_WAVES = owned_by(DNV_F105_2017, "", FREESPAN)

"""The codes that the contract names, and a firm's confirmations of the formulas."""

from pipebasis.reading.containers import Named
from pipebasis.reading.fields import Text

CODES = Named("Codes and editions", Text("Edition that the contract names", "2021"))

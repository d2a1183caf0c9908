"""The publications that formulas cite. Each was opened; a standard is cited through the one that quotes it."""

from pipebasis.calc.citations import Publication

ENERSEA = Publication(
    "Enersea",
    "Enersea for ONE-Dyas, Basis of Design Pipeline & Tie-in Spools, N05A-7-10-0-70028-01 rev. 03, 2021. "
    "It quotes NEN 3656:2015, ISO 15589-2:2012, DNV-RP-C203 and Palmer et al. (OTC 6335, 1990).",
)
MELINDA = Publication(
    "Melinda",
    "A. S. Melinda, Analysis of On-Bottom Stability and Upheaval Buckling Mechanism of Shore Approach Piggyback "
    "Pipeline in Northern Coast of Gresik, East Java, Institut Teknologi Sepuluh Nopember, 2020.",
)
RASCHII = Publication(
    "raschii",
    "T. Landet, raschii (software): linear waves, and stream-function waves after Rienecker and Fenton (1981).",
)
WALLTHICK = Publication("wallthick", "benranderson/wallthick (software): the effective axial force of restrained pipe.")
PCRUNCH = Publication("pCrunch", "NREL, pCrunch (software): a transcription of the S-N curves of DNV-RP-C203.")
SNCURVES = Publication(
    "sncurves",
    "iamlikeme/sncurves (software): the S-N curves and thickness correction of DNV-RP-C203, in its 2012 and 2014 "
    "editions.",
)
DIGITALMODEL = Publication(
    "digitalmodel", "vamseeachanta/digitalmodel (software): transcriptions of DNV-RP-F103 and DNV-RP-F105."
)
KHOZA = Publication(
    "Khoza",
    "T. P. Khoza, Displacement of marine pipelines, MEng thesis, Stellenbosch University, 2022. "
    "It quotes DNV-RP-E305, DNVGL-RP-F109 and the CSIR's 1985 report on the Richards Bay outfalls.",
)

"""What the name of a grade of line pipe says: its specified strengths, and how the pipe is made."""

import re
from dataclasses import dataclass
from functools import lru_cache

from pipebasis.calc.citations import Citation, owned_by, unconfirmed
from pipebasis.physics.publications import API_SPEC_5L, DNV_F101
from pipebasis.physics.sources import TUBINGCHINA

# The US name and the SMTS, by the SMYS. Both are in MPa.
_STRENGTHS = {
    175: ("A25", 310),
    210: ("A", 335),
    245: ("B", 415),
    290: ("X42", 415),
    320: ("X46", 435),
    360: ("X52", 460),
    390: ("X56", 490),
    415: ("X60", 520),
    450: ("X65", 535),
    485: ("X70", 570),
    555: ("X80", 625),
    625: ("X90", 695),
    690: ("X100", 760),
    830: ("X120", 915),
}
_DELIVERY = r"(?:[RNQMP][BCEOS]{0,2}|GA)?(?![A-Z0-9])"
_BY_DNV = r"(?:DNV(?:GL)?|SMLS|HFW|SAW[LH])"
_ANOTHER_SPECIFICATION = re.compile(r"ASTM|\bS?A[ -]?(?!25\b)\d{2,3}\b")  # which has a grade A and B of its own
_STRONGEST_BY_DNV = 555  # so that "SMLS 625" is left to the nickel alloy
_DIMENSIONS = re.compile(r"(?<![\w.])(?!3183\b)(?<!PSL )[\d.]+ ?(MM|IN|\")? X [\d.]+")  # as in "273 x 100"
_CHROMIUM = r"(?<![\d.,P]){} ?%? ?CR(?![ -]?(MO|[12]\d ?NI))"  # not the 2.25Cr or P22 Cr-Mo steels, nor 25Cr-20Ni
_DUPLEX = {
    "22Cr": (re.compile(_CHROMIUM.format(22) + r"|(?<!\d)2205(?!\d)|S3(1803|2205)"), 450, 620),
    "25Cr": (re.compile(_CHROMIUM.format(25) + r"|(?<!\d)2507(?!\d)|S327[56]0"), 550, 750),
}
_CLAD = re.compile(r"\b(CLAD(DING)?|LINE[DR]|LINING|OVERLAY)\b")  # the alloy named is then not that of the wall

API_5L = owned_by(API_SPEC_5L, "tensile requirements", TUBINGCHINA).named(
    "api5l.grades", "SMYS and SMTS of line pipe, by grade", _STRENGTHS
)
DNV_GRADES = unconfirmed(
    "Not checked against the text of DNV-ST-F101: that a C-Mn grade has the SMYS and SMTS of the API Spec "
    "5L grade of the same number.",
    DNV_F101,
).named("dnv_f101.carbon_steel_grades", "SMYS and SMTS of C-Mn line pipe, by grade", _STRENGTHS, _STRONGEST_BY_DNV)
DUPLEX_GRADES = unconfirmed(
    "Not checked against the text of DNV-ST-F101: an SMYS and SMTS of 450 and 620 MPa for 22Cr duplex, "
    "and of 550 and 750 MPa for 25Cr.",
    DNV_F101,
).named(
    "dnv_f101.duplex_grades", "SMYS and SMTS of duplex line pipe", {alloy: row[1:] for alloy, row in _DUPLEX.items()}
)

# The usual names of each process. Those that say how the plate is formed come before those that name only the weld.
_FORMED = {
    "UOE": r"UOE|JCOE?|EXPANDED",
    "UO": r"UO",
    "TRB": r"TRB|(THREE|3) ROLL( BENDING| BENT)?",
}
_WELDED = {
    "SAWH": r"SAWH|[HS]SAW|SPIRAL(LY)?|HELICAL(LY)?",
    "SAWL": r"SAWL?|[LD]SAW|SUBMERGED ARC",
    "ERW": r"ERW|EW|ELECTRIC(AL)? RESISTANCE",
    "HFW": r"HFW|HFIW?|HIGH FREQUENCY",
    "seamless": r"SMLS|SEAMLESS",
}


@dataclass(frozen=True)
class Grade:
    name: str
    yield_strength: float
    tensile_strength: float
    citation: Citation
    steel: str = "C-Mn"

    def strength(self, key: str) -> float:
        return self.tensile_strength if key.endswith("tensile_strength") else self.yield_strength


@lru_cache(64)
def grades_in(text: str) -> tuple[Grade, ...]:
    """Each that a name such as "API 5L X65MO / L450" holds, the weakest first. None, if it is not known."""
    name, found = re.sub(r"(API ?)?5LX", "5L X", _DIMENSIONS.sub("", text.upper())), []
    for least, (us, tensile) in _STRENGTHS.items():
        lettered = (
            rf"(?:^(?=\w+$)|\b(?:5L|GRADE|GR|PSL ?[12])[ .,-]*){us}" if us.isalpha() else rf"\b{us[0]}[ -]?{us[1:]}"
        )
        foreign = us.isalpha() and _ANOTHER_SPECIFICATION.search(name)
        if (re.search(lettered + _DELIVERY, name) and not foreign) or re.search(rf"\bL[ -]?{least}{_DELIVERY}", name):
            found.append(Grade(f"L{least} or {us}", 1e6 * least, 1e6 * tensile, API_5L))
        elif least <= _STRONGEST_BY_DNV and re.search(rf"\b{_BY_DNV}[ -]?(?:GRADE )?{least}(?![0-9])", name):
            found.append(Grade(f"DNV {least}", 1e6 * least, 1e6 * tensile, DNV_GRADES))
    duplex = [
        Grade(alloy, 1e6 * least, 1e6 * tensile, DUPLEX_GRADES, "duplex")
        for alloy, (pattern, least, tensile) in _DUPLEX.items()
        if pattern.search(name) and not _CLAD.search(name)
    ]
    return tuple(sorted((*found, *duplex), key=lambda grade: (grade.yield_strength, grade.tensile_strength)))


@lru_cache(64)
def names_duplex(text: str) -> bool:
    """With or without an alloy whose strengths are known."""
    name = text.upper()
    return bool(re.search(r"DUPLEX|DSS", name)) or any(pattern.search(name) for pattern, *_ in _DUPLEX.values())


def weld_of(process: str) -> str:
    return "SAWL" if process in _FORMED else "HFW" if process == "ERW" else process


@lru_cache(64)
def process_in(text: str) -> str | None:
    """Of several, the one that leaves the pipe weakest in collapse."""
    words = re.sub(r"(NON|NOT|UN) ?EXPANDED", "", " ".join(re.findall(r"[A-Z]+|\d+", text.upper())))
    return next((name for name, names in (_FORMED | _WELDED).items() if re.search(rf"\b({names})\b", words)), None)

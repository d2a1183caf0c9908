"""All that a table holds, and the steps of a procedure, set out for an engineer to compare with a standard."""

import inspect
import re
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import astuple, is_dataclass
from decimal import Decimal
from functools import partial
from numbers import Real
from pprint import pformat
from typing import Any

import numpy as np

from pipebasis.calc.citations import Entry
from pipebasis.calc.display import Display
from pipebasis.calc.expression import Expression
from pipebasis.calc.terms import Term
from pipebasis.document.tables import num, row, side_by_side, table_of
from pipebasis.document.tree.blocks import Block, Cell, Listing, Passage, Prose
from pipebasis.document.tree.text import Text, with_symbols

_ALLOY = ("Alloy", "Buried", "Up to [°C]", "Potential [V]", "Capacity [A·h/kg]")
_CURVE = ("Curve", "`m_1`", "log `a_1`, air", "log `a_1`, protected", "log `a_2`", "`k`", "log `a`, free", "`k`, free")
_BY_CLASS = ("Safety class", "Factor")
_COATINGS = [(which, "Initial `a`", "Yearly `b`") for which in ("Line pipe coating", "Field joint coating")]
_SOIL = ("Soil", "Lateral [kN/m^2.5]", "Vertical [kN/m^2.5]")
_GRADE = ("SMYS [MPa]", "Grade", "SMTS [MPa]")

# The code holds tables as bare rows. These are the headings of each table of an entry; of a grid, its corner.
HEADINGS: dict[str, Sequence[Sequence[str]]] = {
    **{f"dnv_f101.{name}_factors": [_BY_CLASS] for name in ("buckling", "containment", "mill_test", "system_test")},
    **{f"dnv_f101.{name}_factors": [("Process", "Factor")] for name in ("fabrication", "saw_fabrication")},
    **{f"dnv_f103.coating_breakdown_{edition}": _COATINGS for edition in (2010, 2019)},
    "ala.sand_bearing_fits": [("Friction angle [°]", "`a`", "`b`", "`c`", "`d`", "`e`")],
    "dnv_f105.allowable_damage": [("Safety class", "Damage")],
    "dnv_f105.boundary_coefficients": [
        ("Ends", "Frequency", "Buckling", "Sag", "Stress", "Moment, divisor", "Deflection, 384ths")
    ],
    "dnv_f105.dynamic_soil_stiffness": [_SOIL],
    "dnv_f105.soil_classes": [_SOIL],
    "dnv_f105.static_soil_stiffness": [("Soil", "Stiffness [kN/m²]")],
    "dnv_f105.frequency_factors": [("Span", *_BY_CLASS)],
    "dnv_f105.stability_parameter_factors": [_BY_CLASS],
    "dnv_f105.surface_roughness": [("Surface", "Roughness [m]")],
    "iso15589.coating_breakdown": [("Coating", "Field joint", "Initial", "Yearly rise")],
    "soil_springs.cover_axial_mobilisation": [("Soil", "Movement [m]")],
    "anode.heavy_alloy": [("Alloy", "Density [kg/m³]")],
    "api5l.grades": [_GRADE],
    "dnv_b401.anode_alloys_2010": [_ALLOY],
    "dnv_c203.curves": [_CURVE],
    "dnv_c203.high_curves": [_CURVE],
    "dnv_f101.carbon_steel_grades": [_GRADE],
    "dnv_f101.derating": [("Steel", "Temperature [K]", "Derating [Pa]")],
    "dnv_f101.duplex_grades": [("Alloy", "SMYS [MPa]", "SMTS [MPa]")],
    "dnv_f103.anode_alloys_2019": [_ALLOY],
    "dnv_f109.horizontal_peak_loads": [("`M` down, `K` across",)],
    "dnv_f109.sand_stable_by_k": [("`M` down, `K` across",)],
    "dnv_f109.sand_stable_by_n": [("`M` down, `N` across",)],
    "dnv_f109.sand_ten_diameters": [("`M` down, `K` across",)],
    "dnv_f109.seabed_roughness": [("Soil", "Roughness [m]")],
    "dnv_f109.vertical_peak_loads": [("`M` down, `K` across",)],
    "hobbs.mode_constants": [("Mode", "`k_1`", "`k_2`", "`k_3`", "`k_4`", "`k_5`")],
    "hydrodynamics.coefficients_by_embedment": [("Embedment", name) for name in ("`C_D`", "`C_L`", "`C_I`")],
    "iso15589.anode_alloys": [_ALLOY],
    "soil_springs.uplift_knee": [("Cover", "Share of the resistance at the knee")],
    "water_level.unstated_rise": [("Level", "Rise [m]")],
}
# What each of an entry's loose values is, in their order.
_NAMES = {
    "anode.protection_potentials": ("In seawater [V]", "In sediment [V]"),
    "dnv_f101.carbon_steel_grades": ("Highest SMYS that a designation is read as C-Mn steel for [MPa]",),
    "dnv_f101.condition_factors": ("On an uneven seabed", "In the system test", "Otherwise"),
    "dnv_f101.material_strength_factors": ("Normally", "With requirement U, or in the system test"),
    "nen3656.test_factors": ("Gas", "Liquid"),
    "soil_springs.uplift_knee": ("Share of the rise at the knee",),
}
_LEGENDS = {
    **{
        f"dnv_f103.coating_breakdown_{edition}": "The tables are followed by `a` and `b` of FBE under concrete, and by "
        "the coatings whose values hold only under concrete."
        for edition in (2010, 2019)
    },
    "dnv_f105.modal_soil_damping": "In per cent, at the listed ratios of span to diameter. For each soil, the first "
    "row is in line and the second cross-flow.",
    "dnv_f109.clay_ten_diameters": "The first list is `M`, and the second the two values of `N`. For each `G_c`, the "
    "first four rows are `C_1`, `C_2`, `C_3` and `K_b` along `M` at the lower `N`, and the next four at the higher.",
}


def content_blocks(entry: Entry, show: Display, *, with_code: bool) -> Iterator[Block]:
    """Numbers are as the program holds them: in the units of their headings, or else in SI."""
    data: list[Any] = [
        one.tolist() if isinstance(one, np.ndarray) else one for one in entry.content if not _is_code(one)
    ]
    headings, names = iter(HEADINGS.get(entry.id, ())), iter(_NAMES.get(entry.id, ()))
    if entry.id in _LEGENDS:
        yield Prose(with_symbols(_LEGENDS[entry.id]), "small")
    if _is_grid(data):
        down, across, values = data
        head = [*next(headings, [""]), *(_words(one, show) for one in across)]
        yield _table(head, [[first, *rest] for first, rest in zip(down, values, strict=True)], show)
        data = []
    for part in data:
        rows = list(_rows(part))
        if len(rows) > 1 or isinstance(part, Mapping):
            yield _table(next(headings, ()), rows, show)
        elif rows and rows[0]:
            yield Prose(f"{next(names, 'Listed')}: {', '.join(_words(one, show) for one in rows[0])}.", "small")
    if code := [one for one in entry.content if with_code and _is_code(one)]:
        yield Passage([Listing("\n".join(_listing(one, entry) for one in code), "python")])


def _listing(code: Any, entry: Entry) -> str:
    """Its source, under the constants that it reads and that are not set out above."""
    code = inspect.unwrap(code.func if isinstance(code, partial) else getattr(code, "function", code))
    source, scope = textwrap.dedent(inspect.getsource(code)), vars(inspect.getmodule(code))
    read = {name: scope.get(name) for name in re.findall(r"\b_?[A-Z][A-Z_0-9]+\b", source)}
    constants = (
        f"{name} = {pformat(value, width=100, sort_dicts=False)}\n"
        for name, value in read.items()
        if isinstance(value, Real | dict | tuple) and not any(value is shown for shown in entry.content)
    )
    return "".join((*constants, source))


def _is_code(part: object) -> bool:
    return isinstance(part, Expression | partial) or inspect.isroutine(part) or inspect.isclass(part)


def _is_leaf(part: object) -> bool:
    return part is None or isinstance(part, str | Real | Term)


def _is_grid(data: Sequence[Any]) -> bool:
    """The values down the side, those across the top, and the rows."""
    if len(data) != 3 or not all(isinstance(part, list | tuple) and part for part in data):
        return False
    down, across, values = data
    axes = all(map(_is_leaf, (*down, *across))) and len(values) == len(down)
    return axes and all(not _is_leaf(one) and len(one) == len(across) for one in values)


def _rows(part: Any) -> Iterator[list[Any]]:
    """Whatever its nesting, as flat rows that start with their keys."""
    if _is_leaf(part):
        yield [part]
    elif is_dataclass(part) and not isinstance(part, type):
        yield from _rows(astuple(part))
    elif isinstance(part, Mapping):
        for key, value in part.items():
            yield from ([*(key if isinstance(key, tuple) else [key]), *rest] for rest in _rows(value))
    elif all(map(_is_leaf, part)):
        yield sorted(part) if isinstance(part, set | frozenset) else list(part)
    else:
        for inner in part:
            yield from _rows(inner)


def _words(value: Any, show: Display) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Real):
        return f"{Decimal(f'{float(value):.7g}'):f}".replace("-", "−").replace("Infinity", "∞")
    return str(show(value)) if isinstance(value, Term) else "–" if value is None else str(value)


def _table(headings: Sequence[str], rows: Sequence[list[Any]], show: Display) -> Block:
    width = max(map(len, rows))
    head: list[Text] = [*map(with_symbols, headings), *[""] * (width - len(headings))]

    def cell(value: Any) -> Cell:
        return Cell(value) if isinstance(value, str) else num(_words(value, show))

    body = (row(*map(cell, (*one, *[""] * (width - len(one))))) for one in rows)
    return side_by_side(table_of(None, head, body, role="dense" if headings else "headless", stretch=False))
